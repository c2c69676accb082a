//! The SVG, read back with an XML parser.

use roxmltree::{Document, Node};

use super::samples::{GRAMMARS, complete, digraph, item_automaton, upright};
use crate::diagram::{BoxGraph, Description, Drawing, Label, Medium, Piece};

fn svg(graph: BoxGraph, medium: Medium) -> String {
    Drawing::of_boxes(graph).expect("within the limits").svg(&Description::default(), medium)
}

fn of_class<'a>(within: Node<'a, 'a>, class: &str) -> Vec<Node<'a, 'a>> {
    let has_class =
        |node: &Node| node.attribute("class").is_some_and(|all| all.split(' ').any(|one| one == class));
    within.descendants().filter(has_class).collect()
}

fn lines(group: Node) -> Vec<String> {
    let text = |line: Node| line.descendants().filter(Node::is_text).filter_map(|node| node.text()).collect();
    group.descendants().filter(|node| node.has_tag_name("text")).map(text).collect()
}

fn number(node: Node, name: &str) -> f32 {
    node.attribute(name).unwrap().parse().unwrap()
}

#[test]
fn a_set_has_a_text_for_each_line_with_arrows_in_a_column_and_its_closure_shaded() {
    let mut graph = item_automaton("S=CC C=cC C=d", true);
    graph.nodes[0].lines[3].marked = true;
    let markup = svg(graph, Medium::Inline);
    let document = Document::parse(&markup).unwrap();
    let set = of_class(document.root(), "state")[0];
    assert_eq!(lines(set), ["I0", "S′ → · S, $", "S → · C C, $", "C → · c C, c/d", "C → · d, c/d"]);
    assert!(set.first_child().unwrap().has_tag_name("rect"));
    let items: Vec<Node> = set.children().filter(|node| node.has_tag_name("text")).skip(1).collect();
    let cells = |item: Node| item.children().filter(Node::is_element).map(|cell| number(cell, "x")).collect();
    let lefts: Vec<Vec<f32>> = items.iter().copied().map(cells).collect();
    assert!(lefts.iter().all(|row| row.len() == 3 && *row == lefts[0]), "{lefts:?}");

    let shade = of_class(set, "shade")[0].attribute("d").unwrap();
    let corners: Vec<f32> =
        shade.split(['M', ' ', 'H', 'V', 'z']).filter_map(|part| part.parse().ok()).collect();
    let is_shaded =
        |item: &Node| (corners[1]..corners[3]).contains(&number(item.first_child().unwrap(), "y"));
    assert_eq!(items.iter().map(is_shaded).collect::<Vec<_>>(), [false, true, true, true]);
    let [bar, marked] = of_class(document.root(), "marked")[..] else { panic!("one bar and one line") };
    assert_eq!((bar.tag_name().name(), marked), ("path", items[3]));
    assert!(!document.descendants().any(|node| node.has_attribute("id")));
}

#[test]
fn every_edge_is_there_once_whole_or_with_the_name_of_its_target() {
    let graph = item_automaton(GRAMMARS[0].0, false);
    let markup = svg(graph.clone(), Medium::Inline);
    assert!(!markup.contains("color="), "a plain inline diagram has no colour of its own");
    let document = Document::parse(&markup).unwrap();
    let (groups, far) = (of_class(document.root(), "edge"), of_class(document.root(), "far"));
    assert_eq!(groups.len(), 22);
    assert!(!far.is_empty(), "this automaton is not planar");
    for (group, edge) in groups.into_iter().zip(&graph.edges) {
        assert_eq!(
            [number(group, "data-from"), number(group, "data-to")],
            [edge.from as f32, edge.to as f32]
        );
        let (Piece::Italic(symbol) | Piece::Upright(symbol)) = &edge.labels[0].0[0] else {
            panic!("a symbol")
        };
        let name = far.contains(&group).then(|| format!("I{}", edge.to));
        assert_eq!(lines(group), [symbol.clone()].into_iter().chain(name).collect::<Vec<_>>());
    }
}

#[test]
fn boxes_without_titles_show_their_keys_only_if_a_far_edge_needs_them() {
    for (nodes, expected) in [(4, &["a line"][..]), (5, &["key0", "a line"])] {
        let mut graph = complete(nodes);
        for node in &mut graph.nodes {
            node.title = Label::default();
        }
        let markup = svg(graph, Medium::Inline);
        assert_eq!(lines(of_class(Document::parse(&markup).unwrap().root(), "state")[0]), expected);
    }
}

#[test]
fn any_text_stays_text() {
    const HOSTILE: &str = "</svg><b>&\"'";
    let mut graph = digraph(1, [(0, 0)]);
    graph.nodes[0].key = HOSTILE.into();
    graph.nodes[0].title = upright(HOSTILE);
    graph.nodes[0].lines[0].cells = vec![upright(HOSTILE), Label(vec![Piece::Column(vec![HOSTILE.into()])])];
    graph.nodes[0].lines[0].marked = true;
    let markup = svg(graph, Medium::File);
    assert!(!markup.contains("var("), "a file has no stylesheet");
    let document = Document::parse(&markup).unwrap();
    let set = of_class(document.root(), "state")[0];
    assert_eq!(set.attribute("data-state"), Some(HOSTILE));
    assert_eq!(lines(set), [HOSTILE.to_owned(), format!("{HOSTILE} [{HOSTILE}]")]);
}

#[test]
fn the_same_graph_gives_the_same_bytes() {
    let draw = || svg(item_automaton(GRAMMARS[0].0, false), Medium::Inline);
    assert_eq!(draw(), draw());
}
