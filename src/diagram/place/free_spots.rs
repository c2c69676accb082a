//! The spots that are worth trying for a node.

use super::lattice::{Extent, Spot};
use super::look::{self, WINDOW};
use super::sketch::Sketch;

/// In half columns. A longer chain turns back.
const MAX_X: i32 = 200;
/// In half columns, how far left of the middle of its neighbours a node is tried.
const LEFTWARD_REACH: i32 = 5;
/// In half columns, how far right of all the others a node is tried.
const RIGHTWARD_REACH: i32 = 3;
/// A node is tried from two rows above the middle of its neighbours to three below.
const MAX_ROWS_TRIED: usize = 6;

impl Sketch<'_> {
    /// Calls back with each free spot near a node's neighbours, and the least that the sketch would cost
    /// with the node there. There is always one, if only in a new bottom row.
    pub fn free_spots(&self, node: usize, mut visit: impl FnMut(Spot, f32)) {
        let extent = Extent::of(self.spots());
        let neighbours =
            self.links.around[node].iter().filter_map(|&(link, other)| Some((link, self.spot(other)?)));
        let (count, x, y) =
            neighbours.clone().fold((0, 0, 0), |(count, x, y), (_, at)| (count + 1, x + at.x, y + at.y));
        let (x, y) = if count == 0 { (0, extent.bottom) } else { (x / count, y.div_euclid(count)) };
        let (left, reach) = ((x - LEFTWARD_REACH).clamp(0, MAX_X), if count > 1 { 2 } else { 1 });
        let top = (y - reach).max(extent.top - 1);
        // A word for each row, in which bit i stands for the spot `left + i`.
        let mut taken = [0_u32; MAX_ROWS_TRIED];
        for spot in self.spots().filter(|spot| (-1..=WINDOW as i32).contains(&(spot.x - left))) {
            if let Some(row) = taken.get_mut((spot.y - top) as usize) {
                // A node takes its own spot and the one on each side. Shifting up too far and back down
                // drops the bits left of the window, where a shift by a negative count would overflow.
                *row |= 0b111 << (spot.x - left + 1) >> 2;
            }
        }
        let rows = (top..=(y + 2 * reach - 1).min(extent.bottom + 1)).zip(taken);
        // If the first spot of every row is taken, offer that spot alone in a new row.
        let spare = rows.clone().all(|(_, taken)| taken & 1 == 1).then_some((extent.bottom + 1, !1));
        let width = (extent.right + RIGHTWARD_REACH + 1 - left).clamp(1, WINDOW as i32);
        let start = self.links.start[node];
        let own: [f32; WINDOW] =
            std::array::from_fn(|step| look::spot_cost(Spot { x: left + step as i32, y }, start));
        for (y, taken) in rows.chain(spare) {
            let mut free = !taken & ((1 << width) - 1);
            if free == 0 {
                continue;
            }
            let mut costs = own;
            for (link, there) in neighbours.clone() {
                look::add_link_costs(&self.links.links[link], node, Spot { x: left, y }, there, &mut costs);
            }
            let inside = self.cost_without_extent() + look::extent_cost(extent.with(Spot { x: 0, y }));
            while free != 0 {
                // Takes the lowest bit that is set, and clears it.
                let step = free.trailing_zeros();
                free &= free - 1;
                let spot = Spot { x: left + step as i32, y };
                let others = if spot.x <= extent.right {
                    inside
                } else {
                    self.cost_without_extent() + look::extent_cost(extent.with(spot))
                };
                visit(spot, others + costs[step as usize]);
            }
        }
    }
}
