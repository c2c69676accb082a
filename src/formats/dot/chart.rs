//! The chart that a graph describes.

use super::graph::{Attributes, Edge, Graph, Node, Purpose};
use super::looks::{self, Paper};
use super::parser;
use super::shown::{self, Names};
use crate::diagnostic::Diagnostic;
use crate::diagram::{Chart, ChartEdge, ChartNode, End, Flow, Group, Row, RowPlace, TextLine, Tip};
use crate::formats::chart::refusal::{check_parts, not_drawn, too_large};

/// Of all labels. A default's is read again for each node or edge.
const MAX_LABEL_BYTES: usize = 400_000;
const MAX_LENGTH: f32 = 10.0;
const MAX_WEIGHT: f32 = 50.0;

pub fn read(text: &str) -> Result<Chart, Diagnostic> {
    let graph = parser::parse(text, Purpose::Picture)?;
    check_parts(graph.nodes.len() + graph.subgraphs.len())?;
    let all = graph
        .nodes
        .iter()
        .map(|node| &node.attributes)
        .chain(graph.edges.iter().map(|edge| &edge.attributes));
    if all.map(Attributes::bytes).sum::<usize>() > MAX_LABEL_BYTES {
        return Err(too_large());
    }
    let root = &graph.subgraphs[0].attributes;
    check_positions(&graph)?;
    let flow = match root.word("rankdir").as_str() {
        "lr" => Flow::Right,
        "rl" => Flow::Left,
        "bt" => Flow::Up,
        _ => Flow::Down,
    };
    let mut reader =
        Reader { graph: &graph, paper: Paper::of(&graph), chart: Chart { flow, ..Chart::default() } };
    reader.chart.title = reader.lines(root, "label", Names::default())?;
    for node in &graph.nodes {
        let node = reader.node(node)?;
        reader.chart.nodes.push(node);
    }
    reader.subgraphs()?;
    for edge in &graph.edges {
        let edge = reader.edge(edge)?;
        reader.chart.edges.push(edge);
    }
    order_children(&mut reader.chart);
    Ok(reader.chart)
}

/// Some engines put a node where it is told. If it has no edge, that place is all that it says.
fn check_positions(graph: &Graph) -> Result<(), Diagnostic> {
    let obeys = ["neato", "fdp", "nop"].contains(&graph.subgraphs[0].attributes.word("layout").as_str());
    let is_alone = |node: usize| graph.edges.iter().all(|edge| edge.from != node && edge.to != node);
    let mut alone = (0..graph.nodes.len()).filter(|&node| obeys && is_alone(node));
    match alone.find_map(|node| graph.nodes[node].attributes.get("pos")) {
        Some(position) => Err(not_drawn("fixed position", &position.text, position.offset)),
        None => Ok(()),
    }
}

struct Reader<'a> {
    graph: &'a Graph,
    paper: Paper,
    chart: Chart,
}

