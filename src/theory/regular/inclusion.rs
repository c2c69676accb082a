//! Whether one DFA's language lies within another's, over one alphabet.
//!
//! Pairs are visited breadth first, symbols in order, so the first word outside is the one found. Where the
//! second machine has no move it is in `None`, which rejects everything.

use rustc_hash::FxHashSet;

use super::Machine;
use crate::theory::{Budget, Exceeded, SymbolId};

/// The memory, in words, of one pair.
const PAIR_SIZE: usize = 6;

/// The first word, by length and then alphabet, that `inner` accepts and `outer` does not.
pub fn first_outside(
    inner: &Machine,
    outer: &Machine,
    budget: &mut Budget,
) -> Result<Option<Vec<SymbolId>>, Exceeded> {
    let start = (inner.starts()[0], Some(outer.starts()[0]));
    let (mut pairs, mut seen) = (vec![(start, None)], FxHashSet::from_iter([start]));
    let mut done = 0;
    while let Some(&((p, q), via)) = pairs.get(done) {
        if inner.is_accepting(p) && !q.is_some_and(|q| outer.is_accepting(q)) {
            let way_back = std::iter::successors(via, |&(earlier, _): &(usize, SymbolId)| pairs[earlier].1);
            let mut word: Vec<SymbolId> = way_back.map(|(_, symbol)| symbol).collect();
            word.reverse();
            return Ok(Some(word));
        }
        budget.keep(PAIR_SIZE)?;
        budget.spend(inner.moves_from(p).len() * 4)?;
        for (symbol, to) in inner.moves_from(p).iter().filter_map(|arc| Some((arc.symbol?, arc.to))) {
            let next = (to, q.and_then(|q| outer.next(q, symbol)));
            if seen.insert(next) {
                budget.keep(PAIR_SIZE)?;
                pairs.push((next, Some((done, symbol))));
            }
        }
        done += 1;
    }
    Ok(None)
}
