//! A drawing as a LaTeX document for TikZ, with everything where we placed it.

mod graph;
mod text;
mod tree;
mod writer;

pub use graph::to_tikz;
pub use tree::tree_to_tikz;
