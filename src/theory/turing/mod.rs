//! Turing machines, with one tape or several, deterministic or not.
//!
//! A *configuration* is a state, the tapes and their heads. The word begins at cell 0 of the first
//! tape, where every head starts. A *step* is one move. A run that neither halts nor is proved
//! endless within its limit is *undecided*, which says nothing of the word.

mod branching;
mod configuration;
mod model;
mod program;
mod recurrence;
mod run;
mod sprint;
mod verdict;

pub use configuration::{Configuration, Tape};
pub use model::{Action, BLANK, Draft, MAX_TAPES, Move, Shift, TapeKind, Turing};
pub use program::Program;
pub use run::{Replay, decide, may_lead_on, run};
pub use verdict::{MAX_CELLS, Outcome, Recurrence, Refusal, Run};
