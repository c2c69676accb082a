//! What makes an arrangement of nodes on the lattice look deliberate, as costs.
//!
//! The unit is that of the router, in which a crossing costs [`CROSSING`](crate::diagram::route::CROSSING).

use std::sync::LazyLock;

use super::links::{Link, Links};
use crate::diagram::geometry::{Point, point};

/// The usual distances between the centres of neighbours.
pub const COLUMN: f32 = 88.0;
pub const ROW: f32 = 80.0;
/// For each column's width that a link is longer than the shortest.
pub const LENGTH_COST: f32 = 1.3;
/// How many half columns fit across a page.
const PAGE_WIDTH: i32 = 16;

/// A place on the lattice. `x` counts half columns, so that a node can sit below the gap between two
/// others. Nodes in one row are at least 2 apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spot {
    pub x: i32,
    pub y: i32,
}

impl Spot {
    pub fn nominal(self) -> Point {
        point(self.x as f32 * (COLUMN / 2.0), self.y as f32 * ROW)
    }
}

/// The greatest `x`, and the least and greatest `y`. The least `x` is 0.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub right: i32,
    pub top: i32,
    pub bottom: i32,
}

impl Extent {
    pub fn of(spots: impl IntoIterator<Item = Spot>) -> Self {
        let mut spots = spots.into_iter();
        let first = spots.next().unwrap_or_default();
        spots.fold(Self { right: first.x, top: first.y, bottom: first.y }, Self::with)
    }

    pub fn with(self, Spot { x, y }: Spot) -> Self {
        Self { right: self.right.max(x), top: self.top.min(y), bottom: self.bottom.max(y) }
    }

    /// Wide rather than tall, but no wider than a page.
    pub fn cost(self) -> f32 {
        let (width, height) = (self.right as f32, (self.bottom - self.top) as f32);
        height * (0.4 + 0.03 * width + 0.25 * height) + 0.5 * (self.right - PAGE_WIDTH).max(0) as f32
    }
}

pub fn spot_cost(spot: Spot, start: bool) -> f32 {
    let between_columns = if spot.x % 2 == 0 { 0.0 } else { 0.3 };
    let reading_order = match (start, spot.x) {
        (true, x) => x as f32,
        (false, 0) => 0.4,
        (false, _) => 0.0,
    };
    between_columns + reading_order
}

/// The cost of a link from `node` at one spot to its other end.
pub fn link_cost(link: &Link, node: usize, here: Spot, there: Spot) -> f32 {
    weight(link) * span_cost(here.x - there.x, here.y - there.y) + flow_cost(link, node, here.x - there.x)
}

/// How many half columns `add_link_costs` handles.
pub const WINDOW: usize = 12;

/// Adds `link_cost` for a run of spots that starts at `first`, mostly from a table.
pub fn add_link_costs(link: &Link, node: usize, first: Spot, there: Spot, costs: &mut [f32; WINDOW]) {
    const CENTRE: i32 = 32;
    static SPANS: LazyLock<[[f32; 2 * CENTRE as usize]; 12]> = LazyLock::new(|| {
        std::array::from_fn(|down| {
            std::array::from_fn(|across| span_cost(across as i32 - CENTRE, down as i32))
        })
    });
    let (across, down) = (first.x - there.x, first.y.abs_diff(there.y) as usize);
    let tabled =
        SPANS.get(down).and_then(|row| row.get(usize::try_from(across + CENTRE).ok()?..)?.first_chunk());
    let spans: [f32; WINDOW] = tabled
        .copied()
        .unwrap_or_else(|| std::array::from_fn(|step| span_cost(across + step as i32, down as i32)));
    for (step, (cost, span)) in costs.iter_mut().zip(spans).enumerate() {
        *cost += weight(link) * span + flow_cost(link, node, across + step as i32);
    }
}

fn weight(link: &Link) -> f32 {
    if link.double { 1.5 } else { 1.0 }
}

/// For `node` lying this far to the right of the link's other end.
fn flow_cost(link: &Link, node: usize, right: i32) -> f32 {
    let Some(onward) = link.onward else { return 0.0 };
    let progress = if onward == node { right } else { -right };
    f32::from(u8::from(progress <= 0)) * 0.4 + f32::from(u8::from(progress < 0)) * 1.1
}

fn span_cost(across: i32, down: i32) -> f32 {
    let (across, down) = (across.abs(), down.abs());
    let slope = match (across, down) {
        (_, 0) => 0.0,
        (0, _) => 0.2,
        _ if across == 2 * down => 0.35,
        _ if across == down => 0.5,
        _ => 1.0,
    };
    let length = Spot { x: across, y: down }.nominal().length();
    slope + LENGTH_COST * (length / COLUMN - 1.0).max(0.0)
}

/// All of the above, for a whole arrangement.
pub fn look(links: &Links, spots: &[Spot]) -> f32 {
    let of_nodes = spots.iter().zip(&links.start).map(|(&spot, &start)| spot_cost(spot, start));
    let of_links = links
        .links
        .iter()
        .map(|link| link_cost(link, link.ends[0], spots[link.ends[0]], spots[link.ends[1]]));
    of_nodes.chain(of_links).sum::<f32>() + Extent::of(spots.iter().copied()).cost()
}
