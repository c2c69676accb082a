//! Edges, start arrows and labels for nodes that already have their places.
//!
//! Wires are laid one at a time, the least free first, each on the cheapest course with the cheapest
//! label. Then those in trouble are lifted and laid again. That never raises the total cost, and it
//! stops after a fixed number of rounds or amount of work.

mod clash;
mod fans;
mod index;
mod labels;
mod options;
mod wire;

use std::cell::Cell;
use std::mem;

use rustc_hash::FxHashMap;

use super::curves::Course;
use super::geometry::{Outline, Point, Rect};
use super::graph::Emphasis;
use super::sizes::Measured;
pub use clash::CROSSING;
use clash::{FAULT, REACH};
use index::BoxIndex;
use options::{LOPSIDED, Priced, mirrored};
pub use wire::Wire;

/// Clashes that cost less than this are not worth a search.
const TOLERATED: f32 = 0.45;
/// The cost of running over a label while labels can still step aside.
const DISPLACING: f32 = 2.5;
/// No other course can beat an obvious one that costs less than this.
const CHEAPEST_CURVE: f32 = 1.8;
/// For an edge that swings out to the left of all nodes, where only the start arrow belongs.
pub const BEHIND_START: f32 = CROSSING + 0.5;
const ROUNDS: usize = 4;
/// After this much work only faults are worth a search, and after three times as much nothing is.
const POLISHING_WORK: usize = 6_000_000;

/// A placement's advice for one edge.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hint {
    pub course: Option<Course>,
    /// 1 if the edge and its label should keep to the left of travel, -1 for the right, else 0.
    pub side: f32,
    /// The course is part of a pattern, and worth a few crossings.
    pub firm: bool,
}

/// A finished picture, not yet moved to the origin.
pub struct Routing {
    pub nodes: Vec<Outline>,
    /// The edges in order, then an arrow for each start node.
    pub wires: Vec<Wire>,
    /// How many things overlap or could be misread.
    pub faults: usize,
    /// Of crossings, crowding and curves.
    pub cost: f32,
    /// The part of the cost that more room could remove.
    pub crowding: f32,
    pub work: usize,
}

impl Routing {
    pub fn crossings(&self) -> usize {
        let earlier =
            |index: usize| self.wires[..index].iter().map(move |other| other.crossings(&self.wires[index]));
        (0..self.wires.len()).flat_map(earlier).sum()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Entry,
    Edge,
    Loop,
}

/// A wire to be laid.
#[derive(Clone, Copy)]
struct Task {
    kind: Kind,
    from: usize,
    to: usize,
    /// The size of the label.
    label: Point,
    hint: Hint,
    dashed: bool,
    /// The edge of the same sort that runs the other way.
    twin: Option<usize>,
    /// Angles of leaving and arriving that keep clear of its neighbours in a fan.
    ports: Option<(f32, f32)>,
}

struct Router<'a> {
    nodes: &'a [Outline],
    middle: Point,
    /// The left side of the leftmost node.
    left: f32,
    tasks: Vec<Task>,
    /// A wire that is lifted, or not yet laid, is empty.
    wires: Vec<Wire>,
    node_index: BoxIndex,
    wire_index: BoxIndex,
    /// What each wire cost after its last search. Another is futile unless that has changed.
    settled: Vec<f32>,
    /// Roughly how many pairs of segments have been compared.
    work: Cell<usize>,
    spare_wire: Wire,
    spare_options: Vec<Priced>,
}

pub fn route(measured: &Measured, centres: &[Point], hints: &[Hint]) -> Routing {
    let nodes = measured.placed_at(centres);
    let mut router = Router::new(&nodes, tasks(measured, hints));
    let order = router.order();
    let mut troubled = false;
    for &index in &order {
        let mut wire = Wire::default();
        let cost = router.lay(index, &mut wire, f32::MAX, DISPLACING);
        router.settled[index] = cost;
        troubled |= cost - wire.course_cost - wire.label_cost > TOLERATED;
        router.put(index, wire);
    }
    for _ in 0..ROUNDS {
        troubled = troubled && router.mend(&order);
    }
    router.audit()
}

fn tasks(measured: &Measured, hints: &[Hint]) -> Vec<Task> {
    let graph = measured.graph;
    let keys = graph.edges.iter().map(|edge| (edge.from, edge.to, edge.emphasis == Emphasis::Dashed));
    let by_ends: FxHashMap<_, _> = keys.clone().zip(0..).collect();
    let edges = keys.zip(&measured.labels).zip(hints).map(|(((from, to, dashed), text), &hint)| {
        let kind = if from == to { Kind::Loop } else { Kind::Edge };
        let twin = by_ends.get(&(to, from, dashed)).copied().filter(|_| from != to && hint.course.is_none());
        Task { kind, from, to, label: text.size, hint, dashed, twin, ports: None }
    });
    let entries = (0..graph.nodes.len()).filter(|&node| graph.nodes[node].start).map(|node| {
        let (label, hint) = Default::default();
        Task { kind: Kind::Entry, from: node, to: node, label, hint, dashed: false, twin: None, ports: None }
    });
    edges.chain(entries).collect()
}

