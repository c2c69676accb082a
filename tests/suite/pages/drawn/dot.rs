//! DOT that is no machine keeps its shapes, labels and direction.

use super::{Picture, refusal};
use crate::support::{Folder, assert_has, assert_lacks};

fn dot(source: &str) -> Picture {
    Picture::of("dot", source)
}

#[test]
fn rankdir_gives_the_direction() {
    for (rankdir, wanted) in
        [("TB", (0.0, 1.0)), ("BT", (0.0, -1.0)), ("LR", (1.0, 0.0)), ("RL", (-1.0, 0.0))]
    {
        let picture = dot(&format!("digraph {{ rankdir={rankdir}; a -> b }}"));
        let (a, b) = (picture.part("a").centre(), picture.part("b").centre());
        assert_eq!(((b.0 - a.0).round().clamp(-1.0, 1.0), (b.1 - a.1).round().clamp(-1.0, 1.0)), wanted);
        assert_eq!((picture.start_arrows, picture.machine), (0, None));
    }
}

#[test]
fn children_stand_where_graphviz_puts_them() {
    let is_b_first = |source| {
        let picture = dot(source);
        picture.part("b").centre().0 < picture.part("c").centre().0
    };
    assert!(is_b_first("digraph { a -> b; a -> c }"));
    assert!(!is_b_first("digraph { c; b; a -> b; a -> c }"));
    assert!(is_b_first("digraph { ordering=out; c; b; a -> b; a -> c }"));
    assert!(!is_b_first("digraph { a -> b; a -> c; { rank=same; c -> b [style=invis] } }"));
    // The other order would have no crossing, and would be c - b.
    assert!(is_b_first(
        "digraph { r -> p; r -> m; p -> x; p -> c; m -> b; m -> c; m [label=\"-\"]; r [label=\"/\"]; p [label=\"%\"] }"
    ));
}

#[test]
fn two_operators_that_share_their_operands_each_keep_their_own_order() {
    let picture = dot(
        "digraph { node [shape=circle]; m -> b; m -> a; d -> a; d -> b; m [label=\"-\"]; d [label=\"/\"] }",
    );
    let leaves_at = |edge| picture.part(edge).points[0].0;
    assert!(leaves_at("m>b") < leaves_at("m>a") && leaves_at("d>a") < leaves_at("d>b"));
}

#[test]
fn an_undirected_cycle_is_no_column() {
    let picture = dot("graph { a -- b -- c -- a }");
    let [a, b, c] = ["a", "b", "c"].map(|node| picture.part(node).centre());
    assert!(((b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0)).abs() > 1_000.0);
    assert_eq!(picture.edges.iter().map(super::Part::tips).sum::<usize>(), 0);
}

#[test]
fn only_what_has_an_arrowhead_gets_one() {
    assert_eq!(dot("graph { a -- b }").part("a>b").tips(), 0);
    let picture = dot(
        "digraph { a -> b; b -> c [dir=none]; c -> d [dir=both]; d -> e [arrowhead=none]; e -> f [dir=back] }",
    );
    assert_eq!(["a>b", "b>c", "c>d", "d>e", "e>f"].map(|edge| picture.part(edge).tips()), [1, 0, 2, 0, 1]);
    let tip = picture.part("e>f").markup.rsplit("<path d=\"M").next().unwrap().split('l').next().unwrap();
    assert!((super::pairs(tip)[0].1 - picture.part("e").bounds[3]).abs() < 1.0, "{tip}");
    assert_eq!(dot("strict graph { a -- b; b -- a; a -- b }").edges.len(), 1);
    assert_eq!(dot("graph { a -- b; b -- a; a -- b }").edges.len(), 3);
}

