//! `operator-precedence`, its claim, and `parse` by its matrix.

mod analysis;
mod trace;
mod verb;
mod working;

pub use verb::{claim, verb};
