//! A graph with everything placed: what the SVG writer and the exporters read.
//!
//! Lengths are CSS pixels for text of 16 px. The origin is the top left corner and y runs down.

use super::geometry::{Cubic, Outline, Point, Rect};
use super::graph::Graph;
use super::text::{Align, Text};

#[derive(Clone, Debug)]
pub struct Layout {
    pub graph: Graph,
    /// In the order of `graph.nodes`.
    pub nodes: Vec<PlacedNode>,
    /// In the order of `graph.edges`.
    pub edges: Vec<PlacedEdge>,
    /// The width and height of the whole picture.
    pub size: Point,
}

#[derive(Clone, Debug)]
pub struct PlacedNode {
    pub outline: Outline,
    /// The tail and the tip of a start node's arrow.
    pub start_arrow: Option<[Point; 2]>,
    pub(super) name: Text,
}

#[derive(Clone, Debug)]
pub struct PlacedEdge {
    /// From the rim of the source to the tip of the arrow, on the rim of the target. Never empty.
    pub segments: Vec<Cubic>,
    /// For a loop, the unit vector from its node's centre towards it.
    pub loop_direction: Option<Point>,
    /// The room that the label takes, if there is one.
    pub label: Option<Rect>,
    pub(super) align: Align,
    pub(super) text: Text,
}
