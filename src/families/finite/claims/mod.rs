//! Claims about a finite automaton, and the evidence against those that are false.

pub mod comparison;
pub mod form;
pub mod states;
