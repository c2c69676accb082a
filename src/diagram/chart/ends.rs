//! Where each edge meets its nodes: spread along a side in the order of leaving, or at a field.

use rustc_hash::FxHashMap;

use super::layers::{END_PITCH, LANE_PITCH, Role, SIDE_LANE};
use super::model::Tip;
use super::scene::Scene;
use super::wire::{Corner, Turn};
use crate::diagram::geometry::{Point, Rect, point};

/// Ends that would be closer than this aim deeper into the node, and so fan out round its corners.
const MIN_END_PITCH: f32 = 7.0;
/// Beyond the core of a box, for edges that give way to an upright one.
const SPARE_WIDTH: f32 = 5.0;
/// How far from the middle of a side, as a share of its core, a slanting edge leaves.
const SLANTED_SHARE: f32 = 0.55;

/// For each edge that has links, the first corners from its upper end and from its lower end.
/// `None` if an edge ends at a field that other fields enclose.
pub fn leads(scene: &Scene<'_>) -> Option<Vec<[Vec<Corner>; 2]>> {
    let Scene { layers, measured, .. } = scene;
    let mut leads = vec![<[Vec<Corner>; 2]>::default(); layers.chains.len()];
    for node in 0..measured.bodies.len() {
        for end in [0, 1] {
            let mut by_port: FxHashMap<Option<&str>, Vec<(usize, usize)>> = FxHashMap::default();
            let mut ports = Vec::new();
            for &link in &layers.slots[node].links[1 - end] {
                let seen =
                    layers.links[link].edge.filter(|&edge| !measured.chart.edges[edge].paint.is_unseen());
                let Some(edge) = seen else { continue };
                let own = &measured.chart.edges[edge].ends[end ^ usize::from(layers.chains[edge].is_back)];
                let port = own.port.as_deref().filter(|_| measured.field(own).is_some());
                if !by_port.contains_key(&port) {
                    ports.push((port, measured.field(own)));
                }
                by_port.entry(port).or_default().push((edge, link));
            }
            // The field nearest the way out takes the innermost lane.
            let facing = if end == 0 { 1.0 } else { -1.0 };
            ports.sort_by_key(|(_, field)| field.map(|field| (-facing * field.centre().y) as i64));
            let mut lanes = [0; 2];
            for (port, field) in ports {
                let mut members = by_port.remove(&port).unwrap_or_default();
                members.sort_by(|a, b| aim(scene, a.1, 1 - end).0.total_cmp(&aim(scene, b.1, 1 - end).0));
                if field.is_none_or(|field| scene.measured.reaches_side(node, field, point(0.0, facing))) {
                    for (&(edge, _), at) in members.iter().zip(spread(scene, node, end, &members)) {
                        leads[edge][end] = vec![Corner::new(at, Turn::Kept)];
                    }
                    continue;
                }
                for (edge, link) in members {
                    let next = layers.links[link].slots[1 - end];
                    let towards = match layers.slots[next].role {
                        Role::Node => scene.centres[node] + point(layers.links[link].offsets[end], 0.0),
                        _ => scene.centres[next],
                    };
                    leads[edge][end] =
                        from_field(scene, node, field?, point(0.0, facing), towards, &mut lanes)?;
                }
            }
        }
    }
    Some(leads)
}

/// The middle of the stretch of x where a link may meet one of its slots, and half its width.
fn aim(scene: &Scene<'_>, link: usize, end: usize) -> (f32, f32) {
    let link = &scene.layers.links[link];
    let (slot, x) = (link.slots[end], scene.centres[link.slots[end]].x);
    let Some(edge) = link.edge.filter(|_| scene.layers.slots[slot].role == Role::Node) else {
        return (x, 0.0);
    };
    let own = &scene.measured.chart.edges[edge].ends[end ^ usize::from(scene.layers.chains[edge].is_back)];
    match scene.measured.field(own) {
        Some(field) => (x + field.centre().x, (field.size().x / 2.0 - 8.0).clamp(0.0, END_PITCH)),
        None => (x, scene.measured.core(slot).x),
    }
}

