//! Names, sets, symbols and words, as a textbook sets them.

use super::text::Text;
use crate::diagram::Piece;
use crate::spelling::{column_entries, single};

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

/// A state after `→` if it is a start and `*` if it accepts.
pub fn marked(start: bool, accepting: bool, name: Text) -> Text {
    Text::from(if start { "→\u{a0}" } else { "" }).and(if accepting { "*" } else { "" }).and(name)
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

/// Splits symbols where one is not the letter or digit that follows the one before.
pub fn consecutive<'a, 's>(symbols: &'a [&'s str]) -> impl Iterator<Item = &'a [&'s str]> {
    let code = |symbol: &str| single(symbol).filter(|c| c.is_alphanumeric()).map(u32::from);
    symbols.chunk_by(move |a, b| code(a).is_some_and(|a| Some(a + 1) == code(b)))
}

/// Each symbol, or `0..9` for many consecutive ones.
pub fn symbols<'s>(symbols: impl Iterator<Item = &'s str>) -> Vec<Text> {
    let symbols: Vec<&str> = symbols.collect();
    let one = |name: &&str| match *name {
        // Among commas a comma would vanish.
        "," if symbols.len() > 1 => "“,”".into(),
        name => symbol(name),
    };
    let mut texts = Vec::new();
    for range in consecutive(&symbols) {
        match range {
            [first, .., last] if range.len() >= MIN_RANGE => texts.push(one(first).and("..").and(one(last))),
            _ => texts.extend(range.iter().map(one)),
        }
    }
    texts
}

pub fn symbol_list<'s>(names: impl Iterator<Item = &'s str>) -> Text {
    Text::list(symbols(names), ", ")
}

/// Spaces come between symbols only if one of them is a word itself.
pub fn word<'s>(symbols: impl Iterator<Item = &'s str> + Clone, epsilon: &str) -> Text {
    let spaced = symbols.clone().any(|name| single(name).is_none() && column_entries(name).is_none());
    let word = Text::list(symbols.map(symbol), if spaced { " " } else { "" });
    if word.is_empty() { epsilon.into() } else { word }
}
