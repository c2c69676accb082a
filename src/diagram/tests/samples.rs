//! Graphs to lay out: written down, or drawn from a seed.

use fastrand::Rng;

use crate::diagram::{Arrangement, Edge, Graph, Label, Nest, Node, Piece};

pub fn label(text: &str) -> Label {
    Label(vec![Piece::Italic(text.into())])
}

/// Node 0 is the start and the last one accepts. Moves between the same nodes share an edge.
pub fn machine(count: usize, moves: impl IntoIterator<Item = (usize, char, usize)>) -> Graph {
    let node = |index: usize| Node {
        key: index.to_string(),
        label: Label(vec![Piece::Italic("q".into()), Piece::Subscript(index.to_string())]),
        start: index == 0,
        accepting: index + 1 == count,
        ..Node::default()
    };
    let mut edges: Vec<Edge> = Vec::new();
    for (from, symbol, to) in moves {
        let symbol = label(&symbol.to_string());
        match edges.iter_mut().find(|edge| (edge.from, edge.to) == (from, to)) {
            Some(edge) => edge.labels.push(symbol),
            None => edges.push(Edge { from, to, labels: vec![symbol], ..Edge::default() }),
        }
    }
    Graph { nodes: (0..count).map(node).collect(), edges, arrangement: Arrangement::Free }
}

pub fn dfa(count: usize, alphabet: &str, mut step: impl FnMut(usize, char) -> usize) -> Graph {
    let pairs = (0..count).flat_map(|from| alphabet.chars().map(move |symbol| (from, symbol)));
    machine(count, pairs.map(|(from, symbol)| (from, symbol, step(from, symbol))))
}

/// Complete, though some nodes may be unreachable.
pub fn random_dfa(rng: &mut Rng, count: usize, alphabet: &str) -> Graph {
    dfa(count, alphabet, |_, _| below(rng, count))
}

/// Every node is reachable, and a few more than one may be starts.
pub fn random_nfa(rng: &mut Rng, count: usize) -> Graph {
    let mut moves: Vec<_> = (1..count).map(|to| (below(rng, to), 'a', to)).collect();
    moves.extend((0..below(rng, count + 3)).map(|_| (below(rng, count), 'ε', below(rng, count))));
    let mut graph = machine(count, moves);
    for node in &mut graph.nodes {
        node.start |= rng.u32(..12) == 0;
    }
    graph
}

/// Gives the nodes and edges text of every kind and length.
pub fn with_awkward_text(rng: &mut Rng, mut graph: Graph) -> Graph {
    let text = |rng: &mut Rng| {
        let length = 1 + below(rng, 12);
        Label(match rng.u32(..6) {
            0 => vec![Piece::Upright("标识符".into())],
            1 => vec![Piece::Column(vec!["0".into(), "1".into(), "1".into()])],
            2 => vec![Piece::Upright(format!("{{{}}}", vec!["10"; length].join(",")))],
            3 => vec![Piece::Upright("(ab|W)".repeat(length / 3 + 1)), Piece::Superscript("*".into())],
            _ => vec![Piece::Italic("a".into())],
        })
    };
    for node in &mut graph.nodes {
        (node.label, node.accepting) = (text(rng), rng.bool());
    }
    for label in graph.edges.iter_mut().flat_map(|edge| &mut edge.labels) {
        *label = text(rng);
    }
    graph
}

pub fn below(rng: &mut Rng, bound: usize) -> usize {
    rng.u32(..bound as u32) as usize
}

/// The NFA of a random expression: Thompson's if `joined`, else Sipser's.
pub fn random_nested(rng: &mut Rng, depth: u32, joined: bool) -> Graph {
    let mut builder = NestBuilder { rng, joined, count: 1, moves: Vec::new() };
    let (nest, _) = builder.part(0, depth);
    Graph { arrangement: Arrangement::Nested(nest), ..machine(builder.count, builder.moves) }
}

/// The NFA of so many short random expressions in a row.
pub fn random_concatenation(rng: &mut Rng, count: usize, joined: bool) -> Graph {
    let mut builder = NestBuilder { rng, joined, count: 1, moves: Vec::new() };
    let (first, mut ends) = builder.part(0, 2);
    let mut parts = vec![first];
    for _ in 1..count {
        let middle = if joined { ends[0] } else { builder.after(&ends, 'ε') };
        let (part, its_ends) = builder.part(middle, 1);
        parts.push(part);
        ends = its_ends;
    }
    Graph { arrangement: Arrangement::Nested(Nest::Series(parts)), ..machine(builder.count, builder.moves) }
}

struct NestBuilder<'a> {
    rng: &'a mut Rng,
    joined: bool,
    count: usize,
    moves: Vec<(usize, char, usize)>,
}

impl NestBuilder<'_> {
    /// A new node with an edge from each of `sources`.
    fn after(&mut self, sources: &[usize], symbol: char) -> usize {
        self.moves.extend(sources.iter().map(|&from| (from, symbol, self.count)));
        self.count += 1;
        self.count - 1
    }

    /// The nest that begins at `first`, and the nodes where it ends.
    fn part(&mut self, first: usize, depth: u32) -> (Nest, Vec<usize>) {
        match self.rng.u32(..if depth == 0 { 1 } else { 7 }) {
            0 => {
                let last = self.after(&[first], 'a');
                (Nest::Series(vec![Nest::Node(first), Nest::Node(last)]), vec![last])
            }
            1..=3 => {
                let (left, ends) = self.part(first, depth - 1);
                let middle = if self.joined { ends[0] } else { self.after(&ends, 'ε') };
                let (right, ends) = self.part(middle, depth - 1);
                (Nest::Series(vec![left, right]), ends)
            }
            4 | 5 => {
                let (mut branches, mut ends) = (Vec::new(), Vec::new());
                for _ in 0..self.rng.u32(2..4) {
                    let entry = self.after(&[first], 'ε');
                    let (branch, more) = self.part(entry, depth - 1);
                    branches.push(branch);
                    ends.extend(more);
                }
                let join = self.joined.then(|| self.after(&ends, 'ε'));
                (Nest::Parallel { fork: first, branches, join }, join.map_or(ends, |join| vec![join]))
            }
            _ => {
                let inner = self.after(&[first], 'ε');
                let (body, mut ends) = self.part(inner, depth - 1);
                self.moves.extend(ends.iter().map(|&end| (end, 'ε', inner)));
                ends.push(first);
                let exit = self.joined.then(|| self.after(&ends, 'ε'));
                (
                    Nest::Loop { entry: first, body: Box::new(body), exit },
                    exit.map_or(ends, |exit| vec![exit]),
                )
            }
        }
    }
}
