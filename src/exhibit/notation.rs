//! States, sets, symbols and words, as a textbook sets them.

use super::text::Text;
use crate::diagram::Piece;
use crate::spelling::{column_entries, single};
use crate::theory::regular::Machine;
use crate::theory::{Alphabet, StateId, SymbolId};

/// This many symbols in a row print as a range. Three read better spelled out.
pub const MIN_RANGE: usize = 4;
/// A longer name is cut.
const MAX_NAME_LENGTH: usize = 600;

/// A name in running text.
pub fn name(name: &str) -> Text {
    typeset_name(name, ", ")
}

/// A name where room is short.
pub fn tight_name(name: &str) -> Text {
    typeset_name(name, ",")
}

/// Letters are italic, and digits or `_x` after a single letter a subscript. A name with other
/// punctuation than that of sets and pairs is left exactly as it is.
fn typeset_name(name: &str, comma: &str) -> Text {
    if let Some((cut, _)) = name.char_indices().nth(MAX_NAME_LENGTH) {
        return typeset_name(&name[..cut], comma).and("…");
    }
    if !name.chars().all(|c| c.is_alphanumeric() || "_{}(),'∅".contains(c)) && !name.contains("_{") {
        return name.into();
    }
    let (mut text, mut rest) = (Text::default(), name);
    while let Some(first) = rest.chars().next() {
        let (letters, after) = split_while(rest, |c| c.is_ascii_alphabetic());
        if letters.is_empty() {
            let (piece, after) = rest.split_at(first.len_utf8());
            text.push_str(match first {
                ',' => comma,
                '\'' => "′",
                _ => piece,
            });
            rest = after;
            continue;
        }
        text.push(Text::italic(letters));
        rest = after;
        if let Some((lowered, after)) = subscript(rest, letters.len() == 1) {
            text.push(Piece::Subscript(lowered.to_owned()));
            rest = after;
        }
    }
    text
}

/// The subscript that a text begins with, and what follows it.
fn subscript(text: &str, after_single_letter: bool) -> Option<(&str, &str)> {
    let split = match (text.strip_prefix("_{"), text.strip_prefix('_')) {
        (Some(braced), _) => braced.split_once('}')?,
        (_, Some(bare)) if after_single_letter => split_while(bare, char::is_alphanumeric),
        _ if after_single_letter => split_while(text, |c| c.is_ascii_digit()),
        _ => return None,
    };
    Some(split).filter(|(lowered, _)| !lowered.is_empty())
}

fn split_while(text: &str, test: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !test(c)).unwrap_or(text.len()))
}

pub fn state(machine: &Machine, state: StateId) -> Text {
    name(machine.name(state))
}

/// A state after `→` if it is a start and `*` if it accepts.
pub fn marked_state(machine: &Machine, id: StateId) -> Text {
    marked(machine.is_start(id), machine.is_accepting(id), state(machine, id))
}

pub fn marked(start: bool, accepting: bool, name: Text) -> Text {
    Text::from(if start { "→\u{a0}" } else { "" }).and(if accepting { "*" } else { "" }).and(name)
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

/// A list as a set.
pub fn braced(members: Text) -> Text {
    if members.is_empty() { "∅".into() } else { members.between("{", "}") }
}

pub fn symbol(symbol: &str) -> Text {
    if let Some(entries) = column_entries(symbol) {
        Piece::Column(entries.into_iter().map(str::to_owned).collect()).into()
    } else if symbol.len() == 1 && symbol.starts_with(|c: char| c.is_ascii_alphabetic()) {
        Text::italic(symbol)
    } else if symbol == " " {
        "␣".into()
    } else {
        symbol.into()
    }
}

/// Splits symbols into runs of consecutive letters or digits.
pub fn runs<'a>(alphabet: &Alphabet, symbols: &'a [SymbolId]) -> impl Iterator<Item = &'a [SymbolId]> {
    let code = |id: SymbolId| single(alphabet.name(id)).filter(|c| c.is_alphanumeric()).map(u32::from);
    symbols.chunk_by(move |&a, &b| code(a).is_some_and(|a| Some(a + 1) == code(b)))
}

/// Each symbol, or `0..9` for a long run.
pub fn symbols(alphabet: &Alphabet, symbols: &[SymbolId]) -> Vec<Text> {
    let one = |id: &SymbolId| match alphabet.name(*id) {
        // Among commas a comma would vanish.
        "," if symbols.len() > 1 => "“,”".into(),
        name => symbol(name),
    };
    let mut texts = Vec::new();
    for run in runs(alphabet, symbols) {
        match run {
            [first, .., last] if run.len() >= MIN_RANGE => texts.push(one(first).and("..").and(one(last))),
            _ => texts.extend(run.iter().map(one)),
        }
    }
    texts
}

pub fn symbol_list(alphabet: &Alphabet, ids: &[SymbolId]) -> Text {
    Text::list(symbols(alphabet, ids), ", ")
}

/// Spaces come between symbols only if one of them is a word itself.
pub fn word(alphabet: &Alphabet, word: &[SymbolId], epsilon: &str) -> Text {
    let names = || word.iter().map(|&id| alphabet.name(id));
    let spaced = names().any(|name| single(name).is_none() && column_entries(name).is_none());
    if word.is_empty() {
        epsilon.into()
    } else {
        Text::list(names().map(symbol), if spaced { " " } else { "" })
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
        symbol_list(&self.alphabet, &self.groups[self.symbols.partition_point(|&first| first < symbol)])
    }

    pub fn headings(&self) -> Vec<Text> {
        self.groups.iter().map(|group| symbol_list(&self.alphabet, group)).collect()
    }
}
