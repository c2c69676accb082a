//! Languages as an exercise states them: `{ a^n b^m | n > m }`.

mod evidence;
mod read;
mod recogniser;
mod stated;
mod verbs;

use crate::script::Registry;

pub fn define(registry: &mut Registry) {
    registry.verbs.extend(verbs::verbs());
}
