//! The block language, through `render --to json`.

mod answers;
mod diagnostics;
mod fuzz;
mod language;
mod languages;
mod limits;
mod manual;
mod random;
mod steps;
mod working;
