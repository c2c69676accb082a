//! The places that a search may give to a node.

use crate::diagram::geometry::{Point, point};

/// The usual distances between the centres of neighbours.
pub const COLUMN: f32 = 88.0;
pub const ROW: f32 = 80.0;

/// A place on the lattice. `x` counts half columns, so that a node can sit below the gap between two
/// others. Nodes in one row are at least 2 apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spot {
    pub x: i32,
    pub y: i32,
}

impl Spot {
    pub fn nominal(self) -> Point {
        point(self.x as f32 * (COLUMN / 2.0), self.y as f32 * ROW)
    }
}

/// The greatest `x`, and the least and greatest `y`. The least `x` is 0.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub right: i32,
    pub top: i32,
    pub bottom: i32,
}

impl Extent {
    pub fn of(spots: impl IntoIterator<Item = Spot>) -> Self {
        let mut spots = spots.into_iter();
        let first = spots.next().unwrap_or_default();
        spots.fold(Self { right: first.x, top: first.y, bottom: first.y }, Self::with)
    }

    pub fn with(self, Spot { x, y }: Spot) -> Self {
        Self { right: self.right.max(x), top: self.top.min(y), bottom: self.bottom.max(y) }
    }
}
