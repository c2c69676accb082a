//! Regular expressions as they are written, and the way from there to their meaning.
//!
//! A spelling that has a usual meaning gets it. One that has two is a *doubt*: it keeps one, and draws a
//! warning that says how to write either.

mod class;
mod define;
mod doubts;
mod escape;
mod frame;
mod lexer;
mod line;
mod lower;
mod parser;
mod printer;
mod token;
mod tree;

pub use define::Definitions;
pub use line::{Expression, Reading, read, undeclared};
pub use lower::{lower, symbols_used};
pub use printer::{Printer, repeat_sign, shortened};
pub use tree::{Definition, Expr, ExprKind};
