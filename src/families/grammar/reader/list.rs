//! Lists of symbols, as in `terminals:` and `expect follow`.

use super::lexer::Lexer;
use super::names::name_of;
use super::token::{Mark, Token, span_of, words};
use super::vocabulary::is_empty_spelling;
use crate::diagnostic::Diagnostic;
use crate::script::{Atom, Cursor};
use crate::spelling::in_quotes;

/// Symbols are parted by commas or spaces. A comma that comes where a symbol is due is one. Braces
/// round the whole are dropped.
pub fn read_list(text: Cursor<'_>) -> Result<Vec<Atom>, Diagnostic> {
    Ok(members(&Lexer::default().line(text)?))
}

/// The same, from tokens.
pub fn members(all: &[Token]) -> Vec<Atom> {
    let is_comma = |token: &Token| token.is(',');
    let tokens = match all {
        [opening, inside @ .., closing] if opening.is('{') && closing.is('}') => {
            let are_members = match inside {
                [] => closing.is_spaced,
                [first, ..] if !inside.iter().any(is_comma) => {
                    first.is_spaced && inside.len() > 1 && words(inside).count() > 1
                }
                [first, second, ..] => is_comma(first) && !is_comma(second),
                [_] => closing.is_spaced,
            };
            if are_members { all } else { inside }
        }
        _ => all,
    };
    let mut atoms = Vec::new();
    let mut is_due = true;
    for word in tokens.chunk_by(|a, b| !b.is_spaced && !is_comma(a) && !is_comma(b)) {
        if is_comma(&word[0]) && !is_due {
            is_due = true;
            continue;
        }
        is_due = false;
        let (span, quoted) = (span_of(word), matches!(word[0].mark, Mark::Whole { is_quoted: true, .. }));
        match word.iter().map(Token::char).collect::<Vec<_>>()[..] {
            [Some(first), Some('.'), Some('.'), Some(last)]
                if first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric() =>
            {
                let range = (first..=last).filter(char::is_ascii_alphanumeric);
                atoms.extend(range.map(|c| Atom { text: c.to_string(), quoted, span: span.clone() }));
            }
            _ => atoms.push(Atom { text: name_of(word), quoted, span }),
        }
    }
    atoms
}

/// A name as it must be typed in a list.
pub fn quoted(name: &str) -> String {
    let is_plain =
        !name.contains([',', ' ', '"', '\\', '…']) && !name.starts_with('\'') && !name.contains("...");
    if is_plain && !is_empty_spelling(name) { name.to_owned() } else { in_quotes(name) }
}
