//! Between grammars and pushdown automata.

mod to_grammar;
mod to_pda;

use crate::script::Registry;

pub fn define(registry: &mut Registry) {
    registry.verbs.extend([to_pda::verb(), to_grammar::verb()]);
}
