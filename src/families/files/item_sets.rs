//! A chart that is the automaton of a grammar's item sets. In layers, a large one is a tangle of long edges.

use crate::diagram::{
    BoxGraph, BoxLine, BoxNode, Chart, ChartEdge, ChartNode, Edge, Label, Paint, Piece, Shape, TextLine, Tip,
};

/// A smaller one is clear in the author's own direction.
const MIN_SETS: usize = 8;
const ARROWS: [&str; 3] = ["→", "->", "::="];

/// `None` unless every box is a name over some items, and there is nothing else for a picture to show.
pub fn of(chart: &Chart) -> Option<BoxGraph> {
    let nodes: Vec<BoxNode> = chart.nodes.iter().map(set).collect::<Option<_>>()?;
    let with_items = nodes.iter().filter(|node| !node.lines.is_empty()).count();
    (with_items >= MIN_SETS && chart.groups.is_empty()).then_some(())?;
    Some(BoxGraph { nodes, edges: chart.edges.iter().map(goto).collect::<Option<_>>()? })
}

fn is_item(text: &str) -> bool {
    ARROWS.iter().any(|arrow| text.contains(arrow)) && text.contains(['·', '•', '∙', '⋅', '.'])
}

fn set(own: &ChartNode) -> Option<BoxNode> {
    let is_plain =
        own.paint == Paint::default() && own.note.is_empty() && own.inner.is_none() && own.rings <= 1;
    (is_plain && matches!(own.shape, Shape::Box | Shape::Rounded | Shape::Bare)).then_some(())?;
    let mut lines: Vec<TextLine> = own.content.lines().into_iter().cloned().collect();
    let title = match lines.first_mut() {
        Some(first) if !is_item(&first.characters()) => lines.remove(0).label,
        Some(first) => leading_name(&mut first.label).unwrap_or_default(),
        None => return None,
    };
    let item = |line: TextLine| {
        (line.ink.is_none() && is_item(&line.characters()))
            .then(|| BoxLine { cells: vec![line.label], ..BoxLine::default() })
    };
    let lines = lines.into_iter().map(item).collect::<Option<_>>()?;
    Some(BoxNode { key: own.key.clone(), title, lines, accepting: own.rings == 1, ..BoxNode::default() })
}

/// Takes `I0:` from `I0: S → ·a`.
fn leading_name(label: &mut Label) -> Option<Label> {
    let Piece::Upright(text) = label.0.first_mut()? else { return None };
    let (name, item) = text
        .split_once([':', '：'])
        .filter(|(name, item)| name.chars().all(char::is_alphanumeric) && is_item(item))?;
    let name = Label(vec![Piece::Upright(name.to_owned())]);
    *text = item.trim_start().to_owned();
    Some(name)
}

fn goto(own: &ChartEdge) -> Option<Edge> {
    let is_bare = own.ends.iter().all(|end| end.port.is_none() && end.label.is_empty());
    let is_arrow = own.ends.each_ref().map(|end| end.tip) == [Tip::None, Tip::Arrow];
    let ([from, to], [label]) = (own.nodes(), &own.label[..]) else { return None };
    (is_bare && is_arrow && own.paint == Paint::default()).then(|| Edge {
        from,
        to,
        labels: vec![label.label.clone()],
        ..Edge::default()
    })
}
