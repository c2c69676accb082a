//! The right quotient A/B, the words x with xy in A for some y in B, and the prefixes of A.
//!
//! Either keeps A's states and moves, and changes only which states accept. For the quotient a search goes
//! backwards from the pairs of accepting states, ε-moves first, so it finds a shortest y for each state.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::Machine;
use super::inspect::Incoming;
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

/// The memory, in words, of one pair.
const PAIR_SIZE: usize = 8;

type Pair = (StateId, StateId);

pub struct Quotient {
    pub machine: Machine,
    /// For each state that accepts, the pair where its word y begins.
    beginnings: Vec<Option<Pair>>,
    /// For each pair that can accept, its next move on the way.
    onward: FxHashMap<Pair, Option<(Option<SymbolId>, Pair)>>,
}

/// Both machines have one alphabet.
pub fn quotient(dividend: &Machine, divisor: &Machine, budget: &mut Budget) -> Result<Quotient, Exceeded> {
    let (into_first, into_second) = (Incoming::of(dividend), Incoming::of(divisor));
    let (mut queue, mut onward) = (VecDeque::new(), FxHashMap::default());
    for p in dividend.accepting_states() {
        for q in divisor.accepting_states() {
            budget.keep(PAIR_SIZE)?;
            queue.push_back(((p, q), None));
        }
    }
    let mut beginnings = vec![None; dividend.state_count()];
    while let Some((pair @ (p, q), next)) = queue.pop_front() {
        if onward.contains_key(&pair) {
            continue;
        }
        onward.insert(pair, next);
        if divisor.is_start(q) {
            beginnings[p.index()].get_or_insert(pair);
        }
        budget.spend((into_first.to(p).len() + 1) * (into_second.to(q).len() + 1))?;
        let waiting = queue.len();
        for &(symbol, from) in into_first.to(p) {
            if symbol.is_none() {
                queue.push_front(((from, q), Some((None, pair))));
                continue;
            }
            let together = into_second.to(q).iter().filter(|(other, _)| *other == symbol);
            queue.extend(together.map(|&(_, other)| ((from, other), Some((symbol, pair)))));
        }
        for &(_, from) in into_second.to(q).iter().filter(|(symbol, _)| symbol.is_none()) {
            queue.push_front(((p, from), Some((None, pair))));
        }
        budget.keep((queue.len() - waiting) * PAIR_SIZE)?;
    }
    let machine = dividend.accepting_only(|state| beginnings[state.index()].is_some());
    Ok(Quotient { machine, beginnings, onward })
}

impl Quotient {
    /// A shortest word of B that leads from a state to acceptance in A.
    pub fn witness(&self, state: StateId) -> Option<Vec<SymbolId>> {
        let first = self.onward[&self.beginnings[state.index()]?];
        Some(
            std::iter::successors(first, |(_, pair)| self.onward[pair])
                .filter_map(|(symbol, _)| symbol)
                .collect(),
        )
    }
}

pub fn prefixes(machine: &Machine) -> Machine {
    let live = machine.live();
    machine.accepting_only(|state| live[state.index()])
}
