//! The search of a nondeterministic machine's configurations, breadth first.
//!
//! A tape is two lists that meet at the head. Equal lists are stored once, so a configuration takes
//! the same room however long its tapes are, and two are equal just if their numbers are.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::model::{BLANK, Shift, TapeKind};
use super::program::{Program, padded};
use super::sprint::Runner;
use super::verdict::{Outcome, Recurrence, Refusal, Run};
use crate::theory::{Budget, StateId, SymbolId};

/// Endlessly many blanks, or at the left of a one-way tape no cell at all.
const NIL: u32 = 0;

#[derive(Default)]
struct Lists {
    /// The first symbol and the rest of each list but [`NIL`].
    links: Vec<(SymbolId, u32)>,
    ids: FxHashMap<(SymbolId, u32), u32>,
}

impl Lists {
    fn split(&self, list: u32) -> (SymbolId, u32) {
        list.checked_sub(1).map_or((SymbolId::new(BLANK), NIL), |link| self.links[link as usize])
    }

    fn join(&mut self, first: SymbolId, rest: u32, is_endless: bool) -> u32 {
        if is_endless && rest == NIL && first.index() == BLANK {
            return NIL;
        }
        *self.ids.entry((first, rest)).or_insert_with(|| {
            self.links.push((first, rest));
            self.links.len() as u32
        })
    }
}

/// A move, and the configuration at its other end.
#[derive(Clone, Copy)]
struct Link {
    position: u32,
    node: u32,
}

struct Search<'a> {
    program: &'a Program,
    lists: Lists,
    /// For each configuration its state, then for each tape the lists left of the head and from it.
    nodes: Vec<u32>,
    seen: HashTable<u32>,
    parents: Vec<Link>,
    /// The moves of each expanded configuration end here in `links`.
    link_ends: Vec<u32>,
    links: Vec<Link>,
    /// For each state, whether every branch from it walks for ever over blanks to the right, or left.
    walks: [Vec<bool>; 2],
    met_left_end: bool,
}

/// `limit` counts the steps of all branches together.
pub fn search(
    program: &Program,
    word: &[SymbolId],
    limit: usize,
    budget: &mut Budget,
) -> Result<Run, Refusal> {
    let machine = program.machine();
    budget.spend(word.len() * 8 + machine.moves.len() + machine.names.len())?;
    let mut search = Search {
        program,
        lists: Lists::default(),
        nodes: Vec::new(),
        seen: HashTable::new(),
        parents: Vec::new(),
        link_ends: Vec::new(),
        links: Vec::new(),
        walks: [Shift::Right, Shift::Left].map(|shift| walkers(program, shift)),
        met_left_end: false,
    };
    let mut first = vec![NIL; search.width()];
    first[0] = machine.start.index() as u32;
    first[2] = word.iter().rev().fold(NIL, |rest, &symbol| search.lists.join(symbol, rest, true));
    search.intern(&first, Link { position: 0, node: 0 });

    let (outcome, mut choices) = match search.explore(limit, budget)? {
        Some(outcome) => (outcome, search.way_to(search.parents.len() - 1)),
        None => search.endless_way().unwrap_or_else(|| (Outcome::Reject, search.longest_way())),
    };
    let mut runner = Runner::new(program, word);
    for &position in &choices {
        runner.take(position);
    }
    let outcome = match outcome {
        Outcome::Loop(Recurrence { drift, .. }) if drift != Shift::Stay => {
            let mut seen = FxHashMap::default();
            while !seen.contains_key(&runner.now.state) {
                seen.insert(runner.now.state, runner.steps);
                choices.extend(runner.step());
            }
            Outcome::Loop(Recurrence { since: seen[&runner.now.state], drift })
        }
        other => other,
    };
    let Search { met_left_end, links, .. } = search;
    let Runner { steps, now: last, .. } = runner;
    Ok(Run { outcome, steps, last, met_left_end, choices: Some(choices), searched: links.len() })
}

