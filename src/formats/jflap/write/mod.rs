//! Writes files that JFLAP 7 runs as we do, or else warns of the difference.
//!
//! Each function gives `None`, with a warning, for what JFLAP cannot hold at all.

mod automaton;
mod expression;
mod finite;
mod grammar;
mod machine;
mod pushdown;
mod spelling;
mod xml;

pub use expression::expression_to_jflap;
pub use finite::finite_to_jflap;
pub use grammar::grammar_to_jflap;
pub use machine::listing_to_jflap;
