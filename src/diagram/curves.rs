//! The shapes that an edge may take.
//!
//! Each runs from rim to rim, meets a circle square on, and turns one way only, so none is wavy.

use super::geometry::{Cubic, Outline, Point, point};

const START_ARROW_LENGTH: f32 = 24.0;
const STUB_LENGTH: f32 = 1.0;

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
    /// an end that is on the lane has none. `ease` is a shoulder's length over its climb; where
    /// two such shoulders would meet, the arch is a single dome.
    Arch {
        lane: f32,
        leave: f32,
        arrive: f32,
        ease: f32,
    },
    /// A loop on the side that this unit vector points to.
    Loop(Point),
    /// A start arrow on the side that this unit vector points to.
    StartArrow(Point),
    /// An unseen stub on the side that this unit vector points to. A note is its label.
    Stub(Point),
}

impl Course {
    /// The bow of each arrow between two nodes this far apart: enough to part them at the rims.
    pub fn half_of_pair(distance: f32) -> Self {
        let angle = (10.0 + 850.0 / distance).clamp(15.5, 20.0);
        Self::Arc { leave: angle, arrive: angle }
    }

    /// The same course, with its lane moved if it has one.
    pub fn with_lane(mut self, moved: impl Fn(f32) -> f32) -> Self {
        if let Self::Arch { lane, .. } = &mut self {
            *lane = moved(*lane);
        }
        self
    }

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
            Self::StartArrow(side) | Self::Stub(side) => {
                let length = if self == Self::Stub(side) { STUB_LENGTH } else { START_ARROW_LENGTH };
                let tip = to.exit(to.anchor(point(side.x * to.half.x, side.y * to.half.y) * 2.0), side);
                segments.push(Cubic::line(tip + side * length, tip));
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

/// Where an arch leaves a rim, and where its tangent there meets the lane.
#[derive(Clone, Copy)]
struct Foot {
    rim: Point,
    corner: Point,
}

impl Foot {
    /// `across` is 1 if the arch runs to the right from here, else -1.
    fn new(node: &Outline, lane: f32, angle: f32, across: f32) -> Option<Self> {
        let rise = lane - node.centre.y;
        if rise.abs() < 0.5 {
            let rim = node.centre + point(across * node.half.x, 0.0);
            return Some(Self { rim, corner: rim });
        }
        let slope = point(1.0, 0.0).turned(-angle);
        let direction = point(slope.x * across, slope.y * rise.signum());
        let rim = node.exit(node.anchor(point(direction.x * node.half.x * 1.2, rise)), direction);
        let climb = (lane - rim.y) / direction.y;
        (climb > 6.0).then_some(Self { rim, corner: rim + direction * climb })
    }

    fn climb(self) -> f32 {
        (self.corner - self.rim).length()
    }
}

/// Steepens the ends until the lane is within their reach.
fn arch(nodes: [&Outline; 2], lane: f32, angles: [f32; 2], ease: f32, segments: &mut Vec<Cubic>) {
    let forward = (nodes[1].centre.x - nodes[0].centre.x).signum();
    for least in [0.0, 46.0, 54.0, 62.0, 70.0, 80.0, 90.0] {
        let first = Foot::new(nodes[0], lane, angles[0].max(least), forward);
        let second = Foot::new(nodes[1], lane, angles[1].max(least), -forward);
        let (Some(first), Some(second)) = (first, second) else { return };
        if (lane - first.rim.y) * (lane - second.rim.y) < 0.0 {
            return;
        }
        let (room, climbs) = ((second.corner.x - first.corner.x) * forward, first.climb() + second.climb());
        let is_elbow = first.climb() == 0.0 || second.climb() == 0.0;
        if is_elbow && climbs > 0.0 && room > climbs * 0.35 {
            return plateau(first, second, forward * ease.min(room / climbs), segments);
        } else if !is_elbow && room > climbs * ease + 24.0 {
            return plateau(first, second, forward * ease, segments);
        } else if !is_elbow && let Some(dome) = dome(first, second, forward) {
            return segments.push(dome);
        }
    }
}

/// Two shoulders and the level stretch between them. `ease` has the sign of the direction of travel.
fn plateau(first: Foot, second: Foot, ease: f32, segments: &mut Vec<Cubic>) {
    let start = first.corner + point(ease * first.climb(), 0.0);
    let end = second.corner - point(ease * second.climb(), 0.0);
    let shoulder =
        |a: Point, corner: Point, b: Point| Cubic([a, a.towards(corner, 0.62), b.towards(corner, 0.62), b]);
    if first.climb() > 0.0 {
        segments.push(shoulder(first.rim, first.corner, start));
    }
    if (end.x - start.x).abs() > 0.01 {
        segments.push(Cubic::line(start, end));
    }
    if second.climb() > 0.0 {
        segments.push(shoulder(end, second.corner, second.rim));
    }
}

/// One curve that just touches the lane, unless it would come to a point there.
fn dome(first: Foot, second: Foot, forward: f32) -> Option<Cubic> {
    let rises = [first, second].map(|foot| (foot.corner.y - foot.rim.y).abs());
    // How far beyond the lane the control points must be for the curve to reach it at `t`.
    let overshoot = |t: f32| {
        let s = 1.0 - t;
        (s * s * s * rises[0] + t * t * t * rises[1]) / (3.0 * s * t)
    };
    let beyond = [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8].map(overshoot).into_iter().fold(f32::MAX, f32::min);
    let control = |foot: Foot, rise: f32| foot.rim.towards(foot.corner, 1.0 + beyond / rise);
    let (near, far) = (control(first, rises[0]), control(second, rises[1]));
    let is_round = (far.x - near.x) * forward > 0.34 * (second.rim.x - first.rim.x).abs();
    is_round.then_some(Cubic([first.rim, near, far, second.rim]))
}

fn self_loop(node: &Outline, side: Point) -> Cubic {
    let anchor = node.anchor(point(side.x * node.half.x, side.y * node.half.y) * 2.0);
    let spread = 400.0 / node.radius;
    let reach = 30.0 + node.radius * 0.4;
    let [start, end] = [spread, -spread].map(|angle| node.exit(anchor, side.turned(angle)));
    Cubic([start, start + side.turned(32.0) * reach, end + side.turned(-32.0) * reach, end])
}
