//! Chooses where the nodes go.
//!
//! Candidates come from the graph's own arrangement, from `patterns`, from `layered` and from `search`.
//! The most promising are routed, and one cost picks among them: faults first, then crossings, crowding,
//! curves and look. A picture with a fault is spread out until it has none or the work runs out.

mod board;
mod candidate;
mod layered;
mod links;
mod nested;
mod patterns;
mod search;
mod spacing;
mod sticks;
mod taste;

use std::ops::RangeInclusive;

use rustc_hash::FxHashSet;

use super::geometry::{Point, point};
use super::graph::{Arrangement, Cell, Emphasis};
use super::route::{CROSSING, Routing, route};
use super::sizes::Measured;
use board::Board;
use candidate::Candidate;
use links::Links;
use taste::Spot;

/// What it is worth, for each link, to have the shape that a reader expects.
const PATTERN_ALLOWANCE: f32 = 4.5;
const LINE_ALLOWANCE: f32 = 1.6;
const LAYERED_ALLOWANCE: f32 = 0.3;
/// A shorter cycle looks as well on the lattice, and a longer one would be mostly hole.
const RING_SIZES: RangeInclusive<usize> = 5..=16;
/// With fewer nodes the search finds any layered layout that is worth having.
const FEWEST_LAYERED: usize = 7;
/// No routing begins after this much work on choosing among pictures, or on removing faults.
const CHOOSING_WORK: usize = 8_000_000;
const SPREADING_WORK: usize = 40_000_000;
const NEARLY_PAGE_WIDTH: f32 = 520.0;
/// With more nodes, a nest is easier to follow than any other layout, whatever its crossings.
const MAX_UNNESTED: usize = 24;
/// Scales for the gaps across and down, tried in turn.
const ROOMINESS: [Point; 8] = [
    point(1.0, 1.0),
    point(1.12, 1.22),
    point(1.35, 1.4),
    point(1.6, 1.75),
    point(2.0, 2.2),
    point(2.6, 2.9),
    point(3.4, 3.8),
    point(4.5, 5.0),
];

pub fn arrange(measured: &Measured) -> Routing {
    let graph = measured.graph;
    let count = graph.nodes.len();
    let usable =
        |cells: &[Cell]| cells.len() == count && cells.iter().collect::<FxHashSet<_>>().len() == count;
    match &graph.arrangement {
        _ if count == 0 => route(measured, &[], &[]),
        Arrangement::Nested(nest) => {
            let draw = |roominess| {
                let (centres, hints) = nested::place(measured, nest, roominess);
                route(measured, &centres, &hints)
            };
            let nested = spread(draw(ROOMINESS[0]), draw);
            // Stars within stars can tie knots that another arrangement avoids.
            let is_tangled = count <= MAX_UNNESTED && nested.cost > 2.0 * CROSSING && nested.crossings() >= 2;
            let free = is_tangled.then(|| best_of(measured, candidates(measured, None)));
            free.filter(|free| free.faults == 0 && free.crossings() + 2 <= nested.crossings())
                .unwrap_or(nested)
        }
        Arrangement::Pinned(cells) if usable(cells) => {
            let links = Links::new(graph);
            best_of(measured, vec![Candidate::of_spots(measured, &links, &patterns::spots_of(cells))])
        }
        Arrangement::Suggested(cells) if usable(cells) => {
            best_of(measured, candidates(measured, Some(patterns::spots_of(cells))))
        }
        _ => best_of(measured, candidates(measured, None)),
    }
}

