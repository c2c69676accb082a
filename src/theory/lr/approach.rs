//! A shortest input that brings the parser to a cell.
//!
//! The cheapest path to the state, with each nonterminal replaced by its shortest word, is a lower
//! bound. It is the answer unless a reduction on the way is not in the table under the terminal that
//! comes next, so it is tried on the table. If it fails, all inputs are tried in order of length. On
//! the way the parser may take any entry of a conflict.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::contest::Action;
use super::table::Table;
use crate::theory::grammar::Symbol;
use crate::theory::grammar::shortest::Shortest;
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

const MAX_INPUT_LENGTH: usize = 200;
/// For one search. Some cells are reached by no input, and there it would never end.
const MAX_SEARCH_WORK: usize = 100_000;
/// Reductions of ε may raise the stack for ever.
const MAX_RISE: usize = 32;

#[derive(Clone, Debug)]
pub struct Approach {
    /// The symbols on the stack in that state.
    pub stack: Vec<Symbol>,
    /// What has been read by then. `None` if no such input was found.
    pub input: Option<Vec<SymbolId>>,
}

pub struct Approaches<'a> {
    table: &'a Table,
    shortest: Shortest,
    /// For each state, the length of the cheapest path to it, and the state before on that path.
    paths: Vec<Option<(usize, StateId)>>,
}

impl<'a> Approaches<'a> {
    pub fn of(table: &'a Table) -> Self {
        let (shortest, start) = (Shortest::of(&table.augmented.grammar), StateId::new(0));
        let mut paths = vec![None; table.collection.len()];
        paths[0] = Some((0, start));
        let mut pending = BinaryHeap::from([Reverse((0usize, start))]);
        while let Some(Reverse((length, state))) = pending.pop() {
            if paths[state.index()].is_some_and(|(best, _)| best < length) {
                continue;
            }
            for (symbol, target) in table.open_gotos(state) {
                let Some(total) = shortest.length(symbol).map(|more| length.saturating_add(more)) else {
                    continue;
                };
                if paths[target.index()].is_none_or(|(best, _)| total < best) {
                    paths[target.index()] = Some((total, state));
                    pending.push(Reverse((total, target)));
                }
            }
        }
        Self { table, shortest, paths }
    }

    pub fn to(&self, state: StateId, terminal: SymbolId, budget: &mut Budget) -> Result<Approach, Exceeded> {
        let mut stack = Vec::new();
        let mut at = state;
        while let Some((origin, symbol)) = self.table.collection.origin(at) {
            stack.push(symbol);
            at = self.paths[at.index()].map_or(origin, |(_, before)| before);
        }
        stack.reverse();
        if self.paths[state.index()].is_none_or(|(length, _)| length > MAX_INPUT_LENGTH) {
            return Ok(Approach { stack, input: None });
        }
        let word = self.shortest.word(&self.table.augmented.grammar, &stack, budget)?;
        for only in [word.as_deref(), None] {
            let mut search = Search::new(self.table);
            let found = search.run(state, terminal, only);
            budget.spend(search.work)?;
            if let Some(found) = found {
                return Ok(found);
            }
        }
        Ok(Approach { stack, input: None })
    }
}

/// The top of a stack. Stacks share their lower parts, and each is known by its top's position.
#[derive(Clone, Copy)]
struct Entry {
    state: StateId,
    beneath: usize,
    height: usize,
}

struct Search<'a> {
    table: &'a Table,
    entries: Vec<Entry>,
    positions: FxHashMap<(usize, StateId), usize>,
    work: usize,
}

impl<'a> Search<'a> {
    fn new(table: &'a Table) -> Self {
        let bottom = Entry { state: StateId::new(0), beneath: 0, height: 0 };
        Self { table, entries: vec![bottom], positions: FxHashMap::default(), work: 0 }
    }

    fn push(&mut self, beneath: usize, state: StateId) -> usize {
        *self.positions.entry((beneath, state)).or_insert_with(|| {
            self.entries.push(Entry { state, beneath, height: self.entries[beneath].height + 1 });
            self.entries.len() - 1
        })
    }

    fn downwards(&self, top: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(top), |&entry| (entry > 0).then(|| self.entries[entry].beneath))
    }

    /// The stacks that reductions lead to under a lookahead, this one first, and those that a shift gives.
    fn moves(&mut self, stack: usize, terminal: SymbolId) -> (Vec<usize>, Vec<usize>) {
        let (table, ceiling) = (self.table, self.entries[stack].height + MAX_RISE);
        let (mut reduced, mut shifted, mut seen) = (vec![stack], Vec::new(), FxHashSet::from_iter([stack]));
        for done in 0.. {
            let Some(&top) = reduced.get(done).filter(|_| self.work < MAX_SEARCH_WORK) else { break };
            let state = self.entries[top].state;
            self.work += 4 + table.collection.items(state).len() / 8;
            for action in table.cell(state, terminal) {
                match action {
                    Action::Shift(target) => shifted.push(self.push(top, target)),
                    Action::Reduce(production) => {
                        let production = table.augmented.grammar.production(production);
                        self.work += production.body.len();
                        let beneath = self.downwards(top).nth(production.body.len()).unwrap_or(0);
                        let Entry { state, height, .. } = self.entries[beneath];
                        let target = table.collection.goto(state, Symbol::Nonterminal(production.head));
                        let pushed =
                            target.filter(|_| height < ceiling).map(|target| self.push(beneath, target));
                        reduced.extend(pushed.filter(|&pushed| seen.insert(pushed)));
                    }
                    Action::Accept(_) => {}
                }
            }
        }
        (reduced, shifted)
    }

    /// Tries `only` that input, or else all.
    fn run(&mut self, state: StateId, terminal: SymbolId, only: Option<&[SymbolId]>) -> Option<Approach> {
        let mut level = vec![(0, Vec::new())];
        while !level.is_empty() {
            let (mut next, mut seen) = (Vec::new(), FxHashSet::default());
            for (stack, input) in &level {
                if only.is_none_or(|word| word.len() == input.len()) {
                    let (reduced, _) = self.moves(*stack, terminal);
                    if let Some(&top) = reduced.iter().find(|&&top| self.entries[top].state == state) {
                        return Some(Approach { stack: self.symbols(top), input: Some(input.clone()) });
                    }
                }
            }
            for (stack, input) in level {
                let choices = match only {
                    Some(word) => word.get(input.len()).copied().into_iter().collect(),
                    None => self.table.expected(self.entries[stack].state),
                };
                for choice in choices {
                    let (_, shifted) = self.moves(stack, choice);
                    for top in shifted.into_iter().filter(|&top| seen.insert(top)) {
                        self.work += input.len() / 8;
                        next.push((top, [&input[..], &[choice]].concat()));
                    }
                }
                if self.work >= MAX_SEARCH_WORK {
                    return None;
                }
            }
            level = next;
        }
        None
    }

    fn symbols(&self, top: usize) -> Vec<Symbol> {
        let origins =
            self.downwards(top).filter_map(|entry| self.table.collection.origin(self.entries[entry].state));
        let mut symbols: Vec<Symbol> = origins.map(|(_, symbol)| symbol).collect();
        symbols.reverse();
        symbols
    }
}
