//! A rough picture on the lattice, cheap enough to change thousands of times.
//!
//! A link is one line segment, or three if it bows to a side. It is in the sketch exactly when both its ends
//! are. The cost estimates what the router will find, and adds the costs of `look`.

use super::lattice::{Extent, Spot};
use super::links::{Links, Role};
use super::look;
use super::obstacles::{LineSegment, LineSet, PointSet};
use crate::diagram::geometry::Point;
use crate::diagram::route::{BEHIND_START, CROSSING};

/// From the centre of a node to a link that passes it.
const CLEARANCE: f32 = 28.0;
/// Over three crossings, since the router can seldom mend it.
const THROUGH_NODE: f32 = 30.0;
/// For a link that bows: about what the router pays for its cheapest curve.
const BOWED: f32 = 1.9;
/// In a scanner, whose many like edges look orderly only while they are straight.
const BOWED_IN_SCANNER: f32 = 2.2 * CROSSING;
/// A bow is tried only if it could save this much.
const WORTH_A_BOW: f32 = 0.5;
/// For a bow on top, where loops like to be.
const ABOVE_LOOPS: f32 = 0.7;
const MIN_BOW_LENGTH: f32 = 125.0;
/// How far along its chord a bow reaches its full height.
const SHOULDER: f32 = 40.0;
/// The height of a bow: in itself, for each pixel of its chord, and for each link before it.
const BOW_RISE: f32 = 22.0;
const BOW_RISE_BY_LENGTH: f32 = 0.08;
const BOW_RISE_BY_LINK: f32 = 0.01;
/// How much of the rim an arrow needs on each side, in radii.
const ARROW_BREADTH: f32 = 0.29;
/// For two links that leave a node in one direction. The router can fan bows out, so those cost less.
const SAME_DIRECTION: f32 = 5.0;
const SAME_DIRECTION_BOWED: f32 = 0.9;
/// For a loop that is left no side, only the right or the left, or any but the top.
const LOOP_IN_CORNER: f32 = 3.5;
const LOOP_SIDEWAYS: f32 = 1.1;
const LOOP_NOT_ON_TOP: f32 = 0.5;
/// A link hides a side from a loop when the cosine between them, with the link's breadth, is over this.
const HIDING_COSINE: f32 = 0.9;
/// The work of testing one line segment, beside that of the others that it is compared with.
const WORK_PER_LINE: usize = 16;
/// The sides of a node, as bits of a set.
const TOP: u8 = 1;
const BOTTOM: u8 = 2;
const RIGHT: u8 = 4;
const LEFT: u8 = 8;

/// Line segments stop this far short of the centres, so that those of one node do not touch.
const TRIM: f32 = 12.0;

/// How a link meets a node.
#[derive(Clone, Copy, Default)]
struct End {
    direction: Point,
    /// How much of the rim it needs on each side, in radii. Zero while the link is out of the sketch.
    breadth: f32,
    /// 1 if the link bows to the left, going from its first end to its second; -1 or 0 likewise.
    bow: i8,
}

impl End {
    /// The set of sides that a loop could no longer take. Products, so that it needs no branch.
    fn hides(self) -> u8 {
        let (Point { x, y }, widest) = (self.direction, HIDING_COSINE - self.breadth);
        (u8::from(-y > widest) * TOP)
            | (u8::from(y > widest) * BOTTOM)
            | (u8::from(x > widest) * RIGHT)
            | (u8::from(-x > widest) * LEFT)
    }
}

/// A link as it would be drawn.
struct Stroke {
    lines: [LineSegment; 3],
    count: usize,
    ends: [End; 2],
}

pub struct Sketch<'a> {
    pub links: &'a Links,
    spots: Vec<Option<Spot>>,
    ends: Vec<[End; 2]>,
    centres: PointSet,
    lines: LineSet,
    /// Without that of the extent.
    cost: f32,
    /// How many lines have been compared. Not copied with the sketch.
    pub work: usize,
}

impl<'a> Sketch<'a> {
    pub fn new(links: &'a Links) -> Self {
        Self {
            links,
            spots: vec![None; links.node_count()],
            ends: vec![[End::default(); 2]; links.links.len()],
            centres: PointSet::new(links.node_count()),
            lines: LineSet::default(),
            cost: 0.0,
            work: 0,
        }
    }

