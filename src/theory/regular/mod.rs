//! Finite automata and regular expressions.

mod machine;
mod sets;

pub mod combine;
pub mod complete;
pub mod eliminate;
pub mod epsilon;
pub mod equivalence;
pub mod inspect;
pub mod keyword;
pub mod minimize;
pub mod power_set;
pub mod product;
pub mod pump;
pub mod regex;
pub mod run;
pub mod subset;
pub mod trim;
pub mod words;

pub use machine::{Machine, MachineBuilder, Move};
pub use sets::Sets;
