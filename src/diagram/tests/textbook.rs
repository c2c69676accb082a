//! Pushdown automata, Turing machines and transducers, written as their diagrams label them.

use fastrand::Rng;

use super::samples::{below, machine, random_dfa, random_nfa};
use crate::diagram::{Edge, Graph, Label, Piece};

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
