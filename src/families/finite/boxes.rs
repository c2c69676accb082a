//! A machine whose states hold lines of text, as a DOT file's records do.

use crate::diagram::{BoxGraph, BoxLine, BoxNode, Drawing, Graph, Label, MAX_BOX_LINES, MAX_BOXES};
use crate::typeset::{Sheet, Text, describe};

/// Gives the figure's place on the sheet, or `None` if the boxes are too many to draw.
pub fn draw(sheet: &mut Sheet<'_>, caption: &Text, graph: &Graph, lines: &[Vec<String>]) -> Option<usize> {
    if graph.nodes.len() > MAX_BOXES || lines.iter().map(Vec::len).sum::<usize>() > MAX_BOX_LINES {
        return None;
    }
    let nodes = graph.nodes.iter().zip(lines).map(|(node, lines)| BoxNode {
        key: node.key.clone(),
        title: node.label.clone(),
        lines: box_lines(lines),
        start: node.start,
        accepting: node.accepting,
        emphasis: node.emphasis,
    });
    let drawing = Drawing::of_boxes(BoxGraph { nodes: nodes.collect(), edges: graph.edges.clone() })?;
    let details = describe(sheet.options, graph);
    Some(sheet.figure(caption.clone(), drawing, details))
}

/// If every line has an arrow, the arrows stand in a column.
fn box_lines(lines: &[String]) -> Vec<BoxLine> {
    let arrow = |line: &String| line.find('→').or_else(|| line.find("->"));
    let are_items = lines.iter().all(|line| arrow(line).is_some());
    let box_line = |line: &String| {
        let cells = match arrow(line).filter(|_| are_items) {
            Some(at) => vec![typeset(line[..at].trim_end()), typeset(&line[at..])],
            None => vec![typeset(line)],
        };
        BoxLine { cells, ..BoxLine::default() }
    };
    lines.iter().map(box_line).collect()
}

/// A letter that stands alone is italic.
fn typeset(text: &str) -> Label {
    let characters: Vec<char> = text.chars().collect();
    let runs = characters.chunk_by(|a, b| a.is_alphanumeric() == b.is_alphanumeric());
    let texts = runs.map(|run| match run {
        [letter] if letter.is_ascii_alphabetic() => Text::italic(letter.to_string()),
        _ => String::from_iter(run).into(),
    });
    Text::list(texts, "").into_label()
}
