//! Removing unit productions A → B. (A, B) is a *unit pair* when those alone lead from A to B.

use super::draft::{Draft, allow_body};
use super::useful;
use super::{Grammar, NonterminalId, Symbol};
use crate::theory::{Budget, Exceeded};

#[derive(Clone, Debug)]
pub struct WithoutUnits {
    pub grammar: Grammar,
    /// For each A of the old grammar, each B of a unit pair, A itself first.
    pub pairs: Vec<Vec<NonterminalId>>,
    /// Those left with no production.
    pub vanished: Vec<NonterminalId>,
}

pub fn remove_units(grammar: &Grammar, budget: &mut Budget) -> Result<WithoutUnits, Exceeded> {
    remove(grammar, |_, _| true, budget)
}

/// Removes only the unit productions that lie on a cycle.
pub fn remove_cycles(grammar: &Grammar, budget: &mut Budget) -> Result<WithoutUnits, Exceeded> {
    let cycles = useful::cycles(grammar, &useful::nullable(grammar));
    remove(grammar, |a, b| cycles[a.index()].is_some() && cycles[a.index()] == cycles[b.index()], budget)
}

/// The bodies of B take the place of the body B, so the alternatives keep their order.
fn remove(
    grammar: &Grammar,
    goes: impl Fn(NonterminalId, NonterminalId) -> bool,
    budget: &mut Budget,
) -> Result<WithoutUnits, Exceeded> {
    let mut draft = Draft::of(grammar);
    let mut pairs = Vec::new();
    let mut reached_from = vec![None; grammar.nonterminal_count()];
    let mut count = 0;
    for head in grammar.nonterminals() {
        let (mut reached, mut bodies) = (vec![head], Vec::new());
        reached_from[head.index()] = Some(head);
        let mut pending: Vec<_> = grammar.productions_of(head).iter().rev().collect();
        while let Some(&production) = pending.pop() {
            budget.spend(4)?;
            match *grammar.body(production) {
                [Symbol::Nonterminal(next)] if goes(head, next) => {
                    if reached_from[next.index()].replace(head) != Some(head) {
                        reached.push(next);
                        pending.extend(grammar.productions_of(next).iter().rev());
                    }
                }
                ref body => {
                    allow_body(count + bodies.len(), body.len(), budget)?;
                    bodies.push(body.to_vec());
                }
            }
        }
        budget.keep(reached.len() / 2)?;
        if reached.len() > 1 {
            draft.rewrite(head, bodies);
        } else {
            draft.set(head, bodies);
        }
        count += draft.bodies(head).len();
        pairs.push(reached);
    }
    let vanished = draft.prune();
    Ok(WithoutUnits { grammar: draft.finish(), pairs, vanished })
}
