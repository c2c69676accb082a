use std::collections::BTreeSet;
use std::process::Command;

use super::*;

/// Names and symbols that mean something in DOT, XML or TeX, or to our own readers.
const HOSTILE: [&str; 30] = [
    "</svg><b>&\"",
    "{{ x }}",
    "a,b",
    ",",
    "\\",
    "\\n",
    "\\N",
    "&amp;",
    "\"",
    "\"a\"",
    " ",
    " a ",
    "eps",
    "λ",
    "0..9",
    "[a-c]",
    "a|b",
    "$x$",
    "%",
    "#",
    "~^_",
    "node",
    "start 0",
    "状态",
    "é",
    "Ж😀",
    "(",
    "}",
    "q''",
    "[0 1 1]",
];

fn file_names(folder: &Folder) -> Vec<String> {
    let entries = std::fs::read_dir(folder.path("out")).unwrap();
    let mut names: Vec<String> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

/// A page that draws typed machines, and machines made of [`HOSTILE`] with two start states.
fn awkward_machines() -> Folder {
    let mut page = "```automaton\nalphabet: digit, b, unused, \",\"\nstart: q0\naccept: q1\nstates: q1, q0, alone\n\
        q0 -> q1: digit, \",\", ε\nq1 -> q1: b\n```\n\n```automaton show=diagram\nregex: (a|b)*abb\nsubset names=sets\n```\n"
        .to_owned();
    let folder = Folder::with(&[]);
    for (index, texts) in HOSTILE.chunks(5).enumerate() {
        let elements =
            texts.iter().map(|text| htmlize::escape_attribute(*text)).enumerate().map(|(id, text)| {
                let role = if id < 2 { "<initial/>" } else { "<final/>" };
                format!(
                    "<state id=\"{id}\" name=\"{text}\">{role}</state>\
                 <transition><from>{id}</from><to>{}</to><read whole=\"true\">{text}</read></transition>\
                 <transition><from>0</from><to>0</to><read whole=\"true\">{text}</read></transition>",
                    (id + 1) % 5
                )
            });
        folder.write(
            &format!("{index}.jff"),
            format!("<structure><type>fa</type>{}</structure>", elements.collect::<String>()),
        );
        page += &format!("\n```automaton\nload: {index}.jff\n```\n");
    }
    folder.write("page.md", page);
    folder
}

#[test]
fn what_is_exported_loads_back_as_the_same_machine() {
    let folder = awkward_machines();
    let originals = machines(&folder.run(&["render", "page.md", "--to", "json"]));
    assert_eq!(originals.len(), 9);
    let names: Vec<&Value> =
        originals[3..].iter().flat_map(|machine| machine["states"].as_array().unwrap()).collect();
    assert_eq!(json!(names), json!(HOSTILE));
    for format in ["dot", "jff"] {
        folder.run(&["export", "page.md", "--to", format, "-o", "out"]).expect_success();
        for (index, original) in originals.iter().enumerate() {
            let file = folder.read(&format!("out/page-{}.{format}", index + 1));
            assert_eq!(&machines(&load(&format!("m.{format}"), &file).expect_clean())[0], original, "{file}");
        }
    }
}

#[test]
fn jflap_gets_one_initial_state_that_leads_to_ours() {
    let folder = Folder::with(&[("page.md", "```automaton\nstart: p, q\naccept: q\np -> q: a\n```\n")]);
    folder.run(&["export", "page.md", "--to", "jff", "-o", "out"]).expect_clean();
    let as_jflap_sees_it = folder.read("out/page-1.jff").replace(" added=\"true\"", "");
    assert_machine(
        &load("m.jff", as_jflap_sees_it),
        "p q start",
        "start",
        "q",
        "p a q; start ε p; start ε q",
    );
}

#[test]
fn a_machine_too_large_to_draw_is_exported_where_no_drawing_is_needed() {
    let page =
        "```automaton\nregex show=none: (a|b)*a(a|b){8}\nM = minimize show=diagram\nswap show=diagram\n```\n";
    let folder = Folder::with(&[("page.md", page)]);
    let originals = machines(&folder.run(&["render", "page.md", "--to", "json"]));
    for format in ["dot", "jff"] {
        folder
            .run(&["export", "page.md", "--to", format, "-o", "out"])
            .expect_clean()
            .expect_stderr(&["2 files"]);
        for (name, original) in ["M", "line4"].into_iter().zip(&originals[1..]) {
            let file = folder.read(&format!("out/page-{name}.{format}"));
            assert_eq!(&machines(&load(&format!("m.{format}"), file))[0], original);
        }
    }
    let file = folder.read("out/page-M.jff");
    assert_eq!(between(&file, "<x>", "</y>").into_iter().collect::<BTreeSet<_>>().len(), 512);
    for format in ["svg", "tikz"] {
        let outcome = folder.run(&["export", "page.md", "--to", format, "-o", "out"]).expect_success();
        outcome.expect_stderr(&["too large to draw", "page.md:3:", "page.md:4:", "`--to dot`"]);
    }
}

#[test]
fn an_export_of_no_files_says_why() {
    let folder = Folder::with(&[("page.md", "```automaton\nregex show=table: a\n```\n")]);
    let outcome = folder.run(&["export", "page.md", "--to", "dot", "-o", "out"]).expect_success();
    outcome.expect_stderr(&["nothing to export", "`show=table`"]);
}

#[test]
fn a_tree_is_exported_in_every_format_but_jflaps() {
    let page = "```automaton\ngrammar show=none\nS -> aSb | ε\nT = derive: ab\n```\n";
    let folder = Folder::with(&[("page.md", page)]);
    for format in ["svg", "dot", "tikz"] {
        folder.run(&["export", "page.md", "--to", format, "-o", "out"]).expect_clean();
    }
    let names = file_names(&folder);
    assert_eq!(
        names.iter().map(|name| name.rsplit_once('.').unwrap().1).collect::<Vec<_>>(),
        ["dot", "svg", "tex"]
    );
    let dot = folder.read(&format!("out/{}", names[0]));
    assert_eq!(between(&dot, "label=\"", "\""), ["S", "a", "S", "ε", "b"]);
    assert_eq!(dot.matches("->").count(), 4);
}

#[test]
fn an_item_automaton_is_exported_with_its_items_and_loads_back() {
    let folder = Folder::with(&[("page.md", "```automaton\ngrammar show=none\nS -> aS | b\nlr0\n```\n")]);
    for format in ["tikz", "dot"] {
        folder.run(&["export", "page.md", "--to", format, "-o", "out"]).expect_clean();
    }
    assert_has(&folder.read("out/page-1.tex"), &["tikzpicture"]);
    let file = folder.read("out/page-1.dot");
    // One line for each item: 3 + 1 + 3 + 1 + 1.
    assert_eq!(file.matches("\\l").count(), 9, "{file}");
    let page = "```automaton\nload: m.dot\nexpect states=5\nexpect equivalent: S\n```\n";
    Folder::with(&[("page.md", page), ("m.dot", &file)]).run(&["check"]).expect_clean();
}

#[test]
fn dot_has_the_moves_of_an_edge_one_to_a_line() {
    let page = "```automaton\npda\nstack: Z\nstart: p\naccept: p\np -> p: a, Z → AZ\np -> p: b, A → ε\n```\n";
    let folder = Folder::with(&[("page.md", page)]);
    folder.run(&["export", "page.md", "--to", "dot", "-o", "out"]).expect_clean();
    assert_has(&folder.read("out/page-1.dot"), &[r#""p" -> "p" [label="a, Z → AZ\nb, A → ε"]"#]);
}

#[test]
fn jflap_gets_labels_that_it_reads_as_we_do() {
    let exported = |symbols: &str| {
        let page =
            format!("```automaton\nalphabet: {symbols}\nstart: p\naccept: p\np -> p: {symbols}\n```\n");
        let folder = Folder::with(&[("page.md", &page)]);
        let outcome = folder.run(&["export", "page.md", "--to", "jff", "-o", "out"]).expect_success();
        let file = folder.read("out/page-1.jff");
        (
            between(&file, "<read", "</read>")
                .iter()
                .map(|read| read.split_once('>').unwrap().1.to_owned())
                .collect::<Vec<_>>(),
            outcome,
        )
    };
    let (reads, outcome) = exported("\"[\", digit");
    assert_eq!(reads, ["[[-[]", "digit"]);
    outcome.expect_clean();
    let (reads, outcome) = exported("[0 1], [1 1], a");
    assert_eq!(reads, ["b", "c", "a"]);
    outcome.expect_stderr(&["in `page-1.jff`", "`b` for `[0 1]`, `c` for `[1 1]`", "page.md:"]);
    let (reads, outcome) = exported("0, 1, 10");
    assert_eq!(reads, ["0", "1", "a"]);
    outcome.expect_stderr(&["`a` for `10`"]);
}

#[test]
fn file_names_are_distinct_and_safe_on_windows() {
    let page = "```automaton\nM = regex: a\nm = subset\nM = minimize\nshow id=\"../a:b*\"\nshow\nshow show=none\n```\n";
    let folder = Folder::with(&[("ch 3/README.md", page)]);
    folder.run(&["export", "ch 3/README.md", "--to", "svg", "-o", "out"]).expect_clean();
    let wanted = ["5", "M-3", "M", "a-b", "m-2"].map(|name| format!("ch-3-README-{name}.svg"));
    assert_eq!(file_names(&folder), wanted);
}

#[test]
fn tikz_has_a_state_for_each_and_no_text_of_the_page_as_a_command() {
    let folder = awkward_machines();
    folder.run(&["export", "page.md", "--to", "tikz", "-o", "out"]).expect_clean();
    let first = folder.read("out/page-1.tex");
    assert_has(
        &first,
        &[
            "\\usetikzlibrary{automata",
            "[state, accepting] (s0)",
            "{$q_{1}$}",
            "\\varepsilon",
            "\\draw[->] (s1) ",
        ],
    );
    assert_eq!(first.matches("\\node[state").count(), 3);
    assert_lacks(&folder.read("out/page-5.tex"), &["\\N"]);
}

/// Exports the awkward machines, and gives what `tool` prints for each file.
fn checked_by(tool: &[&str], format: &str) -> Vec<String> {
    let folder = awkward_machines();
    folder.run(&["export", "page.md", "--to", format, "-o", "out"]).expect_clean();
    let printed = file_names(&folder).into_iter().map(|name| {
        let output = Command::new(tool[0])
            .args(&tool[1..])
            .arg(&name)
            .current_dir(folder.path("out"))
            .output()
            .unwrap();
        let (stdout, stderr) =
            (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
        assert!(output.status.success() && !stderr.contains("Error"), "{name}:\n{stdout}{stderr}");
        stdout.into_owned()
    });
    printed.collect()
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_every_name_as_it_is() {
    let drawn = checked_by(&["dot", "-Tjson"], "dot");
    for (json, names) in drawn[3..].iter().zip(HOSTILE.chunks(5)) {
        let graph: Value = serde_json::from_str(json).unwrap();
        let texts = graph["objects"]
            .as_array()
            .unwrap()
            .iter()
            .filter_map(|node| node["_ldraw_"].as_array()?.last()?["text"].as_str());
        assert_eq!(texts.collect::<Vec<_>>(), names);
    }
}

#[test]
#[ignore = "needs LaTeX with TikZ"]
fn latex_sets_every_diagram_on_one_page() {
    let logs = checked_by(&["pdflatex", "-halt-on-error", "-interaction=nonstopmode"], "tikz");
    assert_eq!(logs.len(), 9);
    for log in &logs {
        assert_has(log, &["(1 page"]);
    }
}
