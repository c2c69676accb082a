//! One move of a machine that is not finite, as a line of a label: `a, X → Y Z`.
//!
//! Marks part its fields, and spaces part the symbols of a field. A symbol that could be taken for
//! anything else stands in quotes.

use super::labels::{in_quotes, unquoted};
use crate::formats::listing::{Kind, Word};

const MARKS: [char; 4] = [',', '→', '/', '|'];
/// How an empty field is written: in a Turing machine, and in any other.
const ANY: &str = "~";
const EPSILON: &str = "ε";

pub fn write(kind: Kind, fields: &[Word]) -> String {
    let marks: &[&str] = match kind {
        Kind::Pushdown => &[", ", " → "],
        Kind::Turing => &[" → ", ", ", " | "],
        Kind::Mealy | Kind::Moore => &[" / "],
    };
    let empty = if kind == Kind::Turing { ANY } else { EPSILON };
    let mut line = String::new();
    for (index, field) in fields.iter().enumerate() {
        if index > 0 {
            line += marks[(index - 1) % marks.len()];
        }
        line += &if field.is_empty() { empty.to_owned() } else { write_word(field) };
    }
    line
}

pub fn write_word(word: &[String]) -> String {
    let spelled = word.iter().map(|symbol| {
        let is_bare = !symbol.contains(|c: char| c.is_whitespace() || c == '"' || MARKS.contains(&c));
        if is_bare && symbol != ANY && symbol != EPSILON { symbol.clone() } else { in_quotes(symbol) }
    });
    spelled.collect::<Vec<_>>().join(" ")
}

pub fn read(line: &str) -> Vec<Word> {
    let (mut fields, mut field, mut rest) = (Vec::new(), Word::new(), line.trim_start());
    while !rest.is_empty() {
        let after = if let Some(after) = rest.strip_prefix(MARKS) {
            fields.push(std::mem::take(&mut field));
            after
        } else if let Some((symbol, after)) = unquoted(rest) {
            field.push(symbol);
            after
        } else {
            let end = rest.find(|c: char| c.is_whitespace() || MARKS.contains(&c)).unwrap_or(rest.len());
            let (symbol, after) = rest.split_at(end);
            field.extend((symbol != ANY && symbol != EPSILON).then(|| symbol.to_owned()));
            after
        };
        rest = after.trim_start();
    }
    fields.push(field);
    fields
}
