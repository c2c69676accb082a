//! A drawing as a LaTeX document for TikZ, with everything where we placed it.

mod boxes;
mod graph;
mod text;
mod tree;
mod writer;

pub use boxes::boxes_to_tikz;
pub use graph::to_tikz;
pub use tree::tree_to_tikz;
