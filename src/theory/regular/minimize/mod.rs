//! Minimising a DFA.
//!
//! The result always comes from Hopcroft's algorithm; the other methods are here for their steps.
//! A partial DFA loses its dead states first. After that a missing move differs from every real
//! one, so no method needs to add a trap. States that announce different tokens never merge.

pub mod brzozowski;
pub mod hopcroft;
mod partition;
pub mod rounds;
pub mod splits;

use std::sync::Arc;

use self::partition::Partition;
use super::trim::Useless;
use super::{Machine, MachineBuilder};
use crate::theory::StateId;
use crate::theory::group_by_key;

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

    let mut dfa = MachineBuilder::like(&reduced);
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
        dfa.set_token(class, reduced.token(first));
        for arc in reduced.moves_from(first) {
            dfa.add_move(class, arc.symbol, class_of[arc.to.index()]);
        }
    }
    dfa.add_start(class_of[reduced.starts()[0].index()]);
    Minimized { dropped, reduced, class_of, dfa: Arc::new(dfa.finish()) }
}
