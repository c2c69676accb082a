//! Nodes and edges, each with the attributes that it ends up with.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::lexer::Token;

/// The attribute of a graph that names its kind of machine, if it is not a finite automaton.
pub const MACHINE: &str = "machine";

/// The attributes that say something about a machine.
const KEYS: [&str; 10] =
    ["label", "xlabel", "taillabel", "headlabel", "shape", "style", "peripheries", "dir", "key", "order"];

/// No shape or style is this long, and a default's value is read again for each node.
const MAX_WORD_LENGTH: usize = 200;

#[derive(Clone, Default)]
pub struct Attributes([Option<Rc<Token>>; KEYS.len()]);

impl Attributes {
    pub fn get(&self, key: &str) -> Option<&Token> {
        self.0[KEYS.iter().position(|&known| known == key)?].as_deref()
    }

    /// The value of an attribute that takes a keyword, or else nothing.
    pub fn word(&self, key: &str) -> String {
        let value = self.get(key).filter(|value| value.text.len() <= MAX_WORD_LENGTH);
        value.map(|value| value.text.trim().to_lowercase()).unwrap_or_default()
    }

    /// Passes over an attribute that says nothing about a machine.
    pub fn set(&mut self, key: &str, value: Token) {
        if let Some(index) = KEYS.iter().position(|&known| known == key) {
            self.0[index] = Some(Rc::new(value));
        }
    }

    pub fn update(&mut self, newer: &Self) {
        for (old, new) in self.0.iter_mut().zip(&newer.0).filter(|(_, new)| new.is_some()) {
            old.clone_from(new);
        }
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
pub struct Graph {
    /// In order of first mention.
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// The graph's own attributes that `export` writes.
    pub settings: BTreeMap<&'static str, Token>,
    /// Where a label took the place of another on the same edge of a strict graph.
    pub replaced_label: Option<usize>,
}
