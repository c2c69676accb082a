//! The height of every slot and port.
//!
//! Order and clearance are rules. Then come wishes, each granted if the rules and the wishes before it
//! allow: level links, ports in the middle of small boxes, boxes near their neighbours, even spacing.

use super::bounds::Bounds;
use super::ports::{Port, Ports, Purpose};
use super::turns::TURN_RISE;
use crate::diagram::boxes::plan::{LEFT, Plan, RIGHT, Stacker};

const SWEEPS: usize = 6;
/// In a box up to this high, a lone port looks wrong unless it is in the middle.
const SMALL_BOX: f32 = 80.0;
/// A link that must rise or fall does so by enough for two round corners, if it can.
const LEAST_RISE: i32 = 16;
/// From a corner to a port, where there is room.
const EASY_INSET: i32 = 14;

/// Variables are the slots' tops, and then the ports.
struct Heights<'a> {
    plan: &'a mut Plan,
    ports: &'a Ports,
    /// How many of the slots are boxes.
    boxes: usize,
    bounds: Bounds,
}

/// One way to weigh wishes that cannot all be granted.
#[derive(Clone, Copy)]
pub struct Taste {
    /// How much taller than its tallest column the picture may be.
    pub slack: i32,
    /// Whether a row of small boxes is lined up before other links are made level.
    pub rows_first: bool,
    pub turns_early: bool,
}

pub fn settle(plan: &mut Plan, ports: &mut Ports, boxes: usize, taste: Taste) {
    for (index, slot) in plan.slots.iter_mut().enumerate().take(boxes) {
        slot.height = slot.height.max(ports.height(index, LEFT).max(ports.height(index, RIGHT)) as f32);
    }
    let first_port = plan.slots.len();
    let bounds = Bounds::new(first_port + ports.all.len());
    let mut heights = Heights { plan, ports, boxes, bounds };
    heights.keep_order();
    heights.limit(taste.slack);
    if taste.rows_first {
        heights.line_up_rows();
    }
    heights.level_links();
    heights.close_drops();
    heights.centre_ports();
    heights.fix_slots();
    heights.fix_ports();
    let bounds = heights.bounds;
    for (index, port) in ports.all.iter_mut().enumerate() {
        port.y = bounds.least(first_port + index);
    }
}

/// Whether a port is alone on the side of a small box.
pub fn is_lone(plan: &Plan, ports: &Ports, port: usize) -> bool {
    let Port { slot, side, .. } = ports.all[port];
    plan.slots[slot].height <= SMALL_BOX && ports.unturned(slot, side) == [port]
}

