//! Tidy layout of a tree, after Reingold and Tilford.
//!
//! A *level* is the nodes of one depth, and a *band* is the space between two levels. Subtrees are pushed
//! together until their contours are a gap apart, and a parent is centred over its outer children.
//! Branches and their labels keep to the bands, and notes to the levels, so the two never meet.
//!
//! Parents come before their children, so every pass is a loop over a list and depth costs no stack.

mod node;
pub(super) mod siblings;

use std::mem;

pub use node::TreeNode;

use super::geometry::{Point, Rect, point};
use super::graph::{BareTree, Tree};
use super::text::{Align, Note};
use siblings::Contour;

const SIBLING_GAP: f32 = 18.0;

const MIN_BAND: f32 = 22.0;
/// A band grows until no branch in it has a lesser slope. One with labels is steeper, to leave them room.
const MIN_SLOPE: f32 = 0.25;
const MIN_LABELLED_SLOPE: f32 = 0.4;
/// Above and below the tallest label of a band, together.
const LABEL_ROOM: f32 = 20.0;
/// How far down its band a label stands. Branches are further apart low down.
const LABEL_DEPTH: f32 = 0.55;
/// From a label to its own branch, and to any other.
const LABEL_GAP: f32 = 3.0;
const LABEL_CLEARANCE: f32 = 8.0;
/// The factor by which siblings move apart until their labels fit.
const WIDENING: f32 = 1.15;
const MARGIN: f32 = 5.0;

/// A tree with everything placed.
#[derive(Clone, Debug, Default)]
pub struct TreeLayout {
    pub nodes: Vec<TreeNode>,
    pub size: Point,
    /// Whether it was made from a [`BareTree`].
    pub is_bare: bool,
}

/// The nodes of one depth.
#[derive(Clone, Copy)]
struct Level {
    /// Of all its nodes, while they stand at the origin.
    bounds: Rect,
    /// The height of the band above it.
    band: f32,
}

impl TreeLayout {
    pub(super) fn of_ringed(root: &Tree) -> Self {
        let (mut nodes, mut waiting) = (Vec::new(), vec![(root, None)]);
        while let Some((tree, parent)) = waiting.pop() {
            waiting.extend(tree.children.iter().rev().map(|child| (child, Some(nodes.len()))));
            nodes.push(TreeNode::ringed(tree, parent));
        }
        Self::new(nodes, false)
    }

    pub(super) fn of_bare(tree: &BareTree) -> Self {
        Self::new(tree.nodes.iter().map(TreeNode::bare).collect(), true)
    }

    fn new(nodes: Vec<TreeNode>, is_bare: bool) -> Self {
        let mut layout = Self { nodes, size: Point::default(), is_bare };
        let (mut depths, mut levels) = (Vec::new(), Vec::new());
        for node in &layout.nodes {
            let depth = node.parent.map_or(0, |parent| depths[parent] + 1);
            depths.push(depth);
            levels.resize(levels.len().max(depth + 1), Level { bounds: Rect::EMPTY, band: MIN_BAND });
            levels[depth].bounds = levels[depth].bounds.union(node.bounds());
        }
        let offsets = layout.offsets(&depths, &mut levels);
        layout.settle(&depths, &levels, &offsets);
        layout
    }

    /// How far right each node is of its parent, or a root of the left edge. Makes the bands high enough.
    fn offsets(&self, depths: &[usize], levels: &mut [Level]) -> Vec<f32> {
        let count = self.nodes.len();
        // The roots are the last family.
        let mut families = vec![Vec::new(); count + 1];
        for (index, node) in self.nodes.iter().enumerate() {
            families[node.parent.unwrap_or(count)].push(index);
        }
        let (mut contours, mut offsets) = (vec![Contour::new(); count], vec![0.0; count]);
        for parent in (0..count).rev() {
            let (children, depth) = (&families[parent], depths[parent]);
            let subtrees = children.iter().map(|&child| mem::take(&mut contours[child])).collect();
            let (xs, below) = self.spaced(children, subtrees);
            for (&child, &x) in children.iter().zip(&xs) {
                offsets[child] = x;
            }
            let own = self.nodes[parent].bounds();
            let mut reach = 0.0;
            if let Some(&outermost) = xs.last() {
                let band = self.band_for(children, outermost);
                levels[depth + 1].band = levels[depth + 1].band.max(band);
                // The branches of a short node pass through the lower part of its level.
                let short_by = if self.is_bare { levels[depth].bounds.max.y - own.max.y } else { 0.0 };
                reach = outermost * short_by / (short_by + band);
            }
            contours[parent] =
                [(own.min.x.min(-reach), own.max.x.max(reach))].into_iter().chain(below).collect();
        }
        let trees: Vec<Contour> =
            families[count].iter().map(|&root| mem::take(&mut contours[root])).collect();
        let xs = siblings::positions(&trees, 2.0 * SIBLING_GAP, 0.0);
        let left = siblings::merged(&trees, &xs).iter().map(|level| level.0).fold(0.0, f32::min);
        for (&root, x) in families[count].iter().zip(xs) {
            offsets[root] = MARGIN - left + x;
        }
        offsets
    }

