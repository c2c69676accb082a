//! Names, sets, symbols and words, as a textbook sets them.

use super::formula::formula;
use super::text::Text;
use crate::diagram::Piece;
use crate::spelling::{column_entries, single, without_tex};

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

/// Letters are italic, and digits or `_x` after a single letter a subscript. TeX is typeset. A name
/// with other punctuation than that of sets and pairs is left exactly as it is.
fn typeset_name(name: &str, comma: &str) -> Text {
    if let Some((cut, _)) = name.char_indices().nth(MAX_NAME_LENGTH) {
        return typeset_name(&name[..cut], comma).and("…");
    }
    // Sets of numbered states are most of what some pages say.
    if name.bytes().all(|byte| byte.is_ascii_digit()) {
        return name.into();
    }
    let plain = if name.contains(['$', '\\']) { without_tex(name) } else { name.to_owned() };
    let is_usual = |c: char| c.is_alphanumeric() || "_{}(),'∅^".contains(c);
    if !plain.chars().all(is_usual) && !plain.contains("_{") && !plain.contains("^{") {
        let math = name
            .strip_prefix('$')
            .and_then(|rest| rest.strip_suffix('$'))
            .filter(|inside| !inside.is_empty() && !inside.contains('$'));
        return math.and_then(formula).unwrap_or_else(|| name.into());
    }
    let (mut text, mut rest) = (Text::default(), plain.as_str());
    while let Some(first) = rest.chars().next() {
        let (letters, after) = split_while(rest, |c| c.is_ascii_alphabetic());
        if let Some((raised, after)) = rest.strip_prefix('^').and_then(script).filter(|_| !text.is_empty()) {
            text.push(Piece::Superscript(raised.to_owned()));
            rest = after;
            continue;
        }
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
    match text.strip_prefix('_') {
        Some(marked) if after_single_letter || marked.starts_with('{') => script(marked),
        None if after_single_letter => {
            Some(split_while(text, |c| c.is_ascii_digit())).filter(|(digits, _)| !digits.is_empty())
        }
        _ => None,
    }
}

/// What a `_` or a `^` applies to, and what follows that.
fn script(text: &str) -> Option<(&str, &str)> {
    let split = match text.strip_prefix('{') {
        Some(braced) => braced.split_once('}')?,
        None => split_while(text, |c| c.is_alphanumeric() || c == '∅'),
    };
    Some(split).filter(|(script, _)| !script.is_empty())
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
