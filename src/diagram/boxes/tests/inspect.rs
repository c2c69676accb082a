//! Looks at a finished layout as a reader would, knowing nothing of how it was made.

use crate::diagram::BoxLayout;
use crate::diagram::geometry::{Point, Rect};

/// The least gap between lines, and between a line and a box that it does not end on.
const GAP: f32 = 5.0;

fn stretches(points: &[Point]) -> Vec<Rect> {
    points.windows(2).map(|pair| Rect::spanning(pair[0], pair[1])).collect()
}

fn distance(room: Rect, others: &[Rect]) -> f32 {
    others.iter().map(|&other| room.distance(other)).fold(f32::MAX, f32::min)
}

pub fn faults(layout: &BoxLayout) -> Vec<String> {
    let mut faults = Vec::new();
    let mut check = |holds: bool, fault: &str, index: usize| {
        faults.extend((!holds).then(|| format!("{fault} ({index})")));
    };
    let is_inside =
        |room: Rect| room.union(Rect::spanning(Point::default(), layout.size)).size() == layout.size;
    let boxes: Vec<Rect> = layout.boxes.iter().map(|placed| placed.bounds).collect();
    let mut lines: Vec<Vec<Rect>> = layout.wires.iter().map(|wire| stretches(&wire.points)).collect();
    for (index, (placed, node)) in layout.boxes.iter().zip(&layout.graph.nodes).enumerate() {
        check(distance(placed.bounds, &boxes[..index]) >= 2.0 * GAP, "box on box", index);
        check(is_inside(placed.bounds), "box clipped", index);
        let spare = placed.bounds.size() - placed.contents.size;
        check(spare.x >= 0.0 && spare.y >= 0.0, "text overflows", index);
        check(placed.start_arrow.is_some() == node.start, "start arrow", index);
        lines.extend(placed.start_arrow.map(|points| stretches(&points)));
    }
    for (index, line) in lines.iter().enumerate() {
        for (place, &stretch) in line.iter().enumerate() {
            check(is_inside(stretch), "line clipped", index);
            check((stretch.size().x == 0.0) != (stretch.size().y == 0.0), "slanting or empty stretch", index);
            check(lines[..index].iter().all(|other| distance(stretch, other) >= GAP), "lines meet", index);
            check(!boxes.iter().any(|bounds| bounds.grown(-0.5).meets(stretch)), "line in a box", index);
            let is_end = place == 0 || place + 1 == line.len();
            let near = boxes.iter().filter(|bounds| bounds.distance(stretch) < GAP);
            check(
                near.count() <= if line.len() == 1 { 2 } else { usize::from(is_end) },
                "line grazes",
                index,
            );
        }
    }
    let mut texts = Vec::new();
    for (index, (wire, edge)) in layout.wires.iter().zip(&layout.graph.edges).enumerate() {
        let (tail, tip) = (wire.points[0], wire.points[wire.points.len() - 1]);
        check(boxes[edge.from].distance_to_point(tail) == 0.0, "loose tail", index);
        let reach = if wire.target.is_some() { GAP } else { 0.0 };
        check(wire.target.unwrap_or(boxes[edge.to]).distance_to_point(tip) <= reach, "loose tip", index);
        check(wire.label.is_some() != layout.labels[index].is_empty(), "label missing", index);
        for room in wire.label.map(|(room, _)| room).into_iter().chain(wire.target) {
            check(is_inside(room), "text clipped", index);
            check(distance(room, &boxes) >= 2.0, "text on a box", index);
            check(distance(room, &texts) > 0.0, "text on text", index);
            let own = distance(room, &lines[index]);
            check(own > 0.0 && own <= GAP + 0.1, "text off its line", index);
            let mut others = lines.iter().enumerate().filter(|&(other, _)| other != index);
            check(others.all(|(_, line)| distance(room, line) > own + 1.0), "text astray", index);
            texts.push(room);
        }
    }
    faults
}
