//! One move of a machine that is not finite, as a line of a label: `a, X → YZ`.
//!
//! Marks part its fields. Spaces part the symbols of a field, unless every symbol of the machine is one
//! character. A symbol that could be taken for anything else stands in quotes.

use super::labels::{in_quotes, unquoted};
use crate::diagnostic::Diagnostic;
use crate::formats::limits::check_symbol_uses;
use crate::formats::listing::{Kind, Listing, Word};
use crate::spelling::single;

const MARKS: [char; 4] = [',', '→', '/', '|'];
/// How an empty field is written: in a Turing machine, and in any other.
const ANY: &str = "~";
const EPSILON: &str = "ε";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spacing {
    Spaced,
    Tight,
}

impl Spacing {
    pub fn of(listing: &Listing) -> Self {
        let mut symbols = listing.list("alphabet").iter().chain(listing.list("symbols"));
        let is_tight =
            listing.settings.contains_key("symbols") && symbols.all(|symbol| single(symbol).is_some());
        if is_tight { Self::Tight } else { Self::Spaced }
    }

    pub fn write(self, kind: Kind, fields: &[Word]) -> String {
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
            line += &if field.is_empty() { empty.to_owned() } else { self.write_word(field) };
        }
        line
    }

    pub fn write_word(self, word: &[String]) -> String {
        let is_bare = |symbol: &String| {
            !symbol.contains(|c: char| c.is_whitespace() || c == '"' || MARKS.contains(&c))
                && symbol != ANY
                && symbol != EPSILON
        };
        let spelled =
            word.iter().map(|symbol| if is_bare(symbol) { symbol.clone() } else { in_quotes(symbol) });
        spelled.collect::<Vec<_>>().join(if self == Self::Tight && word.iter().all(is_bare) {
            ""
        } else {
            " "
        })
    }

    pub fn read(self, line: &str) -> Result<Vec<Word>, Diagnostic> {
        let (mut fields, mut field, mut rest) = (Vec::new(), Word::new(), line.trim_start());
        while let Some(first) = rest.chars().next() {
            check_symbol_uses(fields.len() + field.len())?;
            let after = if let Some(after) = rest.strip_prefix(MARKS) {
                fields.push(std::mem::take(&mut field));
                after
            } else if let Some((symbol, after)) = unquoted(rest) {
                field.push(symbol);
                after
            } else {
                let (symbol, after) = rest.split_at(match self {
                    Self::Tight => first.len_utf8(),
                    Self::Spaced => {
                        rest.find(|c: char| c.is_whitespace() || MARKS.contains(&c)).unwrap_or(rest.len())
                    }
                });
                field.extend((symbol != ANY && symbol != EPSILON).then(|| symbol.to_owned()));
                after
            };
            rest = after.trim_start();
        }
        fields.push(field);
        Ok(fields)
    }
}
