//! Finds room for a label beside its wire, and for a title inside its group.

use super::across::GROUP_PADDING;
use super::layers::LABEL_GAP;
use super::model::Shape;
use super::scene::{Scene, TEXT_CLEARANCE};
use super::wire::Wire;
use crate::diagram::geometry::{Point, Rect, point};

/// What it costs for a label to touch something, beside 1 for each pixel from where it is wanted.
const CLASH: f32 = 1_000.0;
const ON_BORDER: f32 = 120.0;
const NEAR_OTHER: f32 = 25.0;
const INNER_SIDE: f32 = 14.0;
const STEP: f32 = 7.0;
const MAX_STEPS: usize = 24;
/// How far along its wire the label of an end stands, and the answer to a diamond's question.
const NEAR_END: f32 = 9.0;
const NEAR_QUESTION: f32 = 16.0;

/// The best room for one of the three labels of an edge, and whether it touches nothing.
pub fn find(scene: &Scene<'_>, edge: usize, which: usize, wire: &Wire) -> (Rect, bool) {
    let (flow, chain) = (scene.measured.chart.flow, &scene.layers.chains[edge]);
    let half = flow.turned(scene.measured.labels[edge][which].size) * 0.5;
    let length = wire.length();
    let extent_at = |distance: f32| {
        let direction = wire.at(if chain.is_back { length - distance } else { distance }).1;
        (direction.x * half.x).abs() + (direction.y * half.y).abs()
    };
    let from_tail = match which {
        0 => NEAR_END + extent_at(0.0),
        2 => length - NEAR_END - extent_at(length),
        _ if scene.measured.bodies[chain.nodes[0]].shape == Shape::Diamond => {
            (NEAR_QUESTION + extent_at(0.0)).min(length / 2.0)
        }
        _ => length / 2.0,
    };
    let wanted = (if chain.is_back { length - from_tail } else { from_tail }).clamp(0.0, length);
    let chord = wire.ends()[0].towards(wire.ends()[1], 0.5);
    let mut best = (f32::MAX, Rect::EMPTY);
    for step in 0..=2 * MAX_STEPS {
        let shift = STEP * step.div_ceil(2) as f32;
        let distance = wanted + if step % 2 == 0 { shift } else { -shift };
        if shift >= best.0 || !(0.0..=length).contains(&distance) {
            continue;
        }
        let (at, direction) = wire.at(distance);
        // Outside a bend, above a slant, or else on the side where labels go.
        let outward = (at - chord) * 0.5 + point(flow.free_side() * 0.1, -1.0);
        for normal in [direction.left(), -direction.left()] {
            let room = beside(at, normal, half);
            let side = if normal.dot(outward) < 0.0 { INNER_SIDE } else { 0.0 };
            let cost = shift + side + clashes(scene, edge, which, wire, room);
            if cost < best.0 {
                best = (cost, room);
            }
        }
    }
    (best.1, best.0 < CLASH)
}

/// Whether an edge's own label, if it has been placed, is beside its wire and touches nothing.
pub fn is_clear(scene: &Scene<'_>, edge: usize) -> bool {
    let placed = scene.wires[edge].as_ref().zip(scene.labels[edge][1]);
    placed.is_none_or(|(wire, room)| {
        wire.comes_within(room, TEXT_CLEARANCE) && clashes(scene, edge, 1, wire, room) < CLASH
    })
}

/// The room whose nearest side or corner is a small gap from a point of a line.
fn beside(at: Point, normal: Point, half: Point) -> Rect {
    let lean = |part: f32| (part * 2.5).clamp(-1.0, 1.0);
    let offset = point(lean(normal.x) * half.x, lean(normal.y) * half.y);
    let reach = (normal.x * half.x).abs() + (normal.y * half.y).abs();
    Rect::around(at + offset + normal * (LABEL_GAP - 0.5 + reach - offset.dot(normal)), half)
}

fn clashes(scene: &Scene<'_>, edge: usize, which: usize, wire: &Wire, room: Rect) -> f32 {
    let own = scene.labels[edge].iter().enumerate().filter(|(other, _)| *other != which);
    let texts = scene.texts_but(edge).chain(own.filter_map(|(_, room)| *room));
    let count = scene.seen_nodes().filter(|&node| touches_node(scene, node, room)).count()
        + texts.filter(|text| text.distance(room) < 4.0).count()
        + scene.wires_but(edge).filter(|(_, other)| other.comes_within(room, TEXT_CLEARANCE)).count()
        + usize::from(wire.comes_within(room, 1.5));
    let is_on_border =
        |group: &&Rect| group.grown(2.0).meets(room) && group.union(room.grown(2.0)) != **group;
    let near = scene.wires_but(edge).filter(|(_, other)| other.comes_within(room, 2.5 * TEXT_CLEARANCE));
    NEAR_OTHER * near.count().min(3) as f32
        + CLASH * count as f32
        + ON_BORDER * scene.along.groups.iter().filter(is_on_border).count() as f32
}

fn touches_node(scene: &Scene<'_>, node: usize, room: Rect) -> bool {
    let Point { x, y } = scene.centres[node];
    let nearest = point(x.clamp(room.min.x, room.max.x), y.clamp(room.min.y, room.max.y));
    scene.room(node).grown(2.0).meets(room) && scene.is_in_node(node, 2.0, nearest)
}

/// The room of a group's title, at the top of the group on the page, and whether it touches nothing.
pub fn title(scene: &Scene<'_>, group: usize) -> (Rect, bool) {
    let flow = scene.measured.chart.flow;
    let (border, size) = (flow.rect_to_page(scene.along.groups[group]), scene.measured.titles[group].size);
    let first = border.min + point(GROUP_PADDING - 3.0, GROUP_PADDING / 2.0 + 1.0);
    let play = (border.size().x - size.x - 2.0 * (GROUP_PADDING - 3.0)).max(0.0);
    let room = |step: usize| {
        let min = first + point(play * step as f32 / MAX_STEPS as f32, 0.0);
        flow.rect_to_frame(Rect { min, max: min + size })
    };
    let is_clear = |room: &Rect| {
        !scene.wires.iter().flatten().any(|wire| wire.comes_within(*room, 3.0))
            && !scene.texts_but(usize::MAX).any(|text| text.meets(*room))
    };
    let steps = [0, MAX_STEPS].into_iter().chain(1..MAX_STEPS);
    steps.map(room).find(is_clear).map_or((room(0), size.x == 0.0), |room| (room, true))
}
