//! Exact membership, with a shortest run as its evidence.
//!
//! There may be endlessly many configurations, so the search keeps no stacks. Each move is cut into
//! *operations*, which read, pop or push one symbol and lead from one *point* to another; the first
//! points are the states. A *frame* is a symbol just pushed, with the point and the position in the
//! word at that moment. An *item* says that a point and a position are reached while the frame's
//! symbol is again on top. What happens above a symbol does not depend on what is under it, so one
//! frame serves all its *callers*, and there are only quadratically many items.
//!
//! Items are settled in order of the fewest moves from the start (Knuth's generalisation of
//! Dijkstra's algorithm), so the first that accepts ends a shortest accepting run.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::configuration::Configuration;
use super::model::Pda;
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

/// A shortest run can be exponentially long. One that makes more operations is not written out.
pub const MAX_OPERATIONS: usize = 4_000_000;
/// How many configurations are tried, to take a failed run on to where it is stuck.
const MAX_TRIED_ENDINGS: usize = 200;

/// The frame of the empty stack.
const GROUND: u32 = 0;
const WORDS_PER_ITEM: usize = 14;
const WORK_PER_OFFER: usize = 8;

#[derive(Clone, Debug)]
pub struct Run {
    pub accepted: bool,
    /// How many symbols it reads. No run reads more.
    pub read: usize,
    /// `None` if that is past counting.
    pub steps: Option<u64>,
    /// Positions among the automaton's moves. `None` if the run is too long to write out.
    pub moves: Option<Vec<usize>>,
}

#[derive(Clone, Copy)]
enum Effect {
    Nothing,
    Read(SymbolId),
    Pop(SymbolId),
    Push(SymbolId),
}

#[derive(Clone, Copy)]
struct Operation {
    effect: Effect,
    to: u32,
    /// The move that it completes.
    completes: Option<u32>,
}

pub struct Searcher {
    pda: Pda,
    rows: Vec<Vec<usize>>,
    operations: Vec<Operation>,
    /// For each point, its operations.
    leaving: Vec<Vec<u32>>,
    /// Where the initial stack is yet to be pushed.
    entry: u32,
}

impl Searcher {
    pub fn new(pda: Pda) -> Self {
        let entry = pda.names.len();
        let (mut operations, mut leaving) = (Vec::new(), vec![Vec::new(); entry + 1]);
        let mut chain = |from: usize, mut effects: Vec<Effect>, to: StateId, completes: Option<u32>| {
            let (last, mut point) = (effects.pop().unwrap_or(Effect::Nothing), from);
            for effect in effects {
                leaving[point].push(operations.len() as u32);
                point = leaving.len();
                leaving.push(Vec::new());
                operations.push(Operation { effect, to: point as u32, completes: None });
            }
            leaving[point].push(operations.len() as u32);
            operations.push(Operation { effect: last, to: to.index() as u32, completes });
        };
        chain(entry, pda.initial_stack.iter().rev().copied().map(Effect::Push).collect(), pda.start, None);
        for (position, arc) in pda.moves.iter().enumerate() {
            let effects = (arc.read.iter().copied().map(Effect::Read))
                .chain(arc.pop.iter().copied().map(Effect::Pop))
                .chain(arc.push.iter().rev().copied().map(Effect::Push));
            chain(arc.from.index(), effects.collect(), arc.to, Some(position as u32));
        }
        Self { rows: pda.rows(), pda, operations, leaving, entry: entry as u32 }
    }

    pub fn pda(&self) -> &Pda {
        &self.pda
    }

    pub fn accepts(&self, word: &[SymbolId], budget: &mut Budget) -> Result<bool, Exceeded> {
        Ok(Chart::new(self, word).fill(budget)?.0)
    }

    /// A shortest accepting run, or else one that reads furthest and then goes on until it is stuck.
    pub fn run(&self, word: &[SymbolId], budget: &mut Budget) -> Result<Run, Exceeded> {
        let mut chart = Chart::new(self, word);
        let (accepted, last) = chart.fill(budget)?;
        let mut moves = chart.unfold(last, budget)?;
        if let Some(moves) = moves.as_mut().filter(|_| !accepted) {
            let mut reached = Configuration::first(&self.pda);
            for &position in moves.iter() {
                reached.take(&self.pda.moves[position]);
            }
            moves.extend(self.way_to_dead_end(reached, word, budget)?);
        }
        let counted = Some(chart.total(last)).filter(|&total| total < u64::MAX);
        let steps = moves.as_ref().map(|moves| moves.len() as u64).or(counted);
        Ok(Run { accepted, read: chart.items[last as usize].key.position as usize, steps, moves })
    }

