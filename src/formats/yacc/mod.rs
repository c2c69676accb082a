//! Grammars in the files of yacc and Bison.
//!
//! `lexer` passes over all code and comments, `parser` lists the rules and declarations, and `resolve`
//! decides which spellings are one symbol.

mod lexer;
mod parser;
mod resolve;

pub use resolve::read;
