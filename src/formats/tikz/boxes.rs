//! A graph of boxes as rectangles, a node for each cell of text, and lines with round corners.

use super::writer::{TikzWriter, emphasis, length, options};
use crate::diagram::{Align, BoxLayout, Line, Piece, Point, Rect};

/// Cells are small, since Computer Modern sets `+` and `/` far wider than Times does.
const STYLES: &str = ">={Stealth[length=2mm]}, semithick, inner sep=0pt,\n    \
    cell/.style={anchor=base west, font=\\small}, shaded/.style={black!11}, marked/.style={red!80!black}";

pub fn boxes_to_tikz(layout: &BoxLayout) -> String {
    let mut writer = TikzWriter::new(layout.size);
    for index in 0..layout.boxes.len() {
        write_box(&mut writer, layout, index);
    }
    for ((edge, wire), label) in layout.graph.edges.iter().zip(&layout.wires).zip(&layout.labels) {
        let style = emphasis(edge.emphasis);
        let corners =
            (wire.points.len() > 2).then(|| format!("rounded corners={}", length(wire.radius() - 0.5)));
        line(&mut writer, &options([Some("->"), corners.as_deref(), style]), &wire.points);
        if let Some((room, align)) = wire.label {
            writer.text(label, room, align, style);
        }
        if let Some(room) = wire.target {
            writer.text(&layout.boxes[edge.to].name, room, Align::Left, style);
        }
    }
    writer.finish("arrows.meta", STYLES)
}

fn write_box(writer: &mut TikzWriter, layout: &BoxLayout, index: usize) {
    let (node, placed) = (&layout.graph.nodes[index], &layout.boxes[index]);
    let (style, corner) = (emphasis(node.emphasis), placed.bounds.min);
    for &room in &placed.shades {
        rectangle(writer, "\\fill[shaded]", room);
    }
    for &room in &placed.bars {
        rectangle(writer, "\\fill[marked]", room);
    }
    for room in [placed.bounds].into_iter().chain(placed.inner) {
        rectangle(writer, &format!("\\draw{}", options([style])), room);
    }
    if let Some(points) = placed.start_arrow {
        line(writer, "[->]", &points);
    }
    if let Some(title) = &placed.contents.title {
        let at = Point { x: placed.bounds.centre().x, y: corner.y + title.baseline };
        for (_, pieces) in &title.cells {
            cell(writer, &options([Some("anchor=base"), style]), at, pieces);
        }
    }
    for (line, row) in node.lines.iter().zip(&placed.contents.rows) {
        let own = options([Some("cell"), if line.marked { Some("marked") } else { style }]);
        for (left, pieces) in &row.cells {
            cell(writer, &own, corner + Point { x: *left, y: row.baseline }, pieces);
        }
    }
}

fn rectangle(writer: &mut TikzWriter, command: &str, room: Rect) {
    writer.commands.push(format!("{command} {} rectangle {};", writer.at(room.min), writer.at(room.max)));
}

fn line(writer: &mut TikzWriter, options: &str, points: &[Point]) {
    let points: Vec<String> = points.iter().map(|&point| writer.at(point)).collect();
    writer.commands.push(format!("\\draw{options} {};", points.join(" -- ")));
}

fn cell(writer: &mut TikzWriter, options: &str, at: Point, pieces: &[Piece]) {
    let tex = writer.encoder.lines(&[Line { pieces: pieces.to_vec(), ..Line::default() }]);
    // In these lines a star is a symbol like any other, and not Kleene's.
    let tex = tex.replace("{}^{*}", "{*}");
    writer.commands.push(format!("\\node{options} at {} {{{tex}}};", writer.at(at)));
}

#[cfg(test)]
mod tests {
    use crate::diagram::{BoxGraph, BoxLine, BoxNode, Drawing, Edge, Label, Piece};

    #[test]
    fn lines_and_edges_are_all_there_and_text_stays_text() {
        let label = |text: &str| Label(vec![Piece::Upright(text.into())]);
        let line = BoxLine { cells: vec![label("#"), label("→ 1 * %")], shaded: true, marked: true };
        let node = BoxNode { title: label("7"), lines: vec![line], ..BoxNode::default() };
        let edges =
            [(0, 1), (1, 1)].map(|(from, to)| Edge { from, to, labels: vec![label("$")], ..Edge::default() });
        let drawing = Drawing::of_boxes(BoxGraph { nodes: vec![node; 2], edges: edges.into() }).unwrap();
        let tex = super::boxes_to_tikz(drawing.boxes().unwrap());
        let cell = r"{${\rightarrow}\;1\;{*}\;\%$}";
        for part in ["{$7$}", r"{$\#$}", cell, r"{$\$$}", r"\fill[shaded]", r"\fill[marked]", r"\draw[->"] {
            assert_eq!(tex.matches(part).count(), 2, "{part} in {tex}");
        }
    }
}
