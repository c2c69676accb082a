//! The one type for pushdown automata.
//!
//! Moves are distinct and keep their written order. A move may read, pop and push any strings,
//! as JFLAP's may; one that pops nothing can fire on an empty stack.

use rustc_hash::FxHashSet;

use crate::theory::{Alphabet, StateId, SymbolId};

/// What must hold once the whole word is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Acceptance {
    FinalState,
    EmptyStack,
    Both,
    Either,
}

impl Acceptance {
    pub fn is_met(self, is_accepting: bool, is_empty: bool) -> bool {
        match self {
            Self::FinalState => is_accepting,
            Self::EmptyStack => is_empty,
            Self::Both => is_accepting && is_empty,
            Self::Either => is_accepting || is_empty,
        }
    }
}

/// An empty string is ε.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Move<Symbol = SymbolId> {
    pub from: StateId,
    pub read: Vec<Symbol>,
    pub pop: Vec<Symbol>,
    pub push: Vec<Symbol>,
    pub to: StateId,
}

#[derive(Clone, Debug)]
pub struct Pda {
    pub input: Alphabet,
    pub stack: Alphabet,
    pub names: Vec<String>,
    pub start: StateId,
    pub accepting: Vec<bool>,
    pub initial_stack: Vec<SymbolId>,
    pub acceptance: Acceptance,
    pub moves: Vec<Move>,
}

impl Pda {
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.names.len()).map(StateId::new)
    }

    pub fn accepts_in(&self, state: StateId, is_empty: bool) -> bool {
        self.acceptance.is_met(self.accepting[state.index()], is_empty)
    }

    /// For each state, the positions of its moves.
    pub fn rows(&self) -> Vec<Vec<usize>> {
        let mut rows = vec![Vec::new(); self.names.len()];
        for (position, arc) in self.moves.iter().enumerate() {
            rows[arc.from.index()].push(position);
        }
        rows
    }

    /// The same automaton over an input alphabet that includes its own.
    pub fn over(&self, input: &Alphabet) -> Self {
        Draft { input: input.clone(), ..self.to_draft() }.finish(self.start, self.acceptance)
    }

    /// Its memory, in eight-byte words.
    pub fn footprint(&self) -> usize {
        let symbols = self.moves.iter().map(|arc| arc.read.len() + arc.pop.len() + arc.push.len());
        6 * self.names.len() + 16 * self.moves.len() + symbols.sum::<usize>() / 2
    }

    pub fn to_draft(&self) -> Draft {
        let spell = |alphabet: &Alphabet, ids: &[SymbolId]| alphabet.names(ids).map(str::to_owned).collect();
        let moves = self.moves.iter().map(|arc| Move {
            from: arc.from,
            read: spell(&self.input, &arc.read),
            pop: spell(&self.stack, &arc.pop),
            push: spell(&self.stack, &arc.push),
            to: arc.to,
        });
        Draft {
            input: self.input.clone(),
            stack: self.stack.clone(),
            names: self.names.clone(),
            accepting: self.states().filter(|state| self.accepting[state.index()]).collect(),
            initial_stack: spell(&self.stack, &self.initial_stack),
            moves: moves.collect(),
        }
    }
}

/// An automaton whose symbols are still names.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    /// Declared symbols, which come first. Those that are only used follow in natural order.
    pub input: Alphabet,
    pub stack: Alphabet,
    /// Distinct.
    pub names: Vec<String>,
    pub accepting: Vec<StateId>,
    pub initial_stack: Vec<String>,
    pub moves: Vec<Move<String>>,
}

impl Draft {
    pub fn add_state(&mut self, name: impl Into<String>) -> StateId {
        self.names.push(name.into());
        StateId::new(self.names.len() - 1)
    }

    pub fn finish(self, start: StateId, acceptance: Acceptance) -> Pda {
        let read = Alphabet::natural(self.moves.iter().flat_map(|arc| &arc.read));
        let stacked = self.moves.iter().flat_map(|arc| arc.pop.iter().chain(&arc.push));
        let stacked = Alphabet::natural(stacked.chain(&self.initial_stack));
        let input = Alphabet::ordered(self.input.symbols().iter().chain(read.symbols()));
        let stack = Alphabet::ordered(self.stack.symbols().iter().chain(stacked.symbols()));
        let ids = |alphabet: &Alphabet, names: &[String]| -> Vec<SymbolId> {
            names.iter().filter_map(|name| alphabet.find(name)).collect()
        };
        let mut seen = FxHashSet::default();
        let moves = self.moves.iter().filter(|&arc| seen.insert(arc)).map(|arc| Move {
            from: arc.from,
            read: ids(&input, &arc.read),
            pop: ids(&stack, &arc.pop),
            push: ids(&stack, &arc.push),
            to: arc.to,
        });
        let moves = moves.collect();
        let mut accepting = vec![false; self.names.len()];
        for state in &self.accepting {
            accepting[state.index()] = true;
        }
        let initial_stack = ids(&stack, &self.initial_stack);
        Pda { input, stack, names: self.names, start, accepting, initial_stack, acceptance, moves }
    }
}
