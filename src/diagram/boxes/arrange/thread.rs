//! Seats to a plan. Edges are threaded one at a time, short ones first, wherever they cross no other.

use super::forest::Seat;
use crate::diagram::boxes::graph::BoxGraph;
use crate::diagram::boxes::measure::Measures;
use crate::diagram::boxes::plan::{BOX_GAP, CIRCLE, Chord, DROP_GAP, LEFT, Plan, RIGHT, Slot, Way};
use crate::diagram::graph::Edge;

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
    /// For each edge, whether it is the first to reach its target.
    is_first: Vec<bool>,
    pub plan: Plan,
    /// Counts the tests of one chord against another, and the like.
    pub work: usize,
    order: Vec<u64>,
    steps: Vec<Step>,
}

impl<'a> Threader<'a> {
    pub fn new(graph: &'a BoxGraph, measures: &'a Measures, firsts: &[Option<usize>]) -> Self {
        let is_first =
            graph.edges.iter().enumerate().map(|(index, edge)| firsts[edge.to] == Some(index)).collect();
        Self {
            graph,
            measures,
            is_first,
            plan: Plan::default(),
            work: 0,
            order: Vec::new(),
            steps: Vec::new(),
        }
    }

    /// The number of far edges. `None` if it is over `most`, or a first edge is among them.
    pub fn thread(&mut self, seats: &[Seat], most: usize) -> Option<usize> {
        self.fill_columns(seats);
        self.order_edges();
        let mut far = 0;
        for at in 0..self.order.len() {
            let edge = self.order[at] as u16 as usize;
            let way = self.find_way(edge);
            self.plan.ways[edge] = way;
            far += usize::from(way == Way::Far);
            if way == Way::Far && (far > most || self.is_first[edge]) {
                return None;
            }
        }
        Some(far)
    }

    pub fn fill_columns(&mut self, seats: &[Seat]) {
        let Plan { slots, columns, channels, ways } = &mut self.plan;
        ways.resize(self.graph.edges.len(), Way::Far);
        columns
            .resize(seats.iter().map(|&[column, _]| usize::from(column) + 1).max().unwrap_or(0), Vec::new());
        for column in columns.iter_mut() {
            column.clear();
        }
        slots.clear();
        for (node, (seat, contents)) in seats.iter().zip(&self.measures.contents).enumerate() {
            let (column, row) = (usize::from(seat[0]), usize::from(seat[1]));
            if columns[column].len() <= row {
                columns[column].resize(row + 1, 0);
            }
            columns[column][row] = node;
            let key = (row as u32 + 1) * KEY_STEP;
            slots.push(Slot { column, key, height: contents.size.y, gap: BOX_GAP, ..Slot::default() });
        }
        channels.resize(columns.len() + 1, Vec::new());
        for channel in channels {
            channel.clear();
        }
        self.plan.centre(0.0);
    }

    /// An edge within a column comes after those to the next, since it has two channels to choose from.
    fn order_edges(&mut self) {
        let slots = &self.plan.slots;
        let edges = self.graph.edges.iter().zip(&self.is_first).enumerate();
        self.order.clear();
        self.order.extend(edges.map(|(index, (edge, &is_first))| {
            let (from, to) = (&slots[edge.from], &slots[edge.to]);
            let class = match from.column.abs_diff(to.column) {
                0 if from.key.abs_diff(to.key) <= KEY_STEP => 0,
                0 => 2,
                1 => 1,
                span => span as u64 + 1,
            };
            let rise = u64::from((from.middle() - to.middle()).abs() as u32);
            u64::from(!is_first) << 60 | class << 48 | rise << 16 | index as u64
        }));
        self.order.sort_unstable();
    }

    fn find_way(&mut self, edge: usize) -> Way {
        let Edge { from, to, .. } = self.graph.edges[edge];
        let (source, target) = (self.plan.slots[from], self.plan.slots[to]);
        let is_backward = (source.column, source.key) > (target.column, target.key);
        let (ends, first, second) =
            if is_backward { ([to, from], target, source) } else { ([from, to], source, target) };
        let is_threaded = match second.column - first.column {
            _ if from == to => return Way::Loop,
            0 if second.key - first.key == KEY_STEP
                && self.plan.columns[first.column].windows(2).any(|pair| pair == ends) =>
            {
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

    #[inline]
    fn is_clear(&mut self, channel: usize, bearings: [u32; 2]) -> bool {
        self.work += self.plan.channels[channel].len() + 1;
        !self.plan.channels[channel].iter().any(|chord| chord.crosses(bearings))
    }

    /// Adds a chord between these sides of two slots, if it crosses none.
    #[inline(always)]
    fn join(&mut self, edge: usize, slots: [usize; 2], sides: [usize; 2]) -> bool {
        let channel = self.plan.slots[slots[0]].column + sides[0];
        let bearings =
            [self.plan.slots[slots[0]].bearing(sides[0]), self.plan.slots[slots[1]].bearing(sides[1])];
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
