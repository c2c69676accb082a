//! Chooses where the nodes go.
//!
//! | word | meaning |
//! |---|---|
//! | link | all the edges between two different nodes |
//! | spot | a place on the lattice of rows and half columns |
//! | look | what a placement costs even if nothing clashes: odd slopes, long links, backward reading |
//! | sketch | nodes on spots, with each link as one or three line segments |
//! | candidate | a placement that may be routed |
//! | allowance | what is taken off a candidate's cost for being the shape that a reader expects |
//! | roominess | a factor on every gap |
//!
//! # How the search works, and why
//!
//! A textbook puts states in rows and columns, reads from the left, and keeps most edges short and
//! straight. A layered layout, such as Graphviz's, suits graphs with few cycles; an automaton is mostly
//! cycles, and comes out long, with its back edges swept round the outside. A layout by forces lines
//! nothing up. But automata are small, so it is affordable to search the lattice for the cheapest picture.
//!
//! Routing a picture takes far too long for a search, so there are two levels of detail.
//!
//! 1. Candidates are gathered. The graph's own arrangement and the shapes of `patterns` come first, and
//!    end the matter if they are clean. Otherwise `layered` and `search` add theirs. `search` works on
//!    sketches, whose cost guesses the router's and is updated as one node moves: a beam search builds
//!    a few, and annealing improves the best.
//! 2. Candidates are routed in order of their guessed cost, until the next is unlikely to win. One true
//!    cost picks among them: crossings, crowding, curves and look.
//! 3. If the winner has a fault, its gaps are widened until it has none or the work runs out.
//!
//! Three kinds of graph bypass the search: a nest (`nested`, `folded`), operands in frames (`framed`) and
//! a scanner (`keywords`).
//!
//! All costs are in one unit, in which a crossing is [`CROSSING`]. The weights are judgements of what
//! looks worse than what. Randomness is seeded and effort is counted, so a graph has one picture.

mod candidate;
mod choosing;
mod folded;
mod framed;
mod free_spots;
mod keywords;
mod lattice;
mod layered;
mod links;
mod look;
mod nested;
mod obstacles;
mod patterns;
mod search;
mod sketch;
mod spacing;

use std::ops::RangeInclusive;

use rustc_hash::FxHashSet;

use super::geometry::{Point, point};
use super::graph::{Arrangement, Cell, Direction, Emphasis, Frame};
use super::limits;
use super::route::{CROSSING, Routing, route};
use super::sizes::MeasuredGraph;
use candidate::Candidate;
use choosing::{MAX_CHOOSING_WORK, ROOMINESS, best_of, most_compact, price, price_with_faults, spread};
use framed::{Detour, Operand};
use lattice::Spot;
use links::{Links, Role};
use sketch::Sketch;

/// What it is worth, for each link, to have the shape that a reader expects.
const PATTERN_ALLOWANCE: f32 = 4.5;
const ROW_ALLOWANCE: f32 = 1.6;
const LAYERED_ALLOWANCE: f32 = 0.3;
/// A shorter cycle looks as well on the lattice, and a longer one would be mostly hole.
const RING_SIZES: RangeInclusive<usize> = 5..=16;
/// With fewer nodes the search finds any layered layout that is worth having.
const MIN_LAYERED_NODES: usize = 7;
/// The labels of a fan may all come to fit at once, after steps of roominess that gained nothing.
const SCANNER_PATIENCE: usize = 3;
/// Between the outermost centres.
const MAX_SCANNER_SIZE: Point = point(950.0, 560.0);
/// With more nodes, a nest is easier to follow than any other layout, whatever its crossings.
const MAX_UNNESTED: usize = 24;
pub fn arrange(measured: &MeasuredGraph) -> Routing {
    let graph = measured.graph;
    let count = graph.nodes.len();
    let usable =
        |cells: &[Cell]| cells.len() == count && cells.iter().collect::<FxHashSet<_>>().len() == count;
    match &graph.arrangement {
        _ if count == 0 => route(measured, &[], &[]),
        Arrangement::Nested(nest) => {
            let draw = |roominess| {
                let (centres, hints) = nested::place(measured, nest, roominess);
                let straight = route(measured, &centres, &hints);
                let folded = folded::fold(graph, &straight, &hints)
                    .map(|(centres, hints)| route(measured, &centres, &hints));
                folded.filter(|folded| folded.faults <= straight.faults).unwrap_or(straight)
            };
            let nested = spread(draw(ROOMINESS[0]), draw);
            // Stars within stars can tie knots that another arrangement avoids.
            let is_tangled = count <= MAX_UNNESTED && nested.cost > 2.0 * CROSSING && nested.crossings() >= 2;
            let free = is_tangled.then(|| best_of(measured, candidates(measured, None)));
            free.filter(|free| free.faults == 0 && free.crossings() + 2 <= nested.crossings())
                .unwrap_or(nested)
        }
        Arrangement::Framed { frames, direction } if limits::admit_frames(graph) => {
            in_frames(measured, frames, *direction)
        }
        Arrangement::Pinned(cells) if usable(cells) => {
            let links = Links::new(graph);
            best_of(measured, vec![Candidate::of_spots(measured, &links, &patterns::spots_of(cells))])
        }
        Arrangement::Ring(order) if order.len() == count => {
            best_of(measured, vec![Candidate::of_ring(order.clone())])
        }
        Arrangement::Suggested(cells) if usable(cells) => {
            best_of(measured, candidates(measured, Some(patterns::spots_of(cells))))
        }
        _ if graph.edges.iter().any(|edge| edge.stacked) => {
            most_compact(measured, candidates(measured, None), 0)
        }
        _ => {
            let links = Links::new(graph);
            let scanner = keywords::place(graph, &links).filter(|_| patterns::grid(graph, &links).is_none());
            match scanner {
                Some((links, found)) => of_scanner(measured, &links, &found),
                None => best_of(measured, candidates(measured, None)),
            }
        }
    }
}

