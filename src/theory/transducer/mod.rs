//! Mealy and Moore machines.
//!
//! A Mealy machine writes a word on each move. A Moore machine writes one in each state that it
//! is in, the start state included. A machine is *stuck* where it has no move.

mod model;

pub mod convert;
pub mod equivalence;
pub mod minimize;
pub mod run;

pub use model::{Choice, Draft, Form, Move, Transducer};
