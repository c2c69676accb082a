//! The subset construction on every set of states, reachable or not.

use super::Machine;
use super::sets::{Closer, members};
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
}

fn bits_of(set: impl Iterator<Item = StateId>) -> usize {
    set.map(|state| 1 << state.index()).sum()
}
