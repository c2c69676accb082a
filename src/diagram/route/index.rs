//! A list of boxes that answers which of them meet a given one.
//!
//! Pictures are small, so a scan of four at a time beats a tree.

use crate::diagram::geometry::Rect;

const LANES: usize = 4;

#[derive(Clone, Copy)]
struct Block {
    left: [f32; LANES],
    top: [f32; LANES],
    right: [f32; LANES],
    bottom: [f32; LANES],
}

pub struct BoxIndex(Vec<Block>);

impl BoxIndex {
    /// All are empty at first.
    pub fn new(count: usize) -> Self {
        let Rect { min, max } = Rect::EMPTY;
        let empty = Block {
            left: [min.x; LANES],
            top: [min.y; LANES],
            right: [max.x; LANES],
            bottom: [max.y; LANES],
        };
        Self(vec![empty; count.div_ceil(LANES)])
    }

    pub fn set(&mut self, index: usize, Rect { min, max }: Rect) {
        let (block, lane) = (&mut self.0[index / LANES], index % LANES);
        (block.left[lane], block.top[lane], block.right[lane], block.bottom[lane]) =
            (min.x, min.y, max.x, max.y);
    }

    /// In ascending order.
    pub fn meeting(&self, Rect { min, max }: Rect) -> impl Iterator<Item = usize> {
        let mut blocks = self.0.iter().enumerate();
        let (mut first, mut hits) = (0, 0_u32);
        std::iter::from_fn(move || {
            while hits == 0 {
                let (number, block) = blocks.next()?;
                first = number * LANES;
                for lane in 0..LANES {
                    let across = (block.left[lane] <= max.x) & (min.x <= block.right[lane]);
                    let down = (block.top[lane] <= max.y) & (min.y <= block.bottom[lane]);
                    hits |= u32::from(across & down) << lane;
                }
            }
            let lane = hits.trailing_zeros() as usize;
            hits &= hits - 1;
            Some(first + lane)
        })
    }
}
