//! The tokens of a yacc file, up to its second `%%`.

use crate::diagnostic::{Diagnostic, Span};

/// As in `'\U0010ffff'`. In code, a quote that is not closed so soon begins no literal.
const MAX_CHARACTER_BYTES: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    /// In single quotes.
    Character,
    /// In double quotes.
    Alias,
    Number,
    /// `%token` and its like.
    Directive,
    /// Code in braces.
    Action,
    Colon,
    Bar,
    Semicolon,
    /// `%%`
    Divider,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub start: usize,
}

impl Token<'_> {
    pub fn span(&self) -> Span {
        self.start..self.start + self.text.len()
    }

    pub fn is_symbol(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Character | Kind::Alias)
    }
}

/// Types in `<…>` and names in `[…]` say nothing about the grammar, and are left out.
pub fn tokens(text: &str) -> Result<Vec<Token<'_>>, Diagnostic> {
    let (mut tokens, mut start, mut in_rules) = (Vec::new(), 0, false);
    while start < text.len() {
        let (kind, length) = next(&text[start..], in_rules).map_err(|error| error.at(start..start + 1))?;
        if kind == Some(Kind::Divider) && std::mem::replace(&mut in_rules, true) {
            break;
        }
        tokens.extend(kind.map(|kind| Token { kind, text: &text[start..start + length], start }));
        start += length;
    }
    Ok(tokens)
}

/// What a text begins with, and its length.
fn next(text: &str, in_rules: bool) -> Result<(Option<Kind>, usize), Diagnostic> {
    let unclosed = |what: &str, closing: &str| {
        Diagnostic::error(format!("this {what} is never closed")).hint(format!("end it with `{closing}`"))
    };
    let bytes = text.as_bytes();
    Ok(match bytes {
        [b' ' | b'\t' | b'\n' | b'\r' | b'\x0c', ..] => (None, 1),
        [b'/', b'*' | b'/', ..] => (None, comment(text).ok_or_else(|| unclosed("comment", "*/"))?),
        [b'#', ..] if text.starts_with("#line") => (None, line(text)),
        [b'%', b'%', ..] => (Some(Kind::Divider), 2),
        [b'%', b'{', ..] => (None, prologue(text).ok_or_else(|| unclosed("`%{`", "%}"))?),
        [b'%', b'?', ..] => (None, 2),
        [b'%', b'a'..=b'z' | b'A'..=b'Z', ..] => (Some(Kind::Directive), 1 + name(&text[1..])),
        [b'{', ..] => (Some(Kind::Action), action(text).ok_or_else(|| unclosed("action", "}"))?),
        [b'<', ..] => (None, tag(bytes).ok_or_else(|| unclosed("`<`", ">"))?),
        [b'[', ..] => (None, reference(text).ok_or_else(|| stray('['))?),
        [b'\'', ..] => (Some(Kind::Character), quoted(bytes).ok_or_else(|| unclosed("quote", "'"))?),
        [b'"', ..] => (Some(Kind::Alias), quoted(bytes).ok_or_else(|| unclosed("string", "\""))?),
        [b':', ..] => (Some(Kind::Colon), 1),
        [b'|', ..] => (Some(Kind::Bar), 1),
        [b';', ..] => (Some(Kind::Semicolon), 1),
        [b'0'..=b'9', ..] => (Some(Kind::Number), name(text)),
        // An alias that is marked for translation: `_("number")`.
        [b'_', b'(', ..] => (None, 2),
        [b')' | b',' | b'=', ..] if !in_rules => (None, 1),
        // Early versions of yacc had `=` before an action.
        [b'=', ..] if text[1..].trim_start().starts_with('{') => (None, 1),
        _ => match text.chars().next().unwrap_or_default() {
            space if space.is_whitespace() => (None, space.len_utf8()),
            letter if letter.is_alphabetic() || letter == '_' || letter == '.' => {
                (Some(Kind::Name), name(text))
            }
            other => return Err(stray(other)),
        },
    })
}

fn stray(character: char) -> Diagnostic {
    let hint = match character {
        '：' | '；' | '｜' | '‘' | '’' | '“' | '”' => {
            "yacc takes only plain punctuation: `:`, `|`, `;` and `'`".to_owned()
        }
        '-' | '→' => "a rule is written `head : body ;`, and a terminal in quotes: `'-'`".to_owned(),
        _ => format!("a terminal that is not a name goes in quotes: `'{character}'`"),
    };
    Diagnostic::error(format!("`{character}` cannot stand here")).hint(hint)
}

fn name(text: &str) -> usize {
    let is_inside = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | '-');
    let length = text.find(|c| !is_inside(c)).unwrap_or(text.len());
    length - usize::from(text[..length].ends_with('-') && text[length..].starts_with('>'))
}

fn line(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

fn comment(text: &str) -> Option<usize> {
    if text.starts_with("//") { Some(line(text)) } else { Some(text[2..].find("*/")? + 4) }
}

fn reference(text: &str) -> Option<usize> {
    let inside = text[1..].trim_start();
    let rest = inside[name(inside)..].trim_start().strip_prefix(']')?;
    Some(text.len() - rest.len())
}

/// A literal ends on its own line.
fn quoted(bytes: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        match *bytes.get(at)? {
            b'\n' => return None,
            b'\\' => at += 2,
            byte if byte == bytes[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
}

fn tag(bytes: &[u8]) -> Option<usize> {
    let mut depth = 0;
    for (at, &byte) in bytes.iter().enumerate() {
        match byte {
            b'<' => depth += 1,
            b'>' if bytes[at - 1] == b'-' => {}
            b'>' if depth == 1 => return Some(at + 1),
            b'>' => depth -= 1,
            b'\n' if bytes[at + 1..].starts_with(b"%") => return None,
            _ => {}
        }
    }
    None
}

/// The length of some code whose first `from` bytes open it. `closing` is asked at each place outside
/// comments and literals, and gives the length of the mark that ends the code there.
fn code(text: &str, from: usize, mut closing: impl FnMut(&[u8]) -> Option<usize>) -> Option<usize> {
    let mut at = from;
    loop {
        let rest = &text.as_bytes()[at..];
        at += match rest {
            [] => return None,
            [b'/', b'*' | b'/', ..] => comment(&text[at..])?,
            [b'"', ..] => quoted(rest).unwrap_or_else(|| line(&text[at..])),
            [b'\'', ..] => quoted(&rest[..rest.len().min(MAX_CHARACTER_BYTES)]).unwrap_or(1),
            _ => match closing(rest) {
                Some(length) => return Some(at + length),
                None => 1,
            },
        };
    }
}

fn prologue(text: &str) -> Option<usize> {
    code(text, 2, |rest| rest.starts_with(b"%}").then_some(2))
}

fn action(text: &str) -> Option<usize> {
    let mut depth = 1usize;
    code(text, 1, |rest| {
        depth = depth + usize::from(rest[0] == b'{') - usize::from(rest[0] == b'}');
        (depth == 0).then_some(1)
    })
}
