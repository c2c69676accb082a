//! The states that a graph's nodes picture, and which of them start and accept.

use super::graph::{Edge, Graph, Node};
use super::lexer::{Token, TokenKind};
use super::text;
use crate::diagnostic::Diagnostic;
use crate::formats::limits::check_name_bytes;
use crate::formats::states::{START_WORDS, State, States};
use crate::formats::warnings::{Warnings, cited};

pub struct Pictured<'a> {
    /// At least one, with a start among them.
    pub states: States,
    /// The node of each state.
    pub nodes: Vec<&'a Node>,
    /// The edges between two states, with the positions of those.
    pub edges: Vec<(usize, &'a Edge, usize)>,
}

pub fn pictured<'a>(graph: &'a Graph, warnings: &mut Warnings) -> Result<Pictured<'a>, Diagnostic> {
    let mut found = Pictured { states: States::default(), nodes: Vec::new(), edges: Vec::new() };
    let (mut positions, mut label_bytes) = (Vec::new(), 0);
    for (node, is_dummy) in graph.nodes.iter().zip(dummies(graph)) {
        if is_dummy {
            positions.push(None);
            continue;
        }
        // A default label is read again for each node.
        label_bytes += node.attributes.get("label").map_or(0, |label| label.text.len());
        check_name_bytes(label_bytes)?;
        positions.push(Some(found.states.add(state(node))?));
        found.nodes.push(node);
    }
    if found.states.is_empty() {
        return Err(
            Diagnostic::error("the machine has no states").hint("add an edge, as in `p -> q [label=\"a\"]`")
        );
    }
    for edge in &graph.edges {
        match (positions[edge.from], positions[edge.to]) {
            (None, None) => {}
            (None, Some(start)) => found.states[start].start = true,
            (Some(last), None) => found.states[last].accepting = true,
            (Some(from), Some(to)) => found.edges.push((from, edge, to)),
        }
    }
    if !found.states.iter().any(|state| state.start) {
        let (start, reason) = found.likely_start();
        found.states[start].start = true;
        let hint = "mark the start with an arrow from a hidden node: `start [shape=point]; start -> q0`";
        warnings.add(found.nodes[start].id.offset, hint, || {
            format!("no start state is marked, so {reason}, {}, is taken", cited(&found.states[start].name))
        });
    }
    Ok(found)
}

impl Pictured<'_> {
    fn likely_start(&self) -> (usize, &'static str) {
        let only = |test: &dyn Fn(usize) -> bool| {
            let mut passing = (0..self.states.len()).filter(|&state| test(state));
            passing.next().filter(|_| passing.next().is_none())
        };
        let texts = |state: usize| {
            let node = self.nodes[state];
            [
                self.states[state].name.to_lowercase(),
                node.attributes.word("xlabel"),
                node.id.text.to_lowercase(),
            ]
        };
        let is_called = |state| texts(state).iter().any(|text| START_WORDS.contains(&text.as_str()));
        let is_noted = |state| {
            let has_word =
                |text: &String| text.split(|c: char| !c.is_alphanumeric()).any(|word| word == "start");
            texts(state).iter().any(has_word)
        };
        let (mut entered, mut left) = (vec![false; self.states.len()], vec![false; self.states.len()]);
        for &(from, edge, to) in self.edges.iter().filter(|(from, _, to)| from != to) {
            (left[from], entered[to]) = (true, true);
            entered[from] |= edge.attributes.word("dir") == "both";
        }
        if let Some(state) = only(&is_called).or_else(|| only(&is_noted)) {
            (state, "the one labelled so")
        } else if let Some(state) = only(&|state| left[state] && !entered[state]) {
            (state, "the one that no other leads to")
        } else {
            (0, "the first state")
        }
    }
}

/// For each node, whether it is no state. A drawing may also show real states as bare text.
fn dummies(graph: &Graph) -> Vec<bool> {
    let is_unseen = |node: &Node| {
        node.attributes.word("style").contains("invis")
            || node.attributes.word("shape") == "point"
            || (node.id.is_blank() && node.attributes.get("label").is_none_or(Token::is_blank))
    };
    let is_rimless = |node: &Node| {
        ["none", "plaintext", "plain"].contains(&node.attributes.word("shape").as_str())
            || node.attributes.word("peripheries") == "0"
    };
    let (mut entered, mut left, mut reads) =
        (vec![false; graph.nodes.len()], vec![false; graph.nodes.len()], vec![false; graph.nodes.len()]);
    for edge in &graph.edges {
        let has_symbol =
            edge.label().is_some() && !START_WORDS.contains(&edge.attributes.word("label").as_str());
        (left[edge.from], entered[edge.to]) = (true, true);
        reads[edge.from] |= has_symbol;
        reads[edge.to] |= has_symbol;
    }
    let dummies = graph.nodes.iter().enumerate().map(|(index, node)| {
        let is_unseen = is_unseen(node)
            || (is_rimless(node) && node.attributes.get("label").is_some_and(Token::is_blank));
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
    let (name, lines) = name_and_lines(node);
    // dot2tex hands a node's style to TikZ, which knows `initial` and `accepting`.
    let style = node.attributes.word("style");
    let accepting = match node.attributes.word("peripheries").parse::<u32>() {
        Ok(rings) => rings >= 2,
        Err(_) => node.attributes.word("shape").starts_with("double") || style.contains("accepting"),
    };
    State { name, start: style.contains("initial"), accepting, lines, ..State::default() }
}

/// A record, a table or a label with lines flush left is a box. Its first line is its name, unless
/// that is an item like the rest.
fn name_and_lines(node: &Node) -> (String, Vec<String>) {
    let own_name = || {
        let lines = text::lines(&node.id, "");
        if lines.is_empty() { "q".to_owned() } else { lines.join(" ") }
    };
    let label = node.attributes.get("label");
    let (shown, id) = label.map_or((&node.id, ""), |label| (label, node.id.text.as_str()));
    let is_html = shown.kind == TokenKind::Html;
    let is_record = !is_html && node.attributes.word("shape").ends_with("record");
    let fields = if is_record { text::fields(shown, id) } else { vec![text::lines(shown, id)] };
    let has_title_field = fields.len() > 1 && fields[0].len() == 1;
    let mut lines = fields.concat();
    let is_item = |line: &String| ["→", "->", "::="].iter().any(|arrow| line.contains(arrow));
    let is_flush_left = || shown.text.replace("\\\\", "").replace("\\lambda", "").contains("\\l");
    let is_box =
        is_record || if is_html { shown.text.to_lowercase().contains("<table") } else { is_flush_left() };
    match lines.first() {
        None => (own_name(), lines),
        Some(first) if is_box && label.is_some() && !has_title_field && is_item(first) => (own_name(), lines),
        Some(_) if is_box => (lines.remove(0), lines),
        Some(_) => (lines.join(" "), Vec::new()),
    }
}
