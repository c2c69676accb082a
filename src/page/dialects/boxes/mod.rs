//! Titled boxes and tabs, in the spellings of MkDocs, VuePress, Docusaurus and Obsidian.
//!
//! An *opener* is the line that begins a box, and its *head* what that line says. The [reader] finds
//! the boxes and patches each into a block quote whose first line is a heading, so the Markdown
//! parser itself reads what is inside. Among items a box is then a quote that [`Boxes`] knows, whose
//! first paragraph, perhaps empty, is its title.

mod admonitions;
mod callouts;
mod colon_fences;
mod container;
mod cursor;
mod head;
mod items;
mod kinds;
mod leaf;
mod markup;
mod outline;
mod reader;
mod slash_blocks;
mod tab_lines;
mod tabs;

pub use items::Boxes;
pub use markup::write;
pub use outline::Outline;
pub use reader::outline;
