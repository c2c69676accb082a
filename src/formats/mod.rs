//! Other programs' formats: JFLAP and DOT in and out, yacc and Mermaid in, and TikZ out.
//!
//! A reader gives a [`Structure`] and warnings. Where a file can be read in two ways, it is read as its
//! own program reads it or as its author plainly meant, and a warning says which.

mod chart;
mod diagrams;
mod dot;
mod draft;
mod import;
mod jflap;
mod limits;
mod listing;
mod mermaid;
mod states;
mod structure;
mod tikz;
mod tree_dot;
mod warnings;
mod yacc;

pub use chart::StateDiagram;
pub use diagrams::{DiagramLanguage, read_chart};
pub use dot::{finite_to_dot, listing_to_dot};
pub use import::{Imported, import};
pub use jflap::{expression_to_jflap, finite_to_jflap, grammar_to_jflap, listing_to_jflap};
pub use structure::Structure;
pub use tikz::{boxes_to_tikz, to_tikz, tree_to_tikz};
pub use tree_dot::tree_to_dot;
