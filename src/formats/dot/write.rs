//! Writes a machine for Graphviz to lay out.

use std::collections::BTreeMap;

use super::fields::Spacing;
use super::graph::MACHINE;
use super::labels::spelled;
use super::text::{quoted, quoted_lines, record};
use crate::formats::listing::{Kind, Listing};
use crate::formats::states::State;
use crate::theory::group_by_key;
use crate::theory::regular::Machine;

/// `lines` has the text under each state's name, or is empty.
pub fn finite_to_dot(machine: &Machine, lines: &[Vec<String>]) -> String {
    let alphabet: Vec<String> = machine.alphabet().symbols().iter().map(|symbol| spelled(symbol)).collect();
    let states = machine.states().map(|state| State {
        name: machine.name(state).to_owned(),
        start: machine.is_start(state),
        accepting: machine.is_accepting(state),
        lines: lines.get(state.index()).cloned().unwrap_or_default(),
        ..State::default()
    });
    let mut edges: BTreeMap<(usize, usize), Vec<&str>> = BTreeMap::new();
    for arc in machine.moves() {
        let symbol = arc.symbol.map_or("ε", |symbol| &alphabet[symbol.index()]);
        edges.entry((arc.from.index(), arc.to.index())).or_default().push(symbol);
    }
    let edges =
        edges.into_iter().map(|(ends, symbols)| (ends, format!("label={}", quoted(&symbols.join(", ")))));
    let look = if lines.is_empty() { Look::Circles } else { Look::Boxes };
    graph(
        vec![format!("alphabet={}", quoted(&alphabet.join(", ")))],
        &states.collect::<Vec<_>>(),
        look,
        edges,
    )
}

pub fn listing_to_dot(listing: &Listing) -> String {
    let mut settings = vec![format!("{MACHINE}={}", listing.kind.name())];
    for (key, value) in &listing.settings {
        settings.push(format!("{key}={}", quoted(&Spacing::Spaced.write_word(value))));
    }
    let spacing = Spacing::of(listing);
    let groups = group_by_key(listing.entries.iter().enumerate(), |(_, entry)| (entry.from, entry.to));
    // Which of two runs is shown depends on the order of the moves. A transducer has only one run.
    let is_reordered = matches!(listing.kind, Kind::Pushdown | Kind::Turing)
        && !groups.iter().flatten().is_sorted_by_key(|(rank, _)| rank);
    let edges = groups.iter().map(|group| {
        let moves: Vec<String> =
            group.iter().map(|(_, entry)| spacing.write(listing.kind, &entry.fields)).collect();
        let mut attributes = format!("label={}", quoted_lines(&moves));
        if is_reordered {
            let ranks: Vec<String> = group.iter().map(|(rank, _)| rank.to_string()).collect();
            attributes += &format!(", order=\"{}\"", ranks.join(" "));
        }
        ((group[0].1.from, group[0].1.to), attributes)
    });
    graph(
        settings,
        &listing.states,
        if listing.kind == Kind::Moore { Look::Outputs(spacing) } else { Look::Circles },
        edges,
    )
}

/// How the states are drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Look {
    Circles,
    /// Circles, with an output under each name.
    Outputs(Spacing),
    Boxes,
}

/// `edges` come with their attributes.
fn graph(
    settings: Vec<String>,
    states: &[State],
    look: Look,
    edges: impl Iterator<Item = ((usize, usize), String)>,
) -> String {
    let id = |index: usize| {
        // A plain name is its own id. The others have a space, so they clash with none.
        let name = &states[index].name;
        if is_plain(name) { format!("\"{name}\"") } else { format!("\"state {index}\"") }
    };
    let mut lines = vec!["rankdir=LR".to_owned()];
    lines.extend(settings);
    lines.push(format!("node [shape={}]", if look == Look::Boxes { "record" } else { "circle" }));
    lines.extend(states.iter().enumerate().map(|(index, state)| id(index) + &attributes(state, look)));
    for (index, _) in states.iter().enumerate().filter(|(_, state)| state.start) {
        lines.push(format!("\"start {index}\" [shape=none, label=\"\", width=0, height=0]"));
        lines.push(format!("\"start {index}\" -> {}", id(index)));
    }
    lines.extend(edges.map(|((from, to), attributes)| format!("{} -> {} [{attributes}]", id(from), id(to))));
    format!("digraph {{\n    {};\n}}\n", lines.join(";\n    "))
}

fn attributes(state: &State, look: Look) -> String {
    let label = match look {
        Look::Circles => (!is_plain(&state.name)).then(|| quoted(&state.name)),
        Look::Outputs(spacing) => {
            let output = spacing.write(Kind::Moore, std::slice::from_ref(&state.output));
            Some(quoted_lines(&[state.name.clone(), output]))
        }
        // As a record, a name with an arrow in it would read back as an item.
        Look::Boxes if state.lines.is_empty() => Some(format!("{}, shape=box", quoted(&state.name))),
        Look::Boxes => Some(record(&state.name, &state.lines)),
    };
    // Graphviz gives a record one border, whatever it is told.
    let accepting = if look == Look::Boxes { "peripheries=2, penwidth=2.5" } else { "shape=doublecircle" };
    let label = label.map(|label| format!("label={label}"));
    let attributes: Vec<&str> =
        label.as_deref().into_iter().chain(state.accepting.then_some(accepting)).collect();
    if attributes.is_empty() { String::new() } else { format!(" [{}]", attributes.join(", ")) }
}

fn is_plain(name: &str) -> bool {
    !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_')
}
