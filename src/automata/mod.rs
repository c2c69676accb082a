//! The theory. Each construction returns its result and its steps as data.

mod alphabet;
mod machine;

pub use alphabet::{Alphabet, SymbolId};
pub use machine::{Machine, MachineBuilder, Move, StateId};
