//! What is to be drawn: a labelled graph, or a tree.

use super::paint::Paint;

/// A piece of a [`Label`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Piece {
    Upright(String),
    Italic(String),
    Bold(String),
    Subscript(String),
    Superscript(String),
    /// Entries stacked between square brackets.
    Column(Vec<String>),
}

/// Text on one line, unescaped.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Label(pub Vec<Piece>);

/// How a node or an edge stands out from the rest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Emphasis {
    #[default]
    Plain,
    /// Drawn heavier, in the accent colour.
    Added,
    /// Drawn paler.
    Faded,
    Dashed,
}

#[derive(Clone, Debug, Default)]
pub struct Node {
    /// The value of `data-state`.
    pub key: String,
    pub label: Label,
    /// A smaller line under the label, inside the node.
    pub second_line: Label,
    /// Text beside the node.
    pub note: Label,
    pub start: bool,
    pub accepting: bool,
    pub emphasis: Emphasis,
    pub paint: Paint,
}

/// There is at most one for an ordered pair of nodes, apart from a second that is dashed.
#[derive(Clone, Debug, Default)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// May be empty.
    pub labels: Vec<Label>,
    /// Whether the labels stand one to a line. Otherwise they are joined by commas.
    pub stacked: bool,
    /// Whether it has no arrowhead.
    pub is_undirected: bool,
    pub emphasis: Emphasis,
    pub paint: Paint,
}

/// Nodes nested in series, in parallel and in loops, read from left to right.
#[derive(Clone, Debug)]
pub enum Nest {
    Node(usize),
    /// Parts in a row. A part that begins with the node that ends the one before shares it.
    Series(Vec<Nest>),
    /// Branches from top to bottom, between a fork and perhaps a join.
    Parallel {
        fork: usize,
        branches: Vec<Nest>,
        join: Option<usize>,
    },
    /// Edges back to the body's first node pass above it, and one from entry to exit below.
    Loop {
        entry: usize,
        body: Box<Nest>,
        exit: Option<usize>,
    },
}

/// A place in a grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    pub row: usize,
    pub column: usize,
}

/// What the maker of a graph knows about its shape. Cells are distinct, one for each node.
#[derive(Clone, Debug, Default)]
pub enum Arrangement {
    #[default]
    Free,
    /// Covers every node.
    Nested(Nest),
    /// Kept unless another layout is much cleaner.
    Suggested(Vec<Cell>),
    /// Always kept.
    Pinned(Vec<Cell>),
    /// Every node, in its order round a circle.
    Ring(Vec<usize>),
    /// Operands, each in a pale frame. Other nodes stand left of them if they are starts, else right.
    Framed { frames: Vec<Frame>, direction: Direction },
}

/// An operand of a construction, which keeps its own picture.
#[derive(Clone, Debug, Default)]
pub struct Frame {
    /// As it is drawn alone. It decides only the places: all that is drawn comes from the whole graph.
    pub graph: Graph,
    /// For each of its nodes, the index in the whole graph.
    pub nodes: Vec<usize>,
    /// May be empty.
    pub title: Label,
}

/// How one frame follows another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Across,
    Down,
}

#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub arrangement: Arrangement,
}

/// An ordered tree of ringed nodes, which may carry a note on each side and one below.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    pub label: Label,
    pub left: Label,
    pub right: Label,
    pub below: Label,
    /// Drawn with a second ring.
    pub marked: bool,
    pub children: Vec<Tree>,
}

/// An ordered tree of bare text, as a parse tree is drawn. Several roots stand side by side.
#[derive(Clone, Debug, Default)]
pub struct BareTree {
    /// Siblings are in order from left to right.
    pub nodes: Vec<BareNode>,
}

#[derive(Clone, Debug, Default)]
pub struct BareNode {
    /// An earlier node.
    pub parent: Option<usize>,
    pub lines: Vec<Label>,
    /// The label of the branch from the parent. May be empty.
    pub branch: Label,
    /// Of the node and of that branch.
    pub emphasis: Emphasis,
    pub boxed: bool,
}

impl BareTree {
    /// Adds a plain node of one line, and returns its index.
    pub fn push(&mut self, parent: Option<usize>, label: Label) -> usize {
        self.nodes.push(BareNode { parent, lines: vec![label], ..BareNode::default() });
        self.nodes.len() - 1
    }
}

/// What a screen reader says of a picture.
#[derive(Clone, Debug, Default)]
pub struct Description {
    pub name: String,
    pub details: String,
}

/// Where an SVG will be shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    /// Inside an HTML page, whose colours it follows. One line.
    Inline,
    /// A file of its own, legible on a light or a dark page.
    File,
}
