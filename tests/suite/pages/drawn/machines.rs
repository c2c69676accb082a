//! A diagram of a machine looks like ours, and can be stepped only if that is sure to give right answers.

use serde_json::{Value, json};

use super::Picture;

/// `start | accept | moves`, each sorted.
fn spelled(machine: &Value) -> String {
    let name =
        |state: &Value| machine["states"][state.as_u64().unwrap() as usize].as_str().unwrap().to_owned();
    let list = |key: &str, spell: &dyn Fn(&Value) -> String| {
        let mut all: Vec<String> = machine[key].as_array().unwrap().iter().map(spell).collect();
        all.sort();
        all.join(", ")
    };
    let symbol = |symbol: &Value| {
        symbol.as_u64().map_or("ε", |symbol| machine["alphabet"][symbol as usize].as_str().unwrap())
    };
    let step = |step: &Value| format!("{} {} {}", name(&step[0]), symbol(&step[1]), name(&step[2]));
    [list("start", &name), list("accept", &name), list("moves", &step)].join(" | ")
}

#[test]
fn every_usual_way_to_write_an_automaton_gives_that_automaton() {
    let moves = "q0 -> q0 [label=\"a,b\"]; q0 -> q1 [label=\"ε\"]; q1 [shape=doublecircle]";
    let links = "q0 -->|a| q0\n q0 -->|b| q0\n q0 -->|ε| q1(((q1)))";
    for (language, source) in [
        ("dot", format!("digraph {{ s [shape=point]; s -> q0; {moves} }}")),
        (
            "dot",
            format!("digraph {{ rankdir=LR; node [shape=circle]; \"\" [shape=none]; \"\" -> q0; {moves} }}"),
        ),
        ("dot", format!("digraph {{ s [style=invis]; s -> q0 [label=开始]; {moves} }}")),
        ("dot", format!("digraph {{ start [shape=plaintext]; start -> q0; {moves} }}")),
        ("mermaid", format!("graph LR\n s(( )) --> q0((q0))\n {links}")),
        ("mermaid", format!("flowchart TD\n s([Start]) --> q0((q0))\n {links}")),
        (
            "mermaid",
            "stateDiagram-v2\n [*] --> q0\n q0 --> q0: a, b\n q0 --> q1 : $$\\epsilon$$\n q1 --> [*]"
                .to_owned(),
        ),
    ] {
        let picture = Picture::of(language, &source);
        assert_eq!(spelled(picture.machine.as_ref().expect(&source)), "q0 | q1 | q0 a q0, q0 b q0, q0 ε q1");
        let states: Vec<_> =
            picture.nodes.iter().map(|node| (node.key.as_str(), node.shapes.as_str())).collect();
        assert_eq!(
            (states, picture.start_arrows),
            (vec![("q0", "circle"), ("q1", "circle circle")], 1),
            "{source}"
        );
        assert!(picture.html.contains("class=\"state\""));
    }
}

#[test]
fn no_start_or_accepting_state_is_made_up() {
    let startless = Picture::of(
        "dot",
        "digraph { rankdir=LR; b [shape=doublecircle]; a -> b [label=0]; b -> a [label=1] }",
    );
    assert_eq!((startless.start_arrows, startless.machine), (0, None));
    let endless = Picture::of("mermaid", "stateDiagram\n [*] --> a\n a --> b: 0");
    assert_eq!(
        (endless.start_arrows, &endless.machine, endless.part("b").shapes.as_str()),
        (1, &None, "circle")
    );
    let unlabelled =
        Picture::of("dot", "digraph { s [shape=point]; s -> a; a -> b; b [shape=doublecircle] }");
    assert_eq!((unlabelled.edge_list().as_str(), unlabelled.machine), ("a>b; s>a", None));
}

