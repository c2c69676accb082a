//! Splitting a word as the proof of the pumping lemma does: at the first state that a DFA repeats.

use rustc_hash::FxHashMap;

use super::Machine;
use super::run::run;
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

#[derive(Clone, Debug)]
pub struct Pumping {
    pub word: Vec<SymbolId>,
    /// The states along the word, as far as there are moves.
    pub states: Vec<StateId>,
    /// Where y lies in the word.
    pub middle: std::ops::Range<usize>,
    /// xyⁱz for i from 0 to 3, and whether it is accepted.
    pub pumped: Vec<(Vec<SymbolId>, bool)>,
}

/// `None` if no state repeats.
pub fn pump(dfa: &Machine, word: &[SymbolId], budget: &mut Budget) -> Result<Option<Pumping>, Exceeded> {
    let states = run(dfa, word, budget)?.sequence();
    let mut first_seen = FxHashMap::default();
    let repeat = states.iter().enumerate().find_map(|(at, &state)| Some(first_seen.insert(state, at)?..at));
    let Some(middle) = repeat else { return Ok(None) };
    let mut pumped = Vec::new();
    for times in 0..=3 {
        let word = [&word[..middle.start], &word[middle.clone()].repeat(times), &word[middle.end..]].concat();
        let accepted = run(dfa, &word, budget)?.accepted;
        pumped.push((word, accepted));
    }
    Ok(Some(Pumping { word: word.to_vec(), states, middle, pumped }))
}
