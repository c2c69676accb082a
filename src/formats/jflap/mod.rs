//! JFLAP's XML for a finite automaton.
//!
//! JFLAP has one start state, symbols of one character and no alphabet. What it lacks is written as
//! markup that it ignores: the attributes [`ADDED`] and [`WHOLE`], and an `<alphabet>`.

mod read;
mod write;

pub use read::read;
pub use write::to_jflap;

/// Marks the state that only stands for several start states.
const ADDED: &str = "added";

/// Marks a `<read>` that is one symbol, whatever it spells.
const WHOLE: &str = "whole";
