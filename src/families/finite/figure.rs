//! A machine as a figure: its graph, and its data for the page's script.

use rustc_hash::FxHashSet;
use serde_json::json;

use super::automaton::{Automaton, Generalised, Shape};
use super::expression::Printer;
use super::{boxes, tables};
use crate::diagram::{Arrangement, Edge, Emphasis, Frame, Graph, Label, Nest, Node};
use crate::families::machine::display::{explain_missing_diagram, node};
use crate::options::Options;
use crate::spelling::column_entries;
use crate::theory::regular::regex::thompson::Fragment;
use crate::theory::regular::{Machine, Move};
use crate::theory::{StateId, SymbolId, group_by_key};
use crate::typeset::{Sheet, Text, notation};

/// Far past anything that can be drawn, so that no graph is built in vain.
const MAX_STATES: usize = 5_000;
const MAX_MOVES: usize = 200_000;
/// The script gets the moves of a machine with up to this many.
const MAX_RUNNABLE_MOVES: usize = 10_000;
/// An edge on every symbol is labelled `Σ` if it would list more than this many, or any columns.
const MAX_SPELLED_SYMBOLS: usize = 4;

/// What stands out in a diagram.
#[derive(Default)]
pub struct Marks {
    pub added_moves: Vec<Move>,
    pub added_states: Vec<StateId>,
    pub faded_states: Vec<StateId>,
    /// Further edges, dashed and without labels.
    pub links: Vec<(StateId, StateId)>,
}

impl Marks {
    pub fn fading_unreachable(machine: &Machine) -> Self {
        let reachable = machine.reachable();
        Self {
            faded_states: machine.states().filter(|state| !reachable[state.index()]).collect(),
            ..Self::default()
        }
    }
}

/// Gives the figure's place on the sheet, or `None` if the machine is too large to draw.
pub fn draw(sheet: &mut Sheet<'_>, caption: Text, automaton: &Automaton, marks: &Marks) -> Option<usize> {
    let machine = &automaton.machine;
    if machine.state_count() > MAX_STATES || machine.moves().len() > MAX_MOVES {
        return None;
    }
    let graph = graph(automaton, marks, sheet.options);
    let boxed = if let Shape::Boxed(lines) = &automaton.shape {
        boxes::draw(sheet, &caption, &graph, lines)
    } else {
        None
    };
    let place = boxed.or_else(|| sheet.graph(caption, graph))?;
    if automaton.generalised.is_some() {
        sheet.offer(machine.clone());
        return Some(place);
    }
    sheet.depict(place, machine.clone());
    // A run on a trie would ignore its links.
    if let Some(data) = runnable(machine).filter(|_| marks.links.is_empty()) {
        sheet.set_attribute(place, "data-machine", data);
    }
    Some(place)
}

/// A machine of the working, or its table if it is too large to draw.
pub fn draw_aside(sheet: &mut Sheet<'_>, caption: Text, automaton: &Automaton) -> Option<usize> {
    let (machine, place) = (&automaton.machine, draw(sheet, caption.clone(), automaton, &Marks::default()));
    if place.is_none() {
        sheet.table(caption, tables::transitions(sheet, machine));
        sheet.offer(machine.clone());
        explain_missing_diagram(sheet, (machine.state_count(), machine.moves().len()));
    }
    place
}

