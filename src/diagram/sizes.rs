//! How large each node and each label is, before anything has a place.
//!
//! All nodes of a graph have one radius. If every name fits a modest circle they are equal circles;
//! otherwise the longer names stretch theirs into rounded boxes.

use super::geometry::{Outline, Point, point};
use super::graph::Graph;
use super::text::Text;

/// From the outer ring of an accepting node to the inner.
pub const RING_GAP: f32 = 3.0;
const LEAST_RADIUS: f32 = 17.0;
const GREATEST_RADIUS: f32 = 29.0;
const BOX_RADIUS: f32 = 18.0;
const NAME_MEASURE: f32 = 150.0;
const LABEL_MEASURE: f32 = 130.0;

/// A graph with the sizes of its parts.
pub struct Measured<'a> {
    pub graph: &'a Graph,
    /// Centred on the origin.
    pub outlines: Vec<Outline>,
    pub names: Vec<Text>,
    pub labels: Vec<Text>,
}

impl<'a> Measured<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        let names: Vec<Text> = graph.nodes.iter().map(|node| Text::new(&node.label, NAME_MEASURE)).collect();
        let labels = graph.edges.iter().map(|edge| Text::joined(&edge.labels, LABEL_MEASURE)).collect();
        let rings = graph.nodes.iter().map(|node| if node.accepting { RING_GAP } else { 0.0 });
        // Ink seldom reaches the corners of a line's box.
        let enclosing = |name: &Text| point(name.size.x / 2.0, name.size.y / 2.0 - 2.0).length() + 1.5;
        let needed = names.iter().zip(rings.clone()).map(|(name, ring)| enclosing(name) + ring);
        let radius = needed.fold(LEAST_RADIUS, f32::max).ceil();
        let outline = |(name, ring): (&Text, f32)| {
            if radius <= GREATEST_RADIUS {
                return Outline { centre: Point::default(), half: point(radius, radius), radius };
            }
            let padding = if name.size.y > 20.0 { point(8.0, 7.0) } else { point(5.0, 0.0) };
            let half = name.size * 0.5 + padding + point(ring, ring);
            let stretched = |half: f32| if half > BOX_RADIUS + 1.0 { half.ceil() } else { BOX_RADIUS };
            let half = point(stretched(half.x), stretched(half.y));
            Outline { centre: Point::default(), half, radius: BOX_RADIUS }
        };
        let outlines = names.iter().zip(rings).map(outline).collect();
        Self { graph, outlines, names, labels }
    }

    pub fn placed_at(&self, centres: &[Point]) -> Vec<Outline> {
        self.outlines.iter().zip(centres).map(|(outline, &centre)| Outline { centre, ..*outline }).collect()
    }
}
