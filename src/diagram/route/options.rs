//! The courses worth trying for a wire, each with what it costs in itself.
//!
//! A straight line costs nothing, and a curve the more the further it strays.

use std::f32::consts::FRAC_1_SQRT_2 as DIAGONAL;

use super::clash::CROSSING;
use super::router::{Priced, Router};
use super::task::{Task, WireKind};
use crate::diagram::curves::Course;
use crate::diagram::geometry::{Point, point};

const LEFT: Point = point(-1.0, 0.0);
const START_ARROW_SIDES: [(f32, Point); 8] = [
    (0.0, LEFT),
    (5.0, point(-DIAGONAL, -DIAGONAL)),
    (5.2, point(-DIAGONAL, DIAGONAL)),
    (6.0, point(0.0, -1.0)),
    (6.5, point(0.0, 1.0)),
    (9.0, point(DIAGONAL, -DIAGONAL)),
    (9.0, point(DIAGONAL, DIAGONAL)),
    (10.0, point(1.0, 0.0)),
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
const NOTE_SIDES: [(f32, Point); 8] = [
    (0.0, point(1.0, 0.0)),
    (0.1, point(0.0, 1.0)),
    (0.2, point(0.0, -1.0)),
    (0.5, point(DIAGONAL, DIAGONAL)),
    (0.5, point(DIAGONAL, -DIAGONAL)),
    (0.7, point(-DIAGONAL, DIAGONAL)),
    (0.7, point(-DIAGONAL, -DIAGONAL)),
    (0.9, LEFT),
];
/// The angles at which an arc leaves and arrives.
const EVEN_ARCS: [f32; 8] = [12.0, 21.0, 30.0, 39.0, 49.0, 60.0, 73.0, 88.0];
const UNEVEN_ARCS: [(f32, f32); 4] = [(16.0, 36.0), (32.0, 60.0), (48.0, 85.0), (70.0, 112.0)];
const MIN_ARCH_SPAN: f32 = 125.0;
/// An ease so great that an arch is always one curve.
const DOME: f32 = 1e3;
/// For leaving a placement's advice.
const DISSENT: f32 = 1.2;
/// For a two-way pair that does not bow alike.
pub const LOPSIDED: f32 = 4.0;
/// For one of a two-way pair that runs straight, or bows to its right.
const STRAIGHT_TWIN: f32 = 1.5;
const TWIN_ON_RIGHT: f32 = 0.3;
/// For a loop that points into the picture.
const INWARD_LOOP: f32 = 0.4;
/// A wire is in a loop's way when the cosine between them is over this, and steeply more so when close.
const LOOP_COSINE: f32 = 0.4;
const LOOP_CROWDING: f32 = 8.0;
/// For any arc, for any arch, and for the level stretch of an arch.
const ARC: f32 = 1.6;
const ARCH: f32 = 1.7;
const PLATEAU: f32 = 0.7;
/// How much of each of these costs 1: degrees between the ends of an arc, degrees away from a place in
/// a fan, a dome's length over its height, and pixels of height and their square.
const SKEW_PER_COST: f32 = 40.0;
const PORT_ERROR_PER_COST: f32 = 30.0;
const FLATNESS_PER_COST: f32 = 40.0;
const HEIGHT_PER_COST: f32 = 60.0;
const SQUARE_HEIGHT_PER_COST: f32 = 9_000.0;
/// An arc is about as high as its chord times its angle, over this.
const ARC_HEIGHT_DIVISOR: f32 = 210.0;
/// From an arch to the rims of its own nodes, and to whatever it passes.
const ARCH_OVER_ENDS: f32 = 17.0;
const ARCH_OVER_SKYLINE: f32 = 13.0;
/// How much higher than that a dome is tried.
const DOME_LIFTS: [f32; 5] = [0.0, 10.0, 22.0, 38.0, 60.0];

impl Router<'_> {
    /// A start that is joined to a node on its left gets its arrow from above, or from below if it has a loop.
    pub(super) fn turn_start_arrows(&mut self) {
        for index in 0..self.tasks.len() {
            let Task { kind: WireKind::StartArrow, from: node, .. } = self.tasks[index] else { continue };
            let own = || self.tasks.iter().filter(|task| task.from == node || task.to == node);
            let is_from_left = |task: &Task| {
                let chord = if task.to == node { self.chord(task) } else { -self.chord(task) };
                chord.y == 0.0 && chord.x > 0.0 && task.hint.side == 0.0
            };
            if own().any(is_from_left) {
                let down = if own().any(|task| task.kind == WireKind::Loop) { 1.0 } else { -1.0 };
                self.tasks[index].hint.course = Some(Course::StartArrow(point(0.0, down)));
            }
        }
    }

    /// The course that is taken without further search if nothing is in its way.
    pub(super) fn obvious_course(&self, task: &Task) -> Option<Priced> {
        match task.kind {
            WireKind::StartArrow => {
                task.hint.course.or(Some(Course::StartArrow(LEFT))).map(|course| (0.0, course))
            }
            _ if task.hint.course.is_some() => task.hint.course.map(|course| (0.0, course)),
            WireKind::Loop | WireKind::Note => None,
            WireKind::Edge if task.hint.side != 0.0 => None,
            WireKind::Edge if task.twin.is_some() => {
                Some((0.0, Course::half_of_pair(self.chord(task).length())))
            }
            WireKind::Edge => Some((0.0, Course::Straight)),
        }
    }

    /// Replaces `options` with the rest, cheapest first.
    pub(super) fn other_courses(&self, task: &Task, options: &mut Vec<Priced>) {
        options.clear();
        match task.kind {
            WireKind::StartArrow => options
                .extend(START_ARROW_SIDES[1..].iter().map(|&(cost, side)| (cost, Course::StartArrow(side)))),
            WireKind::Loop => self.loops(task, options),
            WireKind::Note => options.extend(NOTE_SIDES.map(|(cost, side)| (cost, Course::Stub(side)))),
            WireKind::Edge => {
                options.push((if task.twin.is_some() { STRAIGHT_TWIN } else { 0.0 }, Course::Straight));
                self.arcs(task, options);
                self.arches(task, options);
                if task.hint.course.is_some() {
                    let dissent = if task.hint.firm { 4.0 * CROSSING } else { 2.0 * DISSENT };
                    for (cost, _) in options.iter_mut() {
                        *cost += dissent;
                    }
                }
            }
        }
        options.sort_by(|a, b| a.0.total_cmp(&b.0));
    }

    fn loops(&self, task: &Task, options: &mut Vec<Priced>) {
        let centre = self.nodes[task.from].centre;
        let outward = centre - self.middle;
        options.extend(LOOP_SIDES.map(|(cost, side)| {
            (cost + if side.dot(outward) < -8.0 { INWARD_LOOP } else { 0.0 }, Course::Loop(side))
        }));
        for (other, wire) in self.tasks.iter().zip(&self.wires) {
            let arrives = other.to == task.from;
            let taken = match other.ports {
                _ if !arrives && other.from != task.from => continue,
                _ if !wire.points.is_empty() => {
                    (if arrives { wire.tip() } else { wire.tail() } - centre).unit()
                }
                Some((_, arrive)) if arrives => -self.chord(other).unit().turned(-arrive * other.hint.side),
                Some((leave, _)) => self.chord(other).unit().turned(leave * other.hint.side),
                None => continue,
            };
            for ((cost, _), (_, side)) in options.iter_mut().zip(LOOP_SIDES) {
                let nearness = (side.dot(taken) - LOOP_COSINE).max(0.0);
                *cost += LOOP_CROWDING * nearness * nearness * nearness + nearness;
            }
        }
    }

    fn arcs(&self, task: &Task, options: &mut Vec<Priced>) {
        let chord = self.chord(task);
        // Along a row, arches do all that uneven arcs could, and nest better.
        let skewed: &[_] = if chord.y == 0.0 && chord.x.abs() > MIN_ARCH_SPAN { &[] } else { &UNEVEN_ARCS };
        let uneven = skewed.iter().flat_map(|&(low, high)| [(low, high), (high, low)]);
        for (leave, arrive) in EVEN_ARCS.into_iter().map(|angle| (angle, angle)).chain(uneven) {
            let mean = (leave + arrive) / 2.0;
            let cost = ARC
                + mean / 90.0
                + height_cost(chord.length() * mean / ARC_HEIGHT_DIVISOR)
                + (leave - arrive).abs() / SKEW_PER_COST;
            for side in [1.0, -1.0] {
                let course = Course::Arc { leave: leave * side, arrive: arrive * side };
                options.push((cost + task.cost_of_side(side) + task.cost_of_ports((leave, arrive)), course));
            }
        }
    }

    fn arches(&self, task: &Task, options: &mut Vec<Priced>) {
        let (from, to) = (&self.nodes[task.from], &self.nodes[task.to]);
        let chord = self.chord(task);
        let span = chord.x.abs();
        if span < MIN_ARCH_SPAN || span < chord.y.abs() {
            return;
        }
        for down in [-1.0, 1.0] {
            let side = -down * chord.x.signum();
            let outer = if chord.y * down > 0.0 { to } else { from };
            let mut offer = |height: f32, (leave, arrive): (f32, f32), ease: f32| {
                let shape = (leave + arrive) / 180.0
                    + if ease < DOME { PLATEAU } else { span / height.max(1.0) / FLATNESS_PER_COST };
                let advice = task.cost_of_side(side) + task.cost_of_ports((leave, arrive));
                let cost = ARCH + shape + height_cost(height + chord.y.abs() / 2.0) + advice;
                options
                    .push((cost, Course::Arch { lane: outer.centre.y + down * height, leave, arrive, ease }));
            };
            if chord.y != 0.0 {
                offer(0.0, (40.0, 40.0), 1.2);
                offer(0.0, (68.0, 68.0), 1.2);
            }
            let lowest = outer.half.y + ARCH_OVER_ENDS;
            let clear = (self.skyline(task, down) + ARCH_OVER_SKYLINE - outer.centre.y * down).max(lowest);
            let ports = task.ports.filter(|_| side == task.hint.side).unwrap_or((45.0, 45.0));
            let steepest = ports.0.max(ports.1);
            for height in DOME_LIFTS.map(|more| clear + more) {
                offer(height, ports, DOME);
                offer(height, (steepest.max(60.0), steepest.max(60.0)), DOME);
                offer(height, (88.0, 88.0), DOME);
            }
            if clear > lowest + 10.0 {
                offer(lowest, ports, DOME);
                offer((lowest + clear) / 2.0, ports, DOME);
            }
            if span > if task.ports.is_some() { 11.0 * clear } else { 4.0 * lowest } {
                offer(lowest + 3.0, ports, 2.0);
                offer(clear + 2.0, (ports.0.max(55.0), ports.1.max(55.0)), 1.8);
                offer(clear + 2.0, (ports.0.max(85.0), ports.1.max(85.0)), 1.3);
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
}

fn height_cost(height: f32) -> f32 {
    height / HEIGHT_PER_COST + height * height / SQUARE_HEIGHT_PER_COST
}

impl Task {
    /// A wire that leaves its place in a fan is likely to be in the way of the next.
    fn cost_of_ports(&self, (leave, arrive): (f32, f32)) -> f32 {
        self.ports
            .map_or(0.0, |ports| ((leave - ports.0).abs() + (arrive - ports.1).abs()) / PORT_ERROR_PER_COST)
    }

    fn cost_of_side(&self, side: f32) -> f32 {
        match self.hint.side * side {
            ..0.0 => DISSENT,
            0.0 if self.twin.is_some() && side < 0.0 => TWIN_ON_RIGHT,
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
