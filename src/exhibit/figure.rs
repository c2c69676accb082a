//! A machine as a graph to draw, as words for a screen reader and as data for the page's script.

use serde_json::json;

use super::board::{Board, say};
use super::notation;
use super::text::Text;
use crate::diagram::{Arrangement, Cell, Edge, Emphasis, Graph, Nest, Node};
use crate::script::step::{Place, Shape};
use crate::theory::group_by_key;
use crate::theory::regular::regex::thompson::Fragment;
use crate::theory::regular::{Machine, Move};
use crate::theory::{StateId, SymbolId};

/// Far past anything that can be drawn, so that no graph is built in vain.
const MAX_STATES: usize = 5_000;
const MAX_MOVES: usize = 200_000;
/// The script gets the moves of a machine with up to this many.
const MAX_RUNNABLE_MOVES: usize = 10_000;
/// A screen reader is told the moves of a graph with up to this many edges.
const MAX_DESCRIBED_EDGES: usize = 40;

/// What stands out in a diagram.
#[derive(Default)]
pub struct Marks {
    pub added_moves: Vec<Move>,
    pub added_states: Vec<StateId>,
    pub faded_states: Vec<StateId>,
    /// Further edges, dashed and without labels.
    pub links: Vec<(StateId, StateId)>,
}

pub fn node(name: &str) -> Node {
    Node { key: name.to_owned(), label: notation::tight_name(name).into_label(), ..Node::default() }
}

pub fn graph(machine: &Machine, shape: &Shape, marks: &Marks, epsilon: &str) -> Option<Graph> {
    if machine.state_count() > MAX_STATES || machine.moves().len() > MAX_MOVES {
        return None;
    }
    let mut nodes: Vec<Node> = machine
        .states()
        .map(|state| Node {
            start: machine.is_start(state),
            accepting: machine.is_accepting(state),
            ..node(machine.name(state))
        })
        .collect();
    marks.added_states.iter().for_each(|state| nodes[state.index()].emphasis = Emphasis::Added);
    marks.faded_states.iter().for_each(|state| nodes[state.index()].emphasis = Emphasis::Faded);

    let added: rustc_hash::FxHashSet<_> = marks.added_moves.iter().map(|step| (step.from, step.to)).collect();
    let edge = |moves: Vec<&Move>| {
        let Move { from, to, symbol: first } = *moves[0];
        let symbols: Vec<SymbolId> = moves.iter().filter_map(|step| step.symbol).collect();
        let labels = notation::symbols(machine.alphabet(), &symbols)
            .into_iter()
            .chain(first.is_none().then(|| epsilon.into()));
        let emphasis = match nodes[from.index()].emphasis {
            _ if added.contains(&(from, to)) => Emphasis::Added,
            Emphasis::Faded => Emphasis::Faded,
            _ => Emphasis::Plain,
        };
        Edge { from: from.index(), to: to.index(), labels: labels.map(Text::into_label).collect(), emphasis }
    };
    let mut edges: Vec<Edge> =
        group_by_key(machine.moves(), |step| (step.from, step.to)).into_iter().map(edge).collect();
    edges.extend(marks.links.iter().map(|(from, to)| Edge {
        from: from.index(),
        to: to.index(),
        labels: Vec::new(),
        emphasis: Emphasis::Dashed,
    }));
    Some(Graph { nodes, edges, arrangement: arrangement(shape) })
}

fn arrangement(shape: &Shape) -> Arrangement {
    let cells = |places: &[Place]| places.iter().map(|&Place { row, column }| Cell { row, column }).collect();
    match shape {
        Shape::Free => Arrangement::Free,
        Shape::Nested(fragment) => Arrangement::Nested(nest(fragment)),
        Shape::Rows(places) => Arrangement::Suggested(cells(places)),
        Shape::Pinned(places) => Arrangement::Pinned(cells(places)),
    }
}

fn nest(fragment: &Fragment) -> Nest {
    match fragment {
        Fragment::State(state) => Nest::Node(state.index()),
        Fragment::Sequence(parts) => Nest::Series(parts.iter().map(nest).collect()),
        Fragment::Choice { fork, branches, join } => Nest::Parallel {
            fork: fork.index(),
            branches: branches.iter().map(nest).collect(),
            join: join.map(StateId::index),
        },
        Fragment::Repeat { entry, body, exit } => {
            Nest::Loop { entry: entry.index(), body: Box::new(nest(body)), exit: exit.map(StateId::index) }
        }
    }
}

pub fn describe(board: &Board<'_>, graph: &Graph) -> String {
    let names = |test: fn(&Node) -> bool| {
        let names: Vec<&str> =
            graph.nodes.iter().filter(|node| test(node)).map(|node| node.key.as_str()).collect();
        if names.is_empty() { board.words("none", "无").to_owned() } else { names.join(", ") }
    };
    let (starts, accepting) = (names(|node| node.start), names(|node| node.accepting));
    let mut details = say!(
        board,
        "States: {0}. Start: {1}. Accepting: {2}.",
        "状态数：{0}。开始状态：{1}。接受状态：{2}。",
        graph.nodes.len(),
        starts,
        accepting
    )
    .plain();
    if graph.edges.len() <= MAX_DESCRIBED_EDGES {
        for edge in &graph.edges {
            let labels: Vec<String> = edge.labels.iter().map(|label| Text::from(label).plain()).collect();
            let (from, to) = (&graph.nodes[edge.from].key, &graph.nodes[edge.to].key);
            details.extend([
                " ",
                from,
                " → ",
                to,
                if labels.is_empty() { "" } else { ": " },
                &labels.join(", "),
                ";",
            ]);
        }
    }
    details
}

/// The value of `data-machine`.
pub fn runnable(machine: &Machine) -> Option<String> {
    (machine.moves().len().max(machine.alphabet().len()) <= MAX_RUNNABLE_MOVES).then(|| {
        let moves: Vec<_> = machine
            .moves()
            .iter()
            .map(|step| (step.from.index(), step.symbol.map(SymbolId::index), step.to.index()))
            .collect();
        let data = json!({
            "states": machine.names(),
            "alphabet": machine.alphabet().symbols(),
            "start": machine.starts().iter().map(|state| state.index()).collect::<Vec<_>>(),
            "accept": machine.accepting_states().map(StateId::index).collect::<Vec<_>>(),
            "moves": moves,
        });
        data.to_string()
    })
}
