//! Graphviz's DOT: text to [tokens](lexer), to a [graph](parser), to the [machine](read) it pictures.
//!
//! The parser of layout-rs does not serve here. It stops at names outside ASCII, HTML labels and
//! `a -> {b c}`, drops backslashes from labels, and does not say where an error is.

mod fields;
mod graph;
mod labels;
mod lexer;
mod listing;
mod parser;
mod read;
mod states;
mod text;
mod write;

pub use read::read;
pub use write::{finite_to_dot, listing_to_dot};
