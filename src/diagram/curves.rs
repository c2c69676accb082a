//! The shapes that an edge may take.
//!
//! Each runs from rim to rim, meets a circle square on, and turns one way only, so none is wavy.

use super::geometry::{Cubic, Outline, Point, point};

const START_ARROW_LENGTH: f32 = 24.0;

/// A recipe for a curve. Angles are in degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Course {
    Straight,
    /// Leaves and arrives at these angles to the chord; positive bows to the left of travel.
    Arc {
        leave: f32,
        arrive: f32,
    },
    /// Climbs or drops to the level `lane`, follows it, and comes back. The angles are to the level;
    /// an end that is on the lane has none. `ease` is a shoulder's length over its height.
    Arch {
        lane: f32,
        leave: f32,
        arrive: f32,
        ease: f32,
    },
    /// A loop on the side that this unit vector points to.
    Loop(Point),
    /// A start arrow on the side that this unit vector points to.
    Entry(Point),
}

impl Course {
    /// Replaces `segments`. False if the course cannot join these two without a wave.
    pub fn trace(self, from: &Outline, to: &Outline, segments: &mut Vec<Cubic>) -> bool {
        segments.clear();
        match self {
            Self::Straight => {
                let (tail, head) = anchors(from, to);
                let along = (head - tail).unit();
                segments.push(Cubic::line(from.exit(tail, along), to.exit(head, -along)));
            }
            Self::Arc { leave, arrive } => segments.extend(arc(from, to, leave, arrive)),
            Self::Arch { lane, leave, arrive, ease } => {
                arch([from, to], lane, [leave, arrive], ease, segments)
            }
            Self::Loop(side) => segments.push(self_loop(from, side)),
            Self::Entry(side) => {
                let tip = to.exit(to.anchor(point(side.x * to.half.x, side.y * to.half.y) * 2.0), side);
                segments.push(Cubic::line(tip + side * START_ARROW_LENGTH, tip));
            }
        }
        !segments.is_empty()
    }
}

/// The points that an edge aims at: in a wide box, towards the end that faces the other node.
fn anchors(from: &Outline, to: &Outline) -> (Point, Point) {
    let pull = (to.centre - from.centre) * 0.3;
    (from.anchor(pull), to.anchor(-pull))
}

fn arc(from: &Outline, to: &Outline, leave: f32, arrive: f32) -> Option<Cubic> {
    let (tail, head) = anchors(from, to);
    let along = (head - tail).unit();
    let (out, back) = (along.turned(leave), -along.turned(-arrive));
    let (start, end) = (from.exit(tail, out), to.exit(head, back));
    let chord = (end - start).unit();
    let sines = [out, back].map(|direction| direction.dot(chord.left()) * leave.signum());
    if sines[0] < 0.03 || sines[1] < 0.03 {
        return None;
    }
    // The handles of a circular arc, shared out so that they stay short of their meeting point.
    let cosine = (out.dot(chord) - back.dot(chord)) / 2.0;
    let handles = (end - start).length() * 4.0 / (3.0 * (1.0 + cosine.max(-0.1)));
    let share = sines[1] / (sines[0] + sines[1]);
    Some(Cubic([start, start + out * (handles * share), end + back * (handles * (1.0 - share)), end]))
}

fn arch(nodes: [&Outline; 2], lane: f32, angles: [f32; 2], ease: f32, segments: &mut Vec<Cubic>) {
    let forward = (nodes[1].centre.x - nodes[0].centre.x).signum();
    // Where an end leaves its rim, and where its tangent meets the lane.
    let foot = |node: &Outline, angle: f32, across: f32| {
        let rise = lane - node.centre.y;
        if rise.abs() < 0.5 {
            let rim = node.centre + point(across * node.half.x, 0.0);
            return Some((rim, rim));
        }
        let slope = point(1.0, 0.0).turned(-angle);
        let direction = point(slope.x * across, slope.y * rise.signum());
        let rim = node.exit(node.anchor(point(direction.x * node.half.x * 1.2, rise)), direction);
        let climb = (lane - rim.y) / direction.y;
        (climb > 6.0).then_some((rim, rim + direction * climb))
    };
    let (Some((start, first)), Some((end, second))) =
        (foot(nodes[0], angles[0], forward), foot(nodes[1], angles[1], -forward))
    else {
        return;
    };
    let climbs = [(first - start).length(), (second - end).length()];
    let room = (second.x - first.x) * forward;
    let both = climbs[0] + climbs[1];
    if both == 0.0 || room < both * 0.4 || (first.y - start.y) * (second.y - end.y) < 0.0 {
        return;
    }
    // A short level stretch between two shoulders would look like a dent.
    let ease = if room < both * ease + 24.0 { room / both } else { ease };
    let landings =
        [first + point(forward * ease * climbs[0], 0.0), second - point(forward * ease * climbs[1], 0.0)];
    let shoulder =
        |a: Point, corner: Point, b: Point| Cubic([a, a.towards(corner, 0.62), b.towards(corner, 0.62), b]);
    if climbs[0] > 0.0 {
        segments.push(shoulder(start, first, landings[0]));
    }
    if (landings[1].x - landings[0].x).abs() > 1.0 {
        segments.push(Cubic::line(landings[0], landings[1]));
    }
    if climbs[1] > 0.0 {
        segments.push(shoulder(landings[1], second, end));
    }
}

fn self_loop(node: &Outline, side: Point) -> Cubic {
    let anchor = node.anchor(point(side.x * node.half.x, side.y * node.half.y) * 2.0);
    let spread = 400.0 / node.radius;
    let reach = 30.0 + node.radius * 0.4;
    let [start, end] = [spread, -spread].map(|angle| node.exit(anchor, side.turned(angle)));
    Cubic([start, start + side.turned(32.0) * reach, end + side.turned(-32.0) * reach, end])
}
