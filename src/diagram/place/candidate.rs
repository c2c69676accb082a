//! One way to place the nodes, ready to be routed at any spacing.

use fastrand::Rng;

use super::lattice::{COLUMN, Spot};
use super::links::{Links, Role};
use super::look;
use super::sketch::Sketch;
use super::{patterns, search, spacing};
use crate::diagram::curves::Course;
use crate::diagram::geometry::{Point, point};
use crate::diagram::graph::Emphasis;
use crate::diagram::route::{CROSSING, Hint, Routing, route};
use crate::diagram::sizes::MeasuredGraph;

/// With more labelled edges than this for each node, the gaps grow by a share for each one more.
const SPARSE: f32 = 1.5;
const ROOM_BY_DENSITY: f32 = 0.3;
/// The gaps grow by this share for each crossing that the average link has, up to a limit.
const ROOM_BY_TANGLE: f32 = 0.25;
const MAX_ROOM_BY_TANGLE: f32 = 0.6;
const MAX_ROOM_IN_ROW: f32 = 0.2;
/// A scanner grows evenly, until a column holds the longest label of its fans and this much more.
const FAN_ROOM: f32 = 24.0;
const MAX_FAN_SCALE: f32 = 1.5;
/// Its rows stand further apart again, since a label needs a steep gap in a fan.
const FAN_STRETCH: f32 = 1.15;

pub struct Candidate {
    shape: Shape,
    /// The cost of its look, less any allowance for being the shape that a reader expects.
    pub look: f32,
    /// A guess at the cost after routing, look included.
    pub estimate: f32,
}

enum Shape {
    Lattice { spots: Vec<Spot>, hints: Vec<Hint>, scale: Point },
    Ring(Vec<usize>),
}

impl Candidate {
    pub fn of_sketch(measured: &MeasuredGraph, sketch: &Sketch) -> Self {
        let links = sketch.links;
        let spots: Vec<Spot> = sketch.spots().collect();
        let has_dashes = measured.graph.edges.iter().any(|edge| edge.emphasis == Emphasis::Dashed);
        let hints = measured.graph.edges.iter().zip(&links.of_edge).map(|(edge, link)| {
            let sense = |link: usize| if links.links[link].ends[0] == edge.from { 1 } else { -1 };
            let side = f32::from(link.map_or(0, |link| sketch.bow(link) * sense(link)));
            // Dashed edges give way to solid ones.
            let is_solid = has_dashes && edge.emphasis != Emphasis::Dashed;
            let firm =
                side == 0.0 && link.is_some_and(|link| is_solid || links.links[link].role != Role::Ordinary);
            Hint { course: firm.then_some(Course::Straight), side, firm }
        });
        let (look, estimate) = (look::total(links, &spots), sketch.cost());
        // Labels need more room among many edges, and more again among tangled ones. A row has the
        // open space above and below it.
        let labelled =
            measured.graph.edges.iter().filter(|edge| edge.from != edge.to && !edge.labels.is_empty());
        let density = labelled.count() as f32 / spots.len() as f32;
        let tangle = (estimate - look) / CROSSING / links.links.len().max(1) as f32;
        let more = (ROOM_BY_DENSITY * (density - SPARSE)).clamp(0.0, 1.0)
            + (ROOM_BY_TANGLE * tangle).min(MAX_ROOM_BY_TANGLE);
        let falls = |link: &Option<usize>| {
            link.is_some_and(|link| matches!(links.links[link].role, Role::Fall { .. }))
        };
        let of_falls = measured.labels.iter().zip(&links.of_edge).filter(|(_, link)| falls(link));
        let scale = if let Some(widest) = of_falls.map(|(text, _)| text.size.x).reduce(f32::max) {
            ((widest + FAN_ROOM) / COLUMN).clamp(1.0, MAX_FAN_SCALE)
        } else if spots.iter().all(|spot| spot.y == spots[0].y) {
            1.0 + (more / 2.0).min(MAX_ROOM_IN_ROW)
        } else {
            1.0 + more
        };
        let is_scanner = links.links.iter().any(|link| link.role != Role::Ordinary);
        let stretch = if is_scanner { FAN_STRETCH } else { 1.0 };
        Self {
            shape: Shape::Lattice { spots, hints: hints.collect(), scale: point(scale, scale * stretch) },
            look,
            estimate,
        }
    }

    pub fn of_spots(measured: &MeasuredGraph, links: &Links, spots: &[Spot]) -> Self {
        let mut sketch = Sketch::with(links, spots);
        search::untangle(&mut sketch, &mut Rng::with_seed(search::SEED));
        Self::of_sketch(measured, &sketch)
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
            for spot in spots.iter_mut() {
                spot.y = -spot.y;
            }
            for hint in hints.iter_mut() {
                hint.side = -hint.side;
            }
        }
        self
    }

    pub fn routed(&self, measured: &MeasuredGraph, roominess: Point) -> Routing {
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
