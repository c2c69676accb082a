//! Folds the spine of a nest that is too wide for the page.
//!
//! A *joint* is a node of the spine that no edge passes: one part of a concatenation ends there and the
//! next begins. The spine turns at joints, and its rows run rightward and leftward in turn, as a plough
//! does. So a joint is drawn once, and no long edge has to return across the page.
//!
//! A joint belongs to the row that ends at it. Only the edges that leave it change their shape.

use crate::diagram::curves::Course;
use crate::diagram::geometry::{Point, point};
use crate::diagram::graph::Graph;
use crate::diagram::route::{Hint, Routing};

/// Between the outermost centres.  Anything wider would scroll, even when it is shrunk.
const MAX_UNFOLDED_WIDTH: f32 = 1150.0;
const MAX_ROW_WIDTH: f32 = 1000.0;
/// A folded spine is shown at nearly its full size up to this width.
const FOLDED_WIDTH: f32 = 790.0;
/// Rows of this many widths are tried, each narrower by a step.
const WIDTHS_TRIED: u32 = 20;
const WIDTH_STEP: f32 = 22.0;
/// In pixels of width, what it costs to have another row, and to turn where several edges leave.
const ROW_COST: f32 = 70.0;
const FORKED_TURN_COST: f32 = 60.0;
/// A row ends this much sooner if it can then turn on a single edge.
const MAX_EARLY_TURN: f32 = 140.0;
/// What a pixel of width costs below `FOLDED_WIDTH`, so that rows come out equally long.
const SPARE_WIDTH_COST: f32 = 0.05;
const ROW_GAP: f32 = 26.0;
/// From the centre of a joint to the spine of the next row.
const MIN_DROP: f32 = 76.0;
/// Across, for each pixel of that drop, to leave room for the bends of several edges.
const ROOM_BY_DROP: f32 = 0.25;
/// In degrees: the slope at which the innermost edge leaves a joint, and the most between two.
const FIRST_SLOPE: f32 = 90.0;
const SLOPE_STEP: f32 = 30.0;
const MAX_SLOPE_SWEEP: f32 = 70.0;
const ELBOW_EASE: f32 = 0.8;

#[derive(Clone, Copy)]
struct Joint {
    node: usize,
    x: f32,
    /// The x of the node that it leads to, if it has one edge and that stays on the spine.
    only_next: Option<f32>,
}

impl Joint {
    /// The x that comes to lie under the joint when the spine turns here.
    fn pivot(self) -> f32 {
        self.only_next.unwrap_or(self.x)
    }
}

/// New centres and hints for a straight routing, unless it fits or cannot turn anywhere.
pub fn fold(graph: &Graph, straight: &Routing, hints: &[Hint]) -> Option<(Vec<Point>, Vec<Hint>)> {
    let flat: Vec<Point> = straight.nodes.iter().map(|node| node.centre).collect();
    let length = flat.iter().map(|at| at.x).fold(0.0, f32::max);
    if length <= MAX_UNFOLDED_WIDTH {
        return None;
    }
    let joints = joints(graph, &flat, length);
    let plans = (0..WIDTHS_TRIED).map(|step| plan(&joints, length, MAX_ROW_WIDTH - WIDTH_STEP * step as f32));
    let (turns, _) = plans.min_by(|a, b| a.1.total_cmp(&b.1)).filter(|(turns, _)| !turns.is_empty())?;
    let row_of = |node: usize| turns.partition_point(|turn| turn.x < flat[node].x);

    // How far each row reaches above and below its spine.
    let mut reaches = vec![(0.0_f32, 0.0_f32); turns.len() + 1];
    let of_nodes = straight.nodes.iter().enumerate().map(|(node, outline)| (node, outline.bounds()));
    let of_wires =
        graph.edges.iter().zip(&straight.wires).map(|(edge, wire)| (edge.to, wire.bounds.union(wire.label)));
    for (node, bounds) in of_nodes.chain(of_wires) {
        let (above, below) = &mut reaches[row_of(node)];
        (*above, *below) = (above.max(-bounds.min.y), below.max(bounds.max.y));
    }

    // Each row is the straight one, mirrored if it is odd, and then moved.
    let mut offsets = vec![Point::default()];
    for (row, turn) in turns.iter().enumerate() {
        let drop = (reaches[row].1 + ROW_GAP + reaches[row + 1].0).max(MIN_DROP).round();
        let room = if turn.only_next.is_some() { 0.0 } else { (ROOM_BY_DROP * drop).round() };
        offsets.push(offsets[row] + point(heading(row) * (turn.x + turn.pivot() - room), drop));
    }
    let place =
        |node: usize| point(heading(row_of(node)) * flat[node].x, flat[node].y) + offsets[row_of(node)];
    let centres: Vec<Point> = (0..flat.len()).map(place).collect();
    let moved = graph.edges.iter().zip(hints).map(|(edge, &hint)| {
        let row = row_of(edge.to);
        let course = hint.course.map(|course| match course {
            Course::Arc { leave, arrive } => {
                Course::Arc { leave: leave * heading(row), arrive: arrive * heading(row) }
            }
            other => other.with_lane(|lane| lane + offsets[row].y),
        });
        Hint { course, side: hint.side * heading(row), ..hint }
    });
    let mut hints: Vec<Hint> = moved.collect();
    for turn in turns.iter().filter(|turn| turn.only_next.is_none()) {
        bend_down(graph, turn.node, &centres, &mut hints);
    }
    Some((centres, hints))
}

