//! Edges that meet the side of a node, as a textbook draws a loop's way back and the answers to a question.

use super::layers::LANE_PITCH;
use super::model::Shape;
use super::scene::Scene;
use super::wire::{Corner, Turn};
use crate::diagram::geometry::point;

/// The shortest level stretch that can carry an arrowhead and a corner.
const MIN_RUN: f32 = 11.0;
/// Steps of lane pitch from the middle of a side. Outward comes first, so that a longer edge encloses a shorter.
const SHIFTS: [f32; 4] = [0.0, 1.0, -1.0, 2.0];

/// The other corners that an edge could have at its upper (0) or lower (1) end, the best first.
pub fn from_side(scene: &Scene<'_>, edge: usize, end: usize, corners: &[Corner]) -> Vec<Vec<Corner>> {
    let (measured, chain) = (scene.measured, &scene.layers.chains[edge]);
    let own = end ^ usize::from(chain.is_back);
    let node = chain.nodes[own];
    let is_diamond = measured.bodies[node].shape == Shape::Diamond;
    let is_way_back = chain.is_back && chain.links.len() > 1 && chain.twin.1 == 1;
    let link = &scene.layers.links[chain.links[end * (chain.links.len() - 1)]];
    let is_sent_round = link.offsets[end].abs() > measured.half(node).x;
    let from_here = |mut corners: Vec<Corner>| {
        if end == 1 {
            corners.reverse();
        }
        corners
    };
    let corners = from_here(corners.to_vec());
    let may_turn =
        corners[1].kind != Turn::Square && measured.takes_side_edges(&measured.chart.edges[edge].ends[own]);
    if !may_turn || !(is_way_back || is_sent_round || (is_diamond && own == 0)) {
        return Vec::new();
    }
    let (centre, half) = (scene.centres[node], measured.half(node));
    let band = scene.along.bands[scene.layers.slots[node].layer];
    let past_band =
        corners.iter().position(|corner| !(band.top - 3.0..=band.bottom + 3.0).contains(&corner.at.y));
    // An answer drops straight to its head if it can.
    let rejoinings =
        (!chain.is_back && !is_sent_round).then_some(corners.len() - 1).into_iter().chain(past_band);
    let feet: Vec<_> = scene.wires_but(edge).flat_map(|(_, wire)| wire.ends()).collect();
    let mut found = Vec::new();
    for rejoining in rejoinings {
        let lane = corners[rejoining].at.x;
        for shift in SHIFTS.map(|steps| steps * (LANE_PITCH + 1.0) * if end == 0 { -1.0 } else { 1.0 }) {
            let foot = centre + point(half.x.copysign(lane - centre.x), shift);
            let is_on_side = shift == 0.0 || (!is_diamond && shift.abs() < half.y - 4.0);
            let is_free = feet.iter().all(|&other| (other - foot).length() >= LANE_PITCH);
            if is_on_side && is_free && (lane - centre.x).abs() >= half.x + MIN_RUN {
                let lead = [centre.x, lane].map(|x| Corner::new(point(x, foot.y), Turn::Square));
                found.push(from_here([&lead, &corners[rejoining..]].concat()));
            }
        }
    }
    found
}
