//! Regular expressions with their abbreviations expanded, and the machines made from them.

mod tree;

pub mod derivatives;
pub mod positions;
pub mod simplify;
pub mod thompson;

pub use tree::{Kind, MAX_DEPTH, MAX_SIZE, Regex};
