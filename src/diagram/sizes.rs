//! How large each node and each label is, before anything has a place.
//!
//! All nodes of a graph have one radius. If every name fits a modest circle they are equal circles;
//! otherwise the longer names stretch theirs into rounded boxes. Only a node with very many edges is
//! larger, to give their arrowheads room.

use super::geometry::{Outline, Point, point};
use super::graph::{Arrangement, Frame, Graph};
use super::text::MeasuredText;

/// From the outer ring of an accepting node to the inner.
pub const RING_GAP: f32 = 3.0;
const MIN_RADIUS: f32 = 17.0;
const MAX_CIRCLE_RADIUS: f32 = 31.0;
const BOX_RADIUS: f32 = 18.0;
/// For the sake of one busy node all grow up to this radius, and beyond it that node alone.
const SHARED_RIM_RADIUS: f32 = 21.0;
/// The radius that the end of an edge needs. A fork or a join has nearly all of them on one side.
const RADIUS_PER_END: f32 = 1.8;
const RADIUS_PER_NESTED_END: f32 = 2.4;
const MAX_RIM_RADIUS: f32 = 48.0;
/// A taller name has more than one line.
const ONE_LINE: f32 = 20.0;
/// The widths at which text is broken into lines.
const NAME_MEASURE: f32 = 150.0;
const LIST_MEASURE: f32 = 130.0;
/// An expression suffers more than a list from being broken.
const LABEL_MEASURE: f32 = 200.0;
/// A move that is broken could be read as two.
const STACK_MEASURE: f32 = 420.0;

/// A graph with the sizes of its parts.
pub struct MeasuredGraph<'a> {
    pub graph: &'a Graph,
    /// That of an ordinary node.
    pub radius: f32,
    /// Centred on the origin.
    pub outlines: Vec<Outline>,
    pub names: Vec<MeasuredText>,
    pub notes: Vec<MeasuredText>,
    pub labels: Vec<MeasuredText>,
}

impl<'a> MeasuredGraph<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        let measure = |label| MeasuredText::new(label, NAME_MEASURE);
        let names: Vec<MeasuredText> =
            graph.nodes.iter().map(|node| measure(&node.label).above(measure(&node.second_line))).collect();
        let notes = graph.nodes.iter().map(|node| measure(&node.note)).collect();
        let labels = graph
            .edges
            .iter()
            .map(|edge| match &edge.labels[..] {
                labels if edge.stacked => MeasuredText::stacked(labels, STACK_MEASURE),
                [label] => MeasuredText::new(label, LABEL_MEASURE),
                labels => MeasuredText::joined(labels, LIST_MEASURE),
            })
            .collect();
        let rings = graph.nodes.iter().map(|node| if node.accepting { RING_GAP } else { 0.0 });
        // Ink seldom reaches the corners of a line's box.
        let enclosing =
            |name: &MeasuredText| point(name.size.x / 2.0, name.size.y / 2.0 - 2.0).length() + 2.5;
        let needed = names.iter().zip(rings.clone()).map(|(name, ring)| enclosing(name) + ring);
        let radius = needed.fold(MIN_RADIUS, f32::max).ceil();
        let rims = rim_radii(graph);
        let are_circles = radius <= MAX_CIRCLE_RADIUS;
        let busiest = rims.iter().copied().fold(0.0, f32::max);
        let radius = match graph.arrangement {
            _ if !are_circles => BOX_RADIUS,
            Arrangement::Nested(_) => radius,
            _ => radius.max(busiest.min(SHARED_RIM_RADIUS)),
        };
        let outline = |((name, ring), rim): ((&MeasuredText, f32), f32)| {
            let radius = if rim > radius + 4.0 { rim } else { radius };
            let padding = if name.size.y > ONE_LINE { point(8.0, 7.0) } else { point(6.0, 0.0) };
            let half = name.size * 0.5 + padding + point(ring, ring);
            let stretched =
                |half: f32| if half > radius + 1.0 && !are_circles { half.ceil() } else { radius };
            let half = point(stretched(half.x), stretched(half.y));
            // Rounder corners would cut into a name of several lines.
            let radius = if are_circles || name.size.y <= ONE_LINE { radius } else { BOX_RADIUS };
            Outline { centre: Point::default(), half, radius }
        };
        let outlines = names.iter().zip(rings).zip(rims).map(outline).collect();
        Self { graph, radius, outlines, names, notes, labels }
    }

    /// An operand, whose nodes are as large as they are in this graph.
    pub fn operand(&self, frame: &'a Frame) -> Self {
        let outlines = frame.nodes.iter().map(|&node| self.outlines[node]).collect();
        let notes = frame.nodes.iter().map(|&node| self.notes[node].clone()).collect();
        Self { radius: self.radius, outlines, notes, ..Self::new(&frame.graph) }
    }

    pub fn placed_at(&self, centres: &[Point]) -> Vec<Outline> {
        self.outlines.iter().zip(centres).map(|(outline, &centre)| Outline { centre, ..*outline }).collect()
    }
}

/// The radius that each node needs for the ends of its edges.
fn rim_radii(graph: &Graph) -> Vec<f32> {
    let mut ends = vec![0.0_f32; graph.nodes.len()];
    for edge in &graph.edges {
        ends[edge.from] += 1.0;
        ends[edge.to] += 1.0;
    }
    let share = if matches!(graph.arrangement, Arrangement::Nested(_)) {
        RADIUS_PER_NESTED_END
    } else {
        RADIUS_PER_END
    };
    ends.into_iter().map(|ends| (ends * share).min(MAX_RIM_RADIUS).floor()).collect()
}
