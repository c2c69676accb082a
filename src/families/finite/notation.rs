//! A machine's states and symbols, as a textbook sets them.

use super::automaton::Automaton;
use crate::options::Options;
use crate::script::Named;
use crate::theory::regular::{Machine, Move};
use crate::theory::{Alphabet, StateId, SymbolId};
use crate::typeset::notation::{MIN_RANGE, braced, marked, name, symbol, symbol_list};
use crate::typeset::{Sheet, Text, formula, say};

pub fn state(machine: &Machine, state: StateId) -> Text {
    name(machine.name(state))
}

/// A state after `→` if it is a start and `*` if it accepts, and before the token that it announces.
pub fn marked_state(machine: &Machine, id: StateId) -> Text {
    let token = machine
        .token(id)
        .map(|token| Text::bold(&machine.tokens()[token.index()].name).between("\u{a0}(", ")"));
    marked(machine.is_start(id), machine.is_accepting(id), state(machine, id)).and(token.unwrap_or_default())
}

/// States in running text.
pub fn states(sheet: &Sheet<'_>, machine: &Machine, states: impl IntoIterator<Item = StateId>) -> Text {
    sheet.list(states.into_iter().map(|id| state(machine, id)))
}

pub fn set(machine: &Machine, members: impl IntoIterator<Item = StateId>) -> Text {
    braced(Text::list(members.into_iter().map(|id| state(machine, id)), ", "))
}

pub fn state_or_set(machine: &Machine, members: impl Iterator<Item = StateId>) -> Text {
    match &members.collect::<Vec<_>>()[..] {
        &[only] => state(machine, only),
        several => set(machine, several.iter().copied()),
    }
}

/// The symbol of a move.
pub fn label(sheet: &Sheet<'_>, machine: &Machine, read: Option<SymbolId>) -> Text {
    read.map_or_else(|| sheet.epsilon().into(), |id| symbol(machine.alphabet().name(id)))
}

/// A start, and then each arrow with its label and its target.
pub fn arrows(start: Text, arrows: impl Iterator<Item = (Text, Text)>) -> Text {
    let arrows = arrows.map(|(label, target)| Text::arrow(label).and("\u{a0}").and(target));
    Text::list([start].into_iter().chain(arrows), " ")
}

pub fn path(sheet: &Sheet<'_>, machine: &Machine, start: StateId, moves: &[Move]) -> Text {
    arrows(
        state(machine, start),
        moves.iter().map(|arc| (label(sheet, machine, arc.symbol), state(machine, arc.to))),
    )
}

/// The path of a DFA that passes these states on a word, as far as they go.
pub fn walk(sheet: &Sheet<'_>, dfa: &Machine, states: &[StateId], word: &[SymbolId]) -> Text {
    let moves =
        word.iter().zip(&states[1..]).map(|(&read, &to)| (label(sheet, dfa, Some(read)), state(dfa, to)));
    arrows(state(dfa, states[0]), moves)
}

/// Its name, or else "the previous DFA".
pub fn mention(sheet: &Sheet<'_>, operand: &Named<Automaton>) -> Text {
    operand.name.as_deref().map_or_else(|| say!(sheet, "the previous {0}", "原 {0}", operand.sort()), name)
}

/// The name of one of two operands, or else "the first machine".
pub fn nth(sheet: &Sheet<'_>, operand: &Named<Automaton>, position: usize) -> Text {
    match &operand.name {
        Some(own) => name(own),
        None if position == 0 => say!(sheet, "the first machine", "第一个自动机"),
        None => say!(sheet, "the second machine", "第二个自动机"),
    }
}

/// L(M), if the machine has a name.
pub fn language(operand: &Named<Automaton>) -> Option<Text> {
    operand.name.as_deref().map(|own| formula!("{/L}({0})", name(own)))
}

/// The caption of a machine as it stands.
pub fn title(sheet: &Sheet<'_>, automaton: &Named<Automaton>) -> Text {
    match &automaton.name {
        Some(own) => say!(sheet, "The {0} {1}", "{0} {1}", automaton.sort(), name(own)),
        None => say!(sheet, "The {0}", "{0}", automaton.sort()),
    }
}

pub fn dfa_or_nfa(machine: &Machine) -> &'static str {
    if machine.is_deterministic() { "DFA" } else { "NFA" }
}

/// The symbol columns of a table. In a larger alphabet, symbols that behave alike share one, unless
/// `merge=false`.
pub struct Columns {
    alphabet: Alphabet,
    groups: Vec<Vec<SymbolId>>,
    /// The first symbol of each column, in order.
    pub symbols: Vec<SymbolId>,
}

impl Columns {
    pub fn of(machine: &Machine, options: &Options) -> Self {
        let alphabet = machine.alphabet().clone();
        let groups = if alphabet.len() < MIN_RANGE || options.merge == Some(false) {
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
