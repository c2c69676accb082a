mod inspect;
mod samples;

use fastrand::Rng;

use crate::diagram::{BoxGraph, BoxLayout, Description, Drawing, Medium};
use samples::{GRAMMARS, item_automaton, random_grammar, random_graph};

fn clean(graph: BoxGraph, name: &str) -> BoxLayout {
    let layout = BoxLayout::new(graph).unwrap_or_else(|| panic!("{name} is not drawn"));
    assert_eq!(inspect::faults(&layout), [""; 0], "{name}");
    layout
}

fn svg(graph: BoxGraph, medium: Medium) -> String {
    Drawing::of_boxes(graph).unwrap().svg(&Description::default(), medium)
}

#[test]
fn textbook_automata_are_clean() {
    for (grammar, lr0, lr1) in GRAMMARS {
        for (looks_ahead, sets) in [(false, lr0), (true, lr1)] {
            assert_eq!(clean(item_automaton(grammar, looks_ahead), grammar).boxes.len(), sets);
        }
    }
}

#[test]
fn automata_of_random_grammars_are_clean() {
    for seed in 0..30 {
        let grammar = random_grammar(&mut Rng::with_seed(seed));
        clean(item_automaton(&grammar, false), &grammar);
    }
}

#[test]
fn random_digraphs_are_clean() {
    for seed in 0..150 {
        let random = &mut Rng::with_seed(seed);
        let nodes = random.u32(1..10);
        let edges = random.u32(0..3 * nodes);
        clean(random_graph(random, nodes, edges), &format!("seed {seed}"));
    }
}

#[test]
fn the_same_graph_gives_the_same_bytes() {
    let draw = || svg(item_automaton(GRAMMARS[0].0, false), Medium::Inline);
    assert_eq!(draw(), draw());
}
