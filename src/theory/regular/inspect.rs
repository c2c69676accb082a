//! Facts about a machine as it stands.

use super::{Machine, Move};
use crate::theory::group_by_key;
use crate::theory::{StateId, SymbolId};

/// Why a machine is not a DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Starts,
    Epsilon(Move),
    Targets(Move, Move),
}

/// The moves into each state.
pub struct Incoming {
    sources: Vec<(Option<SymbolId>, StateId)>,
    rows: Vec<u32>,
}

impl Incoming {
    pub fn of(machine: &Machine) -> Self {
        let mut rows = vec![0u32; machine.state_count() + 1];
        for arc in machine.moves() {
            rows[arc.to.index()] += 1;
        }
        for state in 1..rows.len() {
            rows[state] += rows[state - 1];
        }
        let mut sources = vec![(None, StateId::new(0)); machine.moves().len()];
        for arc in machine.moves().iter().rev() {
            rows[arc.to.index()] -= 1;
            sources[rows[arc.to.index()] as usize] = (arc.symbol, arc.from);
        }
        Self { sources, rows }
    }

    pub fn to(&self, state: StateId) -> &[(Option<SymbolId>, StateId)] {
        &self.sources[self.rows[state.index()] as usize..self.rows[state.index() + 1] as usize]
    }
}

impl Machine {
    pub fn first_choice(&self) -> Option<Choice> {
        if self.starts().len() != 1 {
            return Some(Choice::Starts);
        }
        let moves = self.moves();
        let free = moves.iter().find(|arc| arc.symbol.is_none()).map(|&arc| Choice::Epsilon(arc));
        free.or_else(|| {
            let pair = moves
                .windows(2)
                .find(|pair| (pair[0].from, pair[0].symbol) == (pair[1].from, pair[1].symbol))?;
            Some(Choice::Targets(pair[0], pair[1]))
        })
    }

    pub fn is_deterministic(&self) -> bool {
        self.first_choice().is_none()
    }

    /// The first state and symbol with no move.
    pub fn first_gap(&self) -> Option<(StateId, SymbolId)> {
        self.states().find_map(|state| {
            let mut wanted = 0;
            for symbol in self.moves_from(state).iter().filter_map(|arc| arc.symbol) {
                wanted += usize::from(symbol.index() == wanted);
            }
            (wanted < self.alphabet().len()).then(|| (state, SymbolId::new(wanted)))
        })
    }

    pub fn is_complete(&self) -> bool {
        self.first_gap().is_none()
    }

    /// Marks the states that some word leads to.
    pub fn reachable(&self) -> Vec<bool> {
        self.flood(self.starts().to_vec(), |state| self.moves_from(state).iter().map(|arc| arc.to))
    }

    /// Marks the states from which some word is accepted.
    pub fn live(&self) -> Vec<bool> {
        let incoming = Incoming::of(self);
        self.flood(self.accepting_states().collect(), |state| {
            incoming.to(state).iter().map(|&(_, from)| from)
        })
    }

    fn flood<I: Iterator<Item = StateId>>(
        &self,
        mut queue: Vec<StateId>,
        neighbours: impl Fn(StateId) -> I,
    ) -> Vec<bool> {
        let mut marked = vec![false; self.state_count()];
        for state in &queue {
            marked[state.index()] = true;
        }
        let mut done = 0;
        while let Some(&state) = queue.get(done) {
            done += 1;
            queue
                .extend(neighbours(state).filter(|next| !std::mem::replace(&mut marked[next.index()], true)));
        }
        marked
    }

    /// The symbols, grouped where they have the same moves in every state.
    pub fn alike_symbols(&self) -> Vec<Vec<SymbolId>> {
        let mut behaviours = vec![Vec::new(); self.alphabet().len()];
        for arc in self.moves() {
            if let Some(symbol) = arc.symbol {
                behaviours[symbol.index()].push((arc.from, arc.to));
            }
        }
        group_by_key(self.alphabet().ids(), |symbol| &behaviours[symbol.index()])
    }
}
