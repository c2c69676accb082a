//! Sets of line segments and of points, for the two questions that a search asks most often.
//!
//! Both are stored in batches of four, so that the compiler can use vector instructions. Unused slots hold
//! values that meet nothing.

use crate::diagram::geometry::{Point, point};

const BATCH: usize = 4;
const NOWHERE: f32 = -1e6;

#[derive(Clone, Copy, Default)]
struct LineBatch {
    x: [f32; BATCH],
    y: [f32; BATCH],
    across: [f32; BATCH],
    down: [f32; BATCH],
    arrows: [u32; BATCH],
    owner: [u16; BATCH],
}

/// By its start and its extent.
#[derive(Clone, Copy)]
pub struct LineSegment {
    pub from: Point,
    pub along: Point,
    /// How many arrows it stands for.
    pub arrows: u32,
}

#[derive(Default)]
pub struct LineSet {
    batches: Vec<LineBatch>,
    count: usize,
}

impl LineSet {
    pub fn copy_from(&mut self, other: &Self) {
        self.batches.clone_from(&other.batches);
        self.count = other.count;
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn push(&mut self, line: LineSegment, owner: usize) {
        if self.count == self.batches.len() * BATCH {
            self.batches.push(LineBatch::default());
        }
        self.write(self.count, line, owner as u16);
        self.count += 1;
    }

    pub fn truncate(&mut self, count: usize) {
        while self.count > count {
            self.count -= 1;
            let (batch, slot) = (&mut self.batches[self.count / BATCH], self.count % BATCH);
            (batch.across[slot], batch.down[slot]) = (0.0, 0.0);
        }
    }

    pub fn remove(&mut self, owner: usize) {
        for index in (0..self.count).rev() {
            if usize::from(self.batches[index / BATCH].owner[index % BATCH]) == owner {
                let last = self.count - 1;
                let (batch, slot) = (&self.batches[last / BATCH], last % BATCH);
                self.write(index, batch.line(slot), batch.owner[slot]);
                self.truncate(last);
            }
        }
    }

    fn write(&mut self, index: usize, LineSegment { from, along, arrows }: LineSegment, owner: u16) {
        let (batch, slot) = (&mut self.batches[index / BATCH], index % BATCH);
        (batch.x[slot], batch.y[slot], batch.across[slot], batch.down[slot]) =
            (from.x, from.y, along.x, along.y);
        (batch.arrows[slot], batch.owner[slot]) = (arrows, owner);
    }

    /// How many crossings of arrows the line would add.
    #[inline]
    pub fn crossing(&self, LineSegment { from, along, arrows }: LineSegment) -> u32 {
        let crossed = tally(&self.batches, |batch, slot| {
            let other = batch.line(slot);
            let apart = other.from - from;
            let (turn, here, there) =
                (along.cross(other.along), apart.cross(other.along), apart.cross(along));
            // Each product is positive when the lines meet strictly inside one of the two segments.
            // `&` and not `&&`, since a branch would undo the vectorising.
            // The bound is not zero, which rounding would exceed for segments on one line.
            let crosses = (here * (turn - here) > 1.0) & (there * (turn - there) > 1.0);
            if crosses { other.arrows } else { 0 }
        });
        arrows * crossed
    }

    #[inline]
    pub fn passing(&self, at: Point, clearance: f32) -> u32 {
        tally(&self.batches, |batch, slot| passes(batch.line(slot), at, clearance))
    }
}

impl LineBatch {
    fn line(&self, slot: usize) -> LineSegment {
        let (from, along) = (point(self.x[slot], self.y[slot]), point(self.across[slot], self.down[slot]));
        LineSegment { from, along, arrows: self.arrows[slot] }
    }
}

#[derive(Default)]
pub struct PointSet(Vec<[[f32; BATCH]; 2]>);

impl PointSet {
    pub fn new(count: usize) -> Self {
        Self(vec![[[NOWHERE; BATCH]; 2]; count.div_ceil(BATCH)])
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.0.clone_from(&other.0);
    }

    pub fn set(&mut self, index: usize, at: Option<Point>) {
        let ([xs, ys], at) = (&mut self.0[index / BATCH], at.unwrap_or(point(NOWHERE, NOWHERE)));
        (xs[index % BATCH], ys[index % BATCH]) = (at.x, at.y);
    }

    #[inline]
    pub fn passed_by(&self, line: LineSegment, clearance: f32) -> u32 {
        tally(&self.0, |[xs, ys], slot| passes(line, point(xs[slot], ys[slot]), clearance))
    }
}

/// 1 if a point is beside a line and closer than the clearance, else 0.
fn passes(LineSegment { from, along, .. }: LineSegment, at: Point, clearance: f32) -> u32 {
    let (square, onward, aside) = (along.dot(along), along.dot(at - from), along.cross(at - from));
    u32::from((onward > 0.0) & (onward < square) & (aside * aside < clearance * clearance * square))
}

#[inline(always)]
fn tally<Batch>(batches: &[Batch], test: impl Fn(&Batch, usize) -> u32) -> u32 {
    let mut counts = [0_u32; BATCH];
    for batch in batches {
        // Keeps the compiler from vectorising across batches instead, which needs many shuffles.
        let batch = std::hint::black_box(batch);
        for (slot, count) in counts.iter_mut().enumerate() {
            *count += test(batch, slot);
        }
    }
    counts.iter().sum()
}
