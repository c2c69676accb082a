//! A chart with everything placed. Here x and y are those of the page, from the top left corner.

use super::across::Spacing;
use super::body::{self, Body, Paragraph};
use super::layers::{Layers, Measured};
use super::model::Chart;
use super::scene::{Scene, THROUGH_NODE};
use super::{across, along, labels, order, ranks, refine, routes};
use crate::diagram::geometry::{Cubic, Point, Rect, point};

/// Nodes and edges together. More cannot be read on a page.
const MAX_PARTS: usize = 1_200;
const MAX_GROUPS: usize = 100;
/// A small chart whose text is in the way of something is placed again, with wider gaps each time.
const MAX_RETRIED_PARTS: usize = 200;
const RETRIES: usize = 3;
const WIDENING: f32 = 1.35;
const MARGIN: f32 = 6.0;

#[derive(Clone, Debug)]
pub struct ChartLayout {
    /// Its inner charts have moved to `nodes`.
    pub(super) chart: Chart,
    /// Each of these three is in the order of the chart's own.
    pub(super) nodes: Vec<PlacedNode>,
    pub(super) edges: Vec<PlacedEdge>,
    pub(super) groups: Vec<PlacedGroup>,
    pub(super) size: Point,
}

#[derive(Clone, Debug)]
pub struct PlacedNode {
    pub centre: Point,
    pub body: Body,
    pub note: Option<Rect>,
    pub inner: Option<ChartLayout>,
}

#[derive(Clone, Debug)]
pub struct PlacedEdge {
    /// From the rim of the tail to that of the head. An unseen edge has none.
    pub curve: Vec<Cubic>,
    pub labels: Vec<(Paragraph, Rect)>,
}

#[derive(Clone, Debug)]
pub struct PlacedGroup {
    pub room: Rect,
    pub title: (Paragraph, Rect),
}

impl ChartLayout {
    /// `None` if the chart is too large, or if its picture would mislead.
    pub fn new(mut chart: Chart) -> Option<Self> {
        if chart.part_count() > MAX_PARTS || chart.groups.len() > MAX_GROUPS {
            return None;
        }
        let mut inner = Vec::new();
        for node in &mut chart.nodes {
            inner.push(match node.inner.as_mut() {
                Some(chart) => Some(Self::new(std::mem::take(chart))?),
                None => None,
            });
        }
        let inner_sizes: Vec<Point> = inner
            .iter()
            .map(|inner| inner.as_ref().map_or_else(Point::default, |inner| inner.size))
            .collect();
        let labels = chart.edges.iter().map(|edge| {
            [&edge.ends[0].label, &edge.label, &edge.ends[1].label].map(|lines| Paragraph::new(lines))
        });
        let measured = Measured {
            chart: &chart,
            bodies: body::measure(&chart, &inner_sizes),
            labels: labels.collect(),
            titles: chart.groups.iter().map(|group| Paragraph::new(&group.title)).collect(),
        };
        let mut layers = Layers::new(&measured, &ranks::assign(&chart)?)?;
        order::arrange(&chart, &mut layers)?;
        let spacing = Spacing { roominess: 1.0, titles_aside: vec![false; chart.groups.len()] };
        let (mut layout, mut remedy) = Self::placed(&measured, &mut layers, &spacing)?;
        for _ in 0..if chart.part_count() <= MAX_RETRIED_PARTS { RETRIES } else { 0 } {
            let Some(spacing) = remedy else { break };
            (layout, remedy) = Self::placed(&measured, &mut layers, &spacing)?;
        }
        for (node, inner) in layout.nodes.iter_mut().zip(inner) {
            node.inner = inner;
        }
        Some(Self { chart, ..layout })
    }

    /// With no chart yet. If some text is in the way, also the spacing to try next.
    fn placed(
        measured: &Measured<'_>,
        layers: &mut Layers,
        spacing: &Spacing,
    ) -> Option<(Self, Option<Spacing>)> {
        let across = across::place(measured, layers, spacing)?;
        let along = along::place(measured, layers, &across, spacing.roominess);
        let mut scene = Scene::new(measured, layers, &across.xs, &along);
        routes::lay(&mut scene)?;
        let are_labels_clear = refine::refine(&mut scene);
        // An edge through a node would seem to end there.
        if scene.wires_but(usize::MAX).any(|(edge, wire)| scene.cost_of_obstacles(edge, wire) >= THROUGH_NODE)
        {
            return None;
        }
        let (titles, are_clear): (Vec<Rect>, Vec<bool>) =
            (0..along.groups.len()).map(|group| labels::title(&scene, group)).unzip();
        let aside = |(&was, is_clear): (&bool, bool)| was || (!is_clear && measured.chart.flow.is_upright());
        let titles_aside: Vec<bool> = spacing.titles_aside.iter().zip(are_clear).map(aside).collect();
        let roominess = spacing.roominess * if are_labels_clear { 1.0 } else { WIDENING };
        let needs_remedy = !are_labels_clear || titles_aside != spacing.titles_aside;
        Some((Self::on_page(&scene, &titles)?, needs_remedy.then_some(Spacing { roominess, titles_aside })))
    }

    /// `None` if nothing is seen.
    fn on_page(scene: &Scene<'_>, titles: &[Rect]) -> Option<Self> {
        let (measured, flow) = (scene.measured, scene.measured.chart.flow);
        let rooms = (scene.seen_nodes().map(|node| scene.room(node)))
            .chain(scene.wires.iter().flatten().map(|wire| wire.bounds))
            .chain(scene.texts_but(usize::MAX))
            .chain(scene.along.groups.iter().copied());
        let bounds = flow.rect_to_page(rooms.reduce(Rect::union)?);
        let shift = point(MARGIN - bounds.min.x.floor(), MARGIN - bounds.min.y.floor());
        let (at, room) =
            (|at: Point| flow.to_page(at) + shift, |room: Rect| flow.rect_to_page(room).moved(shift));

        let node = |(node, body): (usize, &Body)| PlacedNode {
            centre: at(scene.centres[node]),
            body: body.clone(),
            note: scene.notes[node].map(room),
            inner: None,
        };
        let edge = |edge: usize| {
            let mut curve: Vec<Cubic> = scene.wires[edge]
                .iter()
                .flat_map(|wire| &wire.curve)
                .map(|segment| Cubic(segment.0.map(at)))
                .collect();
            if scene.layers.chains[edge].is_back {
                curve = curve.into_iter().rev().map(Cubic::reversed).collect();
            }
            let labels = measured.labels[edge].iter().zip(scene.labels[edge]);
            PlacedEdge {
                curve,
                labels: labels.filter_map(|(text, at)| Some((text.clone(), room(at?)))).collect(),
            }
        };
        let group = |(group, &border): (usize, &Rect)| PlacedGroup {
            room: room(border),
            title: (measured.titles[group].clone(), room(titles[group])),
        };
        Some(Self {
            chart: Chart::default(),
            nodes: measured.bodies.iter().enumerate().map(node).collect(),
            edges: (0..scene.wires.len()).map(edge).collect(),
            groups: scene.along.groups.iter().enumerate().map(group).collect(),
            size: point(bounds.max.x.ceil() + MARGIN, bounds.max.y.ceil() + MARGIN) + shift,
        })
    }
}
