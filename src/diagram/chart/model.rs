//! What a chart is made of.

use crate::diagram::geometry::{Point, Rect, point};
use crate::diagram::graph::{Label, Piece};
use crate::diagram::paint::{Colour, Ink, Paint};
use crate::diagram::text::Align;

#[derive(Clone, Debug, Default)]
pub struct Chart {
    pub flow: Flow,
    /// For a caption. It is not drawn.
    pub title: Vec<TextLine>,
    pub nodes: Vec<ChartNode>,
    /// Those that leave one node are in the order in which they should stand.
    pub edges: Vec<ChartEdge>,
    /// Each holds a node, and comes after the group that holds it.
    pub groups: Vec<Group>,
    pub rows: Vec<Row>,
}

/// The way that edges point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Flow {
    #[default]
    Down,
    Up,
    Right,
    Left,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TextLine {
    pub label: Label,
    pub align: Align,
    /// If it is not that of the part that holds the line.
    pub ink: Option<Ink>,
}

#[derive(Clone, Debug)]
pub enum Content {
    Text(Vec<TextLine>),
    Grid(Vec<Field>),
}

#[derive(Clone, Debug, Default)]
pub struct Field {
    pub content: Content,
    pub rows: std::ops::Range<usize>,
    pub columns: std::ops::Range<usize>,
    /// The name by which an edge may end at it.
    pub port: Option<String>,
    pub is_ruled: bool,
    pub fill: Option<Colour>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shape {
    #[default]
    Box,
    Square,
    Rounded,
    Stadium,
    /// Text with no outline.
    Bare,
    Underline,
    Subroutine,
    Note,
    Cylinder,
    Ellipse,
    Circle,
    Diamond,
    Pentagon,
    Hexagon,
    Octagon,
    LeanRight,
    LeanLeft,
    Trapezium,
    InvertedTrapezium,
    Triangle,
    InvertedTriangle,
    House,
    InvertedHouse,
    Flag,
    /// A small black disc, which shows no text.
    Dot,
    /// A thick line across the flow, which shows no text.
    Bar,
}

#[derive(Clone, Debug, Default)]
pub struct ChartNode {
    /// Its name in the source.
    pub key: String,
    pub content: Content,
    /// A chart with a flow of its own, under the content.
    pub inner: Option<Chart>,
    pub shape: Shape,
    /// How many outlines it has besides the first.
    pub rings: usize,
    pub paint: Paint,
    /// Text beside it.
    pub note: Vec<TextLine>,
    /// The innermost that holds it.
    pub group: Option<usize>,
    /// Whether its edges must leave in their order, however many crossings that makes.
    pub keeps_order: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tip {
    #[default]
    None,
    Arrow,
    HollowArrow,
    Disc,
    HollowDisc,
    Diamond,
    HollowDiamond,
    Cross,
    Tee,
}

#[derive(Clone, Debug, Default)]
pub struct End {
    pub node: usize,
    /// The field at which it ends.
    pub port: Option<String>,
    /// The side of the node that it leans to, as steps right and down.
    pub lean: (i8, i8),
    /// A group that holds the node, at whose border the edge stops.
    pub group: Option<usize>,
    pub tip: Tip,
    pub label: Vec<TextLine>,
}

#[derive(Clone, Debug)]
pub struct ChartEdge {
    /// The tail and the head.
    pub ends: [End; 2],
    pub label: Vec<TextLine>,
    pub paint: Paint,
    /// The least number of ranks from tail to head. `None` if the edge has no say in ranks.
    pub length: Option<usize>,
    /// How much it matters that it is short and straight.
    pub weight: u32,
}

#[derive(Clone, Debug, Default)]
pub struct Group {
    /// Its name in the source.
    pub key: String,
    pub title: Vec<TextLine>,
    pub paint: Paint,
    pub parent: Option<usize>,
}

/// Nodes that share a rank.
#[derive(Clone, Debug)]
pub struct Row {
    pub nodes: Vec<usize>,
    pub place: RowPlace,
    /// Whether no other node may share the first or last rank with them.
    pub is_alone: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RowPlace {
    Any,
    First,
    Last,
}

impl Default for Content {
    fn default() -> Self {
        Self::Text(Vec::new())
    }
}

impl Flow {
    pub fn is_upright(self) -> bool {
        matches!(self, Self::Down | Self::Up)
    }

    pub(super) fn to_page(self, Point { x, y }: Point) -> Point {
        match self {
            Self::Down => point(x, y),
            Self::Up => point(x, -y),
            Self::Right => point(y, x),
            Self::Left => point(-y, x),
        }
    }

    pub(super) fn to_frame(self, at: Point) -> Point {
        if self == Self::Left { point(at.y, -at.x) } else { self.to_page(at) }
    }

