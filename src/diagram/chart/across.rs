//! The x of each slot, and the left and right of each group: links are as upright as the order allows.

use super::layers::{LABEL_GAP, Layers, Measured, Role, SIDE_LANE};
use super::simplex::Problem;
use super::tidy;

const NODE_GAP: f32 = 20.0;
/// Beside a bend or a label.
const LINE_GAP: f32 = 14.0;
/// Between bends that bow apart from the same two nodes. A rounded corner takes back half of it.
const TWIN_GAP: f32 = 30.0;
/// Between two nodes that a flat edge joins.
const FLAT_GAP: f32 = 34.0;
/// Inside the border of a group, and outside it.
pub const GROUP_PADDING: f32 = 11.0;
const GROUP_GAP: f32 = 13.0;
/// Every weight but that of the whole width is a multiple of this, so width only settles ties.
const UNIT: i64 = 4;

pub struct Across {
    pub xs: Vec<f32>,
    /// The left and right of each group.
    pub sides: Vec<[f32; 2]>,
}

/// More room than a chart usually has, for one whose text was in the way of something.
#[derive(Clone)]
pub struct Spacing {
    /// A factor on the gaps between slots and between layers.
    pub roominess: f32,
    /// Whether each group keeps the width of its title free at its left.
    pub titles_aside: Vec<bool>,
}

/// What stands in a row: a slot, or one side of a group.
#[derive(Clone, Copy)]
enum Mark {
    Slot(usize),
    Opening(usize),
    Closing(usize),
}

pub fn place(measured: &Measured<'_>, layers: &mut Layers, spacing: &Spacing) -> Option<Across> {
    turn_labels_outward(layers);
    if let Some(xs) = tidy::positions(layers, NODE_GAP * spacing.roominess) {
        return Some(Across { xs, sides: Vec::new() });
    }
    send_long_edges_round(measured, layers);
    let mut problem = Problem::new();
    let (slots, groups) = (problem.variables(layers.slots.len()), problem.variables(2 * layers.spans.len()));
    let right = problem.variables(1);
    let variable = |mark: Mark| match mark {
        Mark::Slot(slot) => slots + slot,
        Mark::Opening(group) => groups + 2 * group,
        Mark::Closing(group) => groups + 2 * group + 1,
    };
    let reach =
        |mark, side: usize| if let Mark::Slot(slot) = mark { layers.slots[slot].reach[side] } else { 0.0 };
    let whole = |length: f32| length.ceil() as i64;
    problem.require(Problem::ORIGIN, right, 0, 1);
    for row in layers.rows.iter().filter(|row| !row.is_empty()) {
        let marks = marks(measured, layers, row);
        let (first, last) = (marks[0], marks[marks.len() - 1]);
        problem.require(Problem::ORIGIN, variable(first), whole(reach(first, 0)), 0);
        problem.require(variable(last), right, whole(reach(last, 1)), 0);
        for pair in marks.windows(2) {
            let gap = gap(measured, layers, [pair[0], pair[1]], spacing);
            let length = reach(pair[0], 1) + gap + reach(pair[1], 0);
            problem.require(variable(pair[0]), variable(pair[1]), whole(length), 0);
        }
    }
    for (group, title) in measured.titles.iter().enumerate() {
        let width = measured.chart.flow.turned(title.size).x + 2.0 * GROUP_PADDING;
        problem.require(variable(Mark::Opening(group)), variable(Mark::Closing(group)), whole(width), UNIT);
    }
    let places = layers.places();
    for (edge, chain) in layers.chains.iter().enumerate().filter(|(_, chain)| chain.is_flat()) {
        let mut ends = chain.nodes;
        ends.sort_by_key(|&node| places[node]);
        let between = FLAT_GAP.max(measured.label_size(edge).x + NODE_GAP);
        let length = layers.slots[ends[0]].reach[1] + between + layers.slots[ends[1]].reach[0];
        problem.require(slots + ends[0], slots + ends[1], whole(length), 2 * UNIT);
    }
    // The distance between two variables is how far both are above the highest that is below them.
    for link in layers.links.iter().filter(|link| link.weight > 0) {
        let below = problem.variables(1);
        for (slot, offset) in link.slots.into_iter().zip(link.offsets) {
            problem.require(below, slots + slot, -offset.round() as i64, UNIT * link.weight);
        }
    }
    let values = problem.solve()?.middle();
    let sides = (0..layers.spans.len()).map(|group| [0, 1].map(|side| values[groups + 2 * group + side]));
    Some(Across { xs: values[slots..groups].to_vec(), sides: sides.collect() })
}

