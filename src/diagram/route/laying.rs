//! Lays the wires, mends those in trouble, and counts what is left.

use std::mem;

use super::clash::{self, BEHIND_START, CROSSING, FAULT, OWN_LABEL_CLEARANCE, REACH};
use super::options::{LOPSIDED, mirrored};
use super::router::{Priced, Router};
use super::routing::Routing;
use super::task::{Task, WireKind};
use super::wire::Wire;
use crate::diagram::curves::Course;

/// Clashes that cost less than this are not worth a search.
const TOLERATED: f32 = 0.45;
/// The cost of running over a label while labels can still step aside.
const DISPLACING: f32 = 2.5;
/// No other course can beat an obvious one that costs less than this.
const CHEAPEST_CURVE: f32 = 1.8;
/// Dashed lines are too faint to be worth a long way round.
const DASHED_CROSSING: f32 = CROSSING / 6.0;
/// How far left of all nodes an edge may swing before it is behind the start.
const START_MARGIN: f32 = 28.0;
/// A label or a wire moves only to save this much, so that mending cannot go round in circles.
const MIN_LABEL_GAIN: f32 = 0.05;
const MIN_WIRE_GAIN: f32 = 0.1;
const WORK_PER_TRACE: usize = 40;
const MAX_ROUNDS: usize = 4;

