//! The width of every box and channel, and the track of each link that is not level.
//!
//! A track is where a link runs upright. Links do not cross, so those that overlap in height have an
//! order from left to right, and each channel is as narrow as that order and its labels allow.

use super::ports::{Link, Port, Ports, Purpose};
use crate::diagram::boxes::graph::BoxGraph;
use crate::diagram::boxes::measure::Measures;
use crate::diagram::boxes::plan::{LEFT, Plan, RIGHT, Way};

const TRACK_PITCH: f32 = 10.0;
/// Things nearer in height than this must keep apart in width.
const NEAR: i32 = 5;
/// From a box to a track: an arrowhead and a round corner.
const LEAD: f32 = 17.0;
/// At each end of a label.
const LABEL_MARGIN: f32 = 9.0;
const LEAST_CHANNEL: f32 = 34.0;
pub const START_LENGTH: f32 = 20.0;
pub const LOOP_LENGTH: f32 = 21.0;
/// Between text and the line that it stands beside.
pub const TEXT_GAP: f32 = 3.0;
/// Each drop has this much of its boxes' width, and its label's.
pub const DROP_PITCH: f32 = 20.0;
/// A box that is this near to the width of the widest in its column gets that width.
const NEARLY: f32 = 0.68;

#[derive(Clone, Debug, Default)]
pub struct Widths {
    /// For each column.
    pub lefts: Vec<f32>,
    /// For each slot.
    pub widths: Vec<f32>,
    /// For each side of each slot: the length of line that its labels are centred over.
    pub label_spans: Vec<[f32; 2]>,
    /// For each link.
    pub tracks: Vec<f32>,
}

/// Something in a channel, with its distance from a wall.
#[derive(Clone, Copy)]
struct Obstacle {
    top: i32,
    bottom: i32,
    reach: f32,
}

/// The farthest reach of what is level with any part of a range.
fn reach_beside(obstacles: &[Obstacle], top: i32, bottom: i32) -> Option<f32> {
    let near = obstacles.iter().filter(|other| other.top < bottom + NEAR && top < other.bottom + NEAR);
    near.map(|other| other.reach).reduce(f32::max)
}

struct Fitter<'a> {
    graph: &'a BoxGraph,
    measures: &'a Measures,
    plan: &'a Plan,
    ports: &'a Ports,
    widths: &'a mut Widths,
}

impl Widths {
    /// Of the boxes alone.
    pub fn of_boxes(graph: &BoxGraph, measures: &Measures, plan: &Plan) -> Self {
        let mut widths: Vec<f32> = measures.contents.iter().map(|contents| contents.size.x).collect();
        widths.resize(plan.slots.len(), 0.0);
        let mut drops = vec![0.0; graph.nodes.len()];
        for (index, edge) in
            graph.edges.iter().enumerate().filter(|&(index, _)| plan.ways[index] == Way::Drop)
        {
            let upper = if plan.slots[edge.from].key < plan.slots[edge.to].key { edge.from } else { edge.to };
            drops[upper] += DROP_PITCH + measures.labels[index].size.x.ceil();
            for node in [edge.from, edge.to] {
                widths[node] = widths[node].max(drops[upper]);
            }
        }
        for column in &plan.columns {
            let mut order = column.clone();
            order.sort_by(|&a, &b| widths[b].total_cmp(&widths[a]));
            for pair in order.windows(2) {
                if widths[pair[1]] >= NEARLY * widths[pair[0]] {
                    widths[pair[1]] = widths[pair[0]];
                }
            }
        }
        Self { widths, ..Self::default() }
    }

    pub fn add_channels(&mut self, graph: &BoxGraph, measures: &Measures, plan: &Plan, ports: &Ports) {
        self.tracks = vec![0.0; ports.links.len()];
        self.label_spans = vec![[0.0; 2]; plan.slots.len()];
        for port in ports.all.iter().filter(|port| port.purpose != Purpose::Loop) {
            if let Some(edge) = port.edge.filter(|_| port.is_labelled || port.purpose == Purpose::Far) {
                let span = &mut self.label_spans[port.slot][port.side];
                *span = span.max(measures.labels[edge].size.x.max(LABEL_MARGIN).ceil() + 2.0 * LABEL_MARGIN);
            }
        }
        let mut fitter = Fitter { graph, measures, plan, ports, widths: self };
        for channel in 0..plan.channels.len() {
            fitter.fit(channel);
        }
    }
}

