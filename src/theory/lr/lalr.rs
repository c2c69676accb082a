//! LALR(1) lookaheads, straight from the LR(0) collection (DeRemer and Pennello, 1982).
//!
//! A closure slot is their "nonterminal transition". It starts with FIRST of what follows the
//! nonterminal, which is their Read, and one run of Digraph gathers the rest. Kernel slots are nodes
//! too, so "includes" and "lookback" need no walk along a production, and every item gets its set.

use super::augmented::Augmented;
use super::collection::Collection;
use crate::theory::grammar::TerminalSet;
use crate::theory::grammar::digraph::gather;
use crate::theory::{Budget, Exceeded, StateId};

pub fn add_lookaheads(
    augmented: &Augmented,
    collection: &mut Collection,
    budget: &mut Budget,
) -> Result<(), Exceeded> {
    let grammar = &augmented.grammar;
    let mut first_slots = vec![0];
    for state in collection.states() {
        first_slots.push(first_slots[state.index()] + collection.core(state).slot_count);
    }
    let (count, edges) = (first_slots[collection.len()], collection.item_count());
    let width = TerminalSet::footprint(grammar);
    budget.keep(count * (width + 12) + edges)?;
    budget.spend(2 * edges * width)?;

    let mut sets = vec![TerminalSet::empty(grammar); count];
    let mut sources = vec![Vec::new(); count];
    for goal in &mut sets[..collection.kernel_length(StateId::new(0))] {
        goal.insert(grammar.end());
    }
    for state in collection.states() {
        let (core, first) = (collection.core(state), first_slots[state.index()]);
        for feed in &core.feeds {
            let tail = augmented.tail(feed.item);
            sets[first + feed.to].add_all(&tail.first);
            if tail.derives_empty {
                sources[first + feed.to].push(first + feed.from);
            }
        }
        for (goto, &target) in core.gotos.iter().zip(collection.targets(state)) {
            for (slot, position) in collection.carried(state, goto, target) {
                sources[first_slots[target.index()] + position].push(first + slot);
            }
        }
    }
    gather(&sources, &mut sets);
    collection.set_lookaheads(sets);
    Ok(())
}

/// For each LR(0) set, the LR(1) sets that have it as their core. `None` if the two do not correspond.
pub fn merged_sets(augmented: &Augmented, lr0: &Collection, lr1: &Collection) -> Option<Vec<Vec<StateId>>> {
    if augmented.has_barren_item() {
        return None;
    }
    let mut merged = vec![Vec::new(); lr0.len()];
    let mut cores: Vec<StateId> = Vec::new();
    for state in lr1.states() {
        let core = match lr1.origin(state) {
            Some((from, symbol)) => lr0.goto(cores[from.index()], symbol)?,
            None => state,
        };
        cores.push(core);
        merged[core.index()].push(state);
    }
    Some(merged)
}
