//! A pushdown automaton, Turing machine or transducer as plain lists of names, which DOT and JFLAP share.

mod from_machine;
mod model;
mod to_machine;

pub use model::{Entry, Kind, Listing, SETTINGS, Word};
