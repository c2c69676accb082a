//! Varies the forest, keeping each change that costs less than a falling threshold (Dueck and Scheuer's
//! threshold accepting, which unlike annealing needs no `exp`).

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::cost;
use super::forest::{Forest, Seat, first_edges};
use super::thread::Threader;
use crate::diagram::boxes::graph::BoxGraph;
use crate::diagram::boxes::measure::Measures;
use crate::diagram::boxes::plan::{Plan, Stacker, Way};
use crate::diagram::geometry::point;

/// Forests tried, for each box and each edge that is not a first edge.
const TRIES: usize = 24;
/// At finding a change that changes something.
const MAX_ATTEMPTS: usize = 8;
const MAX_WORK: usize = 4_000_000;
/// The work of one try, for each box and edge, besides what the threader counts.
const OVERHEAD: usize = 10;
/// The heights of column that long chains are tried in.
const FOLDS: [usize; 3] = [2, 4, 8];
const FIRST_THRESHOLD: f32 = 100.0;
/// Rough costs mislead a little, so this many plans are finished and compared.
const MAX_PLANS: usize = 3;

/// Rough widths: of a channel beside its labels, of one upright run in it, and of a far edge.
const CHANNEL: f32 = 28.0;
const TRACK: f32 = 5.0;
const FAR_REACH: f32 = 26.0;
/// Slots that overlap by this much in height can be joined by a level line.
const LEVEL_OVERLAP: f32 = 16.0;

pub struct Candidate {
    pub plan: Plan,
    pub order_cost: f32,
    pub fair_area: f32,
    rough_cost: f32,
}

/// What came of threading some seats. A search comes back to the same ones often.
#[derive(Clone, Copy)]
struct Verdict {
    most_far: usize,
    /// Counted again each time, so that remembering changes no picture.
    work: usize,
    /// The number of far edges, and the rough cost.
    found: Option<(usize, Cost)>,
}

#[derive(Clone, Copy)]
enum Cost {
    Exact(f32),
    /// So much was already too much.
    AtLeast(f32),
}

struct Search<'a> {
    graph: &'a BoxGraph,
    measures: &'a Measures,
    firsts: &'a [Option<usize>],
    threader: Threader<'a>,
    stacker: Stacker,
    fair_area: f32,
    /// For each box, how far right of its column's left side it and its labels go.
    reaches: Vec<f32>,
    seats: Vec<Seat>,
    verdicts: FxHashMap<Box<[u8]>, Verdict>,
    /// The cheapest first.
    best: Vec<Candidate>,
}

/// The most promising plans. There is at least one, since a column for each depth always gives a plan.
pub fn candidates(graph: &BoxGraph, measures: &Measures) -> Vec<Candidate> {
    let firsts = &first_edges(graph);
    let plain = Forest::breadth_first(graph, firsts);
    let mut threader = Threader::new(graph, measures, firsts);
    let (stacker, reaches, mut seats, verdicts, best) = Default::default();
    plain.seat(&mut seats);
    threader.fill_columns(&seats);
    let fair_area = cost::fair_area(graph, measures, &threader.plan);
    let mut search =
        Search { graph, measures, firsts, threader, stacker, fair_area, reaches, seats, verdicts, best };
    search.descend(plain);
    search.best
}

