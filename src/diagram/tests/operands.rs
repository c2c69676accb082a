//! Constructions on machines, which keep each operand's picture in a frame.

use fastrand::Rng;

use super::inspect::{crossings, faultless};
use super::samples::{below, dfa, label, machine, random_dfa};
use crate::diagram::frames::PlacedFrame;
use crate::diagram::{Arrangement, Direction, Edge, Emphasis, Frame, Graph, Layout, Point};

/// The operands one after another, after `outside` nodes in no frame, and the ε-edges between them.
fn combined(outside: usize, operands: Vec<Graph>, direction: Direction, added: &[(usize, usize)]) -> Graph {
    let (mut whole, mut frames) = (machine(outside, []), Vec::new());
    for graph in operands {
        let first = whole.nodes.len();
        whole.nodes.extend(graph.nodes.iter().cloned());
        let moved = |edge: &Edge| Edge { from: edge.from + first, to: edge.to + first, ..edge.clone() };
        whole.edges.extend(graph.edges.iter().map(moved));
        frames.push(Frame { nodes: (first..whole.nodes.len()).collect(), graph, title: label("N") });
    }
    for (index, node) in whole.nodes.iter_mut().enumerate() {
        (node.key, node.start) = (index.to_string(), index == 0);
    }
    for &(from, to) in added {
        match whole.edges.iter_mut().find(|edge| (edge.from, edge.to) == (from, to)) {
            Some(edge) => edge.labels.push(label("ε")),
            None => whole.edges.push(Edge {
                from,
                to,
                labels: vec![label("ε")],
                emphasis: Emphasis::Added,
                ..Edge::default()
            }),
        }
    }
    Graph { arrangement: Arrangement::Framed { frames, direction }, ..whole }
}

fn accepting(graph: &Graph) -> impl Iterator<Item = usize> {
    (0..graph.nodes.len()).filter(|&node| graph.nodes[node].accepting)
}

pub fn concat(first: Graph, second: Graph) -> Graph {
    let added: Vec<_> = accepting(&first).map(|node| (node, first.nodes.len())).collect();
    combined(0, vec![first, second], Direction::Across, &added)
}

pub fn union(first: Graph, second: Graph) -> Graph {
    let added = [(0, 1), (0, 1 + first.nodes.len())];
    combined(1, vec![first, second], Direction::Down, &added)
}

pub fn star(operand: Graph) -> Graph {
    let added: Vec<_> = accepting(&operand).map(|node| (node + 1, 1)).chain([(0, 1)]).collect();
    combined(1, vec![operand], Direction::Across, &added)
}

/// Words of at most five symbols, and words with 1 at every odd place.
pub fn textbook_pair() -> (Graph, Graph) {
    let mut short = dfa(7, "01", |node, _| (node + 1).min(6));
    let mut odd = dfa(3, "01", |node, bit| {
        if node == 1 {
            0
        } else if node == 0 && bit == '1' {
            1
        } else {
            2
        }
    });
    for (graph, accepted) in [(&mut short, 6), (&mut odd, 2)] {
        for (index, node) in graph.nodes.iter_mut().enumerate() {
            node.accepting = index < accepted;
        }
    }
    (short, odd)
}

pub fn random_construction(rng: &mut Rng, depth: u32) -> Graph {
    if depth == 0 {
        let count = 1 + below(rng, 5);
        let mut graph = random_dfa(rng, count, "ab");
        graph.nodes[below(rng, count)].accepting = true;
        return graph;
    }
    let (first, second) = (random_construction(rng, depth - 1), random_construction(rng, 0));
    match below(rng, 3) {
        0 => concat(first, second),
        1 => union(first, second),
        _ => star(first),
    }
}

/// Which of each two nodes is further left, and which is higher.
fn bearings(layout: &Layout, nodes: &[usize]) -> Vec<[std::cmp::Ordering; 2]> {
    let centres: Vec<Point> = nodes.iter().map(|&node| layout.nodes[node].outline.centre).collect();
    let pairs = centres.iter().flat_map(|a| centres.iter().map(move |b| (a, b)));
    pairs.map(|(a, b)| [a.x.total_cmp(&b.x), a.y.total_cmp(&b.y)]).collect()
}

#[test]
fn a_concatenation_sets_its_operands_side_by_side_as_each_is_drawn_alone() {
    let (short, odd) = textbook_pair();
    let layout = faultless(concat(short.clone(), odd.clone()));
    let [left, right] = &layout.frames[..] else { panic!("two frames") };
    assert!(left.room.max.x < right.room.min.x);
    assert_eq!(bearings(&layout, &[7, 8, 9]), bearings(&faultless(odd), &[0, 1, 2]));
    let chain: Vec<usize> = (0..7).collect();
    assert_eq!(bearings(&layout, &chain), bearings(&faultless(short), &chain));
    assert_eq!(crossings(&layout), 0);
}

#[test]
fn a_union_stacks_its_operands_to_the_right_of_the_new_start() {
    let (short, odd) = textbook_pair();
    let layout = faultless(union(short, odd));
    let ([upper, lower], start) = (&layout.frames[..], layout.nodes[0].outline.centre) else {
        panic!("two frames")
    };
    assert!(upper.room.max.y < lower.room.min.y && start.x < upper.room.min.x.min(lower.room.min.x));
}

#[test]
fn each_frame_holds_its_own_nodes_and_no_others() {
    for seed in 0..30 {
        let layout = faultless(random_construction(&mut Rng::with_seed(seed), 1 + seed as u32 % 3));
        let Arrangement::Framed { frames, .. } = &layout.graph.arrangement else { panic!("framed above") };
        for frame in frames {
            let is_its = |placed: &PlacedFrame| {
                let mut nodes = layout.nodes.iter().enumerate();
                nodes.all(|(index, node)| {
                    placed.room.meets(node.outline.bounds()) == frame.nodes.contains(&index)
                })
            };
            assert!(layout.frames.iter().any(is_its), "with seed {seed}");
        }
    }
}

#[test]
fn unsound_frames_are_left_out() {
    for nodes in [vec![0, 0], vec![0, 9], vec![0], Vec::new()] {
        let frames = vec![Frame { graph: machine(2, []), nodes, ..Frame::default() }];
        let arrangement = Arrangement::Framed { frames, direction: Direction::Across };
        assert!(faultless(Graph { arrangement, ..machine(3, [(0, 'a', 1)]) }).frames.is_empty());
    }
}
