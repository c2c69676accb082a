//! An expression as it was written, with its places, brackets and abbreviations.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::diagnostic::Span;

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
    pub fn children(&self) -> &[Expr] {
        match self {
            Self::Concat(children) | Self::Union(children) => children,
            Self::Repeat(body, _) => std::slice::from_ref(body),
            _ => &[],
        }
    }
}

#[derive(Debug)]
pub struct Definition {
    pub name: String,
    pub body: Expr,
    /// Where a name that was not yet defined would have ended up.
    pub(super) spelling: String,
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
