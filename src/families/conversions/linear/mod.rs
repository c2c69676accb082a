//! Between finite automata and linear grammars.

use crate::script::Registry;

pub fn define(_: &mut Registry) {}
