//! A machine as a reader collects it, before its alphabet is known and its names are distinct.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Imported;
use crate::diagnostic::Diagnostic;
use crate::spelling::EPSILON_SPELLINGS;
use crate::state_names::{state_key, suffixes};
use crate::theory::regular::MachineBuilder;
use crate::theory::{Alphabet, MAX_SYMBOLS, StateId};

const MAX_STATES: usize = 100_000;
const MAX_MOVES: usize = 1_000_000;
const MAX_NAME_BYTES: usize = 16 << 20;

/// Files made for OpenFst have one more spelling than blocks do.
pub fn is_epsilon(symbol: &str) -> bool {
    EPSILON_SPELLINGS.contains(&symbol) || symbol == "<eps>"
}

#[derive(Default)]
pub struct State {
    pub name: String,
    pub start: bool,
    pub accepting: bool,
}

/// A symbol by its position in the order of first use; `None` is ε.
pub type Read = Option<usize>;

#[derive(Default)]
pub struct Draft {
    pub states: Vec<State>,
    moves: Vec<(usize, Read, usize)>,
    symbols: Vec<String>,
    positions: FxHashMap<String, usize>,
    /// Whether the file listed its symbols, and so fixed their order.
    has_alphabet: bool,
    name_bytes: usize,
    warnings: Vec<Diagnostic>,
    warned_of: FxHashSet<&'static str>,
}

pub fn check_moves(count: usize) -> Result<(), Diagnostic> {
    within(count, MAX_MOVES, "moves")
}

pub fn check_states(count: usize) -> Result<(), Diagnostic> {
    within(count, MAX_STATES, "states")
}

fn within(count: usize, limit: usize, things: &str) -> Result<(), Diagnostic> {
    if count <= limit {
        return Ok(());
    }
    Err(Diagnostic::error(format!("the machine has more than the limit of {limit} {things}"))
        .hint("load a smaller machine, or build this one in the page from an expression"))
}

/// The characters from `first` to `last`, if both are digits or letters of one case, in that order.
pub fn range(first: char, last: char) -> Option<impl Iterator<Item = char>> {
    let classes = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
    (first < last && classes.iter().any(|class| class(&first) && class(&last))).then_some(first..=last)
}

impl Draft {
    pub fn add_state(&mut self, state: State) -> Result<usize, Diagnostic> {
        self.name_bytes += state.name.len();
        self.states.push(state);
        within(self.name_bytes, MAX_NAME_BYTES, "bytes of names")?;
        check_states(self.states.len()).map(|()| self.states.len() - 1)
    }

    pub fn symbol(&mut self, name: &str) -> Result<Read, Diagnostic> {
        if !self.positions.contains_key(name) {
            self.positions.insert(name.to_owned(), self.symbols.len());
            self.symbols.push(name.to_owned());
        }
        within(self.symbols.len(), MAX_SYMBOLS, "symbols").map(|()| self.positions.get(name).copied())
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

    /// A habit shows in every transition of a file, so only the first warning with each hint is kept.
    pub fn warn(&mut self, offset: usize, hint: &'static str, message: impl FnOnce() -> String) {
        if self.warned_of.insert(hint) {
            self.warnings.push(Diagnostic::warning(message()).at(offset..offset).hint(hint));
        }
    }

    /// The caller has marked a start state.
    pub fn finish(self) -> Imported {
        let alphabet = if self.has_alphabet {
            Alphabet::ordered(&self.symbols)
        } else {
            Alphabet::natural(&self.symbols)
        };
        let ids: Vec<_> = self.symbols.iter().map(|symbol| alphabet.find(symbol)).collect();
        let mut builder = MachineBuilder::new(alphabet);
        for (state, name) in self.states.iter().zip(distinct_names(&self.states)) {
            let id = builder.add_state(name);
            builder.set_accepting(id, state.accepting);
            if state.start {
                builder.add_start(id);
            }
        }
        for (from, read, to) in self.moves {
            builder.add_move(StateId::new(from), read.and_then(|symbol| ids[symbol]), StateId::new(to));
        }
        Imported { machine: builder.finish(), warnings: self.warnings }
    }
}

/// The first state of a name keeps it, and later ones get primes.
fn distinct_names(states: &[State]) -> Vec<String> {
    let written: FxHashSet<String> = states.iter().map(|state| state_key(&state.name)).collect();
    let (mut given, mut untried) = (FxHashSet::default(), FxHashMap::default());
    let names = states.iter().filter_map(|State { name, .. }| {
        let mut candidates =
            untried.entry(state_key(name)).or_insert_with(suffixes).map(|suffix| format!("{name}{suffix}"));
        candidates
            .find(|new| new == name || (!written.contains(&state_key(new)) && given.insert(state_key(new))))
    });
    names.collect()
}
