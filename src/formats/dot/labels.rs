//! The text that a label shows, and the symbols that it lists.

use super::lexer::{Token, TokenKind};
use crate::formats::draft::{self, is_epsilon};

const COMMAS: [char; 2] = [',', '，'];

/// The lines of a label as Graphviz would draw them. `node` is what `\N` stands for.
pub fn lines(label: &Token, node: &str) -> Vec<String> {
    let text =
        if label.kind == TokenKind::Html { without_tags(&label.text) } else { unescaped(&label.text, node) };
    let lines = text.split('\n').map(str::trim).filter(|line| !line.is_empty());
    lines.map(|line| htmlize::unescape_attribute(line).into_owned()).collect()
}

fn unescaped(written: &str, node: &str) -> String {
    let (mut text, mut rest, mut node) = (String::new(), written, Some(node));
    while let Some((before, after)) = rest.split_once('\\') {
        text.push_str(before);
        let (meaning, length) = match after.chars().next() {
            _ if after.starts_with("lambda") => ("\\", 0),
            Some('n' | 'l' | 'r') => ("\n", 1),
            Some('N') => (node.take().unwrap_or_default(), 1),
            Some('\\') => ("\\", 1),
            // Labels written for dot2tex hold TeX.
            _ => ("\\", 0),
        };
        text.push_str(meaning);
        rest = &after[length..];
    }
    text + rest
}

fn without_tags(html: &str) -> String {
    let mut pieces = html.split('<');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for (tag, content) in pieces.filter_map(|piece| piece.split_once('>')) {
        match tag.split([' ', '/']).next().unwrap_or_default().to_lowercase().as_str() {
            "sub" if content.chars().all(char::is_alphanumeric) => text.extend(["_", content]),
            "sub" => text.extend(["_{", content, "}"]),
            "br" | "tr" => text.extend(["\n", content]),
            _ => text.push_str(content),
        }
    }
    text
}

/// What an edge's label lists.
#[derive(Default)]
pub struct Listed {
    /// `None` is ε.
    pub symbols: Vec<Option<String>>,
    /// A part that was taken for several symbols, though it has no comma.
    pub guessed_list: Option<String>,
    /// A part that was taken for one symbol, though it looks like an input and an output.
    pub guessed_symbol: Option<String>,
}

/// Symbols are parted by commas or lines. One in double quotes is taken as it is.
pub fn symbols(label: &Token) -> Listed {
    let mut listed = Listed::default();
    for line in lines(label, "") {
        let mut rest = unwrapped(unwrapped(&line, '$', '$'), '{', '}');
        while !rest.is_empty() {
            let after = if let Some((symbol, after)) = quoted(rest) {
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
fn quoted(text: &str) -> Option<(String, &str)> {
    let (mut symbol, mut rest) = (String::new(), text.strip_prefix('"')?);
    loop {
        let (piece, after) = rest.split_once('"')?;
        symbol.push_str(piece);
        match after.strip_prefix('"') {
            Some(after) => (symbol, rest) = (symbol + "\"", after),
            None => {
                let ends = after.is_empty() || after.trim_start().starts_with(COMMAS);
                return (ends && !symbol.is_empty()).then_some((symbol, after));
            }
        }
    }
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
        let inner = part.strip_prefix('[').and_then(|part| part.strip_suffix(']')).unwrap_or(part);
        let characters: Vec<char> = inner.chars().collect();
        if let [first, '-', last] | [first, '.', '.', last] = characters[..]
            && let Some(range) = draft::range(first, last)
        {
            return self.symbols.extend(range.map(|c| Some(c.to_string())));
        }
        let pieces: Vec<&str> = part.split(['|', ' ']).filter(|piece| !piece.is_empty()).collect();
        let is_letter = |piece: &&str| piece.chars().count() == 1 && piece.chars().all(char::is_alphanumeric);
        let is_list = pieces.len() > 1 && pieces.iter().all(is_letter);
        if is_list {
            self.guessed_list = Some(part.to_owned());
        } else if characters.len() > 2 && part.contains(['/', '|', '+']) {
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
    if (is_word || is_sign || is_column) && !is_epsilon(symbol) {
        symbol.to_owned()
    } else {
        format!("\"{}\"", symbol.replace('"', "\"\""))
    }
}
