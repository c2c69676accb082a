//! A diagram as a LaTeX document for TikZ's `automata` library, with everything where we placed it.

mod text;

use crate::diagram::{Edge, Emphasis, Label, Layout, Node, PlacedEdge, PlacedNode, Point, Run};
use text::Typesetter;

/// Makes our 16 px text a little over 10 pt, since Computer Modern runs wide.
const CM_PER_PIXEL: f32 = 0.024;

/// In pixels. The `standalone` class would crop the page, but a basic TeX installation lacks it.
const PAPER_MARGIN: f32 = 60.0;

/// Taller than this, in pixels, a label or a state's box holds more than one line.
const ONE_LINE: f32 = 24.0;
const ONE_LINE_BOX: f32 = 40.0;

pub fn to_tikz(layout: &Layout) -> String {
    let mut picture = Picture { height: layout.size.y, typesetter: Typesetter::default(), lines: Vec::new() };
    let diameter = layout.nodes.first().map_or(0.0, |node| 2.0 * node.outline.radius);
    for (index, (node, placed)) in layout.graph.nodes.iter().zip(&layout.nodes).enumerate() {
        picture.state(index, node, placed);
    }
    for (edge, placed) in layout.graph.edges.iter().zip(&layout.edges) {
        picture.edge(edge, placed);
    }
    let tikz = format!(
        "\\begin{{tikzpicture}}[>={{Stealth[length=2mm]}}, semithick, inner sep=0pt, initial text={{}},\n    \
         every state/.style={{minimum size={}, inner sep=0pt}},\n    \
         accepting/.style={{double, double distance=1.2pt, outer sep=1.2pt}}]\n  {}\n\\end{{tikzpicture}}",
        length(diameter),
        picture.lines.join("\n  ")
    );
    let (width, height) = (length(layout.size.x + PAPER_MARGIN), length(layout.size.y + PAPER_MARGIN));
    format!(
        "\\documentclass{{article}}\n\\usepackage[paperwidth={width}, paperheight={height}, margin=2mm]{{geometry}}\n\
         \\usepackage{{amsmath, tikz}}\n\\usetikzlibrary{{automata, arrows.meta}}\n{}\\pagestyle{{empty}}\n\
         \\begin{{document}}\n\\centering\n{tikz}\n\\end{{document}}\n",
        picture.typesetter.preamble()
    )
}

struct Picture {
    height: f32,
    typesetter: Typesetter,
    lines: Vec<String>,
}

impl Picture {
    /// TikZ's y runs up.
    fn at(&self, point: Point) -> String {
        format!("({:.2},{:.2})", point.x * CM_PER_PIXEL, (self.height - point.y) * CM_PER_PIXEL)
    }

    fn state(&mut self, index: usize, node: &Node, placed: &PlacedNode) {
        let mut options = vec!["state".to_owned()];
        options.extend(placed.start_arrow.map(|[tail, tip]| initial(tail - tip).to_owned()));
        options.extend(node.accepting.then(|| "accepting".to_owned()));
        options.extend(emphasis(node.emphasis).map(str::to_owned));
        let (outline, size) = (placed.outline, placed.outline.half * 2.0);
        if !outline.is_circle() {
            let (corner, width, height) = (length(outline.radius - 1.0), length(size.x), length(size.y));
            options.push(format!(
                "rectangle, rounded corners={corner}, minimum width={width}, minimum height={height}"
            ));
            options.extend((size.y > ONE_LINE_BOX).then(|| wrapped(size.x - 12.0)));
        }
        let name = self.typesetter.labels(std::slice::from_ref(&node.label));
        self.lines.push(format!(
            "\\node[{}] (s{index}) at {} {{{name}}};",
            options.join(", "),
            self.at(outline.centre)
        ));
    }

    /// The ends are named, so that TikZ meets the rims as it draws them, also after a state is moved.
    fn edge(&mut self, edge: &Edge, placed: &PlacedEdge) {
        let style = emphasis(edge.emphasis).map(|style| format!(", {style}")).unwrap_or_default();
        let mut path = format!("\\draw[->{style}] (s{})", edge.from);
        for (index, segment) in placed.segments.iter().enumerate() {
            let [_, first, second, end] = segment.0;
            let end =
                if index + 1 == placed.segments.len() { format!("(s{})", edge.to) } else { self.at(end) };
            path += &match segment.is_straight() {
                true => format!(" -- {end}"),
                false => format!(" .. controls {} and {} .. {end}", self.at(first), self.at(second)),
            };
        }
        self.lines.push(path + ";");
        if let Some(room) = placed.label {
            let size = room.max - room.min;
            let is_stacked = |label: &Label| label.0.iter().any(|run| matches!(run, Run::Column(_)));
            let wraps = size.y > ONE_LINE && (edge.labels.len() > 1 || !edge.labels.iter().any(is_stacked));
            let options = if wraps { format!("[{}]", wrapped(size.x + 8.0)) } else { String::new() };
            let label = self.typesetter.labels(&edge.labels);
            self.lines.push(format!("\\node{options} at {} {{{label}}};", self.at(room.centre())));
        }
    }
}

fn length(pixels: f32) -> String {
    format!("{:.2}cm", pixels * CM_PER_PIXEL)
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

fn emphasis(emphasis: Emphasis) -> Option<&'static str> {
    match emphasis {
        Emphasis::Plain => None,
        Emphasis::Added => Some("thick, orange!80!black"),
        Emphasis::Faded => Some("gray"),
        Emphasis::Dashed => Some("dashed"),
    }
}