#[test]
fn shapes_and_lines_are_kept() {
    let picture = dot(r#"digraph { a; b [shape=box label="x = 1\l  y = 2\l"]; c [shape=diamond label="\N?"]
        d [shape=doublecircle]; e [shape=plaintext label="\epsilon\ne"]; f [label=<x<sub>1</sub> &lt; <b>y</b><br/>&epsilon;>]
        g [label="$q_0$"]; h [label="$ a $"]; "名字" }"#);
    assert_eq!(
        ["a", "b", "c", "d"].map(|key| picture.part(key).shapes.as_str()),
        ["ellipse", "rect", "polygon", "circle circle"]
    );
    assert_lacks(&picture.part("e").markup, &["stroke"]);
    let lines = ["b", "c", "e", "f", "g", "h", "名字"].map(|key| picture.part(key).lines.join("/"));
    assert_eq!(lines, ["x = 1/\u{a0}\u{a0}y = 2", "c?", "ϵ/e", "x1 < y/ε", "q0", "$ a $", "名字"]);
    assert_eq!(picture.part("b").markup.matches("text-anchor=\"start\"").count(), 2);
    assert_has(&picture.part("f").markup, &["font-size=\"11.5\">1<", "font-weight=\"bold\">y<"]);
}

#[test]
fn a_record_turns_with_the_graph_and_an_edge_leaves_its_own_field() {
    let text_at = |picture: &Picture, text: &str| {
        let before = picture.part("r").markup.split(&format!(">{text}</text>")).next().unwrap();
        super::pairs(before.rsplit("<text").next().unwrap())[0]
    };
    let source = r#"digraph { r [shape=record label="<p> one | { two | <q> \{3\} }"]; r:p -> a; r:q -> b }"#;
    let down = dot(source);
    let [one, two, three] = ["one", "two", "{3}"].map(|text| text_at(&down, text));
    assert!(one.0 < two.0 && two.0 == three.0 && two.1 < three.1);
    for (edge, field) in [("r>a", one), ("r>b", three)] {
        assert!((down.part(edge).points[0].0 - field.0).abs() < 13.0);
    }
    let across = dot(&source.replace("{ r [", "{ rankdir=LR; r ["));
    let [one, two, three] = ["one", "two", "{3}"].map(|text| text_at(&across, text));
    assert!(one.1 < two.1 && (two.1 - three.1).abs() < 1.0 && two.0 < three.0);

    let table =
        dot(r#"digraph { r [shape=none label=<<TABLE><TR><TD ROWSPAN="2">one</TD><TD PORT="p">two</TD></TR>
        <TR><TD>three</TD></TR></TABLE>>]; r:p -> a }"#);
    let [one, two, three] = ["one", "two", "three"].map(|text| text_at(&table, text));
    assert!(one.0 < two.0 && two.0 == three.0 && two.1 < one.1 && one.1 < three.1);
    assert!((table.part("r>a").points[0].1 - two.1).abs() < 8.0);
}

#[test]
fn clusters_hold_their_nodes_and_ranks_are_kept() {
    let picture =
        dot("digraph { compound=true; subgraph cluster_a { label=Outer; a -> b; subgraph cluster_b { c } }
        subgraph plain { d } b -> c -> d; e -> a [lhead=cluster_a]; { rank=same; d; f } { rank=sink; g } }");
    let (outer, inner) = (picture.part("cluster_a"), picture.part("cluster_b"));
    assert_eq!((picture.groups.len(), &outer.lines[0][..]), (2, "Outer"));
    let held =
        |group: &super::Part| ["a", "b", "c", "d", "e"].map(|node| group.holds(picture.part(node).centre()));
    assert_eq!(
        (held(outer), held(inner)),
        ([true, true, true, false, false], [false, false, true, false, false])
    );
    assert!(picture.part("e>cluster_a").bounds[3] <= outer.bounds[1]);
    assert_eq!(picture.part("d").centre().1, picture.part("f").centre().1);
    assert!(picture.part("g").centre().1 > picture.part("d").centre().1);
}

