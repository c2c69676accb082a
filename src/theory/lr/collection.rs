//! The LR(0) and the canonical LR(1) collection (Knuth, 1965).
//!
//! States are numbered breadth first, taking each set's gotos in the order that its core gives. Two
//! sets are one state if they have the same kernel, in whatever order, with the same lookaheads.

use rustc_hash::FxHashMap;

use super::augmented::{Augmented, Item};
use super::cores::{Core, Goto, Kernel, KernelId, Kernels};
use crate::theory::grammar::{Symbol, TerminalSet};
use crate::theory::{Budget, Exceeded, StateId};

#[derive(Debug)]
struct State {
    kernel: KernelId,
    /// The goto that first led here.
    origin: Option<(StateId, Symbol)>,
    core: usize,
    /// For each goto of the core.
    targets: Box<[StateId]>,
    /// For each slot of the core, a position in `sets`. Empty if there are no lookaheads.
    lookaheads: Vec<u32>,
}

#[derive(Debug, Default)]
pub struct Collection {
    states: Vec<State>,
    cores: Vec<Core>,
    kernels: Vec<Kernel>,
    sets: Vec<TerminalSet>,
    goto_count: usize,
}

impl Collection {
    pub fn lr0(augmented: &Augmented, budget: &mut Budget) -> Result<Self, Exceeded> {
        let mut kernels = Kernels::new(augmented, false);
        let mut collection = Self::default();
        let initial = collection.add(kernels.initial(), None, Vec::new());
        let mut state_of_class = vec![Some(initial)];
        while let Some(state) = collection.states.get(collection.cores.len()) {
            let id = StateId::new(collection.cores.len());
            let core = kernels.close(state.kernel, budget)?;
            state_of_class.resize(kernels.count(), None);
            let targets = core.gotos.iter().map(|goto| {
                *state_of_class[kernels.get(goto.kernel).class.index()]
                    .get_or_insert_with(|| collection.add(goto.kernel, Some((id, goto.symbol)), Vec::new()))
            });
            let targets = targets.collect();
            collection.finish(id, id.index(), targets, budget)?;
            collection.cores.push(core);
        }
        Ok(Self { kernels: kernels.into_list(), ..collection })
    }

    pub fn canonical(augmented: &Augmented, budget: &mut Budget) -> Result<Self, Exceeded> {
        let mut builder = Canonical {
            augmented,
            kernels: Kernels::new(augmented, true),
            collection: Self::default(),
            cores: Vec::new(),
            core_of_kernel: Vec::new(),
            set_ids: FxHashMap::default(),
            state_ids: FxHashMap::default(),
            slots: Vec::new(),
        };
        let mut end = TerminalSet::empty(&augmented.grammar);
        end.insert(augmented.grammar.end());
        builder.collection.sets.push(end.clone());
        builder.set_ids.insert(end, 0);
        let initial = builder.kernels.initial();
        builder.collection.add(initial, None, vec![0; builder.kernels.get(initial).items.len()]);
        let mut done = 0;
        while done < builder.collection.len() {
            builder.expand(StateId::new(done), budget)?;
            done += 1;
        }
        Ok(Self { cores: builder.cores, kernels: builder.kernels.into_list(), ..builder.collection })
    }

    fn add(&mut self, kernel: KernelId, origin: Option<(StateId, Symbol)>, lookaheads: Vec<u32>) -> StateId {
        self.states.push(State { kernel, origin, core: 0, targets: Box::default(), lookaheads });
        StateId::new(self.states.len() - 1)
    }

    fn finish(
        &mut self,
        id: StateId,
        core: usize,
        targets: Box<[StateId]>,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        self.goto_count += targets.len();
        budget.allow(self.len(), self.goto_count)?;
        let state = &mut self.states[id.index()];
        budget.keep(16 + (targets.len() + state.lookaheads.len()) / 2)?;
        (state.core, state.targets) = (core, targets);
        Ok(())
    }

    /// Gives the slots of each state in turn these lookaheads.
    pub(super) fn set_lookaheads(&mut self, sets: Vec<TerminalSet>) {
        let mut ids = 0..sets.len() as u32;
        for state in &mut self.states {
            state.lookaheads = ids.by_ref().take(self.cores[state.core].slot_count).collect();
        }
        self.sets = sets;
    }

