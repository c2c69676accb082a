//! Places nodes that are nested in series, in parallel and in loops, as textbooks do.
//!
//! Each nest becomes a block with its first node at the origin and a level spine. A block keeps room
//! for the edges among its own nodes, so blocks that are stacked or chained never clash.

use super::spacing::LABEL_ROOM;
use crate::diagram::curves::Course;
use crate::diagram::geometry::{Point, point};
use crate::diagram::graph::Nest;
use crate::diagram::route::Hint;
use crate::diagram::sizes::MeasuredGraph;

/// Between the rims of neighbours on a spine.
const STEP: f32 = 33.0;
const BRANCH_GAP: f32 = 22.0;
/// From a block to an edge that passes it.
const LANE_GAP: f32 = 14.0;
/// A lane stands further off by this share of its length, so that a long arch does not look pressed flat.
const LIFT_ABOVE: f32 = 0.045;
const LIFT_BELOW: f32 = 0.025;
const MAX_LIFT: f32 = 12.0;
/// From the rim of a node to the label of its loop.
const LOOP_ROOM: f32 = 32.0;
/// Across, for each pixel that an edge to a branch climbs.
const ROOM_BY_RISE: f32 = 0.45;
/// In a larger fan the outermost edges bow, by this many degrees.
const MAX_STRAIGHT_SPOKES: usize = 4;
const SPOKE_BOW: f32 = 27.0;
/// In degrees, the least and the greatest slope at the end of an arch.
const MIN_SLOPE_ABOVE: f32 = 58.0;
const MIN_SLOPE_BELOW: f32 = 42.0;
const MAX_SLOPE: f32 = 88.0;
/// In degrees, how much steeper an arch arrives for each one inside it, up to a limit.
const NESTING_TURN: f32 = 24.0;
const MAX_NESTING_TURN: f32 = 45.0;
/// An arch above bare nodes is a dome up to this length.
const MAX_DOME_SPAN: f32 = 220.0;
/// The ease of an arch that should come out as a dome, and of one with a level stretch.
const ROUND: f32 = 4.0;
const FLAT: f32 = 1.6;

#[derive(Default)]
struct Block {
    /// The first is at the origin.
    nodes: Vec<usize>,
    /// Edges that follow a lane.
    arches: Vec<usize>,
    /// The x of the last centre.
    width: f32,
    /// Half the width of the widest node at that end.
    end: f32,
    above: f32,
    below: f32,
}

struct Placer<'a> {
    measured: &'a MeasuredGraph<'a>,
    roominess: Point,
    centres: Vec<Point>,
    hints: Vec<Hint>,
    /// For each node, the edges that end there.
    arriving: Vec<Vec<usize>>,
}

/// The nest must cover the graph.
pub fn place(measured: &MeasuredGraph, nest: &Nest, roominess: Point) -> (Vec<Point>, Vec<Hint>) {
    let graph = measured.graph;
    let mut arriving = vec![Vec::new(); graph.nodes.len()];
    for (index, edge) in graph.edges.iter().enumerate() {
        arriving[edge.to].push(index);
    }
    let centres = vec![Point::default(); graph.nodes.len()];
    let mut placer =
        Placer { measured, roominess, centres, hints: vec![Hint::default(); graph.edges.len()], arriving };
    placer.block(nest);
    (placer.centres, placer.hints)
}

/// An edge between a spine and a branch at `level`, in a fan that reaches `rise` to each side. In a
/// large fan the outer edges bow outward, which spreads their arrowheads round the rim.
fn spoke(level: f32, rise: f32, count: usize) -> Hint {
    let bow = if count > MAX_STRAIGHT_SPOKES && rise > 0.0 { -SPOKE_BOW * level / rise } else { 0.0 };
    let course = if bow.abs() < 3.0 { Course::Straight } else { Course::Arc { leave: bow, arrive: bow } };
    Hint { course: Some(course), side: if level > 0.0 { -1.0 } else { 1.0 }, firm: false }
}

