//! Verbs and claims for any value that has a language.

mod membership;

use crate::script::Registry;

pub fn define(registry: &mut Registry) {
    registry.claims.extend(membership::claims());
}
