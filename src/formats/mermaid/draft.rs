//! A diagram as its statements are read.
//!
//! An *item* is a node or a subgraph; an edge may end at either. A subgraph that no edge enters or leaves is
//! *closed*. It becomes a node with a chart inside, as in Mermaid, and so can have a direction of its own. Any other
//! becomes a group.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::styles;
use crate::diagnostic::Diagnostic;
use crate::diagram::{Chart, ChartEdge, ChartNode, Content, Flow, Group, Paint, Shape, TextLine};
use crate::formats::chart::refusal::{check_parts, too_large};

const MAX_SUBGRAPHS: usize = 100;
const MAX_STYLE_BYTES: usize = 1_000_000;

#[derive(Default)]
pub struct Item {
    pub node: ChartNode,
    /// The direction of a subgraph.
    pub flow: Option<Flow>,
    parent: Option<usize>,
    has_members: bool,
    classes: Vec<String>,
    styles: Vec<String>,
}

#[derive(Default)]
pub struct Draft {
    pub flow: Flow,
    pub items: Vec<Item>,
    /// Their ends are items.
    pub edges: Vec<ChartEdge>,
    indices: FxHashMap<String, usize>,
    classes: FxHashMap<String, String>,
    style_bytes: Cell<usize>,
}

pub fn flow(word: &str) -> Option<Flow> {
    match word.to_uppercase().as_str() {
        "TB" | "TD" | "V" => Some(Flow::Down),
        "BT" | "^" => Some(Flow::Up),
        "LR" | ">" => Some(Flow::Right),
        "RL" | "<" => Some(Flow::Left),
        _ => None,
    }
}

pub fn broken(expected: &str, offset: usize) -> Diagnostic {
    Diagnostic::error(format!("the Mermaid is broken: expected {expected}")).at(offset..offset)
}

impl Draft {
    /// A new item shows its id in this shape.
    pub fn item(&mut self, id: &str, shape: Shape) -> Result<usize, Diagnostic> {
        let index = *self.indices.entry(id.to_owned()).or_insert(self.items.len());
        if index == self.items.len() {
            let content = Content::Text(vec![TextLine::upright(id)]);
            self.items.push(Item {
                node: ChartNode { key: id.to_owned(), content, shape, ..ChartNode::default() },
                ..Item::default()
            });
        }
        check_parts(self.items.len() + self.edges.len()).map(|()| index)
    }

    pub fn add_edge(&mut self, edge: ChartEdge) -> Result<(), Diagnostic> {
        self.edges.push(edge);
        check_parts(self.items.len() + self.edges.len())
    }

    /// Puts an item into a subgraph, unless it is in one already or holds that one.
    pub fn enclose(&mut self, item: usize, subgraph: usize) {
        if self.items[item].parent.is_none() && item != subgraph && !self.is_inside(subgraph, item) {
            self.items[item].parent = Some(subgraph);
            self.items[subgraph].has_members = true;
        }
    }

    pub fn add_class(&mut self, item: usize, class: &str) {
        self.items[item].classes.push(class.to_owned());
    }

