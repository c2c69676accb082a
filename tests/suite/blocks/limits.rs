//! Past a limit comes a refusal that names it; a table too long to read is cut with a note.

use super::steps::{fenced, last, steps};
use crate::support::Folder;

#[track_caller]
fn refused(block: &str, phrases: &[&str]) {
    Folder::with(&[("page.md", &fenced("", block))])
        .run(&["check"])
        .expect_status(1)
        .expect_stderr(phrases)
        .expect_stderr(&["hint: "]);
}

#[test]
fn too_many_states() {
    refused("regex: (a|b)*a(a|b){30}\nsubset", &["page.md:3:1", "200,000 states", "max-states"]);
    refused("regex: (a|b)*a(a|b){30}\nexpect equivalent: a", &["200,000 states"]);
    refused("regex: (a|b)*a(a|b){3}\nsubset max-states=10", &["10 states"]);
    refused("A = regex: a{500}\nB = regex: b{500}\nunion A B all=true", &["200,000 states"]);
    refused("regex: a{12}\nsubset all=true", &["13 states", "limit of 12"]);
}

#[test]
fn too_large_an_expression() {
    refused("regex: ((a{999}){999}){999}", &["100,000 symbols"]);
    refused("regex: a{99999999999999999999999}", &["100,000 symbols"]);
    let doubling: String =
        (1..80).map(|level| format!("define x{level}_: x{0}_ x{0}_\n", level - 1)).collect();
    refused(&format!("define x0_: a\n{doubling}regex: x79_"), &["100,000 symbols"]);
    refused("regex: [\u{100}-\u{10ffff}]", &["65,536 symbols"]);
}

#[test]
fn too_deep_an_expression() {
    refused(&format!("regex: {}", "(".repeat(100_000)), &["500 levels"]);
    refused(&format!("regex: a{}", "*".repeat(100_000)), &["500 levels"]);
    let chain: String = (1..600).map(|level| format!("define x{level}_: x{}_\n", level - 1)).collect();
    refused(&format!("define x0_: a\n{chain}"), &["500 levels"]);
    let deepest = format!("{}a{}", "(".repeat(490), ")*".repeat(490));
    for method in ["thompson", "sipser", "glushkov", "followpos"] {
        assert!(last("", &format!("regex method={method}: {deepest}\nminimize")).machine().accepts("aa"));
    }
}

#[test]
fn too_long_a_word() {
    refused("keyword: fibonacci(26)", &["100,000 symbols", "fibonacci(25)"]);
    refused("keyword: fibonacci(9999999999)", &["100,000 symbols"]);
    refused(&format!("regex: a*\nrun: {}", "a".repeat(100_001)), &["100,000 symbols"]);
}

#[test]
fn state_elimination_on_a_dense_dfa() {
    let moves: String = (0..60)
        .flat_map(|p| {
            (0..10).map(move |symbol| {
                format!("q{p} -> q{}: {symbol}\n", (p * 7 + symbol * 13 + p * symbol + 1) % 60)
            })
        })
        .collect();
    refused(&format!("start: q0\naccept: q1\n{moves}to-regex"), &["passes the limit"]);
}

#[test]
fn too_much_work() {
    refused("regex: (a?){20000}\nremove-epsilon", &["passes the limit", "max-states"]);
}

#[test]
fn a_large_machine_gets_a_cut_table_for_its_diagram() {
    let step = last("", "regex show=none: (a|b)*a(a|b){10}\nsubset show=diagram");
    assert_eq!((step.count(), step.table(0).body.len(), &step.svg), (2049, 512, &None));
    step.says("first 512 of 2049 rows").says("too large to draw");
}

#[test]
fn a_page_of_many_large_steps() {
    refused(
        &format!("regex: a{{90000}}\n{}", "swap show=none\n".repeat(500)),
        &["this page passes the limit", "split the page"],
    );
    refused(
        &format!("regex: (a|b)*a(a|b){{4}}\n{}", "subset names=sets show=work\n".repeat(3000)),
        &["32 MiB", "show=none"],
    );
}

#[test]
fn joining_a_machine_to_itself_keeps_its_names_short() {
    let doubled = last("show=none", &format!("A = regex: a\n{}", "A = concat A A\n".repeat(10)));
    let names: std::collections::BTreeSet<&String> = doubled.machine().states.iter().collect();
    assert!(names.len() == 2048 && names.iter().all(|name| name.len() < 30));
}

#[test]
fn a_page_draws_only_so_many_large_diagrams() {
    // A chain is quick to lay out, but counts by its 99 edges: 41 × 99² is the first sum past 400,000.
    let steps = steps(
        "show=diagram",
        &format!("regex show=none: a{{99}}\nsubset\n{}regex: ab\nsubset", "show\n".repeat(41)),
    );
    assert!(steps[41].svg.is_some() && steps[42].svg.is_none() && steps[44].svg.is_some());
    steps[42].says("limit of large diagrams");
}

#[test]
fn a_large_subset_construction_agrees_with_derivatives() {
    for (expression, trap) in
        [("(a|b)*a(a|b){10}", false), ("(a|b)*a(a|b){10}c?", false), ("(a|b|c)*a(a|b){10}d", true)]
    {
        let lines = format!(
            "D = regex method=derivatives: {expression}\nregex: {expression}\nsubset trap={trap}\nexpect equivalent D"
        );
        let subset = last("show=none", &lines);
        assert!(subset.count() > 2_000);
    }
}
