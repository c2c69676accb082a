//! `run all=true`: every path on a word, as a list and as the tree of the computation.

use serde_json::{Value, json};

use crate::diagram::{BareNode, BareTree, Drawing, Emphasis};
use crate::families::finite::automaton::names;
use crate::families::finite::notation;
use crate::theory::regular::paths::{PathNode, PathTree};
use crate::theory::regular::{Machine, Move};
use crate::theory::{Budget, Exceeded, StateId, SymbolId};
use crate::typeset::notation::tight_name;
use crate::typeset::{Row, Sheet, Table, say};

const MAX_NODES: usize = 5_000;
/// A larger tree is only listed.
const MAX_DRAWN_NODES: usize = 300;

pub struct EveryPath {
    tree: PathTree,
    /// The nodes where a path ends, because it has read the word or has no move, from left to right.
    ends: Vec<usize>,
    length: usize,
}

impl EveryPath {
    pub fn of(machine: &Machine, word: &[SymbolId], budget: &mut Budget) -> Result<Self, Exceeded> {
        let tree = PathTree::of(machine, word, MAX_NODES, budget)?;
        let is_end = |node: &PathNode| node.read == word.len() || !node.branches;
        let mut ends: Vec<usize> = (0..tree.nodes.len()).filter(|&node| is_end(&tree.nodes[node])).collect();
        let lineage = |&end: &usize| {
            let mut nodes: Vec<usize> =
                std::iter::successors(Some(end), |&node| Some(tree.nodes[node].parent?.0)).collect();
            nodes.reverse();
            nodes
        };
        budget.keep(4 * ends.iter().map(|&end| tree.ancestry(end).count()).sum::<usize>())?;
        ends.sort_by_cached_key(lineage);
        Ok(Self { tree, ends, length: word.len() })
    }

    fn path(&self, end: usize) -> (StateId, Vec<Move>) {
        let mut moves: Vec<Move> = self.tree.ancestry(end).filter_map(|node| Some(node.parent?.1)).collect();
        moves.reverse();
        (moves.first().map_or(self.tree.nodes[end].state, |first| first.from), moves)
    }

    fn accepts(&self, machine: &Machine, node: usize) -> bool {
        self.tree.nodes[node].read == self.length && machine.is_accepting(self.tree.nodes[node].state)
    }

    fn whole_paths(&self) -> impl Iterator<Item = usize> {
        self.ends.iter().copied().filter(|&end| self.tree.nodes[end].read == self.length)
    }

    pub fn add_json(&self, machine: &Machine, json: &mut Value) {
        let states = |(start, moves): (StateId, Vec<Move>)| {
            names(machine, [start].into_iter().chain(moves.iter().map(|arc| arc.to)))
        };
        json["paths"] = json!(self.whole_paths().map(|end| states(self.path(end))).collect::<Vec<_>>());
        json["complete"] = json!(self.tree.is_whole);
    }

    pub fn write(&self, sheet: &mut Sheet<'_>, machine: &Machine, word: &[SymbolId]) {
        let spelled = sheet.word(machine.alphabet().names(word));
        let rows = self.ends.iter().enumerate().map(|(index, &end)| {
            let (start, moves) = self.path(end);
            let outcome = match word.get(self.tree.nodes[end].read) {
                Some(&next) => say!(
                    sheet,
                    "no move on {0}",
                    "读入 {0} 时无转移",
                    sheet.word([machine.alphabet().name(next)].into_iter())
                ),
                None if self.accepts(machine, end) => say!(sheet, "accepts", "接受"),
                None => say!(sheet, "does not accept", "不接受"),
            };
            let is_stuck = self.tree.nodes[end].read < self.length;
            Row::new(index + 1)
                .cell(notation::path(sheet, machine, start, &moves))
                .cell(outcome)
                .faded(is_stuck)
        });
        let table =
            Table::plain(["".into(), say!(sheet, "Path", "路径"), say!(sheet, "Outcome", "结果")], rows)
                .classed("sb-paths");
        let (whole, accepting) = (
            self.whole_paths().count(),
            self.whole_paths().filter(|&end| self.accepts(machine, end)).count(),
        );
        if self.tree.is_whole {
            let caption = say!(
                sheet,
                "Every path on {0} (reading all of it: {1}; accepting: {2})",
                "读入 {0} 的全部路径（读完全串的 {1} 条，其中接受的 {2} 条）",
                &spelled,
                whole,
                accepting
            );
            sheet.table(caption, table);
        } else {
            if !self.ends.is_empty() {
                sheet.table(say!(sheet, "Some of the paths on {0}", "读入 {0} 的部分路径", &spelled), table);
            }
            sheet.note(say!(
                sheet,
                "The computation has more than {0} nodes, so not every path is listed.",
                "计算树的结点超过 {0} 个，未能列出全部路径。",
                MAX_NODES
            ));
        }
        if self.tree.has_cycle {
            sheet.note(say!(
                sheet,
                "Paths that go round a cycle of {0}-moves are left out.",
                "绕行 {0} 转移回路的路径未列出。",
                sheet.epsilon()
            ));
        }
        match self.drawing(sheet, machine) {
            Some(drawing) => {
                let caption = say!(
                    sheet,
                    "The computation on {0}; accepting paths stand out",
                    "读入 {0} 的计算树，接受路径突出显示",
                    spelled
                );
                let details = say!(sheet, "The table before it lists the paths.", "各条路径见上表。").plain();
                let place = sheet.figure(caption, drawing, details);
                sheet.set_stand_in(place);
            }
            None if self.tree.is_whole => sheet.note(say!(
                sheet,
                "The tree of the computation is too large to draw.",
                "计算树过大，不便绘图。"
            )),
            None => {}
        }
    }

    fn drawing(&self, sheet: &Sheet<'_>, machine: &Machine) -> Option<Drawing> {
        let nodes = Some(&self.tree.nodes).filter(|nodes| nodes.len() <= MAX_DRAWN_NODES)?;
        // What each node leads to: no end of the word, an end, or acceptance. Children come after their parents.
        let mut prospects = vec![0; nodes.len()];
        for (index, node) in nodes.iter().enumerate().rev() {
            prospects[index] = prospects[index]
                .max(usize::from(node.read == self.length) + usize::from(self.accepts(machine, index)));
            if let Some((parent, _)) = node.parent {
                prospects[parent] = prospects[parent].max(prospects[index]);
            }
        }
        let drawn = nodes.iter().enumerate().map(|(index, node)| BareNode {
            parent: node.parent.map(|(parent, _)| parent),
            lines: vec![tight_name(machine.name(node.state)).into_label()],
            branch: node
                .parent
                .map(|(_, arc)| notation::label(sheet, machine, arc.symbol))
                .unwrap_or_default()
                .into_label(),
            emphasis: [Emphasis::Faded, Emphasis::Plain, Emphasis::Added][prospects[index]],
            boxed: self.accepts(machine, index),
        });
        Drawing::of_bare_tree(BareTree { nodes: drawn.collect() })
    }
}
