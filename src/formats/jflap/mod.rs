//! JFLAP's XML for a finite automaton.
//!
//! JFLAP has one start state, symbols of one character and no alphabet. What it lacks is written as
//! markup that it ignores: two [attributes](extensions), and an `<alphabet>`.

mod extensions;
mod read;
mod write;

pub use read::read;
pub use write::to_jflap;
