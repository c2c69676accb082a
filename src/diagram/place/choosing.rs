//! Routes candidates, gives them the room that they need, and picks one.

use super::candidate::Candidate;
use crate::diagram::geometry::{Point, point};
use crate::diagram::route::Routing;
use crate::diagram::sizes::MeasuredGraph;

/// No routing begins after this much work on choosing among pictures, or on removing faults.
pub const MAX_CHOOSING_WORK: usize = 8_000_000;
const MAX_SPREADING_WORK: usize = 40_000_000;
/// Most faults yield to more room, so in choosing a candidate one counts only for the price of that.
const FAULT_PRICE: f32 = 4.0;
/// A candidate is routed only if its estimate beats the best so far by this much.
const MIN_PROMISE: f32 = 1.0;
/// What a step of roominess must save: 1, and this for each wire.
const ROOM_PRICE_BY_WIRE: f32 = 0.1;
/// Crowding is worth a try at more room when it is this many times that price.
const CROWDED: f32 = 1.5;
/// With more faults than this, every other step of roominess is skipped.
const MANY_FAULTS: usize = 8;
/// In square pixels, the area that costs 1 where long labels decide a picture's size.
const AREA_PER_COST: f32 = 8_000.0;
/// The factor by which the gaps along one axis are narrowed, and how often that is tried.
const NARROWING: f32 = 0.88;
const MAX_NARROWINGS: usize = 4;
const NEARLY_PAGE_WIDTH: f32 = 520.0;
/// Scales for the gaps across and down, tried in turn.
pub const ROOMINESS: [Point; 8] = [
    point(1.0, 1.0),
    point(1.12, 1.22),
    point(1.35, 1.4),
    point(1.6, 1.75),
    point(2.0, 2.2),
    point(2.6, 2.9),
    point(3.4, 3.8),
    point(4.5, 5.0),
];

/// For routings that have not been spread yet, and whose area is therefore only a hint.
pub fn price_with_faults(routing: &Routing) -> f32 {
    routing.cost + price_of_area(routing) / 2.0 + FAULT_PRICE * routing.faults as f32
}

/// Routes candidates in order of promise, until none is likely to do better.
pub fn best_of(measured: &MeasuredGraph, mut candidates: Vec<Candidate>) -> Routing {
    candidates.sort_by(|a, b| a.estimate.total_cmp(&b.estimate));
    let score = |candidate: &Candidate, routing: &Routing| {
        candidate.look + routing.cost + FAULT_PRICE * routing.faults as f32
    };
    let mut best = (&candidates[0], candidates[0].routed(measured, ROOMINESS[0]));
    let mut work = best.1.work;
    for candidate in &candidates[1..] {
        if candidate.estimate + MIN_PROMISE >= score(best.0, &best.1) || work > MAX_CHOOSING_WORK {
            break;
        }
        let routing = candidate.routed(measured, ROOMINESS[0]);
        work += routing.work;
        if score(candidate, &routing) < score(best.0, &best.1) {
            best = (candidate, routing);
        }
    }
    spread(best.1, |roominess| best.0.routed(measured, roominess))
}

/// For graphs with long labels. How much room those need shows only in routing, so each candidate is
/// spread before they are compared, and area has a price.
pub fn most_compact(measured: &MeasuredGraph, mut candidates: Vec<Candidate>, patience: usize) -> Routing {
    candidates.sort_by(|a, b| a.estimate.total_cmp(&b.estimate));
    let spread_out = |candidate: &Candidate| {
        let draw = |roominess| candidate.routed(measured, roominess);
        widened(draw(ROOMINESS[0]), patience, draw)
    };
    let (mut best, mut roominess) = spread_out(&candidates[0]);
    let mut work = best.work;
    let mut chosen = &candidates[0];
    for candidate in &candidates[1..] {
        // Another candidate seldom saves more than half the area.
        if candidate.estimate >= chosen.look + best.cost + price_of_area(&best) / 2.0
            || work > MAX_CHOOSING_WORK
        {
            break;
        }
        let (routing, its_roominess) = spread_out(candidate);
        work += routing.work;
        if (routing.faults, candidate.look + price(&routing)) < (best.faults, chosen.look + price(&best)) {
            (chosen, best, roominess) = (candidate, routing, its_roominess);
        }
    }
    // Spreading widens both axes, where often one would have done.
    for factor in [point(NARROWING, 1.0), point(1.0, NARROWING)] {
        for _ in 0..MAX_NARROWINGS {
            let tighter = point((roominess.x * factor.x).max(1.0), (roominess.y * factor.y).max(1.0));
            if tighter == roominess || work > MAX_SPREADING_WORK {
                break;
            }
            let routing = chosen.routed(measured, tighter);
            work += routing.work;
            if (routing.faults, price(&routing)) >= (best.faults, price(&best)) {
                break;
            }
            (best, roominess) = (routing, tighter);
        }
    }
    best
}

/// The cost of a routing with that of its area.
pub fn price(routing: &Routing) -> f32 {
    routing.cost + price_of_area(routing)
}

fn price_of_area(routing: &Routing) -> f32 {
    let size = routing.bounds().size();
    size.x * size.y / AREA_PER_COST
}

pub fn spread(first: Routing, draw: impl Fn(Point) -> Routing) -> Routing {
    widened(first, 0, draw).0
}

/// Widens the gaps while there is a fault, or while that relieves enough crowding. The first
/// `patience` steps are tried even if they relieve none.
fn widened(mut best: Routing, patience: usize, draw: impl Fn(Point) -> Routing) -> (Routing, Point) {
    let width = best.size().x;
    // A picture that is wider than the page is shrunk, so gains little from more room.
    let price = (1.0 + ROOM_PRICE_BY_WIRE * best.wires.len() as f32)
        * if width > NEARLY_PAGE_WIDTH { 2.0 } else { 1.0 };
    let (mut step, mut work, mut chosen) = (0, 0, ROOMINESS[0]);
    while best.faults > 0 || (best.crowding > CROWDED * price && work < MAX_CHOOSING_WORK) {
        step += if best.faults > MANY_FAULTS { 2 } else { 1 };
        let Some(&roominess) = ROOMINESS.get(step).filter(|_| work < MAX_SPREADING_WORK) else { break };
        let wider = draw(roominess);
        work += wider.work;
        if (wider.faults, wider.cost + price) < (best.faults, best.cost) {
            (best, chosen) = (wider, roominess);
        } else if best.faults == 0 && step >= patience {
            break;
        }
    }
    best.work += work;
    (best, chosen)
}