impl<'a> Router<'a> {
    fn new(nodes: &'a [Outline], tasks: Vec<Task>) -> Self {
        let mut node_index = BoxIndex::new(nodes.len());
        nodes.iter().enumerate().for_each(|(index, node)| node_index.set(index, node.bounds()));
        let bounds = nodes.iter().fold(Rect::EMPTY, |bounds, node| bounds.union(node.bounds()));
        let mut router = Self {
            nodes,
            middle: bounds.centre(),
            left: bounds.min.x,
            wires: vec![Wire::default(); tasks.len()],
            wire_index: BoxIndex::new(tasks.len()),
            node_index,
            settled: vec![0.0; tasks.len()],
            tasks,
            work: Cell::new(0),
            spare_wire: Wire::default(),
            spare_options: Vec::new(),
        };
        router.assign_ports();
        router.assign_lanes();
        router
    }

    /// Start arrows, direct edges, loops, then bowed edges from the inside out.
    fn order(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.tasks.len()).collect();
        order.sort_by_cached_key(|&index| {
            let task = &self.tasks[index];
            let direct = task.hint.course.map_or(task.hint.side == 0.0, |course| course == Course::Straight);
            let stage = match task.kind {
                Kind::Entry => 0,
                Kind::Edge if direct || task.hint.firm => 1,
                Kind::Loop => 2,
                Kind::Edge => 3,
            };
            (stage, self.chord(task).length() as u32)
        });
        order
    }

    fn spend(&self, work: usize) {
        self.work.set(self.work.get() + work);
    }

    /// Whether so much work is spent that something of this cost will do. `f32::MAX` stands for nothing yet.
    fn settles_for(&self, cost: f32) -> bool {
        match self.work.get() / POLISHING_WORK {
            0 => false,
            1 | 2 => cost < FAULT,
            _ => cost < f32::MAX,
        }
    }

    fn put(&mut self, index: usize, wire: Wire) {
        self.wire_index.set(index, wire.bounds.union(wire.label));
        self.wires[index] = wire;
    }

    fn lift(&mut self, index: usize) -> Wire {
        self.wire_index.set(index, Rect::EMPTY);
        mem::take(&mut self.wires[index])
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
        self.spend(40);
        let mut trial = mem::take(&mut self.spare_wire);
        let mut found = best;
        if trial.trace(option.1, &self.nodes[task.from], &self.nodes[task.to]) {
            let is_behind_start = task.kind == Kind::Edge && trial.bounds.min.x < self.left - 28.0;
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
                // Dashed lines are too faint to be worth a long way round.
                let crossing =
                    if task.dashed || self.tasks[index].dashed { CROSSING / 6.0 } else { CROSSING };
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
            let better =
                (cost > TOLERATED).then(|| self.label(&self.tasks[index], &mut wire, cost - 0.05)).flatten();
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
                let found = self.lay(index, &mut wire, cost - 0.1, f32::MAX);
                moved |= found < cost - 0.1;
                self.settled[index] = found;
            }
            self.put(index, wire);
        }
        moved
    }

    /// Takes the wires off one by one, so that each clash is counted once.
    fn audit(mut self) -> Routing {
        let (mut faults, mut cost, mut crowding) = (0, 0.0, 0.0);
        let mut wires = Vec::with_capacity(self.wires.len());
        for index in 0..self.wires.len() {
            let wire = self.lift(index);
            let of_wire = self.wire_clashes(&self.tasks[index], &wire, f32::MAX, f32::MAX);
            let mut of_label = self.label_clashes(wire.label, f32::MAX);
            if wire.has_label() && wire.distance_within(wire.label, 2.0) < 2.0 {
                of_label += FAULT;
            }
            faults += ((of_wire + of_label) / FAULT) as usize;
            cost += (of_wire + of_label) % FAULT + wire.course_cost + wire.label_cost;
            crowding += of_wire % FAULT % CROSSING + of_label % FAULT + wire.label_cost / 2.0;
            if self.obvious_course(&self.tasks[index]).is_some() {
                crowding += wire.course_cost;
            }
            wires.push(wire);
        }
        Routing { nodes: self.nodes.to_vec(), wires, faults, cost, crowding, work: self.work.get() }
    }
}
