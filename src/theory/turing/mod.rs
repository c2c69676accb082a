//! Turing machines, with one tape or several, deterministic or not.
//!
//! A *configuration* is a state, the tapes and their heads. The word begins at cell 0 of the first
//! tape, where every head starts. A *step* is one move.

mod model;

pub use model::{Action, BLANK, Draft, MAX_TAPES, Move, Shift, TapeKind, Turing};
