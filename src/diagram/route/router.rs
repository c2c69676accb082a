//! The state of a routing in progress, and the count of its work.

use std::cell::Cell;
use std::mem;

use super::clash::FAULT;
use super::index::BoxIndex;
use super::task::Task;
use super::wire::Wire;
use crate::diagram::curves::Course;
use crate::diagram::geometry::{Outline, Point, Rect};

/// After this much work only faults are worth a search, and after three times as much nothing is.
const MAX_POLISHING_WORK: usize = 6_000_000;

/// A course with what it costs in itself.
pub type Priced = (f32, Course);

pub struct Router<'a> {
    pub nodes: &'a [Outline],
    pub middle: Point,
    /// The left side of the leftmost node.
    pub left: f32,
    /// Whether labels stand one to a line.
    pub has_stacks: bool,
    pub tasks: Vec<Task>,
    /// A wire that is lifted, or not yet laid, is empty.
    pub wires: Vec<Wire>,
    pub node_index: BoxIndex,
    pub wire_index: BoxIndex,
    /// What each wire cost after its last search. Another is futile unless that has changed.
    pub settled: Vec<f32>,
    /// Roughly how many pairs of segments have been compared.
    pub work: Cell<usize>,
    pub spare_wire: Wire,
    pub spare_options: Vec<Priced>,
}

impl<'a> Router<'a> {
    pub fn new(nodes: &'a [Outline], tasks: Vec<Task>, has_stacks: bool) -> Self {
        let mut node_index = BoxIndex::new(nodes.len());
        for (index, node) in nodes.iter().enumerate() {
            node_index.set(index, node.bounds());
        }
        let bounds = nodes.iter().fold(Rect::EMPTY, |bounds, node| bounds.union(node.bounds()));
        Self {
            nodes,
            has_stacks,
            middle: bounds.centre(),
            left: bounds.min.x,
            wires: vec![Wire::default(); tasks.len()],
            wire_index: BoxIndex::new(tasks.len()),
            node_index,
            settled: vec![0.0; tasks.len()],
            tasks,
            work: Cell::new(0),
            spare_wire: Wire::default(),
            spare_options: Vec::new(),
        }
    }

    pub fn spend(&self, work: usize) {
        self.work.set(self.work.get() + work);
    }

    /// Whether so much work is spent that something of this cost will do. `f32::MAX` stands for nothing yet.
    pub fn settles_for(&self, cost: f32) -> bool {
        match self.work.get() / MAX_POLISHING_WORK {
            0 => false,
            1 | 2 => cost < FAULT,
            _ => cost < f32::MAX,
        }
    }

    pub fn put(&mut self, index: usize, wire: Wire) {
        self.wire_index.set(index, wire.bounds.union(wire.label));
        self.wires[index] = wire;
    }

    pub fn lift(&mut self, index: usize) -> Wire {
        self.wire_index.set(index, Rect::EMPTY);
        mem::take(&mut self.wires[index])
    }

    pub fn chord(&self, task: &Task) -> Point {
        self.nodes[task.to].centre - self.nodes[task.from].centre
    }
}
