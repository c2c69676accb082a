//! The block language: parse lines with spans, run them, check `expect`.

mod block;
mod call;
mod cursor;
mod expect;
mod failure;
mod grid;
mod interpreter;
mod lexicon;
mod naming;
mod scope;
mod signature;
mod symbols;
mod syntax;
mod typed;
mod verbs;
mod word;

pub mod regex;
pub mod step;

pub use block::{Block, Files, LoadedFile, SourceLine};
pub use interpreter::Interpreter;
