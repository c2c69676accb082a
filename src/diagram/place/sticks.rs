//! Sets of line segments and of points, for the two questions that a search asks most often.
//!
//! Both are stored four abreast, so that the compiler can use vector instructions. Unused lanes hold
//! values that meet nothing.

use crate::diagram::geometry::{Point, point};

const LANES: usize = 4;
const NOWHERE: f32 = -1e6;

#[derive(Clone, Copy, Default)]
struct StickBlock {
    x: [f32; LANES],
    y: [f32; LANES],
    across: [f32; LANES],
    down: [f32; LANES],
    arrows: [u32; LANES],
    owner: [u16; LANES],
}

/// A segment, by its start and its extent.
#[derive(Clone, Copy)]
pub struct Stick {
    pub from: Point,
    pub along: Point,
    /// How many arrows it stands for.
    pub arrows: u32,
}

#[derive(Default)]
pub struct Sticks {
    blocks: Vec<StickBlock>,
    count: usize,
}

impl Sticks {
    pub fn copy_from(&mut self, other: &Self) {
        self.blocks.clone_from(&other.blocks);
        self.count = other.count;
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn push(&mut self, stick: Stick, owner: usize) {
        if self.count == self.blocks.len() * LANES {
            self.blocks.push(StickBlock::default());
        }
        self.write(self.count, stick, owner as u16);
        self.count += 1;
    }

    pub fn truncate(&mut self, count: usize) {
        while self.count > count {
            self.count -= 1;
            let (block, lane) = (&mut self.blocks[self.count / LANES], self.count % LANES);
            (block.across[lane], block.down[lane]) = (0.0, 0.0);
        }
    }

    pub fn remove(&mut self, owner: usize) {
        for index in (0..self.count).rev() {
            if usize::from(self.blocks[index / LANES].owner[index % LANES]) == owner {
                let last = self.count - 1;
                let (block, lane) = (&self.blocks[last / LANES], last % LANES);
                self.write(index, block.stick(lane), block.owner[lane]);
                self.truncate(last);
            }
        }
    }

    fn write(&mut self, index: usize, Stick { from, along, arrows }: Stick, owner: u16) {
        let (block, lane) = (&mut self.blocks[index / LANES], index % LANES);
        (block.x[lane], block.y[lane], block.across[lane], block.down[lane]) =
            (from.x, from.y, along.x, along.y);
        (block.arrows[lane], block.owner[lane]) = (arrows, owner);
    }

    /// How many crossings of arrows the stick would add.
    pub fn crossing(&self, Stick { from, along, arrows }: Stick) -> u32 {
        let crossed = tally(&self.blocks, |block, lane| {
            let other = block.stick(lane);
            let apart = other.from - from;
            let (turn, here, there) =
                (along.cross(other.along), apart.cross(other.along), apart.cross(along));
            // Not zero, which rounding would exceed for sticks on one line.
            let crosses = (here * (turn - here) > 1.0) & (there * (turn - there) > 1.0);
            if crosses { other.arrows } else { 0 }
        });
        arrows * crossed
    }

    pub fn passing(&self, at: Point, clearance: f32) -> u32 {
        tally(&self.blocks, |block, lane| passes(block.stick(lane), at, clearance))
    }
}

impl StickBlock {
    fn stick(&self, lane: usize) -> Stick {
        let (from, along) = (point(self.x[lane], self.y[lane]), point(self.across[lane], self.down[lane]));
        Stick { from, along, arrows: self.arrows[lane] }
    }
}

#[derive(Default)]
pub struct Dots(Vec<[[f32; LANES]; 2]>);

impl Dots {
    pub fn new(count: usize) -> Self {
        Self(vec![[[NOWHERE; LANES]; 2]; count.div_ceil(LANES)])
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.0.clone_from(&other.0);
    }

    pub fn set(&mut self, index: usize, at: Option<Point>) {
        let ([xs, ys], at) = (&mut self.0[index / LANES], at.unwrap_or(point(NOWHERE, NOWHERE)));
        (xs[index % LANES], ys[index % LANES]) = (at.x, at.y);
    }

    pub fn passed_by(&self, stick: Stick, clearance: f32) -> u32 {
        tally(&self.0, |[xs, ys], lane| passes(stick, point(xs[lane], ys[lane]), clearance))
    }
}

/// 1 if a point is beside a stick and closer than the clearance, else 0.
fn passes(Stick { from, along, .. }: Stick, at: Point, clearance: f32) -> u32 {
    let (square, onward, aside) = (along.dot(along), along.dot(at - from), along.cross(at - from));
    u32::from((onward > 0.0) & (onward < square) & (aside * aside < clearance * clearance * square))
}

fn tally<Block>(blocks: &[Block], test: impl Fn(&Block, usize) -> u32) -> u32 {
    let mut counts = [0_u32; LANES];
    for block in blocks {
        // Keeps the compiler from vectorising across blocks instead, which needs many shuffles.
        let block = std::hint::black_box(block);
        for (lane, count) in counts.iter_mut().enumerate() {
            *count += test(block, lane);
        }
    }
    counts.iter().sum()
}
