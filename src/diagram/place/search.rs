//! Searches for cheap sketches.
//!
//! `grow` adds one node at a time and keeps the best few partial sketches: a beam search. `anneal` lifts a
//! few nodes and puts them back. Both try spots in order of a lower bound, and so probe few of them.
//! The first start node is always in the first column.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;

use super::lattice::{Extent, Spot};
use super::links::Links;
use super::look;
use super::sketch::Sketch;
use crate::diagram::route::CROSSING;

pub const SEED: u64 = 1;
const MAX_FINALISTS: usize = 3;
/// In the units of `Sketch::work`.
const MAX_WORK: f32 = 6e7;
/// The most that a change may add to the cost when annealing begins.
const FIRST_HEAT: f32 = 6.0;
/// How many nodes one step of annealing lifts.
const MAX_GROUP: u32 = 5;
/// One in this many of a group is a node close by rather than a linked one.
const UNLINKED_ODDS: u32 = 3;
/// The work of one step of annealing beside its probes: in itself, and for each node lifted.
const WORK_PER_STEP: usize = 100;
const WORK_PER_LIFT: usize = 400;
const MAX_UNTANGLING_WORK: usize = 3_000_000;
const UNTANGLING_ROUNDS: usize = 3;
/// A smaller gain may be an error of rounding.
pub const MIN_GAIN: f32 = 0.01;
/// How many partial sketches are kept. Annealing mends a small graph cheaply, so its beam is narrow.
const NARROW_BEAM: usize = 12;
const WIDE_BEAM: usize = 48;
const MAX_NARROW_BEAM_NODES: usize = 12;
/// What a link costs on average in a sketch that could hardly be better.
const CLEAN_LINK_COST: f32 = 0.3;
/// Annealing gets this much work for each unit of cost over that, times the square of the nodes.
const WORK_PER_EXCESS: f32 = 250.0;
const MAX_EXCESS_PER_NODE: f32 = 3.0;
/// From this many nodes on it gets more again, up to a factor.
const LARGE_GRAPH: f32 = 10.0;
const MAX_LARGE_GRAPH_FACTOR: f32 = 1.5;
/// In rows. Turned, a taller sketch would be far wider than the page.
const MAX_TURNED_HEIGHT: i32 = 20;
/// In rows and half columns: the largest grid in which every exchange is tried.
const MAX_REORDERED_HEIGHT: i32 = 5;
const MAX_REORDERED_WIDTH: i32 = 10;
/// The share of its clashes that a grid must lose to be worth showing out of order.
const REORDERING_GAIN: f32 = 0.6;

/// A spot in one of several sketches, with its cost.
///
/// It is one integer, so that the heap compares offers in one instruction and ties always break alike.
/// From the top: 32 bits of cost in thousandths, 12 of the sketch's index, 8 of `x` and 12 of `y`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Offer(u64);

impl Offer {
    /// Rows are stored downward from this one, so that of two equal offers the lower wins.
    const LAST_ROW: i32 = 2047;
    const COST_SCALE: f32 = 1000.0;
    const COST_SHIFT: u32 = 32;
    const SKETCH_SHIFT: u32 = 20;
    const X_SHIFT: u32 = 12;

    fn new(cost: f32, sketch: usize, Spot { x, y }: Spot) -> Self {
        let place =
            (sketch as u64) << Self::SKETCH_SHIFT | (x as u64) << Self::X_SHIFT | (Self::LAST_ROW - y) as u64;
        Self(u64::from((cost * Self::COST_SCALE + 0.5) as u32) << Self::COST_SHIFT | place)
    }

    fn cost(self) -> f32 {
        (self.0 >> Self::COST_SHIFT) as u32 as f32 / Self::COST_SCALE
    }

    fn sketch(self) -> usize {
        (self.0 >> Self::SKETCH_SHIFT & 0xfff) as usize
    }

    fn spot(self) -> Spot {
        Spot { x: (self.0 >> Self::X_SHIFT & 0xff) as i32, y: Self::LAST_ROW - (self.0 & 0xfff) as i32 }
    }
}

/// The best few full sketches, cheapest first. The search goes on from `rival` if it can find none as good.
pub fn finalists<'a>(links: &'a Links, rival: Option<Sketch<'a>>) -> Vec<Sketch<'a>> {
    let mut sketches =
        grow(links, if links.node_count() > MAX_NARROW_BEAM_NODES { WIDE_BEAM } else { NARROW_BEAM });
    let mut annealed = Sketch::new(links);
    annealed
        .copy_from(rival.as_ref().filter(|rival| rival.cost() < sketches[0].cost()).unwrap_or(&sketches[0]));
    let work = effort(&annealed);
    anneal(&mut annealed, work, &mut Rng::with_seed(SEED));
    lay_flat(&mut annealed);
    if annealed.cost() < sketches[0].cost() {
        sketches.insert(0, annealed);
    }
    sketches.truncate(MAX_FINALISTS);
    sketches
}

