//! Rows and columns for a machine that mostly runs one way, such as an NFA of Thompson's typed by hand.

use super::across::{self, Spacing};
use super::body;
use super::layers::{Layers, Measured};
use super::model::{Chart, ChartEdge, ChartNode, Shape};
use super::{order, ranks};
use crate::diagram::geometry::Point;
use crate::diagram::graph::{Cell, Graph};

/// A machine runs one way if it has this many states for each edge that leads back.
const STATES_PER_BACK_EDGE: usize = 4;
const MAX_STATES: usize = 100;

/// A column for each rank, and rows that keep branches parallel. `None` if the machine has many cycles.
pub fn of_graph(graph: &Graph) -> Option<Vec<Cell>> {
    let count = Some(graph.nodes.len()).filter(|&count| count <= MAX_STATES)?;
    // An edge into a start closes a cycle, wherever that state was first named.
    let onward = graph.edges.iter().filter(|edge| edge.from != edge.to && !graph.nodes[edge.to].start);
    let nodes = vec![ChartNode { shape: Shape::Circle, ..ChartNode::default() }; count];
    let mut chart = Chart {
        nodes,
        edges: onward.map(|edge| ChartEdge::new(edge.from, edge.to)).collect(),
        ..Chart::default()
    };
    let ranks = ranks::assign(&chart)?;
    let back = graph.edges.iter().filter(|edge| ranks[edge.to] < ranks[edge.from]).count();
    (back * STATES_PER_BACK_EDGE <= count).then_some(())?;

    // Returns and skips will arch over the rest, and have no say in rows.
    chart.edges.retain(|edge| ranks[edge.ends[0].node] < ranks[edge.ends[1].node]);
    let mut shortcuts = chart.shortcuts().into_iter();
    chart.edges.retain(|_| shortcuts.next() == Some(false));
    let (bodies, labels) =
        (body::measure(&chart, &vec![Point::default(); count]), vec![<_>::default(); chart.edges.len()]);
    let measured = Measured::new(&chart, bodies, labels);
    let mut layers = Layers::new(&measured, &ranks)?;
    order::arrange(&measured, &mut layers)?;
    let xs = across::place(&measured, &mut layers, &Spacing { roominess: 1.0, titles_aside: Vec::new() })?.xs;
    let mut levels = xs[..count].to_vec();
    levels.sort_by(f32::total_cmp);
    levels.dedup_by(|a, b| *a - *b < measured.half(0).x);
    let cell =
        |node: usize| Cell { row: levels.partition_point(|&level| level <= xs[node]), column: ranks[node] };
    Some((0..count).map(cell).collect())
}
