//! The line and the text of each edge, once every height and width is known.

use super::ports::{LABEL_LIFT, LOOP_HALF_HEIGHT, Port, Ports, Purpose, Turn};
use super::widths::{DROP_PITCH, LOOP_LENGTH, START_LENGTH, TEXT_GAP, Widths};
use crate::diagram::boxes::graph::BoxGraph;
use crate::diagram::boxes::measure::Measures;
use crate::diagram::boxes::plan::{Plan, RIGHT, Way};
use crate::diagram::geometry::{Point, Rect, point};
use crate::diagram::text::Align;

const CORNER_RADIUS: f32 = 7.0;
/// Lets a label clear the arrowhead.
const DROP_TEXT_GAP: f32 = 5.0;

/// An edge as it is drawn.
#[derive(Clone, Debug, Default)]
pub struct Wire {
    /// Its tail, its corners and its tip. Each stretch is level or upright.
    pub points: Vec<Point>,
    pub label: Option<(Rect, Align)>,
    /// Where a far edge names its target.
    pub target: Option<Rect>,
}

impl Wire {
    /// Of every corner.
    pub fn radius(&self) -> f32 {
        let stretches = self.points.windows(2).map(|pair| (pair[1] - pair[0]).length());
        stretches.fold(CORNER_RADIUS, |radius, length| radius.min(length / 2.0))
    }
}

/// Everything but the text itself, so that several can be compared cheaply.
pub struct Wiring {
    pub boxes: Vec<Rect>,
    /// For each box, the tail and tip of its start arrow.
    pub starts: Vec<Option<[Point; 2]>>,
    pub wires: Vec<Wire>,
}

impl Wiring {
    pub fn new(graph: &BoxGraph, measures: &Measures, plan: &Plan, ports: &Ports, widths: &Widths) -> Self {
        let boxes = plan.slots.iter().zip(&widths.widths).take(graph.nodes.len()).map(|(slot, &width)| {
            let min = point(widths.lefts[slot.column], slot.top);
            Rect { min, max: min + point(width, slot.height) }
        });
        let (starts, wires) = (vec![None; graph.nodes.len()], vec![Wire::default(); graph.edges.len()]);
        let mut wiring = Self { boxes: boxes.collect(), starts, wires };
        wiring.add_links(graph, ports, widths);
        for port in ports.all.iter().filter(|port| port.slot < graph.nodes.len()) {
            wiring.add_port(graph, measures, port, widths.label_spans[port.slot][port.side]);
        }
        for column in &plan.columns {
            for pair in column.windows(2).filter(|pair| plan.slots[pair[0]].has_drop_below) {
                wiring.add_drops(graph, measures, plan, [pair[0], pair[1]]);
            }
        }
        wiring.centre_labels(ports, widths);
        wiring
    }

    /// Where a port would be on the side of its box.
    fn on_side(&self, port: &Port) -> Point {
        let bounds = self.boxes[port.slot];
        point(if port.side == RIGHT { bounds.max.x } else { bounds.min.x }, port.y as f32)
    }

    /// The points of a line from its box to its channel. A lane adds none.
    fn leaving(&self, port: &Port) -> Vec<Point> {
        let Some(bounds) = self.boxes.get(port.slot) else { return Vec::new() };
        let at = self.on_side(port);
        let Some(Turn { inward, .. }) = port.turn else { return vec![at] };
        let x = if port.side == RIGHT { at.x - inward } else { at.x + inward };
        vec![point(x, at.y.clamp(bounds.min.y, bounds.max.y)), point(x, at.y)]
    }

    fn add_links(&mut self, graph: &BoxGraph, ports: &Ports, widths: &Widths) {
        for (link, &track) in ports.links.iter().zip(&widths.tracks) {
            let [first, second] = link.ports.map(|port| &ports.all[port]);
            let mut points = self.leaving(first);
            if first.y != second.y {
                points.extend([point(track, first.y as f32), point(track, second.y as f32)]);
            }
            points.extend(self.leaving(second).into_iter().rev());
            let whole = &mut self.wires[link.edge].points;
            whole.append(&mut points);
            if second.slot == graph.edges[link.edge].from {
                whole.reverse();
            }
        }
    }

    /// Adds what keeps close to a box: a label, a loop, a far edge or a start arrow.
    fn add_port(&mut self, graph: &BoxGraph, measures: &Measures, port: &Port, span: f32) {
        let at = self.on_side(port);
        let Some(edge) = port.edge else {
            self.starts[port.slot] = Some([at - point(START_LENGTH, 0.0), at]);
            return;
        };
        let (wire, label) = (&mut self.wires[edge], &measures.labels[edge]);
        let right_of =
            |at: Point, size: Point| Rect::around(at + point(TEXT_GAP + size.x / 2.0, 0.0), size * 0.5);
        if port.purpose == Purpose::Loop {
            let (out, half) = (point(LOOP_LENGTH, 0.0), point(0.0, LOOP_HALF_HEIGHT as f32));
            wire.points = vec![at - half, at - half + out, at + half + out, at + half];
            wire.label = port.is_labelled.then(|| (right_of(at + out, label.size), Align::Left));
            return;
        }
        if port.purpose == Purpose::Far {
            let tip = at + point(span, 0.0);
            wire.points = vec![at, tip];
            wire.target = Some(right_of(tip, measures.names[graph.edges[edge].to].size));
        }
        if port.is_labelled {
            // It keeps away from an arrowhead.
            let is_arrival = graph.edges[edge].to == port.slot && port.turn.is_none();
            let along = span / 2.0 + if is_arrival { TEXT_GAP - 1.0 } else { 1.0 - TEXT_GAP };
            let offset =
                point(if port.side == RIGHT { along } else { -along }, -LABEL_LIFT - label.size.y / 2.0);
            wire.label = Some((label.centred_on(at + offset), Align::Centre));
        }
    }