impl Reader<'_> {
    fn lines(
        &self,
        attributes: &Attributes,
        key: &str,
        names: Names<'_>,
    ) -> Result<Vec<TextLine>, Diagnostic> {
        let names = Names { graph: &self.graph.subgraphs[0].name, ..names };
        attributes.get(key).map_or(Ok(Vec::new()), |label| shown::lines(label, names))
    }

    fn node(&self, node: &Node) -> Result<ChartNode, Diagnostic> {
        let (attributes, root) = (&node.attributes, &self.graph.subgraphs[0]);
        let names = Names { node: &node.id.text, graph: &root.name, ..Names::default() };
        if let Some(image) = attributes.get("image") {
            return Err(not_drawn("picture", &image.text, image.offset));
        }
        let (shape, rings) = looks::shape(attributes)?;
        let record_flow = attributes.word("shape").ends_with("record").then_some(self.chart.flow);
        Ok(ChartNode {
            key: node.id.text.clone(),
            content: shown::content(attributes.get("label").unwrap_or(&node.id), names, record_flow)?,
            shape,
            rings,
            paint: looks::of_node(attributes, self.paper)?,
            note: self.lines(attributes, "xlabel", names)?,
            keeps_order: [attributes, &root.attributes].iter().any(|own| own.word("ordering") == "out"),
            ..ChartNode::default()
        })
    }

    /// A node belongs to the first cluster that names it, and then to the first inside that one.
    fn subgraphs(&mut self) -> Result<(), Diagnostic> {
        let mut groups = vec![None; self.graph.subgraphs.len()];
        for (index, subgraph) in self.graph.subgraphs.iter().enumerate().skip(1) {
            let (parent, attributes) = (groups[subgraph.parent], &subgraph.attributes);
            groups[index] = parent;
            let rank = attributes.word("rank");
            let place = match rank.as_str() {
                "same" => Some(RowPlace::Any),
                "min" | "source" => Some(RowPlace::First),
                "max" | "sink" => Some(RowPlace::Last),
                _ => None,
            };
            let is_alone = rank == "source" || rank == "sink";
            let members = self.graph.members(index);
            self.chart.rows.extend(place.filter(|_| !members.is_empty()).map(|place| Row {
                nodes: members.clone(),
                place,
                is_alone,
            }));
            let is_cluster =
                subgraph.name.to_lowercase().starts_with("cluster") || attributes.word("cluster") == "true";
            let free: Vec<usize> =
                members.into_iter().filter(|&node| self.chart.nodes[node].group == parent).collect();
            if !is_cluster || free.is_empty() {
                continue;
            }
            groups[index] = Some(self.chart.groups.len());
            for node in free {
                self.chart.nodes[node].group = groups[index];
            }
            let (title, paint) =
                (self.lines(attributes, "label", Names::default())?, looks::of_cluster(attributes)?);
            self.chart.groups.push(Group { key: subgraph.name.clone(), title, paint, parent });
        }
        Ok(())
    }

    fn edge(&self, edge: &Edge) -> Result<ChartEdge, Diagnostic> {
        let (attributes, nodes) = (&edge.attributes, [edge.from, edge.to]);
        let [tail, head] = nodes.map(|node| self.graph.nodes[node].id.text.as_str());
        let names = Names { tail, head, ..Names::default() };
        let tips = looks::tips(attributes, self.graph.is_directed)?;
        let end = |end: usize, [label, port, cluster]: [&str; 3], tip: Tip| {
            let (port, lean) = port_and_lean(attributes.get(port).map_or("", |port| &port.text));
            let is_compound = self.graph.subgraphs[0].attributes.word("compound") == "true";
            let named = |group: &usize| {
                attributes.get(cluster).is_some_and(|name| name.text == self.chart.groups[*group].key)
            };
            let group = self.chart.enclosing(self.chart.nodes[nodes[end]].group).find(named);
            let group = group.filter(|&group| is_compound && !self.chart.holds(group, nodes[1 - end]));
            Ok::<_, Diagnostic>(End {
                node: nodes[end],
                port,
                lean,
                group,
                tip,
                label: self.lines(attributes, label, names)?,
            })
        };
        let number = |key, most: f32| {
            attributes.word(key).parse::<f32>().map_or(1.0, |number| number.clamp(0.0, most))
        };
        let is_ranked = !["false", "no", "0"].contains(&attributes.word("constraint").as_str());
        Ok(ChartEdge {
            ends: [
                end(0, ["taillabel", "tailport", "ltail"], tips[0])?,
                end(1, ["headlabel", "headport", "lhead"], tips[1])?,
            ],
            label: [self.lines(attributes, "label", names)?, self.lines(attributes, "xlabel", names)?]
                .concat(),
            paint: looks::of_edge(attributes, self.paper)?,
            length: is_ranked.then(|| number("minlen", MAX_LENGTH) as usize),
            weight: if is_ranked { number("weight", MAX_WEIGHT).ceil() as u32 } else { 0 },
        })
    }
}

/// From `field`, `field:sw` or `sw`. A word that could be either is tried as a field first.
fn port_and_lean(written: &str) -> (Option<String>, (i8, i8)) {
    let (port, compass) = written.split_once(':').unwrap_or((written, written));
    let is_compass = ["n", "ne", "e", "se", "s", "sw", "w", "nw"].contains(&compass);
    let step = |back: char, on: char| {
        i8::from(is_compass && compass.contains(on)) - i8::from(is_compass && compass.contains(back))
    };
    ((!port.is_empty()).then(|| port.to_owned()), (step('w', 'e'), step('n', 's')))
}

/// Graphviz sets the children of a tree in the order in which they are first named, not in that of their edges,
/// and that is the tree that the author has seen.
fn order_children(chart: &mut Chart) {
    let mut is_entered = vec![false; chart.nodes.len()];
    let is_tree = chart.edges.iter().all(|edge| !std::mem::replace(&mut is_entered[edge.ends[1].node], true));
    if is_tree {
        let nodes = &chart.nodes;
        chart.edges.sort_by_key(|edge| {
            let [tail, head] = edge.nodes();
            (tail, if nodes[tail].keeps_order { 0 } else { head })
        });
    }
}
