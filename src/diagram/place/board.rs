//! A rough picture on the lattice, cheap enough to change thousands of times.
//!
//! A link is one stick, or three if it bows to a side. It is on the board exactly when both its ends
//! are. The cost estimates what the router will find, and adds the costs of `taste`.

use super::links::Links;
use super::sticks::{Dots, Stick, Sticks};
use super::taste::{self, Extent, Spot, WINDOW};
use crate::diagram::geometry::Point;
use crate::diagram::route::{BEHIND_START, CROSSING};

/// From the centre of a node to a link that passes it.
const CLEARANCE: f32 = 28.0;
const THROUGH_NODE: f32 = 30.0;
const BOWED: f32 = 1.9;

/// For a bow on top, where loops like to be.
const ABOVE_LOOPS: f32 = 0.7;
const SHORTEST_BOW: f32 = 125.0;
/// In half columns. A longer chain turns back.
const WIDEST: i32 = 200;
const SHOULDER: f32 = 40.0;
/// Sticks stop this far short of the centres, so that those of one node do not touch.
const TRIM: f32 = 12.0;

/// How a link meets a node.
#[derive(Clone, Copy, Default)]
struct End {
    direction: Point,
    /// How much of the rim it needs on each side, in radii. Zero while the link is off the board.
    breadth: f32,

    /// 1 if the link bows to the left, going from its first end to its second; -1 or 0 likewise.
    bow: i8,
}

impl End {
    /// A bit for each side that a loop could no longer take: top, bottom, right and left.
    fn hides(self) -> u8 {
        let (Point { x, y }, widest) = (self.direction, 0.9 - self.breadth);
        u8::from(-y > widest)
            | u8::from(y > widest) << 1
            | u8::from(x > widest) << 2
            | u8::from(-x > widest) << 3
    }
}

/// A link as it would be drawn.
struct Sketch {
    sticks: [Stick; 3],
    count: usize,
    ends: [End; 2],
}

pub struct Board<'a> {
    pub links: &'a Links,
    spots: Vec<Option<Spot>>,
    ends: Vec<[End; 2]>,
    dots: Dots,
    sticks: Sticks,
    /// Without that of the extent.
    cost: f32,
    /// How many sticks have been compared. Not copied with the board.
    pub work: usize,
}

impl<'a> Board<'a> {
    pub fn new(links: &'a Links) -> Self {
        Self {
            links,
            spots: vec![None; links.node_count()],
            ends: vec![[End::default(); 2]; links.links.len()],
            dots: Dots::new(links.node_count()),
            sticks: Sticks::default(),
            cost: 0.0,
            work: 0,
        }
    }

    pub fn with(links: &'a Links, spots: &[Spot]) -> Self {
        let mut board = Self::new(links);
        for (node, &spot) in spots.iter().enumerate() {
            board.set(node, Some(spot));
            board.cost += taste::spot_cost(spot, links.start[node]);
        }
        let mut shortest_first: Vec<usize> = (0..links.links.len()).collect();
        shortest_first.sort_by_cached_key(|&link| board.chord(link).1.length() as u32);
        for link in shortest_first {
            let ends = links.links[link].ends;
            board.cost += taste::link_cost(&links.links[link], ends[0], spots[ends[0]], spots[ends[1]]);
            board.cost += board.join(link, f32::MAX);
        }
        board
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.spots.clone_from(&other.spots);
        self.ends.clone_from(&other.ends);
        self.dots.copy_from(&other.dots);
        self.sticks.copy_from(&other.sticks);
        self.cost = other.cost;
    }

    pub fn spot(&self, node: usize) -> Option<Spot> {
        self.spots[node]
    }

    pub fn spots(&self) -> impl Iterator<Item = Spot> {
        self.spots.iter().flatten().copied()
    }

    pub fn bow(&self, link: usize) -> i8 {
        self.ends[link][0].bow
    }

    /// Whether it is one row with no bow, and so its own mirror image.
    pub fn is_symmetric(&self) -> bool {
        self.spots().all(|spot| spot.y == 0)
            && self.ends.iter().all(|[end, _]| end.breadth == 0.0 || end.bow == 0)
    }

    pub fn cost(&self) -> f32 {
        self.cost + Extent::of(self.spots()).cost()
    }

    /// The costs of `taste`, bar the extent's, that a node would bring to a spot.
    fn look(&self, node: usize, spot: Spot) -> f32 {
        let mut cost = taste::spot_cost(spot, self.links.start[node]);
        for &(link, other) in &self.links.around[node] {
            if let Some(there) = self.spots[other] {
                cost += taste::link_cost(&self.links.links[link], node, spot, there);
            }
        }
        cost
    }

