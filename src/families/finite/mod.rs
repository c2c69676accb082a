//! Finite automata and regular expressions.

pub mod automaton;
mod body;
mod claims;
pub mod determinise;
pub mod expression;
pub mod figure;
mod moves;
pub mod notation;
pub mod recogniser;
pub mod result;
pub mod tables;
mod verbs;

use crate::script::Registry;

pub fn define(registry: &mut Registry) {
    registry.headers.extend(body::headers());
    registry.verbs.extend([
        verbs::regex::verb(),
        verbs::define::verb(),
        verbs::keyword::verb(),
        verbs::show::verb(),
        verbs::subset::verb(),
        verbs::closure::verb(),
        verbs::remove_epsilon::verb(),
        verbs::minimize::verb(),
        verbs::product::intersect(),
        verbs::product::union(),
        verbs::product::difference(),
        verbs::complement::verb(),
        verbs::swap::verb(),
        verbs::join::concat(),
        verbs::join::star(),
        verbs::join::reverse(),
        verbs::join::drop_out(),
        verbs::complete::verb(),
        verbs::trim::verb(),
        verbs::rename::verb(),
        verbs::to_regex::verb(),
        verbs::run::verb(),
        verbs::search::verb(),
        verbs::equivalent::verb(),
        verbs::words::verb(),
        verbs::pump::verb(),
    ]);
    registry.claims.extend([
        claims::states::claim(),
        claims::form::deterministic(),
        claims::form::complete(),
        claims::form::minimal(),
    ]);
    registry.claims.extend(claims::comparison::claims());
}
