//! The search for a shortest word with two trees. It proves a grammar unambiguous only if the
//! language is finite and all of it was seen.

use super::words::{self, Lengths};
use super::{Grammar, Symbol};
use crate::theory::{Budget, Exceeded, SymbolId, group_by_key};

/// Unless a length is asked for, the search ends after this much work, or at this length if the language is infinite.
const USUAL_WORK: usize = 30_000_000;
const USUAL_LENGTH: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Search {
    Found(Vec<SymbolId>),
    /// Every word has one tree.
    Exhausted,
    /// Every word of up to this length has one tree.
    NoneUpTo(usize),
}

pub fn search(grammar: &Grammar, length: Option<usize>, budget: &mut Budget) -> Result<Search, Exceeded> {
    let longest = words::longest(grammar);
    let mut lengths = Lengths::new(&without_twins(grammar), usize::MAX, budget)?;
    let last = length.or(longest).unwrap_or(USUAL_LENGTH);
    let deadline = budget.work() + USUAL_WORK;
    for reached in 0..=last {
        let words = match length {
            None if reached > 0 => budget
                .attempt(deadline.saturating_sub(budget.work()), |budget| lengths.next_length(budget))?,
            _ => Some(lengths.next_length(budget)?),
        };
        let Some(words) = words else { return Ok(Search::NoneUpTo(reached - 1)) };
        if let Some(word) = words.first_ambiguous() {
            return Ok(Search::Found(word.to_vec()));
        }
        if longest == Some(reached) {
            return Ok(Search::Exhausted);
        }
    }
    Ok(Search::NoneUpTo(last))
}

/// *Twins* are terminals that only stand alone, as bodies of the same heads: digits, say. The first
/// can take the place of the others in any tree, so only it is kept.
fn without_twins(grammar: &Grammar) -> Grammar {
    let mut heads = vec![Some(Vec::new()); grammar.terminals().len()];
    for production in grammar.productions() {
        for terminal in production.body.iter().filter_map(|symbol| symbol.terminal()) {
            match &mut heads[terminal.index()] {
                Some(heads) if production.body.len() == 1 => heads.push(production.head),
                other => *other = None,
            }
        }
    }
    let alone = grammar.terminals().ids().filter(|terminal| heads[terminal.index()].is_some());
    let mut is_dropped = vec![false; heads.len()];
    for twins in group_by_key(alone, |terminal| &heads[terminal.index()]) {
        for twin in &twins[1..] {
            is_dropped[twin.index()] = true;
        }
    }
    let mut builder = grammar.without_productions();
    for production in grammar.productions() {
        if !matches!(production.body[..], [Symbol::Terminal(only)] if is_dropped[only.index()]) {
            builder.add(production.head, production.body.clone());
        }
    }
    builder.finish(grammar.start())
}
