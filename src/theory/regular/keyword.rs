//! Keyword automata: Aho–Corasick, of which Knuth–Morris–Pratt is the case of one keyword.
//!
//! Trie states are numbered as the keywords are entered, so for one keyword state s is its prefix
//! of length s. A state accepts if any keyword ends there, its own or a suffix.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{Machine, MachineBuilder};
use crate::theory::{Alphabet, Budget, Exceeded, StateId, SymbolId};

#[derive(Clone, Debug)]
pub struct Keywords {
    pub words: Vec<Vec<SymbolId>>,
    pub trie: Machine,
    /// The words that end in a keyword, on the states of the trie.
    pub dfa: Machine,
    /// For each state; the root fails to itself.
    pub failure: Vec<StateId>,
    parents: Vec<Option<(StateId, SymbolId)>>,
    /// The keyword that each state spells.
    spelled: Vec<Option<usize>>,
}

/// What reading one symbol of the text did.
#[derive(Clone, Debug)]
pub struct SearchStep {
    pub from: StateId,
    /// The result of each call to the failure function.
    pub failures: Vec<StateId>,
    pub to: StateId,
}

pub fn keywords(
    words: Vec<Vec<SymbolId>>,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<Keywords, Exceeded> {
    let mut trie = MachineBuilder::new(alphabet.clone());
    let root = trie.add_unnamed();
    trie.add_start(root);
    let (mut parents, mut spelled) = (vec![None], vec![None]);
    let mut children = FxHashMap::default();
    for (index, word) in words.iter().enumerate() {
        let mut state = root;
        for &symbol in word {
            state = *children.entry((state, symbol)).or_insert_with(|| {
                let child = trie.add_unnamed();
                trie.add_move(state, Some(symbol), child);
                parents.push(Some((state, symbol)));
                spelled.push(None);
                child
            });
        }
        spelled[state.index()].get_or_insert(index);
        budget.allow(trie.state_count(), trie.state_count().saturating_mul(alphabet.len()))?;
    }

    let width = alphabet.len();
    let mut table = vec![root; parents.len() * width];
    let mut failure = vec![root; parents.len()];
    let mut accepting = vec![false; parents.len()];
    let mut queue = VecDeque::from([root]);
    while let Some(state) = queue.pop_front() {
        let fallback = failure[state.index()];
        accepting[state.index()] = spelled[state.index()].is_some() || accepting[fallback.index()];
        trie.set_accepting(state, accepting[state.index()]);
        for symbol in alphabet.ids() {
            let otherwise = table[fallback.index() * width + symbol.index()];
            let child = children.get(&(state, symbol)).copied();
            table[state.index() * width + symbol.index()] = child.unwrap_or(otherwise);
            if let Some(child) = child {
                failure[child.index()] = otherwise;
                queue.push_back(child);
            }
        }
    }

    let trie = trie.finish();
    let mut dfa = trie.without_moves();
    for (cell, &target) in table.iter().enumerate() {
        dfa.add_move(StateId::new(cell / width), Some(SymbolId::new(cell % width)), target);
    }
    Ok(Keywords { words, trie, dfa: dfa.finish(), failure, parents, spelled })
}

impl Keywords {
    pub fn with_names(self, names: Vec<String>) -> Self {
        Self { trie: self.trie.with_names(names.clone()), dfa: self.dfa.with_names(names), ..self }
    }

    pub fn parent(&self, state: StateId) -> Option<(StateId, SymbolId)> {
        self.parents[state.index()]
    }

    /// The word that leads from the root to a state.
    pub fn prefix(&self, state: StateId) -> Vec<SymbolId> {
        let steps = std::iter::successors(self.parent(state), |&(parent, _)| self.parent(parent));
        let mut word: Vec<SymbolId> = steps.map(|(_, symbol)| symbol).collect();
        word.reverse();
        word
    }

    /// The keywords that end at a state, longest first.
    pub fn found_at(&self, state: StateId) -> impl Iterator<Item = &[SymbolId]> {
        let chain = std::iter::successors(Some(state), |&state| {
            self.parent(state).map(|_| self.failure[state.index()])
        });
        chain.filter_map(|state| self.spelled[state.index()]).map(|index| self.words[index].as_slice())
    }

    /// `None` in the text is a symbol of no keyword.
    pub fn search(&self, text: impl IntoIterator<Item = Option<SymbolId>>) -> Vec<SearchStep> {
        let root = self.trie.starts()[0];
        let mut state = root;
        let read = |symbol: Option<SymbolId>| {
            let advance = |state| self.trie.next(state, symbol?);
            let (from, mut failures) = (state, Vec::new());
            while state != root && advance(state).is_none() {
                state = self.failure[state.index()];
                failures.push(state);
            }
            state = advance(state).unwrap_or(root);
            SearchStep { from, failures, to: state }
        };
        text.into_iter().map(read).collect()
    }
}