    pub fn with(links: &'a Links, spots: &[Spot]) -> Self {
        let mut sketch = Self::new(links);
        for (node, &spot) in spots.iter().enumerate() {
            sketch.set(node, Some(spot));
            sketch.cost += look::spot_cost(spot, links.start[node]);
        }
        let mut shortest_first: Vec<usize> = (0..links.links.len()).collect();
        shortest_first.sort_by_cached_key(|&link| sketch.chord(link).1.length() as u32);
        for link in shortest_first {
            let ends = links.links[link].ends;
            sketch.cost += look::link_cost(&links.links[link], ends[0], spots[ends[0]], spots[ends[1]]);
            sketch.cost += sketch.join(link, f32::MAX);
        }
        sketch
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.spots.clone_from(&other.spots);
        self.ends.clone_from(&other.ends);
        self.centres.copy_from(&other.centres);
        self.lines.copy_from(&other.lines);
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

    pub fn cost_without_extent(&self) -> f32 {
        self.cost
    }

    pub fn cost(&self) -> f32 {
        self.cost + look::extent_cost(Extent::of(self.spots()))
    }

    /// The costs of `look`, bar the extent's, that a node would bring to a spot.
    fn look(&self, node: usize, spot: Spot) -> f32 {
        let mut cost = look::spot_cost(spot, self.links.start[node]);
        for &(link, other) in &self.links.around[node] {
            if let Some(there) = self.spots[other] {
                cost += look::link_cost(&self.links.links[link], node, spot, there);
            }
        }
        cost
    }

    /// What a node would add to the cost beyond its look. Stops counting at `limit`.
    pub fn probe(&mut self, node: usize, spot: Spot, limit: f32) -> f32 {
        let lines = self.lines.count();
        let cost = self.enter(node, spot, limit);
        self.lines.truncate(lines);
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
            self.look(node, spot) + THROUGH_NODE * self.lines.passing(spot.nominal(), CLEARANCE) as f32;
    }

    /// Draws a link again: with this bow, or else with the cheapest.
    pub fn redraw(&mut self, link: usize, bow: Option<i8>) {
        self.cost -= self.part(link);
        self.cost += match bow {
            Some(bow) => {
                let stroke = self.stroke(link, bow);
                let cost = self.clashes(link, &stroke, f32::MAX);
                self.draw(link, &stroke);
                cost
            }
            None => self.join(link, f32::MAX),
        };
    }

    fn set(&mut self, node: usize, spot: Option<Spot>) {
        self.spots[node] = spot;
        self.centres.set(node, spot.map(Spot::nominal));
    }

    fn enter(&mut self, node: usize, spot: Spot, limit: f32) -> f32 {
        let mut cost = THROUGH_NODE * self.lines.passing(spot.nominal(), CLEARANCE) as f32;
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
        let mut best = self.stroke(link, 0);
        let mut least = self.clashes(link, &best, limit);
        if least.min(limit) > BOWED + WORTH_A_BOW && self.chord(link).1.length() > MIN_BOW_LENGTH {
            let below = if self.chord(link).1.x > 0.0 { -1 } else { 1 };
            for bow in [below, -below] {
                let stroke = self.stroke(link, bow);
                let cost = self.clashes(link, &stroke, least.min(limit));
                if cost < least.min(limit) {
                    (best, least) = (stroke, cost);
                }
            }
        }
        if least < limit {
            self.draw(link, &best);
        }
        least
    }

    fn draw(&mut self, link: usize, stroke: &Stroke) {
        for &line in &stroke.lines[..stroke.count] {
            self.lines.push(line, link);
        }
        self.ends[link] = stroke.ends;
    }

    /// Takes a link off, and returns what it clashed with.
    fn part(&mut self, link: usize) -> f32 {
        let stroke = self.stroke(link, self.bow(link));
        self.lines.remove(link);
        self.ends[link] = [End::default(); 2];
        self.clashes(link, &stroke, f32::MAX)
    }

    /// Where a link starts, and the way from there to its other end.
    #[inline(always)]
    fn chord(&self, link: usize) -> (Point, Point) {
        let [from, to] =
            self.links.links[link].ends.map(|node| self.spots[node].unwrap_or_default().nominal());
        (from, to - from)
    }

    #[inline(always)]
    fn stroke(&self, link: usize, bow: i8) -> Stroke {
        let (from, chord) = self.chord(link);
        let length = chord.length();
        let along = chord * (1.0 / length);
        let double = self.links.links[link].double;
        let arrows = if double { 2 } else { 1 };
        let end = |direction| End {
            direction,
            breadth: if double { 2.0 * ARROW_BREADTH } else { ARROW_BREADTH },
            bow,
        };
        if bow == 0 {
            let line = LineSegment { from: from + along * TRIM, along: chord - along * (2.0 * TRIM), arrows };
            return Stroke { lines: [line; 3], count: 1, ends: [end(along), end(-along)] };
        }
        // No two bows are equally high, or they could cross at a corner and not be counted.
        let rise = along.left()
            * (f32::from(bow) * (BOW_RISE + BOW_RISE_BY_LENGTH * length + BOW_RISE_BY_LINK * link as f32));
        let (out, back) = (rise + along * SHOULDER, rise - along * SHOULDER);
        let scale = 1.0 / out.length();
        let leg = |centre: Point, leg: Point| LineSegment {
            from: centre + leg * (TRIM * scale),
            along: leg * (1.0 - TRIM * scale),
            arrows,
        };
        let top = LineSegment { from: from + out, along: chord + back - out, arrows };
        Stroke {
            lines: [top, leg(from, out), leg(from + chord, back)],
            count: 3,
            ends: [end(out * scale), end(back * scale)],
        }
    }

    #[inline(always)]
    fn clashes(&mut self, link: usize, stroke: &Stroke, limit: f32) -> f32 {
        let joint = &self.links.links[link];
        let arrows = if joint.double { 2.0 } else { 1.0 };
        let bowed = if joint.role == Role::Ordinary { BOWED } else { BOWED_IN_SCANNER };
        let mut cost = if stroke.count == 1 { 0.0 } else { bowed * arrows * arrows };
        for &line in &stroke.lines[..stroke.count] {
            self.work += self.lines.count() + WORK_PER_LINE;
            cost += THROUGH_NODE * self.centres.passed_by(line, CLEARANCE) as f32;
            if cost >= limit {
                return cost;
            }
            cost += CROSSING * self.lines.crossing(line) as f32;
            if cost >= limit {
                return cost;
            }
        }
        if self.links.has_loops && stroke.ends[0].direction.y + stroke.ends[1].direction.y < -1.0 {
            cost += ABOVE_LOOPS;
        }
        if stroke.count > 1
            && stroke.lines[0].from.x.min(stroke.lines[0].from.x + stroke.lines[0].along.x) < 0.0
        {
            cost += BEHIND_START;
        }
        cost + self.crowding(joint.ends[0], stroke.ends[0]) + self.crowding(joint.ends[1], stroke.ends[1])
    }

    /// The cost of one more link at a node: narrow angles, and the loss of room for a loop.
    #[inline(always)]
    fn crowding(&self, node: usize, end: End) -> f32 {
        let mut cost = 0.0;
        let looped = self.links.looped[node];
        let mut hidden = if self.links.start[node] { LEFT } else { 0 };
        let ends = self.ends.as_flattened();
        for &index in &self.links.ends_at[node] {
            let other = &ends[index];
            if other.breadth > 0.0 {
                if looped {
                    hidden |= other.hides();
                }
                let (apart, needed) = (other.direction - end.direction, other.breadth + end.breadth);
                if apart.dot(apart) < needed * needed {
                    cost += (1.0 - apart.dot(apart) / (needed * needed))
                        * if end.bow != 0 && other.bow != 0 { SAME_DIRECTION_BOWED } else { SAME_DIRECTION };
                }
            }
        }
        let loop_cost = |hidden: u8| match hidden {
            _ if hidden == TOP | BOTTOM | RIGHT | LEFT => LOOP_IN_CORNER,
            _ if hidden & (TOP | BOTTOM) == TOP | BOTTOM => LOOP_SIDEWAYS,
            _ if hidden & TOP != 0 => LOOP_NOT_ON_TOP,
            _ => 0.0,
        };
        if looped { cost + loop_cost(hidden | end.hides()) - loop_cost(hidden) } else { cost }
    }
}
