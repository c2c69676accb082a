//! JFLAP's XML. Versions 4 to 8 are read, and version 7 is written.
//!
//! JFLAP has one start state, symbols of one character, no alphabets and fixed conventions. What it
//! lacks is written as [markup that it ignores](extensions), and drops when it saves.

mod extensions;
mod read;
mod write;

pub use read::read;
pub use write::{expression_to_jflap, finite_to_jflap, grammar_to_jflap, listing_to_jflap};
