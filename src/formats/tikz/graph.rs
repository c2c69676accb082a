//! A state diagram for TikZ's `automata` library.

use super::writer::{TikzWriter, emphasis, length};
use crate::diagram::{Align, Edge, Label, Layout, Node, Piece, PlacedEdge, PlacedNode, Point};

/// Taller than this, in pixels, a label or a state's box holds more than one line.
const ONE_LINE: f32 = 24.0;
const ONE_LINE_BOX: f32 = 40.0;
const COLUMN_ROW: f32 = 16.0;

pub fn to_tikz(layout: &Layout) -> String {
    let mut writer = TikzWriter::new(layout.size);
    for frame in layout.frames.iter().rev() {
        let (from, to) = (writer.at(frame.room.min), writer.at(frame.room.max));
        writer.commands.push(format!("\\fill[opacity=0.05, rounded corners=2mm] {from} rectangle {to};"));
        if !frame.title.is_empty() {
            writer.text(&frame.title, frame.title_room, Align::Left, None);
        }
    }
    for (index, (node, placed)) in layout.graph.nodes.iter().zip(&layout.nodes).enumerate() {
        writer.state(index, node, placed);
    }
    for (edge, placed) in layout.graph.edges.iter().zip(&layout.edges) {
        writer.edge(edge, placed, &layout.nodes);
    }
    let diameter = layout.nodes.first().map_or(0.0, |node| 2.0 * node.outline.radius);
    let styles = format!(
        ">={{Stealth[length=2mm]}}, semithick, inner sep=0pt, initial text={{}},\n    \
         every state/.style={{minimum size={}, inner sep=0pt}},\n    \
         accepting/.style={{double, double distance=1.2pt, outer sep=1.2pt}}",
        length(diameter)
    );
    writer.finish("automata, arrows.meta", &styles)
}

impl TikzWriter {
    fn state(&mut self, index: usize, node: &Node, placed: &PlacedNode) {
        let mut options = vec!["state".to_owned()];
        options.extend(placed.start_arrow.map(|[tail, tip]| initial(tail - tip).to_owned()));
        options.extend(node.accepting.then(|| "accepting".to_owned()));
        options.extend(emphasis(node.emphasis).map(str::to_owned));
        let (outline, size) = (placed.outline, placed.outline.half * 2.0);
        let wraps = !outline.is_circle() && size.y > ONE_LINE_BOX;
        if !outline.is_circle() {
            let (corner, width, height) = (length(outline.radius - 1.0), length(size.x), length(size.y));
            options.push(format!(
                "rectangle, rounded corners={corner}, minimum width={width}, minimum height={height}"
            ));
            options.extend(wraps.then(|| wrapped(size.x - 12.0)));
        }
        let mut name = self.encoder.labels(std::slice::from_ref(&node.label), wraps);
        let second = self.encoder.labels(std::slice::from_ref(&node.second_line), wraps);
        if !second.is_empty() && outline.is_circle() {
            options.push("circle split, inner sep=1.5pt".to_owned());
            name += &format!(" \\nodepart{{lower}} \\small {second}");
        } else if !second.is_empty() {
            options.extend((!wraps).then(|| "align=center".to_owned()));
            name += &format!(" \\\\ \\small {second}");
        }
        self.commands.push(format!(
            "\\node[{}] (s{index}) at {} {{{name}}};",
            options.join(", "),
            self.at(outline.centre)
        ));
        if let Some(note) = &placed.note {
            self.text(&note.text, note.room, note.align, emphasis(node.emphasis));
        }
    }

    fn edge(&mut self, edge: &Edge, placed: &PlacedEdge, nodes: &[PlacedNode]) {
        let style = emphasis(edge.emphasis).map(|style| format!(", {style}")).unwrap_or_default();
        let size = placed.label.map_or(Point::default(), |room| room.max - room.min);
        let wraps = size.y > one_line(&edge.labels) && !edge.stacked;
        let label = self.encoder.labels(&edge.labels, wraps);
        let is_round = |node: usize| nodes[node].outline.is_circle();
        let is_plain_loop = edge.from == edge.to && is_round(edge.from) && !wraps && !edge.stacked;
        if let Some(side) = side(placed, nodes[edge.from].outline.centre).filter(|_| is_plain_loop) {
            let node = format!("node[inner sep=2pt, black] {{{label}}}");
            return self
                .commands
                .push(format!("\\path[->{style}] (s{}) edge[loop {side}] {node} ();", edge.from));
        }
        // A named end follows its state when that is moved, but TikZ would aim it at a box's square corner.
        let end_at =
            |node: usize, point: Point| if is_round(node) { format!("(s{node})") } else { self.at(point) };
        let mut path = format!("\\draw[->{style}] ");
        for (index, segment) in placed.segments.iter().enumerate() {
            let [start, first, second, end] = segment.0;
            let start = if index == 0 { end_at(edge.from, start) } else { String::new() };
            let end = if index + 1 == placed.segments.len() { end_at(edge.to, end) } else { self.at(end) };
            path += &if segment.is_straight() {
                format!("{start} -- {end}")
            } else {
                format!("{start} .. controls {} and {} .. {end}", self.at(first), self.at(second))
            };
        }
        self.commands.push(path + ";");
        if let Some(room) = placed.label.filter(|_| edge.stacked) {
            self.text(&placed.text, room, placed.align, None);
        } else if let Some(room) = placed.label {
            let options = if wraps { format!("[{}]", wrapped(size.x + 8.0)) } else { String::new() };
            self.commands.push(format!("\\node{options} at {} {{{label}}};", self.at(room.centre())));
        }
    }
}

/// The most that one line of these labels can measure.
fn one_line(labels: &[Label]) -> f32 {
    let rows = |piece: &Piece| if let Piece::Column(entries) = piece { entries.len() } else { 1 };
    let most_rows = labels.iter().flat_map(|label| &label.0).map(rows).max().unwrap_or(1);
    ONE_LINE + COLUMN_ROW * most_rows.saturating_sub(1) as f32
}

/// The library's word for the side of a state that a loop is on, unless it is at a corner.
fn side(edge: &PlacedEdge, centre: Point) -> Option<&'static str> {
    let Point { x, y } = (edge.segments.first()?.0[0] + edge.segments.last()?.0[3]) * 0.5 - centre;
    let sides = [(-x, y, "left"), (x, y, "right"), (-y, x, "above"), (y, x, "below")];
    sides.into_iter().find(|&(along, across, _)| along > 10.0 * across.abs()).map(|(.., side)| side)
}

fn wrapped(width: f32) -> String {
    format!("text width={}, align=flush center", length(width))
}

/// The library's option for an arrow that comes from this direction.
fn initial(from: Point) -> &'static str {
    match (from.x.abs() >= from.y.abs(), from.x < 0.0, from.y < 0.0) {
        (true, true, _) => "initial",
        (true, false, _) => "initial right",
        (false, _, true) => "initial above",
        (false, _, false) => "initial below",
    }
}
