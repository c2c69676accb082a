//! What the router is asked for: a task for each wire.

use rustc_hash::FxHashMap;

use crate::diagram::curves::Course;
use crate::diagram::geometry::Point;
use crate::diagram::graph::Emphasis;
use crate::diagram::sizes::MeasuredGraph;

/// A placement's advice for one edge.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hint {
    pub course: Option<Course>,
    /// 1 if the edge and its label should keep to the left of travel, -1 for the right, else 0.
    pub side: f32,
    /// The course is part of a pattern, and worth a few crossings.
    pub firm: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WireKind {
    StartArrow,
    Edge,
    Loop,
    Note,
}

/// A wire to be laid.
#[derive(Clone, Copy)]
pub struct Task {
    pub kind: WireKind,
    pub from: usize,
    pub to: usize,
    /// The size of the label.
    pub label: Point,
    pub hint: Hint,
    pub dashed: bool,
    /// The edge of the same sort that runs the other way.
    pub twin: Option<usize>,
    /// Angles of leaving and arriving that keep clear of its neighbours in a fan.
    pub ports: Option<(f32, f32)>,
}

/// The edges in order, then an arrow for each start node, then a stub for each note.
pub fn tasks(measured: &MeasuredGraph, hints: &[Hint]) -> Vec<Task> {
    let graph = measured.graph;
    let keys = graph.edges.iter().map(|edge| (edge.from, edge.to, edge.emphasis == Emphasis::Dashed));
    let by_ends: FxHashMap<_, _> = keys.clone().zip(0..).collect();
    let edges = keys.zip(&measured.labels).zip(hints).map(|(((from, to, dashed), text), &hint)| {
        let kind = if from == to { WireKind::Loop } else { WireKind::Edge };
        let twin = by_ends.get(&(to, from, dashed)).copied().filter(|_| from != to && hint.course.is_none());
        Task { kind, from, to, label: text.size, hint, dashed, twin, ports: None }
    });
    let at_node = |kind, node, label| Task {
        kind,
        from: node,
        to: node,
        label,
        hint: Hint::default(),
        dashed: false,
        twin: None,
        ports: None,
    };
    let starts = (0..graph.nodes.len()).filter(|&node| graph.nodes[node].start);
    let start_arrows = starts.map(|node| at_node(WireKind::StartArrow, node, Point::default()));
    let noted = measured.notes.iter().enumerate().filter(|(_, note)| !note.is_empty());
    let notes = noted.map(|(node, note)| at_node(WireKind::Note, node, note.size));
    edges.chain(start_arrows).chain(notes).collect()
}
