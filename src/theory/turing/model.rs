//! The one type for Turing machines.
//!
//! Moves are distinct and keep their written order. Each has one action for every tape. A move
//! that reads *any symbol* applies only where its state has no move that names what is read.

use rustc_hash::FxHashSet;

use crate::theory::{Alphabet, StateId, SymbolId};

pub const MAX_TAPES: usize = 8;
const DEFAULT_STEP_LIMIT: usize = 1_000_000;

/// The blank's position among the tape symbols.
pub const BLANK: usize = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shift {
    Left,
    Right,
    Stay,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TapeKind {
    /// A left move at cell 0 stays there.
    OneWay,
    TwoWay,
}

/// What a move does on one tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Action<Symbol = SymbolId> {
    /// `None` is any symbol.
    pub read: Option<Symbol>,
    /// `None` leaves the cell as it is. In a finished machine only a move on any symbol has that.
    pub write: Option<Symbol>,
    pub shift: Shift,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Move<Symbol = SymbolId> {
    pub from: StateId,
    pub actions: Vec<Action<Symbol>>,
    pub to: StateId,
}

#[derive(Clone, Debug)]
pub struct Turing {
    /// The blank, then the input symbols, then the rest.
    pub symbols: Alphabet,
    /// Its ids are not those of `symbols`.
    pub input: Alphabet,
    pub tapes: usize,
    pub tape_kind: TapeKind,
    pub names: Vec<String>,
    pub start: StateId,
    pub accepting: Vec<bool>,
    /// Where a missing move leads, by a step to the right. Without it the machine halts in place.
    pub reject: Option<StateId>,
    pub moves: Vec<Move>,
    /// After how many steps a run is undecided, unless a line says otherwise.
    pub step_limit: usize,
}

impl Turing {
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.names.len()).map(StateId::new)
    }

    pub fn blank(&self) -> &str {
        &self.symbols.symbols()[BLANK]
    }

    /// Whether entering the state ends a run.
    pub fn halts_in(&self, state: StateId) -> bool {
        self.accepting[state.index()] || self.reject == Some(state)
    }

    /// The same machine with more tape symbols, on which no move names what it reads.
    pub fn with_symbols<'a>(&'a self, more: impl Iterator<Item = &'a str>) -> Self {
        let own = self.symbols.symbols().iter().map(String::as_str);
        Self { symbols: Alphabet::ordered(own.chain(more)), ..self.clone() }
    }

    /// Its memory, in eight-byte words.
    pub fn footprint(&self) -> usize {
        6 * self.names.len() + (6 + 3 * self.tapes) * self.moves.len()
    }
}

/// A machine whose symbols are still names.
#[derive(Clone, Debug)]
pub struct Draft {
    pub blank: String,
    /// From 1 to [`MAX_TAPES`].
    pub tapes: usize,
    pub tape_kind: TapeKind,
    /// The input symbols, if they are declared.
    pub input: Option<Alphabet>,
    /// Tape symbols that are declared. The others follow in natural order.
    pub symbols: Alphabet,
    /// Distinct.
    pub names: Vec<String>,
    pub accepting: Vec<StateId>,
    pub reject: Option<StateId>,
    pub moves: Vec<Move<String>>,
}

impl Draft {
    pub fn new(blank: &str, tapes: usize, tape_kind: TapeKind) -> Self {
        Self {
            blank: blank.to_owned(),
            tapes,
            tape_kind,
            input: None,
            symbols: Alphabet::default(),
            names: Vec::new(),
            accepting: Vec::new(),
            reject: None,
            moves: Vec::new(),
        }
    }

    pub fn finish(self, start: StateId) -> Turing {
        let input = self.input.clone().unwrap_or_else(|| self.likely_input(start));
        let actions = self.moves.iter().flat_map(|arc| &arc.actions);
        let used = Alphabet::natural(actions.flat_map(|action| action.read.iter().chain(&action.write)));
        let listed = input.symbols().iter().chain(self.symbols.symbols()).chain(used.symbols());
        let symbols = Alphabet::ordered([&self.blank].into_iter().chain(listed));
        let id = |name: &Option<String>| symbols.find(name.as_deref()?);
        let resolve = |action: &Action<String>| Action {
            read: id(&action.read),
            write: id(&action.write).or(id(&action.read)),
            shift: action.shift,
        };
        let mut moves: Vec<Move> = (self.moves.iter())
            .map(|arc| Move {
                from: arc.from,
                actions: arc.actions.iter().map(resolve).collect(),
                to: arc.to,
            })
            .collect();
        let mut seen = FxHashSet::default();
        moves.retain(|arc| seen.insert(arc.clone()));
        let mut accepting = vec![false; self.names.len()];
        for state in &self.accepting {
            accepting[state.index()] = true;
        }
        let Self { tapes, tape_kind, names, reject, .. } = self;
        Turing {
            symbols,
            input,
            tapes,
            tape_kind,
            names,
            start,
            accepting,
            reject,
            moves,
            step_limit: DEFAULT_STEP_LIMIT,
        }
    }

    /// The symbols read on the first tape, less the machine's own marks. A mark is written over
    /// another symbol. So are the symbols of a machine that computes, which are told from marks by
    /// being digits or early letters that the start state reads, or that go with other input symbols.
    fn likely_input(&self, start: StateId) -> Alphabet {
        let first_tape = || self.moves.iter().filter_map(|arc| Some((arc.from, arc.actions.first()?)));
        let written: FxHashSet<&String> = first_tape()
            .filter_map(|(_, action)| action.write.as_ref().filter(|_| action.write != action.read))
            .collect();
        let read = || {
            let named = first_tape().filter_map(|(from, action)| Some((from, action.read.as_ref()?)));
            named.filter(|(_, symbol)| **symbol != self.blank)
        };
        let at_start = || read().filter(|&(from, _)| from == start).map(|(_, symbol)| symbol);
        let series_of = |symbol: &str| match symbol.as_bytes() {
            [b'0'..=b'9'] => Some('0'),
            [b'a'..=b'd'] => Some('a'),
            _ => None,
        };
        // A machine that marks with X and by mistake never writes its Y does not take Y as input.
        let is_usual_mark = |symbol: &String| ["X", "Y", "Z"].contains(&symbol.as_str());
        let has_usual_marks = written.iter().any(|symbol| is_usual_mark(symbol));
        let is_mark =
            |symbol: &String| written.contains(symbol) || (has_usual_marks && is_usual_mark(symbol));
        let unwritten = || read().map(|(_, symbol)| symbol).filter(|symbol| !is_mark(symbol));
        let series: FxHashSet<char> = unwritten().chain(at_start()).filter_map(|s| series_of(s)).collect();
        let in_series = read()
            .map(|(_, symbol)| symbol)
            .filter(|symbol| series_of(symbol).is_some_and(|first| series.contains(&first)));
        let input = Alphabet::natural(unwritten().chain(in_series));
        if input.is_empty() { Alphabet::natural(at_start()) } else { input }
    }
}
