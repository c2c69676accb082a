//! A list of boxes that answers which of them meet a given one.
//!
//! Pictures are small, so a scan of four at a time beats a tree.

use crate::diagram::geometry::Rect;

const BATCH: usize = 4;

#[derive(Clone, Copy)]
struct Batch {
    left: [f32; BATCH],
    top: [f32; BATCH],
    right: [f32; BATCH],
    bottom: [f32; BATCH],
}

pub struct BoxIndex(Vec<Batch>);

impl BoxIndex {
    /// All are empty at first.
    pub fn new(count: usize) -> Self {
        let Rect { min, max } = Rect::EMPTY;
        let empty = Batch {
            left: [min.x; BATCH],
            top: [min.y; BATCH],
            right: [max.x; BATCH],
            bottom: [max.y; BATCH],
        };
        Self(vec![empty; count.div_ceil(BATCH)])
    }

    pub fn set(&mut self, index: usize, Rect { min, max }: Rect) {
        let (batch, slot) = (&mut self.0[index / BATCH], index % BATCH);
        (batch.left[slot], batch.top[slot], batch.right[slot], batch.bottom[slot]) =
            (min.x, min.y, max.x, max.y);
    }

    /// In ascending order.
    pub fn meeting(&self, Rect { min, max }: Rect) -> impl Iterator<Item = usize> {
        let mut batches = self.0.iter().enumerate();
        let (mut first, mut hits) = (0, 0_u32);
        std::iter::from_fn(move || {
            while hits == 0 {
                let (number, batch) = batches.next()?;
                first = number * BATCH;
                for slot in 0..BATCH {
                    let across = (batch.left[slot] <= max.x) & (min.x <= batch.right[slot]);
                    let down = (batch.top[slot] <= max.y) & (min.y <= batch.bottom[slot]);
                    hits |= u32::from(across & down) << slot;
                }
            }
            // Bit i of `hits` is slot i. Takes the lowest that is set, and clears it.
            let slot = hits.trailing_zeros() as usize;
            hits &= hits - 1;
            Some(first + slot)
        })
    }
}
