//! Minimising a DFA.
//!
//! The result always comes from Hopcroft's algorithm; the other methods are here for their steps.
//! A partial DFA loses its dead states first. After that a missing move differs from every real
//! one, so no method needs to add a trap.

pub mod brzozowski;
pub mod hopcroft;
pub mod rounds;
pub mod splits;

use std::sync::Arc;

use super::trim::Useless;
use super::{Machine, MachineBuilder};
use crate::theory::group_by_key;
use crate::theory::{StateId, SymbolId};

/// Groups of states, each in order, in the order of their first members.
pub type Partition = Vec<Vec<StateId>>;

#[derive(Clone, Debug)]
pub struct Minimized {
    /// States of the input.
    pub dropped: Useless,
    /// The input without them, on which every method works.
    pub reduced: Arc<Machine>,
    /// For each state of `reduced`, its state in `dfa`.
    pub class_of: Vec<StateId>,
    /// Each class has the name of its first member.
    pub dfa: Arc<Machine>,
}

impl Minimized {
    pub fn classes(&self) -> Partition {
        group_by_key(self.reduced.states(), |state| self.class_of[state.index()])
    }
}

/// The result is complete if the input is, and otherwise has no dead state.
pub fn minimize(input: &Arc<Machine>) -> Minimized {
    let dropped =
        if input.is_complete() { Useless::unreachable(input) } else { Useless::unreachable_or_dead(input) };
    let reduced =
        if dropped.changes_nothing() { Arc::clone(input) } else { Arc::new(dropped.drop_from(input)) };
    let blocks = hopcroft::blocks(&reduced);

    let mut dfa = MachineBuilder::new(reduced.alphabet().clone());
    let mut class_of_block = vec![None; reduced.state_count()];
    let mut firsts = Vec::new();
    let mut class_of = Vec::with_capacity(reduced.state_count());
    for state in reduced.states() {
        class_of.push(*class_of_block[blocks[state.index()] as usize].get_or_insert_with(|| {
            firsts.push(state);
            dfa.add_state(reduced.name(state))
        }));
    }
    for first in firsts {
        let class = class_of[first.index()];
        dfa.set_accepting(class, reduced.is_accepting(first));
        for step in reduced.moves_from(first) {
            dfa.add_move(class, step.symbol, class_of[step.to.index()]);
        }
    }
    dfa.add_start(class_of[reduced.starts()[0].index()]);
    Minimized { dropped, reduced, class_of, dfa: Arc::new(dfa.finish()) }
}

fn by_acceptance(dfa: &Machine) -> Partition {
    group_by_key(dfa.states(), |state| dfa.is_accepting(state))
}

/// A partition, for asking which group a move leads to.
struct Destinations<'a> {
    dfa: &'a Machine,
    group_of: Vec<usize>,
}

impl<'a> Destinations<'a> {
    fn new(dfa: &'a Machine, partition: &Partition) -> Self {
        let mut group_of = vec![0; dfa.state_count()];
        for (group, states) in partition.iter().enumerate() {
            for state in states {
                group_of[state.index()] = group;
            }
        }
        Self { dfa, group_of }
    }

    fn of(&self, state: StateId, symbol: SymbolId) -> Option<usize> {
        self.dfa.next(state, symbol).map(|target| self.group_of[target.index()])
    }

    /// Whether a symbol takes the states of a group to different groups.
    fn splits(&self, group: &[StateId], symbol: SymbolId) -> bool {
        group.windows(2).any(|pair| self.of(pair[0], symbol) != self.of(pair[1], symbol))
    }
}
