//! One way to place the nodes, ready to be routed at any spacing.

use fastrand::Rng;

use super::board::Board;
use super::links::Links;
use super::taste::{self, Spot};
use super::{patterns, search, spacing};
use crate::diagram::curves::Course;
use crate::diagram::geometry::Point;
use crate::diagram::graph::Emphasis;
use crate::diagram::route::{CROSSING, Hint, Routing, route};
use crate::diagram::sizes::Measured;

pub struct Candidate {
    shape: Shape,
    /// The cost of its look, less any allowance for being the shape that a reader expects.
    pub look: f32,
    /// A guess at the cost after routing, look included.
    pub estimate: f32,
}

enum Shape {
    Lattice { spots: Vec<Spot>, hints: Vec<Hint>, scale: f32 },
    Ring(Vec<usize>),
}

impl Candidate {
    pub fn of_board(measured: &Measured, board: &Board) -> Self {
        let links = board.links;
        let spots: Vec<Spot> = board.spots().collect();
        let has_dashes = measured.graph.edges.iter().any(|edge| edge.emphasis == Emphasis::Dashed);
        let hints = measured.graph.edges.iter().zip(&links.of_edge).map(|(edge, link)| {
            let sense = |link: usize| if links.links[link].ends[0] == edge.from { 1 } else { -1 };
            let side = f32::from(link.map_or(0, |link| board.bow(link) * sense(link)));
            // Dashed edges give way to solid ones.
            let firm = has_dashes && edge.emphasis != Emphasis::Dashed && link.is_some() && side == 0.0;
            Hint { course: firm.then_some(Course::Straight), side, firm }
        });
        let (look, estimate) = (taste::look(links, &spots), board.cost());
        // Labels need more room among many edges, and more again among tangled ones. A row has the
        // open space above and below it.
        let labelled =
            measured.graph.edges.iter().filter(|edge| edge.from != edge.to && !edge.labels.is_empty());
        let density = labelled.count() as f32 / spots.len() as f32;
        let tangle = (estimate - look) / CROSSING / links.links.len().max(1) as f32;
        let more = (0.3 * (density - 1.5)).clamp(0.0, 1.0) + (0.25 * tangle).min(0.6);
        let scale = if spots.iter().all(|spot| spot.y == spots[0].y) {
            1.0 + (more / 2.0).min(0.2)
        } else {
            1.0 + more
        };
        Self { shape: Shape::Lattice { spots, hints: hints.collect(), scale }, look, estimate }
    }

    pub fn of_spots(measured: &Measured, links: &Links, spots: &[Spot]) -> Self {
        let mut board = Board::with(links, spots);
        search::untangle(&mut board, &mut Rng::with_seed(search::SEED));
        Self::of_board(measured, &board)
    }

    pub fn of_ring(cycle: Vec<usize>) -> Self {
        Self { shape: Shape::Ring(cycle), look: 0.0, estimate: 0.0 }
    }

    pub fn favoured_by(self, allowance: f32) -> Self {
        Self { look: self.look - allowance, estimate: self.estimate - allowance, ..self }
    }

    /// Mirrored if need be, so that the reading runs down from the start rather than up.
    pub fn upright(mut self, start: usize) -> Self {
        if let Shape::Lattice { spots, hints, .. } = &mut self.shape
            && spots.iter().map(|spot| spot.y - spots[start].y).sum::<i32>() < 0
        {
            spots.iter_mut().for_each(|spot| spot.y = -spot.y);
            hints.iter_mut().for_each(|hint| hint.side = -hint.side);
        }
        self
    }

    pub fn draw(&self, measured: &Measured, roominess: Point) -> Routing {
        match &self.shape {
            Shape::Lattice { spots, hints, scale } => {
                route(measured, &spacing::centres(measured, spots, *scale, roominess), hints)
            }
            Shape::Ring(cycle) => {
                let centres = patterns::ring(measured, cycle, roominess.y);
                route(measured, &centres, &patterns::ring_hints(measured.graph, &centres))
            }
        }
    }
}
