//! The outline of each shape: how large it must be to hold a text, and which points are inside it.
//!
//! Here x and y are those of the page, from the middle of the shape.

use super::model::Shape;
use crate::diagram::geometry::{Point, point};

const BOX_PADDING: Point = point(8.0, 7.0);
const BARE_PADDING: Point = point(3.0, 3.0);
const MIN_BOX: Point = point(15.0, 14.0);
const MIN_ELLIPSE: Point = point(21.0, 15.0);
const MIN_RADIUS: f32 = 15.0;
const DOT_RADIUS: f32 = 4.0;
const BLANK_DIAMOND: f32 = 11.0;
const BAR: Point = point(36.0, 2.5);
pub const ROUNDED_CORNER: f32 = 8.0;
/// How far the side of a parallelogram, a hexagon or the like leans.
const SLANT: f32 = 11.0;
/// The corner that is cut from an octagon or folded on a note.
pub const CUT: f32 = 9.0;
/// Half the height of the lid of a cylinder.
pub const LID: f32 = 5.0;
/// From the side of a subroutine to the line inside it.
pub const SIDE_BAR: f32 = 6.0;

impl Shape {
    pub(super) fn shows_text(self) -> bool {
        !matches!(self, Self::Dot | Self::Bar)
    }

    /// Whether its top and bottom are level, so that edges may meet them anywhere.
    pub(super) fn is_boxy(self) -> bool {
        use Shape::*;
        matches!(self, Box | Square | Rounded | Subroutine | Note | Underline | Bar)
    }

    /// Whether it reads as a point of a graph, and not as a step of a flow.
    pub(super) fn is_a_point(self) -> bool {
        matches!(self, Self::Circle | Self::Ellipse | Self::Dot | Self::Bare | Self::Bar)
    }

    /// Half its size round a text, and how far below its middle the text stands.
    pub(super) fn fitted(self, text: Point) -> (Point, f32) {
        let ink = text * 0.5;
        let boxed = larger(ink + BOX_PADDING, MIN_BOX);
        let half = match self {
            Self::Box | Self::Rounded | Self::Underline => boxed,
            Self::Square => larger(boxed, point(boxed.y, boxed.x)),
            Self::Bare => larger(ink + BARE_PADDING, point(6.0, 6.0)),
            Self::Stadium => boxed + point(boxed.y * 0.35, 0.0),
            Self::Subroutine => boxed + point(SIDE_BAR, 0.0),
            Self::Note | Self::Octagon => boxed + point(3.0, 1.0),
            Self::Cylinder => return (boxed + point(0.0, 1.5 * LID), LID / 2.0),
            Self::Ellipse => {
                let down = (ink.y * 1.45 + 4.0).max(MIN_ELLIPSE.y);
                let across = (ink.x + 2.0) / (1.0 - (ink.y / down) * (ink.y / down)).sqrt();
                point(across.max(MIN_ELLIPSE.x), down)
            }
            Self::Circle => {
                let radius = (point(ink.x, ink.y - 2.0).length() + 3.0).max(MIN_RADIUS);
                point(radius, radius)
            }
            Self::Diamond if text.x == 0.0 => point(BLANK_DIAMOND, BLANK_DIAMOND),
            Self::Diamond => {
                let down = ink.y * 2.0 + 6.0 + ink.x * 0.12;
                point(((ink.x + 2.0) / (1.0 - ink.y / down)).max(down), down)
            }
            Self::Hexagon | Self::Flag => boxed + point(SLANT * 0.7, 0.0),
            Self::LeanRight | Self::LeanLeft | Self::Trapezium | Self::InvertedTrapezium => {
                boxed + point(SLANT * 0.7, 0.0)
            }
            Self::Triangle | Self::InvertedTriangle => {
                let half = point((text.x + 8.0).max(20.0), (text.y + 6.0).max(17.0));
                let drop = half.y - ink.y - 4.0;
                return (half, if self == Self::Triangle { drop } else { -drop });
            }
            Self::House => return (boxed + point(0.0, SLANT / 2.0), SLANT / 2.0),
            Self::InvertedHouse => return (boxed + point(0.0, SLANT / 2.0), -SLANT / 2.0),
            Self::Pentagon => return (point(boxed.x * 1.3, boxed.y * 1.4), boxed.y * 0.25),
            Self::Dot => point(DOT_RADIUS, DOT_RADIUS),
            Self::Bar => BAR,
        };
        (half, 0.0)
    }

