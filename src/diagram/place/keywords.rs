//! Places a scanner so that each keyword can be read along a straight line.
//!
//! A *shared* node is one that many others fall into and that leads only to its like: an identifier's
//! state, or a trap. If the other nodes branch from the start like a trie, their paths spell keywords.
//! The general search would coil those round the shared nodes, where every link is short.
//!
//! So the trie is cut into *stems*, each the longest path onward from its first node. A stem lies along a
//! row, with a column for each depth, and moves as a whole. Only the rows of the stems and the spots of the
//! shared nodes are searched for: from a few orderly beginnings, by the best single change until none helps.

use super::lattice::{Extent, Spot};
use super::links::{Links, Role};
use super::search::MIN_GAIN;
use super::sketch::Sketch;
use crate::diagram::graph::{Edge, Graph};

/// A node that fewer others lead to is not shared.
const MIN_SOURCES: usize = 3;
const MAX_SHARED: usize = 3;
/// The length of the longest path of the trie.
const MIN_KEYWORD: usize = 2;
/// One in this many nodes of the trie may be entered a second way, as in the part that reads numbers.
/// None of those may fall into a shared node.
const NODES_PER_MERGE: usize = 6;
/// In the units of `Sketch::work`, for each beginning.
const MAX_WORK: usize = 4_000_000;
/// For each row that holds no node. The search would otherwise buy wide angles with height.
const EMPTY_ROW: f32 = 6.0;

/// If the graph is a scanner's, its links with their roles, and a few good placements.
pub fn place(graph: &Graph, links: &Links) -> Option<(Links, Vec<Vec<Spot>>)> {
    let is_shared = shared_nodes(graph, links)?;
    let mut links = links.clone();
    let stems = stems(&mut links, &is_shared);
    let shared: Vec<usize> = (0..is_shared.len()).filter(|&node| is_shared[node]).collect();
    let scanner = Scanner { links: &links, stems, shared };
    let mut found: Vec<Vec<Spot>> =
        scanner.beginnings().into_iter().map(|spots| scanner.improved(spots)).collect();
    found.dedup();
    Some((links, found))
}

fn shared_nodes(graph: &Graph, links: &Links) -> Option<Vec<bool>> {
    let count = links.node_count();
    let moves = || graph.edges.iter().filter(|edge| edge.from != edge.to);
    let mut sources = vec![0; count];
    for edge in moves() {
        sources[edge.to] += 1;
    }
    let mut is_shared: Vec<bool> = sources.iter().map(|&sources| sources >= MIN_SOURCES).collect();
    for _ in 0..MAX_SHARED {
        for edge in moves() {
            is_shared[edge.to] |= is_shared[edge.from];
        }
    }
    let trie: Vec<usize> = links.order.iter().copied().filter(|&node| !is_shared[node]).collect();
    let merges = trie.iter().filter(|&&node| sources[node] > 1).count();
    let mut falls = vec![false; count];
    for edge in moves() {
        falls[edge.from] |= is_shared[edge.to] && !is_shared[edge.from];
    }
    // A keyword falls out from its first letter on. A mere prefix, as in `abc(a|b)*`, does not.
    let begins_keyword = |edge: &Edge| links.depth[edge.from] == 1 && falls[edge.from] && falls[edge.to];
    let is_scanner = (1..=MAX_SHARED).contains(&(count - trie.len()))
        && falls.iter().filter(|&&falls| falls).count() >= MIN_SOURCES
        && moves().any(begins_keyword)
        && sources[links.order[0]] == 0
        && trie.iter().filter(|&&node| links.depth[node] == 0).count() == 1
        && !moves().any(|edge| is_shared[edge.to] && !is_shared[edge.from] && sources[edge.from] > 1)
        && merges * NODES_PER_MERGE <= trie.len()
        && trie.iter().any(|&node| links.depth[node] >= MIN_KEYWORD);
    is_scanner.then_some(is_shared)
}

/// Each is followed by those that branch from it.
fn stems(links: &mut Links, is_shared: &[bool]) -> Vec<Vec<usize>> {
    let mut children = vec![Vec::new(); is_shared.len()];
    let mut heights = vec![0; is_shared.len()];
    for &node in links.order.iter().rev().filter(|&&node| !is_shared[node]) {
        for &(link, other) in &links.around[node] {
            if is_shared[other] {
                links.links[link].role = Role::Fall { into: other };
            }
        }
        let mut around = links.around[node].iter();
        if let Some(&(link, parent)) =
            around.find(|&&(_, other)| !is_shared[other] && links.depth[other] + 1 == links.depth[node])
        {
            links.links[link].role = Role::Keyword;
            heights[parent] = heights[parent].max(heights[node] + 1);
            children[parent].push(node);
        }
    }
    let (mut stems, mut waiting) = (Vec::new(), vec![links.order[0]]);
    while let Some(first) = waiting.pop() {
        let (mut stem, mut next) = (Vec::new(), Some(first));
        while let Some(node) = next {
            stem.push(node);
            children[node].sort_by_key(|&child| heights[child]);
            next = children[node].pop();
            waiting.append(&mut children[node]);
        }
        stems.push(stem);
    }
    stems
}

