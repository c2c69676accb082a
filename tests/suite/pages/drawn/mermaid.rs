//! Mermaid's flowcharts and state diagrams, as its manual describes them.

use super::{Picture, refusal};
use crate::support::{assert_has, assert_lacks};

fn mermaid(source: &str) -> Picture {
    Picture::of("mermaid", source)
}

#[test]
fn links_are_read_in_every_spelling() {
    for (statements, edges) in [
        ("a-->b-->c", "a>b; b>c"),
        ("a & b --> c & d", "a>c; a>d; b>c; b>d"),
        ("a -- yes --> b; b-- no ---c;c--ε-->a", "a>b yes; b>c no; c>a ε"),
        ("a -->|one| b\n b --> | two | c\n c ---|\"x|y\"| d", "a>b one; b>c two; c>d x|y"),
        ("a -. maybe .-> b == sure ==> c -..-> d", "a>b maybe; b>c sure; c>d"),
        ("a -- \"1 -- 2\" --> b --x--> c", "a>b 1 -- 2; b>c x"),
        ("my-node --> 节点 %% why\n %% a --> z\n x --> o\n o --> x", "my-node>节点; o>x; x>o"),
        ("a ~~~ b\n a e1@--> c\n e1@{ animate: true }", "a>c"),
        ("a -->\n b", "a>b"),
    ] {
        assert_eq!(mermaid(&format!("graph LR\n {statements}")).edge_list(), edges, "{statements}");
    }
    let picture = mermaid("flowchart\n a --- b <--> c --o d x--x e -.-> f ==> g\n a---oh");
    assert_eq!(["a>b", "b>c", "c>d", "d>e", "a>h"].map(|edge| picture.part(edge).tips()), [0, 2, 1, 2, 1]);
    assert_has(&picture.part("e>f").markup, &["stroke-dasharray"]);
    assert_has(&picture.part("f>g").markup, &["stroke-width"]);
}

#[test]
fn a_longer_link_spans_more_ranks_in_the_stated_direction() {
    let picture = mermaid("%%{init: {\n \"theme\": \"dark\"}}%%\ngraph BT;\n a --> b --> c\n a ---> d");
    let y = |node| picture.part(node).centre().1;
    assert!(y("a") > y("b") && y("b") > y("c") && y("c") == y("d"));
}

#[test]
fn nodes_keep_their_shapes_and_text() {
    for (node, shapes, lines) in [
        ("a", "rect", "a"),
        ("a[one<br>two\\nthree]", "rect", "one/two/three"),
        ("a((x))", "circle", "x"),
        ("a(((x)))", "circle circle", "x"),
        ("a{x > 0?}", "polygon", "x > 0?"),
        ("a[/in/]", "polygon", "in"),
        ("a[\"a<b && c>d\"]", "rect", "a<b && c>d"),
        ("a[/]", "rect", "/"),
        ("a((-))", "circle", "-"),
        ("a((\"(\"))", "circle", "("),
        ("a[b[i] = f(x)]", "rect", "b[i] = f(x)"),
        ("a[\"#quot;x#quot; #35; &lt; #1\"]", "rect", "\"x\" # < #1"),
        ("a[\"<expr> <S>\"]", "rect", "<expr> <S>"),
        ("a[\"`**if** a * b`\"]", "rect", "if a * b"),
        ("a[\"$$\\alpha \\neq q_1$$\"]", "rect", "α ≠ q1"),
        ("a@{ shape: diam, label: \"a, b\" }", "polygon", "a, b"),
        ("a[first]\n a(last):::plain", "rect", "last"),
    ] {
        let picture = mermaid(&format!("graph TD\n {node}"));
        assert_eq!(
            (picture.part("a").shapes.as_str(), picture.part("a").lines.join("/").as_str()),
            (shapes, lines)
        );
    }
}