    /// The radius of its corners, if it is a rectangle.
    pub(super) fn corner(self, half: Point) -> Option<f32> {
        match self {
            Self::Rounded => Some(ROUNDED_CORNER.min(half.x).min(half.y)),
            Self::Stadium => Some(half.x.min(half.y)),
            Self::Box | Self::Square | Self::Subroutine | Self::Bar => Some(0.0),
            Self::Bare | Self::Underline => Some(0.0),
            _ => None,
        }
    }

    /// Its corners, if it is a polygon other than a rectangle.
    pub(super) fn polygon(self, Point { x, y }: Point) -> Option<Vec<Point>> {
        let (slanted, cut) = (x - SLANT, point(x - CUT, y - CUT));
        let corners: &[(f32, f32)] = match self {
            Self::Diamond => &[(0.0, -y), (x, 0.0), (0.0, y), (-x, 0.0)],
            Self::Pentagon => &[(0.0, -y), (x, -0.3 * y), (0.7 * x, y), (-0.7 * x, y), (-x, -0.3 * y)],
            Self::Hexagon => {
                &[(-slanted, -y), (slanted, -y), (x, 0.0), (slanted, y), (-slanted, y), (-x, 0.0)]
            }
            Self::Octagon => &[
                (-cut.x, -y),
                (cut.x, -y),
                (x, -cut.y),
                (x, cut.y),
                (cut.x, y),
                (-cut.x, y),
                (-x, cut.y),
                (-x, -cut.y),
            ],
            Self::LeanRight => &[(-slanted, -y), (x, -y), (slanted, y), (-x, y)],
            Self::LeanLeft => &[(-x, -y), (slanted, -y), (x, y), (-slanted, y)],
            Self::Trapezium => &[(-slanted, -y), (slanted, -y), (x, y), (-x, y)],
            Self::InvertedTrapezium => &[(-x, -y), (x, -y), (slanted, y), (-slanted, y)],
            Self::Triangle => &[(0.0, -y), (x, y), (-x, y)],
            Self::InvertedTriangle => &[(-x, -y), (x, -y), (0.0, y)],
            Self::House => &[(0.0, -y), (x, SLANT - y), (x, y), (-x, y), (-x, SLANT - y)],
            Self::InvertedHouse => &[(-x, -y), (x, -y), (x, y - SLANT), (0.0, y), (-x, y - SLANT)],
            Self::Flag => &[(-x, -y), (x, -y), (x, y), (-x, y), (-slanted, 0.0)],
            Self::Note => &[(-x, -y), (cut.x, -y), (x, -cut.y), (x, y), (-x, y)],
            _ => return None,
        };
        Some(corners.iter().map(|&(x, y)| point(x, y)).collect())
    }

    pub(super) fn contains(self, half: Point, at: Point) -> bool {
        let folded = point(at.x.abs(), at.y.abs());
        let in_ellipse = |at: Point, half: Point| point(at.x / half.x, at.y / half.y).length() <= 1.0;
        if folded.x > half.x || folded.y > half.y {
            false
        } else if let Some(radius) = self.corner(half) {
            larger(folded - half + point(radius, radius), Point::default()).length() <= radius
        } else if let Some(corners) = self.polygon(half) {
            let sides = corners.iter().zip(corners.iter().cycle().skip(1));
            let is_to_the_right = |(a, b): &(&Point, &Point)| {
                (a.y > at.y) != (b.y > at.y) && at.x < a.x + (b.x - a.x) * (at.y - a.y) / (b.y - a.y)
            };
            sides.filter(is_to_the_right).count() % 2 == 1
        } else if self == Self::Cylinder {
            in_ellipse(point(folded.x, (folded.y - half.y + LID).max(0.0)), point(half.x, LID))
        } else {
            in_ellipse(folded, half)
        }
    }
}

pub fn larger(a: Point, b: Point) -> Point {
    point(a.x.max(b.x), a.y.max(b.y))
}
