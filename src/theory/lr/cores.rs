//! Item sets without their lookaheads, each closed once however many states share it.
//!
//! Order matters, since it numbers the states: a kernel is listed as its items stood in the set that
//! first led to it, and the closure in the order of adding. Kernels that differ only in order are of
//! one *class*. All the closure items of one nonterminal have the same lookaheads, so they share a
//! *slot*; each kernel item has its own, and those come first.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::augmented::{Augmented, Item};
use crate::theory::grammar::{Symbol, TerminalSet};
use crate::theory::{Budget, Exceeded};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KernelId(u32);

impl KernelId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug)]
pub struct Kernel {
    pub items: Box<[Item]>,
    /// The same items, sorted.
    pub class: KernelId,
    /// Where each item of the class stands here.
    pub sorted: Box<[u32]>,
}

#[derive(Debug)]
pub struct Goto {
    pub symbol: Symbol,
    pub kernel: KernelId,
    carried: Range<u32>,
}

/// An item whose dot is before a nonterminal gives lookaheads to that nonterminal's slot.
#[derive(Debug)]
pub struct Feed {
    pub item: Item,
    pub from: usize,
    pub to: usize,
}

#[derive(Debug, Default)]
pub struct Core {
    pub items: Vec<Item>,
    pub kernel_length: usize,
    /// For each item.
    pub slots: Vec<u32>,
    pub slot_count: usize,
    pub feeds: Vec<Feed>,
    /// Nonterminals in the order of the items, then terminals as they first appear in the rules.
    pub gotos: Vec<Goto>,
    /// The positions of the items whose dot is at the end.
    pub complete: Vec<usize>,
    carried: Vec<u32>,
}

impl Core {
    /// The slot here of each kernel item of the goto's target.
    pub fn carried(&self, goto: &Goto) -> &[u32] {
        &self.carried[goto.carried.start as usize..goto.carried.end as usize]
    }

    /// Fills the slots of the closure from those of the kernel.
    pub fn spread(
        &self,
        augmented: &Augmented,
        slots: &mut [TerminalSet],
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        for feed in &self.feeds {
            slots[feed.to].add_all(&augmented.tail(feed.item).first);
        }
        let mut must_repeat = true;
        while std::mem::take(&mut must_repeat) {
            budget.spend(2 * self.feeds.len() * TerminalSet::footprint(&augmented.grammar))?;
            for feed in self.feeds.iter().filter(|feed| augmented.tail(feed.item).derives_empty) {
                if let Ok([from, to]) = slots.get_disjoint_mut([feed.from, feed.to]) {
                    // Feeds are in the order of their sources, so a later slot is still to be read.
                    must_repeat |= to.add_all(from) && feed.to < feed.from;
                }
            }
        }
        Ok(())
    }
}

/// Interns kernels, and closes them.
pub struct Kernels<'a> {
    augmented: &'a Augmented,
    /// An LR(1) item with no lookahead is no item, so a barren one adds nothing to its closure.
    skips_barren: bool,
    list: Vec<Kernel>,
    /// Most kernels are one item, and need no hashing.
    of_one_item: Vec<Option<KernelId>>,
    of_several: FxHashMap<Box<[Item]>, KernelId>,
    /// For each terminal, its place by first appearance.
    ranks: Vec<usize>,
    /// Scratch, left empty: each nonterminal's slot, and the positions of the items before each symbol.
    slot_of: Vec<Option<usize>>,
    waiting: Vec<Vec<u32>>,
}

impl<'a> Kernels<'a> {
    pub fn new(augmented: &'a Augmented, skips_barren: bool) -> Self {
        let grammar = &augmented.grammar;
        let mut ranks = vec![0; grammar.terminals().len()];
        for (rank, terminal) in grammar.terminals_by_appearance().iter().enumerate() {
            ranks[terminal.index()] = rank;
        }
        Self {
            augmented,
            skips_barren,
            list: Vec::new(),
            of_one_item: vec![None; augmented.item_count()],
            of_several: FxHashMap::default(),
            slot_of: vec![None; grammar.nonterminal_count()],
            waiting: vec![Vec::new(); ranks.len() + grammar.nonterminal_count()],
            ranks,
        }
    }

