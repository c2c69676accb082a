mod inspect;
mod markup;
mod samples;

use fastrand::Rng;

use crate::diagram::{BoxGraph, BoxLayout, BoxLine, MAX_BOX_LINES, MAX_BOXES, Point};
use samples::{GRAMMARS, complete, digraph, item_automaton, random_grammar, random_graph, upright};

fn clean(graph: BoxGraph, name: &str) -> BoxLayout {
    let layout = BoxLayout::new(graph).unwrap_or_else(|| panic!("{name} is not drawn"));
    assert_eq!(inspect::faults(&layout), [""; 0], "{name}");
    layout
}

/// Sets are numbered breadth first, so the first edge in the list to reach one is the one that made it.
fn assert_reads_from_the_left(layout: &BoxLayout, name: &str) {
    let left = |node: usize| layout.boxes[node].bounds.min.x;
    for node in 1..layout.boxes.len() {
        let first = layout.graph.edges.iter().position(|edge| edge.to == node).unwrap();
        assert!(layout.wires[first].target.is_none(), "{name}: the first edge to {node} is cut short");
        assert!(left(0) <= left(node), "{name}: {node} is left of the start");
    }
}

#[test]
fn textbook_automata_are_clean_and_mostly_whole() {
    for (grammar, lr0, lr1) in GRAMMARS {
        for (looks_ahead, sets) in [(false, lr0), (true, lr1)] {
            let layout = clean(item_automaton(grammar, looks_ahead), grammar);
            assert_eq!(layout.boxes.len(), sets);
            assert_reads_from_the_left(&layout, grammar);
            assert!(4 * layout.far_edges() <= layout.wires.len(), "{grammar}: {}", layout.far_edges());
        }
    }
}

#[test]
fn the_expression_grammar_fits_a_sheet_of_a4_at_its_printed_size() {
    // 174 by 220 mm, at 85%.
    let Point { x, y } = clean(item_automaton(GRAMMARS[0].0, false), "expressions").size;
    assert!(x <= 773.0 && y <= 978.0, "{x} by {y}");
}

#[test]
fn automata_of_random_grammars_are_clean() {
    for seed in 0..16 {
        let grammar = random_grammar(&mut Rng::with_seed(seed));
        assert_reads_from_the_left(&clean(item_automaton(&grammar, false), &grammar), &grammar);
    }
}

#[test]
fn random_digraphs_are_clean() {
    for seed in 0..80 {
        let random = &mut Rng::with_seed(seed);
        let nodes = random.u32(1..10);
        let edges = random.u32(0..3 * nodes);
        clean(random_graph(random, nodes, edges), &format!("seed {seed}"));
    }
}

#[test]
fn only_edges_that_must_cross_are_cut_short_in_small_graphs() {
    let cycle = |length: usize| digraph(length, (0..length).map(|node| (node, (node + 1) % length)));
    let tree = digraph(15, (1..15).map(|node| ((node - 1) / 2, node)));
    let two_ways = digraph(4, (0..3).flat_map(|node| [(node, node + 1), (node + 1, node), (node, node)]));
    let utilities = digraph(6, [(0, 3), (0, 4), (0, 5), (3, 1), (3, 2), (1, 4), (1, 5), (2, 4), (2, 5)]);
    for (graph, name, far) in [
        (cycle(3), "triangle", 0),
        (cycle(8), "ring", 0),
        (tree, "tree", 0),
        (two_ways, "two ways", 0),
        (complete(4), "K4", 0),
        (complete(5), "K5", 1),
        (utilities, "K3,3", 1),
    ] {
        assert_eq!(clean(graph, name).far_edges(), far, "{name}");
    }
}

#[test]
fn a_short_chain_is_one_straight_row() {
    let layout = clean(digraph(4, [(0, 1), (1, 2), (2, 3)]), "chain");
    let level = layout.boxes[0].bounds.centre().y;
    assert!(layout.boxes.iter().all(|placed| placed.bounds.centre().y == level));
    for wire in &layout.wires {
        let [tail, tip] = wire.points[..] else { panic!("a corner in {wire:?}") };
        assert!(tail.x < tip.x && (tail.y - level).abs() < 1.0);
    }
}

#[test]
fn the_inspection_sees_faults() {
    let sound = clean(complete(4), "K4");
    let faults_after = |damage: fn(&mut BoxLayout)| {
        let mut layout = sound.clone();
        damage(&mut layout);
        inspect::faults(&layout).join(", ")
    };
    assert!(faults_after(|layout| layout.boxes[1].bounds = layout.boxes[0].bounds).contains("box on box"));
    assert!(faults_after(|layout| layout.wires[1] = layout.wires[0].clone()).contains("lines meet"));
    assert!(faults_after(|layout| layout.wires[1].label = layout.wires[0].label).contains("text astray"));
    assert!(faults_after(|layout| layout.wires[0].points.reverse()).contains("loose tip"));
}

#[test]
fn what_is_too_large_or_unsound_is_refused() {
    let tree = |nodes: usize| digraph(nodes, (1..nodes).map(|node| ((node - 1) / 3, node)));
    clean(tree(MAX_BOXES), "the most boxes");
    let with_lines = |lines: Vec<BoxLine>| {
        let mut graph = digraph(1, []);
        graph.nodes[0].lines = lines;
        graph
    };
    for (graph, name) in [
        (tree(MAX_BOXES + 1), "too many boxes"),
        (digraph(0, []), "no box"),
        (digraph(1, [(0, 1)]), "an edge to nowhere"),
        (complete(40), "too many edges"),
        (with_lines(vec![BoxLine::default(); MAX_BOX_LINES + 1]), "too many lines"),
        (with_lines(vec![BoxLine::default(); 400]), "too tall"),
        (
            with_lines(vec![BoxLine { cells: vec![upright(&"x".repeat(500))], ..BoxLine::default() }]),
            "too wide",
        ),
    ] {
        assert!(BoxLayout::new(graph).is_none(), "{name}");
    }
}