    /// What a node would add to the cost beyond its look. Stops counting at `limit`.
    pub fn probe(&mut self, node: usize, spot: Spot, limit: f32) -> f32 {
        let sticks = self.sticks.count();
        let cost = self.enter(node, spot, limit);
        self.sticks.truncate(sticks);
        self.set(node, None);
        for &(link, _) in &self.links.around[node] {
            self.ends[link][0].breadth = 0.0;
            self.ends[link][1].breadth = 0.0;
        }
        cost
    }

    pub fn put(&mut self, node: usize, spot: Spot) {
        self.cost += self.look(node, spot) + self.enter(node, spot, f32::MAX);
    }

    pub fn lift(&mut self, node: usize) {
        let Some(spot) = self.spots[node] else { return };
        for &(link, other) in &self.links.around[node] {
            if self.spots[other].is_some() {
                self.cost -= self.part(link);
            }
        }
        self.set(node, None);
        self.cost -=
            self.look(node, spot) + THROUGH_NODE * self.sticks.passing(spot.nominal(), CLEARANCE) as f32;
    }

    /// Draws a link again: with this bow, or else with the cheapest.
    pub fn redraw(&mut self, link: usize, bow: Option<i8>) {
        self.cost -= self.part(link);
        self.cost += match bow {
            Some(bow) => {
                let sketch = self.sketch(link, bow);
                let cost = self.clashes(link, &sketch, f32::MAX);
                self.draw(link, &sketch);
                cost
            }
            None => self.join(link, f32::MAX),
        };
    }

    fn set(&mut self, node: usize, spot: Option<Spot>) {
        self.spots[node] = spot;
        self.dots.set(node, spot.map(Spot::nominal));
    }

    fn enter(&mut self, node: usize, spot: Spot, limit: f32) -> f32 {
        let mut cost = THROUGH_NODE * self.sticks.passing(spot.nominal(), CLEARANCE) as f32;
        self.set(node, Some(spot));
        for &(link, other) in &self.links.around[node] {
            if cost < limit && self.spots[other].is_some() {
                cost += self.join(link, limit - cost);
            }
        }
        cost
    }

    /// Draws a link in the cheapest way, and returns what it clashes with.
    fn join(&mut self, link: usize, limit: f32) -> f32 {
        let mut best = self.sketch(link, 0);
        let mut least = self.clashes(link, &best, limit);
        if least.min(limit) > BOWED + 0.5 && self.chord(link).1.length() > SHORTEST_BOW {
            let below = if self.chord(link).1.x > 0.0 { -1 } else { 1 };
            for bow in [below, -below] {
                let sketch = self.sketch(link, bow);
                let cost = self.clashes(link, &sketch, least.min(limit));
                if cost < least.min(limit) {
                    (best, least) = (sketch, cost);
                }
            }
        }
        if least < limit {
            self.draw(link, &best);
        }
        least
    }

    fn draw(&mut self, link: usize, sketch: &Sketch) {
        sketch.sticks[..sketch.count].iter().for_each(|&stick| self.sticks.push(stick, link));
        self.ends[link] = sketch.ends;
    }

    /// Takes a link off, and returns what it clashed with.
    fn part(&mut self, link: usize) -> f32 {
        let sketch = self.sketch(link, self.bow(link));
        self.sticks.remove(link);
        self.ends[link] = [End::default(); 2];
        self.clashes(link, &sketch, f32::MAX)
    }

    /// Where a link starts, and the way from there to its other end.
    fn chord(&self, link: usize) -> (Point, Point) {
        let [from, to] =
            self.links.links[link].ends.map(|node| self.spots[node].unwrap_or_default().nominal());
        (from, to - from)
    }

    #[inline(always)]
    fn sketch(&self, link: usize, bow: i8) -> Sketch {
        let (from, chord) = self.chord(link);
        let length = chord.length();
        let along = chord * (1.0 / length);
        let double = self.links.links[link].double;
        let arrows = if double { 2 } else { 1 };
        let end = |direction| End { direction, breadth: if double { 0.58 } else { 0.29 }, bow };
        if bow == 0 {
            let stick = Stick { from: from + along * TRIM, along: chord - along * (2.0 * TRIM), arrows };
            return Sketch { sticks: [stick; 3], count: 1, ends: [end(along), end(-along)] };
        }
        // No two bows are equally high, or they could cross at a corner and not be counted.
        let rise = along.left() * (f32::from(bow) * (22.0 + 0.08 * length + 0.01 * link as f32));
        let (out, back) = (rise + along * SHOULDER, rise - along * SHOULDER);
        let scale = 1.0 / out.length();
        let leg = |centre: Point, leg: Point| Stick {
            from: centre + leg * (TRIM * scale),
            along: leg * (1.0 - TRIM * scale),
            arrows,
        };
        let top = Stick { from: from + out, along: chord + back - out, arrows };
        Sketch {
            sticks: [top, leg(from, out), leg(from + chord, back)],
            count: 3,
            ends: [end(out * scale), end(back * scale)],
        }
    }

