//! What stands between square brackets in an expression: a class, or a column.

use super::tree::{ExprKind, Member};
use crate::diagnostic::Diagnostic;
use crate::script::Cursor;
use crate::script::symbols::read_column;
use crate::spelling::{column_entries, single};
use crate::theory::Alphabet;

/// The cursor is at `[`.
pub fn read_bracketed(cursor: &mut Cursor<'_>, alphabet: &Alphabet) -> Result<ExprKind, Diagnostic> {
    let mut ahead = *cursor;
    if let Some(column) = read_column(&mut ahead) {
        // Digits with spaces are a column even with no alphabet to say so; a class needs no spaces.
        let numeric = !cursor.until(ahead.offset()).chars().any(|c| c == ',')
            && column_entries(&column)
                .is_some_and(|entries| entries.iter().all(|entry| entry.chars().all(|c| c.is_ascii_digit())));
        if numeric || alphabet.find(&column).is_some() {
            *cursor = ahead;
            return Ok(ExprKind::Symbol(column));
        }
    }

    let opening = *cursor;
    cursor.bump();
    let negated = cursor.eat("^");
    let mut members = Vec::new();
    // As in lex, `[ \t]` holds a space. Between members a space means nothing.
    if cursor.starts_with(" \\") {
        members.push(Member::Symbol(" ".to_owned()));
    }
    loop {
        cursor.skip_spaces();
        if cursor.eat("]") {
            break;
        }
        let start = cursor.offset();
        let first = read_member(cursor).ok_or_else(|| {
            opening.error_here("this `[` is never closed").hint("add `]`, or write `\\[` for the symbol")
        })?;
        if cursor.starts_with("-]") || !cursor.eat_any(&["-", "–"]) {
            members.push(Member::Symbol(first));
            continue;
        }
        match (single(&first), read_member(cursor).as_deref().and_then(single)) {
            (Some(first), Some(last)) if first <= last => members.push(Member::Range(first, last)),
            _ => {
                return Err(Diagnostic::error("this range does not run up from one character to another")
                    .at(start..cursor.offset())
                    .hint("write the lower one first, as in `a-z`, or `\\-` for the symbol"));
            }
        }
    }
    if members.is_empty() {
        return Err(Diagnostic::error("this class is empty")
            .at(opening.offset()..cursor.offset())
            .hint("write `∅` for the empty language, or `\" \"` for a space"));
    }
    Ok(ExprKind::Class { negated, members })
}

fn read_member(cursor: &mut Cursor<'_>) -> Option<String> {
    Some(match cursor.bump()? {
        '\\' => match cursor.bump()? {
            c @ ('n' | 'r' | 't') => format!("\\{c}"),
            c => c.to_string(),
        },
        c => c.to_string(),
    })
}
