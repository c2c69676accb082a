//! What is too large to be read as a picture. These bounds also bound the work of a layout.

use super::graph::{Arrangement, Graph, Label, Run, Tree};
use super::tree::MAX_TREE_NODES;

const MAX_NODES: usize = 100;
const MAX_EDGES: usize = 300;
const MAX_NESTED_NODES: usize = 600;
const MAX_NESTED_EDGES: usize = 900;
/// In one name, or in all the labels of one edge.
const MAX_CHARACTERS: usize = 400;

pub fn admit_graph(graph: &Graph) -> bool {
    let (nodes, edges) = match graph.arrangement {
        Arrangement::Nested(_) => (MAX_NESTED_NODES, MAX_NESTED_EDGES),
        _ => (MAX_NODES, MAX_EDGES),
    };
    graph.nodes.len() <= nodes
        && graph.edges.len() <= edges
        && graph.nodes.iter().all(|node| characters(&node.label) <= MAX_CHARACTERS)
        && graph.edges.iter().all(|edge| {
            edge.from.max(edge.to) < graph.nodes.len()
                && edge.labels.iter().map(|label| characters(label) + 1).sum::<usize>() <= MAX_CHARACTERS + 1
        })
}

pub fn admit_tree(root: &Tree) -> bool {
    let mut waiting = vec![root];
    let mut count = 0;
    while let Some(tree) = waiting.pop() {
        count += 1;
        let labels = [&tree.label, &tree.left, &tree.right, &tree.below];
        if count > MAX_TREE_NODES || labels.into_iter().any(|label| characters(label) > MAX_CHARACTERS) {
            return false;
        }
        waiting.extend(&tree.children);
    }
    true
}

fn characters(label: &Label) -> usize {
    let count = |run: &Run| match run {
        Run::Upright(text) | Run::Italic(text) | Run::Subscript(text) | Run::Superscript(text) => {
            text.chars().count()
        }
        Run::Column(entries) => entries.iter().map(|entry| entry.chars().count().max(1)).sum(),
    };
    label.0.iter().map(count).sum()
}