    #[inline(always)]
    fn clashes(&mut self, link: usize, sketch: &Sketch, limit: f32) -> f32 {
        let joint = &self.links.links[link];
        let arrows = if joint.double { 2.0 } else { 1.0 };
        let mut cost = if sketch.count == 1 { 0.0 } else { BOWED * arrows * arrows };
        for &stick in &sketch.sticks[..sketch.count] {
            self.work += self.sticks.count() + 16;
            cost += THROUGH_NODE * self.dots.passed_by(stick, CLEARANCE) as f32;
            if cost >= limit {
                return cost;
            }
            cost += CROSSING * self.sticks.crossing(stick) as f32;
            if cost >= limit {
                return cost;
            }
        }
        if self.links.has_loops && sketch.ends[0].direction.y + sketch.ends[1].direction.y < -1.0 {
            cost += ABOVE_LOOPS;
        }
        if sketch.count > 1
            && sketch.sticks[0].from.x.min(sketch.sticks[0].from.x + sketch.sticks[0].along.x) < 0.0
        {
            cost += BEHIND_START;
        }
        cost + self.jostling(joint.ends[0], sketch.ends[0]) + self.jostling(joint.ends[1], sketch.ends[1])
    }

    /// The cost of one more link at a node: narrow angles, and the loss of room for a loop.
    fn jostling(&self, node: usize, end: End) -> f32 {
        let mut cost = 0.0;
        let looped = self.links.looped[node];
        let mut hidden = if self.links.start[node] { 0b1000 } else { 0 };
        for &(link, _) in &self.links.around[node] {
            let other = self.ends[link][usize::from(self.links.links[link].ends[1] == node)];
            if other.breadth > 0.0 {
                if looped {
                    hidden |= other.hides();
                }
                let (apart, needed) = (other.direction - end.direction, other.breadth + end.breadth);
                let overlap = 1.0 - apart.dot(apart) / (needed * needed);
                if overlap > 0.0 {
                    // The router can fan bows out.
                    cost += overlap * if end.bow != 0 && other.bow != 0 { 0.9 } else { 5.0 };
                }
            }
        }
        let loop_cost = |hidden: u8| match hidden {
            0b1111 => 3.5,
            _ if hidden & 0b11 == 0b11 => 1.1,
            _ if hidden & 0b1 == 0b1 => 0.5,
            _ => 0.0,
        };
        if looped { cost + loop_cost(hidden | end.hides()) - loop_cost(hidden) } else { cost }
    }

    /// Calls back with each free spot near a node's neighbours, and the least that the board would cost
    /// with the node there. There is always one, if only in a new bottom row.
    pub fn free_spots(&self, node: usize, mut visit: impl FnMut(Spot, f32)) {
        let extent = Extent::of(self.spots());
        let neighbours =
            self.links.around[node].iter().filter_map(|&(link, other)| Some((link, self.spots[other]?)));
        let (count, x, y) =
            neighbours.clone().fold((0, 0, 0), |(count, x, y), (_, at)| (count + 1, x + at.x, y + at.y));
        let (x, y) = if count == 0 { (0, extent.bottom) } else { (x / count, y.div_euclid(count)) };
        let (left, reach) = ((x - 5).clamp(0, WIDEST), if count > 1 { 2 } else { 1 });
        let top = (y - reach).max(extent.top - 1);
        let mut taken = [0_u32; 6];
        for spot in self.spots().filter(|spot| (-1..=WINDOW as i32).contains(&(spot.x - left))) {
            if let Some(row) = taken.get_mut((spot.y - top) as usize) {
                *row |= 0b111 << (spot.x - left + 1) >> 2;
            }
        }
        let rows = (top..=(y + 2 * reach - 1).min(extent.bottom + 1)).zip(taken);
        let spare = rows.clone().all(|(_, taken)| taken & 1 == 1).then_some((extent.bottom + 1, !1));
        let width = (extent.right + 4 - left).clamp(1, WINDOW as i32);
        let start = self.links.start[node];
        let own: [f32; WINDOW] =
            std::array::from_fn(|step| taste::spot_cost(Spot { x: left + step as i32, y }, start));
        for (y, taken) in rows.chain(spare) {
            let mut costs = own;
            for (link, there) in neighbours.clone() {
                taste::add_link_costs(&self.links.links[link], node, Spot { x: left, y }, there, &mut costs);
            }
            let inside = self.cost + extent.with(Spot { x: 0, y }).cost();
            let mut free = !taken & ((1 << width) - 1);
            while free != 0 {
                let step = free.trailing_zeros();
                free &= free - 1;
                let spot = Spot { x: left + step as i32, y };
                let others =
                    if spot.x <= extent.right { inside } else { self.cost + extent.with(spot).cost() };
                visit(spot, others + costs[step as usize]);
            }
        }
    }
}
