//! Parse trees, kept flat so that no depth overflows a stack.
//!
//! A node comes after its children, so the root is the last. A leaf may be a nonterminal, as in the
//! tree of a sentential form. A node expanded by an ε-production has that production and no child.

use super::{Grammar, ProductionId, Symbol};

/// A node's position in its tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    pub symbol: Symbol,
    /// `None` for a leaf.
    pub production: Option<ProductionId>,
    pub children: Vec<NodeId>,
}

/// Which nonterminal each step of a derivation expands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    #[default]
    Leftmost,
    Rightmost,
}

#[derive(Clone, Debug, Default)]
pub struct ParseTree {
    nodes: Vec<Node>,
}

impl ParseTree {
    pub fn add_leaf(&mut self, symbol: Symbol) -> NodeId {
        self.add(Node { symbol, production: None, children: Vec::new() })
    }

    /// A reduction: `children` are the nodes of the production's body.
    pub fn add_branch(
        &mut self,
        grammar: &Grammar,
        production: ProductionId,
        children: Vec<NodeId>,
    ) -> NodeId {
        let symbol = Symbol::Nonterminal(grammar.production(production).head);
        self.add(Node { symbol, production: Some(production), children })
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// The tree whose nonterminals, in preorder, are expanded by `choices`. One with `None`, or with
    /// no choice left, stays a leaf.
    pub fn top_down(grammar: &Grammar, choices: impl IntoIterator<Item = Option<ProductionId>>) -> Self {
        let mut choices = choices.into_iter();
        let mut preorder = Vec::new();
        let mut pending = vec![Symbol::Nonterminal(grammar.start())];
        while let Some(symbol) = pending.pop() {
            let choice = symbol.nonterminal().and_then(|_| choices.next().flatten());
            preorder.push((symbol, choice));
            pending.extend(choice.iter().flat_map(|&production| grammar.body(production).iter().rev()));
        }
        let mut tree = Self::default();
        let mut built = Vec::new();
        for (symbol, choice) in preorder.into_iter().rev() {
            let node = match choice {
                Some(production) => {
                    let children =
                        built.drain(built.len() - grammar.body(production).len()..).rev().collect();
                    tree.add_branch(grammar, production, children)
                }
                None => tree.add_leaf(symbol),
            };
            built.push(node);
        }
        tree
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The tree has a node.
    pub fn root(&self) -> NodeId {
        NodeId(self.nodes.len() as u32 - 1)
    }

    pub fn node(&self, node: NodeId) -> &Node {
        &self.nodes[node.index()]
    }

    /// Each node before its children, which are taken from the left or from the right.
    pub fn preorder(&self, order: Order) -> Vec<NodeId> {
        let mut visited = Vec::with_capacity(self.nodes.len());
        let mut pending = vec![self.root()];
        while let Some(node) = pending.pop() {
            visited.push(node);
            let children = &self.node(node).children;
            match order {
                Order::Leftmost => pending.extend(children.iter().rev()),
                Order::Rightmost => pending.extend(children),
            }
        }
        visited
    }

    /// The leaves, from the left.
    pub fn frontier(&self) -> Vec<Symbol> {
        let nodes = self.preorder(Order::Leftmost).into_iter().map(|node| self.node(node));
        nodes.filter(|node| node.production.is_none()).map(|node| node.symbol).collect()
    }

    /// The steps of the tree's derivation: where in the form each is applied, and its production.
    pub fn steps(&self, order: Order) -> Vec<(usize, ProductionId)> {
        let (mut passed, mut length) = (0, 1);
        let mut steps = Vec::new();
        for node in self.preorder(order).into_iter().map(|node| self.node(node)) {
            let Some(production) = node.production else {
                passed += 1;
                continue;
            };
            steps.push((if order == Order::Leftmost { passed } else { length - 1 - passed }, production));
            length = length + node.children.len() - 1;
        }
        steps
    }

    /// The forms of the tree's derivation, from the root to the frontier.
    pub fn forms<'a>(
        &self,
        grammar: &'a Grammar,
        order: Order,
    ) -> impl Iterator<Item = Vec<Symbol>> + use<'a> {
        let root = vec![self.node(self.root()).symbol];
        let later = self.steps(order).into_iter().scan(root.clone(), |form, (position, production)| {
            form.splice(position..=position, grammar.body(production).iter().copied());
            Some(form.clone())
        });
        std::iter::once(root).chain(later)
    }
}
