//! A first wire for every edge. It keeps to its own slots, and so passes through no node and no label.

use super::ends::{from_field, leads};
use super::layers::{LABEL_GAP, LOOP_REACH, Role, must_bow};
use super::scene::{GRAZING_SINE, Scene};
use super::wire::{Corner, Turn, Wire, rim};
use crate::diagram::geometry::{Cubic, Point, Rect, point};

/// A wire is upright from this far before a rank to this far after it, to clear the corners of boxes.
const OVERRUN: f32 = 5.0;
/// How far out an edge first goes, if it would otherwise graze its box.
const CLEAR_OF_BOX: f32 = 11.0;
/// How far a curve's handles reach, for it to reach 1.
const HANDLE_REACH: f32 = 4.0 / 3.0;

/// Also puts each label that has a slot there. `None` if some edge cannot be drawn.
pub fn lay(scene: &mut Scene<'_>) -> Option<()> {
    let (chart, layers) = (scene.measured.chart, scene.layers);
    let leads = leads(scene)?;
    let seen = || (0..chart.edges.len()).filter(|&edge| !chart.edges[edge].paint.is_unseen());
    for edge in seen() {
        scene.labels[edge][1] = reserved_room(scene, edge);
    }
    // How many loops each node has so far, and how far they and their labels reach.
    let mut loops = vec![(0, 0.0); chart.nodes.len()];
    for edge in seen() {
        let chain = &layers.chains[edge];
        scene.wires[edge] = Some(if !chain.links.is_empty() {
            scene.wire(edge, through_slots(scene, edge, &leads[edge]))?
        } else if chain.is_flat() {
            scene.wire(edge, flat(scene, edge)?)?
        } else {
            self_loop(scene, edge, &mut loops[chain.nodes[0]])?
        });
    }
    Some(())
}

fn reserved_room(scene: &Scene<'_>, edge: usize) -> Option<Rect> {
    let mut slots = scene.layers.chains[edge].links.iter().map(|&link| scene.layers.links[link].slots[1]);
    let slot = slots.find(|&slot| scene.layers.slots[slot].role == Role::Label)?;
    let (half, [left, right]) = (scene.measured.label_size(edge) * 0.5, scene.layers.slots[slot].reach);
    Some(Rect::around(scene.centres[slot] + point((half.x + LABEL_GAP).copysign(right - left), 0.0), half))
}

fn through_slots(scene: &Scene<'_>, edge: usize, [upper, lower]: &[Vec<Corner>; 2]) -> Vec<Corner> {
    let (layers, chain) = (scene.layers, &scene.layers.chains[edge]);
    let mut middle = Vec::new();
    let is_bowed = chain.links.len() == 2 && must_bow(scene.measured, chain);
    for slot in chain.links[1..].iter().map(|&link| layers.links[link].slots[0]) {
        let (band, x) = (scene.along.bands[layers.slots[slot].layer], scene.centres[slot].x);
        let overrun = if layers.is_middle[layers.slots[slot].layer] { 0.0 } else { OVERRUN };
        middle.push(Corner::new(point(x, band.top - overrun), Turn::Free));
        middle.extend(is_bowed.then_some(Corner::new(point(x, band.middle), Turn::Kept)));
        middle.push(Corner::new(point(x, band.bottom + overrun), Turn::Free));
    }
    let [top, bottom] = if chain.is_back { [chain.nodes[1], chain.nodes[0]] } else { chain.nodes };
    let (first, last) = (upper[upper.len() - 1], lower[lower.len() - 1]);
    let mut corners = upper.clone();
    corners.extend(stub(scene, edge, top, first.at, middle.first().unwrap_or(&last).at));
    let before = *middle.last().or(corners.last()).unwrap_or(&first);
    corners.extend(middle);
    corners.extend(stub(scene, edge, bottom, last.at, before.at));
    corners.extend(lower.iter().rev());
    without_needless(corners)
}

/// A corner at the border of a node's band, if the straight way out would meet a taller neighbour or graze the node.
fn stub(scene: &Scene<'_>, edge: usize, node: usize, from: Point, to: Point) -> Option<Corner> {
    let layer = scene.layers.slots[node].layer;
    let mut neighbours = scene.layers.rows[layer].iter().filter(|&&slot| slot != node);
    let is_blocked = neighbours
        .any(|&slot| scene.layers.slots[slot].role == Role::Node && scene.enters_node(slot, 5.0, from, to))
        || scene.texts_but(edge).any(|room| room.distance_to_segment(from, to) < 2.0);
    let (band, run, room) = (scene.along.bands[layer], to.x - from.x, scene.room(node).grown(6.0));
    // Each edge leans its own way, so that two from one point do not run together.
    let aside = (if run < 0.0 { from.x - room.min.x } else { room.max.x - from.x }).max(0.0);
    let x = from.x + aside * run / (run.abs() + 60.0);
    if !is_blocked && scene.measured.bodies[node].shape.is_boxy() && (to - from).unit().y.abs() < GRAZING_SINE
    {
        return Some(Corner::new(
            from + point(CLEAR_OF_BOX.copysign(run), CLEAR_OF_BOX.copysign(to.y - from.y)),
            Turn::Free,
        ));
    }
    is_blocked.then(|| {
        Corner::new(point(x, if to.y > from.y { band.bottom + 2.0 } else { band.top - 2.0 }), Turn::Free)
    })
}

