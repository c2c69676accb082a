//! What is to be drawn, and what is too large to be read as a picture.

use crate::diagram::graph::{Edge, Emphasis, Label};

pub const MAX_BOXES: usize = 100;
/// In all the boxes together.
pub const MAX_BOX_LINES: usize = 1_200;
const MAX_EDGES: usize = 600;

/// Any directed graph, whose nodes hold lines of text.
#[derive(Clone, Debug, Default)]
pub struct BoxGraph {
    pub nodes: Vec<BoxNode>,
    /// The first that reaches a box, breadth first from the starts, is always drawn whole.
    pub edges: Vec<Edge>,
}

#[derive(Clone, Debug, Default)]
pub struct BoxNode {
    /// The value of `data-state`.
    pub key: String,
    /// Stands over the lines, and at the end of a far edge. If it is empty, the key serves where one is needed.
    pub title: Label,
    pub lines: Vec<BoxLine>,
    pub start: bool,
    pub accepting: bool,
    pub emphasis: Emphasis,
}

#[derive(Clone, Debug, Default)]
pub struct BoxLine {
    /// The lines of a box are set as the rows of a table.
    pub cells: Vec<Label>,
    pub shaded: bool,
    /// Drawn in the colour of errors, with a bar beside it.
    pub marked: bool,
}

impl BoxGraph {
    pub(super) fn is_drawable(&self) -> bool {
        (1..=MAX_BOXES).contains(&self.nodes.len())
            && self.edges.len() <= MAX_EDGES
            && self.edges.iter().all(|edge| edge.from.max(edge.to) < self.nodes.len())
            && self.nodes.iter().map(|node| node.lines.len()).sum::<usize>() <= MAX_BOX_LINES
    }
}