fn marks(measured: &Measured<'_>, layers: &Layers, row: &[usize]) -> Vec<Mark> {
    let (mut marks, mut open) = (Vec::new(), Vec::new());
    for &slot in row {
        let mut around: Vec<usize> = measured.chart.enclosing(layers.slots[slot].group).collect();
        around.reverse();
        let shared = open.iter().zip(&around).take_while(|(a, b)| a == b).count();
        marks.extend(open.drain(shared..).rev().map(Mark::Closing));
        marks.extend(around[shared..].iter().copied().map(Mark::Opening));
        marks.push(Mark::Slot(slot));
        open = around;
    }
    marks.extend(open.into_iter().rev().map(Mark::Closing));
    marks
}

fn gap(measured: &Measured<'_>, layers: &Layers, pair: [Mark; 2], spacing: &Spacing) -> f32 {
    match pair {
        [Mark::Opening(group), next] => {
            let title = measured.chart.flow.turned(measured.titles[group].size).x;
            let before_title = match next {
                _ if title == 0.0 => 0.0,
                _ if !measured.chart.flow.is_upright() => title + LABEL_GAP,
                _ if !spacing.titles_aside[group] => 0.0,
                // It need only clear the edges, which meet a node near its middle.
                Mark::Slot(slot) => title + LABEL_GAP - 0.6 * layers.slots[slot].reach[0],
                _ => title + LABEL_GAP,
            };
            GROUP_PADDING + before_title.max(0.0)
        }
        [_, Mark::Closing(_)] => GROUP_PADDING,
        [Mark::Slot(left), Mark::Slot(right)] => {
            let ends = |slot: usize| {
                let links = &layers.slots[slot].links;
                [0, 1].map(|side| links[side].first().map(|&link| layers.links[link].slots[side]))
            };
            let usual = match [left, right].map(|slot| layers.slots[slot].role) {
                [Role::Node, Role::Node] => NODE_GAP,
                [Role::Node, _] | [_, Role::Node] => LINE_GAP,
                _ if ends(left) == ends(right) => TWIN_GAP,
                _ => LINE_GAP,
            };
            usual * spacing.roominess
        }
        _ => GROUP_GAP,
    }
}

/// Which side, -1 or 1, a link's other slot has among those of its node. `None` if it is alone or between them.
fn outer_side(layers: &Layers, places: &[usize], link: usize, end: usize) -> Option<f32> {
    let place = |link: usize| places[layers.links[link].slots[1 - end]];
    let siblings = &layers.slots[layers.links[link].slots[end]].links[1 - end];
    let has = |side: std::cmp::Ordering| siblings.iter().any(|&other| place(other).cmp(&place(link)) == side);
    match (has(std::cmp::Ordering::Less), has(std::cmp::Ordering::Greater)) {
        (true, false) => Some(1.0),
        (false, true) => Some(-1.0),
        _ => None,
    }
}

/// The label of the first branch of a fork stands on its left, and that of the last on its right.
fn turn_labels_outward(layers: &mut Layers) {
    let places = layers.places();
    for chain in 0..layers.chains.len() {
        let links = &layers.chains[chain].links;
        let mut slots = links.iter().map(|&link| layers.links[link].slots[1]);
        let Some(label) = slots.find(|&slot| layers.slots[slot].role == Role::Label) else { continue };
        let side = outer_side(layers, &places, links[0], 0)
            .or_else(|| outer_side(layers, &places, links[links.len() - 1], 1));
        let width: f32 = layers.slots[label].reach.iter().sum();
        if let Some(side) = side {
            layers.slots[label].reach = if side < 0.0 { [width, 0.0] } else { [0.0, width] };
        }
    }
}

/// An edge that goes back, or that skips some steps of a flow, is to pass beside both its ends and meet their sides.
fn send_long_edges_round(measured: &Measured<'_>, layers: &mut Layers) {
    let places = layers.places();
    for (chain, edge) in layers.chains.iter().zip(&measured.chart.edges) {
        let passes_a_rank =
            |&link: &usize| !layers.is_middle[layers.slots[layers.links[link].slots[0]].layer];
        if !chain.links.iter().skip(1).any(passes_a_rank) {
            continue;
        }
        let links = [chain.links[0], chain.links[chain.links.len() - 1]];
        let takes = |end: usize| measured.takes_side_edges(&edge.ends[end ^ usize::from(chain.is_back)]);
        let sides = [0, 1].map(|end| outer_side(layers, &places, links[end], end).filter(|_| takes(end)));
        let widest = chain.nodes.iter().map(|&node| measured.half(node).x).fold(0.0, f32::max);
        for end in [0, 1] {
            if let Some(side) = sides[end].filter(|_| chain.is_back || sides[0] == sides[1]) {
                layers.links[links[end]].offsets[end] = side * (widest + 1.5 * SIDE_LANE);
            }
        }
    }
}
