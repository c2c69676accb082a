//! The ports of every slot, in an order in which their chords do not cross, and the room that each needs.
//!
//! Labels, loops and far edges keep close to their box, so that chords turn only beyond them.

use crate::diagram::boxes::graph::BoxGraph;
use crate::diagram::boxes::measure::Measures;
use crate::diagram::boxes::plan::{CIRCLE, LEFT, Plan, RIGHT, Way};

/// The room above and below a bare line.
const CLEARANCE: i32 = 6;
/// Between a line and the room of the label above it.
pub const LABEL_LIFT: f32 = 2.0;
/// Besides its own height, so that a label is plainly nearer to its line than to the one above.
const LABEL_ROOM: i32 = 4;
pub const LOOP_HALF_HEIGHT: i32 = 7;
/// From a corner of a box to the nearest port.
const INSET: i32 = 7;
/// How far a label may rise over the top of its box, into the gap there.
const OVERHANG: i32 = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// An end of the link with this index.
    Link(usize),
    Loop,
    Far,
    Start,
}

#[derive(Clone, Copy, Debug)]
pub struct Port {
    pub slot: usize,
    pub side: usize,
    pub purpose: Purpose,
    /// None for a start arrow.
    pub edge: Option<usize>,
    /// Whether the edge's label stands here.
    pub is_labelled: bool,
    /// The room that it needs.
    pub above: i32,
    pub below: i32,
    pub y: i32,
    pub turn: Option<Turn>,
}

/// Where a port has moved round to, on the top or bottom of its box. Its `y` is where its line turns level.
#[derive(Clone, Copy, Debug)]
pub struct Turn {
    pub is_up: bool,
    /// From the side that it left.
    pub inward: f32,
}

impl Port {
    /// The least distances from the top and from the bottom of a box.
    pub fn insets(&self) -> [i32; 2] {
        let own = if self.purpose == Purpose::Loop { LOOP_HALF_HEIGHT } else { 0 };
        [(INSET + own).max(self.above - OVERHANG), (INSET + own).max(self.below)]
    }
}

/// A chord between its ports.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub edge: usize,
    pub channel: usize,
    /// In the order of the chord's slots.
    pub ports: [usize; 2],
}

#[derive(Clone, Debug, Default)]
pub struct Ports {
    pub all: Vec<Port>,
    /// For each slot, those on its `LEFT` and its `RIGHT`, from top to bottom.
    pub sides: Vec<[Vec<usize>; 2]>,
    /// Channel by channel.
    pub links: Vec<Link>,
}

impl Ports {
    pub fn of(graph: &BoxGraph, measures: &Measures, plan: &Plan) -> Self {
        let mut ports = Self { sides: vec![Default::default(); plan.slots.len()], ..Self::default() };
        ports.add_links(graph, measures, plan);
        // Each goes in over the last, so a box's loops come first and then its far edges, in order.
        for (way, purpose) in [(Way::Far, Purpose::Far), (Way::Loop, Purpose::Loop)] {
            for edge in (0..graph.edges.len()).rev().filter(|&edge| plan.ways[edge] == way) {
                let port = ports.add(graph.edges[edge].from, RIGHT, purpose, Some(edge));
                ports.label(port, measures);
                ports.insert_level(port, plan);
            }
        }
        for node in (0..graph.nodes.len()).filter(|&node| graph.nodes[node].start) {
            let port = ports.add(node, LEFT, Purpose::Start, None);
            ports.insert_level(port, plan);
        }
        ports
    }

    fn add(&mut self, slot: usize, side: usize, purpose: Purpose, edge: Option<usize>) -> usize {
        let (above, below) = (CLEARANCE, CLEARANCE);
        self.all.push(Port { slot, side, purpose, edge, is_labelled: false, above, below, y: 0, turn: None });
        self.all.len() - 1
    }

    fn label(&mut self, port: usize, measures: &Measures) {
        let port = &mut self.all[port];
        let height = port.edge.map_or(0, |edge| measures.labels[edge].size.y.ceil() as i32);
        port.is_labelled = height > 0;
        match port.purpose {
            Purpose::Loop => {
                let half = (height / 2 + 2).max(LOOP_HALF_HEIGHT + CLEARANCE);
                (port.above, port.below) = (half, half);
            }
            // Its target's name needs as much room as a label.
            Purpose::Far => port.above = (height + LABEL_ROOM).max(2 * CLEARANCE + LABEL_ROOM),
            _ => port.above = port.above.max(height + LABEL_ROOM),
        }
    }