/// The points that the edges at one side of a node or field aim at. `members` are edges with their links.
fn spread(scene: &Scene<'_>, node: usize, end: usize, members: &[(usize, usize)]) -> Vec<Point> {
    let (middle, width) = aim(scene, members[0].1, end);
    // The x that it wants, and whether that makes it upright.
    let wanted = |&(_, link): &(usize, usize)| {
        let (other, other_width) = aim(scene, link, 1 - end);
        let (low, high) =
            ((middle - width).max(other - other_width), (middle + width).min(other + other_width));
        if low <= high {
            // Both ends choose this same x.
            let mean =
                (middle * (other_width + 0.01) + other * (width + 0.01)) / (width + other_width + 0.02);
            (mean.clamp(low, high), true)
        } else {
            (middle + (other - middle).signum() * width * SLANTED_SHARE, false)
        }
    };
    let (wanted, are_upright): (Vec<f32>, Vec<bool>) = members.iter().map(wanted).unzip();
    let last = members.len() - 1;
    let pitch = END_PITCH.min(2.0 * width / last.max(1) as f32);
    let spare = if scene.measured.bodies[node].shape.is_boxy() { SPARE_WIDTH } else { 0.0 };
    let xs = around(&wanted, &are_upright, pitch, (middle - width - spare, middle + width + spare));
    let xs = xs.unwrap_or_else(|| apart(&wanted, pitch, (middle - width, middle + width)));
    let has_tip = |&(edge, _): &(usize, usize)| {
        scene.measured.chart.edges[edge].ends[end ^ usize::from(scene.layers.chains[edge].is_back)].tip
            != Tip::None
    };
    let (half, core) = (scene.measured.half(node), scene.measured.core(node));
    let is_crowded = pitch < MIN_END_PITCH && last > 0 && members.iter().any(has_tip);
    let has_fields = !scene.measured.bodies[node].fields.is_empty();
    let depth = if is_crowded && !has_fields { core.y.min((half.y - half.x).max(0.0)) } else { core.y };
    let y = scene.centres[node].y + if end == 0 { depth } else { -depth };
    xs.into_iter().map(|x| point(x, y)).collect()
}

/// The upright ones stay where they want to be, and the others give way. `None` if some would be squeezed.
fn around(wanted: &[f32], are_upright: &[bool], pitch: f32, (low, high): (f32, f32)) -> Option<Vec<f32>> {
    let (mut xs, first) = (wanted.to_vec(), are_upright.iter().position(|&is| is)?);
    for place in (first + 1..xs.len()).filter(|&place| !are_upright[place]) {
        xs[place] = xs[place].max(xs[place - 1] + pitch).min(high);
    }
    for place in (0..xs.len() - 1).rev().filter(|&place| !are_upright[place]) {
        xs[place] = xs[place].min(xs[place + 1] - pitch).max(low);
    }
    xs.windows(2).all(|pair| pair[1] - pair[0] >= 0.45 * pitch).then_some(xs)
}

/// Pushed apart from the left and from the right. The mean of the two favours neither side.
fn apart(wanted: &[f32], pitch: f32, (low, high): (f32, f32)) -> Vec<f32> {
    let (mut leftward, mut rightward, last) = (wanted.to_vec(), wanted.to_vec(), wanted.len() - 1);
    for place in 1..=last {
        rightward[place] = rightward[place].max(rightward[place - 1] + pitch);
        leftward[last - place] = leftward[last - place].min(leftward[last - place + 1] - pitch);
    }
    let x = |place: usize| {
        let mean = (leftward[place] + rightward[place]) / 2.0;
        mean.min(high - pitch * (last - place) as f32).max(low + pitch * place as f32)
    };
    (0..=last).map(x).collect()
}

/// The corners from a field to where a line is free to leave its node in the direction `facing`.
/// `lanes` counts the lines that already run along each side of the node.
pub fn from_field(
    scene: &Scene<'_>,
    node: usize,
    field: Rect,
    facing: Point,
    towards: Point,
    lanes: &mut [usize; 2],
) -> Option<Vec<Corner>> {
    let (centre, half) = (scene.centres[node], scene.measured.half(node));
    let extent = |size: Point, side: Point| size.dot(side).abs();
    let on_border = |side: Point| centre + field.centre() + side * (extent(field.size(), side) / 2.0 - 1.0);
    // The point level with `at` that is `margin` beyond a side of the node.
    let beyond = |at: Point, side: Point, margin: f32| {
        at + side * (extent(half, side) + margin - (at - centre).dot(side))
    };
    if scene.measured.reaches_side(node, field, facing) {
        return Some(vec![Corner::new(on_border(facing), Turn::Kept)]);
    }
    let nearer = if (towards - centre).dot(facing.left()) < 0.0 { -facing.left() } else { facing.left() };
    let open = [nearer, -nearer].into_iter().find(|&side| scene.measured.reaches_side(node, field, side));
    let mut points = match open {
        // So an edge that arrives at a field and one that leaves it do not look like one line.
        Some(side) => vec![on_border(side) + facing * 4.0],
        None if scene.measured.reaches_side(node, field, -facing) => {
            vec![on_border(-facing), beyond(on_border(-facing), -facing, SIDE_LANE)]
        }
        None => return None,
    };
    let side = open.unwrap_or(nearer);
    let taken = &mut lanes[usize::from(side == facing.left())];
    let turn = beyond(points[points.len() - 1], side, SIDE_LANE + LANE_PITCH * *taken as f32);
    *taken += 1;
    points.push(turn);
    let mut corners: Vec<Corner> = points.into_iter().map(|at| Corner::new(at, Turn::Square)).collect();
    corners.push(Corner::new(beyond(turn, facing, 0.0), Turn::Kept));
    Some(corners)
}
