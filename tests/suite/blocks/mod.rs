//! The block language, through `render --to json`.

mod alphabets;
mod answers;
mod closures;
pub mod diagnostics;
mod drawing;
pub mod fuzz;
mod language;
mod languages;
mod limits;
mod manual;
mod printing;
pub mod random;
mod scanners;
mod spellings;
pub mod steps;
mod working;
