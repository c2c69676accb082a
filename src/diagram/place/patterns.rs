//! Shapes that readers expect of certain graphs, recognised from the edges and their labels.

use rustc_hash::{FxHashMap, FxHashSet};

use super::lattice::Spot;
use super::layered;
use super::links::Links;
use crate::diagram::curves::Course;
use crate::diagram::geometry::{Point, point};
use crate::diagram::graph::{Cell, Edge, Emphasis, Graph, Label};
use crate::diagram::route::Hint;
use crate::diagram::sizes::MeasuredGraph;

/// How many of a graph's labels are examined.
const MAX_LABELS_TRIED: usize = 6;
/// From one used row or column of a pinned grid to the next.
const MAX_CELL_STEP: usize = 4;
/// Between the rims of neighbours on a ring: at least this, and this much more than the longest label.
const MIN_RING_GAP: f32 = 52.0;
const RING_LABEL_ROOM: f32 = 14.0;
/// In degrees, how far the loop of a ring's start node turns away from the start arrow.
const LOOP_BESIDE_START: f32 = -55.0;

/// Cells as spots, with long runs of empty rows or columns shortened.
pub fn spots_of(cells: &[Cell]) -> Vec<Spot> {
    let number = |line: fn(&Cell) -> usize| {
        let mut used: Vec<usize> = cells.iter().map(line).collect();
        used.sort_unstable();
        let steps = used.windows(2).map(|pair| (pair[1], (pair[1] - pair[0]).min(MAX_CELL_STEP) as i32));
        let numbered =
            |cell| steps.clone().take_while(|&(at, _)| at <= line(cell)).map(|(_, step)| step).sum();
        cells.iter().map(numbered).collect::<Vec<i32>>()
    };
    let (columns, rows) = (number(|cell| cell.column), number(|cell| cell.row));
    columns.into_iter().zip(rows).map(|(column, y)| Spot { x: 2 * column, y }).collect()
}

/// One row, if there is just one node at each distance from the start.
pub fn row(links: &Links) -> Option<Vec<Spot>> {
    let is_chain = links.order.iter().enumerate().all(|(place, &node)| links.depth[node] == place);
    is_chain.then(|| links.depth.iter().map(|&depth| Spot { x: 2 * depth as i32, y: 0 }).collect())
}

/// One row, if also each node but the first is entered on one symbol only, as in a keyword's DFA.
pub fn keyword(graph: &Graph, links: &Links) -> Option<Vec<Spot>> {
    let mut entered_by = vec![None; graph.nodes.len()];
    let mut edges = graph.edges.iter().filter(|edge| edge.from != edge.to && edge.to != links.order[0]);
    row(links).filter(|_| edges.all(|edge| *entered_by[edge.to].get_or_insert(&edge.labels) == &edge.labels))
}

/// One row, if two-way links join the nodes in a line that has the start inside it, as in a counter that
/// goes up and down. A trap may hang below.
pub fn corridor(graph: &Graph, links: &Links) -> Option<Vec<Spot>> {
    let neighbours = |node: usize| {
        links.around[node].iter().filter(|&&(link, _)| links.links[link].double).map(|&(_, other)| other)
    };
    let (start, count) = (links.order[0], links.node_count());
    if neighbours(start).count() != 2 || (0..count).any(|node| neighbours(node).count() > 2) {
        return None;
    }
    let mut row = vec![(0..count).find(|&node| neighbours(node).count() == 1)?];
    while let Some(next) = neighbours(row[row.len() - 1]).find(|node| !row.contains(node)) {
        row.push(next);
    }
    let leads_into_row = graph.edges.iter().any(|edge| !row.contains(&edge.from) && row.contains(&edge.to));
    let is_stray = |node: usize| !row.contains(&node) && links.around[node].len() < 2;
    let is_closed = links.around[row[0]].iter().any(|&(_, other)| other == row[row.len() - 1]);
    if !row.contains(&start)
        || row.len() + 1 < count
        || leads_into_row
        || is_closed
        || (0..count).any(is_stray)
    {
        return None;
    }
    let rank = |node: usize| (number_in(&graph.nodes[node].key), node);
    if rank(row[0]) > rank(row[row.len() - 1]) {
        row.reverse();
    }
    let last = row.len() as i32 - 1;
    // The trap is low enough for the edges from the ends to clear the row.
    let mut spots = vec![Spot { x: last, y: 1 + last / 8 }; count];
    for (place, node) in row.into_iter().enumerate() {
        spots[node] = Spot { x: 2 * place as i32, y: 0 };
    }
    Some(spots)
}

/// The first whole number in a name, with its sign.
fn number_in(name: &str) -> Option<i64> {
    let (before, rest) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
    let number: i64 = rest.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()?;
    Some(if before.ends_with(['-', '−']) { -number } else { number })
}

/// A column for each depth, if the solid edges branch from the start and never meet again.
pub fn trie(graph: &Graph) -> Option<Vec<Spot>> {
    let solid = graph.edges.iter().filter(|edge| edge.from != edge.to && edge.emphasis != Emphasis::Dashed);
    if solid.clone().count() + 1 != graph.nodes.len() {
        return None;
    }
    let links = Links::new(&Graph {
        nodes: graph.nodes.clone(),
        edges: solid.cloned().collect(),
        ..Graph::default()
    });
    (links.depth.iter().filter(|&&depth| depth == 0).count() == 1).then(|| layered::tree_spots(&links))
}

