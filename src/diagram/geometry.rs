//! Points, boxes, curves and the outlines of nodes, in CSS pixels with y running down.
//!
//! Only the four operations and square roots are used, here and in the rest of `diagram`. IEEE 754
//! fixes their results, whereas `sin`, `exp` and `hypot` differ between platforms.

use std::ops::{Add, Mul, Neg, Sub};

/// A position or a displacement.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

pub(super) const fn point(x: f32, y: f32) -> Point {
    Point { x, y }
}

impl Point {
    pub(super) fn dot(self, other: Self) -> f32 {
        self.x * other.x + self.y * other.y
    }

    /// Positive if `other` points to the right of `self`, as seen on the page.
    pub(super) fn cross(self, other: Self) -> f32 {
        self.x * other.y - self.y * other.x
    }

    pub(super) fn length(self) -> f32 {
        self.dot(self).sqrt()
    }

    pub(super) fn unit(self) -> Self {
        let length = self.length();
        if length > 1e-6 { self * (1.0 / length) } else { point(1.0, 0.0) }
    }

    /// A quarter turn anticlockwise on the page.
    pub(super) fn left(self) -> Self {
        point(self.y, -self.x)
    }

    /// Turned anticlockwise on the page, by at most half a turn either way.
    pub(super) fn turned(self, degrees: f32) -> Self {
        // Taylor series for the half angle, where they converge quickly.
        let half = degrees.to_radians() / 2.0;
        let square = half * half;
        let sin = half * (1.0 - square / 6.0 * (1.0 - square / 20.0 * (1.0 - square / 42.0)));
        let cos = 1.0 - square / 2.0 * (1.0 - square / 12.0 * (1.0 - square / 30.0 * (1.0 - square / 56.0)));
        self * (cos * cos - sin * sin) + self.left() * (2.0 * sin * cos)
    }

    pub(super) fn towards(self, other: Self, share: f32) -> Self {
        self + (other - self) * share
    }

