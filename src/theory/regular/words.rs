//! The first words of a DFA's language, by length and then alphabet, and how many there are.
//!
//! For each length the states that can accept in exactly that many moves are known first, so the
//! search never enters a branch without a word in it.

use super::Machine;
use super::inspect::Incoming;
use super::trim::Useless;
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Empty,
    /// With the number of words, unless it is too large to hold.
    Finite(Option<u64>),
    Infinite,
}

#[derive(Clone, Debug)]
pub struct Words {
    pub first: Vec<Vec<SymbolId>>,
    pub extent: Extent,
}

pub fn words(dfa: &Machine, count: usize, budget: &mut Budget) -> Result<Words, Exceeded> {
    let dfa = Useless::unreachable_or_dead(dfa).drop_from(dfa);
    let incoming = Incoming::of(&dfa);
    let mut first = Vec::new();
    let mut finishers: Vec<Vec<StateId>> = vec![dfa.accepting_states().collect()];
    while let Some(longest) = finishers.last().filter(|states| !states.is_empty() && first.len() < count) {
        let mut earlier: Vec<StateId> =
            longest.iter().flat_map(|&state| incoming.to(state)).map(|&(_, from)| from).collect();
        budget.keep(earlier.len() + 8)?;
        earlier.sort_unstable();
        earlier.dedup();
        add_words_of_one_length(&dfa, &finishers, count, &mut first, budget)?;
        finishers.push(earlier);
    }
    Ok(Words { first, extent: extent(&dfa, &incoming) })
}

/// `finishers[k]` are the states that accept in exactly k moves; the last k is the length.
fn add_words_of_one_length(
    dfa: &Machine,
    finishers: &[Vec<StateId>],
    count: usize,
    words: &mut Vec<Vec<SymbolId>>,
    budget: &mut Budget,
) -> Result<(), Exceeded> {
    let length = finishers.len() - 1;
    let mut word = Vec::new();
    let mut pending = vec![(0usize, None, dfa.starts()[0])];
    while let Some((depth, symbol, state)) = pending.pop().filter(|_| words.len() < count) {
        budget.spend(4)?;
        if finishers[length - depth].binary_search(&state).is_err() {
            continue;
        }
        word.truncate(depth.saturating_sub(1));
        word.extend(symbol);
        if depth == length {
            budget.keep(word.len() * 8)?;
            words.push(word.clone());
        } else {
            pending.extend(dfa.moves_from(state).iter().rev().map(|arc| (depth + 1, arc.symbol, arc.to)));
        }
    }
    Ok(())
}

/// Counts backwards from the states with no move. A trimmed DFA where that stalls has a cycle.
fn extent(dfa: &Machine, incoming: &Incoming) -> Extent {
    let mut waiting: Vec<usize> = dfa.states().map(|state| dfa.moves_from(state).len()).collect();
    let mut totals: Vec<u64> = dfa.states().map(|state| u64::from(dfa.is_accepting(state))).collect();
    let mut ready: Vec<StateId> = dfa.states().filter(|state| waiting[state.index()] == 0).collect();
    while let Some(state) = ready.pop() {
        for &(_, from) in incoming.to(state) {
            totals[from.index()] = totals[from.index()].saturating_add(totals[state.index()]);
            waiting[from.index()] -= 1;
            if waiting[from.index()] == 0 {
                ready.push(from);
            }
        }
    }
    let start = dfa.starts()[0].index();
    match totals[start] {
        _ if waiting[start] > 0 => Extent::Infinite,
        0 => Extent::Empty,
        u64::MAX => Extent::Finite(None),
        total => Extent::Finite(Some(total)),
    }
}
