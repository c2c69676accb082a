//! From spots on the lattice to coordinates.
//!
//! Nodes that share a row or a column on the lattice share it in the picture, and no two overlap. Gaps
//! widen where names or labels need it, and are all made equal when that costs little.

use super::lattice::Spot;
use crate::diagram::geometry::{Point, point};
use crate::diagram::sizes::MeasuredGraph;

/// Between the rims of neighbours.
const ACROSS: f32 = 54.0;
const DOWN: f32 = 46.0;
/// Around a label on a level edge, arrowhead included.
pub const LABEL_ROOM: f32 = 26.0;

/// A taller label has more than one line.
const ONE_LINE: f32 = 24.0;
/// Between the labels of two loops in a row.
const LOOP_LABEL_GAP: f32 = 14.0;
/// Across, for each row that an edge to the next column climbs, up to a number of rows.
const ROOM_BY_CLIMB: f32 = 26.0;
const MAX_CLIMB: u32 = 8;
/// Gaps are made equal if that lengthens the picture by no more than this factor.
const MAX_EVENING: f32 = 1.2;

/// Two lines of the lattice and the least distance between them.
type Need = (i32, i32, f32);

/// `scale` multiplies the usual gaps, and `roominess` all the gaps along each axis.
pub fn centres(measured: &MeasuredGraph, spots: &[Spot], scale: Point, roominess: Point) -> Vec<Point> {
    let half = |node: usize| measured.outlines[node].half;
    let diameter = 2.0 * measured.radius;
    let (mut across, mut down): (Vec<Need>, Vec<Need>) = Default::default();
    let edges = measured.graph.edges.iter().zip(&measured.labels);
    let mut loop_widths = vec![0.0; spots.len()];
    for (edge, text) in edges.clone().filter(|(edge, _)| edge.from == edge.to) {
        loop_widths[edge.from] = text.size.x;
    }
    for (edge, text) in edges {
        let (from, to) = (spots[edge.from], spots[edge.to]);
        let bodies = half(edge.from) + half(edge.to);
        if from.y == to.y {
            // A tall label rises between the labels of the loops.
            let (near, far): (f32, f32) = (loop_widths[edge.from], loop_widths[edge.to]);
            let loops = match text.size.y > ONE_LINE {
                true if edge.stacked => near.max(far) + LOOP_LABEL_GAP,
                true => (near + far) / 2.0,
                false => 0.0,
            };
            across.push((from.x, to.x, bodies.x.max(loops) + text.size.x + LABEL_ROOM));
        } else {
            if from.x.abs_diff(to.x) == 2 {
                // A steep edge to the next column would graze the nodes there.
                across.push((
                    from.x,
                    to.x,
                    diameter + ROOM_BY_CLIMB * from.y.abs_diff(to.y).min(MAX_CLIMB) as f32,
                ));
            }
            down.push((from.y, to.y, bodies.y + text.size.y + LABEL_ROOM - 4.0));
            across.push((
                from.x,
                to.x,
                (text.size.x + diameter) * if from.x.abs_diff(to.x) == 1 { 0.5 } else { 0.9 },
            ));
        }
    }
    let mut reading_order: Vec<usize> = (0..spots.len()).collect();
    reading_order.sort_unstable_by_key(|&node| (spots[node].y, spots[node].x));
    let rows = reading_order.chunk_by(|&a, &b| spots[a].y == spots[b].y);
    for pair in rows.clone().flat_map(|row| row.windows(2)) {
        let (a, b) = (pair[0], pair[1]);
        let least = (half(a).x + half(b).x + ACROSS - 6.0)
            .max((loop_widths[a] + loop_widths[b]) / 2.0 + LOOP_LABEL_GAP);
        across.push((spots[a].x, spots[b].x, least));
    }
    let tallest = |row: &[usize]| row.iter().map(|&node| half(node).y).fold(0.0, f32::max);
    for (upper, lower) in rows.clone().zip(rows.skip(1)) {
        down.push((spots[upper[0]].y, spots[lower[0]].y, tallest(upper) + tallest(lower) + DOWN));
    }
    let xs =
        positions(spots.iter().map(|spot| spot.x), (diameter + ACROSS) * scale.x / 2.0, across, roominess.x);
    let ys = positions(spots.iter().map(|spot| spot.y), (diameter + DOWN) * scale.y, down, roominess.y);
    xs.zip(ys).map(|(x, y)| point(x, y)).collect()
}

/// The coordinate of each of `lines`, along one axis.
fn positions(
    lines: impl Iterator<Item = i32> + Clone,
    usual: f32,
    mut needs: Vec<Need>,
    roominess: f32,
) -> impl Iterator<Item = f32> {
    let first = lines.clone().min().unwrap_or(0);
    let mut gaps = vec![usual; (lines.clone().max().unwrap_or(0) - first) as usize];
    needs.retain(|&(a, b, least)| a != b && least > usual * a.abs_diff(b) as f32);
    needs.sort_by(|a, b| a.0.abs_diff(a.1).cmp(&b.0.abs_diff(b.1)).then(b.2.total_cmp(&a.2)));
    for (a, b, least) in needs {
        let between = &mut gaps[(a.min(b) - first) as usize..(a.max(b) - first) as usize];
        let more = (least - between.iter().sum::<f32>()).max(0.0) / between.len() as f32;
        for gap in between {
            *gap += more;
        }
    }
    let widest = gaps.iter().copied().fold(0.0, f32::max);
    if widest * gaps.len() as f32 <= MAX_EVENING * gaps.iter().sum::<f32>() {
        gaps.fill(widest);
    }
    let mut offsets = vec![0.0];
    for (index, gap) in gaps.into_iter().enumerate() {
        offsets.push(offsets[index] + (gap * roominess).round());
    }
    lines.map(move |line| offsets[(line - first) as usize])
}
