//! Mealy and Moore machines.

mod body;
mod machine;
mod tables;
mod verbs;

use crate::script::Registry;
use crate::theory::transducer::Transducer;

pub fn define(registry: &mut Registry) {
    registry.headers.extend(body::headers());
    super::machine::verbs::define::<Transducer>(registry);
    registry.verbs.extend([verbs::run::verb(), verbs::minimize::verb(), verbs::equivalent::verb()]);
    registry.verbs.extend(verbs::convert::verbs());
    registry.claims.extend([verbs::run::claim(), verbs::minimize::claim()]);
    registry.claims.extend(verbs::equivalent::claims());
    registry.claims.extend(verbs::form::claims());
}
