//! Plans for the wires that bow along a row, which must be chosen together to nest well.
//!
//! Of two such wires on one side, the longer is the steeper at a shared node and the higher.

use rustc_hash::FxHashMap;

use super::router::Router;
use super::task::{Hint, Task, WireKind};
use crate::diagram::curves::Course;
use crate::diagram::geometry::Outline;

/// From a lane to whatever is under it.
const LANE_GAP: f32 = 15.0;
/// From the rim of a node to the far side of its loop.
const LOOP_HEIGHT: f32 = 27.0;
/// Two wires that overlap by no more than this may share a lane.
const BRIEF: f32 = 150.0;
/// In degrees: the slope of the lowest wire of a fan, and how much steeper the highest is.
const FIRST_PORT: f32 = 40.0;
const SWEEP: f32 = 70.0;
const SWEEP_BESIDE_LOOP: f32 = 56.0;
const SWEEP_FACING_FAN: f32 = 42.0;
const MAX_SWEEP: f32 = 105.0;
/// In pixels of rim, between the wires of a fan.
const MIN_PORT_GAP: f32 = 7.5;
const MAX_PORT_GAP: f32 = 8.8;
const DEGREES_PER_RADIAN: f32 = 57.3;
/// A fan gets steeper by so many degrees for each pixel that its first lane is over this height.
const LOW_LANE: f32 = 45.0;
const LIFT_BY_HEIGHT: f32 = 0.4;
/// The slope at which a wire looks upright.
const UPRIGHT: f32 = 78.0;
/// The length that the shoulder of a lane aims at.
const SHOULDER: f32 = 110.0;
/// More than this, one inside another, would stand too high.
const MAX_DOMES: usize = 3;

/// A node, and whether the wires run to the right from it.
type Fan = (usize, bool);

/// A wire along the row, by the x of its ends.
#[derive(Clone, Copy)]
struct Span {
    task: usize,
    left: f32,
    right: f32,
}

impl Span {
    fn overlap(self, other: Self) -> f32 {
        self.right.min(other.right) - self.left.max(other.left)
    }

    fn holds(self, other: Self) -> bool {
        self.left <= other.left
            && other.right <= self.right
            && self.left < other.right
            && other.left < self.right
    }

    fn crosses(self, other: Self) -> bool {
        self.overlap(other) > 0.0 && (self.left - other.left) * (self.right - other.right) > 0.0
    }
}

