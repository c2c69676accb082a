//! Checking a derivation that someone has written, a step at a time.

use super::chart::Chart;
use super::left_factor::common_length;
use super::{Grammar, NonterminalId, Order, ProductionId, Symbol};
use crate::theory::{Budget, Exceeded};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// A production does it, but not at the nonterminal that the order asks for, which is `due`.
    OutOfOrder {
        production: ProductionId,
        due: NonterminalId,
    },
    /// One nonterminal is replaced, by something that is not a body of its.
    NoProduction {
        head: NonterminalId,
        body: Vec<Symbol>,
    },
    NotOneReplacement,
}

/// Whether one production, applied as `order` says, turns `from` into `to`.
pub fn check_step(
    grammar: &Grammar,
    from: &[Symbol],
    to: &[Symbol],
    order: Option<Order>,
) -> Result<(), Fault> {
    let prefix = common_length(from, to);
    let suffix = from.iter().rev().zip(to.iter().rev()).take_while(|(a, b)| a == b).count();
    let mut places = (0..from.len()).filter_map(|place| Some((place, from[place].nonterminal()?)));
    let due = order.and_then(|order| {
        if order == Order::Leftmost { places.clone().next() } else { places.clone().next_back() }
    });
    let width = (to.len() + 1).checked_sub(from.len()).ok_or(Fault::NotOneReplacement)?;
    let mut fault = Fault::NotOneReplacement;
    for (place, head) in
        places.by_ref().filter(|&(place, _)| place <= prefix && from.len() - 1 - place <= suffix)
    {
        let body = &to[place..place + width];
        let production = grammar.productions_of(head).iter().copied().find(|&id| grammar.body(id) == body);
        match (production, due) {
            (Some(production), Some((due_place, due))) if due_place != place => {
                fault = Fault::OutOfOrder { production, due }
            }
            (Some(_), _) => return Ok(()),
            (None, _) if fault == Fault::NotOneReplacement => {
                fault = Fault::NoProduction { head, body: body.to_vec() }
            }
            (None, _) => {}
        }
    }
    Err(fault)
}

/// Whether `from` derives `to`, in any number of steps.
pub fn derives(
    grammar: &Grammar,
    from: &[Symbol],
    to: &[Symbol],
    budget: &mut Budget,
) -> Result<bool, Exceeded> {
    budget.spend(8 * grammar.footprint())?;
    let mut builder = grammar.without_productions();
    for production in grammar.productions() {
        builder.add_production(production.clone());
    }
    let start = builder.fresh_nonterminal("");
    builder.add(start, from.to_vec());
    let widened = builder.finish(start);
    let chart = Chart::of(&widened, to, budget)?;
    Ok(chart.read().len() == to.len() && chart.is_accepting())
}