/// 1 for a row that runs to the right, else -1.
fn heading(row: usize) -> f32 {
    if row.is_multiple_of(2) { 1.0 } else { -1.0 }
}

/// From left to right, without the two ends of the spine.
fn joints(graph: &Graph, centres: &[Point], length: f32) -> Vec<Joint> {
    let joint = |node: usize| {
        let Point { x, y } = centres[node];
        let passes = |from: usize, to: usize| {
            let (tail, head) = (centres[from].x - x, centres[to].x - x);
            // An edge back to the node would have to climb to the row above.
            (tail > 0.0 && head <= 0.0) || (head > 0.0 && tail <= 0.0 && from != node)
        };
        if y != 0.0 || x <= 0.0 || x >= length || graph.edges.iter().any(|edge| passes(edge.from, edge.to)) {
            return None;
        }
        let onward = graph.edges.iter().filter(|edge| edge.from == node).map(|edge| centres[edge.to]);
        let onward: Vec<Point> = onward.filter(|at| at.x > x).collect();
        let only_next = if let [next] = onward[..] { Some(next.x).filter(|_| next.y == 0.0) } else { None };
        Some(Joint { node, x, only_next })
    };
    let mut joints: Vec<Joint> = (0..centres.len()).filter_map(joint).collect();
    joints.sort_by(|a, b| a.x.total_cmp(&b.x));
    joints
}

/// Turns as late as keeps each row between 0 and `width`, and says what the result costs.
fn plan(joints: &[Joint], length: f32, width: f32) -> (Vec<Joint>, f32) {
    let mut turns: Vec<Joint> = Vec::new();
    // Where the row begins, along the spine and on the page.
    let (mut begun, mut at) = (0.0, 0.0_f32);
    let (mut left, mut right) = (0.0_f32, 0.0_f32);
    loop {
        let room = if heading(turns.len()) > 0.0 { width - at } else { at };
        let ahead = &joints[joints.partition_point(|joint| joint.x <= begun)..];
        let within = &ahead[..ahead.partition_point(|joint| joint.x - begun <= room)];
        let simple = within
            .iter()
            .rfind(|joint| joint.only_next.is_some() && joint.x - begun + MAX_EARLY_TURN >= room);
        let turn = simple.or(within.last()).or(ahead.first()).filter(|_| length - begun > room);
        at += heading(turns.len()) * (turn.map_or(length, |turn| turn.x) - begun);
        (left, right) = (left.min(at), right.max(at));
        let Some(&turn) = turn else { break };
        begun = turn.pivot();
        turns.push(turn);
    }
    let forked = turns.iter().filter(|turn| turn.only_next.is_none()).count();
    let of_width = (right - left).max(FOLDED_WIDTH) + SPARE_WIDTH_COST * (right - left);
    let cost = of_width + ROW_COST * turns.len() as f32 + FORKED_TURN_COST * forked as f32;
    (turns, cost)
}

/// Leads each edge from a joint down to its lane in the next row. The deepest goes round the outside.
fn bend_down(graph: &Graph, joint: usize, centres: &[Point], hints: &mut [Hint]) {
    let mut onward = Vec::new();
    for (index, edge) in graph.edges.iter().enumerate().filter(|(_, edge)| edge.from == joint) {
        match hints[index].course {
            _ if centres[edge.to].y <= centres[joint].y => {}
            Some(Course::Arch { lane, arrive, .. }) => onward.push((index, lane, arrive)),
            _ => onward.push((index, centres[edge.to].y, 0.0)),
        }
    }
    onward.sort_by(|a, b| a.1.total_cmp(&b.1));
    let step = SLOPE_STEP.min(MAX_SLOPE_SWEEP / (onward.len() as f32 - 1.0).max(1.0));
    for (rank, &(index, lane, arrive)) in onward.iter().enumerate() {
        let course = Course::Arch { lane, leave: FIRST_SLOPE + step * rank as f32, arrive, ease: ELBOW_EASE };
        hints[index] = Hint { course: Some(course), side: 0.0, firm: true };
    }
}
