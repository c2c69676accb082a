//! A tree for Graphviz to lay out, with its children kept in order.

use crate::diagram::{Emphasis, MeasuredText, Piece, TreeLayout};

const DIGITS: &str = "0123456789";
const LOWERED_DIGITS: &str = "₀₁₂₃₄₅₆₇₈₉";
const RAISED_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

pub fn tree_to_dot(tree: &TreeLayout) -> String {
    let mut lines = vec![
        "ordering=out".to_owned(),
        "node [shape=plaintext, width=0, height=0, margin=0.05]".to_owned(),
        "edge [dir=none]".to_owned(),
    ];
    for (index, node) in tree.nodes.iter().enumerate() {
        let mut attributes = vec![format!("label={}", label([&node.name]))];
        if node.rings > 0 {
            let shape = if tree.is_bare { "box" } else { "oval" };
            attributes.push(format!("shape={shape}, peripheries={}", node.rings));
        }
        if !node.notes.is_empty() {
            attributes.push(format!("xlabel={}", label(node.notes.iter().map(|note| &note.text))));
        }
        attributes.extend(emphasis(node.emphasis).map(str::to_owned));
        lines.push(format!("n{index} [{}]", attributes.join(", ")));
    }
    for (index, node) in tree.nodes.iter().enumerate() {
        let Some(parent) = node.parent else { continue };
        let text = node.branch_label.as_ref().map(|note| format!("label={}", label([&note.text])));
        let attributes: Vec<&str> = text.as_deref().into_iter().chain(emphasis(node.emphasis)).collect();
        let list =
            if attributes.is_empty() { String::new() } else { format!(" [{}]", attributes.join(", ")) };
        lines.push(format!("n{parent} -> n{index}{list}"));
    }
    format!("digraph {{\n    {};\n}}\n", lines.join(";\n    "))
}

/// All the lines of the texts, as one quoted string.
fn label<'a>(texts: impl IntoIterator<Item = &'a MeasuredText>) -> String {
    let lines = texts.into_iter().flat_map(|text| &text.lines).map(|line| {
        let text: String = line.pieces.iter().map(plain).collect();
        text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace(char::is_control, " ")
    });
    format!("\"{}\"", lines.collect::<Vec<_>>().join("\\n"))
}

fn plain(piece: &Piece) -> String {
    let script = |text: &str, digits: &str, sign: char| {
        let moved: Option<String> = text.chars().map(|c| digits.chars().nth(DIGITS.find(c)?)).collect();
        moved.unwrap_or_else(|| {
            if text.chars().count() == 1 { format!("{sign}{text}") } else { format!("{sign}{{{text}}}") }
        })
    };
    match piece {
        Piece::Upright(text) | Piece::Italic(text) | Piece::Bold(text) => text.clone(),
        Piece::Subscript(text) => script(text, LOWERED_DIGITS, '_'),
        Piece::Superscript(text) if text == "*" => text.clone(),
        Piece::Superscript(text) => script(text, RAISED_DIGITS, '^'),
        Piece::Column(entries) => format!("[{}]", entries.join(" ")),
    }
}

fn emphasis(emphasis: Emphasis) -> Option<&'static str> {
    match emphasis {
        Emphasis::Plain => None,
        Emphasis::Added => Some("color=royalblue, fontcolor=royalblue, penwidth=2"),
        Emphasis::Faded => Some("color=gray60, fontcolor=gray60"),
        Emphasis::Dashed => Some("style=dashed"),
    }
}
