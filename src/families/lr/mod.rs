//! Bottom-up parsing: the verbs and claims on a grammar's item sets and precedence relations.

use crate::script::Registry;

pub fn define(_: &mut Registry) {}
