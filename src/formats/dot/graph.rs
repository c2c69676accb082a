//! Nodes and edges, each with the attributes that it ends up with.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use super::lexer::Token;

/// The attribute of a graph that names its kind of machine, if it is not a finite automaton.
pub const MACHINE: &str = "machine";

/// The attributes that say something about a machine.
const MACHINE_KEYS: [&str; 10] =
    ["label", "xlabel", "taillabel", "headlabel", "shape", "style", "peripheries", "dir", "key", "order"];
/// Those that say something more about a picture. Sizes and fonts are ours to choose.
const PICTURE_KEYS: [&str; 24] = [
    "arrowhead",
    "arrowsize",
    "arrowtail",
    "bgcolor",
    "cluster",
    "color",
    "compound",
    "constraint",
    "fillcolor",
    "fontcolor",
    "headport",
    "image",
    "layout",
    "lhead",
    "ltail",
    "minlen",
    "ordering",
    "pencolor",
    "penwidth",
    "pos",
    "rank",
    "rankdir",
    "tailport",
    "weight",
];

/// No shape or style is this long, and a default's value is read again for each node.
const MAX_WORD_LENGTH: usize = 200;

/// What a graph is read for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Machine,
    Picture,
}

#[derive(Clone, Default)]
pub struct Attributes(Vec<(&'static str, Rc<Token>)>);

impl Attributes {
    pub fn get(&self, key: &str) -> Option<&Token> {
        self.0.iter().find(|(known, _)| *known == key).map(|(_, value)| &**value)
    }

    /// The value of an attribute that takes a keyword, or else nothing.
    pub fn word(&self, key: &str) -> String {
        let value = self.get(key).filter(|value| value.text.len() <= MAX_WORD_LENGTH);
        value.map(|value| value.text.trim().to_lowercase()).unwrap_or_default()
    }

    /// Passes over an attribute that is of no use for the purpose.
    pub fn set(&mut self, key: &str, value: Token, purpose: Purpose) {
        let more = if purpose == Purpose::Picture { &PICTURE_KEYS[..] } else { &[] };
        if let Some(key) = MACHINE_KEYS.iter().chain(more).find(|&&known| known == key) {
            self.insert(key, Rc::new(value));
        }
    }

    pub fn update(&mut self, newer: &Self) {
        for (key, value) in &newer.0 {
            self.insert(key, value.clone());
        }
    }

    fn insert(&mut self, key: &'static str, value: Rc<Token>) {
        self.0.retain(|(known, _)| *known != key);
        self.0.push((key, value));
    }

    /// The length of all its values.
    pub fn bytes(&self) -> usize {
        self.0.iter().map(|(_, value)| value.text.len()).sum()
    }
}

pub struct Node {
    pub id: Token,
    pub attributes: Attributes,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub attributes: Attributes,
    pub offset: usize,
}

impl Edge {
    pub fn label(&self) -> Option<&Token> {
        let labels = ["label", "xlabel", "taillabel", "headlabel"].map(|key| self.attributes.get(key));
        labels.into_iter().flatten().find(|label| !label.is_blank())
    }
}

#[derive(Default)]
pub struct Subgraph {
    pub name: String,
    pub parent: usize,
    pub attributes: Attributes,
    /// The stretch of the graph's `mentions` that each opening of it made.
    pub openings: Vec<Range<usize>>,
}

#[derive(Default)]
pub struct Graph {
    pub is_directed: bool,
    /// The first is the graph itself, and each comes after its parent.
    pub subgraphs: Vec<Subgraph>,
    /// A node for each time that one is named.
    pub mentions: Vec<usize>,
    /// In order of first mention.
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// The graph's own attributes that `export` writes.
    pub settings: BTreeMap<&'static str, Token>,
    /// Where a label took the place of another on the same edge of a strict graph.
    pub replaced_label: Option<usize>,
}

impl Graph {
    /// The nodes of a subgraph, each once and in order.
    pub fn members(&self, subgraph: usize) -> Vec<usize> {
        let openings = self.subgraphs[subgraph].openings.iter();
        let mut members: Vec<usize> =
            openings.flat_map(|opening| &self.mentions[opening.clone()]).copied().collect();
        members.sort_unstable();
        members.dedup();
        members
    }
}
