//! The block language, through `render --to json`.

mod answers;
pub mod diagnostics;
mod drawing;
mod fuzz;
mod language;
mod languages;
mod limits;
mod manual;
pub mod random;
pub mod steps;
mod working;
