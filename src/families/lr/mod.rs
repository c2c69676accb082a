//! Bottom-up parsing: the verbs and claims on a grammar's item sets and precedence relations.

mod analysis;
mod classify;
mod conflicts;
mod construct;
mod figure;
mod json;
mod listing;
mod lookaheads;
mod operator;
mod replay;
mod shift_reduce;
mod table;
mod trace;
mod typesetter;

pub use figure::far_edges_note;

use crate::script::Registry;

pub fn define(registry: &mut Registry) {
    registry.verbs.extend(construct::verbs());
    registry.verbs.extend([classify::verb(), operator::verb(), shift_reduce::verb()]);
    registry.claims.extend(classify::claims());
    registry.claims.push(operator::claim());
}
