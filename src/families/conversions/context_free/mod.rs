//! Between grammars and pushdown automata.

use crate::script::Registry;

pub fn define(_: &mut Registry) {}