    /// The drops between two boxes stand in a row about the middle, each with its label on its right,
    /// but for the first of a pair.
    fn add_drops(&mut self, graph: &BoxGraph, measures: &Measures, plan: &Plan, pair: [usize; 2]) {
        let joins = |&index: &usize| {
            let edge = &graph.edges[index];
            plan.ways[index] == Way::Drop && pair.contains(&edge.from) && pair.contains(&edge.to)
        };
        let drops: Vec<usize> = (0..graph.edges.len()).filter(joins).collect();
        let share = |edge: usize| DROP_PITCH + measures.labels[edge].size.x.ceil();
        let [upper, lower] = pair.map(|node| self.boxes[node]);
        let (width, all) =
            (upper.size().x.min(lower.size().x), drops.iter().map(|&edge| share(edge)).sum::<f32>());
        let last = drops.last().map_or(0.0, |&edge| share(edge));
        let mut x = upper.min.x + ((width - all + last) / 2.0).min(width - all + DROP_PITCH / 2.0).floor();
        for (place, &edge) in drops.iter().enumerate() {
            let (wire, size) = (&mut self.wires[edge], measures.labels[edge].size);
            let is_on_left = drops.len() == 2 && place == 0;
            let line = if is_on_left { x + size.x.ceil() } else { x };
            wire.points = vec![point(line, upper.max.y), point(line, lower.min.y)];
            if graph.edges[edge].from == pair[1] {
                wire.points.reverse();
            }
            let (sign, align) = if is_on_left { (-1.0, Align::Right) } else { (1.0, Align::Left) };
            let centre =
                point(line + sign * (DROP_TEXT_GAP + size.x / 2.0), upper.max.y.midpoint(lower.min.y));
            wire.label = (size.y > 0.0).then(|| (Rect::around(centre, size * 0.5), align));
            x += share(edge);
        }
    }

    /// Where a short channel holds only level lines, their labels go to its middle.
    fn centre_labels(&mut self, ports: &Ports, widths: &Widths) {
        for links in ports.links.chunk_by(|a, b| a.channel == b.channel) {
            for link in links {
                let [left, right] = link.ports.map(|port| &ports.all[port]);
                let is_clear =
                    |other: &Port| other.y >= left.y || other.y + other.below <= left.y - left.above;
                let is_alone = ports.sides[left.slot][left.side].len() == 1;
                let beside = links.iter().flat_map(|other| other.ports).map(|port| &ports.all[port]);
                let is_simple = left.y == right.y && left.is_labelled && right.slot < self.boxes.len();
                if !(is_simple && is_alone && beside.filter(|other| other.side == right.side).all(is_clear)) {
                    continue;
                }
                let (from, to) = (self.boxes[left.slot].max.x, widths.lefts[link.channel]);
                let mut wire = std::mem::take(&mut self.wires[link.edge]);
                if let Some((room, _)) = &mut wire.label {
                    let moved = room.moved(point((from.midpoint(to) - 2.0 - room.centre().x).max(0.0), 0.0));
                    if self.is_free(moved.grown(2.0 * TEXT_GAP - 1.0)) {
                        *room = moved;
                    }
                }
                self.wires[link.edge] = wire;
            }
        }
    }

    fn is_free(&self, room: Rect) -> bool {
        !self.parts().any(|part| part.meets(room))
    }

    /// The boxes, the stretches of line, and the text.
    pub fn parts(&self) -> impl Iterator<Item = Rect> + '_ {
        let starts = self.starts.iter().flatten().map(|&[tail, tip]| Rect::spanning(tail, tip));
        let wires = self.wires.iter().flat_map(|wire| {
            let stretches = wire.points.windows(2).map(|pair| Rect::spanning(pair[0], pair[1]));
            stretches.chain(wire.label.map(|(room, _)| room)).chain(wire.target)
        });
        self.boxes.iter().copied().chain(starts).chain(wires)
    }

    pub fn shift(&mut self, by: Point) {
        for wire in &mut self.wires {
            for at in &mut wire.points {
                *at = *at + by;
            }
            for room in wire.label.iter_mut().map(|(room, _)| room).chain(&mut wire.target) {
                *room = room.moved(by);
            }
        }
        for at in self.starts.iter_mut().flatten().flatten() {
            *at = *at + by;
        }
        for bounds in &mut self.boxes {
            *bounds = bounds.moved(by);
        }
    }
}
