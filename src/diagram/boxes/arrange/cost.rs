//! What makes one picture worse than another, in the same units for a rough plan and a finished layout.

use crate::diagram::boxes::graph::BoxGraph;
use crate::diagram::boxes::measure::Measures;
use crate::diagram::boxes::plan::Plan;
use crate::diagram::geometry::Point;

/// As much as a long edge with four corners.
const FAR_EDGE: f32 = 165.0;
/// For having any, since the reader must then be told what they mean.
const ANY_FAR_EDGE: f32 = 185.0;
pub const CORNER: f32 = 14.0;
/// Two corners nearer than this make a kink, which costs so much for each pixel that it is short.
pub const KINK_LENGTH: f32 = 26.0;
pub const KINK: f32 = 2.0;
/// For each pixel that an edge runs.
pub const LENGTH: f32 = 0.14;
/// For each pixel by which the one edge on the side of a small box misses the middle.
pub const OFF_CENTRE: f32 = 0.5;
/// For each pixel of the side of a square with the picture's area.
const SIDE: f32 = 1.6;
/// The same again, past the fair area.
const OVER_FAIR: f32 = 4.0;
/// Nothing is gained by a picture less high than this.
const THIN: f32 = 96.0;
/// The width of a page's text, past which a picture shrinks.
const PAGE_WIDTH: f32 = 864.0;
const OVER_PAGE: f32 = 0.8;
/// Past this it scrolls.
const SCROLLING_WIDTH: f32 = 1_230.0;
const OVER_SCROLLING: f32 = 1.5;
/// For each pixel by which a picture is taller than wide.
const UPRIGHT: f32 = 0.25;
/// For a box that is first reached from above, from below, or from the right.
const DOWNWARD: f32 = 46.0;
const UPWARD: f32 = 70.0;
const LEFTWARD: f32 = 300.0;
/// For a box that shares the first column with the start, or an edge that passes left of it.
const CROWDING: f32 = 70.0;
/// For a box that stands over an earlier one, and for a column whose last box is earlier than its first.
const DISORDER: f32 = 18.0;

pub fn of_far_edges(count: usize) -> f32 {
    if count == 0 { 0.0 } else { ANY_FAR_EDGE + FAR_EDGE * count as f32 }
}

/// The area that a graph is held to: well under that of a plain drawing, with a column for each depth.
pub fn fair_area(graph: &BoxGraph, measures: &Measures, plain: &Plan) -> f32 {
    const PLAIN_CHANNEL: f32 = 58.0;

    const SHARE: f32 = 0.7;
    let widest = |column: &Vec<usize>| {
        column
            .iter()
            .filter_map(|&slot| measures.contents.get(slot))
            .map(|contents| contents.size.x)
            .fold(0.0, f32::max)
    };
    let width =
        plain.columns.iter().map(|column| widest(column) + PLAIN_CHANNEL).sum::<f32>() - PLAIN_CHANNEL;
    // Each edge beyond those of a tree needs room of its own.
    let density = graph.edges.len() as f32 / (graph.nodes.len() as f32 - 1.0).max(1.0);
    SHARE * width * plain.height().max(THIN) * density.max(1.0)
}

pub fn of_size(size: Point, fair_area: f32) -> f32 {
    let side = |height: f32| (size.x * height).sqrt();
    SIDE * side(size.y.max(THIN))
        + OVER_FAIR * (side(size.y) - fair_area.sqrt()).max(0.0)
        + OVER_PAGE * (size.x - PAGE_WIDTH).max(0.0)
        + OVER_SCROLLING * (size.x - SCROLLING_WIDTH).max(0.0)
        + UPRIGHT * (size.y - size.x).max(0.0)
}

/// How far the boxes are from being read left to right and top to bottom.
pub fn of_order(graph: &BoxGraph, firsts: &[Option<usize>], plan: &Plan) -> f32 {
    let mut cost = 0.0;
    for &edge in firsts.iter().flatten() {
        let (from, to) = (&plan.slots[graph.edges[edge].from], &plan.slots[graph.edges[edge].to]);
        if to.column == 0 {
            cost += CROWDING;
        }
        if to.column < from.column {
            cost += LEFTWARD;
        } else if to.column == from.column {
            cost += if to.key > from.key { DOWNWARD } else { UPWARD };
        }
    }
    cost += CROWDING * plan.channels[0].len() as f32;
    for column in &plan.columns {
        cost += DISORDER * column.windows(2).filter(|pair| pair[1] < pair[0]).count() as f32;
        cost += if column.last() < column.first() { DISORDER } else { 0.0 };
    }
    cost
}
