//! An expression as it was written, with its places, brackets and abbreviations.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::diagnostic::Span;
use crate::spelling::shorthand_symbols;

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
    /// Whether it stood in brackets of its own.
    pub bracketed: bool,
    /// Counts through definitions.
    pub(super) depth: usize,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Empty,
    Epsilon,
    Any,
    Symbol(String),
    Class {
        negated: bool,
        members: Vec<Member>,
    },
    Named(Arc<Definition>),
    Concat(Vec<Expr>),
    Union(Vec<Expr>),
    /// A union that was written `{a, b}`. It may have any number of members.
    Set(Vec<Expr>),
    Repeat(Box<Expr>, Repeat),
}

#[derive(Clone, Debug)]
pub enum Member {
    Symbol(String),
    Range(char, char),
    Shorthand(Shorthand),
}

/// `\d`, `\w` and `\s`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shorthand {
    Digit,
    Word,
    Space,
}

impl Shorthand {
    pub fn of_letter(letter: char) -> Option<Self> {
        [Self::Digit, Self::Word, Self::Space].into_iter().find(|shorthand| shorthand.letter() == letter)
    }

    pub fn letter(self) -> char {
        match self {
            Self::Digit => 'd',
            Self::Word => 'w',
            Self::Space => 's',
        }
    }

    pub fn symbols(self) -> Vec<String> {
        shorthand_symbols(self.letter()).unwrap_or_default()
    }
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
    pub fn children(&self) -> &[Expr] {
        match self {
            Self::Concat(children) | Self::Union(children) | Self::Set(children) => children,
            Self::Repeat(body, _) => std::slice::from_ref(body),
            _ => &[],
        }
    }
}

/// A text as an expression, and as a scanner's `r/s` if it has that form.
pub struct Parsed {
    pub whole: Expr,
    pub lookahead: Option<[Expr; 2]>,
}

#[derive(Debug)]
pub struct Definition {
    pub name: String,
    pub body: Expr,
    /// The two sides of a `/` in the body, which a scanner reads as a token and what must follow it.
    pub lookahead: Option<[Expr; 2]>,
    /// Where a name that was not yet defined would have ended up.
    pub(super) spelling: String,
}

impl Definition {
    /// Whether each of its words is one symbol, as far as its form shows.
    pub fn is_class(&self) -> bool {
        let mut is_class = true;
        for body in with_definitions(&self.body) {
            visit(body, &mut |expr| {
                is_class &=
                    !matches!(expr.kind, ExprKind::Epsilon | ExprKind::Concat(_) | ExprKind::Repeat(..));
            });
        }
        is_class
    }

    pub fn is_open(&self) -> bool {
        is_open(&self.body)
    }
}

/// Visits an expression and all within it, but not the bodies of definitions.
pub fn visit<'a>(expr: &'a Expr, action: &mut impl FnMut(&'a Expr)) {
    action(expr);
    for child in expr.kind.children() {
        visit(child, action);
    }
}

/// Every definition that an expression uses, directly or not, once.
pub fn used_by(expr: &Expr) -> Vec<&Definition> {
    let (mut used, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![expr]);
    while let Some(expr) = pending.pop() {
        visit(expr, &mut |expr| {
            if let ExprKind::Named(definition) = &expr.kind
                && seen.insert(Arc::as_ptr(definition))
            {
                used.push(&**definition);
                pending.push(&definition.body);
            }
        });
    }
    used
}

/// An expression and the bodies of the definitions that it uses.
pub fn with_definitions(expr: &Expr) -> impl Iterator<Item = &Expr> {
    [expr].into_iter().chain(used_by(expr).into_iter().map(|definition| &definition.body))
}

/// Whether it has `Σ` or a negated class, whose meaning depends on the alphabet.
pub fn is_open(expr: &Expr) -> bool {
    let mut found = false;
    for body in with_definitions(expr) {
        visit(body, &mut |expr| {
            found |= matches!(expr.kind, ExprKind::Any | ExprKind::Class { negated: true, .. })
        });
    }
    found
}
