//! Makes wires simpler: straight where nothing is in the way, and out of a node's side where a textbook does so.
//!
//! A change is kept only if the wire costs no more than before. Labels follow their wires. All wires are first
//! refined as if there were no labels; if some label then finds no room, each wire is refined in turn instead,
//! and only if its own label finds room.

use super::labels;
use super::routes::without_needless;
use super::scene::Scene;
use super::sides::from_side;
use super::wire::{Corner, Turn, Wire};

/// Wires priced, each counted once for every part of the chart.
const MAX_WORK: usize = 6_000_000;
const ROUNDS: usize = 2;

/// How the labels fared, from the best to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Labelling {
    /// No wire had to bend for a label.
    Free,
    Tight,
    /// Some label touches something.
    Clashing,
}

pub fn refine(scene: &mut Scene<'_>) -> Labelling {
    let mut edges: Vec<usize> = (0..scene.wires.len()).filter(|&edge| scene.wires[edge].is_some()).collect();
    // Short edges go first, so that they get the inner places.
    edges.sort_by_key(|&edge| scene.layers.chains[edge].links.len());
    let mut tries = MAX_WORK / scene.measured.chart.part_count();

    let mut bold = scene.clone();
    for &edge in &edges {
        bold.labels[edge][1]
            .take_if(|_| !scene.layers.chains[edge].links.is_empty() || !labels::is_clear(scene, edge));
    }
    for &edge in edges.iter().cycle().take(ROUNDS * edges.len()) {
        if let Some(wire) = simpler(&bold, edge, &mut tries) {
            bold.wires[edge] = Some(wire);
        }
    }
    if place_missing_labels(&mut bold, &edges) {
        *scene = bold;
        return Labelling::Free;
    }
    for &edge in edges.iter().cycle().take(ROUNDS * edges.len()) {
        let Some(wire) = simpler(scene, edge, &mut tries) else { continue };
        let found = scene.labels[edge][1].map(|_| labels::find(scene, edge, 1, &wire));
        if found.is_none_or(|(_, is_clear)| is_clear) {
            (scene.wires[edge], scene.labels[edge][1]) = (Some(wire), found.map(|(room, _)| room));
        }
    }
    // A rounded corner can cut into the room that was kept for a label.
    for &edge in &edges {
        if !labels::is_clear(scene, edge) {
            scene.labels[edge][1] = None;
        }
    }
    if place_missing_labels(scene, &edges) { Labelling::Tight } else { Labelling::Clashing }
}

/// Whether all of them touch nothing.
fn place_missing_labels(scene: &mut Scene<'_>, edges: &[usize]) -> bool {
    let all = [1, 0, 2].into_iter().flat_map(|which| edges.iter().map(move |&edge| (edge, which)));
    let is_missing = |&(edge, which): &(usize, usize)| {
        scene.labels[edge][which].is_none() && !scene.measured.labels[edge][which].is_empty()
    };
    let missing: Vec<(usize, usize)> = all.filter(is_missing).collect();
    // In the second round each label sees all the others.
    (0..ROUNDS).any(|_| {
        let mut are_clear = true;
        for &(edge, which) in &missing {
            let Some(wire) = &scene.wires[edge] else { continue };
            let (room, is_clear) = labels::find(scene, edge, which, wire);
            scene.labels[edge][which] = Some(room);
            are_clear &= is_clear;
        }
        are_clear
    })
}

/// `None` if the edge has the best wire that can be found.
fn simpler(scene: &Scene<'_>, edge: usize, tries: &mut usize) -> Option<Wire> {
    let first = scene.wires[edge].as_ref().filter(|_| !scene.layers.chains[edge].links.is_empty())?;
    let (mut best, mut cost): (Option<Wire>, Option<u32>) = (None, None);
    let mut attempt = |corners: Vec<Corner>| {
        *tries = tries.checked_sub(1)?;
        let wire = scene.wire(edge, without_needless(corners))?;
        let new_cost = scene.cost(edge, &wire);
        (new_cost <= *cost.get_or_insert_with(|| scene.cost(edge, first))).then(|| {
            cost = Some(new_cost);
            best.insert(wire).corners.clone()
        })
    };
    let mut corners = first.corners.clone();
    for end in [0, 1] {
        if let Some(turned) = from_side(scene, edge, end, &corners).into_iter().find_map(&mut attempt) {
            corners = turned;
        }
    }
    let is_free = |corner: &Corner| corner.kind == Turn::Free;
    let straight: Vec<Corner> = corners.iter().copied().filter(|corner| !is_free(corner)).collect();
    let is_square = corners.iter().any(|corner| corner.kind == Turn::Square);
    // An edge that has left by the side of a node stays level and upright.
    if is_square
        && scene.measured.chart.edges[edge].ends.iter().all(|end| scene.measured.field(end).is_none())
    {
        return best;
    }
    if straight.len() < corners.len() && attempt(straight).is_none() {
        let mut place = 1;
        while place < corners.len() - 1 {
            let fewer = [&corners[..place], &corners[place + 1..]].concat();
            match is_free(&corners[place]).then(|| attempt(fewer)).flatten() {
                Some(fewer) => corners = fewer,
                None => place += 1,
            }
        }
    }
    best
}