    /// Carries out `style`, `class` or `classDef`. False for any other statement.
    pub fn style(&mut self, keyword: &str, rest: &str, shape: Shape) -> Result<bool, Diagnostic> {
        let rest = rest.trim().trim_end_matches(';').replace(", ", ",");
        let Some((names, value)) = rest.split_once([' ', '\t']) else { return Ok(false) };
        for name in names.split(',') {
            self.spend_on_style(value)?;
            match keyword {
                "classDef" => self.classes.entry(name.to_owned()).or_default().extend([value, ";"]),
                "class" => {
                    if let Some(&item) = self.indices.get(name) {
                        self.add_class(item, value.trim());
                    }
                }
                "style" => {
                    let item = self.item(name, shape)?;
                    self.items[item].styles.push(value.to_owned());
                }
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    /// Counts declarations that are about to be kept or applied.
    pub fn spend_on_style(&self, declarations: &str) -> Result<(), Diagnostic> {
        self.style_bytes.update(|bytes| bytes + declarations.len());
        if self.style_bytes.get() > MAX_STYLE_BYTES { Err(too_large()) } else { Ok(()) }
    }

    fn ancestors(&self, item: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.items[item].parent, |&outer| self.items[outer].parent)
    }

    fn is_inside(&self, item: usize, subgraph: usize) -> bool {
        self.ancestors(item).any(|outer| outer == subgraph)
    }

    pub fn finish(mut self) -> Result<Chart, Diagnostic> {
        if self.items.iter().filter(|item| item.has_members).count() > MAX_SUBGRAPHS {
            return Err(too_large());
        }
        for index in 0..self.items.len() {
            let (item, mut paint) = (&self.items[index], Paint::default());
            let default = (!item.has_members).then_some("default");
            let classes = default.into_iter().chain(item.classes.iter().map(String::as_str));
            for declarations in classes.filter_map(|class| self.classes.get(class)).chain(&item.styles) {
                self.spend_on_style(declarations)?;
                styles::apply(declarations, &mut paint);
            }
            self.items[index].node.paint = paint;
        }
        let is_folded = |subgraph: usize| {
            let crosses = |edge: &ChartEdge| {
                self.is_inside(edge.ends[0].node, subgraph) != self.is_inside(edge.ends[1].node, subgraph)
            };
            self.items[subgraph].has_members && !self.edges.iter().any(crosses)
        };
        let folded: Vec<bool> = (0..self.items.len()).map(is_folded).collect();
        self.chart(None, self.flow, &folded)
    }

    /// The chart of what lies in `owner` and in no folded subgraph inside that.
    fn chart(&self, owner: Option<usize>, flow: Flow, folded: &[bool]) -> Result<Chart, Diagnostic> {
        let mut chart = Chart { flow, ..Chart::default() };
        let is_owned = |item: &usize| self.ancestors(*item).find(|&outer| folded[outer]) == owner;
        let is_group = |item: &usize| self.items[*item].has_members && !folded[*item];
        let (mut groups, nodes): (Vec<usize>, Vec<usize>) =
            (0..self.items.len()).filter(is_owned).partition(is_group);
        groups.sort_by_key(|&group| self.ancestors(group).count());
        let as_group = |item: Option<usize>| groups.iter().position(|&group| Some(group) == item);
        for item in groups.iter().map(|&group| &self.items[group]) {
            let title = item.node.content.lines().into_iter().cloned().collect();
            chart.groups.push(Group {
                key: item.node.key.clone(),
                title,
                paint: item.node.paint,
                parent: as_group(item.parent),
            });
        }
        for &index in &nodes {
            let item = &self.items[index];
            let mut node = ChartNode { group: as_group(item.parent), ..item.node.clone() };
            if folded[index] {
                // With no edges it is a list, whose members follow one another as ranks would.
                let is_list = !self.edges.iter().any(|edge| self.is_inside(edge.ends[0].node, index));
                let crosswise = if flow.is_upright() { Flow::Right } else { Flow::Down };
                let own_flow = item.flow.unwrap_or(if is_list { crosswise } else { flow });
                node.inner = Some(self.chart(Some(index), own_flow, folded)?);
                (node.shape, node.rings) = (Shape::Rounded, 0);
            }
            chart.nodes.push(node);
        }
        for edge in self.edges.iter().filter(|edge| is_owned(&edge.ends[0].node)) {
            let [tail, head] = edge.nodes();
            if self.is_inside(tail, head) || self.is_inside(head, tail) || (tail == head && is_group(&tail)) {
                return Err(Diagnostic::error(
                    "an edge joins a subgraph to itself, or to something inside it",
                ));
            }
            let mut edge = edge.clone();
            for end in &mut edge.ends {
                end.group = as_group(Some(end.node));
                let stands_for = |&node: &usize| {
                    node == end.node || (end.group.is_some() && self.is_inside(node, end.node))
                };
                end.node = nodes.iter().position(stands_for).unwrap_or_default();
            }
            chart.edges.push(edge);
        }
        Ok(chart)
    }
}
