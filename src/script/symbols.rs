//! Lists of symbols, as on an arrow, in `alphabet:` or over a table's column.

use super::cursor::{Atom, Cursor};
use super::failure::grouped;
use crate::diagnostic::{Diagnostic, Span};
use crate::spelling::{EPSILON_SPELLINGS, single};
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
}

/// Symbols are separated by commas or spaces. Ranges come back expanded.
pub fn parse_symbols(mut cursor: Cursor<'_>) -> Result<Vec<Listed>, Diagnostic> {
    let mut listed = Vec::new();
    loop {
        let gap = cursor.take_while(|c| c == ' ' || c == ',');
        if !gap.is_empty() && !gap.contains(',') && (cursor.starts_with("# ") || cursor.starts_with("// ")) {
            return Err(cursor
                .error_here("a comment needs a line of its own")
                .hint("move it, or put commas round it if it is a symbol"));
        }
        let start = cursor.offset();
        let meanings = if cursor.at_end() {
            return Ok(listed);
        } else if cursor.peek() == Some('"') {
            let text = cursor.quoted()?.text;
            vec![if text.is_empty() { Meaning::Epsilon } else { Meaning::Symbol(text) }]
        } else if let Some(column) = read_column(&mut cursor) {
            vec![Meaning::Symbol(column)]
        } else {
            let token = cursor;
            cursor.take_while(|c| c != ' ' && c != ',');
            let mut token = token.until(cursor.offset());
            token.strip_math();
            interpret(&token.chars().collect::<String>()).map_err(|error| error.at(token.span()))?
        };
        let span = start..cursor.offset();
        if listed.len() + meanings.len() > MAX_SYMBOLS {
            return Err(too_many_symbols().at(span));
        }
        for meaning in meanings {
            if let Meaning::Symbol(text) = &meaning {
                check_length(&Atom { text: text.clone(), quoted: false, span: span.clone() })?;
            }
            listed.push(Listed { meaning, span: span.clone() });
        }
    }
}

fn interpret(token: &str) -> Result<Vec<Meaning>, Diagnostic> {
    if EPSILON_SPELLINGS.contains(&token) {
        return Ok(vec![Meaning::Epsilon]);
    }
    if matches!(token, "Σ" | "\\Sigma") {
        return Ok(vec![Meaning::Any]);
    }
    if token.contains('|') && token.split('|').all(|part| part.starts_with(char::is_alphanumeric)) {
        let hint = format!("write `{}`, or quote it if it is one symbol", token.replace('|', ", "));
        return Err(Diagnostic::error("symbols are separated by commas, not by `|`").hint(hint));
    }
    let dotted = ["...", "..", "…"].iter().find_map(|dots| token.split_once(dots));
    let bracketed = || token.strip_prefix('[')?.strip_suffix(']')?.split_once('-');
    let Some((first, last)) =
        dotted.or_else(bracketed).filter(|(first, last)| !first.is_empty() && !last.is_empty())
    else {
        let symbol = if token == "\\|" { "|" } else { token };
        return Ok(vec![Meaning::Symbol(symbol.to_owned())]);
    };
    let symbols: Vec<String> = match (first.parse::<u32>(), last.parse::<u32>(), single(first), single(last))
    {
        (Ok(first), Ok(last), ..) => {
            (first..=last).take(MAX_SYMBOLS + 1).map(|number| number.to_string()).collect()
        }
        (.., Some(first), Some(last)) => (first..=last).take(MAX_SYMBOLS + 1).map(String::from).collect(),
        _ => Vec::new(),
    };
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

/// The value of an `alphabet:` line, which may stand between braces.
pub fn parse_alphabet(text: Cursor<'_>) -> Result<Alphabet, Diagnostic> {
    let mut inner = text;
    let braced = inner.eat("{") && !inner.trimmed().starts_with(",");
    let list = inner.without_last('}').filter(|_| braced).unwrap_or(text);
    let symbols = parse_symbols(list)?.into_iter().map(|listed| match listed.meaning {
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
