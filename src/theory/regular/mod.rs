//! Finite automata and regular expressions.

mod machine;
mod names;
mod sets;

pub mod combine;
pub mod complete;
pub mod eliminate;
pub mod epsilon;
pub mod equivalence;
pub mod generalised;
pub mod homomorphism;
pub mod inclusion;
pub mod inspect;
pub mod keyword;
pub mod minimize;
pub mod open;
pub mod paths;
pub mod power_set;
pub mod product;
pub mod pump;
pub mod quotient;
pub mod regex;
pub mod run;
pub mod scanner;
pub mod shuffle;
pub mod subset;
pub mod trim;
pub mod words;

pub use machine::{Machine, MachineBuilder, Move, TokenId};
pub use sets::Sets;
