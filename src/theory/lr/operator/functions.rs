//! Precedence functions: numbers f(a) and g(b) that compare as a and b are related.
//!
//! Each value is a node, with an edge to each that must be smaller, and edges both ways between equals.
//! The least functions give each node the most strict edges on a path from it. There are none if a
//! strict edge is on a cycle.

use std::collections::VecDeque;

use super::matrix::{Matrix, Relation};
use crate::theory::SymbolId;
use crate::theory::grammar::digraph::Components;

/// One value in a chain, which is greater than the next or equal to it.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub is_f: bool,
    pub terminal: SymbolId,
    pub is_greater: bool,
}

#[derive(Clone, Debug)]
pub enum Functions {
    /// f and g of each of the matrix's terminals in turn. The least is 0.
    Least(Vec<(usize, usize)>),
    /// A chain that leads back to its first value, and has a strict link.
    Cycle(Vec<Link>),
}

impl Functions {
    /// Of a matrix with no conflict.
    pub fn of(matrix: &Matrix) -> Self {
        let terminals: Vec<SymbolId> = matrix.terminals().collect();
        // The node of f is twice the terminal's position, and that of g comes next.
        let mut edges = vec![Vec::new(); 2 * terminals.len()];
        for (row, &left) in terminals.iter().enumerate() {
            for (column, &right) in terminals.iter().enumerate() {
                let (f, g) = (2 * row, 2 * column + 1);
                let Some(relation) = matrix.relations(left, right).next() else { continue };
                edges[f].extend((relation != Relation::Yields).then_some(g));
                edges[g].extend((relation != Relation::Takes).then_some(f));
            }
        }
        let is_strict = |from: usize, to: usize| edges[to].binary_search(&from).is_err();
        let components = Components::of(&edges);
        let mut heights = vec![0; components.members.len()];
        for (component, members) in components.members.iter().enumerate() {
            for &from in members {
                for &to in edges[from].iter().filter(|&&to| is_strict(from, to)) {
                    if components.of[to] == component {
                        let cycle = [vec![from], path(&edges, to, from)].concat();
                        let links = cycle.windows(2).map(|pair| Link {
                            is_f: pair[0] % 2 == 0,
                            terminal: terminals[pair[0] / 2],
                            is_greater: is_strict(pair[0], pair[1]),
                        });
                        return Self::Cycle(links.collect());
                    }
                    heights[component] = heights[component].max(heights[components.of[to]] + 1);
                }
            }
        }
        Self::Least(components.of.chunks(2).map(|pair| (heights[pair[0]], heights[pair[1]])).collect())
    }
}

/// A shortest path, with both its ends. There is one.
fn path(edges: &[Vec<usize>], from: usize, to: usize) -> Vec<usize> {
    let mut before = vec![None; edges.len()];
    let mut pending = VecDeque::from([from]);
    while let Some(node) = pending.pop_front() {
        for &next in &edges[node] {
            if next != from && before[next].is_none() {
                before[next] = Some(node);
                pending.push_back(next);
            }
        }
    }
    let mut path: Vec<usize> = std::iter::successors(Some(to), |&node| before[node]).collect();
    path.reverse();
    path
}
