//! The pieces of a set's line, and what the parser notes about them for the printer.

use crate::diagnostic::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// With its subscript or primes, as `w_1`; or the longer name of a language.
    Letter(String),
    Digit(char),
    /// A symbol whatever its place: one in quotes, a long one of the alphabet, or punctuation.
    Symbol(String),
    Class {
        negated: bool,
        members: Vec<String>,
    },
    /// An English word in lower case, or one Chinese character.
    Word(String),
    /// In one of its spellings: `≤` for `<=` and `\le` too.
    Sign(char),
}

#[derive(Clone, Debug)]
pub struct Lexeme {
    pub token: Token,
    /// How plain text gives it.
    pub spelling: String,
    pub span: Span,
    /// Whether a space stands before it.
    pub spaced: bool,
}

/// The signs that only a condition has.
pub const RELATIONS: &str = "=≠<≤>≥≡≢∈∉∤∧∨⇒⇔";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// Stands between two operands.
    Infix,
    /// `^`, `_` or the bar of a complement, which reaches up to this token.
    Script(usize),
    /// A bracket that only groups a script.
    Hidden,
    /// A `+` for one or more.
    Raised,
    /// Begins an operand in a phrase.
    Apart,
    /// No space belongs before it.
    Tight,
    /// A letter that is English: an article.
    Prose,
    /// The `s` of a plural.
    Ending,
}

pub fn is_chinese(c: char) -> bool {
    ('\u{3400}'..='\u{9fff}').contains(&c)
}
