use std::collections::BTreeSet;

use fastrand::Rng;

use super::*;

fn graph(statements: &str) -> Outcome {
    load("m.dot", format!("digraph {{\n{statements}\n}}\n"))
}

#[test]
fn the_start_is_the_target_of_a_hidden_node() {
    let markers = [
        "\"\" [shape=none]; \"\" -> q",
        "\" \" -> q; \" \" [shape=plaintext]",
        "\"\" -> q",
        "qi [shape=point]; qi -> q",
        "qi [style=\"filled, invis\"]; qi -> q [label=go]",
        "start [shape=plaintext]; start -> q",
        "s [shape=none]; s -> q [label=\"Start\"]",
        "node [shape=point] i; node [shape=circle]; i -> q",
    ];
    for marker in markers {
        assert_machine(
            &graph(&format!("p [peripheries=2]; p -> q [label=a]; {marker}")).expect_clean(),
            "p q",
            "q",
            "p",
            "p a q",
        );
    }
}

#[test]
fn with_no_marker_the_start_is_the_node_so_labelled_or_the_one_source_or_the_first() {
    let cases = [
        ("q -> start -> q", "start", "the one labelled so, `start`"),
        ("q -> p -> q; r -> q; p [label=Start]", "Start", "the one labelled so"),
        ("q -> p -> q; p [xlabel=start]", "p", "the one labelled so"),
        ("q -> p -> q; p [label=\"p (start)\"]", "p (start)", "the one labelled so"),
        ("q -> 开始 -> q", "开始", "the one labelled so"),
        ("q; alone; p -> q -> q; p -> p", "p", "the one that no other leads to, `p`"),
        ("q; p -> q; r -> q", "q", "the first state, `q`"),
        ("q; p -> q [dir=both]", "q", "the first state"),
        ("node [shape=plaintext]; p -> q -> p", "p", "the first state"),
    ];
    for (statements, start, reason) in cases {
        let outcome = graph(&format!("edge [label=a]; {statements}"))
            .expect_stderr(&["no start state is marked", reason]);
        assert_eq!(machines(&outcome)[0]["start"], json!([start]), "{statements}");
    }
}

#[test]
fn a_machine_that_accepts_nowhere_draws_a_warning() {
    graph("\"\" -> p; p -> q [label=a]")
        .expect_success()
        .expect_stderr(&["no state is marked as accepting", "doublecircle"]);
    let dot2tex = graph("q [style=\"state, accepting\"]; p [style=\"state, initial\"]; p -> q [label=a]");
    assert_machine(&dot2tex.expect_clean(), "q p", "p", "q", "p a q");
}

#[test]
fn a_named_subgraph_keeps_its_defaults_and_its_nodes() {
    let outcome = graph(
        "\"\" -> p; subgraph s { node [shape=doublecircle]; q } node [shape=box]; subgraph s { r }
         subgraph t { subgraph s { u } } p -> subgraph s {} [label=a]",
    );
    assert_machine(&outcome.expect_clean(), "p q r u", "p", "q r", "p a q; p a r");
}

#[test]
fn edges_with_one_key_are_one_edge() {
    let outcome =
        graph("p -> q [key=k, label=a]; p -> q [key=k, label=b]; q -> p [key=k, label=c]; p -> q [label=d]");
    assert_machine(&outcome, "p q", "p", "", "p b q; q c p; p d q");
    load("m.dot", "strict digraph {\np -> q [label=a]\np -> q [label=b] }")
        .expect_stderr(&["strict", "m.dot:3:1"]);
}

#[test]
fn sigma_is_every_symbol() {
    let file = "digraph { \"\" -> p; q [peripheries=2]; p -> q [label=a]; q -> q [label=\"&Sigma;\"]; p -> p [label=b] }";
    let outcome = load("m.dot", file).expect_stderr(&["`Σ` is read as any symbol", "alphabet:"]);
    assert_machine(&outcome, "p q", "p", "q", "p a q; p b p; q a q; q b q");
    let page = "```automaton\nalphabet: a, b, c\nload: m.dot\nexpect equivalent: b*a(a|b|c)*\n```\n";
    Folder::with(&[("page.md", page), ("m.dot", file)]).run(&["check"]).expect_clean();
}

