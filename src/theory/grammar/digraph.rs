//! Relations between numbered things, given as a list of successors for each.

use super::TerminalSet;

/// Strongly connected components, by Tarjan's algorithm with a stack of its own.
#[derive(Clone, Debug)]
pub struct Components {
    /// A component comes after all those that it reaches.
    pub members: Vec<Vec<usize>>,
    /// The component of each node.
    pub of: Vec<usize>,
}

impl Components {
    pub fn of(successors: &[Vec<usize>]) -> Self {
        const UNSET: usize = usize::MAX;
        let mut found = Self { members: Vec::new(), of: vec![UNSET; successors.len()] };
        let mut lowest = vec![UNSET; successors.len()];
        let mut open = Vec::new();
        // Each call holds its node, the node's place in `open`, and how many successors are done.
        let mut calls: Vec<(usize, usize, usize)> = Vec::new();
        for root in 0..successors.len() {
            if lowest[root] == UNSET {
                lowest[root] = 0;
                calls.push((root, 0, 0));
                open.push(root);
            }
            while let Some((node, place, done)) = calls.pop() {
                match successors[node].get(done) {
                    Some(&next) if lowest[next] == UNSET => {
                        lowest[next] = open.len();
                        calls.extend([(node, place, done), (next, open.len(), 0)]);
                        open.push(next);
                    }
                    Some(&next) => {
                        if found.of[next] == UNSET {
                            lowest[node] = lowest[node].min(lowest[next]);
                        }
                        calls.push((node, place, done + 1));
                    }
                    None if lowest[node] == place => {
                        let members = open.split_off(place);
                        for &member in &members {
                            found.of[member] = found.members.len();
                        }
                        found.members.push(members);
                    }
                    None => {}
                }
            }
        }
        found
    }

    /// Whether a path of one step or more leads from the node back to it.
    pub fn is_on_cycle(&self, successors: &[Vec<usize>], node: usize) -> bool {
        self.members[self.of[node]].len() > 1 || successors[node].contains(&node)
    }
}

/// Adds to each node's set the sets of all the nodes that it reaches, with one union for each edge
/// (DeRemer and Pennello's Digraph, 1982).
pub fn gather(successors: &[Vec<usize>], sets: &mut [TerminalSet]) {
    for members in Components::of(successors).members {
        let mut total = sets[members[0]].clone();
        for &member in &members {
            total.add_all(&sets[member]);
            for &next in &successors[member] {
                total.add_all(&sets[next]);
            }
        }
        for &member in &members {
            sets[member].add_all(&total);
        }
    }
}
