//! The y of each layer, and the room of each group.

use super::across::{Across, GROUP_PADDING};
use super::layers::{LABEL_GAP, Layers, Measured};
use super::model::Flow;
use crate::diagram::geometry::{Rect, point};

/// Between two ranks, and between a rank and a middle layer.
const RANK_GAP: f32 = 30.0;
const MIDDLE_GAP: f32 = 14.0;
/// Text runs level, so a level chart needs longer edges to look as open.
const LEVEL_STRETCH: f32 = 1.2;
/// A gap grows until no link in it has a lesser slope, up to a limit.
const MIN_SLOPE: f32 = 0.2;
/// For each long slanting link past the second.
const CROWDING: f32 = 7.0;
const MAX_GAP: f32 = 80.0;
/// From the top of a rank to the lowest arch over it, and between twins that bow.
const ARCH_STEP: f32 = 16.0;

/// The stretch of y that a layer takes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Band {
    pub top: f32,
    pub middle: f32,
    pub bottom: f32,
}

pub struct Along {
    pub bands: Vec<Band>,
    pub groups: Vec<Rect>,
    /// For each flat edge, how far from the middle of its layer it turns. It is negative above.
    pub rises: Vec<f32>,
}

pub fn place(measured: &Measured<'_>, layers: &Layers, across: &Across, roominess: f32) -> Along {
    let flow = measured.chart.flow;
    let tallest =
        |row: &Vec<usize>| row.iter().map(|&slot| layers.slots[slot].half_height).fold(0.0, f32::max);
    let mut heights: Vec<[f32; 2]> = layers.rows.iter().map(|row| [tallest(row); 2]).collect();
    let rises = make_room_for_flat_edges(measured, layers, across, &mut heights);
    let gaps: Vec<f32> = gaps(measured, layers, across).into_iter().map(|gap| gap * roominess).collect();

    // How far each group reaches before its first layer and after its last, without those inside it.
    let mut paddings = vec![[GROUP_PADDING; 2]; layers.spans.len()];
    for (padding, title) in paddings.iter_mut().zip(&measured.titles) {
        if flow.is_upright() && !title.is_empty() {
            padding[usize::from(flow == Flow::Up)] += title.size.y + LABEL_GAP;
        }
    }
    let mut along = stack(measured, layers, across, &heights, &gaps, &paddings);
    if !flow.is_upright() {
        for ((padding, title), room) in paddings.iter_mut().zip(&measured.titles).zip(&along.groups) {
            let lack = (title.size.x + 2.0 * GROUP_PADDING - room.size().y).max(0.0);
            *padding = padding.map(|padding| padding + lack / 2.0);
        }
        along = stack(measured, layers, across, &heights, &gaps, &paddings);
    }
    Along { rises, ..along }
}

fn stack(
    measured: &Measured<'_>,
    layers: &Layers,
    across: &Across,
    heights: &[[f32; 2]],
    gaps: &[f32],
    paddings: &[[f32; 2]],
) -> Along {
    let (mut reaches, mut borders) = (paddings.to_vec(), vec![[0.0_f32; 2]; heights.len()]);
    let span = |group: usize| [layers.spans[group].0, layers.spans[group].1];
    for (group, side) in (0..reaches.len()).rev().flat_map(|group| [(group, 0), (group, 1)]) {
        let (layer, reach) = (span(group)[side], reaches[group][side]);
        borders[layer][side] = borders[layer][side].max(reach);
        if let Some(parent) =
            measured.chart.groups[group].parent.filter(|&parent| span(parent)[side] == layer)
        {
            reaches[parent][side] = reaches[parent][side].max(reach + paddings[parent][side]);
        }
    }
    let (mut bands, mut y) = (Vec::new(), 0.0);
    for (([above, below], [before, after]), gap) in heights.iter().zip(borders).zip(gaps) {
        let middle: f32 = y + before + above;
        let middle = middle.round();
        bands.push(Band { top: middle - above, middle, bottom: middle + below });
        y = middle + below + after + gap;
    }
    let room = |group: usize| {
        let ([left, right], [before, after], (first, last)) =
            (across.sides[group], reaches[group], layers.spans[group]);
        Rect { min: point(left, bands[first].top - before), max: point(right, bands[last].bottom + after) }
    };
    let groups = (0..reaches.len()).map(room).collect();
    Along { bands, groups, rises: Vec::new() }
}

