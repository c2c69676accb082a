//! A machine as a figure: its graph, and its data for the page's script.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use serde_json::json;

use super::automaton::Shape;
use super::tables;
use crate::diagram::{Arrangement, Edge, Emphasis, Graph, Nest, Node};
use crate::families::machine::display::{explain_missing_diagram, node};
use crate::theory::regular::regex::thompson::Fragment;
use crate::theory::regular::{Machine, Move};
use crate::theory::{StateId, SymbolId, group_by_key};
use crate::typeset::notation;
use crate::typeset::{Sheet, Text};

/// Far past anything that can be drawn, so that no graph is built in vain.
const MAX_STATES: usize = 5_000;
const MAX_MOVES: usize = 200_000;
/// The script gets the moves of a machine with up to this many.
const MAX_RUNNABLE_MOVES: usize = 10_000;

/// What stands out in a diagram.
#[derive(Default)]
pub struct Marks {
    pub added_moves: Vec<Move>,
    pub added_states: Vec<StateId>,
    pub faded_states: Vec<StateId>,
    /// Further edges, dashed and without labels.
    pub links: Vec<(StateId, StateId)>,
}

/// Gives the figure's place on the sheet, or `None` if the machine is too large to draw.
pub fn draw(
    sheet: &mut Sheet<'_>,
    caption: Text,
    machine: &Arc<Machine>,
    shape: &Shape,
    marks: &Marks,
) -> Option<usize> {
    let place = sheet.graph(caption, graph(machine, shape, marks, sheet.epsilon())?)?;
    sheet.depict(place, machine.clone());
    // A run on a trie would ignore its links.
    if let Some(data) = runnable(machine).filter(|_| marks.links.is_empty()) {
        sheet.set_attribute(place, "data-machine", data);
    }
    Some(place)
}

/// A machine of the working, or its table if it is too large to draw.
pub fn draw_aside(sheet: &mut Sheet<'_>, caption: Text, machine: &Arc<Machine>, shape: &Shape) {
    if draw(sheet, caption.clone(), machine, shape, &Marks::default()).is_none() {
        sheet.table(caption, tables::transitions(sheet, machine));
        sheet.offer(machine.clone());
        explain_missing_diagram(sheet, (machine.state_count(), machine.moves().len()));
    }
}

fn graph(machine: &Machine, shape: &Shape, marks: &Marks, epsilon: &str) -> Option<Graph> {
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
    for (states, emphasis) in [(&marks.added_states, Emphasis::Added), (&marks.faded_states, Emphasis::Faded)]
    {
        for state in states {
            nodes[state.index()].emphasis = emphasis;
        }
    }

    let added: FxHashSet<_> = marks.added_moves.iter().map(|arc| (arc.from, arc.to)).collect();
    let edge = |moves: Vec<&Move>| {
        let Move { from, to, symbol: first } = *moves[0];
        let symbols: Vec<SymbolId> = moves.iter().filter_map(|arc| arc.symbol).collect();
        let labels = notation::symbols(machine.alphabet().names(&symbols))
            .into_iter()
            .chain(first.is_none().then(|| epsilon.into()));
        let emphasis = match nodes[from.index()].emphasis {
            _ if added.contains(&(from, to)) => Emphasis::Added,
            Emphasis::Faded => Emphasis::Faded,
            _ => Emphasis::Plain,
        };
        Edge {
            from: from.index(),
            to: to.index(),
            labels: labels.map(Text::into_label).collect(),
            emphasis,
            ..Edge::default()
        }
    };
    let mut edges: Vec<Edge> =
        group_by_key(machine.moves(), |arc| (arc.from, arc.to)).into_iter().map(edge).collect();
    edges.extend(marks.links.iter().map(|(from, to)| Edge {
        from: from.index(),
        to: to.index(),
        emphasis: Emphasis::Dashed,
        ..Edge::default()
    }));
    Some(Graph { nodes, edges, arrangement: arrangement(shape) })
}

fn arrangement(shape: &Shape) -> Arrangement {
    match shape {
        Shape::Free => Arrangement::Free,
        Shape::Nested(fragment) => Arrangement::Nested(nest(fragment)),
        Shape::Rows(cells) => Arrangement::Suggested(cells.to_vec()),
        Shape::Pinned(cells) => Arrangement::Pinned(cells.to_vec()),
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

/// The value of `data-machine`.
fn runnable(machine: &Machine) -> Option<String> {
    (machine.moves().len().max(machine.alphabet().len()) <= MAX_RUNNABLE_MOVES).then(|| {
        let moves: Vec<_> = machine
            .moves()
            .iter()
            .map(|arc| (arc.from.index(), arc.symbol.map(SymbolId::index), arc.to.index()))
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
