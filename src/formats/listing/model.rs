//! The listing itself.
//!
//! An *entry* is a move, and its *fields* are words:
//!
//! | kind | fields |
//! |---|---|
//! | pushdown | read, pop, push |
//! | Turing | for each tape: read (empty for any symbol), write (empty to leave it), `L`, `R` or `S` |
//! | Mealy | read, write |
//! | Moore | read |
//!
//! A *setting* is what neither format has a place for. One that is missing has JFLAP's value.

use std::collections::BTreeMap;

use crate::diagnostic::Diagnostic;
use crate::formats::limits::{check_moves, check_symbol_uses};
use crate::formats::states::States;
use crate::theory::pushdown::Acceptance;
use crate::theory::turing::Shift;

/// `symbols` is the alphabet of the stack, the tape or the output, and `stack` the initial stack.
pub const SETTINGS: [&str; 8] = ["alphabet", "symbols", "stack", "by", "blank", "tapes", "tape", "reject"];

pub(super) const ACCEPTANCES: [(&str, Acceptance); 4] = [
    ("final", Acceptance::FinalState),
    ("empty", Acceptance::EmptyStack),
    ("both", Acceptance::Both),
    ("either", Acceptance::Either),
];
pub(super) const SHIFTS: [(&str, Shift); 3] = [("L", Shift::Left), ("R", Shift::Right), ("S", Shift::Stay)];

pub type Word = Vec<String>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Pushdown,
    Turing,
    Mealy,
    Moore,
}

impl Kind {
    pub const ALL: [Self; 4] = [Self::Pushdown, Self::Turing, Self::Mealy, Self::Moore];

    /// As a block's header and JFLAP's `<type>` have it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Pushdown => "pda",
            Self::Turing => "turing",
            Self::Mealy => "mealy",
            Self::Moore => "moore",
        }
    }
}

#[derive(Clone)]
pub struct Entry {
    pub from: usize,
    pub to: usize,
    pub fields: Vec<Word>,
    /// Where a file that was read has it.
    pub offset: usize,
}

pub struct Listing {
    pub kind: Kind,
    pub states: States,
    pub entries: Vec<Entry>,
    pub settings: BTreeMap<&'static str, Word>,
    symbol_uses: usize,
}

impl Listing {
    pub fn new(kind: Kind, states: States) -> Self {
        Self { kind, states, entries: Vec::new(), settings: BTreeMap::new(), symbol_uses: 0 }
    }

    pub fn add(&mut self, entry: Entry) -> Result<(), Diagnostic> {
        self.symbol_uses += entry.fields.iter().map(|field| field.len().max(1)).sum::<usize>();
        self.entries.push(entry);
        check_symbol_uses(self.symbol_uses)?;
        check_moves(self.entries.len())
    }

    /// The symbols of a setting, or none if it is missing.
    pub fn list(&self, key: &str) -> &[String] {
        self.settings.get(key).map_or(&[], Vec::as_slice)
    }

    pub fn setting(&self, key: &str) -> Option<&str> {
        self.list(key).first().map(String::as_str)
    }

    pub fn blank(&self) -> &str {
        self.setting("blank").unwrap_or("□")
    }

    /// Of a Turing machine: a move on any symbol that fits where another move of its state does.
    pub fn overlapping(&self) -> Option<&Entry> {
        /// A state has one or two such moves, and each is compared with all its others.
        const MAX_COMPARED: usize = 32;
        let reads = |entry: &'_ Entry| (0..entry.fields.len()).step_by(3);
        let overlap = |one: &Entry, other: &Entry| {
            let pairs = || reads(one).map(|field| (&one.fields[field], &other.fields[field]));
            pairs().all(|(a, b)| a.is_empty() || b.is_empty() || a == b) && pairs().any(|(a, b)| a != b)
        };
        let mut entries: Vec<&Entry> = self.entries.iter().collect();
        entries.sort_by_key(|entry| entry.from);
        entries.chunk_by(|a, b| a.from == b.from).find_map(|own| {
            let open = own.iter().filter(|entry| reads(entry).any(|field| entry.fields[field].is_empty()));
            open.take(MAX_COMPARED).find(|entry| own.iter().any(|other| overlap(entry, other))).copied()
        })
    }
}
