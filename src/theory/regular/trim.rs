//! Dropping the states that no accepted word passes through.
//!
//! A machine for the empty language keeps its first start state, with no moves.

use super::Machine;
use crate::theory::StateId;

/// The states of a machine that serve no purpose.
#[derive(Clone, Debug, Default)]
pub struct Useless {
    pub unreachable: Vec<StateId>,
    /// Reachable, but with no way on to an accepting state.
    pub dead: Vec<StateId>,
    /// The language is empty, so the kept start state loses its moves.
    pub empty: bool,
}

impl Useless {
    pub fn unreachable(machine: &Machine) -> Self {
        let reachable = machine.reachable();
        Self {
            unreachable: machine.states().filter(|state| !reachable[state.index()]).collect(),
            ..Self::default()
        }
    }

    pub fn unreachable_or_dead(machine: &Machine) -> Self {
        let (reachable, live) = (machine.reachable(), machine.live());
        let empty = !machine.starts().iter().any(|start| live[start.index()]);
        let spared = machine.starts().first().filter(|_| empty);
        let (unreachable, dead) = machine
            .states()
            .filter(|state| !(reachable[state.index()] && live[state.index()]) && Some(state) != spared)
            .partition(|state| !reachable[state.index()]);
        Self { unreachable, dead, empty }
    }

    pub fn changes_nothing(&self) -> bool {
        self.unreachable.is_empty() && self.dead.is_empty() && !self.empty
    }

    pub fn drop_from(&self, machine: &Machine) -> Machine {
        let mut kept = vec![true; machine.state_count()];
        for state in self.unreachable.iter().chain(&self.dead) {
            kept[state.index()] = false;
        }
        let trimmed = machine.restricted(&kept);
        if self.empty { trimmed.without_moves().finish() } else { trimmed }
    }
}
