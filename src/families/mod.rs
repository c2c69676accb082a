//! A folder for each kind of value, with its body parser, its verbs, its claims and how it is shown.
//!
//! `machine/` holds what the families with states share, and `language/` what is written once for all
//! that have a language.

mod conversions;
mod files;
mod finite;
mod grammar;
mod language;
mod lr;
mod machine;
mod predicate;
mod pushdown;
mod transducer;
mod turing;

use std::sync::LazyLock;

pub use files::{Picture, picture};

use crate::script::Registry;

pub static REGISTRY: LazyLock<Registry> = LazyLock::new(|| {
    let mut registry = Registry::default();
    // What is written for any language comes last, so that a family's own definition is preferred.
    for define in [
        finite::define,
        grammar::define,
        lr::define,
        pushdown::define,
        turing::define,
        transducer::define,
        predicate::define,
        conversions::define,
        files::define,
        language::define,
    ] {
        define(&mut registry);
    }
    registry
});
