//! The tree of a nondeterministic machine's configurations on one word.
//!
//! It grows breadth first until it is as large as can be read. The run that the step shows is always
//! in it. A configuration that stands in it already is not followed again.

use std::hash::Hash;

use rustc_hash::FxHashSet;

use crate::diagram::{BareNode, BareTree, Drawing, Emphasis};
use crate::options::Options;
use crate::script::Key;
use crate::typeset::{Sheet, Text, say};

/// Asks `run` for the tree.
pub const ALL: Key<bool> = Key::flag("all");

const MAX_NODES: usize = 60;
/// Of the run that is shown.
const MAX_DEPTH: usize = 60;
/// Other branches go a little deeper than that run, and at least this deep, since some are endless.
const MIN_DEPTH: usize = 10;

pub trait Branching {
    type Configuration: Clone;
    /// Equal for configurations that are the same.
    type Key: Hash + Eq;

    /// The positions of the moves that it allows.
    fn choices(&self, from: &Self::Configuration) -> Vec<usize>;

    fn after(&self, from: &Self::Configuration, position: usize) -> Self::Configuration;

    fn key(&self, configuration: &Self::Configuration) -> Self::Key;

    fn accepts(&self, configuration: &Self::Configuration) -> bool;

    fn spell(&self, options: &Options, configuration: &Self::Configuration) -> Text;
}

#[derive(Default)]
pub struct ConfigurationTree {
    tree: BareTree,
    has_accepted: bool,
    has_repeats: bool,
    is_cut: bool,
}

impl ConfigurationTree {
    /// `run` is the moves of the run that stands out.
    pub fn grow<B: Branching>(
        machine: &B,
        options: &Options,
        first: B::Configuration,
        run: &[usize],
    ) -> Self {
        let mut grown = Self::default();
        let mut seen = FxHashSet::default();
        let deepest = MIN_DEPTH.max(run.len() + 2);
        // With its parent, its depth, and whether it is on the run.
        let mut pending = std::collections::VecDeque::from([(first, None, 0, true)]);
        while let Some((configuration, parent, depth, is_on_run)) = pending.pop_front() {
            let index = grown.tree.nodes.len();
            let accepts = machine.accepts(&configuration);
            let is_repeat = !seen.insert(machine.key(&configuration)) && !is_on_run;
            let choices = if accepts || is_repeat { Vec::new() } else { machine.choices(&configuration) };
            let next = run.get(depth).filter(|_| is_on_run && depth < MAX_DEPTH);
            let fits = depth < deepest && index + pending.len() + choices.len() < MAX_NODES;
            let is_cut = !fits && choices.iter().any(|position| next != Some(position));
            let mut lines = vec![machine.spell(options, &configuration).into_label()];
            lines.extend(is_cut.then(|| Text::from("⋮").into_label()));
            let emphasis = match (is_on_run, is_repeat) {
                (true, _) => Emphasis::Added,
                (false, true) => Emphasis::Faded,
                (false, false) => Emphasis::Plain,
            };
            grown.tree.nodes.push(BareNode {
                parent,
                lines,
                emphasis,
                boxed: accepts,
                ..BareNode::default()
            });
            for position in choices.into_iter().filter(|position| fits || next == Some(position)) {
                let child = machine.after(&configuration, position);
                pending.push_back((child, Some(index), depth + 1, next == Some(&position)));
            }
            grown.has_accepted |= accepts;
            grown.has_repeats |= is_repeat;
            grown.is_cut |= is_cut;
        }
        grown
    }

    pub fn draw(&self, sheet: &mut Sheet<'_>, word: &Text) {
        let Some(drawing) = Drawing::of_bare_tree(self.tree.clone()) else {
            return sheet.note(say!(sheet, "The tree is too large to draw.", "格局树过大，不便绘图。"));
        };
        let keys = [
            (self.has_accepted, say!(sheet, "a boxed one accepts", "加框的是接受格局")),
            (self.has_repeats, say!(sheet, "a pale one has come before", "浅色的格局此前已出现")),
            (self.is_cut, say!(sheet, "⋮ marks branches left out", "⋮ 表示略去的分支")),
        ];
        let keys = keys.into_iter().filter(|(applies, _)| *applies).map(|(_, key)| key);
        let keys = Text::list(keys, sheet.words("; ", "；"));
        let mut caption = say!(sheet, "The tree of configurations on {0}", "输入 {0} 的格局树", word);
        if !keys.is_empty() {
            caption = say!(sheet, "{0} ({1})", "{0}（{1}）", caption, keys);
        }
        let spelled = self.tree.nodes.iter().map(|node| Text::from(&node.lines[0]));
        let place = sheet.figure(caption, drawing, Text::list(spelled, "; ").plain());
        sheet.set_stand_in(place);
    }
}
