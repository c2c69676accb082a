//! Lists of symbols, as on an arrow, in `alphabet:` or over a table's column.

use super::cursor::{Atom, Cursor};
use super::failure::grouped;
use crate::diagnostic::{Diagnostic, Span};
use crate::spelling::{EPSILON_SPELLINGS, Tex, is_plain_range, shorthand_symbols, single, without_tex};
use crate::suggest;
use crate::theory::{Alphabet, MAX_SYMBOLS};

/// In characters. Holds for the names of definitions too.
pub const MAX_SYMBOL_LENGTH: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Meaning {
    Epsilon,
    /// Σ: every symbol of the alphabet.
    Any,
    Symbol(String),
}

#[derive(Clone, Debug)]
pub struct Listed {
    pub meaning: Meaning,
    pub span: Span,
    /// Whether it was typed by itself and without quotes, so that it may be a word with a meaning.
    pub is_bare: bool,
}

/// Symbols are separated by commas or spaces, and may stand between braces. Ranges come back expanded.
pub fn parse_symbols(text: Cursor<'_>) -> Result<Vec<Listed>, Diagnostic> {
    let (mut cursor, mut listed) = (unbraced(text), Vec::<Listed>::new());
    // An ellipsis that waits for the end of its range.
    let mut ellipsis: Option<Listed> = None;
    loop {
        skip_gap(&mut cursor)?;
        let start = cursor.offset();
        if cursor.at_end() {
            return ellipsis.map_or(Ok(()), |dots| literal_ellipsis(dots, &mut listed)).map(|()| listed);
        }
        let (meanings, is_bare) = read_item(&mut cursor)?;
        let span = start..cursor.offset();
        let mut items =
            meanings.into_iter().map(|meaning| Listed { meaning, span: span.clone(), is_bare }).peekable();
        if let Some(dots) = ellipsis.take() {
            match items.peek().and_then(|last| elided(&listed, &last.meaning)) {
                Some(between) => listed.extend(between.into_iter().map(|symbol| Listed {
                    meaning: Meaning::Symbol(symbol),
                    is_bare: false,
                    ..dots.clone()
                })),
                None => literal_ellipsis(dots, &mut listed)?,
            }
        }
        for item in items {
            match &item.meaning {
                Meaning::Symbol(text)
                    if is_bare && ["..", "...", "…", "……", "⋯"].contains(&text.as_str()) =>
                {
                    ellipsis = Some(item)
                }
                Meaning::Symbol(text) => {
                    check_length(&Atom { text: text.clone(), quoted: false, span: span.clone() })?;
                    listed.push(item);
                }
                Meaning::Epsilon | Meaning::Any => listed.push(item),
            }
        }
        if listed.len() > MAX_SYMBOLS {
            return Err(too_many_symbols().at(span));
        }
    }
}

