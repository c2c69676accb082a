//! What is too large to be read as a picture. These bounds also bound the work of a layout.

use super::graph::{Arrangement, BareTree, Graph, Label, Nest, Piece, Tree};

const MAX_NODES: usize = 100;
/// Edges other than loops: this many, and two more for each node.
const SPARE_EDGES: usize = 72;
const MAX_NESTED_NODES: usize = 600;
const MAX_NESTED_EDGES: usize = 900;
const MAX_NESTING: usize = 200;
const MAX_TREE_NODES: usize = 400;
const MAX_BARE_TREE_NODES: usize = 5_000;
/// Frames inside frames.
const MAX_FRAME_DEPTH: usize = 6;
/// The labels of one edge that stand one to a line.
const MAX_STACKED: usize = 60;
/// In one name, or in all the labels of one edge that share their lines.
const MAX_CHARACTERS: usize = 400;

pub fn admit_graph(graph: &Graph) -> bool {
    let (nodes, edges) = match &graph.arrangement {
        Arrangement::Nested(nest) if !covers(nest, graph.nodes.len()) => return false,
        Arrangement::Nested(_) => (MAX_NESTED_NODES, MAX_NESTED_EDGES),
        _ => (MAX_NODES, SPARE_EDGES + 2 * graph.nodes.len()),
    };
    graph.nodes.len() <= nodes
        && graph.edges.len() <= edges + 2 * graph.nodes.len()
        && graph.edges.iter().filter(|edge| edge.from != edge.to).count() <= edges
        && graph.nodes.iter().all(|node| fit([&node.label, &node.second_line, &node.note]))
        && graph.edges.iter().all(|edge| {
            edge.from.max(edge.to) < graph.nodes.len()
                && if edge.stacked {
                    edge.labels.len() <= MAX_STACKED && fit(&edge.labels)
                } else {
                    edge.labels.iter().map(|label| characters(label) + 1).sum::<usize>() <= MAX_CHARACTERS + 1
                }
        })
}

/// Whether the frames of a graph, if any, hold distinct nodes of it, and each could be drawn alone.
pub fn admit_frames(graph: &Graph) -> bool {
    fn admit(graph: &Graph, depth: usize) -> bool {
        let Arrangement::Framed { frames, .. } = &graph.arrangement else { return true };
        let mut is_free = vec![true; graph.nodes.len()];
        depth < MAX_FRAME_DEPTH
            && !frames.is_empty()
            && frames.iter().all(|frame| {
                !frame.nodes.is_empty()
                    && frame.nodes.len() == frame.graph.nodes.len()
                    && frame.nodes.iter().all(|&node| is_free.get_mut(node).is_some_and(std::mem::take))
                    && fit([&frame.title])
                    && admit_graph(&frame.graph)
                    && admit(&frame.graph, depth + 1)
            })
    }
    admit(graph, 0)
}

pub fn admit_bare_tree(tree: &BareTree) -> bool {
    tree.nodes.len() <= MAX_BARE_TREE_NODES
        && tree.nodes.iter().enumerate().all(|(index, node)| {
            node.parent.is_none_or(|parent| parent < index)
                && node.lines.iter().map(|line| characters(line).max(1)).sum::<usize>() <= MAX_CHARACTERS
                && fit([&node.branch])
        })
}

pub fn admit_tree(root: &Tree) -> bool {
    let mut waiting = vec![root];
    let mut count = 0;
    while let Some(tree) = waiting.pop() {
        count += 1;
        let labels = [&tree.label, &tree.left, &tree.right, &tree.below];
        if count > MAX_TREE_NODES || !fit(labels) {
            return false;
        }
        waiting.extend(&tree.children);
    }
    true
}

/// Whether the nest names each of `count` nodes once, shared ends aside, and is not too deep.
fn covers(nest: &Nest, count: usize) -> bool {
    fn list(nest: &Nest, depth: usize, nodes: &mut Vec<usize>) -> bool {
        let (first, parts, last) = match nest {
            Nest::Node(node) => (Some(*node), &[][..], None),
            Nest::Series(parts) if parts.is_empty() => return false,
            Nest::Series(parts) => (None, &parts[..], None),
            Nest::Parallel { fork, branches, join } => (Some(*fork), &branches[..], *join),
            Nest::Loop { entry, body, exit } => (Some(*entry), std::slice::from_ref(&**body), *exit),
        };
        nodes.extend(first);
        let sound = parts.iter().enumerate().all(|(place, part)| {
            let before = nodes.len();
            let sound = depth < MAX_NESTING && list(part, depth + 1, nodes);
            if sound && first.is_none() && place > 0 && nodes[before] == nodes[before - 1] {
                nodes.remove(before);
            }
            sound
        });
        nodes.extend(last);
        sound
    }
    let mut nodes = Vec::new();
    list(nest, 0, &mut nodes) && {
        nodes.sort_unstable();
        nodes.into_iter().eq(0..count)
    }
}

fn fit<'a>(labels: impl IntoIterator<Item = &'a Label>) -> bool {
    labels.into_iter().all(|label| characters(label) <= MAX_CHARACTERS)
}

fn characters(label: &Label) -> usize {
    let count = |piece: &Piece| match piece {
        Piece::Upright(text)
        | Piece::Italic(text)
        | Piece::Bold(text)
        | Piece::Subscript(text)
        | Piece::Superscript(text) => text.chars().count(),
        Piece::Column(entries) => entries.iter().map(|entry| entry.chars().count().max(1)).sum(),
    };
    label.0.iter().map(count).sum()
}
