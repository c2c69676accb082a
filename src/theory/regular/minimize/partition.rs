//! Partitions of a DFA's states, which every method refines.

use crate::theory::regular::Machine;
use crate::theory::{StateId, SymbolId, group_by_key};

/// Groups of states, each in order, in the order of their first members.
pub type Partition = Vec<Vec<StateId>>;

pub fn by_acceptance(dfa: &Machine) -> Partition {
    group_by_key(dfa.states(), |state| dfa.verdict(state))
}

/// A partition, for asking which group a move leads to.
pub struct Destinations<'a> {
    dfa: &'a Machine,
    pub group_of: Vec<usize>,
}

impl<'a> Destinations<'a> {
    pub fn new(dfa: &'a Machine, partition: &Partition) -> Self {
        let mut group_of = vec![0; dfa.state_count()];
        for (group, states) in partition.iter().enumerate() {
            for state in states {
                group_of[state.index()] = group;
            }
        }
        Self { dfa, group_of }
    }

    pub fn of(&self, state: StateId, symbol: SymbolId) -> Option<usize> {
        self.dfa.next(state, symbol).map(|target| self.group_of[target.index()])
    }

    /// Whether a symbol takes the states of a group to different groups.
    pub fn splits(&self, group: &[StateId], symbol: SymbolId) -> bool {
        group.windows(2).any(|pair| self.of(pair[0], symbol) != self.of(pair[1], symbol))
    }
}
