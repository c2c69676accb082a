//! Languages stated as sets.

use crate::script::Registry;

pub fn define(_: &mut Registry) {}
