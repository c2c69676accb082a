//! Nodes, and room for all that passes or stands beside them, as slots in layers.
//!
//! Every link joins neighbouring layers. Every group has a slot in each layer that it spans. Node `n` is
//! slot `n`. A middle layer exists only where a label or a pair of twins needs it.

use rustc_hash::FxHashMap;

use super::body::{Body, Paragraph};
use super::model::{Chart, ChartNode, End, Shape};
use crate::diagram::geometry::{Point, Rect, point};

const MAX_SLOTS: usize = 5_000;
const MAX_TWINS: usize = 30;
/// The edges of one node. More would hide its outline.
const MAX_DEGREE: usize = 120;
/// From a line to its label, and from a node to its note.
pub const LABEL_GAP: f32 = 4.0;
/// How far a loop reaches beyond its node, or beyond the label of the loop inside it.
pub const LOOP_REACH: f32 = 22.0;
/// From a node to the nearest edge that runs along its side, and from that to the next.
pub const SIDE_LANE: f32 = 13.0;
pub const LANE_PITCH: f32 = 8.0;
/// Between the ends of edges on one side of a node.
pub const END_PITCH: f32 = 12.0;
/// Of a link: in an edge between neighbouring ranks, at the end of a longer one, and inside that.
const SHORT_WEIGHT: i64 = 4;
const END_WEIGHT: i64 = 1;
const INNER_WEIGHT: i64 = 8;
/// Steps of a flow stay in line, and a long edge goes round them. Points give way, so that it can be straight.
const POINTS_END_WEIGHT: i64 = 6;

/// A chart with the sizes of its parts.
pub struct Measured<'a> {
    pub chart: &'a Chart,
    pub bodies: Vec<Body>,
    /// For each edge, the label of its tail, its own and that of its head.
    pub labels: Vec<[Paragraph; 3]>,
    pub titles: Vec<Paragraph>,
    /// For each node, whether the order of its edges says something, as that of the operands of `-` does.
    pub is_ordered: Vec<bool>,
}

impl<'a> Measured<'a> {
    pub fn new(chart: &'a Chart, bodies: Vec<Body>, labels: Vec<[Paragraph; 3]>) -> Self {
        let is_sign = |c: char| "+-−*/×÷%^<>=≤≥≠:.·•∘&|![]?∧∨→←".contains(c);
        let is_operator = |text: String| !text.is_empty() && text.chars().all(is_sign);
        let is_ordered = |node: &ChartNode| node.keeps_order || is_operator(node.text());
        let titles = chart.groups.iter().map(|group| Paragraph::new(&group.title)).collect();
        Self { chart, bodies, labels, titles, is_ordered: chart.nodes.iter().map(is_ordered).collect() }
    }

    /// Half the size of a node in the frame.
    pub fn half(&self, node: usize) -> Point {
        self.chart.flow.turned(self.bodies[node].half)
    }

    pub fn label_size(&self, edge: usize) -> Point {
        self.chart.flow.turned(self.labels[edge][1].size)
    }

    /// The field at which an edge ends, in the frame and from the middle of its node.
    pub fn field(&self, end: &End) -> Option<Rect> {
        self.bodies[end.node].field(end.port.as_deref()).map(|room| self.chart.flow.rect_to_frame(room))
    }

    /// Whether no other field lies between this one and a side of its node. `side` is a unit vector.
    pub fn reaches_side(&self, node: usize, field: Rect, side: Point) -> bool {
        let furthest = |room: Rect| room.min.dot(side).max(room.max.dot(side));
        let mut others =
            self.bodies[node].fields.iter().map(|other| self.chart.flow.rect_to_frame(other.room));
        others.all(|other| furthest(other) < furthest(field) + 0.5)
    }

    /// Whether an edge may turn aside, to meet the side of the node at this end.
    pub fn takes_side_edges(&self, end: &End) -> bool {
        !self.bodies[end.node].shape.is_a_point() && end.group.is_none() && self.field(end).is_none()
    }

