//! The table of verbs. Each reads its own keys before its operands, so that a slip in a key is
//! reported even when the machine has failed.

mod make;
mod query;
mod transform;

use super::call::Call;
use super::failure::Failure;
use super::signature::Effect::{Aside, Asks, Inherits, Names};
use super::signature::{Effect, Signature};
use super::step::{Join, Subject, Working};
use crate::theory::regular::product::Operation;

pub struct Outcome {
    /// The new current machine, if there is one.
    pub subject: Option<Subject>,
    pub working: Working,
}

impl Outcome {
    fn of(subject: Subject, working: Working) -> Result<Self, Failure> {
        Ok(Self { subject: Some(subject), working })
    }
}

type Run = fn(&mut Call<'_>) -> Result<Outcome, Failure>;

pub struct Verb {
    pub signature: Signature,
    pub run: Run,
}

const fn verb(spellings: &'static [&'static str], most_operands: usize, effect: Effect, run: Run) -> Verb {
    Verb { signature: Signature::new(spellings, most_operands, effect), run }
}

impl Verb {
    const fn text(mut self) -> Self {
        self.signature.takes_text = true;
        self
    }

    const fn keys(mut self, keys: &'static [&'static str]) -> Self {
        self.signature.keys = keys;
        self
    }
}

#[rustfmt::skip]
pub const VERBS: &[Verb] = &[
    verb(&["regex"], 0, Names, make::regex).text().keys(&["method"]),
    verb(&["define"], 1, Aside, make::define).text(),
    verb(&["keyword", "keywords"], 0, Names, make::keyword).text().keys(&["links"]),
    verb(&["load"], 0, Inherits, make::load).text(),
    verb(&["show"], 1, Inherits, transform::show),
    verb(&["subset", "determinize", "determinise"], 1, Names, transform::subset).keys(&["all", "accept"]),
    verb(&["closure"], 1, Asks, query::closure),
    verb(&["remove-epsilon"], 1, Inherits, transform::remove_epsilon),
    verb(&["minimize", "minimise"], 1, Inherits, transform::minimize).keys(&["method"]),
    verb(&["intersect"], 2, Names, |call| transform::product(call, Operation::Intersection)).keys(&["all"]),
    verb(&["union"], 2, Names, |call| transform::product(call, Operation::Union)).keys(&["all"]),
    verb(&["difference"], 2, Names, |call| transform::product(call, Operation::Difference)).keys(&["all"]),
    verb(&["complement"], 1, Inherits, transform::complement),
    verb(&["swap"], 1, Inherits, transform::swap),
    verb(&["concat"], 2, Inherits, |call| transform::join(call, Join::Concat)),
    verb(&["star"], 1, Inherits, |call| transform::join(call, Join::Star)),
    verb(&["reverse"], 1, Inherits, |call| transform::join(call, Join::Reverse)),
    verb(&["drop-out"], 1, Inherits, |call| transform::join(call, Join::DropOut)),
    verb(&["complete"], 1, Inherits, transform::complete),
    verb(&["trim"], 1, Inherits, transform::trim),
    verb(&["rename"], 1, Names, transform::rename).text(),
    verb(&["to-regex"], 1, Asks, query::to_regex).keys(&["order"]),
    verb(&["run"], 1, Asks, query::run).text(),
    verb(&["search"], 1, Asks, query::search).text(),
    verb(&["equivalent"], 2, Aside, query::equivalent),
    verb(&["words"], 1, Asks, query::words).keys(&["count"]),
    verb(&["pump"], 1, Asks, query::pump).text(),
];