    /// The moves that a configuration allows.
    pub fn choices<'a>(
        &'a self,
        from: &'a Configuration,
        word: &'a [SymbolId],
    ) -> impl Iterator<Item = usize> {
        let row = self.rows[from.state.index()].iter().copied();
        row.filter(move |&position| from.allows(&self.pda.moves[position], word))
    }

    /// Empty if there is none nearby.
    fn way_to_dead_end(
        &self,
        from: Configuration,
        word: &[SymbolId],
        budget: &mut Budget,
    ) -> Result<Vec<usize>, Exceeded> {
        let mut seen = FxHashSet::from_iter([from.clone()]);
        let mut ways = std::collections::VecDeque::from([(from, Vec::new())]);
        while let Some((reached, way)) = ways.pop_front() {
            if self.choices(&reached, word).next().is_none() {
                return Ok(way);
            }
            for position in self.choices(&reached, word).take(MAX_TRIED_ENDINGS.saturating_sub(seen.len())) {
                budget.spend(2 * reached.stack().len())?;
                let next = reached.after(&self.pda.moves[position]);
                if seen.insert(next.clone()) {
                    ways.push_back((next, [&way[..], &[position]].concat()));
                }
            }
        }
        Ok(Vec::new())
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    frame: u32,
    point: u32,
    position: u32,
}

/// An item, and an operation from its point.
#[derive(Clone, Copy)]
struct Exit {
    item: u32,
    operation: u32,
}

#[derive(Clone, Copy)]
enum Origin {
    /// It is the first of its frame.
    Opening,
    Level(Exit),
    Return {
        push: Exit,
        pop: Exit,
    },
}

struct Item {
    key: Key,
    /// The fewest moves since its frame was opened.
    moves: u64,
    origin: Origin,
    is_settled: bool,
}

#[derive(Default)]
struct Frame {
    symbol: Option<SymbolId>,
    /// The fewest moves from the start. They end with the first caller.
    moves: u64,
    callers: Vec<Exit>,
    pops: Vec<Exit>,
}

struct Chart<'a> {
    searcher: &'a Searcher,
    word: &'a [SymbolId],
    frames: Vec<Frame>,
    frame_ids: FxHashMap<(SymbolId, u32, u32), u32>,
    items: Vec<Item>,
    item_ids: FxHashMap<Key, u32>,
    waiting: BinaryHeap<Reverse<(u64, u32)>>,
}

impl<'a> Chart<'a> {
    fn new(searcher: &'a Searcher, word: &'a [SymbolId]) -> Self {
        Self {
            searcher,
            word,
            frames: vec![Frame::default()],
            frame_ids: FxHashMap::default(),
            items: Vec::new(),
            item_ids: FxHashMap::default(),
            waiting: BinaryHeap::new(),
        }
    }

    /// Whether the word is accepted, and the item that ends the run.
    fn fill(&mut self, budget: &mut Budget) -> Result<(bool, u32), Exceeded> {
        let Searcher { pda, leaving, entry, .. } = self.searcher;
        self.offer(Key { frame: GROUND, point: *entry, position: 0 }, 0, Origin::Opening, budget)?;
        let mut furthest: Option<(u32, u32)> = None;
        while let Some(Reverse((_, item))) = self.waiting.pop() {
            if std::mem::replace(&mut self.items[item as usize].is_settled, true) {
                continue;
            }
            let Key { frame, point, position } = self.items[item as usize].key;
            if point < *entry {
                let state = StateId::new(point as usize);
                if position as usize == self.word.len() && pda.accepts_in(state, frame == GROUND) {
                    return Ok((true, item));
                }
                if furthest.is_none_or(|(read, _)| position > read) {
                    furthest = Some((position, item));
                }
            }
            budget.spend(leaving[point as usize].len())?;
            for &operation in &leaving[point as usize] {
                self.follow(Exit { item, operation }, budget)?;
            }
        }
        Ok((false, furthest.map_or(0, |(_, item)| item)))
    }

