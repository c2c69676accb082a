//! Finite automata and regular expressions.

mod automaton;
mod body;
mod claims;
mod determinise;
mod expression;
mod figure;
mod moves;
mod notation;
mod recogniser;
mod result;
mod tables;
mod verbs;

use crate::script::Registry;

pub fn define(registry: &mut Registry) {
    registry.headers.extend(body::headers());
    registry.verbs.extend([
        verbs::regex::verb(),
        verbs::define::verb(),
        verbs::keyword::verb(),
        verbs::load::verb(),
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