    fn add_links(&mut self, graph: &BoxGraph, measures: &Measures, plan: &Plan) {
        let mut ranks = Vec::new();
        for (channel, chords) in plan.channels.iter().enumerate() {
            for chord in chords {
                let ports = [0, 1].map(|end| {
                    let (slot, side) = (chord.slots[end], chord.side(end));
                    let port = self.add(slot, side, Purpose::Link(self.links.len()), Some(chord.edge));
                    self.sides[slot][side].push(port);
                    // Going round the circle, the nearer the other end, the later the port. Chords between
                    // the same two slots nest.
                    let ahead = chord.bearings[1 - end].wrapping_sub(chord.bearings[end]) % CIRCLE;
                    let nesting = if end == 0 { chord.edge as i64 } else { -(chord.edge as i64) };
                    let rank = (-i64::from(ahead) << 16) + nesting;
                    ranks.push(if side == RIGHT { rank } else { -rank });
                    port
                });
                self.links.push(Link { edge: chord.edge, channel, ports });
                // Between columns a label is at its edge's left end, so a channel has labels on one wall.
                let is_at_second = !chord.is_across() && graph.edges[chord.edge].from == chord.slots[1];
                if chord.slots[0] < graph.nodes.len() {
                    self.label(ports[usize::from(is_at_second)], measures);
                }
            }
        }
        for side in self.sides.iter_mut().flatten() {
            side.sort_unstable_by_key(|&port| ranks[port]);
        }
    }

    /// Puts a port that leads nowhere below the links that go up or level, and above those that go down.
    fn insert_level(&mut self, port: usize, plan: &Plan) {
        let Port { slot, side, .. } = self.all[port];
        let is_above = |&other: &usize| {
            self.opposite(other)
                .is_some_and(|end| plan.slots[self.all[end].slot].top < plan.slots[slot].middle())
        };
        let place = self.sides[slot][side].iter().rposition(is_above).map_or(0, |place| place + 1);
        self.sides[slot][side].insert(place, port);
    }

    /// The other end of a port's link.
    pub fn opposite(&self, port: usize) -> Option<usize> {
        let Purpose::Link(link) = self.all[port].purpose else { return None };
        let [first, second] = self.links[link].ports;
        Some(first + second - port)
    }

    pub fn is_across(&self, link: &Link) -> bool {
        self.all[link.ports[0]].side != self.all[link.ports[1]].side
    }

    /// The least distance between neighbours on a wall.
    pub fn pitch(&self, upper: usize, lower: usize) -> i32 {
        let (upper, lower) = (&self.all[upper], &self.all[lower]);
        // A name hangs below its arrow, but a label under it stops short of the name.
        let is_beside =
            lower.purpose == Purpose::Far || (lower.is_labelled && lower.purpose != Purpose::Loop);
        let under_name = if upper.purpose == Purpose::Far && !is_beside { 3 } else { 0 };
        upper.below + lower.above + under_name
    }

    /// The ports of one side, less those at its ends that have turned.
    pub fn unturned(&self, slot: usize, side: usize) -> &[usize] {
        let (own, stays) = (&self.sides[slot][side], |&port: &usize| self.all[port].turn.is_none());
        own.iter()
            .position(stays)
            .zip(own.iter().rposition(stays))
            .map_or(&[], |(first, last)| &own[first..=last])
    }

    /// How high a box must be for the ports on one side.
    pub fn height(&self, slot: usize, side: usize) -> i32 {
        let side = self.unturned(slot, side);
        let (Some(&first), Some(&last)) = (side.first(), side.last()) else { return 0 };
        let between: i32 = side.windows(2).map(|pair| self.pitch(pair[0], pair[1])).sum();
        self.all[first].insets()[0] + between + self.all[last].insets()[1]
    }

    /// The ports on one side of a column, from top to bottom.
    pub fn wall<'a>(&'a self, column: &'a [usize], side: usize) -> impl Iterator<Item = usize> + 'a {
        column.iter().flat_map(move |&slot| self.sides[slot][side].iter().copied())
    }
}