    pub(super) fn square_distance_to_segment(self, from: Self, to: Self) -> f32 {
        let along = to - from;
        let share = ((self - from).dot(along) / (along.dot(along) + 1e-6)).clamp(0.0, 1.0);
        let apart = self - from - along * share;
        apart.dot(apart)
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Neg for Point {
    type Output = Self;
    fn neg(self) -> Self {
        point(-self.x, -self.y)
    }
}

impl Mul<f32> for Point {
    type Output = Self;
    fn mul(self, factor: f32) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

// `f32::min` and `max` spend several instructions on NaN, which never occurs here.
pub(super) fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

pub(super) fn greater(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

/// An upright rectangle, by its top left and bottom right corners.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    /// Meets nothing, and adds nothing to a union.
    pub(super) const EMPTY: Self = Self { min: point(1e9, 1e9), max: point(-1e9, -1e9) };

    pub(super) fn around(centre: Point, half: Point) -> Self {
        Self { min: centre - half, max: centre + half }
    }

    pub(super) fn spanning(a: Point, b: Point) -> Self {
        Self { min: a, max: a }.union(Self { min: b, max: b })
    }

    pub fn centre(self) -> Point {
        self.min.towards(self.max, 0.5)
    }

    pub(super) fn size(self) -> Point {
        self.max - self.min
    }

    pub(super) fn union(self, other: Self) -> Self {
        Self {
            min: point(lesser(self.min.x, other.min.x), lesser(self.min.y, other.min.y)),
            max: point(greater(self.max.x, other.max.x), greater(self.max.y, other.max.y)),
        }
    }

    pub(super) fn grown(self, margin: f32) -> Self {
        Self { min: self.min - point(margin, margin), max: self.max + point(margin, margin) }
    }

    pub(super) fn moved(self, by: Point) -> Self {
        Self { min: self.min + by, max: self.max + by }
    }

    pub(super) fn meets(self, other: Self) -> bool {
        (self.min.x <= other.max.x)
            & (other.min.x <= self.max.x)
            & (self.min.y <= other.max.y)
            & (other.min.y <= self.max.y)
    }

    pub(super) fn distance(self, other: Self) -> f32 {
        let across = greater(greater(self.min.x - other.max.x, other.min.x - self.max.x), 0.0);
        let down = greater(greater(self.min.y - other.max.y, other.min.y - self.max.y), 0.0);
        point(across, down).length()
    }

    pub(super) fn distance_to_point(self, at: Point) -> f32 {
        self.distance(Self { min: at, max: at })
    }

    pub(super) fn distance_to_segment(self, from: Point, to: Point) -> f32 {
        let (centre, half) = (self.centre(), self.size() * 0.5);
        let normal = (to - from).left();
        let offset = normal.dot(from - centre);
        let reach = normal.x.abs() * half.x + normal.y.abs() * half.y;
        let ends = lesser(self.distance_to_point(from), self.distance_to_point(to));
        if offset.abs() <= reach {
            return if self.meets(Self::spanning(from, to)) { 0.0 } else { ends };
        }
        let facing = normal * offset;
        let corner = centre + point(half.x.copysign(facing.x), half.y.copysign(facing.y));
        lesser(ends, corner.square_distance_to_segment(from, to).sqrt())
    }
}

/// A cubic Bézier segment: its start, two control points and its end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cubic(pub [Point; 4]);

impl Cubic {
    pub(super) fn line(from: Point, to: Point) -> Self {
        Self([from, from.towards(to, 1.0 / 3.0), from.towards(to, 2.0 / 3.0), to])
    }

    pub fn is_straight(&self) -> bool {
        let [from, first, second, to] = self.0;
        first.square_distance_to_segment(from, to) + second.square_distance_to_segment(from, to) < 0.01
    }

    /// The point at parameter `t`, from 0 to 1.
    pub fn at(&self, t: f32) -> Point {
        let [a, b, c, d] = self.0;
        let s = 1.0 - t;
        a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
    }

    pub(super) fn reversed(mut self) -> Self {
        self.0.reverse();
        self
    }

    /// The part before parameter `t`.
    pub(super) fn until(&self, t: f32) -> Self {
        let [a, b, c, _] = self.0;
        let first = a.towards(b, t);
        Self([a, first, first.towards(b.towards(c, t), t), self.at(t)])
    }
}

/// A rounded box; a circle when both half sizes equal the radius.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Outline {
    pub centre: Point,
    /// Half the width and half the height.
    pub half: Point,
    /// Of the corners.
    pub radius: f32,
}

impl Outline {
    pub fn is_circle(&self) -> bool {
        self.half == point(self.radius, self.radius)
    }

    pub(super) fn bounds(&self) -> Rect {
        Rect::around(self.centre, self.half)
    }

    /// The outline lies everywhere one radius from this box.
    pub(super) fn core(&self) -> Rect {
        self.bounds().grown(-self.radius)
    }

    /// The point of the core that is nearest to the centre moved by `offset`.
    pub(super) fn anchor(&self, offset: Point) -> Point {
        let (across, down) = (self.half.x - self.radius, self.half.y - self.radius);
        self.centre
            + point(greater(lesser(offset.x, across), -across), greater(lesser(offset.y, down), -down))
    }

    /// Where a ray from a point of the core, in a unit direction, meets the outline.
    pub(super) fn exit(&self, from: Point, direction: Point) -> Point {
        if self.is_circle() {
            return self.centre + direction * self.radius;
        }
        let local = from - self.centre;
        let wall = |half: f32, at: f32, speed: f32| (half - at * speed.signum()) / greater(speed.abs(), 1e-6);
        let travel = lesser(wall(self.half.x, local.x, direction.x), wall(self.half.y, local.y, direction.y));
        // The outline there is part of a circle about the nearest point of the core.
        let to_pivot = self.anchor(local + direction * travel) - from;
        let (along, aside) = (to_pivot.dot(direction), to_pivot.cross(direction));
        let through = along + greater(self.radius * self.radius - aside * aside, 0.0).sqrt();
        from + direction * lesser(travel, through)
    }

    pub(super) fn distance_to_segment(&self, from: Point, to: Point) -> f32 {
        if self.is_circle() {
            self.centre.square_distance_to_segment(from, to).sqrt() - self.radius
        } else {
            self.core().distance_to_segment(from, to) - self.radius
        }
    }
}
