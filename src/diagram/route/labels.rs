//! Finds the place beside a wire where its label is clearest.

use super::clash::{self, FAULT, LABEL_GAP, OWN_LABEL_CLEARANCE, REACH};
use super::router::Router;
use super::task::Task;
use super::wire::Wire;
use crate::diagram::curves::Course;
use crate::diagram::geometry::{Point, Rect, point};
use crate::diagram::text::Align;

/// Shares of a wire's length with their costs, cheapest first.
const STATIONS: [(f32, f32); 11] = [
    (0.5, 0.0),
    (0.41, 0.3),
    (0.59, 0.35),
    (0.32, 0.6),
    (0.68, 0.7),
    (0.24, 1.0),
    (0.76, 1.2),
    (0.16, 1.5),
    (0.84, 1.8),
    (0.09, 2.2),
    (0.91, 2.6),
];
/// A wire longer than this has extra stations, about so far apart.
const LONG_WIRE: f32 = 200.0;
const STATION_SPACING: f32 = 14.0;
const MAX_EXTRA_STATIONS: f32 = 80.0;
const EXTRA_STATION: f32 = 2.6;
/// For a label on the wrong side: against a hint, under a level wire, towards the middle of the
/// picture, or inside a curve.
const AGAINST_HINT: f32 = 0.2;
const UNDERNEATH: f32 = 0.45;
const INWARD: f32 = 0.1;
const INSIDE_CURVE: f32 = 0.7;
/// How soon a label hangs by its corner as its wire tilts.
const LEAN: f32 = 2.2;
/// A narrower label is one symbol, which is best centred.
const MIN_ALIGNED_WIDTH: f32 = 12.0;

impl Router<'_> {
    /// Gives `wire` its best label and returns the cost, unless none costs less than `limit`.
    pub(super) fn label(&self, task: &Task, wire: &mut Wire, limit: f32) -> Option<f32> {
        if task.label.x == 0.0 {
            return (limit > 0.0).then_some(0.0);
        }
        if let Course::Stub(side) = wire.course {
            let (room, align) = beside(wire.tail(), side, task.label);
            let cost = self.label_clashes(room, limit);
            if cost < limit {
                (wire.label, wire.align) = (room, align);
            }
            return (cost < limit).then_some(cost);
        }
        let (favoured, other_side_cost) = self.favoured_side(task, wire);
        let extra = if wire.length > LONG_WIRE {
            (wire.length / STATION_SPACING).min(MAX_EXTRA_STATIONS) as u32
        } else {
            0
        };
        let finer = (1..extra).map(|step| (step as f32 / extra as f32, EXTRA_STATION));
        let mut best = limit;
        for (share, station_cost) in STATIONS.into_iter().chain(finer) {
            if station_cost >= best || (best < limit && self.settles_for(best)) {
                break;
            }
            let distance = wire.length * share;
            let (at, along) = (wire.at(distance), (wire.at(distance + 5.0) - wire.at(distance - 5.0)).unit());
            for (side, own_cost) in [(favoured, station_cost), (-favoured, station_cost + other_side_cost)] {
                if own_cost >= best {
                    break;
                }
                let (room, align) = beside(at, along.left() * side, task.label);
                let mut cost = own_cost + self.label_clashes(room, best - own_cost);
                if cost < best
                    && wire.points.len() > 2
                    && wire.distance_within(room, OWN_LABEL_CLEARANCE) < OWN_LABEL_CLEARANCE
                {
                    cost += FAULT;
                }
                if cost < best {
                    best = cost;
                    (wire.label, wire.align, wire.label_cost) = (room, align, own_cost);
                }
            }
        }
        (best < limit).then_some(best)
    }

    /// Stops counting at `limit`. The label's own wire must have been lifted.
    pub(super) fn label_clashes(&self, room: Rect, limit: f32) -> f32 {
        let around = room.grown(REACH);
        let mut cost = 0.0;
        for node in self.node_index.meeting(around) {
            cost += clash::label_and_node(room, &self.nodes[node]);
        }
        for other in self.wire_index.meeting(around).map(|other| &self.wires[other]) {
            if cost >= limit {
                break;
            }
            self.spend(other.points.len() / 2 + 1);
            if around.meets(other.bounds) {
                cost += clash::wire_and_label(other, room);
            }
            if around.meets(other.label) {
                cost += clash::label_and_label(room, other.label, self.has_stacks);
            }
        }
        cost
    }

    /// 1 for the left of travel or -1 for the right, and the cost of the opposite.
    fn favoured_side(&self, task: &Task, wire: &Wire) -> (f32, f32) {
        let chord = wire.tip() - wire.tail();
        let left = chord.left().unit();
        match wire.course {
            Course::Loop(_) => (1.0, FAULT),
            Course::Straight if task.hint.side != 0.0 => (task.hint.side, AGAINST_HINT),
            Course::Straight if left.x.abs() < 0.1 => (-left.y.signum(), UNDERNEATH),
            Course::Straight => {
                let outward = wire.bounds.centre() - self.middle + point(1.0, -4.0);
                (left.dot(outward).signum(), INWARD)
            }
            _ => (left.dot(wire.points[wire.points.len() / 2] - wire.tail()).signum(), INSIDE_CURVE),
        }
    }
}

/// The box of this size that stands `LABEL_GAP` from the tangent at a point, and how its text keeps to
/// the wire. Beside a slope it hangs by a corner, so that a long label starts at that point.
fn beside(at: Point, normal: Point, size: Point) -> (Rect, Align) {
    let half = size * 0.5;
    let lean = |part: f32| (part * LEAN).clamp(-1.0, 1.0);
    let hung = point(lean(normal.x) * half.x, lean(normal.y) * half.y);
    let needed = normal.x.abs() * half.x + normal.y.abs() * half.y + LABEL_GAP;
    let align = match normal.x {
        _ if size.x < MIN_ALIGNED_WIDTH => Align::Centre,
        0.2.. => Align::Left,
        ..-0.2 => Align::Right,
        _ => Align::Centre,
    };
    (Rect::around(at + hung + normal * (needed - normal.dot(hung)), half), align)
}
