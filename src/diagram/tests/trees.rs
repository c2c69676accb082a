//! Bare trees, as parse trees and the trees of computations are drawn.

use fastrand::Rng;
use roxmltree::Document;

use super::samples::{below, label};
use crate::diagram::{BareNode, BareTree, Description, Drawing, Label, Medium, Point, Rect, TreeLayout};

/// Reads `S [ a b ]`. A word may begin with the label of its branch and `:`.
pub fn bracketed(text: &str) -> BareTree {
    let (mut tree, mut open) = (BareTree::default(), Vec::new());
    for word in text.split(' ') {
        match word {
            "[" => open.push(tree.nodes.len() - 1),
            "]" => drop(open.pop()),
            _ => {
                let (branch, name) = word.split_once(':').unwrap_or(("", word));
                let node = tree.push(open.last().copied(), label(name));
                tree.nodes[node].branch = label(branch);
            }
        }
    }
    tree
}

pub fn random_tree(rng: &mut Rng, count: usize) -> BareTree {
    let is_labelled = rng.bool();
    let text = |rng: &mut Rng| label(["a", "E", "expr", "标识符", "T.val = 15"][below(rng, 5)]);
    let node = |index: usize| BareNode {
        parent: (index > 0 && rng.u32(..20) > 0).then(|| below(rng, index)),
        lines: (0..=below(rng, 8) / 3).map(|_| text(rng)).collect(),
        branch: if is_labelled && rng.u32(..4) > 0 { text(rng) } else { Label::default() },
        boxed: rng.u32(..6) == 0,
        ..BareNode::default()
    };
    BareTree { nodes: (0..count).map(node).collect() }
}

fn laid_out(tree: BareTree) -> TreeLayout {
    Drawing::of_bare_tree(tree).expect("within the limits").tree().expect("a tree").clone()
}

#[test]
fn the_operator_of_an_expression_stands_under_its_parent() {
    let tree = laid_out(bracketed("E [ E [ T [ F [ id ] ] ] + T [ T [ F [ id ] ] * F [ id ] ] ]"));
    let x = |node: usize| tree.nodes[node].outline.centre.x;
    assert!((x(5) - x(0)).abs() < 0.01 && (x(10) - x(6)).abs() < 0.01);
    assert!((1..5).all(|node| x(node) == x(1)));
    assert!(tree.size.x < 160.0 && tree.nodes.iter().all(|node| node.rings == 0));
}

#[test]
fn a_shallow_subtree_tucks_in_above_a_deep_one() {
    let tree = laid_out(bracketed("S [ A [ B [ a b c d e f ] ] x ]"));
    assert!(tree.nodes[9].outline.centre.x < tree.nodes[8].outline.centre.x);
}

#[test]
fn nothing_overlaps_and_parents_are_centred_over_ordered_children() {
    for seed in 0..150 {
        let tree = laid_out(random_tree(&mut Rng::with_seed(seed), 1 + seed as usize % 30));
        let labels = tree.nodes.iter().filter_map(|node| Some(node.branch_label.as_ref()?.room));
        let rooms: Vec<Rect> = tree.nodes.iter().map(|node| node.outline.bounds()).chain(labels).collect();
        for (index, room) in rooms.iter().enumerate() {
            assert!(
                room.min.x > 0.0 && room.min.y > 0.0 && room.max.x < tree.size.x && room.max.y < tree.size.y,
                "with seed {seed}"
            );
            assert!(!rooms[..index].iter().any(|other| other.meets(*room)), "with seed {seed}");
            let enters = |[from, to]: [Point; 2]| {
                (1..50).any(|step| {
                    room.grown(-1.0).distance_to_point(from.towards(to, step as f32 / 50.0)) == 0.0
                })
            };
            assert!(!tree.nodes.iter().filter_map(|node| node.branch).any(enters), "with seed {seed}");
        }
        for (index, node) in tree.nodes.iter().enumerate() {
            let children = tree.nodes.iter().filter(|child| child.parent == Some(index));
            let xs: Vec<f32> = children.map(|child| child.outline.centre.x).collect();
            if let (Some(first), Some(last)) = (xs.first(), xs.last()) {
                assert!(
                    xs.is_sorted() && ((first + last) / 2.0 - node.outline.centre.x).abs() < 0.01,
                    "with seed {seed}"
                );
            }
        }
    }
}

#[test]
fn a_node_is_a_group_with_its_index_and_its_branch() {
    let drawing = Drawing::of_bare_tree(bracketed("S [ 0:A [ ε ] b ]")).unwrap();
    let markup = drawing.svg(&Description::default(), Medium::Inline);
    let document = Document::parse(&markup).unwrap();
    let groups = document.descendants().filter(|node| node.attribute("class") == Some("tree-node"));
    let summary = groups.map(|group| {
        let text: String =
            group.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()).collect();
        let branches = group.children().filter(|child| child.has_tag_name("path")).count();
        format!(
            "{} {} {branches} {text}",
            group.attribute("data-node").unwrap(),
            group.attribute("data-parent").unwrap_or("-")
        )
    });
    assert_eq!(summary.collect::<Vec<_>>(), ["0 - 0 S", "1 0 1 A0", "2 1 1 ε", "3 0 1 b"]);
}

#[test]
fn the_deepest_tree_needs_little_stack_and_one_more_node_is_refused() {
    let chain = |count: usize| {
        let node = |index: usize| BareNode { parent: index.checked_sub(1), ..BareNode::default() };
        BareTree { nodes: (0..count).map(node).collect() }
    };
    let draw = move || {
        Drawing::of_bare_tree(chain(5_000)).map(|tree| tree.svg(&Description::default(), Medium::File))
    };
    let markup = std::thread::Builder::new().stack_size(128 * 1024).spawn(draw).unwrap().join().unwrap();
    assert_eq!(markup.unwrap().matches("data-node").count(), 5_000);
    assert!(Drawing::of_bare_tree(chain(5_001)).is_none());
    let own_parent = BareNode { parent: Some(0), ..BareNode::default() };
    assert!(Drawing::of_bare_tree(BareTree { nodes: vec![own_parent] }).is_none());
}
