//! What stands between square brackets in an expression: a class, or a column.

use super::escape::{character_name, ellipsis, read_escape, unknown_escape};
use super::token::{Context, Doubts};
use super::tree::{ExprKind, Member, Shorthand};
use crate::diagnostic::{Diagnostic, Span};
use crate::script::Cursor;
use crate::script::symbols::read_column;
use crate::spelling::{Tex, column_entries, command_name, is_plain_range, single, tex_command};

const POSIX: &[(&str, &[(char, char)])] = &[
    ("[:alpha:]", &[('A', 'Z'), ('a', 'z')]),
    ("[:alnum:]", &[('0', '9'), ('A', 'Z'), ('a', 'z')]),
    ("[:digit:]", &[('0', '9')]),
    ("[:xdigit:]", &[('0', '9'), ('A', 'F'), ('a', 'f')]),
    ("[:lower:]", &[('a', 'z')]),
    ("[:upper:]", &[('A', 'Z')]),
];

/// The cursor is at `[`.
pub fn read_bracketed(
    cursor: &mut Cursor<'_>,
    context: &Context<'_>,
    doubts: &mut Doubts,
) -> Result<ExprKind, Diagnostic> {
    let mut ahead = *cursor;
    if let Some(column) = read_column(&mut ahead) {
        // Digits with spaces are a column even with no alphabet to say so; a class needs no spaces.
        let numeric = !cursor.until(ahead.offset()).chars().any(|c| c == ',')
            && column_entries(&column)
                .is_some_and(|entries| entries.iter().all(|entry| entry.chars().all(|c| c.is_ascii_digit())));
        if numeric || context.alphabet.find(&column).is_some() {
            *cursor = ahead;
            return Ok(ExprKind::Symbol(column));
        }
    }

    let opening = *cursor;
    cursor.bump();
    let negated = cursor.eat("^");
    let inside = *cursor;
    let mut members = Vec::new();
    loop {
        let gap = *cursor;
        let is_spaced = !cursor.take_while(|c| c == ' ').is_empty();
        let (is_first, is_last) = (gap.offset() == inside.offset(), cursor.starts_with("]"));
        // As in lex, `[ \t]` and `[^ ]` hold a space. One between members, or padding on both sides, is nothing.
        let is_padding =
            if is_first { !is_last && ends_in_space(*cursor) } else { !is_last || inside.starts_with(" ") };
        if is_spaced && (!is_padding || ["\\t", "\\n", "\\r"].iter().any(|blank| cursor.starts_with(blank))) {
            members.push(Member::Symbol(" ".to_owned()));
        }
        if cursor.eat("]") {
            break;
        }
        if cursor.rest().is_empty() {
            return Err(opening
                .error_here("this `[` is never closed")
                .hint("add `]`, or write `\\[` for the symbol"));
        }
        let start = cursor.offset();
        read_members(cursor, &mut members, doubts).map_err(|error| error.at(start..cursor.offset()))?;
    }
    let span = opening.offset()..cursor.offset();
    if members.is_empty() {
        return Err(Diagnostic::error("this class is empty")
            .at(span)
            .hint("write `∅` for the empty language"));
    }
    doubt(&members, inside.until(cursor.offset()), span, context, doubts);
    Ok(ExprKind::Class { negated, members })
}

fn ends_in_space(text: Cursor<'_>) -> bool {
    text.find(|rest| rest.starts_with("]"))
        .is_some_and(|end| text.until(end.offset()).without_last(' ').is_some())
}

/// Reads one member, a range, or a class of POSIX.
fn read_members(
    cursor: &mut Cursor<'_>,
    members: &mut Vec<Member>,
    doubts: &mut Doubts,
) -> Result<(), Diagnostic> {
    if let Some((_, ranges)) = POSIX.iter().find(|(name, _)| cursor.eat(name)) {
        members.extend(ranges.iter().map(|&(first, last)| Member::Range(first, last)));
        return Ok(());
    }
    if cursor.eat_any(&["[:space:]", "[:blank:]"]) {
        members.push(Member::Shorthand(Shorthand::Space));
        return Ok(());
    }
    let start = cursor.offset();
    let Some(first) = read_member(cursor)? else { return Ok(()) };
    let Some(low) = character_of(&first).filter(|&low| eat_range_sign(cursor, low)) else {
        members.push(first);
        return Ok(());
    };
    let high = read_member(cursor)?.as_ref().and_then(character_of).filter(|&high| low <= high).ok_or_else(
        || {
            Diagnostic::error("this range does not run up from one character to another")
                .hint("write the lower one first, as in `a-z`, or `\\-` for the symbol")
        },
    )?;
    let span = start..cursor.offset();
    let is_unescaped = span.len() == 3;
    if is_unescaped && low.is_ascii_uppercase() && high.is_ascii_lowercase() {
        let hints =
            ["for the letters alone, write `A-Za-z`", "for the whole range, write its ends as `\\x41-\\x7a`"];
        doubts.add(span, "this range holds the signs between `Z` and `a` too", &hints);
    } else if is_unescaped && "+-*/.,=".contains(low) && "+-*/.,=_".contains(high) {
        let hints = ["for the minus sign, write `\\-`", "for the range, list its symbols"];
        doubts.add(span, "this `-` is read as a range, not as the symbol", &hints);
    }
    // Control characters have no name as the end of a range, but some have one as symbols.
    members.extend(
        ['\t', '\n', '\r']
            .into_iter()
            .filter(|c| (low..=high).contains(c))
            .map(|c| Member::Symbol(character_name(c))),
    );
    members.extend((high >= ' ').then(|| Member::Range(low.max(' '), high)));
    Ok(())
}

