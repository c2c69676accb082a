//! A finite automaton as a reader collects it, before its alphabet is known.

use rustc_hash::FxHashMap;

use super::limits::{check_moves, within};
use super::states::States;
use super::structure::Structure;
use crate::diagnostic::Diagnostic;
use crate::spelling::EPSILON_SPELLINGS;
use crate::theory::regular::MachineBuilder;
use crate::theory::{Alphabet, MAX_SYMBOLS, StateId};

/// Files made for OpenFst have one more spelling than blocks do.
pub fn is_epsilon(symbol: &str) -> bool {
    EPSILON_SPELLINGS.contains(&symbol) || symbol == "<eps>"
}

/// The characters from `first` to `last`, if both are digits or letters of one case, in that order.
pub fn range(first: char, last: char) -> Option<impl Iterator<Item = char>> {
    let classes = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
    (first < last && classes.iter().any(|class| class(&first) && class(&last))).then_some(first..=last)
}

/// A symbol by its position in the order of first use; `None` is ε.
pub type Read = Option<usize>;

#[derive(Default)]
pub struct Draft {
    pub states: States,
    moves: Vec<(usize, Read, usize)>,
    symbols: Vec<String>,
    positions: FxHashMap<String, usize>,
    /// Whether the file listed its symbols, and so fixed their order.
    has_alphabet: bool,
}

impl Draft {
    pub fn new(states: States) -> Self {
        Self { states, ..Self::default() }
    }

    pub fn symbol(&mut self, name: &str) -> Result<Read, Diagnostic> {
        if !self.positions.contains_key(name) {
            self.positions.insert(name.to_owned(), self.symbols.len());
            self.symbols.push(name.to_owned());
        }
        within(self.symbols.len(), MAX_SYMBOLS, "symbols").map(|()| self.positions.get(name).copied())
    }

    pub fn symbol_count(&self) -> usize {
        self.symbols.len()
    }

    /// To be called before any other symbol is used.
    pub fn declare(&mut self, name: &str) -> Result<(), Diagnostic> {
        self.has_alphabet = true;
        self.symbol(name).map(drop)
    }

    pub fn add_move(&mut self, from: usize, read: Read, to: usize) -> Result<(), Diagnostic> {
        self.moves.push((from, read, to));
        check_moves(self.moves.len())
    }

    /// The caller has marked a start state.
    pub fn finish(mut self) -> Structure {
        let alphabet = if self.has_alphabet {
            Alphabet::ordered(&self.symbols)
        } else {
            Alphabet::natural(&self.symbols)
        };
        let ids: Vec<_> = self.symbols.iter().map(|symbol| alphabet.find(symbol)).collect();
        let mut builder = MachineBuilder::new(alphabet);
        for (state, name) in self.states.iter().zip(self.states.distinct_names()) {
            let id = builder.add_state(name);
            builder.set_accepting(id, state.accepting);
            if state.start {
                builder.add_start(id);
            }
        }
        for (from, read, to) in self.moves {
            builder.add_move(StateId::new(from), read.and_then(|symbol| ids[symbol]), StateId::new(to));
        }
        let has_lines = self.states.iter().any(|state| !state.lines.is_empty());
        let lines = self.states.iter_mut().map(|state| std::mem::take(&mut state.lines));
        Structure::Finite { machine: builder.finish(), lines: has_lines.then(|| lines.collect()) }
    }
}