impl Router<'_> {
    pub fn lay_all(&mut self) {
        let order = self.order();
        let mut troubled = false;
        for &index in &order {
            let mut wire = Wire::default();
            let cost = self.lay(index, &mut wire, f32::MAX, DISPLACING);
            self.settled[index] = cost;
            troubled |= cost - wire.course_cost - wire.label_cost > TOLERATED;
            self.put(index, wire);
        }
        for _ in 0..MAX_ROUNDS {
            troubled = troubled && self.mend(&order);
        }
    }

    /// Start arrows, direct edges, loops, notes, then bowed edges from the inside out.
    fn order(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.tasks.len()).collect();
        order.sort_by_cached_key(|&index| {
            let task = &self.tasks[index];
            let direct = task.hint.course.map_or(task.hint.side == 0.0, |course| course == Course::Straight);
            let stage = match task.kind {
                WireKind::StartArrow => 0,
                WireKind::Edge if direct || task.hint.firm => 1,
                WireKind::Loop => 2,
                WireKind::Note => 3,
                WireKind::Edge => 4,
            };
            (stage, self.chord(task).length() as u32)
        });
        order
    }

    /// Replaces `wire` with the cheapest that costs less than `best`, if any, and returns its cost.
    /// Running over a label costs at most `displacing`.
    fn lay(&mut self, index: usize, wire: &mut Wire, mut best: f32, displacing: f32) -> f32 {
        let task = self.tasks[index];
        if let Some(option) = self.obvious_course(&task) {
            best = self.try_course(&task, option, wire, best, displacing);
            if best <= CHEAPEST_CURVE {
                return best;
            }
        }
        let mut options = mem::take(&mut self.spare_options);
        self.other_courses(&task, &mut options);
        for &option in &options {
            if option.0 >= best || self.settles_for(best) {
                break;
            }
            best = self.try_course(&task, option, wire, best, displacing);
        }
        self.spare_options = options;
        best
    }

    fn try_course(
        &mut self,
        task: &Task,
        option: Priced,
        wire: &mut Wire,
        best: f32,
        displacing: f32,
    ) -> f32 {
        self.spend(WORK_PER_TRACE);
        let mut trial = mem::take(&mut self.spare_wire);
        let mut found = best;
        if trial.trace(option.1, &self.nodes[task.from], &self.nodes[task.to]) {
            let is_behind_start =
                task.kind == WireKind::Edge && trial.bounds.min.x < self.left - START_MARGIN;
            let own = option.0 + if is_behind_start { BEHIND_START } else { 0.0 };
            trial.course_cost = own;
            let cost = own + self.wire_clashes(task, &trial, best - own, displacing);
            if let Some(label_cost) = self.label(task, &mut trial, best - cost) {
                found = cost + label_cost;
                mem::swap(wire, &mut trial);
            }
        }
        self.spare_wire = trial;
        found
    }

    /// Stops counting at `limit`. The wire must have been lifted.
    fn wire_clashes(&self, task: &Task, wire: &Wire, limit: f32, displacing: f32) -> f32 {
        let twin = task.twin.map(|twin| &self.wires[twin]).filter(|twin| !twin.points.is_empty());
        let mut cost =
            if twin.is_some_and(|twin| !mirrored(wire.course, twin.course)) { LOPSIDED } else { 0.0 };
        let around = wire.bounds.grown(REACH);
        for node in self.node_index.meeting(around).filter(|&node| node != task.from && node != task.to) {
            cost += clash::wire_and_node(wire, &self.nodes[node]);
            if cost >= limit {
                return cost;
            }
        }
        for index in self.wire_index.meeting(around) {
            let other = &self.wires[index];
            self.spend(wire.points.len() * other.points.len() / 8 + 4);
            if around.meets(other.bounds) {
                let crossing =
                    if task.dashed || self.tasks[index].dashed { DASHED_CROSSING } else { CROSSING };
                cost += clash::wire_and_wire(wire, other, crossing);
            }
            if around.meets(other.label) {
                cost += clash::wire_and_label(wire, other.label).min(displacing);
            }
            if cost >= limit {
                break;
            }
        }
        cost
    }

    /// One round: labels step aside first, since that is cheap, and then wires. True if any moved.
    fn mend(&mut self, order: &[usize]) -> bool {
        let mut moved = false;
        let mut label_clashes = vec![0.0; order.len()];
        for &index in order {
            let mut wire = self.lift(index);
            let clashes = self.label_clashes(wire.label, f32::MAX);
            let cost = clashes + wire.label_cost;
            let better = (cost > TOLERATED)
                .then(|| self.label(&self.tasks[index], &mut wire, cost - MIN_LABEL_GAIN))
                .flatten();
            moved |= better.is_some() && cost > FAULT;
            label_clashes[index] = better.map_or(clashes, |cost| cost - wire.label_cost);
            self.put(index, wire);
        }
        for &index in order.iter().rev() {
            let mut wire = self.lift(index);
            let mut clashes = self.wire_clashes(&self.tasks[index], &wire, f32::MAX, f32::MAX);
            if label_clashes[index] > 0.0 {
                clashes += self.label_clashes(wire.label, f32::MAX);
            }
            let cost = clashes + wire.course_cost + wire.label_cost;
            if clashes > 2.0 * TOLERATED
                && (cost - self.settled[index]).abs() > TOLERATED
                && !self.settles_for(cost)
            {
                let found = self.lay(index, &mut wire, cost - MIN_WIRE_GAIN, f32::MAX);
                moved |= found < cost - MIN_WIRE_GAIN;
                self.settled[index] = found;
            }
            self.put(index, wire);
        }
        moved
    }

    /// Takes the wires off one by one, so that each clash is counted once.
    pub fn audit(mut self) -> Routing {
        let (mut faults, mut cost, mut crowding) = (0, 0.0, 0.0);
        let mut wires = Vec::with_capacity(self.wires.len());
        for index in 0..self.wires.len() {
            let wire = self.lift(index);
            let of_wire = self.wire_clashes(&self.tasks[index], &wire, f32::MAX, f32::MAX);
            let mut of_label = self.label_clashes(wire.label, f32::MAX);
            if wire.has_label() && wire.distance_within(wire.label, OWN_LABEL_CLEARANCE) < OWN_LABEL_CLEARANCE
            {
                of_label += FAULT;
            }
            // A sum of costs holds its faults, crossings and crowding as a number holds its digits.
            faults += ((of_wire + of_label) / FAULT) as usize;
            cost += (of_wire + of_label) % FAULT + wire.course_cost + wire.label_cost;
            crowding += of_wire % FAULT % CROSSING + of_label % FAULT + wire.label_cost / 2.0;
            if self.obvious_course(&self.tasks[index]).is_some() {
                crowding += wire.course_cost;
            }
            wires.push(wire);
        }
        Routing {
            nodes: self.nodes.to_vec(),
            wires,
            faults,
            cost,
            crowding,
            work: self.work.get(),
            is_framed: false,
        }
    }
}
