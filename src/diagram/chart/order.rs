//! The order of the slots in each layer: few crossings, and children as the source lists them.
//!
//! A *wish* is a pair of slots that should stand in one order, with what it costs to refuse that. From each
//! of a few starts, layers are sorted by the mean place of their neighbours and then neighbours are swapped.
//! A group's slots always stand together, and two groups have the same order in every layer.

use rustc_hash::FxHashMap;

use super::layers::{Layers, Measured};
use super::model::Chart;

const CROSSING: i64 = 10;
/// For each slot between the ends of a flat edge.
const PARTING: i64 = 8;
const PARENT_WISH: i64 = 1;
const CHILD_WISH: i64 = 3;
const FLAT_WISH: i64 = 25;
/// The operands of `-` mean something else the other way round, which is worse than many crossings.
const OPERAND_WISH: i64 = 1_000;
const DEMAND: i64 = 1_000_000;
/// A node with more edges has wishes only between neighbours.
const MAX_PAIRED: usize = 6;
const MAX_STARTS: usize = 10;
const SWEEPS: usize = 8;
const MAX_SWAP_ROUNDS: usize = 12;
/// Pairs of links compared.
const MAX_WORK: usize = 6_000_000;

/// `None` if edges that must keep their order cannot.
pub fn arrange(measured: &Measured<'_>, layers: &mut Layers) -> Option<()> {
    let mut search = Search::new(measured, layers);
    let mut best = (i64::MAX, Vec::new());
    let mut random = fastrand::Rng::with_seed(0);
    for start in 0..MAX_STARTS {
        let mut roots: Vec<usize> = (0..layers.slots.len()).collect();
        if start >= 2 {
            for place in 1..roots.len() {
                roots.swap(place, random.u32(..=place as u32) as usize);
            }
        }
        search.begin(&roots, start % 2);
        for sweep in 0..=SWEEPS {
            if sweep > 0 {
                search.sort((sweep + start + 1) % 2);
            }
            search.swap_neighbours();
            let cost = search.cost();
            if cost < best.0 {
                best = (cost, search.rows.clone());
            }
            if cost == 0 || search.work > MAX_WORK {
                break;
            }
        }
        if best.0 == 0 || search.work > MAX_WORK {
            break;
        }
    }
    layers.rows = best.1;
    (best.0 < DEMAND).then_some(())
}

struct Search<'a> {
    chart: &'a Chart,
    layers: &'a Layers,
    /// By the slot that should be on the left, and the other.
    wishes: FxHashMap<(usize, usize), i64>,
    /// For each slot, the other ends of its flat edges.
    flats: Vec<Vec<usize>>,
    rows: Vec<Vec<usize>>,
    places: Vec<usize>,
    /// Groups stand in the order of these.
    group_turns: Vec<usize>,
    work: usize,
}

impl<'a> Search<'a> {
    fn new(measured: &Measured<'a>, layers: &'a Layers) -> Self {
        let chart = measured.chart;
        let (mut wishes, mut flats) = (FxHashMap::default(), vec![Vec::new(); layers.slots.len()]);
        for chain in layers.chains.iter().filter(|chain| chain.is_flat()) {
            let [from, to] = chain.nodes;
            *wishes.entry((from, to)).or_default() += FLAT_WISH;
            flats[from].push(to);
            flats[to].push(from);
        }
        for (index, node) in chart.nodes.iter().enumerate() {
            let of_children = match () {
                _ if node.keeps_order => DEMAND,
                _ if measured.is_ordered[index] => OPERAND_WISH,
                _ => CHILD_WISH,
            };
            for (side, price) in [(0, PARENT_WISH), (1, of_children)] {
                let links = layers.slots[index].links[side].iter().map(|&link| &layers.links[link]);
                // Fields have an order of their own.
                let forward = links.filter(|link| {
                    link.offsets[1 - side] == 0.0
                        && link.edge.is_some_and(|edge| !layers.chains[edge].is_back)
                });
                let others: Vec<usize> = forward.map(|link| link.slots[side]).collect();
                let span = if others.len() <= MAX_PAIRED { MAX_PAIRED } else { 1 };
                for (place, &left) in others.iter().enumerate() {
                    let later = others[place + 1..].iter().take(span);
                    for &right in later.filter(|right| !others[..=place].contains(right)) {
                        *wishes.entry((left, right)).or_default() += price;
                    }
                }
            }
        }
        let places = vec![0; layers.slots.len()];
        Self { chart, layers, wishes, flats, rows: Vec::new(), places, group_turns: Vec::new(), work: 0 }
    }

    /// The order in which a depth-first search meets the slots, away from the top (0) or the bottom (1).
    fn begin(&mut self, roots: &[usize], from: usize) {
        let Layers { slots, links, .. } = self.layers;
        self.rows = vec![Vec::new(); self.layers.rows.len()];
        self.group_turns = vec![usize::MAX; self.chart.groups.len()];
        let mut is_seen = vec![false; slots.len()];
        let sources = roots.iter().filter(|&&slot| slots[slot].links[from].is_empty());
        let (mut waiting, mut turn): (Vec<usize>, _) = (sources.rev().copied().collect(), 0);
        while let Some(slot) = waiting.pop() {
            if std::mem::replace(&mut is_seen[slot], true) {
                continue;
            }
            self.rows[slots[slot].layer].push(slot);
            for group in self.chart.enclosing(slots[slot].group) {
                turn += 1;
                self.group_turns[group] = self.group_turns[group].min(turn);
            }
            waiting.extend(self.flats[slot].iter().rev());
            waiting.extend(slots[slot].links[1 - from].iter().rev().map(|&link| links[link].slots[1 - from]));
        }
        for layer in 0..self.rows.len() {
            let keyed = self.rows[layer].iter().enumerate().map(|(place, &slot)| (place as f32, slot));
            self.set_row(layer, keyed.collect());
        }
    }

