//! A forest to a plan. Edges are threaded one at a time, short ones first, wherever they cross no other.

use super::forest::Forest;
use crate::diagram::boxes::graph::BoxGraph;
use crate::diagram::boxes::measure::Measures;
use crate::diagram::boxes::plan::{BOX_GAP, CIRCLE, Chord, DROP_GAP, LEFT, Plan, RIGHT, Slot, Way};

/// An edge that would pass more columns is hard to follow.
const MAX_LANES: usize = 10;
/// Between the keys of boxes, which leaves room for those of lanes.
const KEY_STEP: u32 = 1 << 22;
/// Beside a label, in the gap that a drop crosses.
const DROP_MARGIN: f32 = 12.0;

/// A slot that an edge can reach on its way to the right.
#[derive(Clone, Copy)]
struct Step {
    slot: Slot,
    /// Its place in its column, if it is a new lane.
    place: usize,
    /// How far the edge has gone up and down.
    travel: f32,
    /// The step before.
    from: usize,
}

pub struct Threader<'a> {
    graph: &'a BoxGraph,
    measures: &'a Measures,
    firsts: &'a [Option<usize>],
    pub plan: Plan,
    /// Counts the tests of one chord against another, and the like.
    pub work: usize,
    order: Vec<u64>,
    steps: Vec<Step>,
}

impl<'a> Threader<'a> {
    pub fn new(graph: &'a BoxGraph, measures: &'a Measures, firsts: &'a [Option<usize>]) -> Self {
        Self { graph, measures, firsts, plan: Plan::default(), work: 0, order: Vec::new(), steps: Vec::new() }
    }

    /// The number of far edges. `None` if it is over `most`, or a first edge is among them.
    pub fn thread(&mut self, forest: &Forest, most: usize) -> Option<usize> {
        self.fill_columns(forest);
        self.order_edges();
        let mut far = 0;
        for at in 0..self.order.len() {
            let edge = self.order[at] as u16 as usize;
            let way = self.find_way(edge);
            self.plan.ways[edge] = way;
            far += usize::from(way == Way::Far);
            if way == Way::Far && (far > most || self.is_first(edge)) {
                return None;
            }
        }
        Some(far)
    }

    fn is_first(&self, edge: usize) -> bool {
        self.firsts[self.graph.edges[edge].to] == Some(edge)
    }

    pub fn fill_columns(&mut self, forest: &Forest) {
        let Plan { slots, columns, channels, ways } = &mut self.plan;
        slots.clear();
        slots.resize(self.graph.nodes.len(), Slot::default());
        ways.resize(self.graph.edges.len(), Way::Far);
        for column in columns.iter_mut() {
            column.clear();
        }
        forest.walk(&mut |node, column| {
            if columns.len() <= column {
                columns.resize(column + 1, Vec::new());
            }
            columns[column].push(node);
            let (key, height) =
                (columns[column].len() as u32 * KEY_STEP, self.measures.contents[node].size.y);
            slots[node] = Slot { column, key, height, gap: BOX_GAP, ..Slot::default() };
        });
        columns.retain(|column| !column.is_empty());
        channels.resize(columns.len() + 1, Vec::new());
        for channel in channels {
            channel.clear();
        }
        self.plan.centre(0.0);
    }

    /// An edge within a column comes after those to the next, since it has two channels to choose from.
    fn order_edges(&mut self) {
        self.order.clear();
        for (index, edge) in self.graph.edges.iter().enumerate() {
            let (from, to) = (&self.plan.slots[edge.from], &self.plan.slots[edge.to]);
            let class = match from.column.abs_diff(to.column) {
                0 if from.key.abs_diff(to.key) <= KEY_STEP => 0,
                0 => 2,
                1 => 1,
                span => span as u64 + 1,
            };
            let rise = (from.middle() - to.middle()).abs() as u64;
            self.order.push(u64::from(!self.is_first(index)) << 60 | class << 48 | rise << 16 | index as u64);
        }
        self.order.sort_unstable();
    }

