//! Writes a machine for Graphviz to lay out.

use std::collections::BTreeMap;

use super::labels::spelled;
use crate::theory::StateId;
use crate::theory::regular::Machine;

pub fn to_dot(machine: &Machine) -> String {
    let alphabet: Vec<String> = machine.alphabet().symbols().iter().map(|symbol| spelled(symbol)).collect();
    let mut lines = vec![
        "rankdir=LR".to_owned(),
        format!("alphabet={}", string(&alphabet.join(", "))),
        "node [shape=circle]".to_owned(),
    ];
    for state in machine.states() {
        let label =
            (!is_plain(machine.name(state))).then(|| format!("label={}", string(machine.name(state))));
        let shape = machine.is_accepting(state).then(|| "shape=doublecircle".to_owned());
        let attributes: Vec<String> = label.into_iter().chain(shape).collect();
        let list =
            if attributes.is_empty() { String::new() } else { format!(" [{}]", attributes.join(", ")) };
        lines.push(id(machine, state) + &list);
    }
    for &start in machine.starts() {
        let dummy = format!("\"start {}\"", start.index());
        lines.push(format!("{dummy} [shape=none, label=\"\", width=0, height=0]"));
        lines.push(format!("{dummy} -> {}", id(machine, start)));
    }
    let mut edges: BTreeMap<(StateId, StateId), Vec<&str>> = BTreeMap::new();
    for step in machine.moves() {
        let symbol = step.symbol.map_or("ε", |symbol| &alphabet[symbol.index()]);
        edges.entry((step.from, step.to)).or_default().push(symbol);
    }
    for ((from, to), symbols) in edges {
        lines.push(format!(
            "{} -> {} [label={}]",
            id(machine, from),
            id(machine, to),
            string(&symbols.join(", "))
        ));
    }
    format!("digraph {{\n    {};\n}}\n", lines.join(";\n    "))
}

fn is_plain(name: &str) -> bool {
    !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// A plain name is its own id. The others have a space, so they clash with none.
fn id(machine: &Machine, state: StateId) -> String {
    let name = machine.name(state);
    if is_plain(name) { format!("\"{name}\"") } else { format!("\"state {}\"", state.index()) }
}

/// Graphviz reads backslashes and character references in a label, and a reader trims its ends.
fn string(text: &str) -> String {
    let pieces = text.char_indices().map(|(at, c)| match c {
        '"' | '\\' => format!("\\{c}"),
        '&' => "&amp;".to_owned(),
        _ if c.is_ascii_control() || (c.is_whitespace() && (at == 0 || at + c.len_utf8() == text.len())) => {
            format!("&#{};", u32::from(c))
        }
        _ => c.to_string(),
    });
    format!("\"{}\"", pieces.collect::<String>())
}
