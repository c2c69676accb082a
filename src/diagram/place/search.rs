//! Searches for cheap boards.
//!
//! `grow` adds one node at a time and keeps the best few partial boards: a beam search. `shake` lifts a
//! few nodes and puts them back. Both try spots in order of a lower bound, and so probe few of them.
//! The first start node is always in the first column.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;

use super::board::Board;
use super::links::Links;
use super::taste::{self, Extent, Spot};
use crate::diagram::route::CROSSING;

pub const SEED: u64 = 1;
const FINALISTS: usize = 3;
/// In the units of `Board::work`.
const MAX_WORK: f32 = 6e7;
/// The most that a change may add to the cost when shaking begins.
const FIRST_HEAT: f32 = 6.0;
const MAX_GROUP: u32 = 5;

/// A spot on one of several boards, packed so that the cheapest sorts first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Offer(u64);

impl Offer {
    /// Rows are stored downward from this one, so that of two equal offers the lower wins.
    const LAST_ROW: i32 = 2047;

    fn new(cost: f32, board: usize, Spot { x, y }: Spot) -> Self {
        let place = (board as u64) << 20 | (x as u64) << 12 | (Self::LAST_ROW - y) as u64;
        Self(u64::from((cost * 1000.0 + 0.5) as u32) << 32 | place)
    }

    fn cost(self) -> f32 {
        (self.0 >> 32) as u32 as f32 / 1000.0
    }

    fn board(self) -> usize {
        (self.0 >> 20 & 0xfff) as usize
    }

    fn spot(self) -> Spot {
        Spot { x: (self.0 >> 12 & 0xff) as i32, y: Self::LAST_ROW - (self.0 & 0xfff) as i32 }
    }
}

/// The best few full boards, cheapest first. The search goes on from `rival` if it can find none as good.
pub fn finalists<'a>(links: &'a Links, rival: Option<Board<'a>>) -> Vec<Board<'a>> {
    let mut boards = grow(links, if links.node_count() > 12 { 48 } else { 12 });
    let mut shaken = Board::new(links);
    shaken.copy_from(rival.as_ref().filter(|rival| rival.cost() < boards[0].cost()).unwrap_or(&boards[0]));
    let work = effort(&shaken);
    shake(&mut shaken, work, &mut Rng::with_seed(SEED));
    lay_flat(&mut shaken);
    if shaken.cost() < boards[0].cost() {
        boards.insert(0, shaken);
    }
    boards.truncate(FINALISTS);
    boards
}

/// Gives a board a quarter turn if that is cheaper, as no small change could.
fn lay_flat(board: &mut Board) {
    let Extent { right, top, bottom } = Extent::of(board.spots());
    if 2 * (bottom - top) < right || bottom - top > 20 {
        return;
    }
    let upright: Vec<Spot> = board.spots().collect();
    for first in [top, bottom] {
        let spots: Vec<Spot> =
            upright.iter().map(|spot| Spot { x: 2 * (spot.y - first).abs(), y: spot.x / 2 }).collect();
        let turned = Board::with(board.links, &spots);
        if spots[board.links.order[0]].x == 0 && turned.cost() < board.cost() {
            board.copy_from(&turned);
        }
    }
}

/// A grid with two of its rows or columns exchanged, if that rids it of most of its clashes.
pub fn reordered(links: &Links, spots: Vec<Spot>) -> Vec<Spot> {
    let Extent { right, top, bottom } = Extent::of(spots.iter().copied());
    if top == bottom || bottom - top > 5 || right > 10 {
        return spots;
    }
    let cost = Board::with(links, &spots).cost();
    let ceiling = cost - (0.6 * (cost - taste::look(links, &spots))).max(CROSSING - 1.0);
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
        (Board::with(links, &grid).cost(), grid)
    });
    grids
        .filter(|(cost, _)| *cost < ceiling)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(spots, |(_, grid)| grid)
}

/// How much work a board deserves: more the further it is from clean, and the more nodes it has.
fn effort(board: &Board) -> usize {
    let nodes = board.links.node_count() as f32;
    let excess = (board.cost() - 0.3 * board.links.links.len() as f32).clamp(0.0, 3.0 * nodes);
    (250.0 * excess * nodes * nodes * (nodes / 10.0).clamp(1.0, 1.5)).min(MAX_WORK) as usize
}