fn character_of(member: &Member) -> Option<char> {
    let Member::Symbol(symbol) = member else { return None };
    single(symbol).or_else(|| ['\t', '\n', '\r'].into_iter().find(|&c| character_name(c) == *symbol))
}

/// A dash before the closing bracket is the symbol. `..`, `~` and a spaced dash join only digits or letters.
fn eat_range_sign(cursor: &mut Cursor<'_>, low: char) -> bool {
    let mut ahead = *cursor;
    if ahead.eat_any(&["...", "..", "~", " - ", " – ", "—", "−"])
        && ahead.peek().is_some_and(|high| is_plain_range(low, high))
    {
        *cursor = ahead;
        return true;
    }
    !cursor.starts_with("-]") && cursor.eat_any(&["-", "–"])
}

/// `None` for TeX's spacing.
fn read_member(cursor: &mut Cursor<'_>) -> Result<Option<Member>, Diagnostic> {
    let c = match cursor.bump() {
        Some('…' | '⋯') => return Err(ellipsis()),
        Some('\\') => {
            if let Some(member) = read_escape(cursor, true) {
                return Ok(Some(member));
            }
            let name = command_name(cursor.rest());
            if !name.starts_with(|c: char| c.is_ascii_alphanumeric()) {
                return Ok(cursor.bump().map(|c| Member::Symbol(c.to_string())));
            }
            cursor.skip(name.len());
            return match tex_command(name) {
                Some(Tex::Nothing) => Ok(None),
                Some(Tex::Character('…')) => Err(ellipsis()),
                _ => Err(unknown_escape(name)),
            };
        }
        c => c,
    };
    Ok(c.map(|c| Member::Symbol(c.to_string())))
}

fn doubt(members: &[Member], written: Cursor<'_>, span: Span, context: &Context<'_>, doubts: &mut Doubts) {
    let is = |member: &Member, wanted: &str| matches!(member, Member::Symbol(symbol) if symbol == wanted);
    let is_escaped = |c: char| written.rest().contains(&format!("\\{c}"));
    // `[x,y,z]` and `[ab,cd]`, but not `[.,;]`, where the comma is one sign among others.
    let parts = |sign: char| {
        let is_wordy = |member: &Member| !matches!(member, Member::Symbol(symbol) if !symbol.chars().all(char::is_alphanumeric));
        let groups: Vec<&[Member]> = members.split(|member| is(member, &sign.to_string())).collect();
        let is_list = groups.len() > 2
            || groups.iter().all(|group| group.iter().all(is_wordy))
            || (sign == '|' && members.len() == 3);
        groups.len() > 1 && groups.iter().all(|group| !group.is_empty()) && is_list && !is_escaped(sign)
    };
    if parts(',') {
        let hints = [
            "for a choice of symbols, leave the commas out: `[xyz]`",
            "for one symbol that is a column, write `[0 1]`, or list it under `alphabet:`",
            "for the comma too, write `\\,`",
        ];
        doubts.add(span.clone(), "the comma in this class is read as one of its symbols", &hints);
    }
    if parts('|') {
        let hints = [
            "for a choice, leave the bars out, or write round brackets: `(a|b)`",
            "for the bar too, write `\\|`",
        ];
        doubts.add(span.clone(), "the bar in this class is read as one of its symbols", &hints);
    }
    if ['ε', 'ϵ', 'λ', 'Σ', '∅']
        .into_iter()
        .any(|c| !context.lists(c) && members.iter().any(|member| is(member, &c.to_string())))
    {
        let hints = [
            "for its usual meaning, put it outside: `([ab]|ε)`",
            "for the letter, quote it under `alphabet:`",
        ];
        doubts.add(span.clone(), "in a class, `ε`, `Σ` and `∅` are read as letters", &hints);
    }
    let bounds = written
        .rest()
        .trim_end_matches(']')
        .split_once('-')
        .filter(|(low, _)| *low == "0" || !low.starts_with('0'));
    let numbers = bounds.and_then(|(low, high)| low.parse::<u32>().ok().zip(high.parse::<u32>().ok()));
    if numbers.is_some_and(|(low, high)| low < high && high > 9) {
        let hints = [
            "for the numbers, spell out their digits, as in `[1-9]|1[0-2]`",
            "for the digits, list each once",
        ];
        doubts.add(span, "this is read as single digits, not as a range of numbers", &hints);
    }
}
