//! What the families with states share: how states and moves are typed, and how a machine is shown.
//!
//! The first group serves finite automata too. The second serves the machines whose moves have
//! several parts: pushdown automata, Turing machines and transducers.

pub mod arrow;
pub mod display;
pub mod equation;
pub mod roster;
pub mod rows;
pub mod table;

pub mod configurations;
pub mod definition;
pub mod glyph;
mod headings;
pub mod notation;
pub mod outputs;
pub mod placed;
pub mod result;
pub mod tree;
pub mod typed;
pub mod verbs;
