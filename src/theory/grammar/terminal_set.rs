//! Sets of a grammar's terminals and its end marker, a bit for each.

use super::Grammar;
use crate::theory::SymbolId;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TerminalSet(Box<[u64]>);

impl TerminalSet {
    pub fn empty(grammar: &Grammar) -> Self {
        Self(vec![0; Self::footprint(grammar)].into())
    }

    /// The eight-byte words in each set of this grammar.
    pub fn footprint(grammar: &Grammar) -> usize {
        grammar.end().index() / 64 + 1
    }

    /// Whether it is new.
    pub fn insert(&mut self, terminal: SymbolId) -> bool {
        let is_new = !self.contains(terminal);
        self.0[terminal.index() / 64] |= 1 << (terminal.index() % 64);
        is_new
    }

    pub fn contains(&self, terminal: SymbolId) -> bool {
        self.0[terminal.index() / 64] >> (terminal.index() % 64) & 1 == 1
    }

    /// Whether the set grew.
    pub fn add_all(&mut self, other: &Self) -> bool {
        let mut added = 0;
        for (word, &more) in self.0.iter_mut().zip(&other.0) {
            added |= more & !*word;
            *word |= more;
        }
        added != 0
    }

    /// Adds the members of `other`, and returns those that are new, if any are.
    pub fn gain(&mut self, other: &Self) -> Option<Self> {
        let gained = Self(self.0.iter().zip(&other.0).map(|(own, more)| more & !own).collect());
        self.add_all(other).then_some(gained)
    }

    pub fn clear(&mut self) {
        self.0.fill(0);
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// In the order of the columns, so the end marker is last.
    pub fn iter(&self) -> impl Iterator<Item = SymbolId> + Clone {
        self.0.iter().enumerate().flat_map(|(position, &word)| {
            let rests = std::iter::successors(Some(word), |&rest| Some(rest & rest.wrapping_sub(1)));
            (rests.take_while(|&rest| rest != 0))
                .map(move |rest| SymbolId::new(position * 64 + rest.trailing_zeros() as usize))
        })
    }
}
