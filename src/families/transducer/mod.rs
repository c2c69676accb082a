//! Mealy and Moore machines.

use crate::script::Registry;

pub fn define(_: &mut Registry) {}
