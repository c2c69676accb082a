//! The verbs that lead from one family to another.

mod context_free;
mod linear;

use crate::script::Registry;

pub fn define(registry: &mut Registry) {
    linear::define(registry);
    context_free::define(registry);
}