/// Gives a sketch a quarter turn if that is cheaper, as no small change could.
fn lay_flat(sketch: &mut Sketch) {
    let Extent { right, top, bottom } = Extent::of(sketch.spots());
    if 2 * (bottom - top) < right || bottom - top > MAX_TURNED_HEIGHT {
        return;
    }
    let upright: Vec<Spot> = sketch.spots().collect();
    for first in [top, bottom] {
        let spots: Vec<Spot> =
            upright.iter().map(|spot| Spot { x: 2 * (spot.y - first).abs(), y: spot.x / 2 }).collect();
        let turned = Sketch::with(sketch.links, &spots);
        if spots[sketch.links.order[0]].x == 0 && turned.cost() < sketch.cost() {
            sketch.copy_from(&turned);
        }
    }
}

/// A grid with two of its rows or columns exchanged, if that rids it of most of its clashes.
pub fn reordered(links: &Links, spots: Vec<Spot>) -> Vec<Spot> {
    let Extent { right, top, bottom } = Extent::of(spots.iter().copied());
    if top == bottom || bottom - top > MAX_REORDERED_HEIGHT || right > MAX_REORDERED_WIDTH {
        return spots;
    }
    let cost = Sketch::with(links, &spots).cost();
    let ceiling = cost - (REORDERING_GAIN * (cost - look::total(links, &spots))).max(CROSSING - 1.0);
    if ceiling < 0.0 {
        return spots;
    }
    let pairs = |first: i32, last: i32| (first..last).flat_map(move |a| (a + 1..=last).map(move |b| (a, b)));
    let exchange = |line: i32, (a, b): (i32, i32)| if line == a || line == b { a + b - line } else { line };
    let rows = pairs(top, bottom).map(|rows| (rows, (0, 0)));
    // The first column holds the start.
    let columns = pairs(1, right / 2).map(|(a, b)| ((top, top), (2 * a, 2 * b)));
    let grids = rows.chain(columns).map(|(rows, columns)| {
        let grid: Vec<Spot> = spots
            .iter()
            .map(|spot| Spot { x: exchange(spot.x, columns), y: exchange(spot.y, rows) })
            .collect();
        (Sketch::with(links, &grid).cost(), grid)
    });
    grids
        .filter(|(cost, _)| *cost < ceiling)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(spots, |(_, grid)| grid)
}

/// How much work a sketch deserves: more the further it is from clean, and the more nodes it has.
fn effort(sketch: &Sketch) -> usize {
    let nodes = sketch.links.node_count() as f32;
    let excess = (sketch.cost() - CLEAN_LINK_COST * sketch.links.links.len() as f32)
        .clamp(0.0, MAX_EXCESS_PER_NODE * nodes);
    (WORK_PER_EXCESS * excess * nodes * nodes * (nodes / LARGE_GRAPH).clamp(1.0, MAX_LARGE_GRAPH_FACTOR))
        .min(MAX_WORK) as usize
}

/// The best few full sketches, cheapest first. `breadth` partial ones are kept on the way.
fn grow(links: &Links, breadth: usize) -> Vec<Sketch<'_>> {
    let order = tightest_order(links);

    let mut sketches = vec![Sketch::new(links)];
    let mut next = Vec::new();
    sketches[0].put(order[0], Spot::default());
    let mut offers = Vec::new();
    for &node in &order[1..] {
        for (index, sketch) in sketches.iter().enumerate() {
            // A row has a mirror image, and only one of the two is needed.
            let level = sketch.is_symmetric();
            sketch.free_spots(node, |spot, least| {
                if !level || spot.y >= 0 {
                    offers.push(Reverse(Offer::new(least, index, spot)));
                }
            });
        }
        let mut chosen = cheapest(&mut sketches, node, &mut offers, breadth, f32::MAX);
        if order.last() == Some(&node) {
            chosen.truncate(MAX_FINALISTS);
        }
        next.resize_with(chosen.len(), || Sketch::new(links));
        for (child, offer) in next.iter_mut().zip(chosen) {
            child.copy_from(&sketches[offer.sketch()]);
            child.put(node, offer.spot());
        }
        std::mem::swap(&mut sketches, &mut next);
    }
    sketches
}

/// Empties `offers`, which hold lower bounds, and returns the best `count` with their true costs.
fn cheapest(
    sketches: &mut [Sketch],
    node: usize,
    offers: &mut Vec<Reverse<Offer>>,
    count: usize,
    ceiling: f32,
) -> Vec<Offer> {
    let mut waiting = BinaryHeap::from(std::mem::take(offers));
    let mut chosen: Vec<Offer> = Vec::with_capacity(count + 1);
    while let Some(Reverse(offer)) = waiting.pop() {
        let limit = chosen.get(count - 1).map_or(ceiling, |worst| worst.cost()) - offer.cost();
        if limit <= 0.0 {
            break;
        }
        let clashes = sketches[offer.sketch()].probe(node, offer.spot(), limit);
        if clashes < limit {
            let offer = Offer::new(offer.cost() + clashes, offer.sketch(), offer.spot());
            chosen.insert(chosen.partition_point(|&other| other < offer), offer);
            chosen.truncate(count);
        }
    }
    *offers = waiting.into_vec();
    offers.clear();
    chosen
}

