//! Markdown as people write it, to a flat list of [`Item`]s.
//!
//! The page is [repaired](repairs), parsed once to [find its formulas](scan), and parsed again with
//! each formula [hidden](patch) from the parser. A page with no math is parsed once.

mod brackets;
mod collect;
mod dollars;
pub mod fence;
pub mod item;
pub mod lines;
mod parse;
pub mod patch;
pub mod raw_html;
mod repairs;
mod scan;
mod table_bars;
mod warnings;

pub use item::{Content, Formula, Item, end_of, is_inline, is_inline_end};
pub use lines::{lines, without_containers};
pub use parse::{Parsed, parse};
