//! The nodes of a tree, measured.
//!
//! A new node stands at the origin: x is its middle, and y is the line of its level. That line passes
//! through the centre of a ringed node, and is the first baseline of a bare one.

use crate::diagram::geometry::{Outline, Point, Rect, point};
use crate::diagram::graph::{BareNode, Emphasis, Label, Tree};
use crate::diagram::sizes::RING_GAP;
use crate::diagram::text::{Align, MeasuredText, Note};

const RADIUS: f32 = 13.0;
const NOTE_GAP: f32 = 4.0;
const NOTE_MEASURE: f32 = 130.0;
/// The lines of a bare node are the author's, so only a very long one is broken.
const BARE_MEASURE: f32 = 320.0;
/// Above and below bare text, and beside it in a box.
const BARE_PADDING: f32 = 3.0;
const BOX_PADDING: f32 = 5.0;
const BOX_CORNER: f32 = 4.0;
/// Narrow symbols are spaced as if they were this wide, so that sibling leaves look evenly set.
const MIN_BARE_WIDTH: f32 = 12.0;

#[derive(Clone, Debug)]
pub struct TreeNode {
    /// An earlier node.
    pub parent: Option<usize>,
    pub outline: Outline,
    /// How many times the outline is drawn: 0, 1 or 2.
    pub rings: usize,
    pub name: MeasuredText,
    pub notes: Vec<Note>,
    pub emphasis: Emphasis,
    /// From the bottom of the parent to the top of this node.
    pub branch: Option<[Point; 2]>,
    pub branch_label: Option<Note>,
}

impl TreeNode {
    pub(super) fn bare(node: &BareNode) -> Self {
        let name = MeasuredText::stacked(&node.lines, BARE_MEASURE);
        let across = name.size.x.max(MIN_BARE_WIDTH) / 2.0 + if node.boxed { BOX_PADDING } else { 0.0 };
        let half = point(across, name.size.y / 2.0 + BARE_PADDING);
        let centre = point(0.0, name.size.y / 2.0 - name.lines.first().map_or(0.0, |line| line.ascent));
        let branch_label = MeasuredText::new(&node.branch, NOTE_MEASURE);
        Self {
            parent: node.parent,
            outline: Outline { centre, half, radius: BOX_CORNER },
            rings: usize::from(node.boxed),
            name,
            notes: Vec::new(),
            emphasis: node.emphasis,
            branch: None,
            branch_label: node.parent.and(Note::new(branch_label, Point::default(), Align::Centre)),
        }
    }

    pub(super) fn ringed(tree: &Tree, parent: Option<usize>) -> Self {
        let measure = |label: &Label| MeasuredText::new(label, NOTE_MEASURE);
        let [name, left, right, below] = [&tree.label, &tree.left, &tree.right, &tree.below].map(measure);
        let padding = if name.lines.len() > 1 { 7.0 } else { 4.0 };
        let second_ring = if tree.marked { RING_GAP } else { 0.0 };
        let fit = |length: f32| (length / 2.0 + padding).max(RADIUS).ceil() + second_ring;
        let half = point(fit(name.size.x), fit(name.size.y));
        let beside = |text: MeasuredText, side: f32, align| {
            let centre = point(side * (half.x + NOTE_GAP + text.size.x / 2.0), 0.0);
            Note::new(text, centre, align)
        };
        let floor = half.y.max(left.size.y / 2.0).max(right.size.y / 2.0);
        // Branches leave from the bottom of an inner node, so its note stands clear of them.
        let aside = if tree.children.len() % 2 == 1 { below.size.x / 2.0 + NOTE_GAP } else { 0.0 };
        let under = point(aside, floor + NOTE_GAP + below.size.y / 2.0);
        let notes = [
            beside(left, -1.0, Align::Right),
            beside(right, 1.0, Align::Left),
            Note::new(below, under, Align::Centre),
        ];
        Self {
            parent,
            outline: Outline { centre: Point::default(), half, radius: RADIUS + second_ring },
            rings: 1 + usize::from(tree.marked),
            name,
            notes: notes.into_iter().flatten().collect(),
            emphasis: Emphasis::Plain,
            branch: None,
            branch_label: None,
        }
    }

    /// Without its branch.
    pub(super) fn bounds(&self) -> Rect {
        self.notes.iter().fold(self.outline.bounds(), |bounds, note| bounds.union(note.room))
    }

    pub(super) fn move_by(&mut self, offset: Point) {
        self.outline.centre = self.outline.centre + offset;
        for note in &mut self.notes {
            note.room = note.room.moved(offset);
        }
    }
}