#[test]
fn a_box_of_lines_is_named_by_its_title() {
    let cases = [
        (r#"shape=record, label="{A0|T → ·x\lT → ·y\l}""#, "A0"),
        (r#"shape=Mrecord, label="<top> I\ 1 | { a \| b | c }""#, "I 1"),
        (r#"shape=record, label="{S -\> .a\lS -\> .b\l}""#, "p"),
        (r#"shape=record, label="{\N|x}""#, "p"),
        (r#"shape=box, label="State 0\n\l  0 S: . a\l""#, "State 0"),
        ("label=<<table><tr><td>I<sub>0</sub></td></tr><tr><td>S</td><td>→ ·a</td></tr></table>>", "I_0"),
        (r#"label="{a|b}""#, "{a|b}"),
    ];
    for (attributes, name) in cases {
        assert_eq!(
            machines(&graph(&format!("p [{attributes}]")))[0]["states"],
            json!([name]),
            "{attributes}"
        );
    }
}

#[test]
fn a_record_is_drawn_and_exported_as_a_box_with_its_lines() {
    let file = r#"digraph { node [shape=record]; a [label="{A0|T → ·x\lT → ·y \| \<b\>\l}"]
        b [label="{A1|T → x·\l}", peripheries=2]; "" [shape=none]; "" -> a; a -> b [label=x] }"#;
    let folder = Folder::with(&[("page.md", "```automaton\nload: m.dot\n```\n"), ("m.dot", file)]);
    for format in ["svg", "dot"] {
        folder.run(&["export", "page.md", "--to", format, "-o", "out"]).expect_clean();
    }
    let svg = folder.read("out/page-1.svg");
    assert_has(&without_tags(&svg), &["T → ·x", "T → ·y | &lt;b&gt;", "T → x·"]);
    assert_has(&svg, &["data-state=\"A0\"", "<rect"]);
    let exported = folder.read("out/page-1.dot");
    assert_has(&exported, &[r"A0|T → ·x\lT → ·y \| \<b\>\l"]);
    assert_machine(&load("m.dot", exported).expect_clean(), "A0 A1", "A0", "A1", "A0 x A1");
}

#[test]
fn defaults_hold_for_later_nodes_and_within_their_subgraph() {
    let outcome = graph(
        "a; node [shape=doublecircle]; b c\n node [shape=circle]; d [peripheries=2]
         subgraph cluster_0 { label=\"x\"; node [shape=doublecircle]; a; e } f; b [color=red]
         out [style=invis]; g -> out",
    );
    assert_machine(&outcome, "a b c d e f g", "a", "b c d e g", "");
}

#[test]
fn a_label_names_its_state() {
    let outcome = graph(
        "0 [label=\"x\"]; 1 [label=<q<SUB>10</SUB>>]; 2 [label=\"x\"]; 3 [label=\"\"]; 4 [label=\"s\\N\"]; 状态",
    );
    assert_machine(&outcome, "x q_10 x' 3 s4 状态", "x", "", "");
}

#[test]
fn a_label_lists_symbols() {
    let cases = [
        ("\"a,b\"", "a b"),
        ("\"a, b\\nc\\l\"", "a b c"),
        ("\"a，b\"", "a b"),
        ("\"{a, b}\"", "a b"),
        ("digit", "digit"),
        ("\"&nbsp;\\na\"", "a"),
        ("\"SS(B)\"", "SS(B)"),
        ("\"0..2, [x-z]\"", "0 1 2 x y z"),
        ("\",\"", ","),
        ("\"(, ), \\\",\\\"\"", "( ) ,"),
        ("\"(a,b),c\"", "(a,b) c"),
        ("\"a\" + \"b\"", "ab"),
        ("\"a\" /* c */ + // d\n <b>", "ab"),
        ("\"[a-cX-Y_]\"", "a b c X Y _"),
        ("\"0...2, a – c\"", "0 1 2 a b c"),
        ("\"\\\"Σ\\\"\"", "Σ"),
        ("\"\", taillabel=a", "a"),
        ("\"&epsilon;\"", "ε"),
        ("<&#949;>", "ε"),
        ("\"$\\lambda$\"", "ε"),
        ("\"$a$, $b$\"", "a b"),
        ("λ", "ε"),
        ("-1.5", "-1.5"),
    ];
    for (label, symbols) in cases {
        let moves: Vec<String> = symbols.split(' ').map(|symbol| format!("p {symbol} q")).collect();
        assert_machine(
            &graph(&format!("\"\" -> p; p -> q [label={label}]; q [peripheries=2]")).expect_clean(),
            "p q",
            "p",
            "q",
            &moves.join("; "),
        );
    }
}

#[test]
fn a_doubtful_label_draws_a_warning() {
    let outcome = graph("\"\" -> p\np -> q\nq -> p [label=\"a|b\"]\nq -> q [label=\"0/1\"]");
    assert_machine(&outcome, "p q", "p", "", "p ε q; q a p; q b p; q 0/1 q");
    outcome.expect_stderr(&[
        "no label",
        "m.dot:3:1",
        "`a|b` is read as a list",
        "`0/1` is read as one symbol",
    ]);
    graph("p -> q [label=\"a, X → YX\"]")
        .expect_stderr(&["`X → YX` is read as one symbol", "finite automaton"]);
    graph("p -> q [label=\"[^x]\"]").expect_stderr(&["`[^x]` is read as one symbol, not as all the others"]);
}

#[test]
fn the_whole_grammar_is_read() {
    let file = "# 1 \"cpp\"\n/* a\ncomment */ DiGraph \"名\" { rankdir=LR // a\ttab -> x\n graph [size=\"8,5\"] EDGE [label=a]
        _i [shape=point width=.1][color=red]; _i -> p; p:n -> q:f:sw -> r; r -> {p q} [label=b]; p, q [shape=doublecircle];
        {rank=same; p r} p -> r [style=invis]; r -> q [dir=back, label=c]; };";
    assert_machine(
        &load("m.gv", file).expect_clean(),
        "p q r",
        "p",
        "p q",
        "p a q; q a r; r b p; r b q; q c r",
    );
    assert_machine(
        &load("m.gv", "strict digraph { p -> q [label=a]; p -> q [label=b] }"),
        "p q",
        "p",
        "",
        "p b q",
    );
}

#[test]
fn a_broken_file_is_refused_at_its_place() {
    let cases = [
        ("digraph {\n a -> ;\n}", "m.dot:2:7"),
        ("digraph {\n a -> b [label=\"x]\n}", "a string is never closed"),
        ("digraph { a -> b", "the end of the file"),
        ("digraph { a -> b [label=a,b] }", "expected `=`"),
        ("graph { a -- b }", "undirected"),
        ("digraph { a } digraph { b }", "more than one graph"),
        ("digraph { i [shape=point] }", "no states"),
        ("<structure/>", "expected `digraph`"),
    ];
    for (file, cause) in cases {
        load("m.dot", file).expect_status(1).expect_stderr(&["`m.dot`", cause, "page.md:2:", "hint"]);
    }
}

/// Statements that reopen subgraphs, set defaults, and repeat edges with and without a key.
fn random_statements(random: &mut Rng, depth: usize) -> String {
    let operand = |random: &mut Rng| match random.u8(..if depth < 3 { 7 } else { 4 }) {
        0..4 => format!("n{}", random.u8(..5)),
        4 => format!("{{ {} }}", random_statements(random, depth + 1)),
        _ => format!("subgraph s{} {{ {} }}", random.u8(..2), random_statements(random, depth + 1)),
    };
    let statements = (0..random.usize(if depth == 0 { 4..10 } else { 0..3 })).map(|_| {
        let (shape, label) = (["circle", "doublecircle"][random.usize(..2)], random.char('a'..='d'));
        match random.u8(..9) {
            0 => format!("node [shape={shape}]"),
            1 => format!("edge [label={label}]"),
            2 => format!("{} [shape={shape}]", operand(random)),
            3 => operand(random),
            4 => format!("{} -> {}", operand(random), operand(random)),
            5 => format!(
                "{} -> {} -> {} [label=\"{label}\" /**/ + \"x\"]",
                operand(random),
                operand(random),
                operand(random)
            ),
            _ => {
                format!("{} -> {} [key=k{}, label={label}]", operand(random), operand(random), random.u8(..2))
            }
        }
    });
    statements.collect::<Vec<_>>().join("; ")
}

#[test]
#[ignore = "needs Graphviz"]
fn a_graph_is_read_as_graphviz_reads_it() {
    let mut random = Rng::with_seed(11);
    for _ in 0..150 {
        let file = format!("digraph {{ edge [label=z]; n0; {} }}", random_statements(&mut random, 0));
        let folder = Folder::with(&[("m.dot", &file)]);
        let output =
            std::process::Command::new("dot").arg("-Tplain").arg(folder.path("m.dot")).output().unwrap();
        assert!(output.status.success(), "{file}");
        let (mut states, mut accepting, mut moves) = (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
        for line in String::from_utf8(output.stdout).unwrap().lines() {
            match line.split(' ').collect::<Vec<_>>()[..] {
                ["node", name, .., shape, _, _] => {
                    states.insert(json!(name).to_string());
                    accepting.extend((shape == "doublecircle").then(|| json!(name).to_string()));
                }
                ["edge", from, to, .., label, _, _, _, _] => {
                    moves.extend([json!([from, label, to]).to_string()])
                }
                _ => {}
            }
        }
        let machine = &machines(&load("m.dot", &file))[0];
        let read = |key: &str| {
            machine[key].as_array().unwrap().iter().map(Value::to_string).collect::<BTreeSet<_>>()
        };
        assert_eq!(
            (read("states"), read("accept"), read("transitions")),
            (states, accepting, moves),
            "{file}"
        );
    }
}

#[test]
fn an_escaped_backslash_ends_no_line() {
    let outcome = graph(r#""" -> a; a [label="x→\\l", peripheries=2]; a -> a [label=b]"#).expect_clean();
    assert_machine(&outcome, r"x→\l", r"x→\l", r"x→\l", r"x→\l b x→\l");
}

#[test]
fn a_box_with_only_a_name_keeps_it_through_export() {
    let file = r#"digraph { node [shape=record]; a [label="{A|x\l}"]; "p→q" [peripheries=2]
        "" [shape=none]; "" -> a; a -> "p→q" [label=x] }"#;
    let folder = Folder::with(&[("page.md", "```automaton\nload: m.dot\n```\n"), ("m.dot", file)]);
    folder.run(&["export", "page.md", "--to", "dot", "-o", "out"]).expect_clean();
    let exported = folder.read("out/page-1.dot");
    assert_machine(&load("m.dot", exported).expect_clean(), "A p→q", "A", "p→q", "A x p→q");
}
