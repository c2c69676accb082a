//! Regular expressions as they are written, and the way from there to their meaning.

mod class;
mod define;
mod lexer;
mod lower;
mod parser;

use std::sync::Arc;

use crate::diagnostic::Span;
use crate::options::Plus;
use crate::theory::Alphabet;

pub use define::{Definition, Definitions};
pub use lexer::needs_quotes;
pub use lower::{lower, symbols_used};
pub use parser::parse;

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
    /// Whether it stood in brackets of its own.
    pub bracketed: bool,
    /// Counts through definitions.
    depth: usize,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Empty,
    Epsilon,
    Any,
    Symbol(String),
    Class { negated: bool, members: Vec<Member> },
    Named(Arc<Definition>),
    Concat(Vec<Expr>),
    Union(Vec<Expr>),
    Repeat(Box<Expr>, Repeat),
}

#[derive(Clone, Debug)]
pub enum Member {
    Symbol(String),
    Range(char, char),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repeat {
    Star,
    Plus,
    Optional,
    Counted { least: usize, most: Option<usize> },
}

impl Expr {
    pub fn new(kind: ExprKind, span: Span) -> Self {
        let inner = match &kind {
            ExprKind::Named(definition) => definition.body.depth,
            _ => kind.children().iter().map(|child| child.depth).max().unwrap_or(0),
        };
        Self { kind, span, bracketed: false, depth: inner + 1 }
    }
}

impl ExprKind {
    /// Not those of a definition.
    fn children(&self) -> &[Expr] {
        match self {
            Self::Concat(children) | Self::Union(children) => children,
            Self::Repeat(body, _) => std::slice::from_ref(body),
            _ => &[],
        }
    }
}

/// What decides how an expression is read.
pub struct Context<'a> {
    /// Its long symbols are names.
    pub alphabet: &'a Alphabet,
    pub definitions: &'a Definitions,
    pub plus: Option<Plus>,
    /// The name that this expression defines, which it may not use.
    pub defining: Option<&'a str>,
}
