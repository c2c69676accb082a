//! A machine made ready to run: which moves apply where.
//!
//! The machine's own moves keep their positions. If it has a reject state, one more stands for all
//! that are missing. The symbol after the machine's last is the *fence*, on which no move applies.

use rustc_hash::FxHashMap;

use super::configuration::{Configuration, Tape};
use super::model::{Action, BLANK, MAX_TAPES, Move, Shift, Turing};
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

/// A machine with more pairs of state and symbol is run without a table.
const MAX_ENTRIES: usize = 1 << 22;

/// What the heads read. Those that the machine lacks read blanks.
pub(super) type Scanned = [SymbolId; MAX_TAPES];

/// A move of a deterministic machine with one tape.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    /// Where the next state's entries begin, or [`Entry::HALT`].
    pub row: u32,
    pub write: SymbolId,
    pub offset: isize,
}

impl Entry {
    pub const HALT: u32 = u32::MAX;
}

pub struct Program {
    machine: Turing,
    missing: Option<Move>,
    named: FxHashMap<(StateId, Scanned), Vec<usize>>,
    /// For each state, its moves that read any symbol on some tape.
    general: Vec<Vec<usize>>,
    choice: Option<(usize, usize)>,
    /// A row for each state, and in it an entry for each symbol and the fence. May be empty.
    pub(super) table: Vec<Entry>,
    /// What it costs to find and take one move without the table.
    pub(super) work_per_step: usize,
}

impl Program {
    pub fn new(machine: Turing, budget: &mut Budget) -> Result<Self, Exceeded> {
        budget.spend(4 * machine.footprint())?;
        let mut named: FxHashMap<_, Vec<usize>> = FxHashMap::default();
        let mut general = vec![Vec::new(); machine.names.len()];
        let mut choice = None;
        for (position, arc) in machine.moves.iter().enumerate().filter(|(_, arc)| !machine.halts_in(arc.from))
        {
            let rival = if arc.actions.iter().all(|action| action.read.is_some()) {
                let scanned = padded(arc.actions.iter().filter_map(|action| action.read));
                let alike = named.entry((arc.from, scanned)).or_default();
                alike.push(position);
                Some(alike[0]).filter(|&first| first != position)
            } else {
                let earlier: &mut Vec<usize> = &mut general[arc.from.index()];
                budget.spend(earlier.len() * machine.tapes)?;
                let rival = earlier.iter().copied().find(|&other| overlap(&machine.moves[other], arc));
                earlier.push(position);
                rival
            };
            choice = choice.or(rival.map(|rival| (rival, position)));
        }
        let missing = machine.reject.map(|reject| {
            let actions = vec![Action { read: None, write: None, shift: Shift::Right }; machine.tapes];
            Move { from: reject, actions, to: reject }
        });
        let work_per_step = 3 + machine.tapes * (1 + general.iter().map(Vec::len).max().unwrap_or(0));
        let mut program = Self { machine, missing, named, general, choice, table: Vec::new(), work_per_step };
        let entries = program.machine.names.len().saturating_mul(program.row_length());
        if program.machine.tapes == 1 && choice.is_none() && entries <= MAX_ENTRIES {
            budget.spend(entries * work_per_step)?;
            program.table = (0..entries).map(|index| program.entry(index)).collect();
        }
        Ok(program)
    }

    pub fn machine(&self) -> &Turing {
        &self.machine
    }

    /// The first two moves that one configuration could allow. With none, it is deterministic.
    pub fn first_choice(&self) -> Option<(usize, usize)> {
        self.choice
    }

    /// The move at a position. Past the machine's own, it is the one that stands for a missing move.
    pub fn arc(&self, position: usize) -> &Move {
        self.machine.moves.get(position).or(self.missing.as_ref()).expect("positions come from `choices`")
    }

    /// The positions of the moves that a configuration allows.
    pub fn choices(&self, from: &Configuration) -> impl Iterator<Item = usize> + use<'_> {
        self.choices_on(from.state, padded(from.tapes.iter().map(Tape::scanned)))
    }

    pub(super) fn choices_on(&self, state: StateId, scanned: Scanned) -> impl Iterator<Item = usize> {
        let can_move = !self.machine.halts_in(state) && scanned[0] != self.fence();
        let named = self.named.get(&(state, scanned)).map_or(&[][..], Vec::as_slice);
        let general = if can_move && named.is_empty() { &self.general[state.index()][..] } else { &[] };
        let fits = move |position: &usize| {
            let mut reads = self.machine.moves[*position].actions.iter().zip(scanned);
            reads.all(|(action, symbol)| action.read.is_none_or(|read| read == symbol))
        };
        let own = named.iter().copied().chain(general.iter().copied().filter(fits));
        let is_missing = can_move && self.missing.is_some() && own.clone().next().is_none();
        own.chain(is_missing.then_some(self.machine.moves.len()))
    }

    pub(super) fn fence(&self) -> SymbolId {
        SymbolId::new(self.machine.symbols.len())
    }

    pub(super) fn row_length(&self) -> usize {
        self.machine.symbols.len() + 1
    }

    fn entry(&self, index: usize) -> Entry {
        let (state, symbol) =
            (StateId::new(index / self.row_length()), SymbolId::new(index % self.row_length()));
        let Some(position) = self.choices_on(state, padded([symbol])).next() else {
            return Entry { row: Entry::HALT, write: symbol, offset: 0 };
        };
        let Move { actions, to, .. } = self.arc(position);
        let row = (to.index() * self.row_length()) as u32;
        Entry { row, write: actions[0].write.unwrap_or(symbol), offset: actions[0].shift.offset() }
    }
}

pub(super) fn padded(symbols: impl IntoIterator<Item = SymbolId>) -> Scanned {
    let mut scanned = [SymbolId::new(BLANK); MAX_TAPES];
    for (place, symbol) in scanned.iter_mut().zip(symbols) {
        *place = symbol;
    }
    scanned
}

fn overlap(one: &Move, other: &Move) -> bool {
    let mut pairs = one.actions.iter().zip(&other.actions);
    pairs.all(|(one, other)| one.read.zip(other.read).is_none_or(|(one, other)| one == other))
}
