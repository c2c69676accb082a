//! Operator precedence (Floyd, 1963).
//!
//! An *operator grammar* has no ε-production, and no two nonterminals side by side. FIRSTVT(A) holds
//! the terminals that can come first in a form of A, passing over a nonterminal, and LASTVT(A) those
//! that can come last. The *matrix* relates each terminal to those that can follow it so.

mod functions;
mod matrix;
mod parser;

pub use functions::{Functions, Link};
pub use matrix::{Fact, Matrix, Relation, obstacle};
pub use parser::{Fault, Move, Trace};
