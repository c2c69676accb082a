//! A chart with everything placed. Here x and y are those of the page, from the top left corner.

use super::across::Spacing;
use super::body::{self, Body, Paragraph};
use super::layers::{Layers, Measured};
use super::model::Chart;
use super::refine::Labelling;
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
        let measured = Measured::new(&chart, body::measure(&chart, &inner_sizes), labels.collect());
        let mut layers = Layers::new(&measured, &ranks::assign(&chart)?)?;
        order::arrange(&measured, &mut layers)?;
        let mut layout = Self::best(&measured, &mut layers)?;
        for (node, inner) in layout.nodes.iter_mut().zip(inner) {
            node.inner = inner;
        }
        Some(Self { chart, ..layout })
    }

    /// With no chart yet. Gaps are widened once to let wires be straight, and further only to end a clash.
    fn best(measured: &Measured<'_>, layers: &mut Layers) -> Option<Self> {
        let mut spacing = Spacing { roominess: 1.0, titles_aside: vec![false; measured.titles.len()] };
        let (mut best, mut least) = Self::placed(measured, layers, &mut spacing)?;
        for retry in 0..if measured.chart.part_count() <= MAX_RETRIED_PARTS { RETRIES } else { 0 } {
            if least <= (false, if retry == 0 { Labelling::Free } else { Labelling::Tight }) {
                break;
            }
            if let Some(better) = Self::placed(measured, layers, &mut spacing).filter(|other| other.1 < least)
            {
                (best, least) = better;
            }
        }
        Some(best)
    }

    /// With whether a title needs more room, and how the labels fared. Leaves the spacing to try next.
    fn placed(
        measured: &Measured<'_>,
        layers: &mut Layers,
        spacing: &mut Spacing,
    ) -> Option<(Self, (bool, Labelling))> {
        let across = across::place(measured, layers, spacing)?;
        let along = along::place(measured, layers, &across, spacing.roominess);
        let mut scene = Scene::new(measured, layers, &across.xs, &along);
        routes::lay(&mut scene)?;
        let labelling = refine::refine(&mut scene);
        // An edge through a node would seem to end there.
        if scene.wires_but(usize::MAX).any(|(edge, wire)| scene.cost_of_obstacles(edge, wire) >= THROUGH_NODE)
        {
            return None;
        }
        let (titles, are_clear): (Vec<Rect>, Vec<bool>) =
            (0..along.groups.len()).map(|group| labels::title(&scene, group)).unzip();
        let mut lacks_room = false;
        for (is_aside, is_clear) in spacing.titles_aside.iter_mut().zip(are_clear) {
            lacks_room |= !is_clear && measured.chart.flow.is_upright() && !std::mem::replace(is_aside, true);
        }
        spacing.roominess *= if lacks_room { 1.0 } else { WIDENING };
        Some((Self::on_page(&scene, &titles)?, (lacks_room, labelling)))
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
