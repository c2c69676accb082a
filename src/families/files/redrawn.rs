//! Charts that read better in the layout of our own machines: state diagrams, and networks with no direction.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagram::{
    Arrangement, Chart, ChartNode, Edge, Flow, Graph, Label, Node, Piece, Shape, TextLine, Tip, one_way_cells,
};
use crate::formats::StateDiagram;
use crate::typeset::{Text, notation};

/// A longer ring would be mostly hole.
const MAX_RING: usize = 12;

/// `None` if a state diagram of ours could not show all that the chart does.
pub fn machine(chart: &Chart, diagram: &StateDiagram) -> Option<Graph> {
    if !chart.groups.is_empty() {
        return None;
    }
    let mut graph = Graph::default();
    for state in &diagram.states {
        let own = &chart.nodes[state.node];
        let (label, second_line) = match &own.content.lines()[..] {
            [] => <_>::default(),
            [only] => (state_name(only), Label::default()),
            [first, second] => (state_name(first), second.label.clone()),
            _ => return None,
        };
        let note = Text::list(own.note.iter().map(|line| &line.label), " ").into_label();
        let (key, start, accepting) = (state.name.clone(), state.start, state.accepting);
        graph.nodes.push(Node {
            key,
            label,
            second_line,
            note,
            start,
            accepting,
            paint: own.paint,
            ..Node::default()
        });
    }
    let mut places = FxHashMap::default();
    for &(edge, [from, to]) in &diagram.arcs {
        let (own, place) = (&chart.edges[edge], *places.entry((from, to)).or_insert(graph.edges.len()));
        if place == graph.edges.len() {
            graph.edges.push(Edge { from, to, paint: own.paint, ..Edge::default() });
        }
        let merged = Some(&mut graph.edges[place]).filter(|merged| merged.paint == own.paint)?;
        // Commas between labels are safe only if each is a list of symbols.
        let is_compound = |line: &TextLine| line.characters().contains([' ', ',', '，', '/', ';']);
        merged.stacked |=
            diagram.machine.is_none() && (own.label.len() > 1 || own.label.iter().any(is_compound));
        merged.labels.extend(own.label.iter().map(|line| with_italic_letters(&line.label)));
    }
    graph.arrangement = one_way_cells(&graph).map_or(Arrangement::Free, Arrangement::Suggested);
    Some(graph)
}

fn state_name(line: &TextLine) -> Label {
    match &line.label.0[..] {
        [Piece::Upright(name)] => notation::tight_name(name).into_label(),
        _ => with_italic_letters(&line.label),
    }
}

/// A letter that stands alone is a symbol, and is set as in our own diagrams.
fn with_italic_letters(label: &Label) -> Label {
    let mut text = Text::default();
    for piece in &label.0 {
        let Piece::Upright(written) = piece else {
            text.push(piece.clone());
            continue;
        };
        let characters: Vec<char> = written.chars().collect();
        let is_in_word = |c: &char| c.is_ascii_alphabetic() || *c == '\\';
        for run in characters.chunk_by(|a, b| is_in_word(a) == is_in_word(b)) {
            let written: String = run.iter().collect();
            text.push(if matches!(run, [letter] if letter.is_ascii_alphabetic()) {
                Text::italic(written)
            } else {
                written.into()
            });
        }
    }
    text.into_label()
}

/// An undirected graph of round nodes, such as one of interference. A triangle, or an edge that skips others, shows that it is
/// no tree and no lattice, so that the order of an edge's ends means nothing.
pub fn network(chart: &Chart) -> Option<Graph> {
    let is_plain = chart.nodes.len() <= MAX_RING
        && chart.flow == Flow::Down
        && chart.groups.is_empty()
        && chart.rows.is_empty();
    is_plain.then_some(())?;
    let node = |own: &ChartNode| {
        let is_round =
            matches!(own.shape, Shape::Circle | Shape::Ellipse) && own.rings == 0 && own.note.is_empty();
        let [line] = own.content.lines()[..] else { return None };
        let (key, label, paint) = (own.key.clone(), line.label.clone(), own.paint);
        (is_round && !paint.is_unseen()).then(|| Node { key, label, paint, ..Node::default() })
    };
    let mut joined = FxHashSet::default();
    let mut graph = Graph { nodes: chart.nodes.iter().map(node).collect::<Option<_>>()?, ..Graph::default() };
    for own in &chart.edges {
        let [from, to] = own.nodes();
        let is_line =
            own.ends.iter().all(|end| end.tip == Tip::None && end.label.is_empty()) && !own.paint.is_unseen();
        (is_line && from != to && joined.insert((from.min(to), from.max(to)))).then_some(())?;
        let labels = own.label.iter().map(|line| line.label.clone()).collect();
        graph.edges.push(Edge {
            from,
            to,
            labels,
            stacked: true,
            is_undirected: true,
            paint: own.paint,
            ..Edge::default()
        });
    }
    let has_triangle = || {
        let mut pairs = joined.iter();
        pairs.any(|&(a, b)| {
            (b + 1..chart.nodes.len()).any(|c| joined.contains(&(a, c)) && joined.contains(&(b, c)))
        })
    };
    (has_triangle() || chart.shortcuts().contains(&true)).then_some(())?;
    Some(Graph { arrangement: Arrangement::Ring(ring(&graph)), ..graph })
}

/// The nodes as they were named, each then moved for as long as that makes the chords shorter.
fn ring(graph: &Graph) -> Vec<usize> {
    let count = graph.nodes.len();
    let length = |order: &[usize]| -> usize {
        let place = |node| order.iter().position(|&other| other == node).unwrap_or(0);
        let steps = graph.edges.iter().map(|edge| place(edge.from).abs_diff(place(edge.to)));
        steps.map(|steps| steps.min(count - steps)).sum()
    };
    let mut order: Vec<usize> = (0..count).collect();
    loop {
        let moved = |(from, to)| {
            let mut moved = order.clone();
            let node = moved.remove(from);
            moved.insert(to, node);
            moved
        };
        let moves = (0..count).flat_map(|from| (0..count).map(move |to| (from, to)));
        match moves.map(moved).min_by_key(|moved| length(moved)) {
            Some(better) if length(&better) < length(&order) => order = better,
            _ => return order,
        }
    }
}
