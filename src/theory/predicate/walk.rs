//! The words of a DFA, one length at a time and in order, without keeping them.
//!
//! The states that can accept in exactly k moves are known first, so no branch without a word is entered.

use std::sync::Arc;

use crate::theory::regular::Machine;
use crate::theory::regular::subset::{Acceptance, subset};
use crate::theory::{Budget, Exceeded, SymbolId};

const MAX_SUBSET_WORK: usize = 2_000_000;

pub struct Walk {
    dfa: Arc<Machine>,
    /// For each k so far, whether each state accepts in exactly k moves.
    finishes: Vec<Vec<bool>>,
}

impl Walk {
    /// `None` if the machine is an NFA that takes long to determinise.
    pub fn of(machine: &Arc<Machine>, budget: &mut Budget) -> Option<Self> {
        let dfa = if machine.is_deterministic() {
            Arc::clone(machine)
        } else {
            let subsets =
                budget.attempt(MAX_SUBSET_WORK, |budget| subset(machine, false, Acceptance::Any, budget));
            Arc::new(subsets.ok()??.dfa)
        };
        let finishes = vec![dfa.states().map(|state| dfa.is_accepting(state)).collect()];
        Some(Self { dfa, finishes })
    }

    /// The length of the longest word, or 0 if there is none. `None` if the words go on for ever.
    pub fn longest(&self, budget: &mut Budget) -> Result<Option<usize>, Exceeded> {
        let live = self.dfa.live();
        let mut states: Vec<_> = self.dfa.starts().to_vec();
        for length in 0..=self.dfa.state_count() {
            let moves = states.iter().flat_map(|&state| self.dfa.moves_from(state));
            states = moves.map(|arc| arc.to).filter(|state| live[state.index()]).collect();
            budget.spend(8 + 4 * states.len())?;
            states.sort_unstable();
            states.dedup();
            if states.is_empty() {
                return Ok(Some(length));
            }
        }
        Ok(None)
    }

    /// The first `limit` words of a length that pass a test.
    pub fn words<E: From<Exceeded>>(
        &mut self,
        length: usize,
        limit: usize,
        budget: &mut Budget,
        mut passes: impl FnMut(&[SymbolId], &mut Budget) -> Result<bool, E>,
    ) -> Result<Vec<Vec<SymbolId>>, E> {
        let dfa = &*self.dfa;
        while self.finishes.len() <= length {
            budget.spend(2 * dfa.state_count() + dfa.moves().len())?;
            let next = &self.finishes[self.finishes.len() - 1];
            let finishes = |state| dfa.moves_from(state).iter().any(|arc| next[arc.to.index()]);
            self.finishes.push(dfa.states().map(finishes).collect());
        }
        let (mut words, mut word) = (Vec::new(), Vec::new());
        let mut pending: Vec<_> = dfa.starts().iter().map(|&start| (0usize, None, start)).collect();
        while let Some((depth, symbol, state)) = pending.pop().filter(|_| words.len() < limit) {
            budget.spend(2)?;
            if !self.finishes[length - depth][state.index()] {
                continue;
            }
            word.truncate(depth.saturating_sub(1));
            word.extend(symbol);
            if depth < length {
                pending.extend(dfa.moves_from(state).iter().rev().map(|arc| (depth + 1, arc.symbol, arc.to)));
            } else if passes(&word, budget)? {
                budget.spend(24 + length)?;
                words.push(word.clone());
            }
        }
        Ok(words)
    }
}
