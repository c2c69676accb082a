//! A state diagram in words, for a screen reader.

use super::sentence::say;
use super::text::Text;
use crate::diagram::{Graph, Node};
use crate::options::Options;

/// The moves of a graph with more edges are not read out.
const MAX_DESCRIBED_EDGES: usize = 40;

pub fn describe(options: &Options, graph: &Graph) -> String {
    let names = |test: fn(&Node) -> bool| {
        let names: Vec<&str> =
            graph.nodes.iter().filter(|node| test(node)).map(|node| node.key.as_str()).collect();
        if names.is_empty() { options.words("none", "无").to_owned() } else { names.join(", ") }
    };
    let mut details = say!(
        options,
        "States: {0}. Start: {1}. Accepting: {2}.",
        "状态数：{0}。开始状态：{1}。接受状态：{2}。",
        graph.nodes.len(),
        names(|node| node.start),
        names(|node| node.accepting)
    )
    .plain();
    if graph.edges.len() <= MAX_DESCRIBED_EDGES {
        for edge in &graph.edges {
            let labels: Vec<String> = edge.labels.iter().map(|label| Text::from(label).plain()).collect();
            let (from, to) = (&graph.nodes[edge.from].key, &graph.nodes[edge.to].key);
            details.extend([
                " ",
                from,
                " → ",
                to,
                if labels.is_empty() { "" } else { ": " },
                &labels.join(", "),
                ";",
            ]);
        }
    }
    details
}
