//! Reading a grammar as people paste it.
//!
//! A line becomes *tokens* (`lexer`), lines become *rules* (`rules`), and once every head is known a
//! right side becomes *pieces*, each a symbol or a bar (`split`). A split that was a guess is looked
//! at again in `doubts`.

mod doubts;
mod ebnf;
mod form;
mod lexer;
mod list;
mod names;
mod rules;
mod split;
mod tex;
mod token;
mod tuple;
mod typed;

pub mod vocabulary;

pub use form::{FormReader, find_nonterminal, form_tokens};
pub use list::{quoted, read_list};
pub use token::{Token, span_of, spell};
pub use typed::{LISTS, Reading, Typed};
