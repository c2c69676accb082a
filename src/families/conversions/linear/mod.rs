//! Between finite automata and linear grammars.

mod to_grammar;
mod to_nfa;

use crate::script::Registry;

pub fn define(registry: &mut Registry) {
    registry.verbs.extend([to_grammar::verb(), to_nfa::verb()]);
}