#[test]
fn labels_that_are_not_lists_of_symbols_are_shown_as_written_and_not_stepped() {
    for label in [
        "a, Z / AZ",
        "0 → 1, R",
        "a,X,R",
        "0/1",
        "(a|b)*",
        "other",
        "其他字符",
        "[^a]",
        "ab",
        "∅",
        "Λ",
        "a或b",
        "letter",
        "a, ..., z",
    ] {
        let source = format!(
            "digraph {{ s [shape=point]; s -> p; q [shape=doublecircle]; p -> q [label=\"{label}\"]; q -> q [label=\"a,b,L\"] }}"
        );
        let picture = Picture::of("dot", &source);
        assert_eq!((picture.part("p>q").lines.join("\n").as_str(), &picture.machine), (label, &None));
    }
}

#[test]
fn ranges_and_names_are_symbols() {
    let picture =
        Picture::of("mermaid", "stateDiagram\n [*] --> p\n p --> q: 0-2\n q --> q: letter\n q --> [*]");
    assert_eq!(picture.machine.as_ref().unwrap()["alphabet"], json!(["0", "1", "2", "letter"]));
    assert_eq!(picture.edge_list(), "p>q 0-2; q>q letter");
}

#[test]
fn an_automaton_in_clusters_keeps_them_and_is_stepped_by_the_names_shown() {
    let source = "digraph { s [shape=point]; s -> n0; subgraph cluster_a { n0 [label=A]; n1 [label=B peripheries=2] } n0 -> n1 [label=x] }";
    let picture = Picture::of("dot", source);
    assert_eq!((picture.groups.len(), picture.edge_list().as_str()), (1, "A>B x; s>A"));
    assert_eq!(spelled(&picture.machine.unwrap()), "A | B | A x B");
}

#[test]
fn a_tree_with_labelled_edges_and_a_ringed_leaf_stays_a_tree() {
    let picture = Picture::of(
        "dot",
        "digraph { node [shape=circle]; r -> a [label=0]; r -> b [label=1]; b [shape=doublecircle] }",
    );
    assert!(
        picture.part("a").centre().1 == picture.part("b").centre().1
            && picture.part("a").centre().1 > picture.part("r").centre().1
    );
}

#[test]
fn a_typed_nfa_of_thompsons_reads_from_the_left_with_its_branches_parallel() {
    let moves = "0 1;0 7;1 2;1 4;2 3;4 5;3 6;5 6;6 1;6 7;7 8;8 9;9 10".split(';');
    let edges: String = moves.map(|ends| format!("{} [label=x];", ends.replace(' ', " -> "))).collect();
    let picture = Picture::of("dot", &format!("digraph {{ 10 [shape=doublecircle]; {edges} }}"));
    let at = |state: u8| picture.part(&state.to_string()).centre();
    assert!([0, 1, 2, 3, 6, 7, 8, 9, 10].map(|state| at(state).0).is_sorted_by(|a, b| a < b));
    assert_eq!([at(2).0, at(3).0, at(2).1, at(4).1], [at(4).0, at(5).0, at(3).1, at(5).1]);
}

#[test]
fn a_large_item_automaton_keeps_every_item_and_goto() {
    let sets: String = (0..9).map(|set| format!("n{set}[\"I{set}: A → a·b{set}<br>B → ·c\"]\n")).collect();
    let gotos: Vec<String> = (0..9)
        .flat_map(|set| [1, 2, 4].map(|step| format!("n{set}>n{} x{step}", (set + step) % 9)))
        .collect();
    let links: String = gotos
        .iter()
        .map(|goto| goto.split(['>', ' ']).collect::<Vec<_>>())
        .map(|parts| format!("{} -->|{}| {}\n", parts[0], parts[2], parts[1]))
        .collect();
    let picture = Picture::of("mermaid", &format!("graph TD\n{sets}{links}"));
    assert_eq!(picture.part("n3").lines, ["I3", "A → a·b3", "B → ·c"]);
    for goto in &gotos {
        let (ends, symbol) = goto.split_once(' ').unwrap();
        assert_eq!(picture.part(ends).lines[0], symbol);
    }
    assert_eq!((picture.edges.len(), picture.start_arrows), (gotos.len(), 0));
    assert!(picture.html.contains("An arrow that ends at a name"));
}
