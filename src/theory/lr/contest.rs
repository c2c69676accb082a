//! A cell that several actions claim, and what precedence makes of it.
//!
//! The rules are yacc's. Precedence decides only between a shift and a reduction, and only if the
//! terminal and the production both have a level. Reductions meet the shift in written order.

use std::cmp::Ordering;

use crate::theory::grammar::{Associativity, Grammar, ProductionId};
use crate::theory::{StateId, SymbolId};

/// Of several in one cell, the parser takes the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    Shift(StateId),
    Accept(ProductionId),
    Reduce(ProductionId),
}

/// Why precedence chose as it did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    TerminalIsTighter,
    ProductionIsTighter,
    LeftAssociative,
    RightAssociative,
    NotAssociative,
}

#[derive(Clone, Debug)]
pub struct Contest {
    pub state: StateId,
    pub terminal: SymbolId,
    /// Two or more, sorted.
    pub claims: Vec<Action>,
    /// Those that precedence leaves.
    pub kept: Vec<Action>,
    /// Each reduction that precedence weighed against the shift.
    pub rulings: Vec<(ProductionId, Reason)>,
}

impl Contest {
    pub(super) fn judged(grammar: &Grammar, state: StateId, terminal: SymbolId, claims: Vec<Action>) -> Self {
        let mut shift = claims.first().copied().filter(|first| matches!(first, Action::Shift(_)));
        let (mut kept, mut rulings) = (Vec::new(), Vec::new());
        for &claim in &claims[usize::from(shift.is_some())..] {
            let ruling = match (shift, claim) {
                (Some(_), Action::Reduce(production)) => {
                    weigh(grammar, terminal, production).map(|reason| (production, reason))
                }
                _ => None,
            };
            match ruling.map(|(_, reason)| reason) {
                None => kept.push(claim),
                Some(Reason::TerminalIsTighter | Reason::RightAssociative) => {}
                Some(Reason::ProductionIsTighter | Reason::LeftAssociative) => {
                    kept.push(claim);
                    shift = None;
                }
                Some(Reason::NotAssociative) => shift = None,
            }
            rulings.extend(ruling);
        }
        // The error that `nonassoc` asks for overrides one reduction, but hides no conflict.
        if kept.len() == 1 && rulings.iter().any(|&(_, reason)| reason == Reason::NotAssociative) {
            kept.clear();
        }
        kept.splice(..0, shift);
        Self { state, terminal, claims, kept, rulings }
    }

    pub fn is_conflict(&self) -> bool {
        self.kept.len() > 1
    }

    pub fn is_claimed_by_shift(&self) -> bool {
        matches!(self.claims[0], Action::Shift(_))
    }
}

fn weigh(grammar: &Grammar, terminal: SymbolId, production: ProductionId) -> Option<Reason> {
    let (next, own) = (grammar.terminal_precedence(terminal)?, grammar.production_precedence(production)?);
    match (next.level.cmp(&own.level), next.associativity) {
        (Ordering::Greater, _) => Some(Reason::TerminalIsTighter),
        (Ordering::Less, _) => Some(Reason::ProductionIsTighter),
        (Ordering::Equal, Associativity::Left) => Some(Reason::LeftAssociative),
        (Ordering::Equal, Associativity::Right) => Some(Reason::RightAssociative),
        (Ordering::Equal, Associativity::Neither) => Some(Reason::NotAssociative),
        (Ordering::Equal, Associativity::Unstated) => None,
    }
}