    /// The x of each child from its parent, and their joint contour.
    fn spaced(&self, children: &[usize], mut contours: Vec<Contour>) -> (Vec<f32>, Contour) {
        if let (Some(&first), Some(&last)) = (children.first(), children.last()) {
            // The labels of the outer branches face the cousins.
            let reach = |child: usize| self.label_size(child).map_or(0.0, |size| size.x + LABEL_GAP);
            let outer = &mut contours[children.len() - 1][0].1;
            *outer = outer.max(reach(last));
            if first != last {
                contours[0][0].0 = contours[0][0].0.min(-reach(first));
            }
        }

        let mut min_pitch = 0.0;
        loop {
            let mut xs = siblings::positions(&contours, SIBLING_GAP, min_pitch);
            let middle = xs.last().map_or(0.0, |last| last / 2.0);
            for x in &mut xs {
                *x -= middle;
            }
            if self.labels_fit(children, &xs) {
                let contour = siblings::merged(&contours, &xs);
                return (xs, contour);
            }
            min_pitch = min_pitch.max(SIBLING_GAP) * WIDENING;
        }
    }

    /// Whether each label clears the next branch outward. A higher band only makes more room.
    fn labels_fit(&self, children: &[usize], xs: &[f32]) -> bool {
        let band = self.band_for(children, xs.last().copied().unwrap_or(0.0));
        (1..children.len().saturating_sub(1)).all(|place| {
            let Some(size) = self.label_size(children[place]) else { return true };
            let neighbour = xs[if is_leftward(xs[place]) { place - 1 } else { place + 1 }];
            let half = size.y / 2.0 / band;
            let label_end = xs[place].abs() * (LABEL_DEPTH + half) + LABEL_GAP + size.x;
            label_end + LABEL_CLEARANCE <= neighbour.abs() * (LABEL_DEPTH - half)
        })
    }

    /// The least height of the band above children, of which the last is `outermost` from the parent.
    fn band_for(&self, children: &[usize], outermost: f32) -> f32 {
        match children.iter().filter_map(|&child| self.label_size(child)).map(|size| size.y).reduce(f32::max)
        {
            Some(tallest) => (tallest + LABEL_ROOM.max(tallest)).max(outermost * MIN_LABELLED_SLOPE),
            None => MIN_BAND.max(outermost * MIN_SLOPE),
        }
    }

    fn label_size(&self, node: usize) -> Option<Point> {
        self.nodes[node].branch_label.as_ref().map(|label| label.text.size)
    }

    /// Moves the nodes from the origin to their places, and joins them.
    fn settle(&mut self, depths: &[usize], levels: &[Level], offsets: &[f32]) {
        let mut floor = MARGIN - MIN_BAND;
        let mut lines = Vec::with_capacity(levels.len());
        for level in levels {
            let line = (floor + level.band - level.bounds.min.y).ceil();
            lines.push((line, floor + LABEL_DEPTH * level.band));
            floor = line + level.bounds.max.y;
        }
        let mut far = Point::default();
        for (index, (&depth, &offset)) in depths.iter().zip(offsets).enumerate() {
            let parent = self.nodes[index].parent.map(|parent| self.nodes[parent].outline);
            let (node, (line, label_line)) = (&mut self.nodes[index], lines[depth]);
            node.move_by(point(parent.map_or(offset, |parent| parent.centre.x + offset), line));
            let top = node.outline.centre - point(0.0, node.outline.half.y);
            node.branch = parent.map(|parent| [parent.centre + point(0.0, parent.half.y), top]);
            let mut bounds = node.bounds();
            if let (Some(branch), Some(label)) = (node.branch, &mut node.branch_label) {
                hang(label, branch, label_line, is_leftward(offset));
                bounds = bounds.union(label.room);
            }
            far = point(far.x.max(bounds.max.x), far.y.max(bounds.max.y));
        }
        self.size = point((far.x + MARGIN).ceil(), (far.y + MARGIN).ceil());
    }
}

/// Whether a branch to a child at this offset has its label on the left. An upright one has it on the right.
fn is_leftward(offset: f32) -> bool {
    offset < -0.5
}

/// Puts a label on the outer side of its branch, at the height `y`.
fn hang(label: &mut Note, [from, to]: [Point; 2], y: f32, is_left: bool) {
    let half = label.text.size * 0.5;
    let corner = from.towards(to, (y + half.y - from.y) / (to.y - from.y));
    let (side, align) = if is_left { (-1.0, Align::Right) } else { (1.0, Align::Left) };
    label.room = Rect::around(point(corner.x + side * (LABEL_GAP + half.x), y), half);
    label.align = align;
}
