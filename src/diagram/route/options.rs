//! The courses worth trying for a wire, each with what it costs in itself.
//!
//! A straight line costs nothing, and a curve the more the further it strays.

use std::f32::consts::FRAC_1_SQRT_2 as DIAGONAL;

use super::{Kind, Router, Task};
use crate::diagram::curves::Course;
use crate::diagram::geometry::{Point, point};

pub type Priced = (f32, Course);

const LEFT: Point = point(-1.0, 0.0);
const ENTRY_SIDES: [(f32, Point); 8] = [
    (0.0, LEFT),
    (2.5, point(-DIAGONAL, -DIAGONAL)),
    (2.7, point(-DIAGONAL, DIAGONAL)),
    (3.0, point(0.0, -1.0)),
    (3.5, point(0.0, 1.0)),
    (6.0, point(DIAGONAL, -DIAGONAL)),
    (6.0, point(DIAGONAL, DIAGONAL)),
    (7.0, point(1.0, 0.0)),
];
const LOOP_SIDES: [(f32, Point); 8] = [
    (0.0, point(0.0, -1.0)),
    (0.15, point(0.0, 1.0)),
    (0.5, point(1.0, 0.0)),
    (0.6, LEFT),
    (1.0, point(DIAGONAL, -DIAGONAL)),
    (1.0, point(-DIAGONAL, -DIAGONAL)),
    (1.1, point(DIAGONAL, DIAGONAL)),
    (1.1, point(-DIAGONAL, DIAGONAL)),
];
const EVEN_ARCS: [f32; 8] = [12.0, 21.0, 30.0, 39.0, 49.0, 60.0, 73.0, 88.0];
const UNEVEN_ARCS: [(f32, f32); 4] = [(16.0, 36.0), (32.0, 60.0), (48.0, 85.0), (70.0, 112.0)];
/// For leaving a placement's advice.
const DISSENT: f32 = 1.2;
/// For a two-way pair that does not bow alike.
pub const LOPSIDED: f32 = 1.5;

