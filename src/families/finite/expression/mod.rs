//! Regular expressions as they are written, and the way from there to their meaning.

mod class;
mod define;
mod lexer;
mod line;
mod lower;
mod parser;
mod printer;
mod tree;

pub use define::Definitions;
pub use line::{Expression, read};
pub use lower::{lower, symbols_used};
pub use printer::{Printer, shortened};
