//! A graph with everything placed: what the SVG writer and the exporters read.
//!
//! Lengths are CSS pixels for text of 16 px. The origin is the top left corner and y runs down.

use super::frames::{self, PlacedFrame};
use super::geometry::{Cubic, Outline, Point, Rect, point};
use super::graph::Graph;
use super::place;
use super::sizes::{MeasuredGraph, RING_GAP};
use super::text::{Align, MeasuredText, Note};

const MARGIN: f32 = 6.0;
/// With more than this, a table serves the reader better.
const MAX_FAULTS: usize = 3;

#[derive(Clone, Debug)]
pub struct Layout {
    pub graph: Graph,
    /// In the order of `graph.nodes`.
    pub nodes: Vec<PlacedNode>,
    /// In the order of `graph.edges`.
    pub edges: Vec<PlacedEdge>,
    /// Inner frames come before those that hold them.
    pub frames: Vec<PlacedFrame>,
    /// The width and height of the whole picture.
    pub size: Point,
    /// How many overlaps could not be avoided.
    pub faults: usize,
}

#[derive(Clone, Debug)]
pub struct PlacedNode {
    pub outline: Outline,
    /// The tail and the tip of a start node's arrow.
    pub start_arrow: Option<[Point; 2]>,
    pub note: Option<Note>,
    pub(super) name: MeasuredText,
}

#[derive(Clone, Debug)]
pub struct PlacedEdge {
    /// From the rim of the source to the tip of the arrow, on the rim of the target. Never empty.
    pub segments: Vec<Cubic>,
    /// The room that the label takes, if there is one.
    pub label: Option<Rect>,
    pub align: Align,
    pub text: MeasuredText,
}

impl PlacedNode {
    /// The ends of the rule above a second line.
    pub(super) fn rule(&self, accepting: bool) -> Option<[Point; 2]> {
        let Outline { centre, half, radius } = self.outline;
        let (down, inset) =
            (self.name.rule? - self.name.size.y / 2.0, if accepting { RING_GAP } else { 0.0 });
        let (corner, into_corner) = (radius - inset, (down.abs() - half.y + radius).max(0.0));
        let across = half.x - radius + (corner * corner - into_corner * into_corner).max(0.0).sqrt();
        Some([centre + point(-across, down), centre + point(across, down)])
    }
}

impl Layout {
    /// `None` if even the best picture has several faults.
    pub(super) fn new(graph: Graph) -> Option<Self> {
        let measured = MeasuredGraph::new(&graph);
        let mut routing = place::arrange(&measured);
        if routing.faults > MAX_FAULTS {
            return None;
        }
        let faults = routing.faults;
        let mut frames = frames::fitted(&graph, &routing);
        let bounds = frames.iter().map(|frame| frame.room).fold(routing.bounds(), Rect::union);
        // A whole number of pixels, so that round coordinates stay round.
        let shift = point(MARGIN - bounds.min.x.floor(), MARGIN - bounds.min.y.floor());
        let size = point(bounds.max.x.ceil() + MARGIN, bounds.max.y.ceil() + MARGIN) + shift;

        for frame in &mut frames {
            (frame.room, frame.title_room) = (frame.room.moved(shift), frame.title_room.moved(shift));
        }
        let starts = graph.nodes.iter().filter(|node| node.start).count();
        let mut stubs = routing.wires.split_off(graph.edges.len() + starts).into_iter();
        let mut start_arrows = routing.wires.split_off(graph.edges.len()).into_iter();
        let texts = measured.names.into_iter().zip(measured.notes);
        let nodes =
            routing.nodes.into_iter().zip(texts).zip(&graph.nodes).map(|((outline, (name, text)), node)| {
                let wire = if node.start { start_arrows.next() } else { None };
                let start_arrow = wire.map(|wire| [wire.tail() + shift, wire.tip() + shift]);
                let stub = if text.is_empty() { None } else { stubs.next() };
                let note = stub.map(|stub| Note { text, room: stub.label.moved(shift), align: stub.align });
                PlacedNode {
                    note,
                    outline: Outline { centre: outline.centre + shift, ..outline },
                    start_arrow,
                    name,
                }
            });
        let edges = routing.wires.into_iter().zip(measured.labels).map(|(mut wire, text)| {
            for segment in &mut wire.segments {
                segment.0 = segment.0.map(|at| at + shift);
            }

            let label = wire.has_label().then(|| wire.label.moved(shift));
            PlacedEdge { segments: wire.segments, label, align: wire.align, text }
        });
        Some(Self { nodes: nodes.collect(), edges: edges.collect(), frames, size, faults, graph })
    }
}
