//! Whether a chart is the diagram of a machine, and which of its nodes start and accept.
//!
//! A *marker* is a node that is no state: the tail of a start arrow, or the bull's-eye that a final state points
//! to. Nothing is guessed. A diagram with no marker has no start, and so cannot be run.

use super::symbols::machine;
use crate::diagram::{Chart, ChartEdge, ChartNode, Content, Flow, Shape, TextLine, Tip};
use crate::formats::states::{START_WORDS, State, States};
use crate::theory::regular::Machine;

pub struct StateDiagram {
    pub states: Vec<PicturedState>,
    /// The chart's edges between states, each with the positions of its tail and head.
    pub arcs: Vec<(usize, [usize; 2])>,
    /// If every label is plainly a list of symbols, and some state starts and some accepts.
    pub machine: Option<Machine>,
}

pub struct PicturedState {
    pub node: usize,
    /// Its text, or else its key, made distinct.
    pub name: String,
    pub start: bool,
    pub accepting: bool,
}

impl StateDiagram {
    pub fn of(chart: &Chart) -> Option<Self> {
        let seen = chart.edges.iter().enumerate().filter(|(_, edge)| !edge.paint.is_unseen());
        let arrows: Vec<(usize, [usize; 2])> =
            seen.map(|(index, edge)| Some((index, arrow(edge)?))).collect::<Option<_>>()?;
        let is_marker = markers(chart, &arrows);
        let mut nodes: Vec<usize> = (0..chart.nodes.len()).filter(|&node| !is_marker[node]).collect();
        // Accepting states are often declared first. With no start arrow, reading begins where the edges do.
        nodes.sort_by_cached_key(|&node| {
            arrows.iter().position(|(_, [from, _])| *from == node).unwrap_or(usize::MAX)
        });
        let state = |&node: &usize| {
            let (text, own) = (chart.nodes[node].text(), &chart.nodes[node]);
            State {
                name: if text.is_empty() { own.key.clone() } else { text },
                accepting: own.rings > 0,
                ..State::default()
            }
        };
        let (mut states, mut arcs): (States, _) = (nodes.iter().map(state).collect(), Vec::new());
        for (edge, ends) in arrows {
            match ends.map(|node| nodes.iter().position(|&state| state == node)) {
                [Some(from), Some(to)] if !chart.edges[edge].label.is_empty() => {
                    arcs.push((edge, [from, to]))
                }
                [None, Some(start)] => states[start].start = true,
                [Some(last), None] => states[last].accepting = true,
                _ => return None,
            }
        }
        let has_loop = arcs.iter().any(|(_, [from, to])| from == to);
        // A tree or a DAG that is drawn downward may have a ringed node too.
        let reads_across = chart.flow == Flow::Right || has_cycle(states.len(), &arcs);
        let has_signs = states.iter().any(|state| state.start || (state.accepting && reads_across));
        let is_idle = arcs.is_empty() && !states.iter().any(|state| state.start);
        if is_idle
            || !(has_signs || has_loop)
            || !look_like_states(nodes.iter().map(|&node| &chart.nodes[node]))
        {
            return None;
        }
        let named = nodes.iter().zip(states.distinct_names()).zip(states.iter());
        let pictured = named.map(|((&node, name), state)| PicturedState {
            node,
            name,
            start: state.start,
            accepting: state.accepting,
        });
        Some(Self { states: pictured.collect(), machine: machine(chart, states, &arcs), arcs })
    }
}

/// Its tail and head, if it is a plain arrow between two nodes.
fn arrow(edge: &ChartEdge) -> Option<[usize; 2]> {
    let [from, to] = edge.nodes();
    let is_plain = edge.ends.iter().all(|end| end.label.is_empty() && end.group.is_none());
    match [edge.ends[0].tip, edge.ends[1].tip] {
        [Tip::None, Tip::Arrow] if is_plain => Some([from, to]),
        [Tip::Arrow, Tip::None] if is_plain => Some([to, from]),
        _ => None,
    }
}

fn is_start_word(text: &str) -> bool {
    START_WORDS.contains(&text.trim().to_lowercase().as_str())
}

fn markers(chart: &Chart, arrows: &[(usize, [usize; 2])]) -> Vec<bool> {
    let count = chart.nodes.len();
    let (mut is_left, mut is_entered, mut reads) =
        (vec![false; count], vec![false; count], vec![false; count]);
    for &(edge, [from, to]) in arrows {
        let has_symbol =
            chart.edges[edge].label.iter().any(|line| !is_start_word(&TextLine::characters(line)));
        (is_left[from], is_entered[to]) = (true, true);
        reads[from] |= has_symbol;
        reads[to] |= has_symbol;
    }
    let is_blank = |node: &ChartNode| node.text().is_empty() && node.inner.is_none();
    // Among blank states, a blank circle is one more.
    let states_have_names = (0..count).all(|node| !reads[node] || !is_blank(&chart.nodes[node]));
    let is_marker = |(index, node): (usize, &ChartNode)| {
        let is_faint =
            node.paint.is_unseen() || (is_blank(node) && (states_have_names || node.shape == Shape::Bare));
        match (is_entered[index], is_left[index]) {
            _ if reads[index] || !node.note.is_empty() => false,
            (false, true) => {
                node.rings == 0 && (is_faint || node.shape == Shape::Dot || is_start_word(&node.text()))
            }
            (true, false) => node.shape == Shape::Dot && node.rings > 0,
            (false, false) => node.paint.is_unseen() || (is_blank(node) && node.shape == Shape::Bare),
            (true, true) => false,
        }
    };
    chart.nodes.iter().enumerate().map(is_marker).collect()
}

/// Shapes that differ in more than their rings say something that circles would not.
fn look_like_states<'a>(nodes: impl Iterator<Item = &'a ChartNode> + Clone) -> bool {
    let kind = |node: &ChartNode| if node.shape == Shape::Ellipse { Shape::Circle } else { node.shape };
    let has_double_circle = nodes.clone().any(|node| node.rings == 1 && kind(node) == Shape::Circle);
    let usual = nodes.clone().find(|node| node.rings == 0).map_or(Shape::Circle, kind);
    let is_round = matches!(usual, Shape::Circle | Shape::Rounded | Shape::Stadium);
    let fits = |node: &ChartNode| {
        let is_text =
            matches!(node.content, Content::Text(_)) && node.inner.is_none() && !node.paint.is_unseen();
        is_text
            && node.rings <= 1
            && (kind(node) == usual || (node.rings == 1 && kind(node) == Shape::Circle))
    };
    (is_round || (usual == Shape::Box && has_double_circle)) && nodes.clone().all(fits)
}

fn has_cycle(count: usize, arcs: &[(usize, [usize; 2])]) -> bool {
    let mut entering = vec![0; count];
    for (_, [_, to]) in arcs {
        entering[*to] += 1;
    }
    let mut free: Vec<usize> = (0..count).filter(|&state| entering[state] == 0).collect();
    while let Some(state) = free.pop() {
        for (_, [_, to]) in arcs.iter().filter(|(_, [from, _])| *from == state) {
            entering[*to] -= 1;
            free.extend((entering[*to] == 0).then_some(*to));
        }
    }
    entering.iter().any(|&left| left > 0)
}
