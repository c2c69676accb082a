//! A configuration, and what one move makes of it.

use super::model::{Move, Pda};
use crate::theory::{StateId, SymbolId};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: StateId,
    /// How many symbols of the word have been read.
    pub read: usize,
    /// The bottom comes first.
    stack: Vec<SymbolId>,
}

impl Configuration {
    pub fn first(pda: &Pda) -> Self {
        Self { state: pda.start, read: 0, stack: pda.initial_stack.iter().rev().copied().collect() }
    }

    /// From the top down.
    pub fn stack(&self) -> impl DoubleEndedIterator<Item = SymbolId> + ExactSizeIterator + Clone {
        self.stack.iter().rev().copied()
    }

    pub fn has_on_top(&self, symbols: &[SymbolId]) -> bool {
        self.stack().take(symbols.len()).eq(symbols.iter().copied())
    }

    pub fn allows(&self, arc: &Move, word: &[SymbolId]) -> bool {
        arc.from == self.state && word[self.read..].starts_with(&arc.read) && self.has_on_top(&arc.pop)
    }

    /// Takes a move that it allows.
    pub fn take(&mut self, arc: &Move) {
        self.state = arc.to;
        self.read += arc.read.len();
        self.stack.truncate(self.stack.len() - arc.pop.len());
        self.stack.extend(arc.push.iter().rev());
    }

    pub fn after(&self, arc: &Move) -> Self {
        let mut next = self.clone();
        next.take(arc);
        next
    }

    pub fn accepts(&self, pda: &Pda, word: &[SymbolId]) -> bool {
        self.read == word.len() && pda.accepts_in(self.state, self.stack.is_empty())
    }
}