impl Placer<'_> {
    fn block(&mut self, nest: &Nest) -> Block {
        match nest {
            Nest::Node(node) => self.single(*node),
            Nest::Series(parts) => {
                let mut row = self.block(&parts[0]);
                for part in &parts[1..] {
                    // Placing the part moves a shared node to the origin.
                    let last = row.nodes[row.nodes.len() - 1];
                    let kept = self.centres[last];
                    let next = self.block(part);
                    if next.nodes[0] == last {
                        row.nodes.pop();
                        self.absorb(&mut row, next, kept);
                    } else {
                        self.append(&mut row, next);
                    }
                }
                row
            }
            Nest::Parallel { fork, branches, join } => self.parallel(*fork, branches, *join),
            Nest::Loop { entry, body, exit } => {
                let mut body = self.block(body);
                self.send_back(&mut body);
                let mut row = self.single(*entry);
                self.append(&mut row, body);
                if let Some(exit) = exit {
                    let exit = self.single(*exit);
                    self.append(&mut row, exit);
                }
                row
            }
        }
    }

    fn single(&mut self, node: usize) -> Block {
        self.centres[node] = Point::default();
        let half = self.measured.outlines[node].half;
        // The label of the edge that arrives stands on the spine.
        let above = half.y.max(self.label_size(node).y + 3.0);
        Block { nodes: vec![node], end: half.x, above, below: half.y, ..Block::default() }
    }

    /// Of the largest label that arrives at a node.
    fn label_size(&self, node: usize) -> Point {
        let sizes = self.arriving[node].iter().map(|&edge| self.measured.labels[edge].size);
        sizes.fold(Point::default(), |largest, size| point(largest.x.max(size.x), largest.y.max(size.y)))
    }

    /// From the last centre of a block to a node that follows it and is reached from `rise` off its level.
    fn stride(&self, block: &Block, node: usize, rise: f32) -> f32 {
        let bodies = block.end + self.measured.outlines[node].half.x;
        let level = bodies + STEP.max(self.label_size(node).x + LABEL_ROOM - 4.0);
        let sloped = if rise > 0.0 { (level - 4.0).max(bodies + 14.0 + rise * ROOM_BY_RISE) } else { level };
        (sloped * self.roominess.x).round()
    }

    /// The edges from a block to a node, with where they start.
    fn edges_from(&self, block: &Block, node: usize) -> Vec<(usize, Point)> {
        let edges = self.arriving[node].iter().map(|&edge| (edge, self.measured.graph.edges[edge].from));
        let inside = edges.filter(|(_, from)| *from != node && block.nodes.contains(from));
        inside.map(|(edge, from)| (edge, self.centres[from])).collect()
    }

    /// Moves `part` by `offset` and makes it part of `whole`.
    fn absorb(&mut self, whole: &mut Block, part: Block, offset: Point) {
        for &node in &part.nodes {
            self.centres[node] = self.centres[node] + offset;
        }
        for &edge in &part.arches {
            if let Some(Course::Arch { lane, .. }) = &mut self.hints[edge].course {
                *lane += offset.y;
            }
        }
        if offset.x + part.width + part.end > whole.width + whole.end {
            (whole.width, whole.end) = (offset.x + part.width, part.end);
        }
        whole.above = whole.above.max(part.above - offset.y);
        whole.below = whole.below.max(part.below + offset.y);
        whole.nodes.extend(part.nodes);
        whole.arches.extend(part.arches);
    }

    /// Puts `next` on the spine after `row`. Edges to it that start further back pass outside the row.
    fn append(&mut self, row: &mut Block, next: Block) {
        let mut edges = self.edges_from(row, next.nodes[0]);
        let rise = edges.iter().map(|(_, from)| from.y.abs()).fold(0.0, f32::max);
        let target = point(row.width + self.stride(row, next.nodes[0], rise), 0.0);
        edges.sort_by(|a, b| b.1.x.total_cmp(&a.1.x));
        let mut passed = [0.0; 2];
        let spokes = edges.len();
        for (edge, from) in edges {
            let blocked = |&node: &usize| {
                let at = self.centres[node];
                at.x > from.x + 1.0 && (at.y - from.y).abs() < 2.5 * self.measured.outlines[node].half.y
            };
            if row.nodes.iter().any(blocked) {
                let down = from.y >= 0.0;
                self.pass(row, edge, [from, target], down, passed[usize::from(down)]);
                passed[usize::from(down)] += 1.0;
            } else if from.x < row.width - 1.0 && from.y != 0.0 {
                self.follow(
                    row,
                    edge,
                    Course::Arch { lane: from.y, leave: 0.0, arrive: 50.0, ease: 0.8 },
                    0.0,
                );
            } else {
                self.hints[edge] = spoke(from.y, rise, spokes);
            }
        }
        self.absorb(row, next, target);
    }

    /// Leads the edges that return to a block's first node round the outside of it.
    fn send_back(&mut self, body: &mut Block) {
        let first = body.nodes[0];
        if self.arriving[first].iter().any(|&edge| self.measured.graph.edges[edge].from == first) {
            body.above =
                body.above.max(self.measured.outlines[first].half.y + LOOP_ROOM + self.label_size(first).y);
        }
        let mut edges = self.edges_from(body, first);
        edges.retain(|&(edge, _)| self.hints[edge].course.is_none());
        edges.sort_by(|a, b| b.1.y.abs().total_cmp(&a.1.y.abs()).then(a.1.x.total_cmp(&b.1.x)));
        let mut passed = [0.0; 2];
        for (edge, from) in edges {
            let down = from.y > 0.0;
            self.pass(body, edge, [from, Point::default()], down, passed[usize::from(down)]);
            passed[usize::from(down)] += 1.0;
        }
    }

    /// Leads an edge above or below a block, outside `earlier` others to the same node.
    fn pass(&mut self, block: &mut Block, edge: usize, [from, to]: [Point; 2], down: bool, earlier: f32) {
        let sign = if down { 1.0 } else { -1.0 };
        let span = (to.x - from.x).abs();
        let room = self.room_between(block, from.x.min(to.x), from.x.max(to.x), sign);
        let is_bare = room < self.measured.outlines[block.nodes[0]].half.y + 3.0;
        let side = -sign * (to.x - from.x).signum();
        // Labels stand above the spine.
        let gap = LANE_GAP
            + (span * if down { LIFT_BELOW } else { LIFT_ABOVE }).min(MAX_LIFT)
            + if is_bare || down { 0.0 } else { 5.0 };
        let height = room + gap * self.roominess.y;
        let angle = |end: Point| {
            let between = block
                .nodes
                .iter()
                .filter(|&&node| (self.centres[node].x - from.x) * (self.centres[node].x - to.x) < 0.0);
            let slopes = between.map(|&node| {
                let apart = self.centres[node] - end;
                (apart.y * sign + self.measured.outlines[node].half.y + 6.0) / apart.x.abs()
            });
            // Nearly twice the angle of the line of sight over the nodes.
            let slope = slopes.fold(0.0, f32::max);
            (175.0 * slope / (1.0 + slope))
                .max(25.0 + (height - end.y * sign) * 0.55)
                .clamp(if down { MIN_SLOPE_BELOW } else { MIN_SLOPE_ABOVE }, MAX_SLOPE)
        };
        let course = Course::Arch {
            lane: sign * height,
            leave: angle(from),
            arrive: angle(to) + (NESTING_TURN * earlier).min(MAX_NESTING_TURN),
            ease: if is_bare && (down || span < MAX_DOME_SPAN) { ROUND } else { FLAT },
        };
        self.follow(block, edge, course, side);
        let reach = if down { &mut block.below } else { &mut block.above };
        *reach = reach.max(height + 3.0 + self.measured.labels[edge].size.y);
    }

    /// How far from the spine a block reaches between two values of x, upward if `sign` is -1.
    fn room_between(&self, block: &Block, left: f32, right: f32, sign: f32) -> f32 {
        let nodes =
            block.nodes.iter().filter(|&&node| (left - 1.0..right + 1.0).contains(&self.centres[node].x));
        let of_nodes = nodes.map(|&node| {
            let label = if sign < 0.0 { self.label_size(node).y + 3.0 } else { 0.0 };
            self.centres[node].y * sign + self.measured.outlines[node].half.y.max(label)
        });
        let of_arches = block.arches.iter().filter_map(|&index| {
            let edge = &self.measured.graph.edges[index];
            let (a, b) = (self.centres[edge.from].x, self.centres[edge.to].x);
            let Some(Course::Arch { lane, .. }) = self.hints[index].course else { return None };
            // An edge to a node that is not yet in the block runs to its right end.
            let b = if block.nodes.contains(&edge.to) { b } else { right };
            (a.max(b) > left + 1.0 && a.min(b) < right - 1.0)
                .then(|| lane * sign + self.measured.labels[index].size.y)
        });
        of_nodes.chain(of_arches).fold(0.0, f32::max)
    }

    fn follow(&mut self, block: &mut Block, edge: usize, course: Course, side: f32) {
        self.hints[edge] = Hint { course: Some(course), side, firm: false };
        block.arches.push(edge);
    }

    fn parallel(&mut self, fork: usize, branches: &[Nest], join: Option<usize>) -> Block {
        let branches: Vec<Block> = branches.iter().map(|branch| self.block(branch)).collect();
        let needs = branches.windows(2).map(|pair| pair[0].below + pair[1].above + BRANCH_GAP);
        let mut levels = vec![0.0];
        // The gaps mirror each other about the spine.
        for (need, mirrored) in needs.clone().zip(needs.rev()) {
            let pitch = need.max(mirrored) * self.roominess.y;
            levels.push(levels[levels.len() - 1] + (pitch / 2.0).round() * 2.0);
        }
        let rise = levels[levels.len() - 1] / 2.0;
        let spokes = branches.len();
        let mut whole = self.single(fork);
        let left =
            branches.iter().map(|branch| self.stride(&whole, branch.nodes[0], rise)).fold(0.0, f32::max);
        let widest = branches.iter().map(|branch| branch.width).fold(0.0, f32::max);
        for (mut branch, level) in branches.into_iter().zip(levels) {
            if join.is_some() && branch.width > 0.0 {
                // Equal lengths keep the fork and the join symmetric.
                for &node in &branch.nodes {
                    self.centres[node].x *= widest / branch.width;
                }
                branch.width = widest;
            }

            for (edge, _) in self.edges_from(&whole, branch.nodes[0]) {
                self.hints[edge] = spoke(level - rise, rise, spokes);
            }
            self.absorb(&mut whole, branch, point(left, level - rise));
        }
        if let Some(join) = join {
            let join = self.single(join);
            self.append(&mut whole, join);
        }
        whole
    }
}