impl Router<'_> {
    /// The course that is taken without further search if nothing is in its way.
    pub(super) fn obvious_course(&self, task: &Task) -> Option<Priced> {
        match task.kind {
            Kind::Entry => Some((0.0, Course::Entry(LEFT))),
            Kind::Loop => None,
            Kind::Edge if task.hint.course.is_some() => task.hint.course.map(|course| (0.0, course)),
            Kind::Edge if task.hint.side != 0.0 => None,
            Kind::Edge if task.twin.is_some() => Some((0.0, self.pair_bow(task))),
            Kind::Edge => Some((0.0, Course::Straight)),
        }
    }

    /// Replaces `options` with the rest, cheapest first.
    pub(super) fn other_courses(&self, task: &Task, options: &mut Vec<Priced>) {
        options.clear();
        match task.kind {
            Kind::Entry => {
                options.extend(ENTRY_SIDES[1..].iter().map(|&(cost, side)| (cost, Course::Entry(side))))
            }
            Kind::Loop => self.loops(task, options),
            Kind::Edge => {
                options.push((if task.twin.is_some() { 0.8 } else { 0.0 }, Course::Straight));
                self.arcs(task, options);
                self.arches(task, options);
                if task.hint.course.is_some() {
                    options.iter_mut().for_each(|(cost, _)| *cost += 0.5);
                }
            }
        }
        options.sort_by(|a, b| a.0.total_cmp(&b.0));
    }

    /// Enough to part the two arrows at the rims, and less for a long pair.
    fn pair_bow(&self, task: &Task) -> Course {
        let angle = (10.0 + 800.0 / self.chord(task).length()).clamp(15.5, 20.0);
        Course::Arc { leave: angle, arrive: angle }
    }

    fn loops(&self, task: &Task, options: &mut Vec<Priced>) {
        let centre = self.nodes[task.from].centre;
        let outward = centre - self.middle;
        options.extend(LOOP_SIDES.map(|(cost, side)| {
            (cost + if side.dot(outward) < -8.0 { 0.4 } else { 0.0 }, Course::Loop(side))
        }));
        for (other, wire) in self.tasks.iter().zip(&self.wires).filter(|(_, wire)| !wire.points.is_empty()) {
            let port = match task.from {
                node if node == other.to => wire.tip(),
                node if node == other.from => wire.tail(),
                _ => continue,
            };
            let taken = (port - centre).unit();
            for ((cost, _), (_, side)) in options.iter_mut().zip(LOOP_SIDES) {
                *cost += 2.0 * (side.dot(taken) - 0.4).max(0.0);
            }
        }
    }

    fn arcs(&self, task: &Task, options: &mut Vec<Priced>) {
        let length = self.chord(task).length();
        let uneven = UNEVEN_ARCS.into_iter().flat_map(|(low, high)| [(low, high), (high, low)]);
        let angles = EVEN_ARCS.into_iter().map(|angle| (angle, angle)).chain(uneven).chain(task.ports);
        for (leave, arrive) in angles {
            let mean = (leave + arrive) / 2.0;
            let height = length * mean / 220.0;
            let cost = 0.8 + mean / 90.0 + height / 45.0 + (leave - arrive).abs() / 40.0;
            for side in [1.0, -1.0] {
                let course = Course::Arc { leave: leave * side, arrive: arrive * side };
                options.push((cost + task.cost_of_side(side), course));
            }
        }
    }

    fn arches(&self, task: &Task, options: &mut Vec<Priced>) {
        let (from, to) = (&self.nodes[task.from], &self.nodes[task.to]);
        let chord = self.chord(task);
        if chord.x.abs() < 110.0 || chord.x.abs() < chord.y.abs() {
            return;
        }
        for down in [-1.0, 1.0] {
            let side_cost = task.cost_of_side(-down * chord.x.signum());
            let outer = if chord.y * down > 0.0 { to } else { from };
            let mut offer = |lane: f32, (leave, arrive): (f32, f32), ease: f32| {
                let height = (lane - outer.centre.y).abs() + chord.y.abs() / 2.0;
                let cost = 1.7 + (leave + arrive) / 180.0 + height / 45.0 + (leave - arrive).abs() / 80.0;
                options.push((cost + side_cost, Course::Arch { lane, leave, arrive, ease }));
            };
            if chord.y.abs() > 1.0 {
                offer(outer.centre.y, (40.0, 40.0), 1.2);
                offer(outer.centre.y, (68.0, 68.0), 1.2);
            }
            let nearest = outer.centre.y + down * (outer.half.y + 18.0);
            let clear = down * (self.skyline(task, down) + 13.0).max(nearest * down);
            offer(nearest, (42.0, 42.0), 2.0);
            for lane in [clear, clear + down * 14.0] {
                offer(lane, task.ports.unwrap_or((50.0, 50.0)), 2.0);
                offer(lane, (72.0, 72.0), 1.5);
                offer(lane, (95.0, 95.0), 1.1);
            }
        }
    }

    /// How far up (`down` is -1) or down things reach between a wire's ends, times `down`.
    fn skyline(&self, task: &Task, down: f32) -> f32 {
        let (a, b) = (self.nodes[task.from].centre.x, self.nodes[task.to].centre.x);
        let between = |node: usize| (a.min(b) - 1.0..a.max(b) + 1.0).contains(&self.nodes[node].centre.x);
        let nodes = (0..self.nodes.len()).filter(|&node| between(node)).map(|node| self.nodes[node].bounds());
        let is_end = |node: usize| node == task.from || node == task.to;
        let wires = self.tasks.iter().zip(&self.wires).filter(|(other, _)| {
            between(other.from) && between(other.to) && !(other.from == other.to && is_end(other.from))
        });
        let boxes = nodes.chain(wires.map(|(_, wire)| wire.bounds.union(wire.label)));
        boxes.map(|bounds| if down > 0.0 { bounds.max.y } else { -bounds.min.y }).fold(f32::MIN, f32::max)
    }

    pub(super) fn chord(&self, task: &Task) -> Point {
        self.nodes[task.to].centre - self.nodes[task.from].centre
    }

    /// Fans out the wires that bow from one node along its row: the longer, the steeper.
    pub(super) fn assign_ports(&mut self) {
        let mut ends = Vec::new();
        for (index, task) in self.tasks.iter().enumerate() {
            let chord = self.chord(task);
            if task.kind == Kind::Edge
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
            let sweep: f32 = if opposed { 42.0 } else { 95.0 };
            let step = (sweep / (fan.len() as f32 - 1.0).max(1.0)).min(28.0);
            for (rank, &(_, _, index)) in fan.iter().enumerate() {
                let task = &mut self.tasks[index];
                let ports = task.ports.get_or_insert((0.0, 0.0));
                *if task.from == node { &mut ports.0 } else { &mut ports.1 } = 38.0 + step * rank as f32;
            }
        }
    }
}

impl Task {
    fn cost_of_side(&self, side: f32) -> f32 {
        match self.hint.side * side {
            ..0.0 => DISSENT,
            0.0 if self.twin.is_some() && side < 0.0 => 0.3,
            _ => 0.0,
        }
    }
}

/// Whether two wires that run opposite ways mirror each other.
pub fn mirrored(a: Course, b: Course) -> bool {
    match (a, b) {
        (Course::Arc { leave, arrive }, Course::Arc { leave: back, arrive: home }) => {
            leave == home && arrive == back
        }
        (Course::Arch { .. }, Course::Arch { .. }) => true,
        _ => false,
    }
}
