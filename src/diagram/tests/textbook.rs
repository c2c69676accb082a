//! Pushdown automata, Turing machines and transducers, written as their diagrams label them.

use fastrand::Rng;

use super::inspect::{crossings, faultless};
use super::samples::{below, machine, random_dfa, random_nfa};
use crate::diagram::geometry::Cubic;
use crate::diagram::{Drawing, Edge, Graph, Label, Piece, PlacedNode};

/// Edges are parted by `;`. Each is `from to: move | move`, with nodes counted from 0.
pub const MACHINES: [(&str, &str); 12] = [
    ("0^n 1^n", "0 1: ε, ε → $; 1 1: 0, ε → 0; 1 2: 1, 0 → ε; 2 2: 1, 0 → ε; 2 3: ε, $ → ε"),
    (
        "i = j or i = k",
        "0 1: ε, ε → $; 1 1: a, ε → a; 1 2: ε, ε → ε; 2 2: b, a → ε; 2 3: ε, $ → ε; 3 3: c, ε → ε; \
         1 4: ε, ε → ε; 4 4: b, ε → ε; 4 5: ε, ε → ε; 5 5: c, a → ε; 5 6: ε, $ → ε",
    ),
    (
        "even palindromes",
        "0 0: 0, Z/0Z | 1, Z/1Z | 0, 0/00 | 0, 1/01 | 1, 0/10 | 1, 1/11; 0 1: ε, Z/Z | ε, 0/0 | ε, 1/1; \
         1 1: 0, 0/ε | 1, 1/ε; 1 2: ε, Z/Z",
    ),
    (
        "from a grammar, a symbol at a time",
        "0 1: ε, ε → $; 1 2: ε, ε → S; 2 2: ε, S → b | ε, T → ε | a, a → ε | b, b → ε; 2 3: ε, S → b; \
         3 4: ε, ε → T; 4 2: ε, ε → a; 2 5: ε, T → a; 5 2: ε, ε → T; 2 6: ε, $ → ε",
    ),
    (
        "from the expression grammar",
        "0 1: ε, ε → E$; 1 1: ε, E → E+T | ε, E → T | ε, T → T×F | ε, T → F | ε, F → (E) | ε, F → a | \
         a, a → ε | +, + → ε | ×, × → ε | (, ( → ε | ), ) → ε; 1 2: ε, $ → ε",
    ),
    (
        "powers of two",
        "0 1: 0 → ␣, R; 0 5: ␣ → R | x → R; 1 1: x → R; 1 2: 0 → x, R; 1 6: ␣ → R; 2 2: x → R; 2 3: 0 → R; \
         2 4: ␣ → L; 3 2: 0 → x, R; 3 3: x → R; 3 5: ␣ → R; 4 4: 0 → L | x → L; 4 1: ␣ → R",
    ),
    (
        "w#w",
        "0 1: 0 → x, R; 0 2: 1 → x, R; 0 7: # → R; 1 1: 0, 1 → R; 1 3: # → R; 2 2: 0, 1 → R; 2 4: # → R; \
         3 3: x → R; 3 5: 0 → x, L; 4 4: x → R; 4 5: 1 → x, L; 5 5: 0, 1, x → L; 5 6: # → L; 6 6: 0, 1 → L; \
         6 0: x → R; 7 7: x → R; 7 8: ␣ → R",
    ),
    (
        "0^n 1^n on a tape",
        "0 1: 0/X →; 0 3: Y/Y →; 1 1: 0/0 → | Y/Y →; 1 2: 1/Y ←; 2 2: 0/0 ← | Y/Y ←; 2 0: X/X →; \
         3 3: Y/Y →; 3 4: B/B →",
    ),
    (
        "a^n b^n c^n",
        "0 1: a → X, R; 1 1: a → a, R | Y → Y, R; 1 2: b → Y, R; 2 2: b → b, R | Z → Z, R; 2 3: c → Z, L; \
         3 3: a → a, L | b → b, L | Y → Y, L | Z → Z, L; 3 0: X → X, R; 0 4: Y → Y, R; \
         4 4: Y → Y, R | Z → Z, R; 4 5: ␣ → ␣, R; 0 5: ␣ → ␣, R",
    ),
    (
        "palindromes on a tape",
        "0 1: a → ␣, R; 0 2: b → ␣, R; 0 6: ␣ → R; 1 1: a → R | b → R; 2 2: a → R | b → R; 1 3: ␣ → L; \
         2 4: ␣ → L; 3 5: a → ␣, L; 4 5: b → ␣, L; 3 6: ␣ → R; 4 6: ␣ → R; 5 5: a → L | b → L; 5 0: ␣ → R",
    ),
    (
        "busy beaver",
        "0 1: 0 → 1, R; 0 2: 1 → 1, L; 1 2: 0 → 1, R; 1 1: 1 → 1, R; 2 3: 0 → 1, R; 2 4: 1 → 0, L; \
         3 0: 0 → 1, L; 3 3: 1 → 1, L; 4 5: 0 → 1, R; 4 0: 1 → 0, L",
    ),
    ("serial adder", "0 0: 00/0 | 01/1 | 10/1; 0 1: 11/0; 1 1: 01/0 | 10/0 | 11/1; 1 0: 00/1"),
];

