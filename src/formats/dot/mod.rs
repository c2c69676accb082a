//! Graphviz's DOT: text to [tokens](lexer), to a [graph](parser), to the [machine](read) it pictures
//! or the [chart] it describes.
//!
//! The parser of layout-rs does not serve here. It stops at names outside ASCII, HTML labels and
//! `a -> {b c}`, drops backslashes from labels, and does not say where an error is.

mod chart;
mod fields;
mod graph;
mod labels;
mod lexer;
mod listing;
mod looks;
mod parser;
mod read;
mod shown;
mod states;
mod tables;
mod text;
mod write;

pub use chart::read as read_chart;
pub use labels::{Listed, symbols_in};
pub use read::read;
pub use write::{finite_to_dot, listing_to_dot};