/// Each node has as many links as possible to those before it, so that mistakes show early.
fn tightest_order(links: &Links) -> Vec<usize> {
    let mut waiting = links.order.clone();
    let mut order = Vec::with_capacity(waiting.len());
    let mut ties = vec![0; waiting.len()];
    let mut place = 0;
    while place < waiting.len() {
        let node = waiting.remove(place);
        order.push(node);
        for &(_, other) in &links.around[node] {
            ties[other] += 1;
        }
        let pull = |node: usize| {
            let closing =
                links.around[node].iter().filter(|&&(_, other)| ties[other] > 0 && waiting.contains(&other));
            (ties[node], closing.count())
        };
        place = (0..waiting.len()).min_by_key(|&place| Reverse(pull(waiting[place]))).unwrap_or(0);
    }
    order
}

/// Improves a full sketch until `work` is spent. Early on it also accepts changes for the worse.
fn anneal(best: &mut Sketch, work: usize, rng: &mut Rng) {
    let links = best.links;
    let (mut current, mut trial) = (Sketch::new(links), Sketch::new(links));
    current.copy_from(best);
    let (mut lifted, mut offers) = (Vec::new(), Vec::new());
    while trial.work < work {
        let heat = FIRST_HEAT * (1.0 - trial.work as f32 / work as f32);
        let (ceiling, noise) = (current.cost() + heat * rng.f32(), heat / 2.0);
        trial.copy_from(&current);
        choose_group(&trial, &mut lifted, rng);
        trial.work += WORK_PER_STEP + links.links.len() + WORK_PER_LIFT * lifted.len();
        for &node in &lifted {
            trial.lift(node);
        }
        let fitted = lifted.iter().all(|&node| {
            trial.free_spots(node, |spot, least| {
                if least < ceiling && (node != links.order[0] || spot.x == 0) {
                    offers.push(Reverse(Offer::new(least + noise * rng.f32(), 0, spot)));
                }
            });
            let chosen = cheapest(std::slice::from_mut(&mut trial), node, &mut offers, 1, ceiling + noise);
            chosen.first().map(|offer| trial.put(node, offer.spot())).is_some()
        });
        if fitted && trial.cost() < ceiling {
            current.copy_from(&trial);
            if current.cost() < best.cost() - MIN_GAIN {
                best.copy_from(&current);
            }
        }
    }
}

/// A few nodes that are linked or close together, and never all.
fn choose_group(sketch: &Sketch, group: &mut Vec<usize>, rng: &mut Rng) {
    let links = sketch.links;
    group.clear();
    group.push(pick(rng, links.node_count()));
    for _ in 0..rng.u32(..MAX_GROUP) {
        let known = group[pick(rng, group.len())];
        let around = &links.around[known];
        let other = if around.is_empty() || rng.u32(..UNLINKED_ODDS) == 0 {
            nearby(sketch, known, rng)
        } else {
            around[pick(rng, around.len())].1
        };
        if !group.contains(&other) && group.len() + 1 < links.node_count() {
            group.push(other);
        }
    }
}

/// Not `Rng::usize`, whose results depend on the platform's word size.
fn pick(rng: &mut Rng, count: usize) -> usize {
    rng.u32(..count as u32) as usize
}

/// The node nearest to a random spot beside this one.
fn nearby(sketch: &Sketch, node: usize, rng: &mut Rng) -> usize {
    let here = sketch.spot(node).unwrap_or_default();
    let (x, y) = (here.x + rng.i32(-3..=3), here.y + rng.i32(-1..=1));
    let others = sketch.spots().enumerate().filter(|&(other, _)| other != node);
    others
        .min_by_key(|(_, spot)| (spot.x - x).abs() + 2 * (spot.y - y).abs())
        .map_or(node, |(other, _)| other)
}

/// Chooses the sides that links bow to, leaving the nodes where they are.
pub fn untangle(best: &mut Sketch, rng: &mut Rng) {
    let bowed: Vec<usize> = (0..best.links.links.len()).filter(|&link| best.bow(link) != 0).collect();
    let mut trial = Sketch::new(best.links);
    for &flipped in bowed.iter().cycle().take(bowed.len() * UNTANGLING_ROUNDS) {
        if trial.work > MAX_UNTANGLING_WORK {
            break;
        }
        trial.copy_from(best);
        trial.redraw(flipped, Some(-best.bow(flipped)));
        // Those that it now crosses get out of its way, and so on in turn.
        let first = pick(rng, bowed.len());
        for &link in bowed[first..].iter().chain(&bowed[..first]).filter(|&&link| link != flipped) {
            trial.redraw(link, None);
        }
        if trial.cost() < best.cost() - MIN_GAIN {
            best.copy_from(&trial);
        }
    }
}
