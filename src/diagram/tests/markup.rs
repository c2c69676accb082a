//! The SVG, read back with an XML parser.

use fastrand::Rng;
use roxmltree::{Document, Node};

use super::samples::{label, machine, random_dfa};
use crate::diagram::{Description, Drawing, Emphasis, Graph, Label, Medium, Piece, Tree};

const HOSTILE: &str = "</svg><b>&\"'";

fn svg(graph: Graph, medium: Medium) -> String {
    let description = Description { name: HOSTILE.into(), details: format!("two\nlines {HOSTILE}") };
    Drawing::of_graph(graph).expect("within the limits").svg(&description, medium)
}

fn of_class<'a>(document: &'a Document, class: &str) -> Vec<Node<'a, 'a>> {
    document.descendants().filter(|node| node.attribute("class") == Some(class)).collect()
}

fn text(node: Node) -> String {
    node.descendants().filter(Node::is_text).filter_map(|node| node.text()).collect()
}

fn tags<'a>(group: Node<'a, 'a>) -> Vec<&'a str> {
    group.children().map(|child| child.tag_name().name()).collect()
}

#[test]
fn groups_have_the_classes_and_parts_that_stylesheets_rely_on() {
    let markup = svg(machine(2, [(0, 'a', 1), (0, 'b', 1)]), Medium::Inline);
    let document = Document::parse(&markup).unwrap();
    let root = document.root_element();
    assert_eq!((root.attribute("class"), root.attribute("role")), (Some("statebook-diagram"), Some("img")));
    let [first, last] = of_class(&document, "state")[..] else { panic!("two states") };
    assert_eq!((first.attribute("data-state"), tags(first)), (Some("0"), vec!["circle", "text"]));
    assert_eq!(tags(last), ["circle", "circle", "text"]);
    let [edge] = of_class(&document, "edge")[..] else { panic!("one edge") };
    assert_eq!((edge.attribute("data-from"), edge.attribute("data-to")), (Some("0"), Some("1")));
    assert_eq!((tags(edge), text(edge).as_str()), (vec!["path", "path", "text"], "a, b"));
    assert_eq!(of_class(&document, "start").len(), 1);
    assert!(!document.descendants().any(|node| node.has_attribute("id")));
    assert!(!markup.contains("color="), "a plain inline diagram has no colour of its own");
}

#[test]
fn any_text_stays_text_on_one_line() {
    let mut graph = machine(2, [(0, 'a', 1)]);
    graph.nodes[0].key = format!("{HOSTILE}\n");
    graph.nodes[0].label = label(HOSTILE);
    graph.nodes[1].label = label("\0\u{1b}\u{ffff}");
    let runs = [Piece::Upright, Piece::Subscript, Piece::Superscript, |entry| Piece::Column(vec![entry])];
    graph.edges[0].labels = vec![Label(runs.map(|run| run(HOSTILE.into())).into())];
    for medium in [Medium::Inline, Medium::File] {
        let markup = svg(graph.clone(), medium);
        assert!(!markup.contains('\n'));
        let document = Document::parse(&markup).unwrap();
        assert_eq!(document.root_element().attribute("aria-label"), Some(HOSTILE));
        let states = of_class(&document, "state");
        assert_eq!(states[0].attribute("data-state"), Some(graph.nodes[0].key.as_str()));
        assert_eq!([text(states[0]), text(states[1])], [HOSTILE, "\u{fffd}\u{fffd}\u{fffd}"]);
        assert_eq!(text(of_class(&document, "edge")[0]), HOSTILE.repeat(4));
    }
}

#[test]
fn a_long_list_of_symbols_wraps_and_loses_none() {
    let markup = svg(machine(2, ('a'..='z').map(|symbol| (0, symbol, 1))), Medium::Inline);
    let document = Document::parse(&markup).unwrap();
    let edge = of_class(&document, "edge")[0];
    assert!(tags(edge).iter().filter(|&&tag| tag == "text").count() > 1);
    assert_eq!(text(edge).replace([',', ' '], ""), ('a'..='z').collect::<String>());
}

#[test]
fn a_file_needs_nothing_from_the_page_around_it() {
    let mut graph = machine(2, [(0, 'a', 1)]);
    graph.edges[0].emphasis = Emphasis::Added;
    assert!(svg(graph.clone(), Medium::Inline).contains("var(--sb-accent,#"));
    let markup = svg(graph, Medium::File);
    let document = Document::parse(&markup).unwrap();
    let root = document.root_element();
    assert_eq!(root.tag_name().namespace(), Some("http://www.w3.org/2000/svg"));
    let paper = root.children().find(|child| child.has_tag_name("rect")).expect("a background");
    assert_eq!((root.attribute("color"), paper.attribute("fill")), (Some("#000"), Some("#fff")));
    assert!(!markup.contains("var("));
}

#[test]
fn the_same_graph_gives_the_same_bytes() {
    let draw = || svg(random_dfa(&mut Rng::with_seed(7), 10, "abc"), Medium::Inline);
    assert_eq!(draw(), std::thread::spawn(draw).join().unwrap());
}

#[test]
fn a_tree_is_not_mistaken_for_a_machine() {
    let leaf = Tree { label: label("a"), left: label("{1}"), below: label("1"), ..Tree::default() };
    let drawing =
        Drawing::of_tree(Tree { label: label("*"), children: vec![leaf], ..Tree::default() }).unwrap();
    let markup = drawing.svg(&Description::default(), Medium::Inline);
    let document = Document::parse(&markup).unwrap();
    assert_eq!(of_class(&document, "tree-node").into_iter().map(text).collect::<Vec<_>>(), ["*", "a{1}1"]);
    assert!(of_class(&document, "state").is_empty() && drawing.layout().is_none());
}
