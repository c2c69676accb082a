//! Chooses where the nodes go.
//!
//! Candidates come from the graph's own arrangement, from `patterns`, from `layered` and from `search`.
//! The most promising are routed, and one cost picks among them: faults first, then crossings, crowding,
//! curves and look. A picture with a fault is spread out until it has none.

mod board;
mod layered;
mod links;
mod nested;
mod patterns;
mod search;
mod spacing;
mod sticks;
mod taste;

use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::geometry::{Point, point};
use super::graph::{Arrangement, Cell};
use super::route::{CROSSING, Hint, Routing, route};
use super::sizes::Measured;
use board::Board;
use links::Links;
use taste::Spot;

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

/// A way to place the nodes.
struct Candidate {
    shape: Shape,
    /// The cost of its look, less any allowance for being the shape that a reader expects.
    look: f32,
    /// A guess at the cost after routing, look included.
    estimate: f32,
}

enum Shape {
    Lattice(Vec<Spot>, Vec<Hint>),
    Ring(Vec<usize>),
}

pub fn arrange(measured: &Measured) -> Routing {
    let graph = measured.graph;
    let count = graph.nodes.len();
    let usable =
        |cells: &[Cell]| cells.len() == count && cells.iter().collect::<FxHashSet<_>>().len() == count;
    match &graph.arrangement {
        _ if count == 0 => route(measured, &[], &[]),
        Arrangement::Nested(nest) if nested::covers(nest, count) => {
            let draw = |roominess| {
                let (centres, hints) = nested::place(measured, nest, roominess);
                route(measured, &centres, &hints)
            };
            spread(draw(ROOMINESS[0]), draw)
        }
        Arrangement::Pinned(cells) if usable(cells) => {
            let links = Links::new(graph);
            best_of(measured, vec![fixed(measured, &links, &patterns::spots_of(cells), 0.0)])
        }
        Arrangement::Suggested(cells) if usable(cells) => {
            best_of(measured, candidates(measured, Some(patterns::spots_of(cells))))
        }
        _ => best_of(measured, candidates(measured, None)),
    }
}

fn candidates(measured: &Measured, suggested: Option<Vec<Spot>>) -> Vec<Candidate> {
    let links = &Links::new(measured.graph);
    let size = links.links.len() as f32;
    let mut found = Vec::new();
    if let Some(spots) = suggested {
        let candidate = fixed(measured, links, &spots, CROSSING + 3.0 * size);
        if candidate.estimate < 0.0 {
            return vec![candidate];
        }
        found.push(candidate);
    }
    found.extend(patterns::line(links).map(|spots| fixed(measured, links, &spots, 1.3 * size)));
    found.extend(
        patterns::grid(measured.graph, links).map(|spots| fixed(measured, links, &spots, 4.0 * size)),
    );
    if let Some(cycle) =
        patterns::cycle(measured.graph, links).filter(|cycle| (5..=16).contains(&cycle.len()))
    {
        let look = if patterns::is_regular(links, &cycle) { -3.0 * size } else { size };
        found.push(Candidate { shape: Shape::Ring(cycle), look, estimate: look });
    }
    let mut rng = Rng::with_seed(1);
    let mut boards = search::grow(links, 16);
    if links.node_count() > 8 {
        let mut board = Board::with(links, &layered::spots(links));
        found.push(Candidate::new(measured, &board, 0.3 * size));
        if board.cost() < boards[0].cost() {
            std::mem::swap(&mut board, &mut boards[0]);
        }
    }
    search::shake(&mut boards[0], 20_000, &mut rng);

    found.extend(boards.iter().take(3).map(|board| Candidate::new(measured, board, 0.0)));
    found
}

/// A candidate whose nodes may not move.
fn fixed(measured: &Measured, links: &Links, spots: &[Spot], allowance: f32) -> Candidate {
    let mut board = Board::with(links, spots);
    search::untangle(&mut board, &mut Rng::with_seed(1));
    Candidate::new(measured, &board, allowance)
}

impl Candidate {
    fn new(measured: &Measured, board: &Board, allowance: f32) -> Self {
        let links = board.links;
        let spots: Vec<Spot> = board.spots().collect();
        let hints = measured.graph.edges.iter().zip(&links.of_edge).map(|(edge, link)| {
            let side = link.map_or(0, |link| {
                board.bow(link) * if links.links[link].ends[0] == edge.from { 1 } else { -1 }
            });
            Hint { course: None, side: f32::from(side) }
        });
        let look = taste::look(links, &spots) - allowance;
        Self { shape: Shape::Lattice(spots, hints.collect()), look, estimate: board.cost() - allowance }
    }

    fn draw(&self, measured: &Measured, roominess: Point) -> Routing {
        match &self.shape {
            Shape::Lattice(spots, hints) => {
                route(measured, &spacing::centres(measured, spots, roominess), hints)
            }
            Shape::Ring(cycle) => {
                let hints = vec![Hint::default(); measured.graph.edges.len()];
                route(measured, &patterns::ring(measured, cycle, roominess.y), &hints)
            }
        }
    }
}

/// Routes candidates in order of promise, until none is likely to do better.
fn best_of(measured: &Measured, mut candidates: Vec<Candidate>) -> Routing {
    candidates.sort_by(|a, b| a.estimate.total_cmp(&b.estimate));
    // Most faults yield to more room, which has its price.
    let score = |candidate: &Candidate, routing: &Routing| {
        candidate.look + routing.cost + 4.0 * routing.faults as f32
    };
    let mut best = (&candidates[0], candidates[0].draw(measured, ROOMINESS[0]));
    for candidate in &candidates[1..] {
        if candidate.estimate + 1.0 >= score(best.0, &best.1) {
            break;
        }
        let routing = candidate.draw(measured, ROOMINESS[0]);
        if score(candidate, &routing) < score(best.0, &best.1) {
            best = (candidate, routing);
        }
    }
    spread(best.1, |roominess| best.0.draw(measured, roominess))
}

/// Widens the gaps while there is a fault, or while that relieves enough crowding.
fn spread(mut best: Routing, draw: impl Fn(Point) -> Routing) -> Routing {
    let price = 1.5 + 0.12 * best.wires.len() as f32;
    for roominess in &ROOMINESS[1..] {
        if best.faults == 0 && best.crowding < 1.5 * price {
            break;
        }
        let wider = draw(*roominess);
        if (wider.faults, wider.cost + price) < (best.faults, best.cost) {
            best = wider;
        } else if best.faults == 0 {
            break;
        }
    }
    best
}