impl Router<'_> {
    /// Fans out the wires that bow from one node along its row: the longer, the steeper.
    pub(super) fn assign_ports(&mut self) {
        let mut ends = Vec::new();
        for (index, task) in self.tasks.iter().enumerate() {
            let chord = self.chord(task);
            if task.kind == WireKind::Edge
                && task.hint.side != 0.0
                && task.hint.course.is_none()
                && chord.y == 0.0
            {
                let (above, span) = (task.hint.side * chord.x > 0.0, chord.x.abs() as u32);
                ends.push(((task.from, above, chord.x > 0.0), span, index));
                ends.push(((task.to, above, chord.x < 0.0), span, index));
            }
        }
        ends.sort_unstable();
        for fan in ends.chunk_by(|a, b| a.0 == b.0) {
            let (node, above, rightward) = fan[0].0;
            let opposed = ends.iter().any(|end| end.0 == (node, above, !rightward));
            let looped = self.tasks.iter().any(|task| task.kind == WireKind::Loop && task.from == node);
            let sweep: f32 = if opposed {
                SWEEP_FACING_FAN
            } else if looped && above {
                SWEEP_BESIDE_LOOP
            } else {
                SWEEP
            };
            // An angle of one pixel on the rim.
            let (pixel, gaps) =
                (DEGREES_PER_RADIAN / self.nodes[node].radius, (fan.len() as f32 - 1.0).max(1.0));
            // A fan that would be too tight leans back over its node instead.
            let widest = if opposed { sweep } else { sweep.max(MIN_PORT_GAP * pixel * gaps).min(MAX_SWEEP) };
            let step = (widest / gaps).min(MAX_PORT_GAP * pixel);
            for (rank, &(_, _, index)) in fan.iter().enumerate() {
                let task = &mut self.tasks[index];
                let ports = task.ports.get_or_insert((0.0, 0.0));
                *if task.from == node { &mut ports.0 } else { &mut ports.1 } =
                    FIRST_PORT + step * rank as f32;
            }
        }
    }

    /// Gives level lanes to the wires on an open side of a row, where they are many or must cross.
    /// Domes would cross at a glancing angle, whereas a lane meets only the steep ends of others.
    pub(super) fn assign_lanes(&mut self) {
        for down in [-1.0, 1.0] {
            let spans = self.spans(down);
            let is_deep = |a: Span| spans.iter().filter(|&&b| a.holds(b)).count() > MAX_DOMES;
            if !spans.iter().any(|&a| is_deep(a) || spans.iter().any(|&b| a.crosses(b))) {
                continue;
            }
            let Some(level) = self.open_level(&spans, down) else { continue };
            let mut taken = self.row_heights(level, down);
            let mut headroom = self.headroom(&spans);
            for span in spans {
                // Where two overlap only briefly, their ends cross and their lanes never meet.
                let under =
                    taken.iter().filter(|&&(other, _)| span.holds(other) || span.overlap(other) > BRIEF);
                let height = under.map(|&(_, height)| height).fold(0.0, f32::max) + LANE_GAP;
                // A fan whose first lane is high stands steeper as a whole, to keep its shoulders short.
                let [leave, arrive] = self.ports(span).map(|(fan, angle)| {
                    let lift = headroom.entry(fan).or_default();
                    *lift = lift.min((height - LOW_LANE) * LIFT_BY_HEIGHT).max(0.0);
                    angle + *lift
                });
                let course = Course::Arch {
                    lane: level + down * height,
                    leave,
                    arrive,
                    ease: (SHOULDER / height).clamp(0.7, 1.3),
                };
                let task = &mut self.tasks[span.task];
                (task.hint, task.twin) = (Hint { course: Some(course), firm: true, ..task.hint }, None);
                taken.push((span, height + task.label.y));
            }
        }
    }

    /// The y of the row that all the spans run along, if no node stands on that side of them.
    fn open_level(&self, spans: &[Span], down: f32) -> Option<f32> {
        let level_of = |span: &Span| self.nodes[self.tasks[span.task].from].centre.y;
        let level = level_of(spans.first()?);
        let is_open = |span: &Span| {
            let is_in_way = |node: &Outline| {
                (node.centre.y - level) * down > 0.0
                    && span.left < node.centre.x
                    && node.centre.x < span.right
            };
            level_of(span) == level && !self.nodes.iter().any(is_in_way)
        };
        spans.iter().all(is_open).then_some(level)
    }

    /// The fan and the angle at each end of a span.
    fn ports(&self, span: Span) -> [(Fan, f32); 2] {
        let task = &self.tasks[span.task];
        let (rightward, (leave, arrive)) = (self.chord(task).x > 0.0, task.ports.unwrap_or_default());
        [((task.from, rightward), leave), ((task.to, !rightward), arrive)]
    }

    /// How many degrees each fan could rise before it stood upright.
    fn headroom(&self, spans: &[Span]) -> FxHashMap<Fan, f32> {
        // The last of a fan is its steepest.
        spans.iter().flat_map(|&span| self.ports(span)).map(|(fan, angle)| (fan, UPRIGHT - angle)).collect()
    }

    fn bows_towards(&self, task: &Task, down: f32) -> bool {
        task.ports.is_some() && task.hint.side * self.chord(task).x * down < 0.0
    }

    fn span(&self, index: usize) -> Span {
        let (a, b) = (self.nodes[self.tasks[index].from].centre.x, self.nodes[self.tasks[index].to].centre.x);
        Span { task: index, left: a.min(b), right: a.max(b) }
    }

    /// Those above the row (`down` is -1) or below it, shortest first.
    fn spans(&self, down: f32) -> Vec<Span> {
        let bowed = (0..self.tasks.len()).filter(|&index| self.bows_towards(&self.tasks[index], down));
        let mut spans: Vec<Span> = bowed.map(|index| self.span(index)).collect();
        spans.sort_by(|a, b| (a.right - a.left).total_cmp(&(b.right - b.left)));
        spans
    }

    /// How far the nodes, the loops and the wires between neighbours stand out on one side.
    fn row_heights(&self, level: f32, down: f32) -> Vec<(Span, f32)> {
        let body = self.nodes.iter().map(|node| node.half.y).fold(0.0, f32::max) + 4.0;
        let has_fan = |node: usize, down: f32| {
            self.tasks
                .iter()
                .any(|task| (task.from == node || task.to == node) && self.bows_towards(task, down))
        };
        let loop_side = |node: usize| if has_fan(node, -1.0) && !has_fan(node, 1.0) { 1.0 } else { -1.0 };
        let height = |task: &Task| match task.kind {
            WireKind::Loop if loop_side(task.from) == down => body + LOOP_HEIGHT + task.label.y - 4.0,
            WireKind::Note => body + task.label.y,
            WireKind::Edge if task.ports.is_none() && task.twin.is_some() => body.max(14.0 + task.label.y),
            WireKind::Edge if task.ports.is_none() && down < 0.0 => body.max(7.0 + task.label.y),
            _ => body,
        };
        let in_row =
            self.tasks.iter().enumerate().filter(|(_, task)| self.nodes[task.from].centre.y == level);
        in_row.map(|(index, task)| (self.span(index), height(task))).collect()
    }
}
