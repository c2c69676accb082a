//! Pushdown automata. What is exported serves the conversions and `load`.

mod automaton;
mod body;
mod label;
mod notation;
mod recogniser;
mod tables;
mod verbs;

pub use automaton::{BY, PUSHDOWN, Pushdown};
pub use notation::equation;
pub use recogniser::ready_for_triples;

use crate::script::Registry;
use crate::theory::pushdown::Pda;

pub fn define(registry: &mut Registry) {
    registry.headers.push(body::header());
    super::machine::verbs::define::<Pda>(registry);
    registry.verbs.push(verbs::run::verb());
    registry.verbs.extend(verbs::acceptance::verbs());
    registry.verbs.extend(verbs::intersect::verbs());
    registry.claims.push(verbs::deterministic::claim());
}
