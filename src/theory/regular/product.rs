//! The product of two complete DFAs over one alphabet.
//!
//! Reachable pairs are found breadth first. With every pair kept, they come row by row instead.

use rustc_hash::FxHashMap;

use super::{Machine, MachineBuilder};
use crate::theory::{Budget, Exceeded, StateId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Intersection,
    Union,
    Difference,
    SymmetricDifference,
}

impl Operation {
    pub fn accepts(self, first: bool, second: bool) -> bool {
        match self {
            Self::Intersection => first && second,
            Self::Union => first || second,
            Self::Difference => first && !second,
            Self::SymmetricDifference => first != second,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Product {
    pub machine: Machine,
    pub pairs: Vec<(StateId, StateId)>,
}

pub fn product(
    first: &Machine,
    second: &Machine,
    operation: Operation,
    every_pair: bool,
    budget: &Budget,
) -> Result<Product, Exceeded> {
    let mut found = Pairs::default();
    if every_pair {
        budget.allow(first.state_count().saturating_mul(second.state_count()), 0)?;
        for p in first.states() {
            for q in second.states() {
                found.state_of((p, q));
            }
        }
    }
    let mut dfa = MachineBuilder::new(first.alphabet().clone());
    dfa.add_start(found.state_of((first.starts()[0], second.starts()[0])));
    while let Some(&(p, q)) = found.pairs.get(dfa.state_count()) {
        let state = dfa.add_unnamed();
        dfa.set_accepting(state, operation.accepts(first.is_accepting(p), second.is_accepting(q)));
        for (left, right) in first.moves_from(p).iter().zip(second.moves_from(q)) {
            dfa.add_move(state, left.symbol, found.state_of((left.to, right.to)));
        }
        budget.allow(found.pairs.len(), dfa.move_count())?;
    }
    Ok(Product { machine: dfa.finish(), pairs: found.pairs })
}

/// The pairs found so far, each with a state.
#[derive(Default)]
pub(super) struct Pairs {
    pub pairs: Vec<(StateId, StateId)>,
    states: FxHashMap<(StateId, StateId), StateId>,
}

impl Pairs {
    pub fn state_of(&mut self, pair: (StateId, StateId)) -> StateId {
        *self.states.entry(pair).or_insert_with(|| {
            self.pairs.push(pair);
            StateId::new(self.pairs.len() - 1)
        })
    }
}