#[test]
fn styles_and_classes_colour_their_parts() {
    let picture = mermaid("graph TD\n a:::hot --> b --> c --> d\n classDef default fill:#eee\n classDef hot fill:rgb(255, 0, 0),stroke-width:4px;
        class b,c hot\n style c fill:#00f\n linkStyle 1 stroke:#0f0");
    for (part, colour) in
        [("a", "#ff0000"), ("b", "#ff0000"), ("c", "#0000ff"), ("d", "#eeeeee"), ("b>c", "#00ff00")]
    {
        assert_has(&picture.part(part).markup, &[colour]);
    }
    assert_lacks(&picture.part("a>b").markup, &["#00ff00"]);
}

#[test]
fn a_subgraph_holds_what_it_names_and_keeps_its_own_direction() {
    let picture = mermaid(
        "flowchart TB\n x --> c\n subgraph one [The first]\n direction LR\n a --> b\n end
        subgraph two words\n c --> d\n end\n subgraph three\n e\n end\n one --> x\n d --> e\n x --> three",
    );
    assert_eq!(picture.edge_list(), "a>b; c>d; d>e; one>x; x>c; x>three");
    assert_eq!(picture.part("one").lines, ["The first"]);
    let held = |group| {
        ["a", "b", "c", "d", "e", "x"]
            .map(|node| u8::from(picture.part(group).holds(picture.part(node).centre())))
    };
    assert_eq!(
        [held("one"), held("two words"), held("three")],
        [[1, 1, 0, 0, 0, 0], [0, 0, 1, 1, 0, 0], [0, 0, 0, 0, 1, 0]]
    );
    assert_eq!(picture.part("a").centre().1, picture.part("b").centre().1);
    assert_eq!(picture.part("c").centre().0, picture.part("d").centre().0);
}

#[test]
fn a_subgraph_with_no_edges_is_a_list() {
    let picture = mermaid("graph TD\n subgraph B1\n a[t = 1]\n b[goto L]\n end");
    let (a, b) = (picture.part("a").centre(), picture.part("b").centre());
    assert!(a.0 == b.0 && a.1 < b.1);
}

#[test]
fn a_state_diagram_that_is_no_machine_keeps_its_markers_and_composite_states() {
    let picture = mermaid("stateDiagram-v2\n [*] --> Idle\n Idle --> Busy : job: new\n state \"At work\" as Busy {\n [*] --> Scan\n }
        state pick <<choice>>\n Busy --> pick\n pick --> [*]\n Idle : waits\n Idle : quietly\n note left of Idle\n a remark\n end note");
    assert_eq!(picture.edge_list(), " start>Idle; Busy start>Scan; Busy>pick; Idle>Busy job: new; pick> end");
    assert_eq!(
        [" start", " end", "pick"].map(|node| picture.part(node).shapes.as_str()),
        ["circle", "circle circle", "polygon"]
    );
    assert_eq!(
        (&picture.part("Idle").lines.join("/")[..], &picture.part("Busy").lines[0][..]),
        ("waits/quietly", "At work")
    );
    assert!(picture.part("Busy").holds(picture.part("Scan").centre()));
    assert_has(&picture.html, &[">a remark</text>"]);
}

#[test]
fn what_is_not_understood_stays_code() {
    for (source, reason) in [
        ("classDiagram\n A <|-- B", "`classDiagram`"),
        ("graph TD\n a --> b\n a -> c", "line 4: the Mermaid is broken"),
        ("graph TD\n a[open --> b", "broken"),
        ("graph TD\n two words --> b", "broken"),
        ("graph TD\n subgraph s\n a", "expected `end`"),
        ("graph TD\n subgraph s\n a\n end\n s --> a", "inside it"),
        ("graph TD\n a@{ shape: cloud }", "shape `cloud`"),
        ("graph TD\n a[<img src='x'>]", "<img>"),
        ("stateDiagram\n state A {\n x\n --\n y\n }", "regions"),
    ] {
        assert_has(&refusal("mermaid", source), &[reason]);
    }
}
