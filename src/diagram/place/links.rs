//! A graph as placement sees it: which nodes are joined, and which way the reading should run.

use rustc_hash::FxHashMap;

use crate::diagram::graph::Graph;

/// All the edges between two different nodes.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    /// The first is reached from the start no later than the second.
    pub ends: [usize; 2],
    /// Drawn as more than one arrow.
    pub double: bool,
    /// The end that should not lie to the left of the other: one that is first reached by this link, or
    /// from which there is no way back.
    pub onward: Option<usize>,
    pub role: Role,
}

/// What a link is to the keywords of a scanner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Ordinary,
    /// It is a step of a keyword.
    Keyword,
    /// It leaves the keywords for a shared node, which should lie below.
    Fall {
        into: usize,
    },
}

#[derive(Clone)]
pub struct Links {
    pub links: Vec<Link>,
    /// For each node, its links and the nodes at their other ends.
    pub around: Vec<Vec<(usize, usize)>>,
    /// For each node, the ends of links that meet it. Link `n` has the ends `2n` and `2n + 1`.
    pub ends_at: Vec<Vec<usize>>,
    /// For each edge that is not a loop.
    pub of_edge: Vec<Option<usize>>,
    pub looped: Vec<bool>,
    pub has_loops: bool,
    pub start: Vec<bool>,
    /// Breadth first from the start nodes, and then from each node not yet reached.
    pub order: Vec<usize>,
    /// The number of steps from where that search began.
    pub depth: Vec<usize>,
}

impl Links {
    pub fn new(graph: &Graph) -> Self {
        let count = graph.nodes.len();
        let start: Vec<bool> = graph.nodes.iter().map(|node| node.start).collect();
        let (order, depth, parent) = breadth_first(graph);
        let reach = reachable(graph);
        let mut rank = vec![0; count];
        for (place, &node) in order.iter().enumerate() {
            rank[node] = place;
        }
        let mut links: Vec<Link> = Vec::new();
        let mut around = vec![Vec::new(); count];
        let mut ends_at = vec![Vec::new(); count];
        let mut looped = vec![false; count];
        let mut known = FxHashMap::default();
        let mut of_edge = Vec::with_capacity(graph.edges.len());
        for edge in &graph.edges {
            looped[edge.from] |= edge.from == edge.to;
            let ends =
                if rank[edge.from] < rank[edge.to] { [edge.from, edge.to] } else { [edge.to, edge.from] };
            of_edge.push((edge.from != edge.to).then(|| {
                let link = *known.entry(ends).or_insert(links.len());
                if link < links.len() {
                    links[link].double = true;
                } else {
                    let onward = match parent[ends[1]] {
                        Some(parent) if parent == ends[0] => Some(ends[1]),
                        _ => (reach[edge.to] >> edge.from & 1 == 0).then_some(edge.to),
                    };
                    links.push(Link { ends, double: false, onward, role: Role::Ordinary });
                    around[ends[0]].push((link, ends[1]));
                    around[ends[1]].push((link, ends[0]));
                    ends_at[ends[0]].push(2 * link);
                    ends_at[ends[1]].push(2 * link + 1);
                }
                link
            }));
        }
        Self {
            links,
            around,
            ends_at,
            of_edge,
            has_loops: looped.contains(&true),
            looped,
            start,
            order,
            depth,
        }
    }

    pub fn node_count(&self) -> usize {
        self.around.len()
    }
}

/// For each node, a bit for each node that it has a path to. `limits` keeps them under 128.
///
/// This is Warshall's closure, with a whole row of the matrix in one word.
fn reachable(graph: &Graph) -> Vec<u128> {
    let mut reach = vec![0_u128; graph.nodes.len()];
    for edge in &graph.edges {
        reach[edge.from] |= 1 << edge.to;
    }
    for middle in 0..reach.len() {
        let beyond = reach[middle];
        for from in reach.iter_mut().filter(|from| **from >> middle & 1 == 1) {
            *from |= beyond;
        }
    }
    reach
}

/// The order, and each node's depth and parent.
fn breadth_first(graph: &Graph) -> (Vec<usize>, Vec<usize>, Vec<Option<usize>>) {
    let count = graph.nodes.len();
    let mut order: Vec<usize> = (0..count).filter(|&node| graph.nodes[node].start).collect();
    let mut seen: Vec<bool> = graph.nodes.iter().map(|node| node.start).collect();
    let (mut depth, mut parent) = (vec![0; count], vec![None; count]);
    for next in 0..count {
        if next == order.len() {
            order.extend(seen.iter().position(|&seen| !seen));
            seen[order[next]] = true;
        }
        let node = order[next];
        for edge in graph.edges.iter().filter(|edge| edge.from == node) {
            if !std::mem::replace(&mut seen[edge.to], true) {
                (depth[edge.to], parent[edge.to]) = (depth[node] + 1, Some(node));
                order.push(edge.to);
            }
        }
    }
    (order, depth, parent)
}
