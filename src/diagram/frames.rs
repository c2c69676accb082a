//! The pale frames round operands, which are fitted to a finished routing.
//!
//! A frame holds its nodes, the wires among them and any frames inside it. It has no border, so an edge
//! that leaves it, or a label that lies across its rim, is still easy to read.

use super::geometry::{Point, Rect, point};
use super::graph::{Arrangement, Frame, Graph};
use super::route::Routing;
use super::text::MeasuredText;

const PADDING: f32 = 9.0;
const TITLE_INSET: Point = point(7.0, 4.0);
/// From a title to anything else, and from one place that is tried for it to the next.
const TITLE_CLEARANCE: f32 = 5.0;
const TITLE_STEP: f32 = 8.0;

#[derive(Clone, Debug)]
pub struct PlacedFrame {
    pub room: Rect,
    pub title: MeasuredText,
    pub title_room: Rect,
    /// Whether each node of the graph belongs in it.
    pub holds: Vec<bool>,
}

/// Inner frames come before those that hold them. The frames must be sound.
pub fn fitted(graph: &Graph, routing: &Routing) -> Vec<PlacedFrame> {
    let mut frames = Vec::new();
    if routing.is_framed {
        let nodes: Vec<usize> = (0..graph.nodes.len()).collect();
        fit(graph, routing, &graph.arrangement, &nodes, &mut frames);
    }
    frames
}

/// `nodes` gives the index in the whole graph of each node that the arrangement speaks of.
fn fit(
    graph: &Graph,
    routing: &Routing,
    arrangement: &Arrangement,
    nodes: &[usize],
    out: &mut Vec<PlacedFrame>,
) {
    let Arrangement::Framed { frames, .. } = arrangement else { return };
    for frame in frames {
        let members: Vec<usize> = frame.nodes.iter().map(|&node| nodes[node]).collect();
        let first_inner = out.len();
        fit(graph, routing, &frame.graph.arrangement, &members, out);
        let holds: Vec<bool> = (0..graph.nodes.len()).map(|node| members.contains(&node)).collect();
        let wires =
            graph.edges.iter().zip(&routing.wires).filter(|(edge, _)| holds[edge.from] && holds[edge.to]);
        let parts = wires
            .map(|(_, wire)| wire.bounds.union(wire.label))
            .chain(members.iter().map(|&node| routing.nodes[node].bounds()))
            .chain(out[first_inner..].iter().map(|inner| inner.room));
        let mut room = parts.fold(Rect::EMPTY, Rect::union).grown(PADDING);
        let title = MeasuredText::new(&frame.title, f32::MAX);
        let title_room = place_title(&mut room, title.size, routing, &out[first_inner..]);
        out.push(PlacedFrame { room, title, title_room, holds });
    }
}

/// What its title may add to the top of a frame.
pub fn title_height(frame: &Frame) -> f32 {
    MeasuredText::new(&frame.title, f32::MAX).size.y
}

/// In the top left corner if that is free, else in a strip that is added along the top.
fn place_title(room: &mut Rect, size: Point, routing: &Routing, inner: &[PlacedFrame]) -> Rect {
    let is_free = |place: &Rect| {
        let around = place.grown(TITLE_CLEARANCE);
        !routing.nodes.iter().any(|node| node.bounds().meets(around))
            && !inner.iter().any(|frame| frame.room.meets(around))
            && routing.wires.iter().all(|wire| {
                !wire.label.meets(around) && wire.distance_within(*place, TITLE_CLEARANCE) >= TITLE_CLEARANCE
            })
    };
    let at = |min: Point| Rect { min, max: min + size };
    room.max.x = room.max.x.max(room.min.x + size.x + 2.0 * TITLE_INSET.x);
    let corner = at(room.min + TITLE_INSET);
    if size.x == 0.0 || is_free(&corner) {
        return corner;
    }
    room.min.y -= size.y + TITLE_INSET.y;
    let (first, last) = (room.min + TITLE_INSET, room.max - TITLE_INSET - size);
    let steps = ((last.x - first.x) / TITLE_STEP) as u32;
    let along = |y: f32| (0..=steps).map(move |step| at(point(first.x + TITLE_STEP * step as f32, y)));
    along(first.y).chain(along(last.y)).find(is_free).unwrap_or(at(first))
}

/// How many frames cover a node or a frame that is none of theirs.
pub fn overlaps(frames: &[PlacedFrame], routing: &Routing) -> usize {
    let is_wrong = |frame: &&PlacedFrame| {
        let is_foreign = |other: &PlacedFrame| !frame.holds.iter().zip(&other.holds).any(|(a, b)| a & b);
        routing.nodes.iter().zip(&frame.holds).any(|(node, holds)| !holds && node.bounds().meets(frame.room))
            || frames.iter().any(|other| is_foreign(other) && other.room.meets(frame.room))
    };
    frames.iter().filter(is_wrong).count()
}
