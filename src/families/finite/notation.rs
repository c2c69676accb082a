//! A machine's states and symbols, as a textbook sets them.

use super::automaton::Automaton;
use crate::script::Named;
use crate::theory::regular::Machine;
use crate::theory::{Alphabet, StateId, SymbolId};
use crate::typeset::notation::{MIN_RANGE, braced, marked, name, symbol_list};
use crate::typeset::{Sheet, Text, say};

pub fn state(machine: &Machine, state: StateId) -> Text {
    name(machine.name(state))
}

/// A state after `→` if it is a start and `*` if it accepts.
pub fn marked_state(machine: &Machine, id: StateId) -> Text {
    marked(machine.is_start(id), machine.is_accepting(id), state(machine, id))
}

pub fn states(machine: &Machine, states: impl IntoIterator<Item = StateId>) -> Text {
    Text::list(states.into_iter().map(|id| state(machine, id)), ", ")
}

pub fn path(machine: &Machine, states: impl IntoIterator<Item = StateId>) -> Text {
    Text::list(states.into_iter().map(|id| state(machine, id)), " → ")
}

pub fn set(machine: &Machine, members: impl IntoIterator<Item = StateId>) -> Text {
    braced(states(machine, members))
}

pub fn dfa_or_nfa(machine: &Machine) -> &'static str {
    if machine.is_deterministic() { "DFA" } else { "NFA" }
}

/// Its name, or else "the previous DFA".
pub fn mention(sheet: &Sheet<'_>, operand: &Named<Automaton>) -> Text {
    let previous = || say!(sheet, "the previous {0}", "原 {0}", dfa_or_nfa(&operand.machine));
    operand.name.as_deref().map_or_else(previous, name)
}

/// The caption of a machine as it stands.
pub fn title(sheet: &Sheet<'_>, automaton: &Named<Automaton>, as_nfa: bool) -> Text {
    let sort = if as_nfa { "NFA" } else { dfa_or_nfa(&automaton.machine) };
    match &automaton.name {
        Some(own) => say!(sheet, "The {0} {1}", "{0} {1}", sort, name(own)),
        None => say!(sheet, "The {0}", "给定的 {0}", sort),
    }
}

/// The symbol columns of a table. In a larger alphabet, symbols that behave alike share one.
pub struct Columns {
    alphabet: Alphabet,
    groups: Vec<Vec<SymbolId>>,
    /// The first symbol of each column, in order.
    pub symbols: Vec<SymbolId>,
}

impl Columns {
    pub fn of(machine: &Machine) -> Self {
        let alphabet = machine.alphabet().clone();
        let groups = if alphabet.len() < MIN_RANGE {
            alphabet.ids().map(|id| vec![id]).collect()
        } else {
            machine.alike_symbols()
        };
        Self { alphabet, symbols: groups.iter().map(|group| group[0]).collect(), groups }
    }

    /// The heading of the column that a symbol begins.
    pub fn heading(&self, symbol: SymbolId) -> Text {
        symbol_list(self.alphabet.names(&self.groups[self.symbols.partition_point(|&first| first < symbol)]))
    }

    pub fn headings(&self) -> Vec<Text> {
        self.groups.iter().map(|group| symbol_list(self.alphabet.names(group))).collect()
    }
}
