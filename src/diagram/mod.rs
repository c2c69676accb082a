//! A labelled graph to geometry, and geometry to SVG.

mod graph;

pub use graph::{Arrangement, Cell, Description, Edge, Emphasis, Graph, Label, Nest, Node, Run, Tree};

/// Where an SVG will be shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    /// Inside an HTML page, whose colours it follows. One line.
    Inline,
    /// A file of its own, legible on a light or a dark page.
    File,
}

/// A graph or tree with everything placed.
#[derive(Clone, Debug)]
pub struct Drawing {}

impl Drawing {
    /// `None` if the graph is too large to be read as a picture.
    pub fn of_graph(_graph: Graph) -> Option<Self> {
        Some(Self {})
    }

    /// `None` if the tree is too large to be read as a picture.
    pub fn of_tree(_tree: Tree) -> Option<Self> {
        Some(Self {})
    }

    pub fn svg(&self, _description: &Description, _medium: Medium) -> String {
        String::from("<svg></svg>")
    }
}
