//! Machines in other programs' formats: JFLAP and DOT in and out, and TikZ out.

mod dot;
mod draft;
mod import;
mod imported;
mod jflap;
mod tikz;
mod tree_dot;
pub mod yacc;

pub use dot::to_dot;
pub use import::import;
pub use imported::Imported;
pub use jflap::to_jflap;
pub use tikz::{to_tikz, tree_to_tikz};
pub use tree_dot::tree_to_dot;
