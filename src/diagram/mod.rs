//! A labelled graph to geometry, and geometry to SVG.
//!
//! A graph is measured (`text`, `sizes`), its nodes are placed in a few different ways (`place`), each
//! placement gets its edges and labels (`route`), and the cheapest becomes the [`Layout`] that `svg`
//! writes. Searches are bounded by counted work, so the same graph always gives the same bytes.
//!
//! | word | meaning |
//! |---|---|
//! | node, edge, label | the parts of a [`Graph`], as its maker gives them |
//! | arrangement | what the maker knows about the graph's shape |
//! | placement | a centre for each node |
//! | course | the recipe for one curve |
//! | wire | an edge or a start arrow on its course, with the room for its label |
//! | routing | a placement with all its wires, and what they cost |
//! | fault | what a reader would call a mistake, such as an edge through a label |
//! | layout | the chosen routing, moved to the origin |
//! | drawing | the layout of a graph, a tree, a graph of boxes or a chart |

mod boxes;
mod chart;
mod curves;
mod frames;
mod geometry;
mod graph;
mod layout;
mod limits;
mod paint;
mod place;
mod route;
mod sizes;
mod svg;
#[cfg(test)]
mod tests;
mod text;
mod tree;

pub use boxes::{BoxGraph, BoxLayout, BoxLine, BoxNode, MAX_BOX_LINES, MAX_BOXES};
pub use chart::{
    Chart, ChartEdge, ChartNode, Content, End, Field, Flow, Group, Row, RowPlace, Shape, TextLine, Tip,
    one_way_cells,
};
pub use geometry::{Point, Rect};
pub use graph::{
    Arrangement, BareNode, BareTree, Cell, Description, Direction, Edge, Emphasis, Frame, Graph, Label,
    Medium, Nest, Node, Piece, Tree,
};
pub use layout::{Layout, PlacedEdge, PlacedNode};
pub use paint::{Colour, Dash, Ink, Paint};
pub use text::{Align, Line, MeasuredText};
pub use tree::TreeLayout;

/// A graph or tree with everything placed.
#[derive(Clone, Debug)]
pub struct Drawing(Placed);

#[derive(Clone, Debug)]
enum Placed {
    Graph(Layout),
    Tree(TreeLayout),
    Boxes(BoxLayout),
    Chart(Box<chart::ChartLayout>),
}

impl Drawing {
    /// `None` if the graph is too large or too tangled to be read as a picture.
    pub fn of_graph(graph: Graph) -> Option<Self> {
        limits::admit_graph(&graph).then(|| Layout::new(graph))?.map(Placed::Graph).map(Self)
    }

    /// `None` if the tree is too large to be read as a picture.
    pub fn of_tree(tree: Tree) -> Option<Self> {
        limits::admit_tree(&tree).then(|| Self(Placed::Tree(TreeLayout::of_ringed(&tree))))
    }

    /// `None` if the tree is too large to be read as a picture, or a parent comes after its child.
    pub fn of_bare_tree(tree: BareTree) -> Option<Self> {
        limits::admit_bare_tree(&tree).then(|| Self(Placed::Tree(TreeLayout::of_bare(&tree))))
    }

    /// `None` if the graph has no box, or is too large to be read as a picture.
    pub fn of_boxes(graph: BoxGraph) -> Option<Self> {
        BoxLayout::new(graph).map(Placed::Boxes).map(Self)
    }

    /// `None` if the chart is too large, or cannot be drawn without misleading.
    pub fn of_chart(chart: Chart) -> Option<Self> {
        chart::ChartLayout::new(chart).map(|layout| Self(Placed::Chart(Box::new(layout))))
    }

    /// The geometry of a graph of boxes.
    pub fn boxes(&self) -> Option<&BoxLayout> {
        if let Placed::Boxes(layout) = &self.0 { Some(layout) } else { None }
    }

    /// The geometry of a tree, for writing it in other formats.
    pub fn tree(&self) -> Option<&TreeLayout> {
        if let Placed::Tree(tree) = &self.0 { Some(tree) } else { None }
    }

    /// The geometry of a graph, for writing it in other formats. `None` for a tree.
    pub fn layout(&self) -> Option<&Layout> {
        match &self.0 {
            Placed::Graph(layout) => Some(layout),
            Placed::Tree(_) | Placed::Boxes(_) | Placed::Chart(_) => None,
        }
    }

    pub fn svg(&self, description: &Description, medium: Medium) -> String {
        match &self.0 {
            Placed::Graph(layout) => svg::of_graph(layout, description, medium),
            Placed::Tree(tree) => svg::of_tree(tree, description, medium),
            Placed::Boxes(layout) => boxes::svg(layout, description, medium),
            Placed::Chart(layout) => chart::svg(layout, description, medium),
        }
    }
}
