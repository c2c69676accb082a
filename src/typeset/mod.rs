//! Text, tables, figures and their captions, in English or Chinese. It knows no machine or grammar.
//!
//! A step writes its *parts* (paragraphs, tables and figures) on a [`Sheet`], which numbers them
//! from the page's [`Numbering`]. All words go through [`Text`], which escapes them.

mod depicted;
mod description;
mod formula;
mod numbering;
mod part;
mod sentence;
mod sheet;
mod table;
mod text;

pub mod notation;

pub use depicted::Depicted;
pub use description::describe;
pub use formula::{formula as formula_of, prose};
pub use numbering::Numbering;
pub use part::{Figure, Part};
pub use sentence::{fill, placeholders_match};
pub(crate) use sentence::{formula, say};
pub use sheet::{Sheet, Written};
pub use table::{Cell, Heading, MAX_COLUMNS, MAX_ROWS, Row, Table};
pub use text::Text;

/// The styles that a block's HTML needs, on any host page.
pub const STYLESHEET: &str = concat!(
    include_str!("../../templates/blocks.css"),
    include_str!("../../templates/grammar.css"),
    include_str!("../../templates/lr.css"),
    include_str!("../../templates/machines.css")
);
