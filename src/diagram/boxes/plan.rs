//! The order of everything, and a rough height for each slot.
//!
//! Going down a channel's left wall and back up its right wall makes a circle, on which each slot has a
//! bearing. Two chords cross just if their ends alternate on that circle, and in a plan none do.

/// Between boxes in a column.
pub const BOX_GAP: f32 = 16.0;
/// The same, with a drop between them.
pub const DROP_GAP: f32 = 30.0;
/// Keys are below half of this.
pub const CIRCLE: u32 = 1 << 30;

pub const LEFT: usize = 0;
pub const RIGHT: usize = 1;

#[derive(Clone, Copy, Debug, Default)]
pub struct Slot {
    pub column: usize,
    /// Grows down the column.
    pub key: u32,
    pub top: f32,
    /// 0 for a lane.
    pub height: f32,
    /// The least room between it and the slot below.
    pub gap: f32,
    pub has_drop_below: bool,
}

impl Slot {
    pub fn middle(&self) -> f32 {
        self.top + self.height / 2.0
    }

    pub fn bottom(&self) -> f32 {
        self.top + self.height
    }

    /// In the channel on its `LEFT` or `RIGHT`.
    pub fn bearing(&self, side: usize) -> u32 {
        if side == RIGHT { self.key } else { CIRCLE - self.key }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Chord {
    pub edge: usize,
    /// In order of bearing: the left one or, on a left wall, the upper one first.
    pub slots: [usize; 2],
    pub bearings: [u32; 2],
}

impl Chord {
    /// The side of its slot on which an end lies.
    pub fn side(&self, end: usize) -> usize {
        if self.bearings[end] < CIRCLE / 2 { RIGHT } else { LEFT }
    }

    /// Whether it joins the two walls, and does not come back to one.
    pub fn is_across(&self) -> bool {
        self.side(0) != self.side(1)
    }

    pub fn crosses(&self, [low, high]: [u32; 2]) -> bool {
        let [own_low, own_high] = self.bearings;
        // `&` and `|`, since branches cannot be predicted here.
        (own_low < low) & (low < own_high) & (own_high < high)
            | (low < own_low) & (own_low < high) & (high < own_high)
    }
}

/// How an edge is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Loop,
    Drop,
    Chords,
    Far,
}

#[derive(Clone, Debug, Default)]
pub struct Plan {
    /// One for each node, at its index, and then the lanes.
    pub slots: Vec<Slot>,
    pub columns: Vec<Vec<usize>>,
    /// One more than the columns.
    pub channels: Vec<Vec<Chord>>,
    /// For each edge.
    pub ways: Vec<Way>,
}

/// Slots that touch, and so move as one.
struct Run {
    count: usize,
    weight: f32,
    /// The weighted sum of where its members would have the column's top.
    moment: f32,
}

/// Keeps its buffers from one plan to the next.
#[derive(Default)]
pub struct Stacker {
    /// For each slot, a weight and the weighted sum of the middles that its chords lead to.
    pulls: Vec<(f32, f32)>,
    runs: Vec<Run>,
}

impl Plan {
    pub fn column_height(&self, column: usize) -> f32 {
        let slots = &self.columns[column];
        let sum: f32 = slots.iter().map(|&slot| self.slots[slot].height + self.slots[slot].gap).sum();
        sum - slots.last().map_or(0.0, |&slot| self.slots[slot].gap)
    }

    /// That of the tallest column.
    pub fn height(&self) -> f32 {
        (0..self.columns.len()).map(|column| self.column_height(column)).fold(0.0, f32::max)
    }

    /// Closes up each column, about the middle of `height`.
    pub fn centre(&mut self, height: f32) {
        for column in 0..self.columns.len() {
            let mut top = (height - self.column_height(column)) / 2.0;
            for &slot in &self.columns[column] {
                self.slots[slot].top = top;
                top += self.slots[slot].height + self.slots[slot].gap;
            }
        }
    }
}

impl Stacker {
    /// Moves slots level with those that they are joined to, within `height`.
    pub fn stack(&mut self, plan: &mut Plan, height: f32, sweeps: usize) {
        plan.centre(height);
        let count = plan.columns.len();
        for sweep in 0..sweeps {
            for step in 0..count {
                self.settle(plan, if sweep % 2 == 0 { step } else { count - 1 - step }, height);
            }
        }
    }

    /// Least squares with the order kept, by pooling adjacent violators.
    fn settle(&mut self, plan: &mut Plan, column: usize, height: f32) {
        // Near slots pull harder, so that one edge is level rather than two nearly so.
        const SOFTENING: f32 = 30.0;
        const INERTIA: f32 = 1e-4;
        self.pulls.resize(plan.slots.len(), (0.0, 0.0));
        for &slot in &plan.columns[column] {
            self.pulls[slot] = (INERTIA, INERTIA * plan.slots[slot].middle());
        }
        for (channel, own) in [(column, 1), (column + 1, 0)] {
            for chord in plan.channels[channel].iter().filter(|chord| chord.is_across()) {
                let (slot, other) = (chord.slots[own], plan.slots[chord.slots[1 - own]].middle());
                let weight = 1.0 / ((other - plan.slots[slot].middle()).abs() + SOFTENING);
                self.pulls[slot].0 += weight;
                self.pulls[slot].1 += weight * other;
            }
        }
        self.runs.clear();
        let (mut offset, mut gap, mut is_tied) = (0.0, 0.0, false);
        for &index in &plan.columns[column] {
            let (slot, (weight, sum)) = (&plan.slots[index], self.pulls[index]);
            let mut run = Run { count: 1, weight, moment: sum - weight * (offset + slot.height / 2.0) };
            while let Some(above) =
                self.runs.pop_if(|above| is_tied || above.moment * run.weight > run.moment * above.weight)
            {
                run.count += above.count;
                run.weight += above.weight;
                run.moment += above.moment;
                is_tied = false;
            }
            self.runs.push(run);
            (gap, is_tied) = (slot.gap, slot.has_drop_below);
            offset += slot.height + gap;
        }
        let spare = (height - offset + gap).max(0.0);
        let (mut offset, mut members) = (0.0, plan.columns[column].iter());
        for run in &self.runs {
            let shift = (run.moment / run.weight).clamp(0.0, spare);
            for &index in members.by_ref().take(run.count) {
                let slot = &mut plan.slots[index];
                slot.top = offset + shift;
                offset += slot.height + slot.gap;
            }
        }
    }
}