fn graph(automaton: &Automaton, marks: &Marks, options: &Options) -> Graph {
    let machine = &automaton.machine;
    let state_node = |state: StateId| {
        let token = machine.token(state).map(|token| Text::bold(&machine.tokens()[token.index()].name));
        let note = token.unwrap_or_default().into_label();
        Node {
            start: machine.is_start(state),
            accepting: machine.is_accepting(state),
            note,
            ..node(machine.name(state))
        }
    };
    let mut nodes: Vec<Node> = machine.states().take(automaton.drawn_state_count()).map(state_node).collect();
    for (states, emphasis) in [(&marks.added_states, Emphasis::Added), (&marks.faded_states, Emphasis::Faded)]
    {
        for state in states {
            nodes[state.index()].emphasis = emphasis;
        }
    }

    let added: FxHashSet<_> = marks.added_moves.iter().map(|arc| (arc.from, arc.to)).collect();
    let edge = |(from, to, labels): (StateId, StateId, Vec<Label>)| {
        let emphasis = match nodes[from.index()].emphasis {
            _ if added.contains(&(from, to)) => Emphasis::Added,
            Emphasis::Faded => Emphasis::Faded,
            _ => Emphasis::Plain,
        };
        Edge { from: from.index(), to: to.index(), labels, emphasis, ..Edge::default() }
    };
    let mut edges: Vec<Edge> = match &automaton.generalised {
        Some(gnfa) => expression_edges(gnfa, options).into_iter().map(edge).collect(),
        None => {
            let bundles = group_by_key(machine.moves(), |arc| (arc.from, arc.to));
            bundles
                .into_iter()
                .map(|moves| edge((moves[0].from, moves[0].to, labels(automaton, &moves, options))))
                .collect()
        }
    };
    edges.extend(marks.links.iter().map(|(from, to)| Edge {
        from: from.index(),
        to: to.index(),
        emphasis: Emphasis::Dashed,
        ..Edge::default()
    }));
    Graph { nodes, edges, arrangement: arrangement(&automaton.shape, options) }
}

/// The moves join one pair of states, and an ε-move is first.
fn labels(automaton: &Automaton, moves: &[&Move], options: &Options) -> Vec<Label> {
    let alphabet = automaton.machine.alphabet();
    let symbols: Vec<SymbolId> = moves.iter().filter_map(|arc| arc.symbol).collect();
    let typed = automaton.typed_labels.get(&(moves[0].from, moves[0].to));
    let mut labels = match typed {
        Some(typed) => {
            let named: FxHashSet<&str> = typed.symbols.iter().map(String::as_str).collect();
            let mut labels =
                notation::symbols(alphabet.names(&symbols).filter(|symbol| named.contains(symbol)));
            labels.extend(typed.names.iter().map(Text::from));
            labels
        }
        None => notation::symbols(alphabet.names(&symbols)),
    };
    let is_tall = labels.len() > 2 && alphabet.names(&symbols).any(|symbol| column_entries(symbol).is_some());
    if typed.is_none() && symbols.len() == alphabet.len() && (labels.len() > MAX_SPELLED_SYMBOLS || is_tall) {
        labels = vec!["Σ".into()];
    }
    if moves[0].symbol.is_none() {
        let is_slash = typed.is_some_and(|typed| typed.is_slash);
        labels.push(Text::from(options.epsilon()).and(if is_slash { " (/)" } else { "" }));
    }
    labels.into_iter().map(Text::into_label).collect()
}

fn expression_edges(gnfa: &Generalised, options: &Options) -> Vec<(StateId, StateId, Vec<Label>)> {
    let printer = Printer::new(options);
    let bundles = group_by_key(&gnfa.edges, |edge| (edge.from, edge.to)).into_iter();
    bundles
        .map(|edges| {
            (
                edges[0].from,
                edges[0].to,
                edges.iter().map(|edge| printer.written(&edge.written).into_label()).collect(),
            )
        })
        .collect()
}

fn arrangement(shape: &Shape, options: &Options) -> Arrangement {
    match shape {
        Shape::Free | Shape::Boxed(_) => Arrangement::Free,
        Shape::Nested(fragment) => Arrangement::Nested(nest(fragment)),
        Shape::Rows(cells) => Arrangement::Suggested(cells.to_vec()),
        Shape::Pinned(cells) => Arrangement::Pinned(cells.to_vec()),
        Shape::Framed(operands, direction) => {
            let frames = operands.iter().map(|(operand, states)| Frame {
                graph: graph(operand, &Marks::default(), options),
                nodes: states.clone().collect(),
                title: operand.name.as_deref().map(notation::tight_name).unwrap_or_default().into_label(),
            });
            Arrangement::Framed { frames: frames.collect(), direction: *direction }
        }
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
pub fn runnable(machine: &Machine) -> Option<String> {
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
