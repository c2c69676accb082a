//! Completing a machine with a trap, and swapping its accepting states: together, on a DFA, the
//! complement.

use super::{Machine, Move};
use crate::theory::{Budget, Exceeded};

#[derive(Clone, Debug)]
pub struct Completed {
    pub machine: Machine,
    /// The moves into the trap, which is the last state. Empty if no trap was needed.
    pub added: Vec<Move>,
}

pub fn complete(
    machine: &Machine,
    name_trap: impl FnOnce() -> String,
    budget: &Budget,
) -> Result<Completed, Exceeded> {
    let mut added = Vec::new();
    if machine.is_complete() {
        return Ok(Completed { machine: machine.clone(), added });
    }
    let states = machine.state_count() + 1;
    budget.allow(states, states.saturating_mul(machine.alphabet().len()))?;
    let mut result = machine.clone().into_builder();
    let trap = result.add_state(name_trap());
    for from in machine.states().chain([trap]) {
        for symbol in machine.alphabet().ids() {
            if from == trap || machine.next(from, symbol).is_none() {
                result.add_move(from, Some(symbol), trap);
                added.push(Move { from, symbol: Some(symbol), to: trap });
            }
        }
    }
    Ok(Completed { machine: result.finish(), added })
}

pub fn swap(machine: &Machine) -> Machine {
    machine.accepting_only(|state| !machine.is_accepting(state))
}