/// The gap after each layer.
fn gaps(measured: &Measured<'_>, layers: &Layers, across: &Across) -> Vec<f32> {
    let flow = measured.chart.flow;
    let is_beside_middle = |layer: usize| layers.is_middle[layer..].iter().take(2).any(|&is| is);
    let least = |layer| if is_beside_middle(layer) { MIDDLE_GAP } else { RANK_GAP };
    let stretch = if flow.is_upright() { 1.0 } else { LEVEL_STRETCH };
    let mut gaps: Vec<f32> = (0..layers.rows.len()).map(|layer| least(layer) * stretch).collect();
    let mut slanting = vec![0_usize; gaps.len()];
    for (index, link) in layers.links.iter().enumerate() {
        let Some(edge) = link.edge else { continue };
        let layer = layers.slots[link.slots[0]].layer;
        let [upper, lower] = [0, 1].map(|end| across.xs[link.slots[end]] + link.offsets[end]);
        slanting[layer] += usize::from((upper - lower).abs() > 2.0 * RANK_GAP);
        let crowding = CROWDING * slanting[layer].saturating_sub(2) as f32;
        let slope = MIN_SLOPE * if is_beside_middle(layer) { 0.5 } else { 1.0 };
        let (chain, [tail, _, head]) = (&layers.chains[edge], &measured.labels[edge]);
        let [top, bottom] = if chain.is_back { [head, tail] } else { [tail, head] };
        let labels = [(chain.links.first(), top), (chain.links.last(), bottom)];
        let here = labels.iter().filter(|(end, _)| *end == Some(&index));
        let for_labels: f32 = here.map(|(_, label)| flow.turned(label.size).y).sum();
        gaps[layer] = gaps[layer]
            .max(((upper - lower).abs() * slope + crowding).min(MAX_GAP))
            .max(least(layer) + for_labels);
    }
    gaps
}

/// Neighbours are joined straight, or by bows if there are twins. Other flat edges arch over their rank.
fn make_room_for_flat_edges(
    measured: &Measured<'_>,
    layers: &Layers,
    across: &Across,
    heights: &mut [[f32; 2]],
) -> Vec<f32> {
    let extent = |edge: usize| {
        let [a, b] = layers.chains[edge].nodes.map(|node| across.xs[node]);
        (a.min(b), a.max(b))
    };
    let mut flats: Vec<usize> =
        (0..layers.chains.len()).filter(|&edge| layers.chains[edge].is_flat()).collect();
    flats.sort_by_key(|&edge| (extent(edge).1 - extent(edge).0) as i64);
    let (mut rises, floors) = (vec![0.0_f32; layers.chains.len()], heights.to_vec());
    let layer_of = |edge: usize| layers.slots[layers.chains[edge].nodes[0]].layer;
    let label = |edge: usize| measured.label_size(edge).y + LABEL_GAP;
    for (done, &edge) in flats.iter().enumerate() {
        let (chain, layer) = (&layers.chains[edge], layer_of(edge));
        rises[edge] = if layers.is_clear_between(chain.nodes) {
            let (place, count) = (chain.twin.0 as f32, chain.twin.1 as f32);
            let pitch = 1.6 * ARCH_STEP + if count > 2.0 { 2.0 * label(edge) } else { 0.0 };
            pitch * (place - (count - 1.0) / 2.0)
        } else {
            let is_under = |other: &&usize| {
                layer_of(**other) == layer
                    && extent(**other).0 < extent(edge).1
                    && extent(edge).0 < extent(**other).1
            };
            let under = flats[..done].iter().filter(is_under).map(|&other| label(other) - rises[other]);
            -(under.fold(floors[layer][0], f32::max) + ARCH_STEP)
        };
        let side = usize::from(rises[edge] > 0.0);
        heights[layer][side] = heights[layer][side].max(rises[edge].abs() + label(edge));
    }
    rises
}
