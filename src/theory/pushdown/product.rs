//! The intersection with a regular language: a DFA runs beside the automaton.
//!
//! Only the pairs that some sequence of moves reaches are made, whatever the stack would allow.

use rustc_hash::FxHashMap;

use super::model::{Acceptance, Move, Pda};
use crate::theory::regular::Machine;
use crate::theory::{Budget, Exceeded, StateId};

pub struct Product {
    /// Its states have no names yet.
    pub pda: Pda,
    pub pairs: Vec<(StateId, StateId)>,
}

/// The two have one input alphabet, and the automaton does not accept in [`Acceptance::Either`] way.
/// Where an empty stack was enough, the DFA must now accept as well.
pub fn intersect(pda: &Pda, dfa: &Machine, budget: &mut Budget) -> Result<Product, Exceeded> {
    let rows = pda.rows();
    let mut pairs = vec![(pda.start, dfa.starts()[0])];
    let mut ids = FxHashMap::from_iter([(pairs[0], StateId::new(0))]);
    let (mut moves, mut accepting) = (Vec::new(), Vec::new());
    while let Some(&(own, beside)) = pairs.get(accepting.len()) {
        let from = StateId::new(accepting.len());
        accepting.push(pda.accepts_in(own, true) && dfa.is_accepting(beside));
        for arc in rows[own.index()].iter().map(|&position| &pda.moves[position]) {
            budget.keep(20 + arc.read.len() + arc.pop.len() + arc.push.len())?;
            let Some(next) = arc.read.iter().try_fold(beside, |state, &symbol| dfa.next(state, symbol))
            else {
                continue;
            };
            let to = *ids.entry((arc.to, next)).or_insert_with(|| {
                pairs.push((arc.to, next));
                StateId::new(pairs.len() - 1)
            });
            moves.push(Move { from, to, ..arc.clone() });
        }
        budget.allow(pairs.len(), moves.len())?;
    }
    let acceptance =
        if pda.acceptance == Acceptance::FinalState { Acceptance::FinalState } else { Acceptance::Both };
    let names = vec![String::new(); pairs.len()];
    Ok(Product {
        pda: Pda { names, start: StateId::new(0), accepting, acceptance, moves, ..pda.clone() },
        pairs,
    })
}
