//! An expression as a tree.
//!
//! Subexpressions are shared, so a repeat costs nothing to hold. Each knows its size as a tree,
//! which is what a construction pays for.

use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

use crate::theory::{Exceeded, SymbolId};

/// The most symbols and operators in an expression.
pub const MAX_SIZE: usize = 100_000;
/// The deepest nesting of operators, which bounds every recursion over an expression.
pub const MAX_DEPTH: usize = 500;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    Empty,
    Epsilon,
    /// Any one of these symbols: at least one, in order.
    Class(Arc<[SymbolId]>),
    /// At least two parts.
    Concat(Vec<Regex>),
    /// At least two branches.
    Union(Vec<Regex>),
    Star(Regex),
}

#[derive(Clone, Debug)]
pub struct Regex(Arc<Node>);

#[derive(Debug)]
struct Node {
    kind: Kind,
    size: usize,
    depth: usize,
    nullable: bool,
    hash: u64,
}

impl Regex {
    pub fn new(kind: Kind) -> Self {
        let children = kind.children();
        let nullable = match &kind {
            Kind::Empty | Kind::Class(_) => false,
            Kind::Epsilon | Kind::Star(_) => true,
            Kind::Concat(parts) => parts.iter().all(Self::is_nullable),
            Kind::Union(branches) => branches.iter().any(Self::is_nullable),
        };
        let size = children.iter().fold(1, |size: usize, child| size.saturating_add(child.size()));
        let depth = 1 + children.iter().map(|child| child.0.depth).max().unwrap_or(0);
        let hash = FxBuildHasher.hash_one(&kind);
        Self(Arc::new(Node { kind, size, depth, nullable, hash }))
    }

    pub fn empty() -> Self {
        Self::new(Kind::Empty)
    }

    pub fn epsilon() -> Self {
        Self::new(Kind::Epsilon)
    }

    pub fn class(mut symbols: Vec<SymbolId>) -> Self {
        symbols.sort_unstable();
        symbols.dedup();
        if symbols.is_empty() { Self::empty() } else { Self::new(Kind::Class(symbols.into())) }
    }

    pub fn concat(mut parts: Vec<Self>) -> Self {
        if parts.len() > 1 {
            Self::new(Kind::Concat(parts))
        } else {
            parts.pop().unwrap_or_else(Self::epsilon)
        }
    }

    pub fn union(mut branches: Vec<Self>) -> Self {
        if branches.len() > 1 {
            Self::new(Kind::Union(branches))
        } else {
            branches.pop().unwrap_or_else(Self::empty)
        }
    }

    pub fn star(self) -> Self {
        Self::new(Kind::Star(self))
    }

    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    pub fn size(&self) -> usize {
        self.0.size
    }

    pub fn is_nullable(&self) -> bool {
        self.0.nullable
    }

    /// The parts of a concatenation; ε has none, and anything else is its own only part.
    pub fn parts(&self) -> &[Self] {
        match self.kind() {
            Kind::Concat(parts) => parts,
            Kind::Epsilon => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The branches of a union; ∅ has none, and anything else is its own only branch.
    pub fn branches(&self) -> &[Self] {
        match self.kind() {
            Kind::Union(branches) => branches,
            Kind::Empty => &[],
            _ => std::slice::from_ref(self),
        }
    }

    pub fn within_limits(self) -> Result<Self, Exceeded> {
        if self.size() > MAX_SIZE {
            Err(Exceeded::ExpressionSize(MAX_SIZE))
        } else if self.0.depth > MAX_DEPTH {
            Err(Exceeded::ExpressionDepth(MAX_DEPTH))
        } else {
            Ok(self)
        }
    }
}

impl Kind {
    fn children(&self) -> &[Regex] {
        match self {
            Self::Empty | Self::Epsilon | Self::Class(_) => &[],
            Self::Concat(children) | Self::Union(children) => children,
            Self::Star(body) => std::slice::from_ref(body),
        }
    }
}

impl PartialEq for Regex {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.0.hash == other.0.hash && self.kind() == other.kind())
    }
}

impl Eq for Regex {}

impl Hash for Regex {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

/// Larger first, then by structure, so that the order does not depend on a hash.
impl Ord for Regex {
    fn cmp(&self, other: &Self) -> Ordering {
        if Arc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        other.size().cmp(&self.size()).then_with(|| self.kind().cmp(other.kind()))
    }
}

impl PartialOrd for Regex {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
