//! Pushdown automata.
//!
//! A *configuration* is a state, the unread input and the stack. A stack, and any string that is
//! popped or pushed, is written with its top first.

mod model;

pub use model::{Acceptance, Draft, Move, Pda};
