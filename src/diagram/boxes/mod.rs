//! Graphs of boxes that hold lines of text, such as the automaton of a grammar's item sets.
//!
//! Boxes stand in columns, and edges run level or upright in the channels between them. No two edges
//! cross: one that would have to is cut short, and points at its target's name. `arrange` searches for
//! the order of the boxes that cuts fewest, and `fit` turns an order into coordinates. The search is
//! bounded by counted work, so the same graph always gives the same bytes.
//!
//! | word | meaning |
//! |---|---|
//! | channel | the space left of a column, or right of the last |
//! | wall | one side of a channel |
//! | lane | where an edge passes through a column, between two boxes |
//! | slot | a box or a lane, as a member of its column |
//! | chord | the part of an edge that lies in one channel |
//! | drop | an edge straight up or down between neighbours in a column |
//! | far edge | one that is cut short |
//! | plan | the slots of each column and the chords of each channel, in order |
//! | port | where a chord, a loop, a far edge or a start arrow meets a slot |
//! | link | a chord, once it has its two ports |
//! | turn | the move of a port round to the top or bottom of its box |
//! | wire | the finished line of an edge, with the room for its text |

mod arrange;
mod fit;
mod graph;
mod layout;
mod measure;
mod plan;
mod svg;
#[cfg(test)]
mod tests;

pub use graph::{BoxGraph, BoxLine, BoxNode, MAX_BOX_LINES, MAX_BOXES};
pub use layout::BoxLayout;
pub use svg::write as svg;