/// Rows and columns, if one label moves only along rows and the others only along columns, as in a
/// product of two counters.
pub fn grid(graph: &Graph, links: &Links) -> Option<Vec<Spot>> {
    first_labels(graph).into_iter().find_map(|label| {
        let rows = components(graph, links, |labels| labels.contains(label));
        let columns = components(graph, links, |labels| labels.iter().any(|other| other != label));
        let count = |numbers: &[i32]| numbers.iter().max().map_or(0, |&last| last as usize + 1);
        let (height, width) = (count(&rows), count(&columns));
        let (across, down) = if height > width { (rows, columns) } else { (columns, rows) };
        let spots: Vec<Spot> = across.into_iter().zip(down).map(|(x, y)| Spot { x: 2 * x, y }).collect();
        let is_full = height.min(width) > 1 && height * width == spots.len();
        (is_full && spots.iter().collect::<FxHashSet<_>>().len() == spots.len()).then_some(spots)
    })
}

/// Numbers the parts that the edges with such labels hold together, in order from the start.
fn components(graph: &Graph, links: &Links, joins: impl Fn(&[Label]) -> bool) -> Vec<i32> {
    let mut part: Vec<usize> = (0..graph.nodes.len()).collect();
    for edge in graph.edges.iter().filter(|edge| joins(&edge.labels)) {
        let (kept, merged) = (part[edge.from], part[edge.to]);
        for part in part.iter_mut().filter(|part| **part == merged) {
            *part = kept;
        }
    }
    let mut numbers = FxHashMap::default();
    for &node in &links.order {
        let next = numbers.len() as i32;
        numbers.entry(part[node]).or_insert(next);
    }
    part.iter().map(|part| numbers[part]).collect()
}

/// The nodes in order from the start, if one label leads through them all and back, as in a counter, or
/// if the graph is a bare cycle.
pub fn cycle(graph: &Graph, links: &Links) -> Option<Vec<usize>> {
    let (first, count) = (links.order[0], links.node_count());
    let follow = |next: &dyn Fn(&[usize]) -> Option<usize>| {
        let mut path = vec![first];
        while let Some(node) = next(&path) {
            if path.contains(&node) {
                return (node == first && path.len() == count).then_some(path);
            }
            path.push(node);
        }
        None
    };
    let leaving = |path: &[usize]| {
        let last = path[path.len() - 1];
        graph.edges.iter().filter(move |edge| edge.from == last && edge.to != last)
    };
    if links.around.iter().all(|around| around.len() == 2) {
        return follow(&|path| {
            let before = path.len().checked_sub(2).map(|place| path[place]);
            leaving(path).map(|edge| edge.to).find(|&node| Some(node) != before)
        });
    }
    first_labels(graph).into_iter().find_map(|label| {
        follow(&|path| leaving(path).find(|edge| edge.labels.contains(label)).map(|edge| edge.to))
    })
}

/// Whether turning the cycle by one step leaves the links as they were.
pub fn is_regular(links: &Links, cycle: &[usize]) -> bool {
    let mut next = vec![0; cycle.len()];
    for (&node, &after) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
        next[node] = after;
    }
    links
        .links
        .iter()
        .all(|link| links.around[next[link.ends[0]]].iter().any(|&(_, other)| other == next[link.ends[1]]))
}

/// A regular polygon about the origin that runs clockwise from the left.
pub fn ring(measured: &MeasuredGraph, cycle: &[usize], roominess: f32) -> Vec<Point> {
    let body = measured.outlines.iter().map(|outline| outline.half.x.max(outline.half.y)).fold(0.0, f32::max);
    let longest = measured.labels.iter().map(|text| text.size.x).fold(0.0, f32::max);

    let side = (2.0 * body + (longest + RING_LABEL_ROOM).max(MIN_RING_GAP)) * roominess;
    let step = 360.0 / cycle.len() as f32;
    let radius = side / (point(1.0, 0.0).turned(step) - point(1.0, 0.0)).length();
    let mut centres = vec![Point::default(); cycle.len()];
    for (place, &node) in cycle.iter().enumerate() {
        let signed = if 2 * place > cycle.len() { place as f32 - cycle.len() as f32 } else { place as f32 };
        let centre = point(-radius, 0.0).turned(-step * signed);
        centres[node] = point(centre.x.round(), centre.y.round());
    }
    centres
}

/// Chords stay inside a ring and loops go outside, beside the start arrow if there is one.
pub fn ring_hints(graph: &Graph, centres: &[Point]) -> Vec<Hint> {
    let hint = |edge: &Edge| {
        let course = if edge.from == edge.to {
            let aside = if graph.nodes[edge.from].start { LOOP_BESIDE_START } else { 0.0 };
            Course::Loop(centres[edge.from].unit().turned(aside))
        } else if graph.edges.iter().any(|other| (other.from, other.to) == (edge.to, edge.from)) {
            Course::half_of_pair((centres[edge.to] - centres[edge.from]).length())
        } else {
            Course::Straight
        };
        Hint { course: Some(course), side: 0.0, firm: true }
    };
    graph.edges.iter().map(hint).collect()
}

fn first_labels(graph: &Graph) -> Vec<&Label> {
    let mut labels = Vec::new();
    for label in graph.edges.iter().filter(|edge| edge.from != edge.to).flat_map(|edge| &edge.labels) {
        if labels.len() < MAX_LABELS_TRIED && !labels.contains(&label) {
            labels.push(label);
        }
    }
    labels
}
