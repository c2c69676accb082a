//! What the search varies: a spanning forest, in which each box stands beside, above or below its parent.
//!
//! Columns are filled depth first, so the edges from boxes to the children beside them never cross.

use std::collections::VecDeque;

use fastrand::Rng;

use crate::diagram::boxes::graph::{BoxGraph, MAX_BOXES};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stance {
    Above,
    /// In the next column.
    Beside,
    Below,
}

#[derive(Clone, Copy, Debug)]
pub struct Member {
    pub node: usize,
    /// The number of nodes, for a root.
    pub parent: usize,
    pub stance: Stance,
}

/// Siblings are next to each other, from top to bottom, and parents are in ascending order.
#[derive(Clone, Debug, Default)]
pub struct Forest(pub Vec<Member>);

/// Where a box stands. Many forests seat their boxes alike, and so give one plan.
/// It is its column and its row, as bytes, which hash quickly.
pub type Seat = [u8; 2];

const CHILDLESS: u8 = u8::MAX;

/// Goes down every column, depth first.
struct Walk<'a> {
    members: &'a [Member],
    /// Where the children of each parent begin.
    starts: [u8; MAX_BOXES + 1],
    /// How many boxes each column has so far.
    heights: [u8; MAX_BOXES],
    seats: &'a mut [Seat],
}

impl Walk<'_> {
    fn visit(&mut self, node: usize, column: u8) {
        let children = &self.members[usize::from(self.starts[node])..];
        let children = &children[..children.iter().take_while(|child| child.parent == node).count()];
        self.visit_each(children, Stance::Above, column);
        self.place(node, column);
        self.visit_each(children, Stance::Beside, column + 1);
        self.visit_each(children, Stance::Below, column);
    }

    #[inline(always)]
    fn visit_each(&mut self, children: &[Member], stance: Stance, column: u8) {
        for child in children.iter().filter(|child| child.stance == stance) {
            if self.starts[child.node] == CHILDLESS {
                self.place(child.node, column);
            } else {
                self.visit(child.node, column);
            }
        }
    }

    fn place(&mut self, node: usize, column: u8) {
        let height = &mut self.heights[usize::from(column)];
        self.seats[node] = [column, *height];
        *height += 1;
    }
}

/// The edge by which a reader, going breadth first, first comes to each node. A root has none.
pub fn first_edges(graph: &BoxGraph) -> Vec<Option<usize>> {
    let count = graph.nodes.len();
    let (mut leaving, mut is_entered) = (vec![Vec::new(); count], vec![false; count]);
    for (index, edge) in graph.edges.iter().enumerate() {
        leaving[edge.from].push(index);
        is_entered[edge.to] |= edge.from != edge.to;
    }
    let mut waiting: VecDeque<usize> = (0..count).filter(|&node| graph.nodes[node].start).collect();
    let mut is_seen: Vec<bool> = graph.nodes.iter().map(|node| node.start).collect();
    let mut firsts = vec![None; count];
    let sources = (0..count).filter(|&node| !is_entered[node]);
    let mut roots = waiting.is_empty().then_some(0).into_iter().chain(sources).chain(0..count);
    loop {
        while let Some(node) = waiting.pop_front() {
            for &edge in &leaving[node] {
                let to = graph.edges[edge].to;
                if !std::mem::replace(&mut is_seen[to], true) {
                    firsts[to] = Some(edge);
                    waiting.push_back(to);
                }
            }
        }
        let Some(root) = roots.find(|&node| !is_seen[node]) else { return firsts };
        is_seen[root] = true;
        waiting.push_back(root);
    }
}

impl Forest {
    /// A column for each depth.
    pub fn breadth_first(graph: &BoxGraph, firsts: &[Option<usize>]) -> Self {
        let member = |node: usize| Member {
            node,
            parent: firsts[node].map_or(firsts.len(), |edge| graph.edges[edge].from),
            stance: Stance::Beside,
        };
        let mut members: Vec<Member> = (0..firsts.len()).map(member).collect();
        members.sort_by_key(|member| (member.parent, firsts[member.node]));
        Self(members)
    }

