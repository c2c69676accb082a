//! What it costs for two things in a picture to meet or come close.
//!
//! Each cost is zero beyond a reach and grows smoothly inside it. What a reader would call a mistake
//! costs [`FAULT`], which no sum of the other costs attains.

use super::wire::{Wire, intersection};
use crate::diagram::geometry::{Outline, Point, Rect, lesser};

pub const FAULT: f32 = 10_000.0;
pub const CROSSING: f32 = 9.0;
/// For an edge that swings out to the left of all nodes, where only the start arrow belongs.
pub const BEHIND_START: f32 = CROSSING + 0.5;
/// From a wire to its own label.
pub const LABEL_GAP: f32 = 3.0;
/// A wire that bends back closer than this to its own label strikes it.
pub const OWN_LABEL_CLEARANCE: f32 = 2.0;
/// No cost reaches further than this.
pub const REACH: f32 = 13.0;
const WIRE_REACH: f32 = 9.0;
/// Wires this close look like one.
const MERGED: f32 = 2.8;
/// Two wires that look like one for longer than this are a fault.
const MAX_MERGED_LENGTH: f32 = 22.0;
/// Wires that cross at an angle with a smaller sine may look like one.
const GLANCING_SINE: f32 = 0.4;

const WIRE_TO_NODE: Berth = Berth { least: 3.0, reach: REACH, weight: 7.0 };
const WIRE_TO_LABEL: Berth = Berth { least: 6.5, reach: REACH, weight: 3.0 };
const LABEL_TO_NODE: Berth = Berth { least: 1.5, reach: 7.0, weight: 1.5 };
const LABEL_TO_LABEL: Berth = Berth { least: 3.0, reach: 11.0, weight: 3.0 };
/// Two stacks of moves that come closer read as one.
const STACK_TO_STACK: Berth = Berth { least: 10.0, reach: REACH, weight: 1.5 };
const WIRE_TO_WIRE: Berth = Berth { least: 0.0, reach: WIRE_REACH, weight: 10.0 };
const TIP_TO_TIP: Berth = Berth { least: 0.0, reach: WIRE_REACH, weight: 20.0 };
const CROSSING_TO_END: Berth = Berth { least: 0.0, reach: 18.0, weight: 8.0 };
/// Its distance is the sine of the angle.
const CROSSING_ANGLE: Berth = Berth { least: 0.0, reach: 0.55, weight: 10.0 };

/// The distance that two kinds of thing keep. It costs nothing at `reach`, `weight` at `least`, and a
/// fault any closer.
struct Berth {
    least: f32,
    reach: f32,
    weight: f32,
}

impl Berth {
    fn cost(&self, distance: f32) -> f32 {
        if distance >= self.reach {
            return 0.0;
        }
        let depth = (self.reach - distance) / (self.reach - self.least);
        self.weight * depth * depth + if distance < self.least { FAULT } else { 0.0 }
    }
}

pub fn wire_and_node(wire: &Wire, node: &Outline) -> f32 {
    let around = node.bounds().grown(REACH);
    let near = wire.sides().filter(|&(a, b)| around.meets(Rect::spanning(a, b)));
    WIRE_TO_NODE.cost(near.fold(REACH, |least, (a, b)| lesser(least, node.distance_to_segment(a, b))))
}

/// For a label that is not the wire's own, and so must be clearly further from it than `LABEL_GAP`.
pub fn wire_and_label(wire: &Wire, label: Rect) -> f32 {
    WIRE_TO_LABEL.cost(wire.distance_within(label, REACH))
}

pub fn label_and_node(label: Rect, node: &Outline) -> f32 {
    LABEL_TO_NODE.cost(label.distance(node.core()) - node.radius)
}

pub fn label_and_label(a: Rect, b: Rect, are_stacks: bool) -> f32 {
    let berth = if are_stacks { STACK_TO_STACK } else { LABEL_TO_LABEL };
    berth.cost(a.distance(b))
}

pub fn wire_and_wire(a: &Wire, b: &Wire, crossing: f32) -> f32 {
    let mut cost = 0.0;
    let mut nearest = WIRE_REACH * WIRE_REACH;
    let mut glancing = false;
    for (p, q) in a.sides() {
        let around = Rect::spanning(p, q).grown(WIRE_REACH);
        if !around.meets(b.bounds) {
            continue;
        }
        for (r, s) in b.sides().filter(|&(r, s)| around.meets(Rect::spanning(r, s))) {
            if let Some(at) = intersection((p, q), (r, s)) {
                let sine = (q - p).unit().cross((s - r).unit()).abs();
                glancing |= sine < GLANCING_SINE;
                cost += crossing + awkwardness(at, sine, a, b);
            } else if cost == 0.0 {
                let from_a = lesser(p.square_distance_to_segment(r, s), q.square_distance_to_segment(r, s));
                let from_b = lesser(r.square_distance_to_segment(p, q), s.square_distance_to_segment(p, q));
                nearest = lesser(nearest, lesser(from_a, from_b));
            }
        }
    }
    if cost == 0.0 && nearest >= WIRE_REACH * WIRE_REACH {
        return 0.0;
    }
    // Two curves can cross squarely in one place and graze in another.
    glancing |= cost > 0.0 && a.points.len().min(b.points.len()) > 2;
    let tips = (a.tip() - b.tip()).length();
    let gap = if cost == 0.0 {
        nearest.sqrt()
    } else {
        let others = [a.tail() - b.tail(), a.tail() - b.tip(), a.tip() - b.tail()];
        others.into_iter().fold(tips, |least, apart| lesser(least, apart.length()))
    };
    cost += WIRE_TO_WIRE.cost(gap) + TIP_TO_TIP.cost(tips);
    if (glancing || gap < MERGED) && shared_length(a, b) > MAX_MERGED_LENGTH { cost + FAULT } else { cost }
}

/// A crossing is easiest to follow when it is square and away from the ends.
fn awkwardness(at: Point, sine: f32, a: &Wire, b: &Wire) -> f32 {
    let ends = [a.tail(), a.tip(), b.tail(), b.tip()];
    let to_end =
        ends.into_iter().fold(CROSSING_TO_END.reach, |least, end| lesser(least, (end - at).length()));
    CROSSING_ANGLE.cost(sine) + CROSSING_TO_END.cost(to_end)
}

/// How much of `a` lies on top of `b`.
fn shared_length(a: &Wire, b: &Wire) -> f32 {
    let mut shared = 0.0;
    for (p, q) in a.sides() {
        let (length, along) = ((q - p).length(), (q - p).unit());
        let around = Rect::spanning(p, q).grown(MERGED);
        for (r, s) in b.sides().filter(|&(r, s)| around.meets(Rect::spanning(r, s))) {
            // The stretch of r to s that is beside p to q, and then also close to it.
            let (first, last) = within(along.dot(r - p), along.dot(s - p), 0.0, length);
            let (near, far) = within(along.cross(r - p), along.cross(s - p), -MERGED, MERGED);
            shared += (last.min(far) - first.max(near)).max(0.0) * (s - r).length();
        }
    }
    shared
}

/// The shares of the way from `start` to `end` between which a value is from `low` to `high`.
fn within(start: f32, end: f32, low: f32, high: f32) -> (f32, f32) {
    let change = if start == end { 1e-6 } else { end - start };
    let (enter, leave) = ((low - start) / change, (high - start) / change);
    (enter.min(leave).max(0.0), enter.max(leave).min(1.0))
}