fn upright(text: &str) -> Label {
    Label(vec![Piece::Upright(text.trim().into())])
}

pub fn stacked(edges: &str) -> Graph {
    let edge = |text: &str| {
        let (ends, moves) = text.split_once(':').expect("a colon");
        let [from, to] = [0, 1].map(|end| ends.split_whitespace().nth(end).unwrap().parse().unwrap());
        Edge { from, to, labels: moves.split('|').map(upright).collect(), stacked: true, ..Edge::default() }
    };
    let edges: Vec<Edge> = edges.split(';').map(edge).collect();
    let count = edges.iter().map(|edge| edge.from.max(edge.to) + 1).max().unwrap_or(0);
    Graph { edges, ..machine(count, []) }
}

/// Loops have up to nine moves, and other edges up to three.
pub fn random_stacked(rng: &mut Rng, count: usize) -> Graph {
    let mut graph = if rng.bool() { random_nfa(rng, count) } else { random_dfa(rng, count, "ab") };
    for node in 0..count {
        if rng.bool() && !graph.edges.iter().any(|edge| (edge.from, edge.to) == (node, node)) {
            graph.edges.push(Edge { from: node, to: node, ..Edge::default() });
        }
    }
    let moves = ["a, X → ε", "ε, S → aSb", "0 → x, R", "␣ → L", "0/1"];
    for edge in &mut graph.edges {
        let most = 1 + below(rng, if edge.from == edge.to { 9 } else { 3 });
        edge.labels = (0..=below(rng, most)).map(|_| upright(moves[below(rng, moves.len())])).collect();
        edge.stacked = true;
    }
    graph
}

#[test]
fn textbook_machines_have_a_line_for_each_move_and_no_crossing() {
    for (name, edges) in MACHINES {
        let layout = faultless(stacked(edges));
        assert_eq!(crossings(&layout), 0, "{name}");
        assert!(layout.size.x < 800.0, "{name}");
        for (edge, placed) in layout.graph.edges.iter().zip(&layout.edges) {
            let lines: Vec<Label> = placed.text.lines.iter().map(|line| Label(line.pieces.clone())).collect();
            assert_eq!(lines, edge.labels, "{name}");
        }
    }
}

#[test]
fn random_stacks_have_no_fault_and_never_read_as_one() {
    for seed in 0..28 {
        let layout = faultless(random_stacked(&mut Rng::with_seed(seed), 1 + seed as usize % 7));
        let rooms: Vec<_> = layout.edges.iter().filter_map(|edge| edge.label).collect();
        for (index, room) in rooms.iter().enumerate() {
            assert!(rooms[..index].iter().all(|other| other.distance(*room) > 9.0), "with seed {seed}");
        }
    }
}

#[test]
fn a_loop_holds_sixty_moves_and_no_more() {
    let with_loop = |moves: usize| {
        stacked(&format!("0 1: a; 1 1: {}; 1 2: b; 2 0: c", vec!["ε, S → aSb"; moves].join("|")))
    };
    faultless(with_loop(60));
    assert!(Drawing::of_graph(with_loop(61)).is_none());
}

#[test]
fn outputs_fit_inside_their_states_and_notes_stand_beside_their_own() {
    for seed in 0..24 {
        let rng = &mut Rng::with_seed(seed);
        let mut graph = random_nfa(rng, 1 + seed as usize % 8);
        for node in &mut graph.nodes {
            node.second_line = upright(["", "0", "输出", "a longer output"][below(rng, 4)]);
            node.note = upright(["", "ID", "KEYWORD"][below(rng, 3)]);
        }
        let layout = faultless(graph);
        for (node, placed) in layout.graph.nodes.iter().zip(&layout.nodes) {
            assert_eq!(placed.note.is_none(), node.note == upright(""));
            assert_eq!(placed.rule(false).is_none(), node.second_line == upright(""));
            let Some(note) = &placed.note else { continue };
            let gap = |node: &PlacedNode| note.room.distance(node.outline.core()) - node.outline.radius;
            assert!((0.0..14.0).contains(&gap(placed)), "with seed {seed}");
            assert!(layout.nodes.iter().all(|other| gap(other) > 0.0), "with seed {seed}");
            let mut curves = layout.edges.iter().flat_map(|edge| &edge.segments);
            let strikes = |curve: &Cubic| {
                (0..=100).any(|step| note.room.distance_to_point(curve.at(step as f32 / 100.0)) == 0.0)
            };
            assert!(!curves.any(strikes), "with seed {seed}");
            assert!(!layout.edges.iter().filter_map(|edge| edge.label).any(|room| room.meets(note.room)));
        }
    }
}
