//! The symbols of a stack or a tape, and the parts of a formal definition, as a textbook sets them.

use crate::options::Options;
use crate::script::grouped;
use crate::spelling::column_entries;
use crate::theory::{Alphabet, StateId, SymbolId};
use crate::typeset::notation::{self, braced, name, tight_name};
use crate::typeset::{Sheet, Text, formula, say};

/// Whether a symbol is one sign, with nothing but a subscript, primes or accents after it.
fn is_one_sign(symbol: &str) -> bool {
    let bare = symbol.trim_end_matches(|c| c == '\'' || ('\u{300}'..='\u{36f}').contains(&c));
    let mut characters = bare.chars();
    let is_letter = characters.next().is_some_and(|first| first.is_ascii_alphabetic());
    let rest = characters.as_str();
    rest.is_empty()
        || (is_letter && (rest.starts_with('_') || rest.chars().all(|c| c.is_ascii_digit())))
        || column_entries(symbol).is_some()
}

/// `Z0` has a subscript here, as a state would.
pub fn symbol(symbol: &str) -> Text {
    if symbol.len() > 1 && symbol.starts_with(|c: char| c.is_ascii_alphabetic()) && is_one_sign(symbol) {
        tight_name(symbol)
    } else {
        notation::symbol(symbol)
    }
}

/// Symbols in a row, which is empty if there are none. Spaces part them only if one is a word itself.
pub fn symbols(alphabet: &Alphabet, ids: impl Iterator<Item = SymbolId> + Clone) -> Text {
    let names = ids.map(|id| alphabet.name(id));
    let gap = if names.clone().all(is_one_sign) { "" } else { " " };
    Text::list(names.map(symbol), gap)
}

/// The same, or ε.
pub fn string(options: &Options, alphabet: &Alphabet, ids: &[SymbolId]) -> Text {
    if ids.is_empty() { options.epsilon().into() } else { symbols(alphabet, ids.iter().copied()) }
}

/// A string of which only the first `most` symbols are shown.
pub fn clipped(
    options: &Options,
    alphabet: &Alphabet,
    ids: impl ExactSizeIterator<Item = SymbolId>,
    most: usize,
) -> Text {
    let more = if ids.len() > most { "…" } else { "" };
    string(options, alphabet, &ids.take(most).collect::<Vec<_>>()).and(more)
}

/// A word in a sentence. A long one loses its middle, and says how long it is.
pub fn mention(options: &Options, alphabet: &Alphabet, word: &[SymbolId]) -> Text {
    const MAX_SYMBOLS: usize = 80;
    if word.len() <= MAX_SYMBOLS {
        return string(options, alphabet, word);
    }
    let [first, last] = [&word[..20], &word[word.len() - 20..]].map(|end| string(options, alphabet, end));
    say!(options, "{0}…{1} ({2} symbols)", "{0}…{1}（共 {2} 个符号）", first, last, grouped(word.len()))
}

pub fn count_steps(options: &Options, steps: usize) -> Text {
    match steps {
        1 => say!(options, "1 step", "1 步"),
        _ => say!(options, "{0} steps", "{0} 步", grouped(steps)),
    }
}

pub fn symbol_set(alphabet: &Alphabet) -> Text {
    let member = |name: &String| if name == "," { "“,”".into() } else { symbol(name) };
    braced(Text::list(alphabet.symbols().iter().map(member), ", "))
}

pub fn state_set(names: &[String], states: impl Iterator<Item = StateId>) -> Text {
    braced(Text::list(states.map(|state| name(&names[state.index()])), ", "))
}

pub fn tuple_of(parts: impl IntoIterator<Item = Text>) -> Text {
    Text::list(parts, ", ").between("(", ")")
}

/// One member of a formal definition.
pub enum Member {
    /// A letter, and what it stands for.
    Defined(Text, Text),
    Itself(Text),
}

impl Member {
    pub fn set(letter: &str, members: Text) -> Self {
        Self::Defined(if letter.is_ascii() { Text::italic(letter) } else { letter.into() }, members)
    }
}

/// `M = (Q, Σ, …), where …`. The remarks end the list.
pub fn write_tuple(sheet: &mut Sheet<'_>, own_name: &str, members: &[Member], remarks: Vec<Text>) {
    let letters = members.iter().map(|(Member::Defined(letter, _) | Member::Itself(letter))| letter.clone());
    sheet.paragraph(say!(sheet, "{0} = {1}, where", "{0} = {1}，其中", name(own_name), tuple_of(letters)));
    let definitions = members.iter().filter_map(|member| match member {
        Member::Defined(letter, value) => Some(formula!("{0} = {1}", letter, value)),
        Member::Itself(_) => None,
    });
    sheet.lines(definitions.chain(remarks));
}

pub fn html_of(text: &Text) -> String {
    let mut html = String::new();
    text.write_html(&mut html);
    html
}
