//! Context-free grammars.

use crate::script::Registry;

pub fn define(_: &mut Registry) {}
