//! The subset construction on every set of states, reachable or not.

use super::sets::{Closer, members};
use super::subset::Acceptance;
use super::{Machine, MachineBuilder};
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

pub struct PowerSet {
    /// By size, and then in order.
    pub sets: Vec<Vec<StateId>>,
    /// For each set and each of the symbols asked for, the index of the set that it moves to.
    pub targets: Vec<Vec<usize>>,
}

impl PowerSet {
    /// The caller keeps the machine small.
    pub fn of(nfa: &Machine, symbols: &[SymbolId], budget: &mut Budget) -> Result<Self, Exceeded> {
        let with_bits = |bits: usize| nfa.states().filter(|state| bits >> state.index() & 1 == 1).collect();
        let mut sets: Vec<Vec<StateId>> = (0..1 << nfa.state_count()).map(with_bits).collect();
        sets.sort_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
        let mut index_by_bits = vec![0; sets.len()];
        for (index, set) in sets.iter().enumerate() {
            index_by_bits[bits_of(set.iter().copied())] = index;
        }

        let (mut closer, mut targets) = (Closer::new(nfa), Vec::new());
        for set in &sets {
            budget.keep(symbols.len())?;
            let mut row = Vec::new();
            for &symbol in symbols {
                let (closure, work) =
                    closer.close(set.iter().flat_map(|&state| nfa.targets(state, Some(symbol))));
                budget.spend(work)?;
                row.push(index_by_bits[bits_of(members(closure))]);
            }
            targets.push(row);
        }
        Ok(Self { sets, targets })
    }

    /// The DFA with a state for every set. The targets must be those of all the symbols.
    pub fn dfa(&self, nfa: &Machine, start: &[StateId], acceptance: Acceptance) -> Machine {
        let mut dfa = MachineBuilder::like(&if acceptance == Acceptance::Any {
            nfa.clone()
        } else {
            nfa.without_tokens()
        });
        for (set, targets) in self.sets.iter().zip(&self.targets) {
            let state = dfa.add_unnamed();
            dfa.set_accepting(state, acceptance.accepts(nfa, set));
            dfa.set_token(state, nfa.token_of(set.iter().copied()).filter(|_| acceptance == Acceptance::Any));
            if set == start {
                dfa.add_start(state);
            }
            for (symbol, &target) in nfa.alphabet().ids().zip(targets) {
                dfa.add_move(state, Some(symbol), StateId::new(target));
            }
        }
        dfa.finish()
    }
}

fn bits_of(set: impl Iterator<Item = StateId>) -> usize {
    set.map(|state| 1 << state.index()).sum()
}
