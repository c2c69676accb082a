//! Edges, start arrows and labels for nodes that already have their places.
//!
//! Wires are laid one at a time, the least free first, each on the cheapest course with the cheapest
//! label. Then those in trouble are lifted and laid again. That never raises the total cost, and it
//! stops after a fixed number of rounds or amount of work.

mod clash;
mod fans;
mod index;
mod labels;
mod laying;
mod options;
mod router;
mod routing;
mod task;
mod wire;

pub use clash::{BEHIND_START, CROSSING};
pub use routing::Routing;
pub use task::Hint;
pub use wire::intersection;

use super::geometry::Point;
use super::graph::Arrangement;
use super::sizes::MeasuredGraph;
use router::Router;

/// There is a hint for each edge.
pub fn route(measured: &MeasuredGraph, centres: &[Point], hints: &[Hint]) -> Routing {
    let nodes = measured.placed_at(centres);
    let graph = measured.graph;
    let mut router =
        Router::new(&nodes, task::tasks(measured, hints), graph.edges.iter().any(|edge| edge.stacked));
    router.turn_start_arrows();
    router.assign_ports();
    if matches!(graph.arrangement, Arrangement::Framed { .. })
        || centres.iter().all(|at| at.y == centres[0].y)
    {
        router.assign_lanes();
    }
    router.lay_all();
    router.audit()
}
