//! The mathematics: a folder for each family, beside what they share.
//!
//! A construction returns its result and its steps as data, and charges a [`Budget`] for its work.
//! Nothing here knows how an author spells a thing, or how a page words it.

mod alphabet;
mod budget;
mod grouping;
mod state;

pub mod grammar;
pub mod lr;
pub mod predicate;
pub mod pushdown;
pub mod regular;
pub mod transducer;
pub mod turing;

pub use alphabet::{Alphabet, MAX_SYMBOLS, SymbolId};
pub use budget::{Budget, Exceeded};
pub use grouping::group_by_key;
pub use state::StateId;
