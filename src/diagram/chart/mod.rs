//! Charts: graphs that an author has described shape by shape, such as trees, DAGs and flow graphs.
//!
//! The method is the layered one of Sugiyama, Tagawa and Toda (1981), with ranks and places found by the
//! network simplex as in Gansner, Koutsofios, North and Vo (1993). That is what the author's own tool does,
//! so the picture has the shape that the prose speaks of. It is improved in three ways: a tree is tidy, a tie
//! between places is settled in the middle, and an edge is straight wherever it can be. The layout of
//! layout-rs does not serve here, since it has no groups, keeps no order of children, and measures text itself.
//!
//! All stages but the last work in the *frame*, where the chart flows down: x runs *across* and y *along*.
//!
//! | word | meaning |
//! |---|---|
//! | body | a node with its size, and its text placed |
//! | field | a compartment of a record, or a cell of a table |
//! | group | a box round some nodes |
//! | rank | how many steps along a node stands |
//! | layer | a line across the chart: a rank, or the middle between two |
//! | slot | a member of a layer: a node, the bend of a passing edge, a label or a filler |
//! | link | the part of an edge between two neighbouring layers |
//! | flat edge | one between two nodes of one rank |
//! | twins | edges between the same two nodes |
//! | band | the stretch of y that a layer takes |
//! | wire | the line of an edge: its corners, and the curve that rounds them |

mod across;
mod along;
mod body;
mod cells;
mod ends;
mod labels;
mod layers;
mod layout;
mod model;
mod order;
mod ranks;
mod refine;
mod routes;
mod scene;
mod shapes;
mod sides;
mod simplex;
mod svg;
#[cfg(test)]
mod tests;
mod tidy;
mod wire;

pub use cells::of_graph as one_way_cells;
pub use layout::ChartLayout;
pub use model::{
    Chart, ChartEdge, ChartNode, Content, End, Field, Flow, Group, Row, RowPlace, Shape, TextLine, Tip,
};
pub use svg::write as svg;
