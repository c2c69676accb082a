//! The machine that a graph pictures.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::labels;
use super::lexer::Token;
use super::parser::{self, Edge, Graph, Node};
use crate::diagnostic::Diagnostic;
use crate::formats::Imported;
use crate::formats::draft::{Draft, Read, State};

/// What people write on a start arrow.
const START_WORDS: [&str; 7] = ["start", "init", "initial", "begin", "开始", "起始", "初始"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    State(usize),
    /// The unseen end of an arrow that marks a start or an accepting state, or else a caption.
    Dummy,
}

pub fn read(text: &str) -> Result<Imported, Diagnostic> {
    let mut graph = parser::parse(text)?;
    // Such edges only steer the layout.
    graph.edges.retain(|edge| !edge.attributes.word("style").contains("invis"));
    for edge in graph.edges.iter_mut().filter(|edge| edge.attributes.word("dir") == "back") {
        std::mem::swap(&mut edge.from, &mut edge.to);
    }
    let mut draft = Draft::default();
    for symbol in graph.alphabet.iter().flat_map(|alphabet| labels::symbols(alphabet).symbols).flatten() {
        draft.declare(&symbol)?;
    }
    let mut roles = Vec::new();
    for (node, is_dummy) in graph.nodes.iter().zip(dummies(&graph)) {
        roles.push(if is_dummy { Role::Dummy } else { Role::State(draft.add_state(state(node))?) });
    }
    let Some(first) = roles.iter().position(|&role| role != Role::Dummy) else {
        return Err(
            Diagnostic::error("the machine has no states").hint("add an edge, as in `p -> q [label=\"a\"]`")
        );
    };
    add_edges(&graph.edges, &roles, &mut draft)?;
    let offset = graph.nodes[first].id.offset;
    if !draft.states.iter().any(|state| state.start) {
        draft.states[0].start = true;
        let name = draft.states[0].name.clone();
        let hint = "mark the start with an arrow from a hidden node: `start [shape=point]; start -> q0`";
        draft.warn(offset, hint, || {
            format!("no start state is marked, so the first state, `{name}`, is taken")
        });
    }
    Ok(draft.finish())
}

fn label(edge: &Edge) -> Option<&Token> {
    ["label", "xlabel"].into_iter().filter_map(|key| edge.attributes.get(key)).find(|label| !is_blank(label))
}

/// Looks at no more than a short label, since a default's is asked about for each node or edge.
fn is_blank(label: &Token) -> bool {
    label.text.len() < 20 && label.text.trim().is_empty()
}

/// For each node, whether it is no state. A drawing may also show real states as bare text.
fn dummies(graph: &Graph) -> Vec<bool> {
    let is_unseen = |node: &Node| {
        node.attributes.word("style").contains("invis")
            || node.attributes.word("shape") == "point"
            || (is_blank(&node.id) && node.attributes.get("label").is_none_or(is_blank))
    };
    let is_rimless = |node: &Node| {
        ["none", "plaintext", "plain"].contains(&node.attributes.word("shape").as_str())
            || node.attributes.word("peripheries") == "0"
    };
    let (mut entered, mut left, mut reads) =
        (vec![false; graph.nodes.len()], vec![false; graph.nodes.len()], vec![false; graph.nodes.len()]);
    for edge in &graph.edges {
        let has_symbol =
            label(edge).is_some() && !START_WORDS.contains(&edge.attributes.word("label").as_str());
        (left[edge.from], entered[edge.to]) = (true, true);
        reads[edge.from] |= has_symbol;
        reads[edge.to] |= has_symbol;
    }
    let dummies = graph.nodes.iter().enumerate().map(|(index, node)| {
        let is_unseen =
            is_unseen(node) || (is_rimless(node) && node.attributes.get("label").is_some_and(is_blank));
        let is_marker = match (entered[index], left[index]) {
            (false, _) => is_unseen || !reads[index],
            (true, false) => is_unseen && !reads[index],
            (true, true) => false,
        };
        is_marker && (is_unseen || is_rimless(node))
    });
    dummies.collect()
}

fn state(node: &Node) -> State {
    let label = node.attributes.get("label").map(|label| labels::lines(label, &node.id.text));
    let lines = label.filter(|lines| !lines.is_empty()).unwrap_or_else(|| labels::lines(&node.id, ""));
    let name = if lines.is_empty() { "q".to_owned() } else { lines.join(" ") };
    let accepting = match node.attributes.word("peripheries").parse::<u32>() {
        Ok(rings) => rings >= 2,
        Err(_) => node.attributes.word("shape").starts_with("double"),
    };
    State { name, start: false, accepting }
}

fn add_edges(edges: &[Edge], roles: &[Role], draft: &mut Draft) -> Result<(), Diagnostic> {
    // By the label's place, since many edges can share one.
    let mut known: FxHashMap<Option<usize>, Vec<Read>> = FxHashMap::default();
    for edge in edges {
        match (roles[edge.from], roles[edge.to]) {
            (Role::Dummy, Role::Dummy) => {}
            (Role::Dummy, Role::State(start)) => draft.states[start].start = true,
            (Role::State(last), Role::Dummy) => draft.states[last].accepting = true,
            (Role::State(from), Role::State(to)) => {
                let reads = match known.entry(label(edge).map(|label| label.offset)) {
                    Entry::Occupied(entry) => entry.into_mut(),
                    Entry::Vacant(entry) => entry.insert(reads(edge, draft)?),
                };
                let is_two_way = edge.attributes.word("dir") == "both";
                for &read in &*reads {
                    draft.add_move(from, read, to)?;
                    if is_two_way {
                        draft.add_move(to, read, from)?;
                    }
                }
            }
        }
    }
    Ok(())
}

fn reads(edge: &Edge, draft: &mut Draft) -> Result<Vec<Read>, Diagnostic> {
    let listed = label(edge).map(labels::symbols).unwrap_or_default();
    if listed.symbols.is_empty() {
        let hint =
            "write `[label=\"ε\"]` on it, or if it is the start arrow, give its first node `shape=point`";
        draft.warn(edge.offset, hint, || "an edge with no label is read as an ε-move".to_owned());
        return Ok(vec![None]);
    }
    if let Some(part) = listed.guessed_list {
        let hint = "put commas between symbols, or `\\\"` around one that holds a space or a bar";
        draft.warn(edge.offset, hint, || format!("`{part}` is read as a list of symbols"));
    }
    if let Some(part) = listed.guessed_symbol {
        let hint = "put commas between symbols, or `\\\"` around this one if it is meant";
        draft.warn(edge.offset, hint, || format!("`{part}` is read as one symbol"));
    }
    listed.symbols.iter().map(|symbol| symbol.as_ref().map_or(Ok(None), |name| draft.symbol(name))).collect()
}
