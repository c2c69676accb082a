//! Brzozowski's method: reverse and determinise, twice.
//!
//! The reversal starts from all the accepting states at once. A new start state with ε-moves, as
//! `reverse` adds, would stay in the first set and could leave the result one state too large.

use crate::theory::regular::subset::{Acceptance, Subsets, subset};
use crate::theory::regular::{Machine, MachineBuilder};
use crate::theory::{Budget, Exceeded};

#[derive(Clone, Debug)]
pub struct Pass {
    /// Has no start state if the language is empty.
    pub reversed: Machine,
    pub subsets: Subsets,
}

/// Half of the method.
pub fn pass(dfa: &Machine, trap: bool, budget: &mut Budget) -> Result<Pass, Exceeded> {
    let mut reversed = MachineBuilder::new(dfa.alphabet().clone());
    for state in dfa.states() {
        reversed.add_state(dfa.name(state));
        reversed.set_accepting(state, dfa.is_start(state));
    }
    for state in dfa.accepting_states() {
        reversed.add_start(state);
    }
    for arc in dfa.moves() {
        reversed.add_move(arc.to, arc.symbol, arc.from);
    }
    let reversed = reversed.finish();
    let subsets = subset(&reversed, trap, Acceptance::Any, budget)?;
    Ok(Pass { reversed, subsets })
}
