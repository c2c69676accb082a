//! A chart whose nodes have their places, and what it costs to put a wire or a label into it.

use super::along::Along;
use super::body::Body;
use super::layers::{LABEL_GAP, Layers, Measured};
use super::model::Shape;
use super::wire::{Corner, Wire};
use crate::diagram::geometry::{Point, Rect, point};

pub const THROUGH_NODE: u32 = 10_000;
const THROUGH_OWN_NODE: u32 = 2_000;
const OUT_OF_ORDER: u32 = 1_000;
const NEAR_NODE: u32 = 150;
const THROUGH_TEXT: u32 = 300;
const THROUGH_GROUP: u32 = 40;
const GRAZING: u32 = 25;
/// An edge that meets a box at a flatter angle runs along its side, and may be taken for a passing one.
pub const GRAZING_SINE: f32 = 0.19;
const CROSSING: u32 = 30;
const ALONGSIDE: u32 = 35;
/// How far a wire keeps from a node, from a text that is not its own, and from another wire.
const NODE_CLEARANCE: f32 = 7.0;
pub const TEXT_CLEARANCE: f32 = 6.5;
const WIRE_CLEARANCE: f32 = 4.5;
/// Edges are seen to be in order if they are this far apart, this far from their node.
const MIN_LEAD: f32 = 9.0;
/// A corner is rounded as generously as the nodes round it allow.
const RADII: [f32; 4] = [110.0, 40.0, 14.0, 4.0];

#[derive(Clone)]
pub struct Scene<'a> {
    pub measured: &'a Measured<'a>,
    pub layers: &'a Layers,
    pub along: &'a Along,
    /// Of each slot.
    pub centres: Vec<Point>,
    /// The room of each node's note.
    pub notes: Vec<Option<Rect>>,
    /// For each edge. One that is unseen has none.
    pub wires: Vec<Option<Wire>>,
    /// For each edge, the room of the label of its tail, its own and that of its head.
    pub labels: Vec<[Option<Rect>; 3]>,
}

impl<'a> Scene<'a> {
    pub fn new(measured: &'a Measured<'a>, layers: &'a Layers, xs: &[f32], along: &'a Along) -> Self {
        let centre = |(slot, &x): (usize, &f32)| point(x, along.bands[layers.slots[slot].layer].middle);
        let centres: Vec<Point> = xs.iter().enumerate().map(centre).collect();
        let (flow, edges) = (measured.chart.flow, measured.chart.edges.len());
        let note = |(node, body): (usize, &Body)| {
            let half = flow.turned(body.note.size) * 0.5;
            let aside = -flow.free_side() * (measured.half(node).x + LABEL_GAP + half.x);
            (!body.note.is_empty()).then(|| Rect::around(centres[node] + point(aside, 0.0), half))
        };
        let notes = measured.bodies.iter().enumerate().map(note).collect();
        Self {
            measured,
            layers,
            along,
            centres,
            notes,
            wires: vec![None; edges],
            labels: vec![[None; 3]; edges],
        }
    }

    pub fn room(&self, node: usize) -> Rect {
        Rect::around(self.centres[node], self.measured.half(node))
    }

    /// Whether a point is in a node that has grown by a margin.
    pub fn is_in_node(&self, node: usize, margin: f32, at: Point) -> bool {
        let body = &self.measured.bodies[node];
        let on_page = self.measured.chart.flow.to_page(at - self.centres[node]);
        body.shape.contains(body.half + point(margin, margin), on_page)
    }

    /// The nodes that are drawn.
    pub fn seen_nodes(&self) -> impl Iterator<Item = usize> {
        let nodes = self.measured.chart.nodes.iter().enumerate();
        nodes.filter(|(_, node)| !node.paint.is_unseen()).map(|(index, _)| index)
    }

    pub fn enters_node(&self, node: usize, margin: f32, from: Point, to: Point) -> bool {
        let room = self.room(node).grown(margin);
        if !room.meets(Rect::spanning(from, to)) || room.distance_to_segment(from, to) > 0.0 {
            return false;
        }
        if matches!(self.measured.bodies[node].shape, Shape::Box | Shape::Square | Shape::Subroutine) {
            return true;
        }
        // Only the stretch that passes the node is sampled, since the whole may be very long.
        let (direction, reach) = ((to - from).unit(), room.size().length() / 2.0);
        let nearest = (room.centre() - from).dot(direction);
        let (first, last) = ((nearest - reach).max(0.0), (nearest + reach).min((to - from).length()));
        let steps = ((last - first) / 3.0).ceil().max(1.0);
        let at = |step: usize| from + direction * (first + (last - first) * step as f32 / steps);
        (0..=steps as usize).any(|step| self.is_in_node(node, margin, at(step)))
    }

