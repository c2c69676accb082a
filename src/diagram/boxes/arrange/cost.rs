//! What makes one picture worse than another, in the same units for a rough plan and a finished layout.

use crate::diagram::boxes::graph::BoxGraph;
use crate::diagram::boxes::plan::Plan;
use crate::diagram::geometry::Point;

/// As much as a long edge with four corners.
pub const FAR_EDGE: f32 = 230.0;
pub const CORNER: f32 = 14.0;
/// For each pixel that an edge runs.
pub const LENGTH: f32 = 0.16;
/// For each pixel of the side of a square with the picture's area.
const SIDE: f32 = 2.4;
/// The width of a page's text, past which a picture shrinks.
const PAGE_WIDTH: f32 = 864.0;
const OVER_PAGE: f32 = 0.5;
/// Past this it scrolls.
const SCROLLING_WIDTH: f32 = 1_230.0;
const OVER_SCROLLING: f32 = 1.5;
/// For each pixel by which a picture is taller than wide.
const UPRIGHT: f32 = 0.25;
/// For a box that is first reached from above, from below, or from the right.
const DOWNWARD: f32 = 22.0;
const UPWARD: f32 = 44.0;
const LEFTWARD: f32 = 300.0;
/// For a box that stands over an earlier one.
const DISORDER: f32 = 9.0;

pub fn of_size(size: Point) -> f32 {
    SIDE * (size.x * size.y).sqrt()
        + OVER_PAGE * (size.x - PAGE_WIDTH).max(0.0)
        + OVER_SCROLLING * (size.x - SCROLLING_WIDTH).max(0.0)
        + UPRIGHT * (size.y - size.x).max(0.0)
}

/// How far the boxes are from being read left to right and top to bottom.
pub fn of_order(graph: &BoxGraph, firsts: &[Option<usize>], plan: &Plan) -> f32 {
    let mut cost = 0.0;
    for &edge in firsts.iter().flatten() {
        let (from, to) = (&plan.slots[graph.edges[edge].from], &plan.slots[graph.edges[edge].to]);
        if to.column < from.column {
            cost += LEFTWARD;
        } else if to.column == from.column {
            cost += if to.key > from.key { DOWNWARD } else { UPWARD };
        }
    }
    for column in &plan.columns {
        cost += DISORDER * column.windows(2).filter(|pair| pair[1] < pair[0]).count() as f32;
    }
    cost
}