    /// A size on the page as one in the frame, or the other way.
    pub(super) fn turned(self, size: Point) -> Point {
        if self.is_upright() { size } else { point(size.y, size.x) }
    }

    pub(super) fn rect_to_page(self, room: Rect) -> Rect {
        Rect::spanning(self.to_page(room.min), self.to_page(room.max))
    }

    pub(super) fn rect_to_frame(self, room: Rect) -> Rect {
        Rect::spanning(self.to_frame(room.min), self.to_frame(room.max))
    }

    /// The side across, -1 or 1, for loops and labels: the right of an upright chart, and the top of another.
    pub(super) fn free_side(self) -> f32 {
        if self.is_upright() { 1.0 } else { -1.0 }
    }
}

impl TextLine {
    pub fn upright(text: &str) -> Self {
        Self { label: Label(vec![Piece::Upright(text.to_owned())]), ..Self::default() }
    }

    /// Its characters, with no sign of what is raised or lowered.
    pub fn characters(&self) -> String {
        let characters = |piece: &Piece| match piece {
            Piece::Upright(text)
            | Piece::Italic(text)
            | Piece::Bold(text)
            | Piece::Subscript(text)
            | Piece::Superscript(text) => text.clone(),
            Piece::Column(entries) => entries.join(" "),
        };
        self.label.0.iter().map(characters).collect()
    }
}

impl Content {
    /// Every line, field by field.
    pub fn lines(&self) -> Vec<&TextLine> {
        match self {
            Self::Text(lines) => lines.iter().collect(),
            Self::Grid(fields) => fields.iter().flat_map(|field| field.content.lines()).collect(),
        }
    }

    fn lines_mut(&mut self) -> Vec<&mut TextLine> {
        match self {
            Self::Text(lines) => lines.iter_mut().collect(),
            Self::Grid(fields) => fields.iter_mut().flat_map(|field| field.content.lines_mut()).collect(),
        }
    }
}

impl ChartNode {
    /// Its lines, parted by spaces.
    pub fn text(&self) -> String {
        let lines: Vec<String> = self.content.lines().into_iter().map(TextLine::characters).collect();
        lines.join(" ").trim().to_owned()
    }
}

impl ChartEdge {
    /// A plain arrow.
    pub fn new(from: usize, to: usize) -> Self {
        let ends =
            [End { node: from, ..End::default() }, End { node: to, tip: Tip::Arrow, ..End::default() }];
        Self { ends, label: Vec::new(), paint: Paint::default(), length: Some(1), weight: 1 }
    }

    pub fn nodes(&self) -> [usize; 2] {
        [self.ends[0].node, self.ends[1].node]
    }
}

impl Chart {
    /// A group, and those that hold it, from the inside out.
    pub fn enclosing(&self, group: Option<usize>) -> impl Iterator<Item = usize> {
        std::iter::successors(group, |&group| self.groups[group].parent)
    }

    pub fn holds(&self, group: usize, node: usize) -> bool {
        self.enclosing(self.nodes[node].group).any(|outer| outer == group)
    }

    /// For each edge, whether other edges lead from its tail to its head too.
    pub fn shortcuts(&self) -> Vec<bool> {
        let mut leaving = vec![Vec::new(); self.nodes.len()];
        for (index, edge) in self.edges.iter().enumerate() {
            leaving[edge.ends[0].node].push(index);
        }
        let is_shortcut = |(index, edge): (usize, &ChartEdge)| {
            let (mut is_seen, mut waiting) = (vec![false; self.nodes.len()], vec![edge.ends[0].node]);
            while let Some(node) = waiting.pop() {
                if !std::mem::replace(&mut is_seen[node], true) {
                    let others = leaving[node].iter().filter(|&&other| other != index);
                    waiting.extend(others.map(|&other| self.edges[other].ends[1].node));
                }
            }
            is_seen[edge.ends[1].node]
        };
        self.edges.iter().enumerate().map(is_shortcut).collect()
    }

    /// Its nodes and edges, with those of the charts inside it.
    pub fn part_count(&self) -> usize {
        let inner = self.nodes.iter().filter_map(|node| node.inner.as_ref());
        self.nodes.len() + self.edges.len() + inner.map(Self::part_count).sum::<usize>()
    }

    /// Every line of text in it.
    pub fn lines_mut(&mut self) -> Vec<&mut TextLine> {
        let mut lines: Vec<&mut TextLine> = self.title.iter_mut().collect();
        for node in &mut self.nodes {
            lines.extend(node.content.lines_mut().into_iter().chain(&mut node.note));
            lines.extend(node.inner.iter_mut().flat_map(Self::lines_mut));
        }
        for edge in &mut self.edges {
            lines.extend(edge.label.iter_mut().chain(edge.ends.iter_mut().flat_map(|end| &mut end.label)));
        }
        lines.extend(self.groups.iter_mut().flat_map(|group| &mut group.title));
        lines
    }
}
