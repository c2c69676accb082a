//! Hopcroft's worklist algorithm, in O(m log n) for m moves.
//!
//! The worklist holds blocks. The smaller half of a split always becomes the new block and joins
//! the list; the larger keeps the old block's place, on the list or off it. A complete DFA starts
//! with the smaller of its first two blocks, a partial one with both.

use std::collections::VecDeque;

use super::partition::{Partition, by_acceptance};
use crate::theory::group_by_key;
use crate::theory::regular::Machine;
use crate::theory::regular::inspect::Incoming;
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

/// One splitter tried with one symbol.
#[derive(Clone, Debug)]
pub struct Attempt {
    pub splitter: Vec<StateId>,
    /// `None` if no move leads into the splitter.
    pub symbol: Option<SymbolId>,
    /// The states that move into the splitter on the symbol.
    pub sources: Vec<StateId>,
    pub partition: Partition,
    pub worklist: Vec<Vec<StateId>>,
}

#[derive(Clone, Debug)]
pub struct Trace {
    pub first_partition: Partition,
    pub first_worklist: Vec<Vec<StateId>>,
    pub steps: Vec<Attempt>,
}

/// A block number for each state, equal for equivalent states.
pub(super) fn blocks(dfa: &Machine) -> Vec<u32> {
    let mut refiner = Refiner::new(dfa);
    // The newest block is the smallest, and splitting by it first saves most of the splits by larger ones.
    refiner.refine(VecDeque::pop_back, |_, _, _, _| {});
    refiner.seats.iter().map(|seat| seat.block).collect()
}

/// `symbols` has one of each kind that behaves alike, in order. The others would repeat its step.
pub fn trace(dfa: &Machine, symbols: &[SymbolId], budget: &mut Budget) -> Result<Trace, Exceeded> {
    // Each state begins at most one block, which is tried with each symbol, and every try lists the states.
    budget.spend(dfa.state_count().saturating_pow(2).saturating_mul(symbols.len() + 1))?;
    let sorted = |states: &[StateId]| {
        let mut states = states.to_vec();
        states.sort_unstable();
        states
    };
    let worklist =
        |refiner: &Refiner| refiner.worklist.iter().map(|&block| sorted(refiner.members(block))).collect();
    let mut refiner = Refiner::new(dfa);
    let mut trace =
        Trace { first_partition: by_acceptance(dfa), first_worklist: worklist(&refiner), steps: Vec::new() };
    refiner.refine(VecDeque::pop_front, |refiner, splitter, symbol, sources| {
        if symbol.is_none_or(|symbol| symbols.binary_search(&symbol).is_ok()) {
            let partition = group_by_key(dfa.states(), |state| refiner.seats[state.index()].block);
            trace.steps.push(Attempt {
                splitter: sorted(splitter),
                symbol,
                sources: sorted(sources),
                partition,
                worklist: worklist(refiner),
            });
        }
    });
    Ok(trace)
}

#[derive(Clone, Copy, Default)]
struct Seat {
    block: u32,
    position: u32,
}

/// A range of [`Refiner::order`], whose marked states come first.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    unmarked: u32,
    end: u32,
}

struct Refiner<'a> {
    dfa: &'a Machine,
    order: Vec<StateId>,
    seats: Vec<Seat>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
    worklist: VecDeque<u32>,
}

impl<'a> Refiner<'a> {
    fn new(dfa: &'a Machine) -> Self {
        let count = dfa.state_count() as u32;
        let mut refiner = Self {
            dfa,
            order: dfa.states().collect(),
            seats: (0..count).map(|position| Seat { block: 0, position }).collect(),
            blocks: vec![Block { start: 0, unmarked: 0, end: count }],
            touched: Vec::new(),
            worklist: VecDeque::new(),
        };
        refiner.split_off(&dfa.accepting_states().collect::<Vec<_>>());
        if dfa.tokens().len() > 1 {
            for announcing in group_by_key(dfa.accepting_states(), |state| dfa.token(state)) {
                refiner.split_off(&announcing);
            }
        }
        if !dfa.is_complete() {
            refiner.worklist.push_back(0);
        }
        refiner
    }

    fn members(&self, block: u32) -> &[StateId] {
        let block = self.blocks[block as usize];
        &self.order[block.start as usize..block.end as usize]
    }

    fn refine(
        &mut self,
        take: impl Fn(&mut VecDeque<u32>) -> Option<u32>,
        mut observe: impl FnMut(&Self, &[StateId], Option<SymbolId>, &[StateId]),
    ) {
        let incoming = Incoming::of(self.dfa);
        let mut sources = vec![Vec::new(); self.dfa.alphabet().len()];
        let (mut splitter, mut symbols) = (Vec::new(), Vec::new());
        while let Some(block) = take(&mut self.worklist) {
            splitter.clear();
            splitter.extend_from_slice(self.members(block));
            for &(symbol, from) in splitter.iter().flat_map(|&state| incoming.to(state)) {
                let Some(symbol) = symbol else { continue };
                if sources[symbol.index()].is_empty() {
                    symbols.push(symbol);
                }
                sources[symbol.index()].push(from);
            }
            if symbols.is_empty() {
                observe(self, &splitter, None, &[]);
            }
            symbols.sort_unstable();
            for symbol in symbols.drain(..) {
                self.split_off(&sources[symbol.index()]);
                observe(self, &splitter, Some(symbol), &sources[symbol.index()]);
                sources[symbol.index()].clear();
            }
        }
    }

    /// Splits every block that has states both among these distinct ones and outside them.
    fn split_off(&mut self, states: &[StateId]) {
        for &state in states {
            self.mark(state);
        }
        while let Some(old) = self.touched.pop() {
            let Block { start, unmarked, end } = self.blocks[old as usize];
            let whole = |start, end| Block { start, unmarked: start, end };
            if unmarked == end {
                self.blocks[old as usize] = whole(start, end);
                continue;
            }
            let halves = (whole(start, unmarked), whole(unmarked, end));
            let (smaller, larger) =
                if unmarked - start <= end - unmarked { halves } else { (halves.1, halves.0) };
            let new = self.blocks.len() as u32;
            self.blocks[old as usize] = larger;
            self.blocks.push(smaller);
            for state in &self.order[smaller.start as usize..smaller.end as usize] {
                self.seats[state.index()].block = new;
            }
            self.worklist.push_back(new);
        }
    }

    fn mark(&mut self, state: StateId) {
        let seat = self.seats[state.index()];
        let block = &mut self.blocks[seat.block as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.unmarked == block.start {
            self.touched.push(seat.block);
        }
        let displaced = self.order[block.unmarked as usize];
        self.order.swap(seat.position as usize, block.unmarked as usize);
        self.seats[displaced.index()].position = seat.position;
        self.seats[state.index()].position = block.unmarked;
        block.unmarked += 1;
    }
}
