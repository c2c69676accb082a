//! Symbols, in the order of a table's columns.

use std::hash::{Hash, Hasher};
use std::num::NonZeroU32;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::natural_order::NaturalKey;

/// The most symbols in an alphabet, whether it is typed or loaded.
pub const MAX_SYMBOLS: usize = 65_536;

/// A symbol's position in its [`Alphabet`]. It is kept from 1, so that ε needs no room of its own in a move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SymbolId(NonZeroU32);

/// By its position, since pages name a parsing table by a hash of its symbols.
impl Hash for SymbolId {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u32(self.index() as u32);
    }
}

impl SymbolId {
    pub fn new(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// Distinct symbols in a fixed order. A column vector is spelled `[0 1 1]`.
#[derive(Clone, Debug, Default)]
pub struct Alphabet {
    symbols: Arc<[String]>,
    ids: Arc<FxHashMap<String, SymbolId>>,
}

impl Alphabet {
    /// The symbols in the order given, without repeats.
    pub fn ordered(given: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let mut symbols = Vec::new();
        let mut ids = FxHashMap::default();
        for symbol in given {
            ids.entry(symbol.into()).or_insert_with_key(|symbol: &String| {
                symbols.push(symbol.clone());
                SymbolId::new(symbols.len() - 1)
            });
        }
        Self { symbols: symbols.into(), ids: Arc::new(ids) }
    }

    /// The symbols in natural order: `2` before `10`.
    pub fn natural(given: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let mut symbols = Self::ordered(given).symbols.to_vec();
        symbols.sort_by_cached_key(|symbol| NaturalKey::exact(symbol));
        Self::ordered(symbols)
    }

    /// Both alphabets. One that holds the other keeps its order; two in natural order are merged.
    pub fn union(&self, other: &Self) -> Self {
        let both = || self.symbols.iter().chain(other.symbols.iter());
        if self.includes(other) {
            self.clone()
        } else if other.includes(self) {
            other.clone()
        } else if self.is_natural() && other.is_natural() {
            Self::natural(both())
        } else {
            Self::ordered(both())
        }
    }

    pub fn includes(&self, other: &Self) -> bool {
        other.symbols.iter().all(|symbol| self.ids.contains_key(symbol))
    }

    fn is_natural(&self) -> bool {
        self.symbols.is_sorted_by_key(|symbol| NaturalKey::exact(symbol))
    }

    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    pub fn is_empty(&self) -> bool {
        self.symbols.is_empty()
    }

    pub fn ids(&self) -> impl ExactSizeIterator<Item = SymbolId> + Clone + use<> {
        (0..self.len()).map(SymbolId::new)
    }

    pub fn symbols(&self) -> &[String] {
        &self.symbols
    }

    pub fn name(&self, symbol: SymbolId) -> &str {
        &self.symbols[symbol.index()]
    }

    pub fn names<'a>(&'a self, symbols: &'a [SymbolId]) -> impl ExactSizeIterator<Item = &'a str> + Clone {
        symbols.iter().map(|&symbol| self.name(symbol))
    }

    pub fn find(&self, symbol: &str) -> Option<SymbolId> {
        self.ids.get(symbol).copied()
    }
}