impl Heights<'_> {
    fn variable(&self, port: usize) -> usize {
        self.plan.slots.len() + port
    }

    fn keep_order(&mut self) {
        let (plan, ports, first_port) = (&*self.plan, self.ports, self.plan.slots.len());
        for column in &plan.columns {
            for pair in column.windows(2) {
                let upper = &plan.slots[pair[0]];
                self.bounds.require(pair[0], pair[1], (upper.height + upper.gap) as i32);
            }
            for side in [LEFT, RIGHT] {
                let mut above = None;
                for index in ports.wall(column, side) {
                    let (port, own) = (&ports.all[index], first_port + index);
                    let [top, bottom] = if port.slot < self.boxes { port.insets() } else { [0, 0] };
                    let height = plan.slots[port.slot].height as i32;
                    match port.turn {
                        Some(turn) if turn.is_up => self.bounds.require(own, port.slot, TURN_RISE),
                        Some(_) => self.bounds.require(
                            port.slot,
                            own,
                            height + TURN_RISE.max(port.above + TURN_RISE / 3),
                        ),
                        None => self.bounds.wish(&[(port.slot, own, top), (own, port.slot, bottom - height)]),
                    };
                    if let Some(above) = above.replace(index) {
                        self.bounds.require(first_port + above, own, ports.pitch(above, index));
                    }
                }
            }
        }
    }

    /// Bounds the picture, and finds where in it each slot would like to be.
    fn limit(&mut self, slack: i32) {
        let heights: Vec<i32> = self.plan.slots.iter().map(|slot| slot.height as i32).collect();
        let bottoms = heights.iter().enumerate().map(|(slot, height)| self.bounds.least(slot) + height);
        let ports = self.variable(0)..self.variable(self.ports.all.len());
        let limit =
            bottoms.chain(ports.clone().map(|port| self.bounds.least(port))).max().unwrap_or(0) + slack;
        for port in ports.rev() {
            self.bounds.cap(port, limit);
        }
        for &slot in self.plan.columns.iter().filter_map(|column| column.last()) {
            self.bounds.cap(slot, limit - heights[slot]);
        }
        Stacker::default().stack(self.plan, limit as f32, SWEEPS);
    }

    /// The rules that put a port in the middle of its box, if it is alone on the side of a small one.
    fn centring(&self, port: usize) -> Option<[(usize, usize, i32); 2]> {
        let (slot, own) = (self.ports.all[port].slot, self.variable(port));
        let half = self.plan.slots[slot].height as i32 / 2;
        is_lone(self.plan, self.ports, port).then_some([(slot, own, half), (own, slot, -half)])
    }

    fn line_up_rows(&mut self) {
        for link in self.ports.links.iter().filter(|link| self.ports.is_across(link)) {
            if let [Some(first), Some(second)] = link.ports.map(|port| self.centring(port)) {
                let [left, right] = link.ports.map(|port| self.variable(port));
                self.bounds.wish([first, second, [(left, right, 0), (right, left, 0)]].as_flattened());
            }
        }
    }

    /// Those that have turned come first, and then those that are nearest to level already.
    fn level_links(&mut self) {
        let mut links = Vec::new();
        for link in self.ports.links.iter().filter(|link| self.ports.is_across(link)) {
            let [left, right] = link.ports.map(|port| &self.plan.slots[self.ports.all[port].slot]);
            let apart = (left.top - right.bottom()).max(right.top - left.bottom());
            let rise = right.middle() - left.middle();
            let is_turned = link.ports.iter().any(|&port| self.ports.all[port].turn.is_some());
            let distance = if is_turned { i32::MIN } else { (2.0 * apart + rise.abs()) as i32 };
            links.push((distance, link.ports.map(|port| self.variable(port)), rise));
        }
        links.sort_by_key(|&(distance, ..)| distance);
        links.retain(|&(_, [left, right], _)| !self.bounds.tie(left, right, 0));
        for (_, [left, right], rise) in links {
            let [upper, lower] = if rise > 0.0 { [left, right] } else { [right, left] };
            if !self.bounds.require(upper, lower, LEAST_RISE) {
                self.bounds.require(lower, upper, LEAST_RISE);
            }
        }
    }

    fn close_drops(&mut self) {
        for column in &self.plan.columns {
            for pair in column.windows(2).filter(|pair| self.plan.slots[pair[0]].has_drop_below) {
                let upper = &self.plan.slots[pair[0]];
                self.bounds.tie(pair[0], pair[1], (upper.height + upper.gap) as i32);
            }
        }
    }

    /// A port that cannot be in the middle at least keeps away from the corners.
    fn centre_ports(&mut self) {
        for port in 0..self.ports.all.len() {
            if let Some(rules) = self.centring(port) {
                self.bounds.wish(&rules);
            }
        }
        for slot in 0..self.boxes {
            for side in [LEFT, RIGHT].map(|side| self.ports.unturned(slot, side)) {
                let (Some(&first), Some(&last)) = (side.first(), side.last()) else { continue };
                let height = self.plan.slots[slot].height as i32;
                self.bounds.require(slot, self.variable(first), EASY_INSET);
                self.bounds.require(self.variable(last), slot, EASY_INSET - height);
            }
        }
    }

    /// Tall boxes first, and lanes last.
    fn fix_slots(&mut self) {
        let mut order: Vec<usize> = (0..self.plan.slots.len()).collect();
        order.sort_by_key(|&slot| -self.plan.slots[slot].height as i32);
        for slot in order {
            self.bounds.fix(slot, self.plan.slots[slot].top.round() as i32);
            self.plan.slots[slot].top = self.bounds.least(slot) as f32;
        }
    }

    /// Small boxes first, since a tall one has room for a level link wherever it comes.
    fn fix_ports(&mut self) {
        let mut order: Vec<usize> = (0..self.boxes).collect();
        order.sort_by_key(|&slot| self.plan.slots[slot].height as i32);
        for slot in order {
            for side in [LEFT, RIGHT] {
                self.spread(slot, self.ports.unturned(slot, side));
            }
        }
    }

    /// Spaces the free ports of a side evenly between those that are fixed.
    fn spread(&mut self, slot: usize, side: &[usize]) {
        let is_fixed = |bounds: &Bounds, variable: usize| bounds.least(variable) == bounds.most(variable);
        let (top, bottom) = (self.plan.slots[slot].top as i32, self.plan.slots[slot].bottom() as i32);
        let variables: Vec<usize> = side.iter().map(|&port| self.variable(port)).collect();
        // Far edges in a row are read as a list.
        for (ports, pair) in side.windows(2).zip(variables.windows(2)) {
            if ports.iter().all(|&port| self.ports.all[port].purpose == Purpose::Far) {
                let pitch = self.ports.pitch(ports[0], ports[1]);
                self.bounds.require(pair[1], pair[0], -pitch);
            }
        }
        for (place, &variable) in variables.iter().enumerate() {
            let free = variables[place..].iter().take_while(|&&other| !is_fixed(&self.bounds, other)).count();
            let above = place.checked_sub(1).map_or(top, |place| self.bounds.least(variables[place]));
            let below = variables.get(place + free).map_or(bottom, |&other| self.bounds.least(other));
            self.bounds.fix(variable, above + (below - above) / (free as i32 + 1));
        }
    }
}
