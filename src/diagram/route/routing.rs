//! What the router returns.

use super::wire::Wire;
use crate::diagram::geometry::Outline;

/// A finished picture, not yet moved to the origin.
pub struct Routing {
    pub nodes: Vec<Outline>,
    /// The edges in order, then an arrow for each start node.
    pub wires: Vec<Wire>,
    /// How many things overlap or could be misread.
    pub faults: usize,
    /// Of crossings, crowding and curves.
    pub cost: f32,
    /// The part of the cost that more room could remove.
    pub crowding: f32,
    pub work: usize,
}

impl Routing {
    pub fn crossings(&self) -> usize {
        let earlier =
            |index: usize| self.wires[..index].iter().map(move |other| other.crossings(&self.wires[index]));
        (0..self.wires.len()).flat_map(earlier).sum()
    }
}
