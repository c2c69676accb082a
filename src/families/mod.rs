//! A folder for each kind of value, with its body parser, its verbs, its claims and how it is shown.
//!
//! `machine/` holds what the families with states share, and `language/` what is written once for all
//! that have a language.

mod finite;
mod language;
mod machine;

use std::sync::LazyLock;

use crate::script::Registry;

pub static REGISTRY: LazyLock<Registry> = LazyLock::new(|| {
    let mut registry = Registry::default();
    // What is written for any language comes last, so that a family's own definition is preferred.
    for define in [finite::define, language::define] {
        define(&mut registry);
    }
    registry
});