    /// Where a link meets one of its slots, among all that meet that layer.
    fn meeting(&self, link: usize, side: usize) -> f32 {
        let link = &self.layers.links[link];
        let (slot, offset) = (link.slots[side], link.offsets[side]);
        self.places[slot] as f32 + 0.4 * offset / (offset.abs() + 50.0)
    }

    /// Sorts each layer by its neighbours above (0) or below (1).
    fn sort(&mut self, side: usize) {
        let count = self.rows.len();
        for layer in (0..count).map(|step| if side == 0 { step } else { count - 1 - step }) {
            let mut latest = -1.0;
            let key = |&slot: &usize| {
                let links = &self.layers.slots[slot].links[side];
                if !links.is_empty() {
                    latest =
                        links.iter().map(|&link| self.meeting(link, side)).sum::<f32>() / links.len() as f32;
                }
                (latest, slot)
            };
            let keyed = self.rows[layer].iter().map(key).collect();
            self.set_row(layer, keyed);
        }
    }

    fn set_row(&mut self, layer: usize, keyed: Vec<(f32, usize)>) {
        self.rows[layer] = self.grouped(keyed, None);
        for (place, &slot) in self.rows[layer].iter().enumerate() {
            self.places[slot] = place;
        }
    }

    /// The slots in one group, sorted by their keys as far as the groups inside it allow.
    fn grouped(&self, keyed: Vec<(f32, usize)>, group: Option<usize>) -> Vec<usize> {
        let (mut own, mut inner) = (Vec::new(), Vec::<(usize, Vec<(f32, usize)>)>::new());
        for (key, slot) in keyed {
            let within = self.chart.enclosing(self.layers.slots[slot].group);
            match within.take_while(|&outer| Some(outer) != group).last() {
                None => own.push((key, Some(slot))),
                Some(child) => match inner.iter_mut().find(|(known, _)| *known == child) {
                    Some((_, members)) => members.push((key, slot)),
                    None => inner.push((child, vec![(key, slot)])),
                },
            }
        }
        let mean = |members: &[(f32, usize)]| {
            members.iter().map(|member| member.0).sum::<f32>() / members.len() as f32
        };
        own.extend(inner.iter().map(|(_, members)| (mean(members), None)));
        own.sort_by(|a, b| a.0.total_cmp(&b.0));
        inner.sort_by_key(|(child, _)| self.group_turns[*child]);
        let mut inner = inner.into_iter().map(|(child, members)| self.grouped(members, Some(child)));
        own.into_iter()
            .flat_map(|(_, slot)| slot.map_or_else(|| inner.next().unwrap_or_default(), |slot| vec![slot]))
            .collect()
    }

    fn swap_neighbours(&mut self) {
        for _ in 0..MAX_SWAP_ROUNDS {
            let mut has_gained = false;
            for layer in 0..self.rows.len() {
                for place in 1..self.rows[layer].len() {
                    let (left, right) = (self.rows[layer][place - 1], self.rows[layer][place]);
                    let are_mates = self.layers.slots[left].group == self.layers.slots[right].group;
                    if are_mates && self.gain_of_swap(left, right) > 0 {
                        self.rows[layer].swap(place - 1, place);
                        self.places.swap(left, right);
                        has_gained = true;
                    }
                }
            }
            if !has_gained || self.work > MAX_WORK {
                break;
            }
        }
    }

    fn gain_of_swap(&mut self, left: usize, right: usize) -> i64 {
        let wish = |pair| self.wishes.get(&pair).copied().unwrap_or(0);
        let mut gain = wish((right, left)) - wish((left, right));
        for side in [0, 1] {
            let [ours, theirs] = [left, right].map(|slot| &self.layers.slots[slot].links[side]);
            self.work += 1 + ours.len() * theirs.len();
            for (&a, &b) in ours.iter().flat_map(|a| theirs.iter().map(move |b| (a, b))) {
                gain += CROSSING * self.meeting(a, side).total_cmp(&self.meeting(b, side)) as i64;
            }
        }
        for (slot, passed, step) in [(left, right, 1), (right, left, -1)] {
            for &other in self.flats[slot].iter().filter(|&&other| other != passed) {
                gain += PARTING * step * self.places[other].cmp(&self.places[slot]) as i64;
            }
        }
        gain
    }

    fn cost(&mut self) -> i64 {
        let refused =
            self.wishes.iter().filter(|((left, right), _)| self.places[*left] > self.places[*right]);
        let mut cost: i64 = refused.map(|(_, price)| price).sum();
        for (slot, others) in self.flats.iter().enumerate() {
            let between =
                others.iter().map(|&other| self.places[other].saturating_sub(self.places[slot] + 1));
            cost += PARTING * between.sum::<usize>() as i64;
        }
        for row in &self.rows {
            let links = row.iter().flat_map(|&slot| &self.layers.slots[slot].links[1]);
            let mut ends: Vec<[f32; 2]> =
                links.map(|&link| [0, 1].map(|side| self.meeting(link, side))).collect();
            ends.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
            let mut lower: Vec<f32> = Vec::new();
            for [_, end] in ends {
                let place = lower.partition_point(|&earlier| earlier <= end);
                cost += CROSSING * (lower.len() - place) as i64;
                lower.insert(place, end);
            }
        }
        self.work += 8 * self.layers.links.len();
        cost
    }
}
