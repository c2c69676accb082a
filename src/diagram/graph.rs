//! What is to be drawn: a labelled graph, or a tree.

/// A piece of a [`Label`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Piece {
    Upright(String),
    Italic(String),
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
    pub start: bool,
    pub accepting: bool,
    pub emphasis: Emphasis,
}

/// There is at most one for an ordered pair of nodes, apart from a second that is dashed.
#[derive(Clone, Debug, Default)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// Drawn joined by commas. May be empty.
    pub labels: Vec<Label>,
    pub emphasis: Emphasis,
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
}

#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub arrangement: Arrangement,
}

/// An ordered tree whose nodes may carry a note on each side and one below.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    pub label: Label,
    pub left: Label,
    pub right: Label,
    pub below: Label,
    pub children: Vec<Tree>,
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