    /// The wire through these corners, from the rim of the edge's upper end to that of its lower.
    pub fn wire(&self, edge: usize, corners: Vec<Corner>) -> Option<Wire> {
        let (chain, ends) = (&self.layers.chains[edge], &self.measured.chart.edges[edge].ends);
        let is_inside = |end: usize, at: Point| {
            let end = end ^ usize::from(chain.is_back);
            match ends[end].group {
                Some(group) => self.along.groups[group].distance_to_point(at) == 0.0,
                None => self.is_in_node(chain.nodes[end], 0.0, at),
            }
        };
        let mut best: Option<(u32, Wire)> = None;
        for radius in RADII {
            let wire = Wire::new(corners.clone(), is_inside, radius)?;
            let cost = self.cost_of_obstacles(edge, &wire);
            if cost == 0 || wire.curve.len() == 1 {
                return Some(wire);
            }
            best = best.filter(|best| best.0 <= cost).or(Some((cost, wire)));
        }
        best.map(|best| best.1)
    }

    /// The notes, and the labels of all edges but one.
    pub fn texts_but(&self, edge: usize) -> impl Iterator<Item = Rect> {
        let labels = self.labels.iter().enumerate().filter(move |(other, _)| *other != edge);
        labels.flat_map(|(_, rooms)| rooms).chain(&self.notes).flatten().copied()
    }

    /// What it costs for the nodes and texts in a wire's way.
    pub fn cost_of_obstacles(&self, edge: usize, wire: &Wire) -> u32 {
        let (mut cost, around) = (0, wire.bounds.grown(NODE_CLEARANCE));
        for node in self.seen_nodes().filter(|&node| around.meets(self.room(node))) {
            let enters = |margin| wire.sides().any(|(from, to)| self.enters_node(node, margin, from, to));
            if self.layers.chains[edge].nodes.contains(&node) {
                cost += THROUGH_OWN_NODE * u32::from(enters(-1.5));
            } else if enters(NODE_CLEARANCE) {
                let nearness =
                    [0.7, 0.4, 0.2].iter().filter(|&&share| enters(share * NODE_CLEARANCE)).count();
                cost += if enters(0.0) { THROUGH_NODE } else { NEAR_NODE * (1 + nearness as u32) };
            }
        }
        let struck = self.texts_but(edge).filter(|&room| wire.comes_within(room, TEXT_CLEARANCE));
        cost + THROUGH_TEXT * struck.count() as u32
    }

    /// What a wire would cost as that of an edge.
    pub fn cost(&self, edge: usize, wire: &Wire) -> u32 {
        let mut cost = self.cost_of_obstacles(edge, wire);
        let (chart, nodes) = (self.measured.chart, self.layers.chains[edge].nodes);
        for (group, &room) in self.along.groups.iter().enumerate() {
            if wire.comes_within(room, 3.0) && !nodes.iter().any(|&node| chart.holds(group, node)) {
                cost += THROUGH_GROUP;
            }
        }
        let grazes = |end: usize| {
            let (node, (at, direction)) = (
                nodes[end ^ usize::from(self.layers.chains[edge].is_back)],
                wire.at(wire.length() * end as f32),
            );
            let is_on_side = (at.y - self.centres[node].y).abs() > self.measured.half(node).y - 0.5;
            self.measured.bodies[node].shape.is_boxy() && is_on_side && direction.y.abs() < GRAZING_SINE
        };
        cost += GRAZING * (u32::from(grazes(0)) + u32::from(grazes(1)));
        cost += OUT_OF_ORDER * self.swapped_siblings(edge, wire) as u32;
        let around = wire.bounds.grown(WIRE_CLEARANCE);
        for (_, other) in self.wires_but(edge).filter(|(_, other)| around.meets(other.bounds)) {
            let (crossings, is_close) = wire.meetings(other, WIRE_CLEARANCE);
            cost += CROSSING * crossings as u32 + ALONGSIDE * u32::from(is_close);
        }
        cost
    }

    /// How many edges would leave an ordered node on the wrong side of this one.
    fn swapped_siblings(&self, edge: usize, wire: &Wire) -> usize {
        let chains = &self.layers.chains;
        let tail = chains[edge].nodes[0];
        let leaves = |edge: usize| {
            chains[edge].nodes[0] == tail && !chains[edge].is_back && !chains[edge].links.is_empty()
        };
        if !self.measured.is_ordered[tail] || !leaves(edge) {
            return 0;
        }
        let side = |wire: &Wire| wire.at(MIN_LEAD).0.x;
        let siblings = self.wires_but(edge).filter(|&(other, _)| leaves(other));
        let lead = |(other, theirs)| (side(wire) - side(theirs)) * if other < edge { 1.0 } else { -1.0 };
        siblings.map(lead).filter(|&lead| lead < MIN_LEAD).count()
    }

    pub fn wires_but(&self, edge: usize) -> impl Iterator<Item = (usize, &Wire)> {
        let wires = self.wires.iter().enumerate().filter(move |(other, _)| *other != edge);
        wires.filter_map(|(other, wire)| Some((other, wire.as_ref()?)))
    }
}