#[test]
fn colours_and_dashes_are_kept_and_what_is_invisible_stays_so() {
    let picture = dot("digraph { a [style=filled fillcolor=gray20]; b [style=filled]; h [style=invis label=hush]
        a -> b [color=\"0 1 1\" style=dashed]; a -> h [style=invis]; b -> c [color=white]; b -> d [color=black] }");
    assert_has(&picture.part("a").markup, &["fill=\"#333333\"", "color=\"#ffffff\""]);
    assert_has(&picture.part("b").markup, &["fill=\"#d3d3d3\"", "color=\"#000000\""]);
    assert_has(&picture.part("a>b").markup, &["#ff0000", "stroke-dasharray"]);
    assert_lacks(&picture.part("b>d").markup, &["color="]);
    assert_eq!(picture.edge_list(), "a>b; b>d");
    assert_lacks(picture.html.split("<details").next().unwrap(), &["hush"]);
}

#[test]
fn what_would_lose_its_meaning_stays_code() {
    for (source, reason) in [
        ("digraph { a -> b [arrowhead=crow] }", "arrowhead `crow`"),
        ("digraph { a [colorscheme=set39 style=filled fillcolor=3] }", "colour `3`"),
        ("digraph { a [label=<<table><tr><td><img src=\"x.png\"/></td></tr></table>>] }", "<img>"),
        ("digraph { a [image=\"x.png\"] }", "picture `x.png`"),
        ("graph { layout=neato; a [pos=\"0,1!\"]; b -- c }", "position"),
        ("digraph { a -- b }", "expected `->`"),
        ("digraph { a } digraph { b }", "more than one graph"),
        ("digraph { }", "no node"),
        ("digraph { r [shape=record label=\"a|{b|<p>c|d}|e\"]; r:p -> x }", "misleading"),
    ] {
        assert_has(&refusal("dot", source), &[reason]);
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_reads_the_same_nodes_edges_and_text() {
    let mut random = fastrand::Rng::with_seed(3);
    let statements = [
        "a -> b",
        "b -> { c d } [label=x]",
        "{ a c } -> e",
        "subgraph s { node [label=\"in\\n\\N\"]; f; g -> a }",
        "edge [label=\"\\T\\H\"]",
        "node [label=\"p\" + \"q\"]",
        "h:n -> \"i j\":s",
        "c [label=<u<br/>v>]",
        "subgraph cluster_k { k -> l }",
        "d -> d",
        "e -> a -> e [label=\"\"]",
        "m [shape=record label=\"1|{2|3\\|4}\"]",
        "/* a -> z */ 7 -> -1.5",
        "subgraph s { n }",
    ];
    for _ in 0..25 {
        let chosen: Vec<&str> = (0..7).map(|_| statements[random.usize(..statements.len())]).collect();
        let source = format!(
            "{}digraph {{ node [shape=box]; {} }}",
            ["", "strict "][random.usize(..2)],
            chosen.join("; ")
        );
        let folder = Folder::with(&[("graph.dot", &source)]);
        let output =
            std::process::Command::new("dot").arg("-Tsvg").arg(folder.path("graph.dot")).output().unwrap();
        let svg = String::from_utf8(output.stdout).unwrap();
        let document = roxmltree::Document::parse(&svg[svg.find("<svg").unwrap()..]).unwrap();
        let read = |group: roxmltree::Node| {
            let texts = group.children().filter(|node| ["title", "text"].contains(&node.tag_name().name()));
            texts
                .filter_map(|node| node.text())
                .collect::<Vec<_>>()
                .join(" ")
                .replace("->", ">")
                .replace(":n", "")
                .replace(":s", "")
        };
        let parts =
            document.descendants().filter(|node| matches!(node.attribute("class"), Some("node" | "edge")));
        let mut wanted: Vec<String> = parts.map(read).collect();
        let picture = dot(&source);
        let ours = picture.nodes.iter().chain(&picture.edges);
        let mut found: Vec<String> =
            ours.map(|part| [vec![part.key.clone()], part.lines.clone()].concat().join(" ")).collect();
        wanted.sort();
        found.sort();
        assert_eq!(found, wanted, "{source}");
    }
}
