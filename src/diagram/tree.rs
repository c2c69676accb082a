//! Tidy layout of an annotated tree.
//!
//! Subtrees are pushed together until their contours are a gap apart, and a parent is centred over
//! its outer children. Branches keep to the bands between levels, and notes to the levels, so the
//! two never meet.

use super::geometry::{Outline, Point, Rect, point};
use super::graph::{Label, Tree};
use super::text::{Align, MeasuredText};

const RADIUS: f32 = 13.0;
const NOTE_GAP: f32 = 4.0;
const NOTE_MEASURE: f32 = 130.0;
const SIBLING_GAP: f32 = 18.0;
const LEVEL_GAP: f32 = 22.0;
const MARGIN: f32 = 5.0;

#[derive(Clone, Debug, Default)]
pub struct TreeLayout {
    /// Parents come before their children.
    pub nodes: Vec<TreeNode>,
    pub branches: Vec<[Point; 2]>,
    pub size: Point,
}

#[derive(Clone, Debug)]
pub struct TreeNode {
    pub outline: Outline,
    pub name: MeasuredText,
    pub notes: Vec<Note>,
    parent: Option<usize>,
    depth: usize,
}

#[derive(Clone, Debug)]
pub struct Note {
    pub text: MeasuredText,
    pub room: Rect,
    pub align: Align,
}

/// The left and right extent of each level of a subtree, from its root's centre.
type Contour = Vec<(f32, f32)>;

impl TreeLayout {
    /// The limit on the nodes of a tree also bounds the recursion.
    pub fn new(tree: &Tree) -> Self {
        let mut layout = Self::default();
        let mut offsets = Vec::new();
        let contour = layout.add(tree, None, &mut offsets);
        let levels = layout.levels(contour.len(), &offsets);
        let left = contour.iter().map(|level| level.0).fold(0.0, f32::min);
        let mut bounds = Rect::EMPTY;
        for (index, offset) in offsets.into_iter().enumerate() {
            let parent = layout.nodes[index].parent.map(|parent| layout.nodes[parent].outline);
            let node = &mut layout.nodes[index];
            let centre =
                point(parent.map_or(MARGIN - left, |parent| parent.centre.x + offset), levels[node.depth]);
            node.outline.centre = centre;
            for note in &mut node.notes {
                note.room = note.room.moved(centre);
            }
            bounds = bounds.union(node.bounds());
            layout.branches.extend(parent.map(|parent| branch(&parent, &node.outline)));
        }
        layout.size = point((bounds.max.x + MARGIN).ceil(), (bounds.max.y + MARGIN).ceil());
        layout
    }

    /// Adds a subtree with every node at the origin, and records how far each is from its parent.
    fn add(&mut self, tree: &Tree, parent: Option<usize>, offsets: &mut Vec<f32>) -> Contour {
        let index = self.nodes.len();
        self.nodes.push(TreeNode::new(tree, parent, parent.map_or(0, |parent| self.nodes[parent].depth + 1)));
        offsets.push(0.0);
        let mut below = Contour::new();
        let mut children = Vec::new();
        for child in &tree.children {
            let child_index = self.nodes.len();
            let contour = self.add(child, Some(index), offsets);
            let overlaps = below.iter().zip(&contour).map(|(left, right)| left.1 + SIBLING_GAP - right.0);
            let x = overlaps.fold(0.0, f32::max);
            for (depth, (left, right)) in contour.into_iter().enumerate() {
                match below.get_mut(depth) {
                    Some(level) => level.1 = right + x,
                    None => below.push((left + x, right + x)),
                }
            }
            children.push((child_index, x));
        }
        let middle = children.last().map_or(0.0, |&(_, x)| x / 2.0);
        for (child, x) in children {
            offsets[child] = x - middle;
        }
        let own = self.nodes[index].bounds();
        let below = below.into_iter().map(|(left, right)| (left - middle, right - middle));
        [(own.min.x, own.max.x)].into_iter().chain(below).collect()
    }

    /// The y of each depth. A level with far-flung children drops further, so that branches stay steep.
    fn levels(&self, count: usize, offsets: &[f32]) -> Vec<f32> {
        let mut extents = vec![(Rect::EMPTY, LEVEL_GAP); count];
        for (node, offset) in self.nodes.iter().zip(offsets) {
            let (bounds, gap) = &mut extents[node.depth];
            *bounds = bounds.union(node.bounds());
            *gap = gap.max(offset.abs() * 0.25);
        }
        let mut floor = MARGIN - LEVEL_GAP;
        let place = |(bounds, gap): (Rect, f32)| {
            let y = (floor + gap - bounds.min.y).ceil();
            floor = y + bounds.max.y;
            y
        };
        extents.into_iter().map(place).collect()
    }
}

impl TreeNode {
    fn new(tree: &Tree, parent: Option<usize>, depth: usize) -> Self {
        let name = MeasuredText::new(&tree.label, NOTE_MEASURE);
        let padding = if name.size.y > 20.0 { 7.0 } else { 4.0 };
        let fit = |length: f32| (length / 2.0 + padding).max(RADIUS).ceil();
        let left = MeasuredText::new(&tree.left, NOTE_MEASURE);
        let right = MeasuredText::new(&tree.right, NOTE_MEASURE);
        let half = point(fit(name.size.x), fit(name.size.y));
        let beside =
            |text: &MeasuredText, side: f32| point(side * (half.x + NOTE_GAP + text.size.x / 2.0), 0.0);
        let under = |label: &Label| {
            let text = MeasuredText::new(label, NOTE_MEASURE);
            let floor = half.y.max(left.size.y / 2.0).max(right.size.y / 2.0);
            // Branches leave from the bottom of an inner node, so its note stands clear of them.
            let aside = if tree.children.len() % 2 == 1 { text.size.x / 2.0 + NOTE_GAP } else { 0.0 };
            (point(aside, floor + NOTE_GAP + text.size.y / 2.0), text, Align::Centre)
        };
        let below = under(&tree.below);
        let notes =
            [(beside(&left, -1.0), left, Align::Right), (beside(&right, 1.0), right, Align::Left), below]
                .into_iter()
                .filter(|(_, text, _)| !text.is_empty())
                .map(|(centre, text, align)| Note { room: text.centred_on(centre), text, align })
                .collect();
        Self {
            outline: Outline { centre: Point::default(), half, radius: RADIUS },
            name,
            notes,
            parent,
            depth,
        }
    }

    fn bounds(&self) -> Rect {
        self.notes.iter().fold(self.outline.bounds(), |bounds, note| bounds.union(note.room))
    }
}

fn branch(parent: &Outline, child: &Outline) -> [Point; 2] {
    [parent.centre + point(0.0, parent.half.y), child.centre - point(0.0, child.half.y)]
}
