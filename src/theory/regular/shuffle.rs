//! The shuffle of two languages: every interleaving of a word of one with a word of the other.
//!
//! A state is a pair, and each move is a move of one machine while the other waits. Reachable pairs are
//! found breadth first.

use super::product::{Pairs, Product};
use super::{Machine, MachineBuilder};
use crate::theory::{Budget, Exceeded};

/// Both machines have one alphabet.
pub fn shuffle(first: &Machine, second: &Machine, budget: &Budget) -> Result<Product, Exceeded> {
    let (mut found, mut nfa) = (Pairs::default(), MachineBuilder::new(first.alphabet().clone()));
    budget.allow(first.starts().len().saturating_mul(second.starts().len()), 0)?;
    for &p in first.starts() {
        for &q in second.starts() {
            nfa.add_start(found.state_of((p, q)));
        }
    }
    while let Some(&(p, q)) = found.pairs.get(nfa.state_count()) {
        let state = nfa.add_unnamed();
        nfa.set_accepting(state, first.is_accepting(p) && second.is_accepting(q));
        for arc in first.moves_from(p) {
            nfa.add_move(state, arc.symbol, found.state_of((arc.to, q)));
        }
        for arc in second.moves_from(q) {
            nfa.add_move(state, arc.symbol, found.state_of((p, arc.to)));
        }
        budget.allow(found.pairs.len(), nfa.move_count())?;
    }
    Ok(Product { machine: nfa.finish(), pairs: found.pairs })
}