impl Fitter<'_> {
    /// How far from its box a port keeps tracks away.
    fn reach(&self, port: &Port) -> f32 {
        let span = self.widths.label_spans[port.slot][port.side];
        match (port.purpose, port.edge) {
            (Purpose::Loop, Some(edge)) => LOOP_LENGTH + 3.0 * TEXT_GAP + self.measures.labels[edge].size.x,
            (Purpose::Far, Some(edge)) => {
                span + 3.0 * TEXT_GAP + self.measures.names[self.graph.edges[edge].to].size.x
            }
            (Purpose::Start, _) => START_LENGTH + TRACK_PITCH,
            _ if port.is_labelled => span,
            _ if port.turn.is_some() => TRACK_PITCH,
            _ => LEAD,
        }
    }

    /// The boxes and ports on one side of a column. On its right, they reach from the picture's left side.
    fn obstacles(&self, column: Option<usize>, side: usize) -> Vec<Obstacle> {
        let mut obstacles = Vec::new();
        let Some(column) = column.filter(|&column| column < self.plan.columns.len()) else {
            return obstacles;
        };
        for &index in &self.plan.columns[column] {
            let slot = &self.plan.slots[index];
            let wall =
                if side == RIGHT { self.widths.lefts[column] + self.widths.widths[index] } else { 0.0 };
            obstacles.push(Obstacle {
                top: slot.top as i32,
                bottom: slot.bottom() as i32,
                reach: wall + LEAD,
            });
            for port in self.ports.sides[index][side].iter().map(|&port| &self.ports.all[port]) {
                let reach = (wall + self.reach(port)).ceil();
                let overhang = if matches!(port.purpose, Purpose::Far | Purpose::Loop) { NEAR } else { 0 };
                obstacles.push(Obstacle {
                    top: port.y - port.above,
                    bottom: port.y + port.below + overhang,
                    reach,
                });
            }
        }
        obstacles
    }

    /// The links of a channel that have tracks, from left to right, each with its range of heights.
    fn uprights(&self, channel: usize) -> Vec<(usize, i32, i32)> {
        let mut uprights = Vec::new();
        for (index, link) in self.ports.links.iter().enumerate().filter(|(_, link)| link.channel == channel) {
            let [first, second] = link.ports.map(|port| &self.ports.all[port]);
            let rise = (first.y - second.y).abs();
            let rank = match (first.side, second.side) {
                _ if rise == 0 => continue,
                (RIGHT, RIGHT) => (0, rise),
                (LEFT, LEFT) => (2, -rise),
                _ => (1, if first.y < second.y { -first.y } else { first.y }),
            };
            uprights.push((rank, (index, first.y.min(second.y), first.y.max(second.y))));
        }
        uprights.sort_unstable();
        uprights.into_iter().map(|(_, upright)| upright).collect()
    }

    fn fit(&mut self, channel: usize) {
        let (mut left, mut right) =
            (self.obstacles(channel.checked_sub(1), RIGHT), self.obstacles(Some(channel), LEFT));
        let edge = channel.checked_sub(1).map_or(0.0, |column| self.widths.lefts[column]);
        // The next column clears all that hangs on this one, and they do not meet what hangs on it.
        let mut next = edge;
        for obstacle in &left {
            let facing = reach_beside(&right, obstacle.top, obstacle.bottom).unwrap_or(LEAD);
            next = next.max(obstacle.reach + (facing - LEAD).max(0.0) + LEAST_CHANNEL - LEAD - NEAR as f32);
        }
        let uprights = self.uprights(channel);
        let mut from_left = Vec::new();
        for &(_, top, bottom) in &uprights {
            let reach = reach_beside(&left, top, bottom).unwrap_or(edge);
            left.push(Obstacle { top: top - NEAR, bottom: bottom + NEAR, reach: reach + TRACK_PITCH });
            from_left.push(reach);
        }
        let mut from_right = vec![0.0; uprights.len()];
        for (place, &(_, top, bottom)) in uprights.iter().enumerate().rev() {
            let reach = reach_beside(&right, top, bottom).unwrap_or(LEAD);
            right.push(Obstacle { top: top - NEAR, bottom: bottom + NEAR, reach: reach + TRACK_PITCH });
            from_right[place] = reach;
            next = next.max(from_left[place] + reach);
        }
        for (place, &(link, ..)) in uprights.iter().enumerate() {
            let Link { ports: [_, second], .. } = self.ports.links[link];
            let returns_left = self.ports.all[second].side == RIGHT;
            self.widths.tracks[link] = if returns_left { from_left[place] } else { next - from_right[place] };
        }
        self.widths.lefts.push(next);
    }
}
