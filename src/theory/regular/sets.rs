//! Sets of states, and their ε-closures.
//!
//! A set is stored as the non-empty 32-bit chunks of its bit vector, in order. That is as small as
//! a bit vector for dense sets and as a list for sparse ones, and equal sets are equal slices.

use super::Machine;
use crate::theory::{StateId, SymbolId};

/// Up to this many states, every closure is worked out once in advance.
const CACHED_CLOSURES: usize = 256;

/// With more, a table of successors would not stay in the processor's cache.
const MAX_TABLED_SYMBOLS: usize = 4;

/// A whole bit vector of that many states, and how many of its chunks are not empty.
type CachedClosure = ([u32; CACHED_CLOSURES / 32], usize);

/// A chunk's position in the high half and its bits in the low half.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Chunk(u64);

impl Chunk {
    fn new(position: usize, bits: u32) -> Self {
        Self((position as u64) << 32 | u64::from(bits))
    }

    fn position(self) -> usize {
        (self.0 >> 32) as usize
    }

    fn bits(self) -> u32 {
        self.0 as u32
    }

    fn members(self, mask: u32) -> impl Iterator<Item = StateId> + Clone {
        let mut bits = self.bits() & mask;
        std::iter::from_fn(move || {
            let lowest = (bits != 0).then(|| bits.trailing_zeros())?;
            bits &= bits - 1;
            Some(StateId::new(self.position() * 32 + lowest as usize))
        })
    }
}

pub(super) fn members(set: &[Chunk]) -> impl Iterator<Item = StateId> + Clone {
    set.iter().flat_map(|chunk| chunk.members(u32::MAX))
}

/// The states that pass some test, for picking out of sets.
pub(super) struct Mask(Vec<u32>);

impl Mask {
    pub fn new(machine: &Machine, test: impl Fn(StateId) -> bool) -> Self {
        let mut bits = vec![0; machine.state_count().div_ceil(32)];
        for state in machine.states().filter(|&state| test(state)) {
            bits[state.index() / 32] |= 1 << (state.index() % 32);
        }
        Self(bits)
    }

    pub fn pick(&self, set: &[Chunk]) -> impl Iterator<Item = StateId> {
        set.iter().flat_map(|chunk| chunk.members(self.0[chunk.position()]))
    }
}

/// A list of sets of states.
#[derive(Clone, Debug, Default)]
pub struct Sets {
    chunks: Vec<Chunk>,
    ends: Vec<usize>,
}

impl Sets {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// In order.
    pub fn members(&self, index: usize) -> impl Iterator<Item = StateId> + Clone {
        members(self.chunks(index))
    }

    pub(super) fn chunks(&self, index: usize) -> &[Chunk] {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.chunks[start..self.ends[index]]
    }

    pub(super) fn push(&mut self, set: &[Chunk]) {
        self.chunks.extend_from_slice(set);
        self.ends.push(self.chunks.len());
    }
}

/// Works out ε-closures, reusing its memory.
pub(super) struct Closer<'a> {
    machine: &'a Machine,
    cached: Option<Vec<CachedClosure>>,
    bits: Vec<u32>,
    touched: Vec<usize>,
    stack: Vec<StateId>,
    closure: Vec<Chunk>,
    work: usize,
}

impl<'a> Closer<'a> {
    /// For a few closures.
    pub fn uncached(machine: &'a Machine) -> Self {
        let bits = vec![0; machine.state_count().div_ceil(32)];
        Self {
            machine,
            cached: None,
            bits,
            touched: Vec::new(),
            stack: Vec::new(),
            closure: Vec::new(),
            work: 0,
        }
    }

    /// For many closures.
    pub fn new(machine: &'a Machine) -> Self {
        let mut closer = Self::uncached(machine);
        if machine.state_count() <= CACHED_CLOSURES {
            let mut cached = vec![CachedClosure::default(); machine.state_count()];
            for (state, (bits, count)) in machine.states().zip(&mut cached) {
                for chunk in closer.close([state]).0 {
                    bits[chunk.position()] = chunk.bits();
                    *count += 1;
                }
            }
            closer.cached = Some(cached);
        }
        closer
    }

