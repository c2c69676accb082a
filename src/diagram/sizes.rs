//! How large each node and each label is, before anything has a place.
//!
//! All nodes of a graph have one radius. If every name fits a modest circle they are equal circles;
//! otherwise the longer names stretch theirs into rounded boxes. Only a node with very many edges is
//! larger, to give their arrowheads room.

use super::geometry::{Outline, Point, point};
use super::graph::{Arrangement, Graph};
use super::text::Text;

/// From the outer ring of an accepting node to the inner.
pub const RING_GAP: f32 = 3.0;
const LEAST_RADIUS: f32 = 17.0;
const GREATEST_RADIUS: f32 = 31.0;
const BOX_RADIUS: f32 = 18.0;
/// For the sake of one busy node all grow up to this radius, and beyond it that node alone.
const SHARED_RIM_RADIUS: f32 = 21.0;
const NAME_MEASURE: f32 = 150.0;
const LIST_MEASURE: f32 = 130.0;
/// An expression suffers more than a list from being broken.
const LABEL_MEASURE: f32 = 200.0;

/// A graph with the sizes of its parts.
pub struct Measured<'a> {
    pub graph: &'a Graph,
    /// That of an ordinary node.
    pub radius: f32,
    /// Centred on the origin.
    pub outlines: Vec<Outline>,
    pub names: Vec<Text>,
    pub labels: Vec<Text>,
}

impl<'a> Measured<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        let names: Vec<Text> = graph.nodes.iter().map(|node| Text::new(&node.label, NAME_MEASURE)).collect();
        let labels = graph
            .edges
            .iter()
            .map(|edge| {
                Text::joined(&edge.labels, if edge.labels.len() > 1 { LIST_MEASURE } else { LABEL_MEASURE })
            })
            .collect();
        let rings = graph.nodes.iter().map(|node| if node.accepting { RING_GAP } else { 0.0 });
        // Ink seldom reaches the corners of a line's box.
        let enclosing = |name: &Text| point(name.size.x / 2.0, name.size.y / 2.0 - 2.0).length() + 2.5;
        let needed = names.iter().zip(rings.clone()).map(|(name, ring)| enclosing(name) + ring);
        let radius = needed.fold(LEAST_RADIUS, f32::max).ceil();
        let rims = rim_radii(graph);
        let are_circles = radius <= GREATEST_RADIUS;
        let busiest = rims.iter().copied().fold(0.0, f32::max);
        let radius = match graph.arrangement {
            _ if !are_circles => BOX_RADIUS,
            Arrangement::Nested(_) => radius,
            _ => radius.max(busiest.min(SHARED_RIM_RADIUS)),
        };
        let outline = |((name, ring), rim): ((&Text, f32), f32)| {
            let radius = if rim > radius + 4.0 { rim } else { radius };
            let padding = if name.size.y > 20.0 { point(8.0, 7.0) } else { point(6.0, 0.0) };
            let half = name.size * 0.5 + padding + point(ring, ring);
            let stretched =
                |half: f32| if half > radius + 1.0 && !are_circles { half.ceil() } else { radius };
            let half = point(stretched(half.x), stretched(half.y));
            // Rounder corners would cut into a name of several lines.
            let radius = if are_circles || name.size.y <= 20.0 { radius } else { BOX_RADIUS };
            Outline { centre: Point::default(), half, radius }
        };
        let outlines = names.iter().zip(rings).zip(rims).map(outline).collect();
        Self { graph, radius, outlines, names, labels }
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
    // A fork or a join has nearly all of them on one side.
    let share = if matches!(graph.arrangement, Arrangement::Nested(_)) { 2.4 } else { 1.8 };
    ends.into_iter().map(|ends| (ends * share).min(48.0).floor()).collect()
}