    pub fn len(&self) -> usize {
        self.states.len()
    }

    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.len()).map(StateId::new)
    }

    pub(super) fn core(&self, state: StateId) -> &Core {
        &self.cores[self.states[state.index()].core]
    }

    pub(super) fn targets(&self, state: StateId) -> &[StateId] {
        &self.states[state.index()].targets
    }

    /// For each item that a goto advances: its slot, and its position in the target, whose kernel may be
    /// listed in another order.
    pub(super) fn carried(
        &self,
        state: StateId,
        goto: &Goto,
        target: StateId,
    ) -> impl Iterator<Item = (usize, usize)> {
        let slots = self.core(state).carried(goto);
        let sorted = |kernel: KernelId| self.kernels[kernel.index()].sorted.iter().map(|&at| at as usize);
        let sources = sorted(goto.kernel).map(move |position| slots[position] as usize);
        sources.zip(sorted(self.states[target.index()].kernel))
    }

    /// The kernel, and then the closure.
    pub fn items(&self, state: StateId) -> &[Item] {
        &self.core(state).items
    }

    /// In all the sets, not counting lookaheads.
    pub fn item_count(&self) -> usize {
        self.states().map(|state| self.items(state).len()).sum()
    }

    pub fn kernel_length(&self, state: StateId) -> usize {
        self.core(state).kernel_length
    }

    /// Of the item at a position, if the items have any.
    pub fn lookaheads(&self, state: StateId, position: usize) -> Option<&TerminalSet> {
        let slot = self.core(state).slots[position] as usize;
        self.states[state.index()].lookaheads.get(slot).map(|&set| &self.sets[set as usize])
    }

    /// In the order that numbers the states.
    pub fn gotos(&self, state: StateId) -> impl Iterator<Item = (Symbol, StateId)> + Clone {
        self.core(state).gotos.iter().map(|goto| goto.symbol).zip(self.targets(state).iter().copied())
    }

    pub fn goto(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        self.gotos(state).find(|&(on, _)| on == symbol).map(|(_, target)| target)
    }

    /// The goto that first led to the state. Every goto to it has the same symbol.
    pub fn origin(&self, state: StateId) -> Option<(StateId, Symbol)> {
        self.states[state.index()].origin
    }
}

struct Canonical<'a> {
    augmented: &'a Augmented,
    kernels: Kernels<'a>,
    collection: Collection,
    cores: Vec<Core>,
    core_of_kernel: Vec<Option<usize>>,
    set_ids: FxHashMap<TerminalSet, u32>,
    /// By the kernel's class, and then the lookaheads in the order of the class.
    state_ids: FxHashMap<Box<[u32]>, StateId>,
    /// Scratch.
    slots: Vec<TerminalSet>,
}

impl Canonical<'_> {
    fn expand(&mut self, id: StateId, budget: &mut Budget) -> Result<(), Exceeded> {
        let position = self.core_of(self.collection.states[id.index()].kernel, budget)?;
        let lookaheads = self.close_lookaheads(id, position, budget)?;
        let core = &self.cores[position];
        budget.spend(core.items.len() + 8 * core.gotos.len())?;
        let (mut key, mut targets) = (Vec::new(), Vec::with_capacity(core.gotos.len()));
        for goto in &core.gotos {
            let (kernel, carried) = (self.kernels.get(goto.kernel), core.carried(goto));
            key.clear();
            key.push(kernel.class.index() as u32);
            key.extend(kernel.sorted.iter().map(|&item| lookaheads[carried[item as usize] as usize]));
            targets.push(match self.state_ids.get(&key[..]) {
                Some(&known) => known,
                None => {
                    budget.keep(8 + key.len())?;
                    let own = carried.iter().map(|&slot| lookaheads[slot as usize]).collect();
                    let new = self.collection.add(goto.kernel, Some((id, goto.symbol)), own);
                    self.state_ids.insert(key[..].into(), new);
                    new
                }
            });
        }
        self.collection.states[id.index()].lookaheads = lookaheads;
        self.collection.finish(id, position, targets.into(), budget)
    }

    fn core_of(&mut self, kernel: KernelId, budget: &mut Budget) -> Result<usize, Exceeded> {
        self.core_of_kernel.resize(self.kernels.count(), None);
        if let Some(known) = self.core_of_kernel[kernel.index()] {
            return Ok(known);
        }
        self.core_of_kernel[kernel.index()] = Some(self.cores.len());
        self.cores.push(self.kernels.close(kernel, budget)?);
        Ok(self.cores.len() - 1)
    }

    /// The lookaheads of every slot, from those of the kernel.
    fn close_lookaheads(
        &mut self,
        id: StateId,
        core: usize,
        budget: &mut Budget,
    ) -> Result<Vec<u32>, Exceeded> {
        let (core, grammar) = (&self.cores[core], &self.augmented.grammar);
        let mut ids = std::mem::take(&mut self.collection.states[id.index()].lookaheads);
        if core.feeds.is_empty() {
            return Ok(ids);
        }
        let (sets, width) = (&mut self.collection.sets, TerminalSet::footprint(grammar));
        budget.spend(4 * core.slot_count * width)?;
        if self.slots.len() < core.slot_count {
            budget.keep((core.slot_count - self.slots.len()) * width)?;
            self.slots.resize(core.slot_count, TerminalSet::empty(grammar));
        }
        let slots = &mut self.slots[..core.slot_count];
        for (position, slot) in slots.iter_mut().enumerate() {
            slot.clear();
            if let Some(&given) = ids.get(position) {
                slot.add_all(&sets[given as usize]);
            }
        }
        core.spread(self.augmented, slots, budget)?;
        for slot in &slots[core.kernel_length..] {
            ids.push(match self.set_ids.get(slot) {
                Some(&known) => known,
                None => {
                    budget.keep(8 + 2 * width)?;
                    self.set_ids.insert(slot.clone(), sets.len() as u32);
                    sets.push(slot.clone());
                    sets.len() as u32 - 1
                }
            });
        }
        Ok(ids)
    }
}
