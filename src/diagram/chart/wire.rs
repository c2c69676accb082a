//! The line of an edge: corners, the curve that rounds them, and points along that for measuring.

use crate::diagram::geometry::{Cubic, Point, Rect};
use crate::diagram::route::intersection;

/// The line is straight this far from each end, to carry a tip.
const STRAIGHT_END: f32 = 7.0;
/// The radius of a corner that belongs to a level and upright route.
const SQUARE_RADIUS: f32 = 9.0;
/// How far along the sides of a corner the handles of its curve lie.
const HANDLE: f32 = 0.62;
const SAMPLES: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Corner {
    pub at: Point,
    pub kind: Turn,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    /// It may go, if the line is as good without it.
    Free,
    /// It stays, and is rounded generously.
    Kept,
    /// It stays, and is rounded only a little.
    Square,
}

#[derive(Clone, Debug)]
pub struct Wire {
    /// From the top end to the bottom. The first and last are inside the nodes. A loop has none.
    pub corners: Vec<Corner>,
    /// From rim to rim, in the same direction.
    pub curve: Vec<Cubic>,
    pub points: Vec<Point>,
    pub bounds: Rect,
}

impl Corner {
    pub fn new(at: Point, kind: Turn) -> Self {
        Self { at, kind }
    }
}

impl Wire {
    pub fn of_curve(curve: Vec<Cubic>) -> Self {
        let mut points = vec![curve[0].0[0]];
        for segment in &curve {
            let steps = if segment.is_straight() { 1 } else { SAMPLES };
            points.extend((1..=steps).map(|step| segment.at(step as f32 / steps as f32)));
        }
        let bounds = points.iter().fold(Rect::EMPTY, |bounds, &at| bounds.union(Rect::spanning(at, at)));
        Self { corners: Vec::new(), curve, points, bounds }
    }

    /// `is_inside(end, at)` tells what to cut from each end. `None` if that leaves nothing.
    pub fn new(corners: Vec<Corner>, is_inside: impl Fn(usize, Point) -> bool, radius: f32) -> Option<Self> {
        let mut line = corners.clone();
        for end in [0, 1] {
            let outside = leave(&mut line, |at| is_inside(end, at))?;
            line.drain(..outside - 1);
            line.reverse();
        }
        line.dedup_by(|a, b| (a.at - b.at).length() < 0.01);
        (line.len() >= 2).then(|| Self { corners, ..Self::of_curve(rounded(&line, radius)) })
    }

    pub fn ends(&self) -> [Point; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    pub fn sides(&self) -> impl Iterator<Item = (Point, Point)> {
        self.points.windows(2).map(|pair| (pair[0], pair[1]))
    }

    pub fn length(&self) -> f32 {
        self.sides().map(|(a, b)| (b - a).length()).sum()
    }

    /// The point this far along it, and its direction there.
    pub fn at(&self, mut distance: f32) -> (Point, Point) {
        let mut last = (self.points[0], Point::default());
        for (a, b) in self.sides() {
            let (length, direction) = ((b - a).length(), (b - a).unit());
            last = (a + direction * distance.min(length), direction);
            distance -= length;
            if distance <= 0.0 {
                break;
            }
        }
        last
    }

    pub fn comes_within(&self, room: Rect, distance: f32) -> bool {
        let around = room.grown(distance);
        let is_near =
            |(a, b)| around.meets(Rect::spanning(a, b)) && room.distance_to_segment(a, b) < distance;
        around.meets(self.bounds) && self.sides().any(is_near)
    }

    /// How often it crosses another, and whether it comes close to that away from its own ends.
    pub fn meetings(&self, other: &Self, close: f32) -> (usize, bool) {
        const CLEAR_OF_ENDS: f32 = 14.0;
        let ends = self.ends();
        let is_near = |at: Point, (a, b): (Point, Point)| {
            at.square_distance_to_segment(a, b) < close * close
                && ends.iter().all(|&end| (end - at).length() > CLEAR_OF_ENDS)
        };
        let (mut crossings, mut is_close) = (0, false);
        for ours in self.sides() {
            let around = Rect::spanning(ours.0, ours.1).grown(close);
            for theirs in other.sides().filter(|&(a, b)| around.meets(Rect::spanning(a, b))) {
                let crossing = intersection(ours, theirs);
                crossings += usize::from(crossing.is_some());
                let middle = ours.0.towards(ours.1, 0.5);
                is_close |= [ours.0, middle, ours.1].iter().any(|&at| is_near(at, theirs))
                    || [theirs.0, theirs.1].iter().any(|&at| is_near(at, ours));
            }
        }
        (crossings, is_close && crossings == 0)
    }
}

/// Moves the last corner that is inside to the rim, and gives the place of the next.
fn leave(line: &mut [Corner], is_inside: impl Fn(Point) -> bool) -> Option<usize> {
    let outside = line.iter().position(|corner| !is_inside(corner.at))?;
    if outside > 0 {
        line[outside - 1].at = rim(line[outside - 1].at, line[outside].at, is_inside);
    }
    Some(outside.max(1))
}

/// Where the way from a point inside to one outside leaves.
pub fn rim(mut inside: Point, mut outside: Point, is_inside: impl Fn(Point) -> bool) -> Point {
    for _ in 0..16 {
        let middle = inside.towards(outside, 0.5);
        *(if is_inside(middle) { &mut inside } else { &mut outside }) = middle;
    }
    outside
}

fn rounded(line: &[Corner], radius: f32) -> Vec<Cubic> {
    let last = line.len() - 1;
    // How much of the side towards a neighbour a corner may use.
    let share = |place: usize, neighbour: usize| {
        let length = (line[neighbour].at - line[place].at).length();
        let most = if line[place].kind == Turn::Square { SQUARE_RADIUS } else { radius };
        let is_end = neighbour == 0 || neighbour == last;
        most.min(if is_end { (length - STRAIGHT_END).max(length * 0.3) } else { length / 2.0 })
    };
    let (mut curve, mut reached) = (Vec::new(), line[0].at);
    for place in 1..last {
        let corner = line[place].at;
        let (before, after) = (share(place, place - 1), share(place, place + 1));
        let from = corner + (line[place - 1].at - corner).unit() * before.min(2.5 * after);
        let to = corner + (line[place + 1].at - corner).unit() * after.min(2.5 * before);
        if (from - reached).length() > 0.05 {
            curve.push(Cubic::line(reached, from));
        }
        curve.push(Cubic([from, from.towards(corner, HANDLE), to.towards(corner, HANDLE), to]));
        reached = to;
    }
    curve.push(Cubic::line(reached, line[last].at));
    curve
}
