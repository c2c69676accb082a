//! Measures a finished layout by dense sampling, with none of the router's own geometry.

use crate::diagram::geometry::{Outline, Point, Rect};
use crate::diagram::{Drawing, Graph, Layout, PlacedEdge};

type Xy = (f64, f64);

pub fn laid_out(graph: Graph) -> Layout {
    Drawing::of_graph(graph).expect("within the limits").layout().expect("a graph").clone()
}

pub fn faultless(graph: Graph) -> Layout {
    let layout = laid_out(graph);
    assert_eq!(faults(&layout), [""; 0], "in {:?}", layout.graph);
    layout
}

fn xy(point: Point) -> Xy {
    (point.x.into(), point.y.into())
}

pub fn apart(a: Point, b: Point) -> f64 {
    between(xy(a), xy(b))
}

fn between(a: Xy, b: Xy) -> f64 {
    ((a.0 - b.0).powi(2) + (a.1 - b.1).powi(2)).sqrt()
}

/// Points about two pixels apart.
fn samples(edge: &PlacedEdge) -> Vec<Xy> {
    let mut points = vec![xy(edge.segments[0].0[0])];
    for segment in &edge.segments {
        let steps = (segment.0.windows(2).map(|pair| apart(pair[0], pair[1])).sum::<f64>() / 2.0).ceil();
        points.extend((1..=steps as u32).map(|step| xy(segment.at(step as f32 / steps as f32))));
    }
    points
}

/// Negative inside.
fn from_outline(node: &Outline, (x, y): Xy) -> f64 {
    let (centre, half, radius) = (xy(node.centre), xy(node.half), f64::from(node.radius));
    let beyond = ((x - centre.0).abs() - half.0 + radius, (y - centre.1).abs() - half.1 + radius);
    between((beyond.0.max(0.0), beyond.1.max(0.0)), (0.0, 0.0)) - radius
}

fn clamped(room: Rect, (x, y): Xy) -> Xy {
    (x.clamp(room.min.x.into(), room.max.x.into()), y.clamp(room.min.y.into(), room.max.y.into()))
}

fn from_line(room: Rect, line: &[Xy]) -> f64 {
    line.iter().map(|&at| between(at, clamped(room, at))).fold(f64::MAX, f64::min)
}

fn turn(a: Xy, b: Xy, c: Xy) -> f64 {
    (b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0)
}

/// The pairs of short stretches, one from each line, that are near each other.
fn encounters<'a>(a: &'a [Xy], b: &'a [Xy]) -> impl Iterator<Item = (&'a [Xy], &'a [Xy])> {
    let stretches =
        |line: &'a [Xy]| (0..line.len() - 1).step_by(8).map(|at| &line[at..line.len().min(at + 9)]);
    let pairs = stretches(a).flat_map(move |p| stretches(b).map(move |q| (p, q)));
    pairs.filter(|(p, q)| (p[0].0 - q[0].0).abs() < 50.0 && (p[0].1 - q[0].1).abs() < 50.0)
}

pub fn crossings(layout: &Layout) -> usize {
    let lines: Vec<_> = layout.edges.iter().map(samples).collect();
    let splits = |p: &[Xy], q: &[Xy]| (turn(p[0], p[1], q[0]) > 0.0) != (turn(p[0], p[1], q[1]) > 0.0);
    let mut count = 0;
    for (index, line) in lines.iter().enumerate() {
        for (a, b) in lines[..index].iter().flat_map(|other| encounters(line, other)) {
            let pairs = a.windows(2).flat_map(|p| b.windows(2).map(move |q| (p, q)));
            count += pairs.filter(|(p, q)| between(p[0], q[0]) < 8.0 && splits(p, q) && splits(q, p)).count();
        }
    }
    count
}

/// Everything that a reader would call a mistake, by kind.
pub fn faults(layout: &Layout) -> Vec<&'static str> {
    let mut found = Vec::new();
    let mut check = |is_wrong: bool, kind| found.extend(is_wrong.then_some(kind));
    let nodes: Vec<&Outline> = layout.nodes.iter().map(|node| &node.outline).collect();
    let lines: Vec<_> = layout.edges.iter().map(samples).collect();
    let size = xy(layout.size);
    let is_clipped = |&(x, y): &Xy| !(0.0..=size.0).contains(&x) || !(0.0..=size.1).contains(&y);
    for (index, node) in nodes.iter().enumerate() {
        let room = Rect { min: node.centre - node.half, max: node.centre + node.half };
        check([room.min, room.max].map(xy).iter().any(is_clipped), "node clipped");
        let touches = |other: &&Outline| from_outline(other, clamped(room, xy(other.centre))) < 0.0;
        check(nodes[..index].iter().any(touches), "node on node");
        let name = xy(layout.nodes[index].name.size);
        let corner = (xy(node.centre).0 + name.0 / 2.0, xy(node.centre).1 + name.1 / 2.0 - 2.0);
        check(from_outline(node, corner) > 0.0, "name overflows");
        let arrow = layout.nodes[index].start_arrow;
        check(arrow.is_some() != layout.graph.nodes[index].start, "start arrow missing");
        check(arrow.is_some_and(|[tail, _]| is_clipped(&xy(tail))), "start arrow clipped");
        check(arrow.is_some_and(|[_, tip]| from_outline(node, xy(tip)).abs() > 0.5), "start arrow off rim");
    }
    for (index, (edge, line)) in layout.graph.edges.iter().zip(&lines).enumerate() {
        check(line.iter().any(is_clipped), "edge clipped");
        let ends = [(edge.from, line[0]), (edge.to, line[line.len() - 1])];
        check(ends.iter().any(|&(node, at)| from_outline(nodes[node], at).abs() > 0.5), "edge off rim");
        check(
            nodes.iter().any(|node| line.iter().any(|&at| from_outline(node, at) < -0.5)),
            "edge through node",
        );
        let coarse: Vec<Xy> = line.iter().copied().step_by(3).collect();
        let turns = |sign: f64| coarse.windows(3).any(|at| turn(at[0], at[1], at[2]) * sign > 0.1);
        check(turns(1.0) && turns(-1.0), "edge wavy");
        for other in &lines[..index] {
            let near = |(a, b): (&[Xy], &[Xy])| {
                let steps = a.windows(2).filter(|step| b[1..].iter().any(|&at| between(step[0], at) < 1.5));
                steps.map(|step| between(step[0], step[1])).sum::<f64>()
            };
            check(encounters(line, other).map(near).sum::<f64>() > 30.0, "edge on edge");
        }
        let label = layout.edges[index].label;
        check(label.is_some() == edge.labels.is_empty(), "label missing");
        let Some(room) = label else { continue };
        check([room.min, room.max].map(xy).iter().any(is_clipped), "label clipped");
        check(
            nodes.iter().any(|node| from_outline(node, clamped(room, xy(node.centre))) < 0.0),
            "label on node",
        );
        let distances: Vec<f64> = lines.iter().map(|line| from_line(room, line)).collect();
        check(distances.iter().any(|&distance| distance < 0.5), "label struck");
        check(distances.iter().any(|&distance| distance + 1.0 < distances[index]), "label astray");
        let overlaps = |other: Rect| {
            room.min.x < other.max.x
                && other.min.x < room.max.x
                && room.min.y < other.max.y
                && other.min.y < room.max.y
        };
        check(layout.edges[..index].iter().filter_map(|other| other.label).any(overlaps), "label on label");
    }
    found
}
