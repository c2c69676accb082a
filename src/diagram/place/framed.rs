//! Sets the pictures of operands side by side, each as it is drawn alone.
//!
//! An operand's edges keep their courses. The edges that a construction has added are routed round them.

use rustc_hash::FxHashMap;

use super::spacing::LABEL_ROOM;
use crate::diagram::curves::Course;
use crate::diagram::frames;
use crate::diagram::geometry::{Point, Rect, point};
use crate::diagram::graph::{Direction, Edge, Frame};
use crate::diagram::route::{Hint, Routing, route};
use crate::diagram::sizes::MeasuredGraph;

/// Between the contents of neighbouring frames.
const GAP_ACROSS: f32 = 66.0;
const GAP_DOWN: f32 = 34.0;
/// From the contents of the frames to the rim of a node outside them.
const OUTSIDE_GAP: f32 = 24.0;
/// Across, for each pixel that an edge between frames climbs.
const ROOM_BY_RISE: f32 = 0.15;
/// From one centre to the next of the nodes outside.
const OUTSIDE_PITCH: f32 = 80.0;
/// An added edge may swell a frame. Then the gaps grow by steps, at a cost for each pixel.
const SLACK_STEP: f32 = 35.0;
const MAX_SLACK: f32 = 70.0;
const SLACK_COST: f32 = 0.05;
/// For each degree that an arch leans back over its node, as the last of a large fan must.
const LEANING_COST: f32 = 0.5;
/// A straight edge that comes closer to a node is blocked by it.
const CLEARANCE: f32 = 8.0;

/// An operand, laid out alone.
pub struct Operand<'a> {
    frame: &'a Frame,
    routing: Routing,
    /// Without its start arrows, and with room for its title.
    bounds: Rect,
    /// The y of its start.
    level: f32,
}

/// Which way the added edges go round what is in their way.
#[derive(Clone, Copy)]
pub enum Detour {
    /// On the side where each begins.
    Nearer,
    Above,
    /// One in so many goes below and the rest above, which shares out a large fan.
    BelowEvery(usize),
}

impl<'a> Operand<'a> {
    pub fn new(frame: &'a Frame, routing: Routing) -> Self {
        let wires = routing.wires[..frame.graph.edges.len()].iter().map(|wire| wire.bounds.union(wire.label));
        let inner = frames::fitted(&frame.graph, &routing).into_iter().map(|inner| inner.room);
        let parts = routing.nodes.iter().map(|node| node.bounds()).chain(wires).chain(inner);
        let mut bounds = parts.fold(Rect::EMPTY, Rect::union);
        bounds.min.y -= frames::title_height(frame);
        let start = frame.graph.nodes.iter().position(|node| node.start).unwrap_or(0);
        Self { frame, level: routing.nodes[start].centre.y, bounds, routing }
    }
}

/// Frames that still overlap after moving apart count as faults.
pub fn routed(
    measured: &MeasuredGraph,
    operands: &[Operand],
    direction: Direction,
    detour: Detour,
    roominess: Point,
) -> Routing {
    let (mut slack, mut work) = (0.0, 0);
    loop {
        let mut routing = routed_apart(measured, operands, direction, detour, roominess, slack);
        let overlaps = frames::overlaps(&frames::fitted(measured.graph, &routing), &routing);
        work += routing.work;
        if overlaps == 0 || slack >= MAX_SLACK {
            (routing.faults, routing.work) = (routing.faults + overlaps, work);
            routing.cost += SLACK_COST * slack + LEANING_COST * leaning(&routing);
            return routing;
        }
        slack += SLACK_STEP;
    }
}

fn leaning(routing: &Routing) -> f32 {
    let of_wires = routing.wires.iter().map(|wire| match wire.course {
        Course::Arch { leave, arrive, .. } => (leave.max(arrive) - 90.0).max(0.0),
        _ => 0.0,
    });
    of_wires.sum()
}

