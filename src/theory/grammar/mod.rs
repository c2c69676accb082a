//! Context-free grammars.
//!
//! A *production* is one head with one body; a *rule* is a head with all its productions. A *form*
//! is a string of terminals and nonterminals, and a *word* a string of terminals. Every
//! construction takes any grammar: ambiguous, cyclic, with ε-productions and useless symbols.

mod model;
mod terminal_set;
mod tree;

pub mod ambiguity;
pub mod chart;
pub mod closure;
pub mod cyk;
pub mod derivation;
pub mod digraph;
pub mod draft;
pub mod epsilon;
pub mod first_follow;
pub mod forest;
pub mod left_corners;
pub mod left_factor;
pub mod left_recursion;
pub mod linear;
pub mod ll1;
pub mod normal_forms;
pub mod phrases;
pub mod reasons;
pub mod shortest;
pub mod units;
pub mod useful;
pub mod words;

pub use model::{
    Associativity, Grammar, GrammarBuilder, Level, MAX_PRODUCTIONS, NonterminalId, Production, ProductionId,
    Symbol,
};
pub use terminal_set::TerminalSet;
pub use tree::{NodeId, Order, ParseTree};
