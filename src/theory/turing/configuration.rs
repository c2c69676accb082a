//! Tapes and configurations.
//!
//! A tape stores a stretch of cells that includes the head's. All others are blank.

use std::ops::Range;

use super::model::{Action, BLANK, Move, Shift, TapeKind, Turing};
use crate::theory::{StateId, SymbolId};

#[derive(Clone, Debug)]
pub struct Tape {
    pub(super) cells: Vec<SymbolId>,
    /// Where cell 0 is stored.
    pub(super) origin: usize,
    /// Where the head's cell is stored.
    pub(super) at: usize,
}

impl Tape {
    fn holding(word: &[SymbolId]) -> Self {
        Self { cells: [word, &[SymbolId::new(BLANK)]].concat(), origin: 0, at: 0 }
    }

    pub fn head(&self) -> isize {
        self.at as isize - self.origin as isize
    }

    pub fn scanned(&self) -> SymbolId {
        self.cells[self.at]
    }

    pub fn get(&self, cell: isize) -> SymbolId {
        let stored = self.origin.checked_add_signed(cell).and_then(|at| self.cells.get(at));
        stored.copied().unwrap_or(SymbolId::new(BLANK))
    }

    /// From the first to the last cell that is not blank. `None` if all are.
    pub fn written(&self) -> Option<Range<isize>> {
        let is_written = |symbol: &SymbolId| symbol.index() != BLANK;
        let (first, last) =
            (self.cells.iter().position(is_written)?, self.cells.iter().rposition(is_written)?);
        Some(first as isize - self.origin as isize..last as isize + 1 - self.origin as isize)
    }

    /// The symbols of the written cells.
    pub fn contents(&self) -> Vec<SymbolId> {
        self.written().into_iter().flatten().map(|cell| self.get(cell)).collect()
    }

    /// Whether the head met the left end.
    fn act(&mut self, action: &Action, kind: TapeKind) -> bool {
        if let Some(symbol) = action.write {
            self.cells[self.at] = symbol;
        }
        self.at = self.at.wrapping_add_signed(action.shift.offset());
        self.at >= self.cells.len() && self.catch_head(kind)
    }

    /// Makes room for a head that is one cell outside what is stored, or puts it back if it has met
    /// the left end. Says whether it has.
    pub(super) fn catch_head(&mut self, kind: TapeKind) -> bool {
        let added = self.cells.len() / 2 + 16;
        let blanks = std::iter::repeat_n(SymbolId::new(BLANK), added);
        if self.at == self.cells.len() {
            self.cells.extend(blanks);
        } else if kind == TapeKind::OneWay {
            self.at = 0;
            return true;
        } else {
            self.cells.splice(..0, blanks);
            self.origin += added;
            self.at = added - 1;
        }
        false
    }
}

#[derive(Clone, Debug)]
pub struct Configuration {
    pub state: StateId,
    pub tapes: Vec<Tape>,
}

impl Configuration {
    /// The word is spelled with the machine's tape symbols.
    pub fn first(machine: &Turing, word: &[SymbolId]) -> Self {
        let tapes = (0..machine.tapes).map(|tape| Tape::holding(if tape == 0 { word } else { &[] }));
        Self { state: machine.start, tapes: tapes.collect() }
    }

    /// Takes a move. Says whether a head met the left end.
    pub fn take(&mut self, arc: &Move, kind: TapeKind) -> bool {
        self.state = arc.to;
        let mut met_left_end = false;
        for (tape, action) in self.tapes.iter_mut().zip(&arc.actions) {
            met_left_end |= tape.act(action, kind);
        }
        met_left_end
    }

    pub(super) fn stored_cells(&self) -> usize {
        self.tapes.iter().map(|tape| tape.cells.len()).sum()
    }
}

impl Shift {
    pub fn offset(self) -> isize {
        match self {
            Self::Left => -1,
            Self::Right => 1,
            Self::Stay => 0,
        }
    }
}