    fn follow(&mut self, exit: Exit, budget: &mut Budget) -> Result<(), Exceeded> {
        let Operation { effect, to, .. } = self.searcher.operations[exit.operation as usize];
        let key = Key { point: to, ..self.items[exit.item as usize].key };
        match effect {
            Effect::Nothing => self.offer(key, self.moves_through(exit), Origin::Level(exit), budget)?,
            Effect::Read(symbol) if self.word.get(key.position as usize) == Some(&symbol) => {
                let key = Key { position: key.position + 1, ..key };
                self.offer(key, self.moves_through(exit), Origin::Level(exit), budget)?;
            }
            Effect::Pop(symbol) if self.frames[key.frame as usize].symbol == Some(symbol) => {
                let frame = key.frame as usize;
                budget.keep(2)?;
                self.frames[frame].pops.push(exit);
                for caller in 0..self.frames[frame].callers.len() {
                    self.come_back(self.frames[frame].callers[caller], exit, budget)?;
                }
            }
            Effect::Push(symbol) => {
                let next = self.frames.len() as u32;
                let frame = *self.frame_ids.entry((symbol, to, key.position)).or_insert(next);
                budget.keep(if frame == next { 20 } else { 2 })?;
                if frame == next {
                    let moves =
                        self.frames[key.frame as usize].moves.saturating_add(self.moves_through(exit));
                    self.frames.push(Frame { symbol: Some(symbol), moves, ..Frame::default() });
                    self.offer(Key { frame, ..key }, 0, Origin::Opening, budget)?;
                }
                self.frames[frame as usize].callers.push(exit);
                for pop in 0..self.frames[frame as usize].pops.len() {
                    self.come_back(exit, self.frames[frame as usize].pops[pop], budget)?;
                }
            }
            Effect::Read(_) | Effect::Pop(_) => {}
        }
        Ok(())
    }

    fn come_back(&mut self, push: Exit, pop: Exit, budget: &mut Budget) -> Result<(), Exceeded> {
        let key = Key {
            frame: self.items[push.item as usize].key.frame,
            point: self.searcher.operations[pop.operation as usize].to,
            position: self.items[pop.item as usize].key.position,
        };
        let moves = self.moves_through(push).saturating_add(self.moves_through(pop));
        self.offer(key, moves, Origin::Return { push, pop }, budget)
    }

    fn offer(&mut self, key: Key, moves: u64, origin: Origin, budget: &mut Budget) -> Result<(), Exceeded> {
        budget.spend(WORK_PER_OFFER)?;
        let id = *self.item_ids.entry(key).or_insert(self.items.len() as u32);
        let offered = Item { key, moves, origin, is_settled: false };
        match self.items.get_mut(id as usize) {
            Some(known) if known.is_settled || known.moves <= moves => return Ok(()),
            Some(known) => {
                *known = offered;
                budget.keep(2)?;
            }
            None => {
                self.items.push(offered);
                budget.keep(WORDS_PER_ITEM)?;
            }
        }
        self.waiting.push(Reverse((self.total(id), id)));
        Ok(())
    }

    fn moves_through(&self, exit: Exit) -> u64 {
        let completes = self.searcher.operations[exit.operation as usize].completes;
        self.items[exit.item as usize].moves.saturating_add(u64::from(completes.is_some()))
    }

    fn total(&self, item: u32) -> u64 {
        let item = &self.items[item as usize];
        self.frames[item.key.frame as usize].moves.saturating_add(item.moves)
    }

    /// The moves from the start to an item, gathered backwards.
    fn unfold(&self, last: u32, budget: &mut Budget) -> Result<Option<Vec<usize>>, Exceeded> {
        let mut moves = Vec::new();
        // The pushes of the frames that the walk has entered by their pops.
        let mut entered: Vec<Exit> = Vec::new();
        let mut item = &self.items[last as usize];
        for _ in 0..=MAX_OPERATIONS {
            budget.spend(2)?;
            let opener = || self.frames[item.key.frame as usize].callers.first().copied();
            let exit = match item.origin {
                Origin::Level(exit) => exit,
                Origin::Return { push, pop } => {
                    entered.push(push);
                    pop
                }
                Origin::Opening => match entered.pop().or_else(opener) {
                    Some(push) => push,
                    None => return Ok(Some(moves.into_iter().rev().collect())),
                },
            };
            moves.extend(self.searcher.operations[exit.operation as usize].completes.map(|arc| arc as usize));
            item = &self.items[exit.item as usize];
        }
        Ok(None)
    }
}
