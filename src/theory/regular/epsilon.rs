//! ε-closures, and the removal of ε-moves.
//!
//! Every state whose closure accepts becomes accepting, where some textbooks change only the start.

use super::sets::{Closer, members};
use super::subset::moved;
use super::{Machine, Sets};
use crate::theory::{Budget, Exceeded};

/// The closure of each state.
pub fn closures(machine: &Machine, budget: &mut Budget) -> Result<Sets, Exceeded> {
    let mut closer = Closer::new(machine);
    let mut closures = Sets::default();
    for state in machine.states() {
        let (closure, work) = closer.close([state]);
        budget.spend(work)?;
        budget.keep(closure.len())?;
        closures.push(closure);
    }
    Ok(closures)
}

/// δ′(p, x) = closure(move(closure(p), x)), given the machine's [`closures`].
pub fn remove_epsilon(machine: &Machine, closures: &Sets, budget: &mut Budget) -> Result<Machine, Exceeded> {
    let mut closer = Closer::new(machine);
    let mut result = machine.without_moves();
    for state in machine.states() {
        let around = closures.members(state.index());
        result.set_accepting(state, around.clone().any(|member| machine.is_accepting(member)));
        result.set_token(state, machine.token_of(around.clone()));
        let moves: usize = around.clone().map(|member| machine.moves_from(member).len()).sum();
        budget.spend((around.clone().count() * machine.alphabet().len() + moves) * 4)?;
        for symbol in machine.alphabet().ids() {
            let (closure, work) = closer.close(moved(machine, around.clone(), symbol));
            for target in members(closure) {
                result.add_move(state, Some(symbol), target);
            }
            budget.spend(work)?;
            result.within(budget)?;
        }
    }
    Ok(result.finish())
}
