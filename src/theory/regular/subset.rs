//! The subset construction.
//!
//! States are found breadth first, symbols in order, so the DFA's moves, read in order, are also
//! the steps of the working. Sets keep every member, not only the important ones, as textbooks do.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::sets::{Chunk, Closer, Mask, Successors};
use super::{Machine, MachineBuilder, Sets};
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

/// Once a DFA has this many states, a table of successors is likely to repay its making.
const TABLED_FROM: usize = 1_000;

/// Which sets accept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Acceptance {
    #[default]
    Any,
    /// Those of accepting states only. The empty set is one, so it is always kept as a state.
    All,
}

impl Acceptance {
    pub fn accepts(self, nfa: &Machine, set: &[StateId]) -> bool {
        match self {
            Self::Any => set.iter().any(|&state| nfa.is_accepting(state)),
            Self::All => set.iter().all(|&state| nfa.is_accepting(state)),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Subsets {
    pub dfa: Machine,
    /// The NFA states of each DFA state.
    pub sets: Sets,
}

/// `trap` makes the empty set a state; without it the DFA may be partial.
pub fn subset(
    nfa: &Machine,
    trap: bool,
    acceptance: Acceptance,
    budget: &mut Budget,
) -> Result<Subsets, Exceeded> {
    let trap = trap || acceptance == Acceptance::All;
    let mut closer = Closer::new(nfa);
    let mut found = Found::default();
    let mut dfa = if acceptance == Acceptance::Any {
        MachineBuilder::like(nfa)
    } else {
        MachineBuilder::new(nfa.alphabet().clone())
    };
    let reading = Mask::new(nfa, |state| nfa.moves_from(state).iter().any(|arc| arc.symbol.is_some()));
    let deciding = Mask::new(nfa, |state| nfa.is_accepting(state) == (acceptance == Acceptance::Any));
    let mut targets = vec![Vec::new(); nfa.alphabet().len()];
    let (mut successors, mut successor) = (None, Vec::new());

    dfa.add_start(found.state_of(closer.close(nfa.starts().iter().copied()).0));
    while dfa.state_count() < found.sets.len() {
        let state = dfa.add_unnamed();
        let set = found.sets.chunks(state.index());
        let decided = deciding.pick(set).next().is_some();
        dfa.set_accepting(state, decided == (acceptance == Acceptance::Any));
        if decided && acceptance == Acceptance::Any {
            dfa.set_token(state, nfa.token_of(deciding.pick(set)));
        }
        budget.keep(set.len())?;
        if state.index() == TABLED_FROM {
            successors = Successors::new(&closer);
        }
        if let Some(successors) = &successors {
            for symbol in nfa.alphabet().ids() {
                let work = successors.of(found.sets.chunks(state.index()), symbol, &mut successor);
                budget.spend(1 + work + successor.len() * 2)?;
                if trap || !successor.is_empty() {
                    dfa.add_move(state, Some(symbol), found.state_of(&successor));
                }
            }
            budget.allow(found.sets.len(), dfa.move_count())?;
            continue;
        }
        let mut work = targets.len();
        for member in reading.pick(set) {
            for arc in nfa.moves_from(member) {
                work += 1;
                if let Some(symbol) = arc.symbol {
                    targets[symbol.index()].push(arc.to);
                }
            }
        }
        budget.spend(work)?;
        for (symbol, moved) in targets.iter_mut().enumerate().filter(|(_, moved)| trap || !moved.is_empty()) {
            let (closure, work) = closer.close(moved.drain(..));
            budget.spend(work + closure.len() * 2)?;
            dfa.add_move(state, Some(SymbolId::new(symbol)), found.state_of(closure));
        }
        budget.allow(found.sets.len(), dfa.move_count())?;
    }
    Ok(Subsets { dfa: dfa.finish(), sets: found.sets })
}

#[derive(Default)]
struct Found {
    sets: Sets,
    /// With each state half its hash, so that growing the table does not read the sets again.
    states: HashTable<(StateId, u32)>,
}

impl Found {
    fn state_of(&mut self, set: &[Chunk]) -> StateId {
        let widen = |half: u32| u64::from(half) << 32 | u64::from(half);
        let hash = FxBuildHasher.hash_one(set);
        let half = (hash >> 32) as u32 ^ hash as u32;
        let same = |&(state, other): &(StateId, u32)| half == other && self.sets.chunks(state.index()) == set;
        if let Some(&(state, _)) = self.states.find(widen(half), same) {
            return state;
        }
        let state = StateId::new(self.sets.len());
        self.sets.push(set);
        self.states.insert_unique(widen(half), (state, half), |&(_, half)| widen(half));
        state
    }
}

/// The textbook's move(T, a): the states one `symbol` away from a set, before any ε-move.
pub fn moved(nfa: &Machine, set: impl IntoIterator<Item = StateId>, symbol: SymbolId) -> Vec<StateId> {
    let mut targets: Vec<StateId> =
        set.into_iter().flat_map(|state| nfa.targets(state, Some(symbol))).collect();
    targets.sort_unstable();
    targets.dedup();
    targets
}
