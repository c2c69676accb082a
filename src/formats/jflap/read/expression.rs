//! A regular expression. JFLAP has `+` for union, `*`, brackets, and `!` or `λ` for the empty string.

use super::saved::Saved;
use super::xml::{broken, child, field};
use crate::diagnostic::Diagnostic;
use crate::formats::jflap::extensions::ALPHABET;
use crate::formats::limits::within;
use crate::formats::structure::Structure;
use crate::formats::warnings::{Warnings, cited};
use crate::theory::regular::regex::{MAX_DEPTH, MAX_SIZE, Regex};
use crate::theory::{Alphabet, MAX_SYMBOLS};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token<'a> {
    Symbol(&'a str),
    Epsilon,
    Empty,
    Union,
    Star,
    Open,
    Close,
}

pub fn read(saved: Saved<'_>, warnings: &mut Warnings) -> Result<Structure, Diagnostic> {
    let (text, offset) = text(saved)?;
    let letters = saved.letters(ALPHABET, "input_alph")?;
    let (mut tokens, mut rest) = (Vec::new(), text.as_str());
    while let Some(c) = rest.chars().next() {
        let (symbol, length) = letters.first(rest).unwrap_or((&rest[..c.len_utf8()], c.len_utf8()));
        tokens.push(match &rest[..length] {
            "+" => Token::Union,
            "*" => Token::Star,
            "(" => Token::Open,
            ")" => Token::Close,
            "!" | "λ" | "ε" => Token::Epsilon,
            "ø" | "∅" => Token::Empty,
            _ => Token::Symbol(symbol),
        });
        within(tokens.len(), 4 * MAX_SIZE, "characters in the expression")?;
        rest = &rest[length..];
    }
    let used =
        tokens.iter().filter_map(|token| if let Token::Symbol(name) = token { Some(*name) } else { None });
    let used = Alphabet::natural(used);
    let alphabet = if saved.is_exported {
        Alphabet::ordered(letters.symbols.iter().copied().chain(used.symbols().iter().map(String::as_str)))
    } else {
        if let Some(sign) =
            ["|", "∪", "[", "?", "^", "Σ", " "].into_iter().find(|sign| used.find(sign).is_some())
        {
            warnings.add(offset, "JFLAP's only operators are `+` for union and `*`", || {
                format!("the `{sign}` of {} is read as a symbol, as in JFLAP", cited(&text))
            });
        }
        used
    };
    within(alphabet.len(), MAX_SYMBOLS, "symbols")?;
    let regex = parse(&tokens, &alphabet).map_err(|cause| {
        Diagnostic::error(format!("the expression {} {cause}", cited(&text)))
            .at(offset..offset)
            .hint("in JFLAP `+` is union and stands between two expressions, and `!` is the empty string")
    })?;
    Ok(Structure::Expression(regex, alphabet))
}

fn text(saved: Saved<'_>) -> Result<(String, usize), Diagnostic> {
    let (holder, tag) =
        (saved.part("exp").unwrap_or(saved.holder), if saved.is_version_8 { "exp" } else { "expression" });
    child(holder, tag)
        .map(|_| field(holder, tag))
        .ok_or_else(|| broken(holder, format!("there is no `<{tag}>`")))
}

/// What has been read within one pair of brackets.
#[derive(Default)]
struct Group {
    branches: Vec<Regex>,
    parts: Vec<Regex>,
}

impl Group {
    fn end_branch(&mut self) -> Result<(), String> {
        if self.parts.is_empty() {
            return Err("has a `+` with nothing on one side".to_owned());
        }
        self.branches.push(Regex::concat(std::mem::take(&mut self.parts)));
        Ok(())
    }

    fn finish(mut self) -> Result<Regex, String> {
        if self.branches.is_empty() && self.parts.is_empty() {
            return Ok(Regex::epsilon());
        }
        self.end_branch()?;
        limited(Regex::union(self.branches))
    }
}

fn limited(regex: Regex) -> Result<Regex, String> {
    regex.within_limits().map_err(|_| {
        format!("passes the limit of {MAX_SIZE} symbols and operators, or of {MAX_DEPTH} levels")
    })
}

/// The error completes a sentence about the expression.
fn parse(tokens: &[Token<'_>], alphabet: &Alphabet) -> Result<Regex, String> {
    let (mut group, mut outer) = (Group::default(), Vec::new());
    for &token in tokens {
        match token {
            Token::Symbol(name) => group.parts.push(Regex::class(alphabet.find(name).into_iter().collect())),
            Token::Epsilon => group.parts.push(Regex::epsilon()),
            Token::Empty => group.parts.push(Regex::empty()),
            Token::Union => group.end_branch()?,
            Token::Star => {
                let body = group.parts.pop().ok_or("has a `*` that follows nothing")?;
                group.parts.push(limited(body.star())?);
            }
            Token::Open => outer.push(std::mem::take(&mut group)),
            Token::Close => {
                let inner =
                    std::mem::replace(&mut group, outer.pop().ok_or("has a `)` that closes nothing")?);
                group.parts.push(inner.finish()?);
            }
        }
    }
    if outer.is_empty() { group.finish() } else { Err("has a `(` that is never closed".to_owned()) }
}