impl Search<'_> {
    fn width(&self) -> usize {
        1 + 2 * self.program.machine().tapes
    }

    fn node(&self, node: usize) -> &[u32] {
        &self.nodes[node * self.width()..][..self.width()]
    }

    fn intern(&mut self, numbers: &[u32], parent: Link) -> u32 {
        let width = self.width();
        let stored = |node: &u32| &self.nodes[*node as usize * width..][..width];
        let hash = FxBuildHasher.hash_one(numbers);
        if let Some(&known) = self.seen.find(hash, |node| stored(node) == numbers) {
            return known;
        }
        let node = self.parents.len() as u32;
        self.seen.insert_unique(hash, node, |node| FxBuildHasher.hash_one(stored(node)));
        self.nodes.extend_from_slice(numbers);
        self.parents.push(parent);
        node
    }

    /// Stops with the newest configuration if that accepts, or if the limit is reached. `None` once
    /// all are expanded.
    fn explore(&mut self, limit: usize, budget: &mut Budget) -> Result<Option<Outcome>, Refusal> {
        let (program, machine) = (self.program, self.program.machine());
        if machine.accepting[machine.start.index()] {
            return Ok(Some(Outcome::Accept));
        }
        let mut next = Vec::new();
        while self.link_ends.len() < self.parents.len() {
            let node = self.link_ends.len();
            let state = StateId::new(self.node(node)[0] as usize);
            let scanned = padded(self.node(node)[1..].chunks(2).map(|tape| self.lists.split(tape[1]).0));
            let is_walking = self.drift_of(node).is_some();
            budget.spend(program.work_per_step)?;
            for position in program.choices_on(state, scanned).filter(|_| !is_walking) {
                if self.links.len() == limit {
                    return Ok(Some(Outcome::Undecided));
                }
                budget.keep(3 + 2 * machine.tapes)?;
                next.clear();
                next.extend_from_slice(self.node(node));
                self.apply(position, &mut next);
                let position = position as u32;
                let target = self.intern(&next, Link { position, node: node as u32 });
                self.links.push(Link { position, node: target });
                if machine.accepting[next[0] as usize] {
                    return Ok(Some(Outcome::Accept));
                }
            }
            self.link_ends.push(self.links.len() as u32);
        }
        Ok(None)
    }

    fn apply(&mut self, position: usize, numbers: &mut [u32]) {
        let arc = self.program.arc(position);
        let is_two_way = self.program.machine().tape_kind == TapeKind::TwoWay;
        numbers[0] = arc.to.index() as u32;
        for (tape, action) in numbers[1..].chunks_mut(2).zip(&arc.actions) {
            let (old, right) = self.lists.split(tape[1]);
            let written = action.write.unwrap_or(old);
            if action.shift == Shift::Right {
                (tape[0], tape[1]) = (self.lists.join(written, tape[0], is_two_way), right);
                continue;
            }
            tape[1] = self.lists.join(written, right, true);
            if action.shift == Shift::Left && (is_two_way || tape[0] != NIL) {
                let (symbol, left) = self.lists.split(tape[0]);
                (tape[0], tape[1]) = (left, self.lists.join(symbol, tape[1], true));
            } else {
                self.met_left_end |= action.shift == Shift::Left;
            }
        }
    }

    /// The way in which every branch from a configuration walks for ever, if they all do.
    fn drift_of(&self, node: usize) -> Option<Shift> {
        let &[state, left, right] = self.node(node) else { return None };
        if self.walks[0][state as usize] && right == NIL {
            return Some(Shift::Right);
        }
        let is_blank = left == NIL && self.lists.split(right).0.index() == BLANK;
        (self.walks[1][state as usize] && is_blank).then_some(Shift::Left)
    }

    fn links_of(&self, node: usize) -> &[Link] {
        let start = node.checked_sub(1).map_or(0, |before| self.link_ends[before]);
        &self.links[start as usize..self.link_ends[node] as usize]
    }

    fn way_to(&self, mut node: usize) -> Vec<usize> {
        let mut way = Vec::new();
        while node != 0 {
            way.push(self.parents[node].position as usize);
            node = self.parents[node].node as usize;
        }
        way.reverse();
        way
    }

    /// To the last configuration found that has no move. There is one, since no branch is endless.
    fn longest_way(&self) -> Vec<usize> {
        self.way_to((0..self.parents.len()).rfind(|&node| self.links_of(node).is_empty()).unwrap_or(0))
    }

    /// A branch that comes round to where it has been, or that sets out on an endless walk.
    fn endless_way(&self) -> Option<(Outcome, Vec<usize>)> {
        const UNSEEN: u32 = u32::MAX;
        const DONE: u32 = u32::MAX - 1;
        let mut depths = vec![UNSEEN; self.parents.len()];
        // Each configuration of the branch, and how many of its moves have been tried.
        let mut branch = vec![(0, 0)];
        let way = |branch: &[(usize, usize)]| {
            let taken =
                branch.iter().filter_map(|&(node, tried)| self.links_of(node).get(tried.checked_sub(1)?));
            taken.map(|link| link.position as usize).collect()
        };
        while let Some(depth) = branch.len().checked_sub(1) {
            let (node, tried) = branch[depth];
            if let Some(drift) = self.drift_of(node) {
                return Some((Outcome::Loop(Recurrence { since: depth, drift }), way(&branch)));
            }
            let Some(link) = self.links_of(node).get(tried) else {
                depths[node] = DONE;
                branch.pop();
                continue;
            };
            depths[node] = depth as u32;
            branch[depth].1 += 1;
            match depths[link.node as usize] {
                UNSEEN => branch.push((link.node as usize, 0)),
                DONE => {}
                since => {
                    let recurrence = Recurrence { since: since as usize, drift: Shift::Stay };
                    return Some((Outcome::Loop(recurrence), way(&branch)));
                }
            }
        }
        None
    }
}

/// The states that have a move on the blank, and whose moves on it all go this way to such states.
fn walkers(program: &Program, shift: Shift) -> Vec<bool> {
    let machine = program.machine();
    let mut walks = vec![false; machine.names.len()];
    if machine.tapes > 1 || (shift == Shift::Left && machine.tape_kind == TapeKind::OneWay) {
        return walks;
    }
    let mut sources = vec![Vec::new(); walks.len()];
    for state in machine.states() {
        let moves = || program.choices_on(state, padded([])).map(|position| program.arc(position));
        walks[state.index()] = moves().next().is_some() && moves().all(|arc| arc.actions[0].shift == shift);
        for arc in moves() {
            sources[arc.to.index()].push(state.index());
        }
    }
    let mut stopping: Vec<usize> = (0..walks.len()).filter(|&state| !walks[state]).collect();
    while let Some(state) = stopping.pop() {
        stopping.extend(sources[state].iter().filter(|&&source| std::mem::take(&mut walks[source])));
    }
    walks
}
