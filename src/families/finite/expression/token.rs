//! The tokens of an expression, and what decides how they are read.

use super::define::Definitions;
use super::tree::{ExprKind, Repeat};
use crate::diagnostic::{Diagnostic, Span};
use crate::options::Plus;
use crate::theory::Alphabet;

#[derive(Clone, Debug)]
pub enum Token {
    Operand(ExprKind),
    /// A character that is a symbol because it means nothing else.
    Bare(char),
    /// A character after a backslash: the symbol, unless the author was writing Markdown or TeX.
    Escaped(char),
    /// Any symbol, unless the author meant something else by it.
    Dot,
    Repeat(Repeat),
    /// A count in plain braces, which could have been a set.
    Count(Repeat),
    Open,
    Close,
    OpenSet,
    CloseSet,
    /// Between the members of a set.
    Comma,
    Union,
    Concat,
    /// Union or repeat: the parser decides.
    Plus,
}

impl Token {
    pub fn starts_operand(&self) -> bool {
        matches!(
            self,
            Self::Operand(_) | Self::Bare(_) | Self::Escaped(_) | Self::Dot | Self::Open | Self::OpenSet
        )
    }

    /// `+` does, where it is no union.
    pub fn ends_operand(&self) -> bool {
        !matches!(self, Self::Open | Self::OpenSet | Self::Comma | Self::Union | Self::Concat | Self::Plus)
    }
}

pub type Placed = (Token, Span);

pub struct Context<'a> {
    /// Its long symbols are names, and none of its symbols is in doubt.
    pub alphabet: &'a Alphabet,
    pub definitions: &'a Definitions,
    pub plus: Option<Plus>,
    /// The name that this expression defines, which it may not use.
    pub defining: Option<&'a str>,
}

impl Context<'_> {
    pub fn lists(&self, symbol: char) -> bool {
        self.alphabet.find(symbol.encode_utf8(&mut [0; 4])).is_some()
    }
}

/// Warnings of spellings that have two meanings: the first of each kind.
#[derive(Default)]
pub struct Doubts(pub Vec<Diagnostic>);

impl Doubts {
    /// The hints say how to write each meaning.
    pub fn add(&mut self, span: Span, message: &str, hints: &[&str]) {
        if self.0.iter().all(|earlier| earlier.message != message) {
            let hints = hints.iter().map(|&hint| hint.to_owned()).collect();
            self.0.push(Diagnostic { hints, ..Diagnostic::warning(message).at(span) });
        }
    }
}
