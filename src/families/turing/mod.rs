//! Turing machines.

mod body;
mod compact;
mod label;
mod machine;
mod notation;
mod recogniser;
mod tables;
mod tapes;
mod trial;
mod verbs;

pub use trial::STEPS;

use crate::script::Registry;
use crate::theory::turing::Turing;

pub fn define(registry: &mut Registry) {
    registry.headers.push(body::header());
    super::machine::verbs::define::<Turing>(registry);
    registry.verbs.push(verbs::run::verb());
    registry.claims.extend(verbs::claims::claims());
}
