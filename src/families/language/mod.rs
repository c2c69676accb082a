//! Verbs and claims for any value that has a language.

mod comparison;
mod equivalent;
mod membership;
mod search;
mod sides;
mod words;

use crate::script::Registry;

pub fn define(registry: &mut Registry) {
    registry.verbs.push(words::verb());
    registry.verbs.extend(equivalent::verbs());
    registry.claims.extend(membership::claims());
    registry.claims.extend(comparison::claims());
}