    pub fn count(&self) -> usize {
        self.list.len()
    }

    pub fn get(&self, kernel: KernelId) -> &Kernel {
        &self.list[kernel.index()]
    }

    pub fn into_list(self) -> Vec<Kernel> {
        self.list
    }

    pub fn initial(&mut self) -> KernelId {
        let grammar = &self.augmented.grammar;
        let goals = grammar.productions_of(grammar.start()).iter();
        self.intern(&goals.map(|&goal| self.augmented.first_item(goal)).collect::<Vec<_>>())
    }

    fn intern(&mut self, items: &[Item]) -> KernelId {
        let known = match items {
            [only] => self.of_one_item[only.index()],
            _ => self.of_several.get(items).copied(),
        };
        if let Some(known) = known {
            return known;
        }
        let mut sorted: Box<[u32]> = (0..items.len() as u32).collect();
        sorted.sort_unstable_by_key(|&position| items[position as usize]);
        let class = (!items.is_sorted()).then(|| {
            self.intern(&sorted.iter().map(|&position| items[position as usize]).collect::<Vec<_>>())
        });
        let id = KernelId(self.list.len() as u32);
        self.list.push(Kernel { items: items.into(), class: class.unwrap_or(id), sorted });
        match items {
            [only] => self.of_one_item[only.index()] = Some(id),
            _ => _ = self.of_several.insert(items.into(), id),
        }
        id
    }

    pub fn close(&mut self, kernel: KernelId, budget: &mut Budget) -> Result<Core, Exceeded> {
        let items = self.get(kernel).items.to_vec();
        let length = items.len();
        let slots = (0..length as u32).collect();
        let mut core = Core { items, kernel_length: length, slots, slot_count: length, ..Core::default() };
        let symbols = self.add_closure(&mut core);
        self.add_gotos(&mut core, symbols);
        budget.keep(48 + 2 * core.items.len() + 3 * (core.gotos.len() + core.feeds.len() + length))?;
        Ok(core)
    }

    fn column(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(nonterminal) => self.ranks.len() + nonterminal.index(),
        }
    }

    /// Gives the symbols that stand after a dot, in the order of the items.
    fn add_closure(&mut self, core: &mut Core) -> Vec<Symbol> {
        let augmented = self.augmented;
        let mut symbols = Vec::new();
        for position in 0.. {
            let Some(&item) = core.items.get(position) else { break };
            let Some(symbol) = augmented.next(item) else {
                core.complete.push(position);
                continue;
            };
            let column = self.column(symbol);
            if self.waiting[column].is_empty() {
                symbols.push(symbol);
            }
            self.waiting[column].push(position as u32);
            let Symbol::Nonterminal(head) = symbol else { continue };
            if self.skips_barren && augmented.is_barren(item) {
                continue;
            }
            let slot = *self.slot_of[head.index()].get_or_insert_with(|| {
                let productions = augmented.grammar.productions_of(head).iter();
                core.items.extend(productions.map(|&production| augmented.first_item(production)));
                core.slots.resize(core.items.len(), core.slot_count as u32);
                core.slot_count += 1;
                core.slot_count - 1
            });
            core.feeds.push(Feed { item, from: core.slots[position] as usize, to: slot });
        }
        symbols
    }

    fn add_gotos(&mut self, core: &mut Core, mut symbols: Vec<Symbol>) {
        symbols.sort_by_key(|symbol| symbol.terminal().map(|terminal| self.ranks[terminal.index()]));
        core.gotos.reserve_exact(symbols.len());
        core.carried.reserve_exact(core.items.len());
        let mut advanced = Vec::new();
        for symbol in symbols {
            if let Symbol::Nonterminal(head) = symbol {
                self.slot_of[head.index()] = None;
            }
            let (column, from) = (self.column(symbol), core.carried.len() as u32);
            advanced.clear();
            for position in self.waiting[column].drain(..) {
                advanced.push(core.items[position as usize].advanced());
                core.carried.push(core.slots[position as usize]);
            }
            let carried = from..core.carried.len() as u32;
            core.gotos.push(Goto { symbol, kernel: self.intern(&advanced), carried });
        }
    }
}