fn candidates(measured: &Measured, suggested: Option<Vec<Spot>>) -> Vec<Candidate> {
    let graph = measured.graph;
    let links = &Links::new(graph);
    let size = links.links.len() as f32;
    let cycle = patterns::cycle(graph, links).filter(|cycle| RING_SIZES.contains(&cycle.len()));
    let regular = cycle.as_ref().is_some_and(|cycle| patterns::is_regular(links, cycle));
    let expected = suggested
        .or_else(|| patterns::trie(graph))
        .or_else(|| patterns::grid(graph, links))
        .or_else(|| patterns::keyword(graph, links).filter(|_| !regular));
    let mut found = Vec::new();
    if let Some(spots) = expected {
        // However long its edges are, it loses only by many crossings, and never by those of dashed
        // edges, which are a commentary on the solid ones.
        let has_dashes = graph.edges.iter().any(|edge| edge.emphasis == Emphasis::Dashed);
        let spots = if has_dashes { spots } else { search::reordered(links, spots) };
        let candidate = Candidate::of_spots(measured, links, &spots);
        let allowance = candidate.look + CROSSING + PATTERN_ALLOWANCE * size;
        if candidate.estimate < allowance || has_dashes {
            return vec![candidate];
        }
        found.push(candidate.favoured_by(allowance));
    }
    let line = patterns::line(links).map(|spots| Candidate::of_spots(measured, links, &spots));
    found.extend(line.map(|line| line.favoured_by(LINE_ALLOWANCE * size)));
    let ring_allowance = if regular { PATTERN_ALLOWANCE * size } else { -size };
    found.extend(cycle.map(|cycle| Candidate::of_ring(cycle).favoured_by(ring_allowance)));
    let layered = (links.node_count() >= FEWEST_LAYERED).then(|| Board::with(links, &layered::spots(links)));
    found.extend(
        layered
            .iter()
            .map(|board| Candidate::of_board(measured, board).favoured_by(LAYERED_ALLOWANCE * size)),
    );
    let boards = search::finalists(links, layered);
    found.extend(boards.iter().map(|board| Candidate::of_board(measured, board).upright(links.order[0])));
    found
}

/// Routes candidates in order of promise, until none is likely to do better.
fn best_of(measured: &Measured, mut candidates: Vec<Candidate>) -> Routing {
    candidates.sort_by(|a, b| a.estimate.total_cmp(&b.estimate));
    // Most faults yield to more room, which has its price.
    let score = |candidate: &Candidate, routing: &Routing| {
        candidate.look + routing.cost + 4.0 * routing.faults as f32
    };
    let mut best = (&candidates[0], candidates[0].draw(measured, ROOMINESS[0]));
    let mut work = best.1.work;
    for candidate in &candidates[1..] {
        if candidate.estimate + 1.0 >= score(best.0, &best.1) || work > CHOOSING_WORK {
            break;
        }
        let routing = candidate.draw(measured, ROOMINESS[0]);
        work += routing.work;
        if score(candidate, &routing) < score(best.0, &best.1) {
            best = (candidate, routing);
        }
    }
    spread(best.1, |roominess| best.0.draw(measured, roominess))
}

/// Widens the gaps while there is a fault, or while that relieves enough crowding.
fn spread(mut best: Routing, draw: impl Fn(Point) -> Routing) -> Routing {
    let xs = best.nodes.iter().map(|node| node.centre.x);
    let width = xs.clone().fold(f32::MIN, f32::max) - xs.fold(f32::MAX, f32::min);
    // A picture that is wider than the page is shrunk, so gains little from more room.
    let price = (1.0 + 0.1 * best.wires.len() as f32) * if width > NEARLY_PAGE_WIDTH { 2.0 } else { 1.0 };
    let (mut step, mut work) = (0, 0);
    while best.faults > 0 || (best.crowding > 1.5 * price && work < CHOOSING_WORK) {
        step += if best.faults > 8 { 2 } else { 1 };
        let Some(&roominess) = ROOMINESS.get(step).filter(|_| work < SPREADING_WORK) else { break };
        let wider = draw(roominess);
        work += wider.work;
        if (wider.faults, wider.cost + price) < (best.faults, best.cost) {
            best = wider;
        } else if best.faults == 0 {
            break;
        }
    }
    best
}
