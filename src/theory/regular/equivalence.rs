//! Whether two DFAs over one alphabet accept the same words (Hopcroft and Karp).
//!
//! Pairs are visited breadth first, symbols in order. A pair is skipped once earlier pairs imply
//! it; any word that would tell it apart tells an earlier pair apart too. So the witness is still
//! the first by length, then alphabet. A missing move leads to `None`, which rejects everything.

use super::Machine;
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

/// The states that the two machines are in after the same word.
#[derive(Clone, Copy, Debug)]
pub struct Pair {
    pub first: Option<StateId>,
    pub second: Option<StateId>,
    /// The earlier pair and the symbol that led here.
    via: Option<(usize, SymbolId)>,
}

#[derive(Clone, Debug)]
pub struct Comparison {
    /// Of minimal DFAs that are equivalent, these match the states one to one.
    pub pairs: Vec<Pair>,
    pub witness: Option<Witness>,
}

/// A word that only one of the machines accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    pub word: Vec<SymbolId>,
    pub first_accepts: bool,
}

impl Comparison {
    /// The first word that leads to a pair.
    pub fn word_to(&self, pair: usize) -> Vec<SymbolId> {
        let steps = std::iter::successors(self.pairs[pair].via, |&(earlier, _)| self.pairs[earlier].via);
        let mut word: Vec<SymbolId> = steps.map(|(_, symbol)| symbol).collect();
        word.reverse();
        word
    }
}

pub fn compare(first: &Machine, second: &Machine, budget: &mut Budget) -> Result<Comparison, Exceeded> {
    let nowhere = first.state_count() + second.state_count();
    let mut classes = Classes((0..nowhere + 2).collect());
    let mut is_news = |pair: &Pair| {
        let left = pair.first.map_or(nowhere, StateId::index);
        let right = pair.second.map_or(nowhere + 1, |state| first.state_count() + state.index());
        classes.join(left, right)
    };
    let start =
        Pair { first: first.starts().first().copied(), second: second.starts().first().copied(), via: None };
    is_news(&start);
    let mut comparison = Comparison { pairs: vec![start], witness: None };
    let mut done = 0;
    while let Some(&pair) = comparison.pairs.get(done) {
        let first_accepts = pair.first.is_some_and(|state| first.is_accepting(state));
        if first_accepts != pair.second.is_some_and(|state| second.is_accepting(state)) {
            comparison.witness = Some(Witness { word: comparison.word_to(done), first_accepts });
            break;
        }
        budget.spend(first.alphabet().len() * 4)?;
        let successors = first.alphabet().ids().map(|symbol| Pair {
            first: pair.first.and_then(|state| first.next(state, symbol)),
            second: pair.second.and_then(|state| second.next(state, symbol)),
            via: Some((done, symbol)),
        });
        comparison
            .pairs
            .extend(successors.filter(|next| (next.first, next.second) != (None, None) && is_news(next)));
        done += 1;
    }
    Ok(comparison)
}

/// Union–find with path halving.
struct Classes(Vec<usize>);

impl Classes {
    fn root(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    /// Whether the two were apart.
    fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        self.0[b] = a;
        a != b
    }
}
