//! What the router returns.

use super::wire::Wire;
use crate::diagram::geometry::{Outline, Point, Rect};

/// A finished picture, not yet moved to the origin.
pub struct Routing {
    pub nodes: Vec<Outline>,
    /// The edges in order, then an arrow for each start node, then a stub for each note.
    pub wires: Vec<Wire>,
    /// How many things overlap or could be misread.
    pub faults: usize,
    /// Of crossings, crowding and curves.
    pub cost: f32,
    /// The part of the cost that more room could remove.
    pub crowding: f32,
    pub work: usize,
    /// Whether the operands of the graph stand apart, so that their frames can be drawn.
    pub is_framed: bool,
}

impl Routing {
    /// Of all the nodes, wires and labels.
    pub fn bounds(&self) -> Rect {
        let of_wires = self.wires.iter().map(|wire| wire.bounds.union(wire.label));
        self.nodes
            .iter()
            .map(Outline::bounds)
            .chain(of_wires)
            .reduce(Rect::union)
            .unwrap_or(Rect::around(Point::default(), Point::default()))
    }

    /// Between the outermost centres.
    pub fn size(&self) -> Point {
        self.nodes
            .iter()
            .map(|node| Rect::spanning(node.centre, node.centre))
            .fold(Rect::EMPTY, Rect::union)
            .size()
    }

    pub fn crossings(&self) -> usize {
        let earlier =
            |index: usize| self.wires[..index].iter().map(move |other| other.crossings(&self.wires[index]));
        (0..self.wires.len()).flat_map(earlier).sum()
    }
}
