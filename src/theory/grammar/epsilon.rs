//! Removing ε-productions: each body stands for all that are left when nullable symbols are struck out.

use rustc_hash::FxHashSet;

use super::draft::{Body, Draft, allow_body};
use super::useful::{self, Marked};
use super::{Grammar, NonterminalId, Symbol};
use crate::theory::{Budget, Exceeded};

/// What becomes of ε, if the language has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EmptyWord {
    Lost,
    /// By S → ε, with a new start if S is on a right side.
    Kept,
}

#[derive(Clone, Debug)]
pub struct WithoutEpsilon {
    pub grammar: Grammar,
    /// Of the old grammar, as is `vanished`.
    pub nullable: Marked,
    /// Those left with no production.
    pub vanished: Vec<NonterminalId>,
}

pub fn remove_epsilon(
    grammar: &Grammar,
    empty: EmptyWord,
    budget: &mut Budget,
) -> Result<WithoutEpsilon, Exceeded> {
    let nullable = useful::nullable(grammar);
    let mut draft = Draft::of(grammar);
    let mut count = 0;
    for head in grammar.nonterminals() {
        let mut bodies = Vec::new();
        for body in draft.bodies(head) {
            let adds_something =
                |variant: &Body| variant == body || variant[..] != [Symbol::Nonterminal(head)];
            let all = variants(body, &nullable, count + bodies.len(), budget)?;
            bodies.extend(all.into_iter().filter(|variant| !variant.is_empty() && adds_something(variant)));
        }
        draft.set(head, bodies);
        count += draft.bodies(head).len();
    }
    let vanished = draft.prune();
    let start = grammar.start();
    if empty == EmptyWord::Kept && nullable.contains(start) {
        let mut bodies = draft.bodies(start).to_vec();
        if grammar.is_used(start) && !bodies.is_empty() {
            draft.add_start(true);
            bodies = vec![vec![Symbol::Nonterminal(start)]];
        }
        bodies.push(Vec::new());
        draft.set(draft.start, bodies);
    }
    Ok(WithoutEpsilon { grammar: draft.finish(), nullable, vanished })
}

/// The body itself comes first. Repeats are dropped on the way, so `AAAA` has 5 variants and not 16.
fn variants(
    body: &[Symbol],
    nullable: &Marked,
    made: usize,
    budget: &mut Budget,
) -> Result<Vec<Body>, Exceeded> {
    let mut variants = vec![Vec::new()];
    for &symbol in body {
        if !nullable.has(symbol) {
            budget.keep(variants.len())?;
            for variant in &mut variants {
                variant.push(symbol);
            }
            continue;
        }
        let mut seen = FxHashSet::default();
        for without in std::mem::take(&mut variants) {
            for variant in [[&without[..], &[symbol]].concat(), without] {
                allow_body(made + variants.len(), variant.len(), budget)?;
                if seen.insert(variant.clone()) {
                    variants.push(variant);
                }
            }
        }
    }
    Ok(variants)
}
