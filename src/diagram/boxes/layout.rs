//! Finishes the most promising plans, and keeps the best.

use super::arrange::{cost, search};
use super::fit::heights::{self, Taste};
use super::fit::ports::Ports;
use super::fit::turns;
use super::fit::widths::Widths;
use super::fit::wires::{Wire, Wiring};
use super::graph::BoxGraph;
use super::measure::{BORDER_GAP, Contents, Measures};
use super::plan::Plan;
use crate::diagram::geometry::{Point, Rect, point};
use crate::diagram::text::MeasuredText;

/// Puts lines in the middle of pixels, so that they are sharp.
const MARGIN: f32 = 2.5;
const TASTES: [Taste; 3] = [
    Taste { slack: 0, rows_first: true, turns_early: true },
    Taste { slack: 8, rows_first: false, turns_early: false },
    Taste { slack: 40, rows_first: true, turns_early: true },
];
/// In pixels. A larger picture cannot be taken in.
const MAX_SIDE: f32 = 5_000.0;

#[derive(Clone, Debug)]
pub struct PlacedBox {
    pub bounds: Rect,
    /// The second outline of an accepting box.
    pub inner: Option<Rect>,
    pub contents: Contents,
    /// What far edges call it.
    pub name: MeasuredText,
    /// The tail and the tip.
    pub start_arrow: Option<[Point; 2]>,
    /// Behind each run of shaded lines.
    pub shades: Vec<Rect>,
    /// Beside each run of marked lines.
    pub bars: Vec<Rect>,
}

/// A graph of boxes with everything placed. Lists are in the order of the graph's.
#[derive(Clone, Debug)]
pub struct BoxLayout {
    pub graph: BoxGraph,
    pub size: Point,
    pub boxes: Vec<PlacedBox>,
    pub wires: Vec<Wire>,
    pub labels: Vec<MeasuredText>,
}

impl BoxLayout {
    pub(in crate::diagram) fn new(graph: BoxGraph) -> Option<Self> {
        let layout = graph.is_drawable().then(|| Self::place(graph, false))??;
        let mut ends = layout.graph.edges.iter().zip(&layout.wires);
        // A far edge must not point at a name that its target does not show.
        if ends.any(|(edge, wire)| wire.target.is_some() && layout.boxes[edge.to].contents.title.is_none()) {
            return Self::place(layout.graph, true);
        }
        Some(layout)
    }

    fn place(graph: BoxGraph, shows_keys: bool) -> Option<Self> {
        let measures = Measures::of(&graph, shows_keys)?;
        let mut best: Option<(f32, Wiring)> = None;
        for candidate in search::candidates(&graph, &measures) {
            let ports = Ports::of(&graph, &measures, &candidate.plan);
            for taste in TASTES {
                let (cost, wiring) = finish(&graph, &measures, candidate.plan.clone(), ports.clone(), taste);
                let cost =
                    cost + candidate.order_cost + cost::of_size(bounds(&wiring).size(), candidate.fair_area);
                if best.as_ref().is_none_or(|(least, _)| cost < *least) {
                    best = Some((cost, wiring));
                }
            }
        }
        let (_, mut wiring) = best?;
        let bounds = bounds(&wiring);
        if bounds.size().x.max(bounds.size().y) > MAX_SIDE {
            return None;
        }
        wiring.shift(point(MARGIN, MARGIN) - bounds.min);
        let Measures { contents, names, labels } = measures;
        let mut boxes = Vec::new();
        for (node, (contents, name)) in contents.into_iter().zip(names).enumerate() {
            boxes.push(furnish(&graph, &wiring, node, contents, name));
        }
        Some(Self { graph, size: bounds.grown(MARGIN).size(), boxes, wires: wiring.wires, labels })
    }

    /// How many edges end in their target's name, and not at the target.
    pub fn far_edges(&self) -> usize {
        self.wires.iter().filter(|wire| wire.target.is_some()).count()
    }
}

fn finish(
    graph: &BoxGraph,
    measures: &Measures,
    mut plan: Plan,
    mut ports: Ports,
    taste: Taste,
) -> (f32, Wiring) {
    let mut widths = Widths::of_boxes(graph, measures, &plan);
    if taste.turns_early {
        turns::turn_early(&plan, &mut ports, &widths.widths, graph.nodes.len());
    }
    heights::settle(&mut plan, &mut ports, graph.nodes.len(), taste);
    turns::turn_late(&plan, &mut ports, &widths.widths, graph.nodes.len());
    widths.add_channels(graph, measures, &plan, &ports);
    let wiring = Wiring::new(graph, measures, &plan, &ports, &widths);
    let mut cost = cost_of(&wiring);
    for (index, port) in ports.all.iter().enumerate() {
        if heights::is_lone(&plan, &ports, index) {
            cost += cost::OFF_CENTRE * (port.y as f32 - plan.slots[port.slot].middle()).abs();
        }
    }
    (cost, wiring)
}

/// In whole pixels.
fn bounds(wiring: &Wiring) -> Rect {
    let Rect { min, max } = wiring.parts().fold(Rect::EMPTY, Rect::union);
    Rect { min: point(min.x.floor(), min.y.floor()), max: point(max.x.ceil(), max.y.ceil()) }
}

fn cost_of(wiring: &Wiring) -> f32 {
    let mut cost = cost::of_far_edges(wiring.wires.iter().filter(|wire| wire.target.is_some()).count());
    for wire in &wiring.wires {
        cost += cost::CORNER * (wire.points.len() - 2) as f32;
        let length = |pair: &[Point]| (pair[1] - pair[0]).length();
        cost += cost::LENGTH * wire.points.windows(2).map(length).sum::<f32>();
        cost += wire
            .points
            .windows(4)
            .map(|four| cost::KINK * (cost::KINK_LENGTH - length(&four[1..])).max(0.0))
            .sum::<f32>();
    }
    cost
}

/// Puts the lines, shades and bars in a box.
fn furnish(
    graph: &BoxGraph,
    wiring: &Wiring,
    index: usize,
    mut contents: Contents,
    name: MeasuredText,
) -> PlacedBox {
    const BAR_WIDTH: f32 = 3.5;
    let (node, bounds) = (&graph.nodes[index], wiring.boxes[index]);
    contents.stretch(bounds.size().y);
    let inner = node.accepting.then(|| bounds.grown(-BORDER_GAP));
    let within = inner.unwrap_or(bounds);
    // A run that takes in the first or last line of a box goes on to the outline.
    let runs = |flags: Vec<bool>, right: f32| {
        let (mut rooms, mut first) = (Vec::new(), 0);
        for run in flags.chunk_by(|a, b| a == b) {
            let next = first + run.len();
            let is_at_top = first == 0 && contents.title.is_none();
            let top = if is_at_top { within.min.y } else { bounds.min.y + contents.rows[first].top };
            let bottom = contents.rows.get(next).map_or(within.max.y, |row| bounds.min.y + row.top);
            rooms.extend(run[0].then_some(Rect { min: point(within.min.x, top), max: point(right, bottom) }));
            first = next;
        }
        rooms
    };
    let shades = runs(node.lines.iter().map(|line| line.shaded).collect(), within.max.x);
    let bars = runs(node.lines.iter().map(|line| line.marked).collect(), within.min.x + BAR_WIDTH);
    PlacedBox { bounds, inner, contents, name, start_arrow: wiring.starts[index], shades, bars }
}