    /// The closure of some states, and the work that it took.
    pub fn close(&mut self, states: impl IntoIterator<Item = StateId>) -> (&[Chunk], usize) {
        self.work = 1;
        self.closure.clear();
        if let Some(cached) = &self.cached {
            let mut sum = CachedClosure::default();
            for state in states {
                add(&mut sum, &cached[state.index()]);
            }
            self.work += sum.1;
            self.closure.extend(chunks_of(sum.0));
        } else {
            for state in states {
                self.add_closure(state);
            }
            self.touched.sort_unstable();
            for position in self.touched.drain(..) {
                self.closure.push(Chunk::new(position, std::mem::take(&mut self.bits[position])));
            }
        }
        (&self.closure, self.work + self.closure.len())
    }

    fn add_closure(&mut self, state: StateId) {
        self.stack.push(state);
        while let Some(state) = self.stack.pop() {
            self.work += 2;
            if merge(&mut self.bits, &mut self.touched, state.index() / 32, 1 << (state.index() % 32)) {
                let free = self.machine.moves_from(state).iter().take_while(|arc| arc.symbol.is_none());
                self.stack.extend(free.map(|arc| arc.to));
            }
        }
    }
}

fn chunks_of(bits: [u32; CACHED_CLOSURES / 32]) -> impl Iterator<Item = Chunk> {
    bits.into_iter()
        .enumerate()
        .filter(|&(_, bits)| bits != 0)
        .map(|(position, bits)| Chunk::new(position, bits))
}

/// The closure of the moves on each symbol, from every subset of each eight states of a small machine.
/// A set's successor is then a few lookups, with no branch that depends on its members.
pub(super) struct Successors {
    /// By symbol, then by which eight states, then by which of those. The number is the work that it stands for.
    table: Vec<Vec<[CachedClosure; 256]>>,
}

impl Successors {
    /// `None` if the machine has too many states or symbols.
    pub fn new(closer: &Closer<'_>) -> Option<Self> {
        let machine = closer.machine;
        let cached = closer.cached.as_ref().filter(|_| machine.alphabet().len() <= MAX_TABLED_SYMBOLS)?;
        let of_eight = |symbol: SymbolId, first: usize| {
            let mut subsets = [CachedClosure::default(); 256];
            for subset in 1..subsets.len() {
                let (mut sum, state) =
                    (subsets[subset & (subset - 1)], first + subset.trailing_zeros() as usize);
                let exists = (state < machine.state_count()).then(|| StateId::new(state));
                for target in exists.into_iter().flat_map(|state| machine.targets(state, Some(symbol))) {
                    add(&mut sum, &cached[target.index()]);
                    sum.1 += 1;
                }
                subsets[subset] = sum;
            }
            subsets
        };
        let firsts = || (0..machine.state_count().next_multiple_of(32)).step_by(8);
        let table =
            machine.alphabet().ids().map(|symbol| firsts().map(|first| of_eight(symbol, first)).collect());
        Some(Self { table: table.collect() })
    }

    /// Puts the successor in `found`, and gives the work.
    pub fn of(&self, set: &[Chunk], symbol: SymbolId, found: &mut Vec<Chunk>) -> usize {
        let mut sum = CachedClosure::default();
        for chunk in set {
            let eights = &self.table[symbol.index()][4 * chunk.position()..];
            for (subsets, subset) in eights.iter().zip(chunk.bits().to_le_bytes()) {
                add(&mut sum, &subsets[usize::from(subset)]);
            }
        }
        found.clear();
        found.extend(chunks_of(sum.0));
        1 + sum.1 + found.len()
    }
}

fn add(sum: &mut CachedClosure, (bits, count): &CachedClosure) {
    *sum = (std::array::from_fn(|position| sum.0[position] | bits[position]), sum.1 + count);
}

/// Whether any of the added bits is new.
fn merge(bits: &mut [u32], touched: &mut Vec<usize>, position: usize, added: u32) -> bool {
    let before = bits[position];
    if before == 0 {
        touched.push(position);
    }
    bits[position] = before | added;
    before | added != before
}
