//! Reading a set as an exercise prints it.
//!
//! What a letter is (a symbol, a number, a word or a named language) may show only later in the line.
//! So the line is parsed twice: once to gather how each letter is used, and once with that settled.

mod clauses;
mod letters;
mod lexer;
mod line;
mod names;
mod numbers;
mod parser;
mod phrases;
mod print;
mod relations;
mod sets;
mod subscripts;
mod token;
mod vocabulary;
mod words;

pub use line::{Reading, read};
pub use print::{Formula, typeset_letter};