    /// Half the size of the part of a node that edges may aim at.
    pub fn core(&self, node: usize) -> Point {
        let (half, shape) = (self.half(node), self.bodies[node].shape);
        match shape {
            _ if shape.is_boxy() => point((half.x - 8.0).max(0.0), half.y - 1.0),
            Shape::Bare => point((half.x - 24.0).max(0.0), half.y - 1.0),
            Shape::Diamond | Shape::Triangle | Shape::InvertedTriangle | Shape::Pentagon => Point::default(),
            _ => point(0.7 * (half.x - half.y).max(0.0), 0.7 * (half.y - half.x).max(0.0)),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Node,
    Bend,
    Label,
    /// It keeps the place of a group in a layer where that has nothing else.
    Filler,
}

#[derive(Clone, Debug)]
pub struct Slot {
    pub role: Role,
    pub layer: usize,
    pub group: Option<usize>,
    /// The room that it takes on each side of its x.
    pub reach: [f32; 2],
    pub half_height: f32,
    /// Its links to the layer above, and to the layer below.
    pub links: [Vec<usize>; 2],
}

#[derive(Clone, Debug)]
pub struct Link {
    /// The upper slot and the lower.
    pub slots: [usize; 2],
    /// How far from the x of each it is attached.
    pub offsets: [f32; 2],
    pub weight: i64,
    /// `None` between fillers.
    pub edge: Option<usize>,
}

/// How an edge runs.
#[derive(Clone, Debug, Default)]
pub struct Chain {
    /// The nodes at its tail and head.
    pub nodes: [usize; 2],
    /// From top to bottom. A loop and a flat edge have none.
    pub links: Vec<usize>,
    /// Whether its head is above its tail.
    pub is_back: bool,
    /// Its place among its twins, and their number.
    pub twin: (usize, usize),
}

impl Chain {
    pub fn is_flat(&self) -> bool {
        self.links.is_empty() && self.nodes[0] != self.nodes[1]
    }
}

pub struct Layers {
    pub slots: Vec<Slot>,
    pub links: Vec<Link>,
    /// For each edge.
    pub chains: Vec<Chain>,
    /// The slots of each layer, from left to right.
    pub rows: Vec<Vec<usize>>,
    /// The first and last layer of each group.
    pub spans: Vec<(usize, usize)>,
    /// Whether each layer lies between two ranks.
    pub is_middle: Vec<bool>,
}

impl Layers {
    /// `None` if there would be too many slots, or too many edges in one place.
    pub fn new(measured: &Measured<'_>, ranks: &[usize]) -> Option<Self> {
        let chart = measured.chart;
        let chains = chains(chart, ranks);
        let (layer_of, is_middle) = number_layers(measured, &chains, ranks);
        let needed: usize = (chains.iter().map(|chain| chain.nodes.map(|node| layer_of[ranks[node]])))
            .map(|[from, to]| from.abs_diff(to))
            .sum();
        if needed + chart.groups.len() * is_middle.len() > MAX_SLOTS
            || chains.iter().any(|chain| chain.twin.1 > MAX_TWINS)
        {
            return None;
        }
        let (rows, spans) = (vec![Vec::new(); is_middle.len()], Vec::new());
        let mut layers = Self { slots: Vec::new(), links: Vec::new(), chains, rows, spans, is_middle };
        for (node, &rank) in ranks.iter().enumerate() {
            let slot = layers.add_slot(Role::Node, layer_of[rank], chart.nodes[node].group);
            (layers.slots[slot].reach, layers.slots[slot].half_height) = room_of_node(measured, node);
        }
        for edge in 0..chart.edges.len() {
            layers.add_links(measured, edge, ranks);
        }
        if layers.slots.iter().any(|slot| slot.links.iter().any(|links| links.len() > MAX_DEGREE)) {
            return None;
        }
        for group in 0..chart.groups.len() {
            layers.add_fillers(chart, group)?;
        }
        Some(layers)
    }

    fn add_slot(&mut self, role: Role, layer: usize, group: Option<usize>) -> usize {
        self.rows[layer].push(self.slots.len());
        self.slots.push(Slot {
            role,
            layer,
            group,
            reach: [0.0; 2],
            half_height: 0.0,
            links: <_>::default(),
        });
        self.slots.len() - 1
    }

    fn add_link(&mut self, link: Link) {
        self.slots[link.slots[0]].links[1].push(self.links.len());
        self.slots[link.slots[1]].links[0].push(self.links.len());
        if let Some(edge) = link.edge {
            self.chains[edge].links.push(self.links.len());
        }
        self.links.push(link);
    }

    fn add_links(&mut self, measured: &Measured<'_>, index: usize, ranks: &[usize]) {
        let (chart, chain) = (measured.chart, self.chains[index].clone());
        let edge = &chart.edges[index];
        let order = if chain.is_back { [1, 0] } else { [0, 1] };
        let [upper, lower] = order.map(|end| chain.nodes[end]);
        let offsets = [(order[0], 1.0), (order[1], -1.0)]
            .map(|(end, facing)| offset(measured, &edge.ends[end], facing));
        let (top, bottom) = (self.slots[upper].layer, self.slots[lower].layer);
        let group = chart.enclosing(chart.nodes[upper].group).find(|&group| chart.holds(group, lower));
        let is_short = ranks[lower] - ranks[upper] == 1 && (!chain.is_back || chain.twin.1 > 1);
        let are_points = chain.nodes.iter().all(|&node| measured.bodies[node].shape.is_a_point());
        let (size, mut above) = (measured.label_size(index), upper);
        for layer in top + 1..=bottom {
            let has_label = size.x > 0.0 && layer == (top + bottom) / 2;
            let role = if has_label { Role::Label } else { Role::Bend };
            let slot = if layer == bottom { lower } else { self.add_slot(role, layer, group) };
            if has_label {
                self.slots[slot].reach[usize::from(chart.flow.is_upright())] = size.x + LABEL_GAP;
                self.slots[slot].half_height = size.y / 2.0;
            }
            let at_end = [above == upper, slot == lower];
            let weight = match at_end {
                _ if is_short => SHORT_WEIGHT,
                [false, false] => INNER_WEIGHT,
                _ if are_points && !chain.is_back => POINTS_END_WEIGHT,
                _ => END_WEIGHT,
            };
            self.add_link(Link {
                slots: [above, slot],
                offsets: [0, 1].map(|end| if at_end[end] { offsets[end] } else { 0.0 }),
                weight: weight * i64::from(edge.weight),
                edge: Some(index),
            });
            above = slot;
        }
    }

    /// A chain of them through the layers that the group skips, so that an edge across it is a crossing.
    fn add_fillers(&mut self, chart: &Chart, group: usize) -> Option<()> {
        let is_member = |slot: &usize| chart.enclosing(self.slots[*slot].group).any(|outer| outer == group);
        let members: Vec<Option<usize>> =
            self.rows.iter().map(|row| row.iter().copied().find(is_member)).collect();
        let span = (members.iter().position(Option::is_some)?, members.iter().rposition(Option::is_some)?);
        self.spans.push(span);
        let mut above = members[span.0]?;
        for (layer, member) in members.into_iter().enumerate().take(span.1 + 1).skip(span.0 + 1) {
            let slot = member.unwrap_or_else(|| self.add_slot(Role::Filler, layer, Some(group)));
            if [above, slot].iter().any(|&end| self.slots[end].role == Role::Filler) {
                self.add_link(Link { slots: [above, slot], offsets: [0.0; 2], weight: 0, edge: None });
            }
            above = slot;
        }
        Some(())
    }

    /// The place of each slot in its row.
    pub fn places(&self) -> Vec<usize> {
        let mut places = vec![0; self.slots.len()];
        for (place, &slot) in self.rows.iter().flat_map(|row| row.iter().enumerate()) {
            places[slot] = place;
        }
        places
    }

    /// Whether a flat edge has no node or label between its ends.
    pub fn is_clear_between(&self, nodes: [usize; 2]) -> bool {
        let row = &self.rows[self.slots[nodes[0]].layer];
        let from_first = row.iter().skip_while(|slot| !nodes.contains(slot)).skip(1);
        let mut between = from_first.take_while(|slot| !nodes.contains(slot));
        between.all(|&slot| matches!(self.slots[slot].role, Role::Bend | Role::Filler))
    }
}

/// With no links yet. An edge to a group gets the member that is nearest to its other end.
fn chains(chart: &Chart, ranks: &[usize]) -> Vec<Chain> {
    let nearest = |end: &End, other: usize| match end.group {
        None => end.node,
        Some(group) => {
            let members = (0..ranks.len()).filter(|&node| chart.holds(group, node));
            let distance = |&node: &usize| (ranks[node].abs_diff(ranks[other]), node != end.node);
            members.min_by_key(distance).unwrap_or(end.node)
        }
    };
    let mut counts: FxHashMap<[usize; 2], usize> = FxHashMap::default();
    let pair = |[a, b]: [usize; 2]| [a.min(b), a.max(b)];
    let mut chains = Vec::new();
    for edge in &chart.edges {
        let head = nearest(&edge.ends[1], edge.ends[0].node);
        let nodes = [nearest(&edge.ends[0], head), head];
        let count = counts.entry(pair(nodes)).or_default();
        chains.push(Chain {
            nodes,
            links: Vec::new(),
            is_back: ranks[head] < ranks[nodes[0]],
            twin: (*count, 0),
        });
        *count += 1;
    }
    for chain in &mut chains {
        chain.twin.1 = counts[&pair(chain.nodes)];
    }
    chains
}

/// Whether twins must bow, because one of their nodes is too narrow for them to run side by side.
pub fn must_bow(measured: &Measured<'_>, chain: &Chain) -> bool {
    let needed = END_PITCH * 0.4 * (chain.twin.1 - 1) as f32;
    chain.nodes.iter().any(|&node| measured.core(node).x < needed)
}

/// The layer of each rank, and whether each layer is a middle one.
fn number_layers(measured: &Measured<'_>, chains: &[Chain], ranks: &[usize]) -> (Vec<usize>, Vec<bool>) {
    let mut has_middle = vec![false; ranks.iter().max().map_or(0, |last| last + 1)];
    // Two nodes can want the same children in different orders. Their edges then need room to cross.
    let (mut parents, mut shared) = (vec![0; ranks.len()], vec![0; ranks.len()]);
    let ordered = || chains.iter().map(|chain| chain.nodes).filter(|&[tail, _]| measured.is_ordered[tail]);
    for [_, head] in ordered() {
        parents[head] += 1;
    }
    for [tail, _] in ordered().filter(|&[_, head]| parents[head] > 1) {
        shared[tail] += 1;
        has_middle[ranks[tail]] |= shared[tail] > 1;
    }
    for (edge, chain) in chains.iter().enumerate() {
        let [a, b] = chain.nodes.map(|node| ranks[node]);
        if a.abs_diff(b) == 1 && (measured.label_size(edge).x > 0.0 || must_bow(measured, chain)) {
            has_middle[a.min(b)] = true;
        }
    }
    let (mut layer_of, mut is_middle) = (Vec::new(), Vec::new());
    for has_middle in has_middle {
        layer_of.push(is_middle.len());
        is_middle.push(false);
        is_middle.extend(has_middle.then_some(true));
    }
    (layer_of, is_middle)
}

/// How far across from the middle of its node an edge leaves, going down (1) or up (-1).
fn offset(measured: &Measured<'_>, end: &End, facing: f32) -> f32 {
    let half = measured.half(end.node).x;
    let Some(field) = measured.field(end) else {
        return half * measured.chart.flow.to_frame(point(end.lean.0.into(), end.lean.1.into())).x;
    };
    let reaches = |x, y| measured.reaches_side(end.node, field, point(x, y));
    match (reaches(-1.0, 0.0), reaches(1.0, 0.0)) {
        _ if reaches(0.0, facing) => field.centre().x,
        (true, false) => -half - SIDE_LANE,
        _ => half + SIDE_LANE,
    }
}

/// The reach and half the height of a node with its loops, its note and the edges that leave its sides.
fn room_of_node(measured: &Measured<'_>, node: usize) -> ([f32; 2], f32) {
    let (chart, half) = (measured.chart, measured.half(node));
    let is_sideways = |end: &&End| {
        let field = measured.field(end).filter(|_| end.node == node);
        field.is_some_and(|field| field.size().y < 2.0 * half.y - 1.0)
    };
    let lanes = chart.edges.iter().flat_map(|edge| &edge.ends).filter(is_sideways).count();
    let beside = if lanes == 0 { 0.0 } else { SIDE_LANE + LANE_PITCH * (lanes - 1) as f32 };
    let (mut reach, mut half_height) = ([half.x + beside; 2], half.y);
    let free = usize::from(chart.flow.is_upright());
    let loops = chart.edges.iter().enumerate().filter(|(_, edge)| edge.nodes() == [node; 2]);
    for (depth, (edge, _)) in loops.enumerate() {
        let size = measured.label_size(edge);
        reach[free] += LOOP_REACH + size.x + LABEL_GAP;
        half_height = half_height.max(size.y / 2.0).max(14.0 + 5.0 * depth as f32);
    }
    let note = chart.flow.turned(measured.bodies[node].note.size);
    if note.x > 0.0 {
        reach[1 - free] += note.x + LABEL_GAP;
    }
    (reach, half_height.max(note.y / 2.0))
}