/// `slack` is added to the gaps round the frames.
fn routed_apart(
    measured: &MeasuredGraph,
    operands: &[Operand],
    direction: Direction,
    detour: Detour,
    roominess: Point,
    slack: f32,
) -> Routing {
    let graph = measured.graph;
    let stretch = |at: Point| point(at.x * roominess.x, at.y * roominess.y);
    let offsets = offsets(operands, direction, slack);
    let mut centres = vec![None; graph.nodes.len()];
    let mut kept = FxHashMap::default();
    for (Operand { frame, routing, .. }, &offset) in operands.iter().zip(&offsets) {
        for (&node, outline) in frame.nodes.iter().zip(&routing.nodes) {
            centres[node] = Some(outline.centre + offset);
        }
        for (edge, wire) in frame.graph.edges.iter().zip(&routing.wires) {
            let course = wire.course.with_lane(|lane| (lane + offset.y) * roominess.y);
            kept.insert((frame.nodes[edge.from], frame.nodes[edge.to]), course);
        }
    }
    let centres: Vec<Point> =
        with_outsiders(measured, operands, &offsets, slack, centres).map(stretch).collect();
    let nodes = measured.placed_at(&centres);
    let mut detours = 0;
    let hint = |edge: &Edge| {
        let (from, to) = (centres[edge.from], centres[edge.to]);
        let is_in_way = |node: usize| {
            node != edge.from && node != edge.to && nodes[node].distance_to_segment(from, to) < CLEARANCE
        };
        let back = kept.get(&(edge.to, edge.from));
        let has_twin = back.is_some_and(|&course| course != Course::Straight);
        match kept.get(&(edge.from, edge.to)) {
            // It has become one of a two-way pair.
            Some(Course::Straight)
                if back.is_none()
                    && graph.edges.iter().any(|other| (other.to, other.from) == (edge.from, edge.to)) =>
            {
                Hint::default()
            }
            None if edge.from != edge.to && (has_twin || (0..nodes.len()).any(is_in_way)) => {
                detours += 1;
                let is_above = match detour {
                    Detour::Nearer => from.y <= to.y,
                    Detour::Above => true,
                    Detour::BelowEvery(period) => detours % period != 0,
                };
                Hint { side: if is_above == (from.x < to.x) { 1.0 } else { -1.0 }, ..Hint::default() }
            }
            course => Hint { course: course.copied(), ..Hint::default() },
        }
    };
    let mut hints: Vec<Hint> = graph.edges.iter().map(hint).collect();
    for operand in
        operands.iter().filter(|operand| direction == Direction::Across && operand.routing.size().y == 0.0)
    {
        free_bows(&graph.edges, &operand.frame.nodes, &centres, &mut hints);
    }
    let mut routing = route(measured, &centres, &hints);
    routing.is_framed = true;

    routing
}

/// Along a row the router plans all the bows together, so an operand's own keep only their sides.
fn free_bows(edges: &[Edge], row: &[usize], centres: &[Point], hints: &mut [Hint]) {
    for (edge, hint) in
        edges.iter().zip(hints).filter(|(edge, _)| row.contains(&edge.from) && row.contains(&edge.to))
    {
        let (from, to) = (centres[edge.from], centres[edge.to]);
        let skips = row.iter().any(|&node| (centres[node].x - from.x) * (centres[node].x - to.x) < 0.0);
        let side = match hint.course {
            Some(Course::Arc { leave, .. }) if skips => leave.signum(),
            Some(Course::Arch { lane, .. }) if skips => ((from.y - lane) * (to.x - from.x)).signum(),
            Some(_) => 0.0,
            None => continue,
        };
        *hint = Hint { side, ..Hint::default() };
    }
}

/// What moves each operand to its place. Across, the starts are level; down, the left sides are flush.
fn offsets(operands: &[Operand], direction: Direction, slack: f32) -> Vec<Point> {
    let mut reached = 0.0;
    let place = |Operand { bounds, level, .. }: &Operand| {
        let offset = match direction {
            Direction::Across => point((reached - bounds.min.x).round(), -level),
            Direction::Down => point(-bounds.min.x.round(), (reached - bounds.min.y).round()),
        };
        reached = match direction {
            Direction::Across => offset.x + bounds.max.x + GAP_ACROSS + slack,
            Direction::Down => offset.y + bounds.max.y + GAP_DOWN + slack,
        };
        offset
    };
    operands.iter().map(place).collect()
}

/// Gives places to the nodes in no frame: starts in a column on the left, the others on the right.
fn with_outsiders(
    measured: &MeasuredGraph,
    operands: &[Operand],
    offsets: &[Point],
    slack: f32,
    mut centres: Vec<Option<Point>>,
) -> impl Iterator<Item = Point> + use<> {
    let graph = measured.graph;
    let placed = operands.iter().zip(offsets);
    let bounds = placed.clone().map(|(operand, &by)| operand.bounds.moved(by)).fold(Rect::EMPTY, Rect::union);
    let levels = placed.map(|(operand, by)| operand.level + by.y);
    let (top, bottom) = (levels.clone().fold(f32::MAX, f32::min), levels.fold(f32::MIN, f32::max));
    for (is_start, rim, side) in [(true, bounds.min.x, -1.0), (false, bounds.max.x, 1.0)] {
        let column: Vec<usize> = (0..centres.len())
            .filter(|&node| centres[node].is_none() && graph.nodes[node].start == is_start)
            .collect();
        let edges = graph.edges.iter().zip(&measured.labels);
        let own = edges.filter(|(edge, _)| column.contains(&edge.from) || column.contains(&edge.to));
        let label = own.map(|(_, text)| text.size.x).fold(0.0, f32::max);
        let gap = OUTSIDE_GAP + slack + label + LABEL_ROOM + ROOM_BY_RISE * (bottom - top) / 2.0;
        for (place, &node) in column.iter().enumerate() {
            let x = rim + side * (gap + measured.outlines[node].half.x);
            let y = (top + bottom) / 2.0 + OUTSIDE_PITCH * (place as f32 - (column.len() - 1) as f32 / 2.0);
            centres[node] = Some(point(x.round(), y.round()));
        }
    }
    centres.into_iter().flatten()
}