impl Search<'_> {
    fn descend(&mut self, mut forest: Forest) {
        let Some((mut cost, mut far)) = self.judge(&forest, usize::MAX, f32::INFINITY) else { return };
        // No single change makes a long chain better, since the first fold doubles its height.
        for folded in FOLDS.map(|height| forest.folded(height)) {
            if let Some(judged) = self.judge(&folded, far, cost) {
                ((cost, far), forest) = (judged, folded);
            }
        }
        let graph = self.graph;
        let tries = TRIES * (graph.nodes.len() + graph.edges.len() - self.firsts.iter().flatten().count());
        self.verdicts.reserve(tries.min(MAX_WORK / (OVERHEAD * (graph.nodes.len() + graph.edges.len()))));
        let (mut varied, random) = (Forest::default(), &mut Rng::with_seed(1));
        for tried in 0..tries {
            let progress = (tried as f32 / tries as f32).max(self.threader.work as f32 / MAX_WORK as f32);
            if progress >= 1.0 {
                break;
            }
            varied.0.clone_from(&forest.0);
            // Some forests can be bettered only by two changes at once.
            let changes = if random.u8(..4) == 0 { 2 } else { 1 };
            if (0..MAX_ATTEMPTS).filter(|_| varied.vary(graph, random)).take(changes).count() == 0 {
                continue;
            }
            let threshold = FIRST_THRESHOLD * (1.0 - progress) * random.f32();
            // Two more far edges are never worth it, and refusing them early saves threading the rest.
            if let Some(judged) = self.judge(&varied, far + 1, cost + threshold) {
                (cost, far) = judged;
                std::mem::swap(&mut forest, &mut varied);
            }
        }
    }

    /// A forest's rough cost and its number of far edges, if that cost is below `ceiling`.
    fn judge(&mut self, forest: &Forest, most_far: usize, ceiling: f32) -> Option<(f32, usize)> {
        self.threader.work += OVERHEAD * (self.graph.nodes.len() + self.graph.edges.len());
        forest.seat(&mut self.seats);
        let useless = self.best.get(MAX_PLANS - 1).map_or(f32::INFINITY, |last| last.rough_cost.max(ceiling));
        let known = self.verdicts.get(self.seats.as_flattened()).copied().filter(|verdict| {
            verdict.most_far == most_far
                && !matches!(verdict.found, Some((_, Cost::AtLeast(least))) if least <= useless)
        });
        let found = if let Some(verdict) = known {
            self.threader.work += verdict.work;
            verdict.found
        } else {
            let before = self.threader.work;
            let found =
                self.threader.thread(&self.seats, most_far).map(|far| (far, self.price(far, useless)));
            self.verdicts.insert(
                self.seats.as_flattened().into(),
                Verdict { most_far, work: self.threader.work - before, found },
            );
            found
        };
        match found? {
            (far, Cost::Exact(cost)) if cost < ceiling => Some((cost, far)),
            _ => None,
        }
    }

    /// Prices the threaded plan, and keeps it if it is among the best. Above `useless` the exact cost is
    /// of no use, which spares most plans their stacking.
    fn price(&mut self, far: usize, useless: f32) -> Cost {
        let height = self.threader.plan.height();
        let size = point(self.width(), height);
        let order_cost = cost::of_order(self.graph, self.firsts, &self.threader.plan);
        let unstacked = order_cost + cost::of_far_edges(far) + cost::of_size(size, self.fair_area);
        if unstacked > useless {
            return Cost::AtLeast(unstacked);
        }
        self.stacker.stack(&mut self.threader.plan, height, 2);
        let rough_cost = unstacked + self.chords_cost();
        let place = self.best.partition_point(|other| other.rough_cost < rough_cost);
        // Plans of one cost are nearly always one plan.
        if place < MAX_PLANS && self.best.get(place).is_none_or(|other| other.rough_cost > rough_cost) {
            self.best.insert(
                place,
                Candidate {
                    plan: self.threader.plan.clone(),
                    order_cost,
                    fair_area: self.fair_area,
                    rough_cost,
                },
            );
            self.best.truncate(MAX_PLANS);
        }
        Cost::Exact(rough_cost)
    }

    fn width(&mut self) -> f32 {
        let (plan, contents) = (&self.threader.plan, &self.measures.contents);
        self.reaches.clear();
        self.reaches.extend(contents.iter().map(|contents| contents.size.x));
        for (index, edge) in self.graph.edges.iter().enumerate() {
            let extra = match plan.ways[index] {
                Way::Drop => continue,
                Way::Far => FAR_REACH,
                Way::Loop | Way::Chords => 0.0,
            };
            let reach = contents[edge.from].size.x + self.measures.labels[index].size.x + extra;
            self.reaches[edge.from] = self.reaches[edge.from].max(reach);
        }
        let widest = |column: &Vec<usize>| {
            column.iter().filter_map(|&slot| self.reaches.get(slot).copied()).fold(0.0, f32::max)
        };
        let returning = plan.channels.iter().flatten().filter(|chord| !chord.is_across()).count();
        plan.columns.iter().map(|column| widest(column) + CHANNEL).sum::<f32>()
            + 2.0 * TRACK * returning as f32
    }

    fn chords_cost(&self) -> f32 {
        let plan = &self.threader.plan;
        let mut cost = 0.0;
        for chord in plan.channels.iter().flatten() {
            let [first, second] = chord.slots.map(|slot| &plan.slots[slot]);
            let apart = (first.top - second.bottom()).max(second.top - first.bottom());
            let overlap = LEVEL_OVERLAP.min(first.height).min(second.height);
            if apart > -overlap {
                // From the end of a column an edge can leave upright, which saves a corner.
                let [upper, lower] =
                    if first.top < second.top { chord.slots } else { [chord.slots[1], chord.slots[0]] };
                let column = |slot: usize| &plan.columns[plan.slots[slot].column];
                let turns = apart > 0.0
                    && (column(upper).last() == Some(&upper) || column(lower).first() == Some(&lower));
                cost += if turns { cost::CORNER } else { 2.0 * cost::CORNER + TRACK };
                cost += cost::LENGTH * (apart + 2.0 * LEVEL_OVERLAP);
            }
        }
        for lane in &plan.slots[self.graph.nodes.len()..] {
            let boxes = plan.columns[lane.column].iter().filter_map(|&slot| self.reaches.get(slot));
            cost += cost::LENGTH * (boxes.fold(0.0, |a, &b| b.max(a)) + CHANNEL);
        }
        cost
    }
}