/// Without the free corners at which the line does not turn.
pub fn without_needless(corners: Vec<Corner>) -> Vec<Corner> {
    let mut kept: Vec<Corner> = Vec::new();
    for (place, corner) in corners.iter().enumerate() {
        let is_needless = kept.last().zip(corners.get(place + 1)).is_some_and(|(before, after)| {
            corner.kind == Turn::Free && corner.at.square_distance_to_segment(before.at, after.at) < 0.05
        });
        kept.extend((!is_needless).then_some(*corner));
    }
    kept
}

fn flat(scene: &Scene<'_>, edge: usize) -> Option<Vec<Corner>> {
    let (nodes, rise) = (scene.layers.chains[edge].nodes, scene.along.rises[edge]);
    let centres = nodes.map(|node| scene.centres[node]);
    let is_arch = !scene.layers.is_clear_between(nodes);
    let mut halves = Vec::new();
    for end in [0, 1] {
        let (centre, half) = (centres[end], scene.measured.half(nodes[end]));
        let inward = point((centres[1 - end].x - centre.x).signum(), 0.0);
        let facing = if is_arch { point(0.0, -1.0) } else { inward };
        let mut corners = match scene.measured.field(&scene.measured.chart.edges[edge].ends[end]) {
            Some(field) => from_field(scene, nodes[end], field, facing, centres[1 - end], &mut [0; 2])?,
            None => vec![Corner::new(centre + inward * scene.measured.core(nodes[end]).x * 0.6, Turn::Kept)],
        };
        if is_arch {
            // A higher arch leans less, and so stays outside a lower one.
            let lean = half.x * 0.8 * half.y / -rise;
            let x = corners[corners.len() - 1].at.x + inward.x * lean.min(12.0);
            corners.push(Corner::new(point(x, centre.y + rise), Turn::Kept));
        }
        halves.push(corners);
    }
    let (tail, head) = (&halves[0], &halves[1]);
    let rims = [0, 1].map(|end| scene.room(nodes[end]));
    let between = (rims[0].min.x.max(rims[1].min.x) + rims[0].max.x.min(rims[1].max.x)) / 2.0;
    let bow =
        (!is_arch && rise != 0.0).then_some(Corner::new(point(between, centres[0].y + rise), Turn::Kept));
    Some(tail.iter().copied().chain(bow).chain(head.iter().rev().copied()).collect())
}

/// `inner` is the number and reach of the node's earlier loops, which this one encloses.
fn self_loop(scene: &mut Scene<'_>, edge: usize, inner: &mut (usize, f32)) -> Option<Wire> {
    let (node, measured) = (scene.layers.chains[edge].nodes[0], scene.measured);
    let (centre, half) = (scene.centres[node], measured.half(node));
    let (side, depth) = (point(measured.chart.flow.free_side(), 0.0), inner.0 as f32);
    let (reach, label) = (half.x + inner.1 + LOOP_REACH, measured.label_size(edge));
    *inner = (inner.0 + 1, inner.1 + LOOP_REACH + label.x + LABEL_GAP);
    if label.x > 0.0 {
        scene.labels[edge][1] =
            Some(Rect::around(centre + side * (reach + LABEL_GAP + label.x / 2.0), label * 0.5));
    }
    let spread = (7.0 + 4.0 * depth).max(half.y * 0.25).min(half.y * 0.8);
    let fields = measured.chart.edges[edge].ends.each_ref().map(|end| measured.field(end));
    if fields.iter().any(Option::is_some) {
        let mut halves = Vec::new();
        for (field, down) in fields.into_iter().zip([1.0, -1.0]) {
            let whole = Rect::around(Point::default(), half);
            let mut corners = from_field(
                scene,
                node,
                field.unwrap_or(whole),
                side,
                centre + point(0.0, down),
                &mut [0; 2],
            )?;
            if let [only] = &mut corners[..] {
                only.at.y += down * 5.0;
            }
            let y = corners[corners.len() - 1].at.y;
            corners.push(Corner::new(point(centre.x + side.x * reach, y), Turn::Square));
            halves.push(corners);
        }
        let corners = halves[0].iter().chain(halves[1].iter().rev()).copied().collect();
        return scene.wire(edge, corners).map(|wire| Wire { corners: Vec::new(), ..wire });
    }
    let feet = [-1.0, 1.0].map(|down: f32| {
        let outside = centre + side * (half.x + 1.0) + point(0.0, down * spread);
        let foot =
            rim(centre + point(0.0, down * spread * 0.5), outside, |at| scene.is_in_node(node, 0.0, at));
        let length = (reach - (foot - centre).dot(side)) * HANDLE_REACH;
        (foot, foot + side * length + point(0.0, down * (13.0 + 12.0 * depth)))
    });
    Some(Wire::of_curve(vec![Cubic([feet[0].0, feet[0].1, feet[1].1, feet[1].0])]))
}
