//! Which fences are drawn, what stands round a picture, and what is said of the others.

use super::{fenced, refusal, rendered};
use crate::support::{Folder, assert_has, assert_lacks};

const TREE: &str = "digraph { a -> b }";

#[test]
fn each_name_is_drawn_with_its_source_folded_beneath() {
    let mermaid = "graph TD\n a --> b";
    for (name, source) in
        [("dot", TREE), ("Graphviz", TREE), ("{dot}", TREE), ("dot process", TREE), ("mermaid", mermaid)]
    {
        let outcome = rendered(&fenced(name, source), &[]).expect_success();
        assert_lacks(&outcome.stderr, &["note"]);
        let (picture, folded) = outcome.stdout.split_once("<details class=\"sb-source\">").unwrap();
        assert_has(picture, &["<svg"]);
        assert_has(folded, &["<summary>Source</summary><pre><code", "</pre>\n</details>"]);
    }
    let in_quote =
        rendered("> 看下面这张语法树的图：\n>\n> ```dot\n> digraph {\n>   a -> b\n> }\n> ```\n", &[]);
    assert_has(&in_quote.expect_clean().stdout, &["<svg", "<summary>源代码</summary>"]);
}

#[test]
fn draw_false_keeps_the_listing_from_the_fence_the_page_or_the_site() {
    let is_drawn = |config: &str, page: &str| {
        let folder = Folder::with(&[("statebook.toml", config), ("page.md", page)]);
        let outcome = folder.run(&["build"]).expect_clean();
        assert_lacks(&outcome.stderr, &["note"]);
        folder.read("_site/page.html").contains("statebook-diagram\" role")
    };
    assert!(is_drawn("", &fenced("dot", TREE)));
    assert!(!is_drawn("", &fenced("dot draw=false", TREE)));
    assert!(!is_drawn("", &fenced("{.mermaid title=\"x\" draw=false}", "pie")));
    assert!(!is_drawn("", &format!("---\ndraw: false\n---\n{}", fenced("dot", TREE))));
    assert!(!is_drawn("draw = false\n", &fenced("dot", TREE)));
    assert!(is_drawn("draw = false\n", &fenced("dot draw=true", TREE)));
    rendered(&fenced("dot draw=no", TREE), &[])
        .expect_status(1)
        .expect_stderr(&["`no` is not a value of `draw`"]);
}

#[test]
fn what_cannot_be_drawn_gets_one_note_for_the_page_and_passes_strict() {
    let page = [
        ("mermaid", "sequenceDiagram\n A->>B: hi"),
        ("dot", TREE),
        ("dot", "digraph {\n a [shape=star]\n}"),
        ("dot", "a -> b"),
    ];
    let outcome = rendered(&page.map(|(name, source)| fenced(name, source)).concat(), &[]).expect_clean();
    assert_eq!(outcome.stdout.matches("<svg").count(), 1);
    assert_eq!(outcome.stderr.matches("page.md:").count(), 1);
    outcome.expect_stderr(&[
        "note: 3 diagrams on this page are shown as code",
        "line 2: statebook does not draw the kind of diagram `sequenceDiagram`",
        "line 10: statebook does not draw the shape `star`",
        "line 14: the DOT is broken",
    ]);
}

#[test]
fn a_picture_takes_no_figure_number_and_is_no_step() {
    let page = fenced("dot", TREE) + &fenced("automaton", "regex: a");
    assert_has(&rendered(&page, &[]).stdout, &["Figure 1.", "data-figure=\"1\""]);
    let folder = Folder::with(&[("page.md", &page)]);
    let json = folder.run(&["render", "page.md", "--to", "json"]).expect_clean().stdout;
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&json).unwrap()["steps"].as_array().unwrap().len(),
        1
    );
    assert!(folder.run(&["render", "page.md", "--to", "markdown"]).stdout.starts_with(&fenced("dot", TREE)));
}

#[test]
fn a_title_or_a_caption_stands_under_the_picture() {
    let titled = fenced("dot", "digraph { label=\"1 < 2\"; a }")
        + &fenced("mermaid", "---\ntitle: Phases\n---\ngraph LR\n a");
    assert_has(
        &rendered(&titled, &[]).stdout,
        &["<figcaption>1 &lt; 2</figcaption>", "<figcaption>Phases</figcaption>"],
    );
    let linked = fenced("dot caption=\"The $n$th tree\" id=tree", TREE) + "\n[see](#tree)\n";
    assert_has(&rendered(&linked, &[]).expect_clean().stdout, &["id=\"tree\"", "The <i>n</i>th tree"]);
}

#[test]
fn a_hidden_solution_leaves_no_picture_and_no_note() {
    let page = format!(
        "# Task\n\n## Solution\n\n{}{}",
        fenced("dot", "digraph { secret }"),
        fenced("mermaid", "pie")
    );
    let outcome = rendered(&page, &["--solutions", "hidden"]).expect_success();
    assert_lacks(&(outcome.stdout + &outcome.stderr), &["secret", "pie"]);
}

#[test]
fn text_stays_text() {
    let attack = "<script>alert(1)</script>";
    let dot = format!(
        "digraph {{ \"{attack}\" -> b [label=\"{attack}\" color=\"red\\\" onload=\\\"x\"]; label=\"{attack}\" }}"
    );
    let mermaid = format!(
        "graph TD\n subgraph \"{attack}\"\n a[\"{attack}\"] -->|\"{attack}\"| b\n end\n click a \"javascript:x\""
    );
    let html = rendered(&(fenced("dot", &dot) + &fenced("mermaid", &mermaid)), &[]).stdout;
    assert_eq!(html.matches("<svg").count(), 2);
    assert_lacks(&html, &["<script", "\" onload", "href"]);
}

#[test]
fn a_diagram_past_a_limit_stays_code() {
    assert_has(&refusal("dot", &format!("digraph {{ {} }}", "a -> b; ".repeat(40))), &["too large"]);
    let names: Vec<String> = (0..700).map(|node| format!("n{node}")).collect();
    assert_has(&refusal("dot", &format!("digraph {{ {} }}", names.join(" -> "))), &["too large"]);
    assert_has(
        &refusal("dot", &format!("digraph {{ {{{0}}} -> {{{0}}} }}", names.join(" "))),
        &["too large"],
    );
    assert_has(&refusal("mermaid", &format!("graph TD\n {0} --> {0}", names.join(" & "))), &["too large"]);
    assert_has(
        &refusal("dot", &format!("digraph {{ a [shape=record label=\"{}\"] }}", "{".repeat(5_000))),
        &["braces"],
    );
}