/// A scanner that is too large for the page yields to a free layout that also reads forward.
fn of_scanner(measured: &MeasuredGraph, links: &Links, found: &[Vec<Spot>]) -> Routing {
    let placements = found.iter().map(|spots| Candidate::of_spots(measured, links, spots));
    let straight = most_compact(measured, placements.collect(), SCANNER_PATIENCE);
    let size = straight.size();
    if straight.faults == 0 && size.x <= MAX_SCANNER_SIZE.x && size.y <= MAX_SCANNER_SIZE.y {
        return straight;
    }
    let free = best_of(measured, candidates(measured, None));
    let x = |node: usize| free.nodes[node].centre.x;
    let is_backward =
        links.links.iter().any(|link| link.role == Role::Keyword && x(link.ends[1]) < x(link.ends[0]));
    if (free.faults, is_backward, price(&free)) < (straight.faults, false, price(&straight)) {
        free
    } else {
        straight
    }
}

/// The frames are given up only if they leave a fault that a free layout has not.
fn in_frames<'a>(measured: &MeasuredGraph<'a>, frames: &'a [Frame], direction: Direction) -> Routing {
    let operand = |frame| Operand::new(frame, arrange(&measured.operand(frame)));
    let operands: Vec<Operand> = frames.iter().map(operand).collect();
    let draw = |detour, roominess| framed::routed(measured, &operands, direction, detour, roominess);
    let mut best = (Detour::Nearer, draw(Detour::Nearer, ROOMINESS[0]));
    for detour in [Detour::BelowEvery(1), Detour::Above, Detour::BelowEvery(2), Detour::BelowEvery(3)] {
        if best.1.work < MAX_CHOOSING_WORK {
            let routing = draw(detour, ROOMINESS[0]);
            if price_with_faults(&routing) < price_with_faults(&best.1) {
                best = (detour, routing);
            }
        }
    }
    let framed = spread(best.1, |roominess| draw(best.0, roominess));
    let free = (framed.faults > 0).then(|| best_of(measured, candidates(measured, None)));
    free.filter(|free| free.faults < framed.faults).unwrap_or(framed)
}

fn candidates(measured: &MeasuredGraph, suggested: Option<Vec<Spot>>) -> Vec<Candidate> {
    let graph = measured.graph;
    let links = &Links::new(graph);
    let size = links.links.len() as f32;
    let cycle = patterns::cycle(graph, links).filter(|cycle| RING_SIZES.contains(&cycle.len()));
    let regular = cycle.as_ref().is_some_and(|cycle| patterns::is_regular(links, cycle));
    let expected = suggested
        .or_else(|| patterns::trie(graph))
        .or_else(|| patterns::grid(graph, links))
        .or_else(|| patterns::corridor(graph, links))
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
    let row = patterns::row(links).map(|spots| Candidate::of_spots(measured, links, &spots));
    found.extend(row.map(|row| row.favoured_by(ROW_ALLOWANCE * size)));
    let ring_allowance = if regular { PATTERN_ALLOWANCE * size } else { -size };
    found.extend(cycle.map(|cycle| Candidate::of_ring(cycle).favoured_by(ring_allowance)));
    let layered =
        (links.node_count() >= MIN_LAYERED_NODES).then(|| Sketch::with(links, &layered::spots(links)));
    found.extend(
        layered
            .iter()
            .map(|sketch| Candidate::of_sketch(measured, sketch).favoured_by(LAYERED_ALLOWANCE * size)),
    );
    let sketches = search::finalists(links, layered);
    found
        .extend(sketches.iter().map(|sketch| Candidate::of_sketch(measured, sketch).upright(links.order[0])));
    found
}
