//! Nodes on a row, with arcs between those that are not neighbours.

use super::curves::Course;
use super::geometry::{Rect, point};
use super::graph::Graph;
use super::layout::{Layout, PlacedEdge, PlacedNode};
use super::sizes::Measured;
use super::text::Align;

pub fn lay_out(graph: Graph) -> Layout {
    let measured = Measured::new(&graph);
    let pitch = measured.outlines.iter().map(|outline| outline.half.x * 2.0).fold(0.0, f32::max) + 50.0;
    let width = pitch * graph.nodes.len() as f32 + 30.0;
    let level = width / 4.0 + 60.0;
    let centres: Vec<_> =
        (0..graph.nodes.len()).map(|at| point(pitch * (at as f32 + 0.5) + 20.0, level)).collect();
    let outlines = measured.placed_at(&centres);
    let edges = graph.edges.iter().zip(&measured.labels).map(|(edge, text)| {
        let loop_direction = (edge.from == edge.to).then_some(point(0.0, -1.0));
        let course = match loop_direction {
            Some(side) => Course::Loop(side),
            None if edge.to == edge.from + 1 => Course::Straight,
            None => Course::Arc { leave: 45.0, arrive: 45.0 },
        };
        let mut segments = Vec::new();
        course.trace(&outlines[edge.from], &outlines[edge.to], &mut segments);
        let label: Option<Rect> =
            (!text.is_empty()).then(|| text.centred_on(segments[0].at(0.5) - point(0.0, 11.0)));
        PlacedEdge { segments, loop_direction, label, align: Align::Centre, text: text.clone() }
    });
    let nodes = outlines.iter().zip(&graph.nodes).zip(&measured.names).map(|((&outline, node), name)| {
        let tip = outline.centre - point(outline.half.x, 0.0);
        PlacedNode {
            outline,
            start_arrow: node.start.then_some([tip - point(24.0, 0.0), tip]),
            name: name.clone(),
        }
    });
    Layout { nodes: nodes.collect(), edges: edges.collect(), size: point(width, level * 2.0), graph }
}
