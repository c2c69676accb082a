//! LALR(1) lookaheads by the Dragon book's Algorithm 4.63, which is slower and shows its passes.
//!
//! A lookahead of a kernel item is *spontaneous* if a closure makes it, and otherwise *propagates*
//! from another kernel item. Each pass reads only what the pass before it left.

use super::augmented::Augmented;
use super::collection::Collection;
use super::cores::Core;
use crate::theory::grammar::TerminalSet;
use crate::theory::{Budget, Exceeded, StateId};

#[derive(Debug)]
pub struct Propagation {
    /// Every kernel item, as its state and its position there. The other lists follow this one.
    pub items: Vec<(StateId, usize)>,
    /// The items that each one's lookaheads propagate to.
    pub receivers: Vec<Vec<usize>>,
    /// The spontaneous lookaheads, and then those after each pass that adds any.
    pub passes: Vec<Vec<TerminalSet>>,
}

impl Propagation {
    pub fn of(augmented: &Augmented, collection: &Collection, budget: &mut Budget) -> Result<Self, Exceeded> {
        let grammar = &augmented.grammar;
        let (empty, width) = (TerminalSet::empty(grammar), TerminalSet::footprint(grammar));
        let (mut items, mut first_items) = (Vec::new(), Vec::new());
        for state in collection.states() {
            first_items.push(items.len());
            items.extend((0..collection.kernel_length(state)).map(|position| (state, position)));
        }
        let mut spontaneous = vec![empty.clone(); items.len()];
        let mut receivers: Vec<Vec<usize>> = vec![Vec::new(); items.len()];
        for goal in &mut spontaneous[..collection.kernel_length(StateId::new(0))] {
            goal.insert(grammar.end());
        }
        for state in collection.states() {
            let core = collection.core(state);
            let mut slots = vec![empty.clone(); core.slot_count];
            core.spread(augmented, &mut slots, budget)?;
            let mut landings: Vec<Vec<usize>> = vec![Vec::new(); core.slot_count];
            for (goto, &target) in core.gotos.iter().zip(collection.targets(state)) {
                for (slot, position) in collection.carried(state, goto, target) {
                    spontaneous[first_items[target.index()] + position].add_all(&slots[slot]);
                    landings[slot].push(first_items[target.index()] + position);
                }
            }
            for position in 0..core.kernel_length {
                let reached = slots_reached(augmented, core, position, budget)?;
                let own = &mut receivers[first_items[state.index()] + position];
                own.extend(reached.into_iter().flat_map(|slot| &landings[slot]));
                own.sort_unstable();
                budget.keep(own.len())?;
            }
        }

        let edges: usize = receivers.iter().map(Vec::len).sum();
        let mut passes = vec![spontaneous];
        loop {
            budget.keep(items.len() * (width + 4))?;
            budget.spend(edges * width)?;
            let before = &passes[passes.len() - 1];
            let (mut after, mut grew) = (before.clone(), false);
            for (set, receivers) in before.iter().zip(&receivers) {
                for &receiver in receivers {
                    grew |= after[receiver].add_all(set);
                }
            }
            if !grew {
                return Ok(Self { items, receivers, passes });
            }
            passes.push(after);
        }
    }
}

/// The slots that inherit the lookaheads of a kernel item, its own included.
fn slots_reached(
    augmented: &Augmented,
    core: &Core,
    position: usize,
    budget: &mut Budget,
) -> Result<Vec<usize>, Exceeded> {
    budget.spend(core.slot_count / 8)?;
    let (mut reached, mut is_reached) = (vec![position], vec![false; core.slot_count]);
    for done in 0.. {
        let Some(&slot) = reached.get(done) else { break };
        let later = &core.feeds[core.feeds.partition_point(|feed| feed.from < slot)..];
        for feed in later.iter().take_while(|feed| feed.from == slot) {
            budget.spend(1)?;
            if augmented.tail(feed.item).derives_empty && !std::mem::replace(&mut is_reached[feed.to], true) {
                reached.push(feed.to);
            }
        }
    }
    Ok(reached)
}
