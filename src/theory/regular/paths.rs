//! Every way of reading a word: the tree of an NFA's computation.
//!
//! A path never returns to a state without reading a symbol, so the tree is finite though ε-moves form
//! cycles. It is built breadth first, so what a limit cuts off is its deepest part.

use super::{Machine, Move};
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

pub struct PathNode {
    /// An earlier node, and the move from it.
    pub parent: Option<(usize, Move)>,
    pub state: StateId,
    /// How many symbols have been read.
    pub read: usize,
    /// Whether some move leads on from it.
    pub branches: bool,
}

pub struct PathTree {
    pub nodes: Vec<PathNode>,
    /// Whether it has every path.
    pub is_whole: bool,
    /// Whether some ε-move was left out because it closes a cycle.
    pub has_cycle: bool,
}

impl PathTree {
    pub fn of(
        machine: &Machine,
        word: &[SymbolId],
        max_nodes: usize,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let root = |&state: &StateId| PathNode { parent: None, state, read: 0, branches: false };
        let mut tree =
            Self { nodes: machine.starts().iter().map(root).collect(), is_whole: true, has_cycle: false };
        let mut done = 0;
        while let Some(&PathNode { state: from, read, .. }) = tree.nodes.get(done) {
            for symbol in word.get(read).copied().map(Some).into_iter().chain([None]) {
                for to in machine.targets(from, symbol) {
                    let since_reading = || tree.ancestry(done).take_while(|node| node.read == read);
                    budget.spend(4 + since_reading().count())?;
                    if symbol.is_none() && since_reading().any(|node| node.state == to) {
                        tree.has_cycle = true;
                        continue;
                    }
                    tree.nodes[done].branches = true;
                    tree.is_whole &= tree.nodes.len() < max_nodes;
                    if tree.is_whole {
                        let (parent, read) =
                            (Some((done, Move { from, symbol, to })), read + usize::from(symbol.is_some()));
                        tree.nodes.push(PathNode { parent, state: to, read, branches: false });
                    }
                }
            }
            done += 1;
        }
        Ok(tree)
    }

    /// A node, its parent, and so on to its root.
    pub fn ancestry(&self, node: usize) -> impl Iterator<Item = &PathNode> {
        std::iter::successors(Some(&self.nodes[node]), |node| {
            node.parent.map(|(parent, _)| &self.nodes[parent])
        })
    }
}
