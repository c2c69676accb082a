//! A labelled graph to geometry, and geometry to SVG.
//!
//! A graph is measured (`text`, `sizes`), its nodes are placed in a few different ways (`place`), each
//! placement gets its edges and labels (`route`), and the cheapest becomes the [`Layout`] that `svg`
//! writes. Searches are bounded by counted work, so the same graph always gives the same bytes.

mod curves;
mod geometry;
mod graph;
mod layout;
mod limits;
mod place;
mod route;
mod sizes;
mod svg;
#[cfg(test)]
mod tests;
mod text;
mod tree;

pub use geometry::Point;
pub use graph::{Arrangement, Cell, Description, Edge, Emphasis, Graph, Label, Nest, Node, Piece, Tree};
pub use layout::{Layout, PlacedEdge, PlacedNode};
use tree::TreeLayout;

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
pub struct Drawing(Picture);

#[derive(Clone, Debug)]
enum Picture {
    Graph(Layout),
    Tree(TreeLayout),
}

impl Drawing {
    /// `None` if the graph is too large or too tangled to be read as a picture.
    pub fn of_graph(graph: Graph) -> Option<Self> {
        limits::admit_graph(&graph).then(|| Layout::new(graph))?.map(Picture::Graph).map(Self)
    }

    /// `None` if the tree is too large to be read as a picture.
    pub fn of_tree(tree: Tree) -> Option<Self> {
        limits::admit_tree(&tree).then(|| Self(Picture::Tree(TreeLayout::new(&tree))))
    }

    /// The geometry of a graph, for writing it in other formats. `None` for a tree.
    pub fn layout(&self) -> Option<&Layout> {
        match &self.0 {
            Picture::Graph(layout) => Some(layout),
            Picture::Tree(_) => None,
        }
    }

    pub fn svg(&self, description: &Description, medium: Medium) -> String {
        match &self.0 {
            Picture::Graph(layout) => svg::of_graph(layout, description, medium),
            Picture::Tree(tree) => svg::of_tree(tree, description, medium),
        }
    }
}
