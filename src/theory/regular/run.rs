//! Running a machine on a word.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::sets::Closer;
use super::{Machine, Move, Sets};
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

/// The memory, in words, of one entry in the search for a path.
const VISIT_SIZE: usize = 8;

#[derive(Clone, Debug)]
pub struct Run {
    /// The states after no symbol, one symbol, and so on, up to the first empty set.
    pub sets: Sets,
    pub accepted: bool,
}

impl Run {
    /// How many symbols were read before the one that had no move, if there was one.
    pub fn stuck_after(&self) -> Option<usize> {
        let last = self.sets.len() - 1;
        self.sets.members(last).next().is_none().then(|| last.saturating_sub(1))
    }

    /// The states that a DFA passed through.
    pub fn sequence(&self) -> Vec<StateId> {
        (0..self.sets.len()).flat_map(|step| self.sets.members(step)).collect()
    }
}

pub fn run(machine: &Machine, word: &[SymbolId], budget: &mut Budget) -> Result<Run, Exceeded> {
    let mut closer = Closer::uncached(machine);
    let mut sets = Sets::default();
    sets.push(closer.close(machine.starts().iter().copied()).0);
    for (position, &symbol) in word.iter().enumerate() {
        let mut visited = 0;
        let current = sets.members(position).inspect(|_| visited += 1);
        let (next, work) = closer.close(current.flat_map(|state| machine.targets(state, Some(symbol))));
        budget.spend(work + visited * 2)?;
        budget.keep(next.len())?;
        sets.push(next);
        if next.is_empty() {
            break;
        }
    }
    let accepted = sets.members(sets.len() - 1).any(|state| machine.is_accepting(state));
    Ok(Run { sets, accepted })
}

/// A way through a machine.
#[derive(Clone, Debug)]
pub struct Path {
    pub start: StateId,
    pub moves: Vec<Move>,
}

impl Path {
    pub fn states(&self) -> impl Iterator<Item = StateId> {
        [self.start].into_iter().chain(self.moves.iter().map(|arc| arc.to))
    }
}

/// An accepting path with the fewest moves.
pub fn shortest_path(
    machine: &Machine,
    word: &[SymbolId],
    budget: &mut Budget,
) -> Result<Option<Path>, Exceeded> {
    let mut queue: VecDeque<(usize, StateId)> = machine.starts().iter().map(|&start| (0, start)).collect();
    let mut arrivals: FxHashMap<(usize, StateId), Option<Move>> =
        queue.iter().map(|&place| (place, None)).collect();
    while let Some((mut position, mut state)) = queue.pop_front() {
        if position == word.len() && machine.is_accepting(state) {
            let mut moves = Vec::new();
            while let Some(arc) = arrivals[&(position, state)] {
                moves.push(arc);
                position -= usize::from(arc.symbol.is_some());
                state = arc.from;
            }
            moves.reverse();
            return Ok(Some(Path { start: state, moves }));
        }
        for symbol in [None].into_iter().chain(word.get(position).copied().map(Some)) {
            for to in machine.targets(state, symbol) {
                let place = (position + usize::from(symbol.is_some()), to);
                budget.spend(4)?;
                if let Entry::Vacant(entry) = arrivals.entry(place) {
                    budget.keep(VISIT_SIZE)?;
                    entry.insert(Some(Move { from: state, symbol, to }));
                    queue.push_back(place);
                }
            }
        }
    }
    Ok(None)
}