/// Without the dollar signs and the braces of a set. `{, }` lists the two braces.
fn unbraced(text: Cursor<'_>) -> Cursor<'_> {
    let is_list = |inner: &Cursor<'_>| !inner.rest().is_empty() && !inner.starts_with(",");
    let mut formula = text;
    let text = if formula.strip_math() && is_list(&formula) { formula } else { text.trimmed() };
    let mut after = text;
    after.skip_tex_spacing();
    after.bracketed(&['{']).filter(|inner| after.at_end() && is_list(inner)).unwrap_or(text)
}

fn skip_gap(cursor: &mut Cursor<'_>) -> Result<(), Diagnostic> {
    let mut gap = cursor.take_while(|c| c == ' ' || c == ',');
    // After a space, `\,` is a backslash and a comma.
    while let Some((Tex::Nothing, after)) =
        cursor.tex_command().filter(|(_, after)| gap.ends_with(',') || after.offset() > cursor.offset() + 2)
    {
        *cursor = after;
        gap += &cursor.take_while(|c| c == ' ' || c == ',');
    }
    if !gap.is_empty() && !gap.contains(',') && (cursor.starts_with("# ") || cursor.starts_with("// ")) {
        return Err(cursor
            .error_here("a comment needs a line of its own")
            .hint("move it, or put commas round it if it is a symbol"));
    }
    Ok(())
}

/// Also says whether it is bare.
fn read_item(cursor: &mut Cursor<'_>) -> Result<(Vec<Meaning>, bool), Diagnostic> {
    if cursor.peek() == Some('"') {
        let text = cursor.quoted()?.text;
        return Ok((vec![if text.is_empty() { Meaning::Epsilon } else { Meaning::Symbol(text) }], false));
    }
    if let ['\'', c, '\''] | ['\'', c, '\'', ' ' | ','] = cursor.chars().take(4).collect::<Vec<_>>()[..] {
        cursor.skip(3);
        return Ok((vec![Meaning::Symbol(c.to_string())], false));
    }
    // `[a-z, A-Z]` is a class, though it has the shape of a column.
    let mut ahead = *cursor;
    let column = read_column(&mut ahead);
    let token = *cursor;
    match column {
        Some(column) => {
            *cursor = ahead;
            let class = ranges(&column.replace(' ', ""))
                .filter(|_| column.split([' ', '[', ']']).any(|entry| ranges(entry).is_some()));
            return Ok((
                class.unwrap_or_else(|| vec![column]).into_iter().map(Meaning::Symbol).collect(),
                false,
            ));
        }
        None => drop(cursor.take_while(|c| c != ' ' && c != ',')),
    }
    let mut token = token.until(cursor.offset());
    token.strip_math();
    let meanings = interpret(&token.chars().collect::<String>()).map_err(|error| error.at(token.span()))?;
    let is_bare = meanings.len() == 1;
    Ok((meanings, is_bare))
}

/// What the ellipsis of `0, 1, …, 9` leaves out. Not that of `0, 2, …, 8`.
fn elided(before: &[Listed], last: &Meaning) -> Option<Vec<String>> {
    let symbol =
        |meaning: &Meaning| if let Meaning::Symbol(symbol) = meaning { Some(symbol.clone()) } else { None };
    let (first, last) = (symbol(&before.last()?.meaning)?, symbol(last)?);
    let is_plain = single(&first).zip(single(&last)).is_none_or(|(first, last)| is_plain_range(first, last));
    let earlier = before.len().checked_sub(2).and_then(|at| symbol(&before[at].meaning));
    let skips = earlier.is_some_and(|earlier| (3..=5).contains(&between(&earlier, &first).len()));
    let range = between(&first, &last);
    Some(range.get(1..range.len().checked_sub(1)?)?.to_vec()).filter(|_| is_plain && !skips)
}

/// `..` and `...` are tokens of some languages, so away from letters and digits they are symbols.
fn literal_ellipsis(dots: Listed, listed: &mut Vec<Listed>) -> Result<(), Diagnostic> {
    let is_alphanumeric = |item: &Listed| matches!(&item.meaning, Meaning::Symbol(symbol) if single(symbol).is_some_and(char::is_alphanumeric));
    if listed.last().is_some_and(is_alphanumeric)
        || !matches!(&dots.meaning, Meaning::Symbol(text) if text.is_ascii())
    {
        return Err(Diagnostic::error("it is not clear what this ellipsis leaves out")
            .at(dots.span)
            .hint("write a range, as in `0..9`, or list every symbol; quote it if it is a symbol"));
    }
    listed.push(dots);
    Ok(())
}

/// From one number or character up to another, or nothing.
fn between(first: &str, last: &str) -> Vec<String> {
    match (first.parse::<u32>(), last.parse::<u32>(), single(first), single(last)) {
        (Ok(first), Ok(last), ..) => {
            (first..=last).take(MAX_SYMBOLS + 1).map(|number| number.to_string()).collect()
        }
        (.., Some(first), Some(last)) => (first..=last).take(MAX_SYMBOLS + 1).map(String::from).collect(),
        _ => Vec::new(),
    }
}

/// The symbols of `0-9`, `a-zA-Z` or `[a-z_]`: ranges of digits or letters, and in brackets other signs too.
fn ranges(token: &str) -> Option<Vec<String>> {
    let inside = token.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    class_members(inside.unwrap_or(token), inside.is_some())
        .filter(|&(_, has_range)| has_range)
        .map(|(symbols, _)| symbols)
}

/// The symbols of what stands between the brackets of a class, if it is that simple.
pub fn class_symbols(inside: &str) -> Option<Vec<String>> {
    class_members(inside, true).map(|(symbols, _)| symbols)
}

/// Also says whether any range is among them.
fn class_members(text: &str, allows_signs: bool) -> Option<(Vec<String>, bool)> {
    let characters: Vec<char> = text.chars().collect();
    let (mut symbols, mut rest, mut has_range) = (Vec::new(), characters.as_slice(), false);
    loop {
        rest = match rest {
            [] => return Some((symbols, has_range)),
            &[first, '-' | '–' | '~', last, ref after @ ..] if is_plain_range(first, last) => {
                symbols.extend((first..=last).map(String::from));
                has_range = true;
                after
            }
            &['\\', letter, ref after @ ..] if let Some(class) = shorthand_symbols(letter) => {
                symbols.extend(class);
                has_range = true;
                after
            }
            &['\\', letter @ ('n' | 'r' | 't'), ref after @ ..] if allows_signs => {
                symbols.push(format!("\\{letter}"));
                after
            }
            &[_, '-', _, ..] => return None,
            &['\\', c, ref after @ ..] | &[c, ref after @ ..] if allows_signs => {
                symbols.push(c.to_string());
                after
            }
            _ => return None,
        };
    }
}

fn interpret(token: &str) -> Result<Vec<Meaning>, Diagnostic> {
    if let Some(symbols) = ranges(token) {
        return Ok(symbols.into_iter().map(Meaning::Symbol).collect());
    }
    let plain = if token.len() > 1 && token.contains('\\') { without_tex(token) } else { token.to_owned() };
    let token = if plain.is_empty() { token } else { &plain };
    if EPSILON_SPELLINGS.contains(&token) {
        return Ok(vec![Meaning::Epsilon]);
    }
    if matches!(token, "Σ" | "∑") {
        return Ok(vec![Meaning::Any]);
    }
    if token.contains('|') && token.split('|').all(|part| part.starts_with(char::is_alphanumeric)) {
        let hint = format!("write `{}`, or quote it if it is one symbol", token.replace('|', ", "));
        return Err(Diagnostic::error("symbols are separated by commas, not by `|`").hint(hint));
    }
    let dotted = ["...", "..", "…"].iter().find_map(|dots| token.split_once(dots));
    let bracketed = || token.strip_prefix('[')?.strip_suffix(']')?.split_once('-');
    let dotted = dotted.filter(|_| !token.chars().all(|c| ".…".contains(c)));
    let Some((first, last)) =
        dotted.or_else(bracketed).filter(|(first, last)| !first.is_empty() && !last.is_empty())
    else {
        let symbol = if token == "\\|" { "|" } else { token };
        return Ok(vec![Meaning::Symbol(symbol.to_owned())]);
    };
    let symbols = between(first, last);
    if symbols.is_empty() {
        return Err(Diagnostic::error(format!("`{token}` is not a range"))
            .hint("a range runs up from one character or number to another, as in `a..z, 0..9`; quote it if it is one symbol"));
    }
    Ok(symbols.into_iter().map(Meaning::Symbol).collect())
}

/// Reads a column such as `[0 1 1]` or `[0, 1]`, and gives its usual spelling.
pub fn read_column(cursor: &mut Cursor<'_>) -> Option<String> {
    if cursor.peek() != Some('[') {
        return None;
    }
    let length = cursor.chars().take(MAX_SYMBOL_LENGTH).position(|c| c == ']')?;
    let inside: String = cursor.chars().take(length).skip(1).collect();
    let entries: Vec<&str> = inside.split([' ', ',']).filter(|entry| !entry.is_empty()).collect();
    if entries.len() < 2 || inside.starts_with(',') || inside.contains(['[', '"']) {
        return None;
    }
    cursor.skip(length + 1);
    Some(format!("[{}]", entries.join(" ")))
}

pub fn check_length(name: &Atom) -> Result<(), Diagnostic> {
    if name.text.chars().count() <= MAX_SYMBOL_LENGTH {
        return Ok(());
    }
    Err(Diagnostic::error(format!("this passes the limit of {MAX_SYMBOL_LENGTH} characters for a symbol"))
        .at(name.span.clone())
        .hint("use a shorter name"))
}

pub fn too_many_symbols() -> Diagnostic {
    Diagnostic::error(format!("this passes the limit of {} symbols in an alphabet", grouped(MAX_SYMBOLS)))
        .hint("use one named symbol, such as `letter`, for characters that behave alike")
}

/// The value of an `alphabet:` line, which may begin `Σ =`.
pub fn parse_alphabet(mut text: Cursor<'_>) -> Result<Alphabet, Diagnostic> {
    let mut after = text;
    after.strip_math();
    let is_named = after.eat_any(&["Σ", "∑", "\\Sigma"]);
    after.skip_spaces();
    if is_named && after.eat("=") {
        text = after;
    }
    let symbols = parse_symbols(text)?.into_iter().map(|listed| match listed.meaning {
        Meaning::Symbol(symbol) => Ok(symbol),
        Meaning::Epsilon | Meaning::Any => Err(Diagnostic::error("this is not a symbol of an alphabet")
            .at(listed.span)
            .hint("ε and Σ need no declaring: remove it, or quote it to use its spelling as a symbol")),
    });
    Ok(Alphabet::ordered(symbols.collect::<Result<Vec<_>, _>>()?))
}

/// The alphabet as a message gives it.
pub fn describe_alphabet(alphabet: &Alphabet) -> String {
    format!("{{{}}}", list_briefly(alphabet.symbols().iter().map(String::as_str), ", "))
}

/// A list for a message, with its middle left out if it is long.
pub fn list_briefly<'a>(items: impl IntoIterator<Item = &'a str>, separator: &str) -> String {
    const EACH_END: usize = 20;
    let mut items: Vec<&str> = items.into_iter().collect();
    if items.len() > 2 * EACH_END {
        items.splice(EACH_END..items.len() - EACH_END, ["…"]);
    }
    let cut = |item: &str| {
        item.char_indices()
            .nth(MAX_SYMBOL_LENGTH)
            .map_or_else(|| item.to_owned(), |(end, _)| format!("{}…", &item[..end]))
    };
    items.into_iter().map(cut).collect::<Vec<_>>().join(separator)
}

pub fn outside_alphabet(symbol: &str, alphabet: &Alphabet) -> Diagnostic {
    let error =
        Diagnostic::error(format!("`{symbol}` is not in the alphabet {}", describe_alphabet(alphabet)));
    let long_symbols = alphabet.symbols().iter().map(String::as_str).filter(|known| single(known).is_none());
    match suggest::nearest(symbol, long_symbols) {
        Some(meant) => error.hint(format!("did you mean `{meant}`?")),
        None => error.hint("correct it, or add it to `alphabet:`"),
    }
}
