//! Pushdown automata.
//!
//! A *configuration* is a state, the unread input and the stack. A string that is popped or pushed
//! is written with its top first. A *run* is a sequence of moves from the first configuration.

mod configuration;
mod model;

pub mod acceptance;
pub mod from_grammar;
pub mod inspect;
pub mod product;
pub mod reshape;
pub mod search;
pub mod triples;

pub use configuration::Configuration;
pub use model::{Acceptance, Draft, Move, Pda};