    /// With each chain of only children wound up and down columns of `height` boxes.
    pub fn folded(&self, height: usize) -> Self {
        let (mut folded, mut seats) = (self.clone(), Vec::new());
        self.seat(&mut seats);
        for member in &mut folded.0 {
            let depth = usize::from(seats[member.node][0]);
            if !depth.is_multiple_of(height) && self.children(member.parent).len() == 1 {
                member.stance =
                    if (depth / height).is_multiple_of(2) { Stance::Below } else { Stance::Above };
            }
        }
        folded
    }

    fn children(&self, parent: usize) -> std::ops::Range<usize> {
        let start = self.0.partition_point(|member| member.parent < parent);
        start..start + self.0[start..].iter().take_while(|member| member.parent == parent).count()
    }

    fn find(&self, node: usize) -> usize {
        self.0.iter().position(|member| member.node == node).unwrap_or(0)
    }

    /// Finds where each node stands.
    pub fn seat(&self, seats: &mut Vec<Seat>) {
        seats.resize(self.0.len(), Seat::default());
        let mut walk =
            Walk { members: &self.0, starts: [CHILDLESS; MAX_BOXES + 1], heights: [0; MAX_BOXES], seats };
        for (at, member) in self.0.iter().enumerate().rev() {
            walk.starts[member.parent] = at as u8;
        }
        walk.visit_each(&self.0[self.children(self.0.len())], Stance::Beside, 0);
    }

    /// Makes one random change, or returns false.
    pub fn vary(&mut self, graph: &BoxGraph, random: &mut Rng) -> bool {
        let mut below = |count: usize| random.u32(..count as u32) as usize;
        let at = below(self.0.len());
        let Member { node, parent, stance } = self.0[at];
        let siblings = self.children(parent);
        match below(8) {
            0..3 => {
                let to = siblings.start + below(siblings.len());
                let member = self.0.remove(at);
                self.0.insert(to, member);
                to != at && stance == Stance::Beside
            }
            3..6 if parent < self.0.len() => {
                let new = [Stance::Above, Stance::Beside, Stance::Below][below(3)];
                // Two cannot both be the parent's neighbour on one side, so they change places.
                for sibling in &mut self.0[siblings] {
                    if sibling.stance == new && new != Stance::Beside {
                        sibling.stance = stance;
                    }
                }
                self.0[at].stance = new;
                new != stance
            }
            6 => self.mirror(node),
            7 if !graph.edges.is_empty() => {
                let edge = &graph.edges[below(graph.edges.len())];
                let stance = [Stance::Above, Stance::Beside, Stance::Beside, Stance::Below][below(4)];
                let place = below(self.children(edge.from).len() + 1);
                self.adopt(Member { node: edge.to, parent: edge.from, stance }, place)
            }
            _ => false,
        }
    }

    /// Turns a node's descendants upside down. Returns whether it has any.
    fn mirror(&mut self, node: usize) -> bool {
        let children = self.children(node);
        self.0[children.clone()].reverse();
        for at in children.clone() {
            self.0[at].stance = match self.0[at].stance {
                Stance::Above => Stance::Below,
                Stance::Beside => Stance::Beside,
                Stance::Below => Stance::Above,
            };
            self.mirror(self.0[at].node);
        }
        !children.is_empty()
    }

    /// Gives a node another parent, unless it is a root or would be its own ancestor.
    fn adopt(&mut self, member: Member, place: usize) -> bool {
        let (at, mut ancestor) = (self.find(member.node), member.parent);
        while ancestor < self.0.len() && ancestor != member.node {
            ancestor = self.0[self.find(ancestor)].parent;
        }
        if ancestor == member.node || [self.0.len(), member.parent].contains(&self.0[at].parent) {
            return false;
        }
        self.0.remove(at);
        self.0.insert(self.children(member.parent).start + place, member);
        true
    }
}
