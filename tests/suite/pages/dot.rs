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
            &graph(&format!("p -> q [label=a]; {marker}")).expect_clean(),
            "p q",
            "q",
            "",
            "p a q",
        );
    }
}

#[test]
fn with_no_marker_the_first_state_starts_even_if_it_is_named_start() {
    let outcome = graph("start -> q [label=a]").expect_stderr(&["no start state is marked", "`start`"]);
    assert_machine(&outcome, "start q", "start", "", "start a q");
    assert_machine(&graph("node [shape=plaintext]; p -> q [label=a]"), "p q", "p", "", "p a q");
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
            &graph(&format!("\"\" -> p; p -> q [label={label}]")).expect_clean(),
            "p q",
            "p",
            "",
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
