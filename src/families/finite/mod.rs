//! Finite automata and regular expressions.

pub mod automaton;
mod body;
mod boxes;
mod claims;
pub mod determinise;
pub mod expression;
pub mod figure;
mod gnfa;
mod label;
mod moves;
pub mod notation;
mod open;
pub mod operands;
pub mod recogniser;
pub mod result;
pub mod tables;
mod verbs;

use crate::script::Registry;

pub fn define(registry: &mut Registry) {
    registry.headers.extend(body::headers());
    registry.headers.push(gnfa::header());
    registry.verbs.extend([
        verbs::regex::verb(),
        verbs::define::verb(),
        verbs::keyword::verb(),
        verbs::lexer::verb(),
        verbs::syntax_tree::verb(),
        verbs::show::verb(),
        verbs::subset::verb(),
        verbs::closure::verb(),
        verbs::remove_epsilon::verb(),
        verbs::minimize::verb(),
        verbs::product::intersect(),
        verbs::product::union(),
        verbs::product::difference(),
        verbs::product::xor(),
        verbs::shuffle::verb(),
        verbs::complement::verb(),
        verbs::swap::verb(),
        verbs::join::concat(),
        verbs::join::star(),
        verbs::join::reverse(),
        verbs::join::drop_out(),
        verbs::join::single_accept(),
        verbs::join::suffixes(),
        verbs::quotient::prefixes(),
        verbs::quotient::quotient(),
        verbs::map::verb(),
        verbs::complete::verb(),
        verbs::trim::verb(),
        verbs::rename::verb(),
        verbs::to_regex::verb(),
        verbs::run::verb(),
        verbs::search::verb(),
        verbs::scan::verb(),
        verbs::equivalent::with_machine(),
        verbs::equivalent::with_text(),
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