struct Scanner<'a> {
    links: &'a Links,
    stems: Vec<Vec<usize>>,
    shared: Vec<usize>,
}

impl Scanner<'_> {
    /// The shared nodes below all the stems, and below the upper half of them. If there are several, also
    /// one above all: two fans on one side cross at every turn, and no small change parts them.
    fn beginnings(&self) -> Vec<Vec<Spot>> {
        let count = self.stems.len() as i32;
        let middle = self.stems[0].len() as i32;
        let with_gap_at = |gap: i32| {
            let mut spots = vec![Spot::default(); self.links.node_count()];
            for (row, stem) in (0..).zip(&self.stems) {
                for &node in stem {
                    spots[node] =
                        Spot { x: 2 * self.links.depth[node] as i32, y: row + i32::from(row >= gap) };
                }
            }
            for (place, &node) in (0..).zip(&self.shared) {
                spots[node] = Spot { x: middle + 2 * place, y: gap };
            }
            spots
        };
        let mut beginnings = vec![with_gap_at(count), with_gap_at((count / 2).max(1))];
        if self.shared.len() > 1 {
            beginnings.extend_from_within(..);
            for spots in &mut beginnings[2..] {
                spots[self.shared[0]].y = -1;
            }
            beginnings.swap_remove(1);
        }
        beginnings
    }

    fn improved(&self, spots: Vec<Spot>) -> Vec<Spot> {
        let mut best = (f32::MAX, spots.clone());
        let mut work = 0;
        let mut offer = |best: &mut (f32, Vec<Spot>), spots: Vec<Spot>| {
            if work < MAX_WORK && are_apart(&spots) {
                let sketch = Sketch::with(self.links, &spots);
                let cost = sketch.cost() + EMPTY_ROW * empty_rows(&spots) as f32;
                work += sketch.work;
                if cost < best.0 - MIN_GAIN {
                    *best = (cost, spots);
                }
            }
        };
        offer(&mut best, spots);
        loop {
            let before = best.0;
            for part in
                self.shared.iter().map(std::slice::from_ref).chain(self.stems.iter().map(Vec::as_slice))
            {
                for spots in self.moves(&best.1, part) {
                    offer(&mut best, spots);
                }
            }
            if best.0 == before {
                return best.1;
            }
        }
    }

    /// Each way to move a stem or a shared node: into any row, or into a new one before it.
    fn moves(&self, spots: &[Spot], part: &[usize]) -> Vec<Vec<Spot>> {
        let mut rest = spots.to_vec();
        let Spot { x, y } = spots[part[0]];
        if spots.iter().filter(|spot| spot.y == y).count() == part.len() {
            shift_rows(&mut rest, y + 1, -1);
        }
        let Extent { right, top, bottom } = Extent::of(rest.iter().copied());
        let columns = if self.shared.contains(&part[0]) {
            2..=right.min(2 * self.stems[0].len() as i32)
        } else {
            x..=x
        };
        let mut moves = Vec::new();
        for (row, is_new) in
            (top - 2..=bottom + 2).map(|row| (row, false)).chain((top + 1..=bottom).map(|row| (row, true)))
        {
            for column in columns.clone() {
                let mut moved = rest.clone();
                shift_rows(&mut moved, row, i32::from(is_new));
                for &node in part {
                    moved[node] = Spot { x: spots[node].x + column - x, y: row };
                }
                moves.push(moved);
            }
        }
        moves
    }
}

/// Moves the rows from `first` on down by `step`.
fn shift_rows(spots: &mut [Spot], first: i32, step: i32) {
    for spot in spots.iter_mut().filter(|spot| spot.y >= first) {
        spot.y += step;
    }
}

fn are_apart(spots: &[Spot]) -> bool {
    let is_clear = |(index, spot): (usize, &Spot)| {
        spots[..index].iter().all(|other| other.y != spot.y || other.x.abs_diff(spot.x) >= 2)
    };
    spots.iter().enumerate().all(is_clear)
}

fn empty_rows(spots: &[Spot]) -> usize {
    let Extent { top, bottom, .. } = Extent::of(spots.iter().copied());
    (top..bottom).filter(|&row| spots.iter().all(|spot| spot.y != row)).count()
}