/// Up to `breadth` full boards, cheapest first.
fn grow(links: &Links, breadth: usize) -> Vec<Board<'_>> {
    let order = tightest_order(links);
    let mut boards = vec![Board::new(links)];
    let mut next = Vec::new();
    boards[0].put(order[0], Spot::default());
    let mut offers = Vec::new();
    for &node in &order[1..] {
        for (index, board) in boards.iter().enumerate() {
            // A row has a mirror image, and only one of the two is needed.
            let level = board.is_symmetric();
            board.free_spots(node, |spot, least| {
                if !level || spot.y >= 0 {
                    offers.push(Reverse(Offer::new(least, index, spot)));
                }
            });
        }
        let chosen = cheapest(&mut boards, node, &mut offers, breadth, f32::MAX);
        next.resize_with(chosen.len(), || Board::new(links));
        for (child, offer) in next.iter_mut().zip(chosen) {
            child.copy_from(&boards[offer.board()]);
            child.put(node, offer.spot());
        }
        std::mem::swap(&mut boards, &mut next);
    }
    boards
}

/// Empties `offers`, which hold lower bounds, and returns the best `count` with their true costs.
fn cheapest(
    boards: &mut [Board],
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
        let clashes = boards[offer.board()].probe(node, offer.spot(), limit);
        if clashes < limit {
            let offer = Offer::new(offer.cost() + clashes, offer.board(), offer.spot());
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
        links.around[node].iter().for_each(|&(_, other)| ties[other] += 1);
        let pull = |node: usize| {
            let closing =
                links.around[node].iter().filter(|&&(_, other)| ties[other] > 0 && waiting.contains(&other));
            (ties[node], closing.count())
        };
        place = (0..waiting.len()).min_by_key(|&place| Reverse(pull(waiting[place]))).unwrap_or(0);
    }
    order
}

/// Improves a full board until `work` is spent. Early on it also accepts changes for the worse.
fn shake(best: &mut Board, work: usize, rng: &mut Rng) {
    let links = best.links;
    let (mut current, mut trial) = (Board::new(links), Board::new(links));
    current.copy_from(best);
    let (mut lifted, mut offers) = (Vec::new(), Vec::new());
    while trial.work < work {
        let heat = FIRST_HEAT * (1.0 - trial.work as f32 / work as f32);
        let (ceiling, noise) = (current.cost() + heat * rng.f32(), heat / 2.0);
        trial.copy_from(&current);
        choose_group(&trial, &mut lifted, rng);
        trial.work += 100 + links.links.len() + 400 * lifted.len();
        lifted.iter().for_each(|&node| trial.lift(node));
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
            if current.cost() < best.cost() - 0.01 {
                best.copy_from(&current);
            }
        }
    }
}

/// A few nodes that are linked or close together, and never all.
fn choose_group(board: &Board, group: &mut Vec<usize>, rng: &mut Rng) {
    let links = board.links;
    group.clear();
    group.push(pick(rng, links.node_count()));
    for _ in 0..rng.u32(..MAX_GROUP) {
        let known = group[pick(rng, group.len())];
        let around = &links.around[known];
        let other = if around.is_empty() || rng.u32(..3) == 0 {
            nearby(board, known, rng)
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
fn nearby(board: &Board, node: usize, rng: &mut Rng) -> usize {
    let here = board.spot(node).unwrap_or_default();
    let (x, y) = (here.x + rng.i32(-3..=3), here.y + rng.i32(-1..=1));
    let others = board.spots().enumerate().filter(|&(other, _)| other != node);
    others
        .min_by_key(|(_, spot)| (spot.x - x).abs() + 2 * (spot.y - y).abs())
        .map_or(node, |(other, _)| other)
}

/// Chooses the sides that links bow to, leaving the nodes where they are.
pub fn untangle(best: &mut Board, rng: &mut Rng) {
    let bowed: Vec<usize> = (0..best.links.links.len()).filter(|&link| best.bow(link) != 0).collect();
    let mut trial = Board::new(best.links);
    for &flipped in bowed.iter().cycle().take(bowed.len() * 3) {
        if trial.work > 3_000_000 {
            break;
        }
        trial.copy_from(best);
        trial.redraw(flipped, Some(-best.bow(flipped)));
        // Those that it now crosses get out of its way, and so on in turn.
        let first = pick(rng, bowed.len());
        for &link in bowed[first..].iter().chain(&bowed[..first]).filter(|&&link| link != flipped) {
            trial.redraw(link, None);
        }
        if trial.cost() < best.cost() - 0.01 {
            best.copy_from(&trial);
        }
    }
}
