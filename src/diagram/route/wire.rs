//! One drawn arrow, with the polyline that stands in for it when distances are measured.

use crate::diagram::curves::Course;
use crate::diagram::geometry::{Cubic, Outline, Point, Rect, lesser};
use crate::diagram::text::Align;

#[derive(Clone, Debug)]
pub struct Wire {
    pub course: Course,
    /// Empty until the wire is traced.
    pub segments: Vec<Cubic>,
    /// Within a pixel of the curve.
    pub points: Vec<Point>,
    pub length: f32,
    pub bounds: Rect,
    /// `Rect::EMPTY` if there is none.
    pub label: Rect,
    pub align: Align,
    /// What the course costs in itself.
    pub course_cost: f32,
    /// What the label's place along the wire costs in itself.
    pub label_cost: f32,
}

impl Default for Wire {
    fn default() -> Self {
        Self {
            course: Course::Straight,
            segments: Vec::new(),
            points: Vec::new(),
            length: 0.0,
            bounds: Rect::EMPTY,
            label: Rect::EMPTY,
            align: Align::Centre,
            course_cost: 0.0,
            label_cost: 0.0,
        }
    }
}

impl Wire {
    /// Leaves the wire without a label. False if the course is impossible.
    pub fn trace(&mut self, course: Course, from: &Outline, to: &Outline) -> bool {
        if !course.trace(from, to, &mut self.segments) {
            return false;
        }
        self.course = course;
        self.label = Rect::EMPTY;
        self.label_cost = 0.0;
        self.points.clear();
        self.points.push(self.segments[0].0[0]);
        for segment in &self.segments {
            let [a, b, c, d] = segment.0;
            let bend = (a - b * 2.0 + c).length() + (b - c * 2.0 + d).length();
            let steps = (bend * 0.5).sqrt() as u32 + 1;
            self.points.extend((1..steps).map(|step| segment.at(step as f32 / steps as f32)));
            self.points.push(d);
        }
        (self.length, self.bounds) = self.sides().fold((0.0, Rect::EMPTY), |(length, bounds), (a, b)| {
            (length + (b - a).length(), bounds.union(Rect::spanning(a, b)))
        });
        true
    }

    pub fn sides(&self) -> impl Iterator<Item = (Point, Point)> {
        self.points.windows(2).map(|pair| (pair[0], pair[1]))
    }

    pub fn tail(&self) -> Point {
        self.points[0]
    }

    pub fn tip(&self) -> Point {
        self.points[self.points.len() - 1]
    }

    pub fn has_label(&self) -> bool {
        self.label.min.x <= self.label.max.x
    }

    /// The point this far from the tail.
    pub fn at(&self, mut distance: f32) -> Point {
        for (a, b) in self.sides() {
            let length = (b - a).length();
            if distance < length {
                return a.towards(b, distance / length);
            }
            distance -= length;
        }
        self.tip()
    }

    pub fn crossings(&self, other: &Self) -> usize {
        let pairs = self.sides().flat_map(|side| other.sides().map(move |across| (side, across)));
        pairs.filter(|&(side, across)| intersection(side, across).is_some()).count()
    }

    /// The distance to a box, or `reach` if that is less.
    pub fn distance_within(&self, room: Rect, reach: f32) -> f32 {
        let around = room.grown(reach);
        let near = self.sides().filter(|&(a, b)| around.meets(Rect::spanning(a, b)));
        near.fold(reach, |least, (a, b)| lesser(least, room.distance_to_segment(a, b)))
    }
}

/// Where two sides cross. A crossing at a joint of a polyline is found on just one of its sides.
pub fn intersection((p, q): (Point, Point), (r, s): (Point, Point)) -> Option<Point> {
    let (along, other) = (q - p, s - r);
    let (turn, from_p, from_r) = (along.cross(other), (r - p).cross(other), (r - p).cross(along));
    let splits = |from: f32| (from < 0.0) != (from < turn);
    (splits(from_p) && splits(from_r)).then(|| p + along * (from_p / turn))
}