    fn find_way(&mut self, edge: usize) -> Way {
        let mut ends = [self.graph.edges[edge].from, self.graph.edges[edge].to];
        let place = |node: usize| (self.plan.slots[node].column, self.plan.slots[node].key);
        if place(ends[0]) > place(ends[1]) {
            ends.reverse();
        }
        let [first, second] = ends.map(|node| self.plan.slots[node]);
        let is_threaded = match second.column - first.column {
            _ if ends[0] == ends[1] => return Way::Loop,
            0 if self.plan.columns[first.column].windows(2).any(|pair| pair == ends) => {
                let slot = &mut self.plan.slots[ends[0]];
                slot.has_drop_below = true;
                slot.gap = slot.gap.max(DROP_GAP).max(self.measures.labels[edge].size.y.ceil() + DROP_MARGIN);
                return Way::Drop;
            }
            0 => self.join(edge, ends, [RIGHT; 2]) || self.join(edge, [ends[1], ends[0]], [LEFT; 2]),
            1 => self.join(edge, ends, [RIGHT, LEFT]),
            span => span <= MAX_LANES + 1 && self.join_by_lanes(edge, ends),
        };
        if is_threaded { Way::Chords } else { Way::Far }
    }

    fn is_clear(&mut self, channel: usize, bearings: [u32; 2]) -> bool {
        self.work += self.plan.channels[channel].len() + 1;
        !self.plan.channels[channel].iter().any(|chord| chord.crosses(bearings))
    }

    /// Adds a chord between these sides of two slots, if it crosses none.
    fn join(&mut self, edge: usize, slots: [usize; 2], sides: [usize; 2]) -> bool {
        let channel = self.plan.slots[slots[0]].column + sides[0];
        let bearings = [0, 1].map(|end| self.plan.slots[slots[end]].bearing(sides[end]));
        let is_clear = self.is_clear(channel, bearings);
        if is_clear {
            self.plan.channels[channel].push(Chord { edge, slots, bearings });
        }
        is_clear
    }

    /// Finds the most level way through the columns between two boxes.
    fn join_by_lanes(&mut self, edge: usize, [left, right]: [usize; 2]) -> bool {
        let (start, end) = (self.plan.slots[left], self.plan.slots[right]);
        self.steps.clear();
        self.steps.push(Step { slot: start, place: 0, travel: 0.0, from: 0 });
        let mut reached = 0..1;
        for column in start.column + 1..end.column {
            for place in 0..=self.plan.columns[column].len() {
                let step = self.lane(column, place).and_then(|lane| self.step(reached.clone(), lane, place));
                self.steps.extend(step);
            }
            reached = reached.end..self.steps.len();
            if reached.is_empty() {
                return false;
            }
        }
        let Some(last) = self.step(reached, end, 0) else { return false };
        let (mut next, mut at) = (right, last.from);
        while at > 0 {
            let (step, lane) = (self.steps[at], self.plan.slots.len());
            self.plan.slots.push(step.slot);
            self.plan.columns[step.slot.column].insert(step.place, lane);
            self.join(edge, [lane, next], [RIGHT, LEFT]);
            (next, at) = (lane, step.from);
        }
        self.join(edge, [left, next], [RIGHT, LEFT])
    }

    /// A lane before this place in a column, unless a drop is in the way.
    fn lane(&self, column: usize, place: usize) -> Option<Slot> {
        let slot = |place: usize| self.plan.columns[column].get(place).map(|&slot| &self.plan.slots[slot]);
        let (above, below) = (place.checked_sub(1).and_then(slot), slot(place));
        let (low, high) = (above.map_or(0, |slot| slot.key), below.map_or(CIRCLE / 2, |slot| slot.key));
        let top = above.map(Slot::bottom).or(below.map(|slot| slot.top))?;
        let is_open = high - low > 1 && !above.is_some_and(|slot| slot.has_drop_below);
        is_open.then(|| Slot { column, key: low.midpoint(high), top, gap: BOX_GAP, ..Slot::default() })
    }

    /// The best way to a slot from those reached in the column before.
    fn step(&mut self, reached: std::ops::Range<usize>, slot: Slot, place: usize) -> Option<Step> {
        let mut best: Option<Step> = None;
        for from in reached {
            let before = self.steps[from];
            let travel = before.travel + (before.slot.middle() - slot.middle()).abs();
            if best.is_none_or(|best| travel < best.travel)
                && self.is_clear(slot.column, [before.slot.bearing(RIGHT), slot.bearing(LEFT)])
            {
                best = Some(Step { slot, place, travel, from });
            }
        }
        best
    }
}
