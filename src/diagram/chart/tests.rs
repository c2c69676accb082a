//! Properties of laid-out charts, measured by dense sampling with none of the layout's own checks.

use super::layout::ChartLayout;
use super::simplex::Problem;
use super::*;
use crate::diagram::geometry::{Point, Rect, point};

fn random_chart(random: &mut fastrand::Rng) -> Chart {
    let shapes = [Shape::Box, Shape::Ellipse, Shape::Circle, Shape::Diamond, Shape::Rounded, Shape::Bare];
    let (count, groups) = (random.usize(2..14), if random.u8(..4) == 0 { random.usize(1..4) } else { 0 });
    let flow = [Flow::Down, Flow::Down, Flow::Right, Flow::Up, Flow::Left][random.usize(..5)];
    let mut chart = Chart { flow, ..Chart::default() };
    let (usual, labelled) = (shapes[random.usize(..shapes.len())], random.u8(..4));
    let text = |random: &mut fastrand::Rng, lines: usize, longest: usize| -> Vec<TextLine> {
        (0..lines).map(|_| TextLine::upright(&"x".repeat(random.usize(1..=longest)))).collect()
    };
    for group in 0..groups.min(count) {
        let parent = (group > 0 && random.bool()).then_some(0);
        chart.groups.push(Group { title: text(random, 1, 12), parent, ..Group::default() });
    }
    for node in 0..count {
        let shape = if random.u8(..5) == 0 { shapes[random.usize(..shapes.len())] } else { usual };
        let lines = if shape.is_boxy() { random.usize(1..5) } else { 1 };
        let content = Content::Text(text(random, lines, if shape == Shape::Circle { 3 } else { 10 }));
        let group = Some(if node < groups { node } else { random.usize(..=2 * groups) });
        let group = group.filter(|&group| group < chart.groups.len());
        chart.nodes.push(ChartNode { key: node.to_string(), content, shape, group, ..ChartNode::default() });
    }
    let mut pairs: Vec<_> =
        (1..count).map(|node| (random.usize(node.saturating_sub(3)..node), node)).collect();
    pairs.extend((0..random.usize(..=count / 2)).map(|_| (random.usize(..count), random.usize(..count))));
    for (from, to) in pairs {
        let lines = usize::from(random.u8(..3) < labelled);
        chart.edges.push(ChartEdge { label: text(random, lines, 6), ..ChartEdge::new(from, to) });
    }
    chart
}

fn samples(layout: &ChartLayout, edge: usize) -> Vec<Point> {
    let curve = layout.edges[edge].curve.iter();
    curve.flat_map(|segment| (0..=60).map(|step| segment.at(step as f32 / 60.0))).collect()
}

fn room(layout: &ChartLayout, node: usize) -> Rect {
    Rect::around(layout.nodes[node].centre, layout.nodes[node].body.half)
}

fn is_in(layout: &ChartLayout, node: usize, margin: f32, at: Point) -> bool {
    let placed = &layout.nodes[node];
    placed.body.shape.contains(placed.body.half + point(margin, margin), at - placed.centre)
}

