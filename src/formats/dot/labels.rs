//! The symbols that the label of a finite automaton's edge lists.

use super::lexer::Token;
use super::text::lines;
use crate::formats::draft::{self, is_epsilon};

const COMMAS: [char; 2] = [',', '，'];
const ANY_SYMBOL: [&str; 3] = ["Σ", "∑", "\\Sigma"];

/// What an edge's label lists.
#[derive(Default)]
pub struct Listed {
    /// `None` is ε.
    pub symbols: Vec<Option<String>>,
    /// A part that was taken for several symbols, though it has no comma.
    pub guessed_list: Option<String>,
    /// A part that was taken for one symbol, though it looks like a move of another kind of machine.
    pub guessed_symbol: Option<String>,
    /// A part that was taken for one symbol, though it looks like all but some.
    pub guessed_negation: Option<String>,
    /// How it spells Σ, if it lists that.
    pub any: Option<String>,
}

/// Symbols are parted by commas or lines. One in double quotes is taken as it is.
pub fn symbols(label: &Token) -> Listed {
    symbols_in(lines(label, ""))
}

pub fn symbols_in(lines: impl IntoIterator<Item = String>) -> Listed {
    let mut listed = Listed::default();
    for line in lines {
        let mut rest = unwrapped(unwrapped(&line, '$', '$'), '{', '}');
        while !rest.is_empty() {
            let after = if let Some((symbol, after)) = unquoted(rest).filter(ends_part) {
                listed.symbols.push(Some(symbol));
                after
            } else {
                let (part, after) = rest.split_at(plain_length(rest));
                listed.add(part.trim());
                after
            };
            rest = after.trim_start().strip_prefix(COMMAS).unwrap_or(after).trim_start();
        }
    }
    listed
}

/// The inside of `$a, b$` or `{a, b}`. In `{, a, }` the braces are symbols.
fn unwrapped(text: &str, open: char, close: char) -> &str {
    let is_content = |inner: &&str| {
        inner.contains(char::is_alphanumeric) && !inner.contains([open, close]) && !inner.starts_with(COMMAS)
    };
    text.strip_prefix(open).and_then(|text| text.strip_suffix(close)).filter(is_content).unwrap_or(text)
}

/// The symbol in the quotes that `text` begins with, where `""` is a quote, and the text after it.
pub fn unquoted(text: &str) -> Option<(String, &str)> {
    let (mut symbol, mut rest) = (String::new(), text.strip_prefix('"')?);
    loop {
        let (piece, after) = rest.split_once('"')?;
        symbol.push_str(piece);
        match after.strip_prefix('"') {
            Some(after) => (symbol, rest) = (symbol + "\"", after),
            None => return (!symbol.is_empty()).then_some((symbol, after)),
        }
    }
}

pub fn in_quotes(symbol: &str) -> String {
    format!("\"{}\"", symbol.replace('"', "\"\""))
}

fn ends_part((_, after): &(String, &str)) -> bool {
    after.is_empty() || after.trim_start().starts_with(COMMAS)
}

/// The symbols of `a-z`, `0..9` or `[a-zA-Z_]`.
fn ranges(part: &str) -> Option<Vec<char>> {
    const MAX_LENGTH: usize = 100;
    let bracketed = part.strip_prefix('[').and_then(|part| part.strip_suffix(']'));
    let inner = Some(bracketed.unwrap_or(part)).filter(|inner| inner.len() <= MAX_LENGTH)?;
    let dashed =
        ["...", "..", "…", "–", "~"].iter().fold(inner.to_owned(), |text, sign| text.replace(sign, "-"));
    let characters: Vec<char> = dashed.replace(" - ", "-").chars().collect();
    let (mut symbols, mut rest, mut has_range) = (Vec::new(), &characters[..], false);
    while !rest.is_empty() {
        rest = match rest {
            [first, '-', last, rest @ ..] => {
                symbols.extend(draft::range(*first, *last)?);
                has_range = true;
                rest
            }
            [c, rest @ ..] if bracketed.is_some() && (c.is_alphanumeric() || *c == '_') => {
                symbols.push(*c);
                rest
            }
            _ => return None,
        };
    }
    has_range.then_some(symbols)
}

fn is_negation(part: &str) -> bool {
    let signs = ["[^", "!", "^", "¬", "not ", "Σ-", "Σ -", "Σ−", "Σ −", "Σ\\", "Σ \\", "非"];
    signs.iter().filter_map(|sign| part.strip_prefix(sign)).any(|rest| rest.contains(char::is_alphanumeric))
}

/// Up to the next comma. A comma that comes first is itself the symbol, and a pair `(a,b)` is one.
fn plain_length(text: &str) -> usize {
    const MAX_TUPLE_LENGTH: usize = 100;
    let mut characters = text.chars();
    let first = characters.next().map_or(0, char::len_utf8);
    let opens_tuple = text.starts_with(['(', '[']) && characters.next().is_some_and(char::is_alphanumeric);
    let tuple = text[..text.floor_char_boundary(MAX_TUPLE_LENGTH)].find([')', ']']).filter(|_| opens_tuple);
    let from = tuple.unwrap_or(first);
    text[from..].find(COMMAS).map_or(text.len(), |comma| from + comma)
}

impl Listed {
    fn add(&mut self, part: &str) {
        if part.is_empty() {
            return;
        }
        if ANY_SYMBOL.contains(&unwrapped(part, '$', '$')) {
            self.any = Some(unwrapped(part, '$', '$').to_owned());
            return;
        }
        if let Some(symbols) = ranges(part) {
            return self.symbols.extend(symbols.iter().map(|c| Some(c.to_string())));
        }
        let pieces: Vec<&str> = part.split(['|', ' ']).filter(|piece| !piece.is_empty()).collect();
        let is_letter = |piece: &&str| piece.chars().count() == 1 && piece.chars().all(char::is_alphanumeric);
        let is_list = pieces.len() > 1 && pieces.iter().all(is_letter);
        if is_list {
            self.guessed_list = Some(part.to_owned());
        } else if is_negation(part) {
            self.guessed_negation = Some(part.to_owned());
        } else if part.chars().count() > 2
            && ["/", "|", "+", ";", "→", "->"].iter().any(|sign| part.contains(sign))
        {
            self.guessed_symbol = Some(part.to_owned());
        }
        for symbol in if is_list { pieces } else { vec![part] } {
            let symbol = unwrapped(symbol, '$', '$');
            self.symbols.push((!is_epsilon(symbol)).then(|| symbol.to_owned()));
        }
    }
}

/// A symbol as a label lists it, in quotes unless it reads back as itself without them.
pub fn spelled(symbol: &str) -> String {
    let is_word = symbol.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_sign = symbol.chars().count() == 1
        && !symbol.contains(|c: char| c.is_whitespace() || ",，\"{}$".contains(c));
    let entries = symbol.strip_prefix('[').and_then(|column| column.strip_suffix(']'));
    let is_column = entries.is_some_and(|entries| entries.chars().all(|c| c.is_alphanumeric() || c == ' '));
    let has_meaning = is_epsilon(symbol) || ANY_SYMBOL.contains(&symbol) || is_negation(symbol);
    if (is_word || is_sign || is_column) && !has_meaning { symbol.to_owned() } else { in_quotes(symbol) }
}
