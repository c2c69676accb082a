//! An NFA for a machine whose edges carry expressions.
//!
//! The machine's own states come first. A symbol or a word is spelled directly between the ends of its
//! edge, and anything else is Thompson's NFA between two ε-moves. New states have no names.

use super::regex::thompson::{self, Form};
use super::regex::{Kind, Regex};
use super::{Machine, MachineBuilder};
use crate::theory::{Alphabet, Budget, Exceeded, StateId};

/// `states` has no moves yet.
pub fn spell_out<'a>(
    mut states: MachineBuilder,
    edges: impl Iterator<Item = (StateId, &'a Regex, StateId)>,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<Machine, Exceeded> {
    for (from, label, to) in edges {
        for branch in label.branches() {
            add_branch(&mut states, from, branch, to, alphabet, budget)?;
            states.within(budget)?;
        }
    }
    Ok(states.finish())
}

fn add_branch(
    nfa: &mut MachineBuilder,
    from: StateId,
    branch: &Regex,
    to: StateId,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<(), Exceeded> {
    let class =
        |part: &'_ Regex| if let Kind::Class(symbols) = part.kind() { Some(symbols.clone()) } else { None };
    let Some(classes) = branch.parts().iter().map(class).collect::<Option<Vec<_>>>() else {
        let inner = thompson::build(branch, alphabet, Form::Thompson, budget)?.nfa;
        let copy = nfa.add_copy(&inner);
        nfa.add_move(from, None, copy(inner.starts()[0]));
        for exit in inner.accepting_states() {
            nfa.add_move(copy(exit), None, to);
        }
        return Ok(());
    };
    if classes.is_empty() {
        nfa.add_move(from, None, to);
    }
    let mut state = from;
    for (position, symbols) in classes.iter().enumerate() {
        let next = if position + 1 == classes.len() { to } else { nfa.add_unnamed() };
        for &symbol in symbols.iter() {
            nfa.add_move(state, Some(symbol), next);
        }
        nfa.within(budget)?;
        state = next;
    }
    Ok(())
}
