//! What makes a placement of nodes on the lattice look deliberate, as costs.
//!
//! The unit is that of the router, in which a crossing costs [`CROSSING`](crate::diagram::route::CROSSING).

use std::sync::LazyLock;

use super::lattice::{COLUMN, Extent, Spot};
use super::links::{Link, Links, Role};

/// For each column's width that a link is longer than the shortest.
const LENGTH_COST: f32 = 1.3;
/// How many half columns fit across a page.
const PAGE_WIDTH: i32 = 16;
/// For each half column beyond that.
const OFF_PAGE: f32 = 0.5;
/// For each row after the first: in itself, for each half column of width, and for each such row.
const ROW_COST: f32 = 0.4;
const AREA_COST: f32 = 0.03;
const TALLNESS_COST: f32 = 0.25;
const BETWEEN_COLUMNS: f32 = 0.3;
/// For a node in the first column that is no start.
const BESIDE_START: f32 = 0.4;
/// A link of two arrows counts this many times.
const DOUBLE_WEIGHT: f32 = 1.5;
/// For a link that should lead to the right and does not, and on top of that if it leads to the left.
const STANDSTILL: f32 = 0.4;
const BACKWARD: f32 = 1.1;
/// For a shared node that is not below a node that falls into it.
const RISING_FALL: f32 = 2.5;
/// The length and slope of a fall matter this much less than those of other links.
const FALL_WEIGHT: f32 = 0.4;
/// Those of a keyword matter more.
const KEYWORD_WEIGHT: f32 = 4.0;
/// The slopes of a link. A level one is free.
const UPRIGHT: f32 = 0.2;
const DIAGONAL: f32 = 0.35;
const STEEP_DIAGONAL: f32 = 0.5;
const ODD_SLOPE: f32 = 1.0;

/// Wide rather than tall, but no wider than a page.
#[inline]
pub fn extent_cost(extent: Extent) -> f32 {
    let (width, height) = (extent.right as f32, (extent.bottom - extent.top) as f32);
    height * (ROW_COST + AREA_COST * width + TALLNESS_COST * height)
        + OFF_PAGE * (extent.right - PAGE_WIDTH).max(0) as f32
}

#[inline]
pub fn spot_cost(spot: Spot, start: bool) -> f32 {
    let between_columns = if spot.x % 2 == 0 { 0.0 } else { BETWEEN_COLUMNS };
    let reading_order = match (start, spot.x) {
        (true, x) => x as f32,
        (false, 0) => BESIDE_START,
        (false, _) => 0.0,
    };
    between_columns + reading_order
}

/// The cost of a link from `node` at one spot to its other end.
pub fn link_cost(link: &Link, node: usize, here: Spot, there: Spot) -> f32 {
    weight(link) * span_cost(here.x - there.x, here.y - there.y)
        + flow_cost(link, node, here.x - there.x)
        + rising_cost(link, node, here.y - there.y)
}

/// How many half columns `add_link_costs` handles.
pub const WINDOW: usize = 12;

/// Adds `link_cost` for a run of spots that starts at `first`, mostly from a table. The link is ordinary.
#[inline]
pub fn add_link_costs(link: &Link, node: usize, first: Spot, there: Spot, costs: &mut [f32; WINDOW]) {
    // The table reaches this many half columns to each side, and this many rows.
    const CENTRE: i32 = 32;
    const ROWS: usize = 12;
    static SPANS: LazyLock<[[f32; 2 * CENTRE as usize]; ROWS]> = LazyLock::new(|| {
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
    // What does not change along the run is settled first, so that the loop has no branch.
    let weight = weight(link);
    let (first, stride) = match link.onward {
        None => (1.0, 0.0),
        Some(onward) if onward == node => (across as f32, 1.0),
        Some(_) => (-across as f32, -1.0),
    };
    for (step, (cost, span)) in costs.iter_mut().zip(&spans).enumerate() {
        *cost += weight * span + progress_cost(first + stride * step as f32);
    }
}

fn weight(link: &Link) -> f32 {
    match link.role {
        Role::Fall { .. } => FALL_WEIGHT,
        Role::Keyword => KEYWORD_WEIGHT,
        _ if link.double => DOUBLE_WEIGHT,
        _ => 1.0,
    }
}

/// For `node` lying this far to the right of the link's other end.
fn flow_cost(link: &Link, node: usize, right: i32) -> f32 {
    let Some(onward) = link.onward else { return 0.0 };
    progress_cost(if onward == node { right } else { -right } as f32)
}

fn progress_cost(progress: f32) -> f32 {
    let standstill = if progress <= 0.0 { STANDSTILL } else { 0.0 };
    standstill + if progress < 0.0 { BACKWARD } else { 0.0 }
}

/// For `node` lying this far below the link's other end.
fn rising_cost(link: &Link, node: usize, down: i32) -> f32 {
    match link.role {
        Role::Fall { into } if (if into == node { down } else { -down }) <= 0 => RISING_FALL,
        _ => 0.0,
    }
}

fn span_cost(across: i32, down: i32) -> f32 {
    let (across, down) = (across.abs(), down.abs());
    let slope = match (across, down) {
        (_, 0) => 0.0,
        (0, _) => UPRIGHT,
        _ if across == 2 * down => DIAGONAL,
        _ if across == down => STEEP_DIAGONAL,
        _ => ODD_SLOPE,
    };
    let length = Spot { x: across, y: down }.nominal().length();
    slope + LENGTH_COST * (length / COLUMN - 1.0).max(0.0)
}

/// All of the above, for a whole placement.
pub fn total(links: &Links, spots: &[Spot]) -> f32 {
    let of_nodes = spots.iter().zip(&links.start).map(|(&spot, &start)| spot_cost(spot, start));
    let of_links = links
        .links
        .iter()
        .map(|link| link_cost(link, link.ends[0], spots[link.ends[0]], spots[link.ends[1]]));
    of_nodes.chain(of_links).sum::<f32>() + extent_cost(Extent::of(spots.iter().copied()))
}
