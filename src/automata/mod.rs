//! The theory. Each construction returns its result and its steps as data.

mod alphabet;
mod budget;
mod machine;
mod sets;

pub mod combine;
pub mod complete;
pub mod eliminate;
pub mod epsilon;
pub mod equivalence;
pub mod fresh;
pub mod inspect;
pub mod keyword;
pub mod minimize;
pub mod product;
pub mod pump;
pub mod regex;
pub mod run;
pub mod spelling;
pub mod subset;
pub mod trim;
pub mod words;

pub use alphabet::{Alphabet, SymbolId};
pub use budget::{Budget, Exceeded};
pub use machine::{Machine, MachineBuilder, Move, StateId};
pub use sets::Sets;