/// Whatever would make the picture say something else than the chart, or be hard to read.
fn faults(layout: &ChartLayout) -> Vec<&'static str> {
    let (chart, mut found) = (&layout.chart, Vec::new());
    let mut check = |is_wrong: bool, kind| found.extend(is_wrong.then_some(kind));
    let whole = Rect { min: Point::default(), max: layout.size };
    let holds = |outer: Rect, inner: Rect| outer.union(inner) == outer;
    for node in 0..chart.nodes.len() {
        check(!holds(whole, room(layout, node)), "node clipped");
        check((0..node).any(|other| room(layout, other).meets(room(layout, node))), "node on node");
        for (group, placed) in layout.groups.iter().enumerate() {
            let is_member = chart.holds(group, node);
            check(is_member && !holds(placed.room, room(layout, node)), "node out of its group");
            check(!is_member && placed.room.meets(room(layout, node)), "node in another group");
        }
    }
    for (group, placed) in layout.groups.iter().enumerate() {
        check(!holds(placed.room, placed.title.1), "title out of its group");
        for (other, earlier) in layout.groups[..group].iter().enumerate() {
            let is_inner = chart.enclosing(Some(group)).any(|outer| outer == other);
            check(
                if is_inner { !holds(earlier.room, placed.room) } else { earlier.room.meets(placed.room) },
                "groups overlap",
            );
        }
    }
    let lines: Vec<Vec<Point>> = (0..chart.edges.len()).map(|edge| samples(layout, edge)).collect();
    for (edge, (own, line)) in chart.edges.iter().zip(&lines).enumerate() {
        for (node, at) in own.nodes().into_iter().zip([line[0], line[line.len() - 1]]) {
            check(!is_in(layout, node, 1.0, at) || is_in(layout, node, -1.0, at), "edge off rim");
        }
        let is_struck = |node| line.iter().any(|&at| is_in(layout, node, -2.0, at));
        check((0..chart.nodes.len()).any(is_struck), "edge through node");
        check(line.iter().any(|&at| whole.distance_to_point(at) > 0.0), "edge clipped");
        check(layout.edges[edge].labels.len() != own.label.len(), "label missing");
        for (_, label) in &layout.edges[edge].labels {
            let distance = |line: &Vec<Point>| {
                line.windows(2)
                    .map(|side| label.distance_to_segment(side[0], side[1]))
                    .fold(f32::MAX, f32::min)
            };
            check(!holds(whole, *label), "label clipped");
            check(lines.iter().any(|line| distance(line) == 0.0), "label struck");
            check(
                distance(line) > 12.0 || lines.iter().any(|other| distance(other) + 1.0 < distance(line)),
                "label astray",
            );
            let corners =
                [label.min, label.max, point(label.min.x, label.max.y), point(label.max.x, label.min.y)];
            check(
                (0..chart.nodes.len()).any(|node| corners.iter().any(|&at| is_in(layout, node, -0.5, at))),
                "label on node",
            );
            let mut earlier = layout.edges[..edge].iter().flat_map(|other| &other.labels);
            check(earlier.any(|(_, other)| other.grown(-0.5).meets(*label)), "label on label");
        }
    }
    found
}

#[test]
fn random_charts_have_no_fault() {
    let faulty: Vec<String> = (0..400)
        .filter_map(|seed| {
            let chart = random_chart(&mut fastrand::Rng::with_seed(seed));
            let found = ChartLayout::new(chart).map_or(vec!["not drawn"], |layout| faults(&layout));
            (!found.is_empty()).then(|| format!("{seed}: {found:?}"))
        })
        .collect();
    assert_eq!(faulty, [""; 0]);
}

#[test]
fn a_tree_keeps_its_children_in_order_with_the_parent_between_them() {
    let mut random = fastrand::Rng::with_seed(1);
    for flow in [Flow::Down, Flow::Up, Flow::Right, Flow::Left].repeat(10) {
        let mut chart =
            Chart { flow, nodes: vec![ChartNode::default(); random.usize(2..40)], ..Chart::default() };
        chart.edges = (1..chart.nodes.len()).map(|node| ChartEdge::new(random.usize(..node), node)).collect();
        random.shuffle(&mut chart.edges);
        let layout = ChartLayout::new(chart.clone()).unwrap();
        let at = |node: usize| flow.to_frame(layout.nodes[node].centre);
        for parent in 0..chart.nodes.len() {
            let edges = chart.edges.iter().filter(|edge| edge.ends[0].node == parent);
            let children: Vec<Point> = edges.map(|edge| at(edge.ends[1].node)).collect();
            assert!(children.is_sorted_by_key(|child| child.x));
            assert!(children.iter().all(|child| child.y > at(parent).y && child.y == children[0].y));
            if let (Some(first), Some(last)) = (children.first(), children.last()) {
                assert!((first.x + last.x - 2.0 * at(parent).x).abs() <= 14.5);
            }
        }
    }
}

#[test]
fn the_simplex_finds_the_least_cost_that_trying_every_value_does() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..200 {
        let mut problem = Problem::new();
        let first = problem.variables(4);
        for _ in 0..random.usize(1..7) {
            let from = random.usize(..3);
            problem.require(
                first + from,
                first + random.usize(from + 1..4),
                random.i64(0..=2),
                random.i64(0..4),
            );
        }
        let constraints = problem.constraints.clone();
        let cost = |values: &[i64]| -> Option<i64> {
            let stretches = constraints.iter().map(|each| (values[each.to] - values[each.from], each));
            stretches.map(|(stretch, each)| (stretch >= each.length).then_some(stretch * each.weight)).sum()
        };
        let every = (0..7_i64.pow(4)).map(|code| [0, code % 7, code / 7 % 7, code / 49 % 7, code / 343]);
        let least = every.filter_map(|values| cost(&values)).min();
        assert_eq!(cost(&problem.solve().unwrap().lowest()), least);
    }
}
