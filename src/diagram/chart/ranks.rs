//! The rank of each node: edges point along the flow as far as cycles allow, and are as short as they can be.

use super::model::{Chart, ChartEdge, RowPlace};
use super::simplex::Problem;

/// How much a group wants to span few ranks, beside an edge's 1.
const GROUP_WEIGHT: i64 = 1;

/// From 0. `None` if what the chart asks for cannot all hold.
pub fn assign(chart: &Chart) -> Option<Vec<usize>> {
    let leaders = leaders(chart);
    let row_at = |place| chart.rows.iter().find(|row| row.place == place && !row.nodes.is_empty());
    let [first, last] = [RowPlace::First, RowPlace::Last]
        .map(|place| row_at(place).map(|row| (leaders[row.nodes[0]], i64::from(row.is_alone))));
    let mut problem = Problem::new();
    let (nodes, groups) = (problem.variables(chart.nodes.len()), problem.variables(2 * chart.groups.len()));
    let variable = |node: usize| nodes + leaders[node];

    let is_plain = |edge: &&ChartEdge| edge.ends.iter().all(|end| end.group.is_none());
    let mut arrows = Vec::new();
    for edge in chart.edges.iter().filter(is_plain) {
        let [from, to] = edge.nodes().map(|node| leaders[node]);
        let is_against = first.is_some_and(|row| row.0 == to) || last.is_some_and(|row| row.0 == from);
        if let Some(length) = edge.length.filter(|_| from != to) {
            arrows.push((if is_against { [to, from] } else { [from, to] }, length, edge.weight));
        }
    }
    let ends: Vec<[usize; 2]> = arrows.iter().map(|arrow| arrow.0).collect();
    for (([from, to], length, weight), is_back) in arrows.into_iter().zip(back_edges(leaders.len(), &ends)) {
        let [from, to] = if is_back { [to, from] } else { [from, to] };
        problem.require(variable(from), variable(to), length as i64, weight.into());
    }
    for (node, &leader) in leaders.iter().enumerate() {
        if let Some((first, gap)) = first.filter(|row| row.0 != leader) {
            problem.require(variable(first), variable(node), gap, 0);
        }
        if let Some((last, gap)) = last.filter(|row| row.0 != leader) {
            problem.require(variable(node), variable(last), gap, 0);
        }
        for group in chart.enclosing(chart.nodes[node].group) {
            problem.require(groups + 2 * group, variable(node), 0, 0);
            problem.require(variable(node), groups + 2 * group + 1, 0, 0);
        }
    }
    for group in 0..chart.groups.len() {
        problem.require(groups + 2 * group, groups + 2 * group + 1, 0, GROUP_WEIGHT);
    }
    // An edge to a group puts all of that group after its tail, unless other edges forbid it.
    for edge in chart.edges.iter().filter(|edge| !is_plain(edge)) {
        let [tail, head] = &edge.ends;
        let from = tail.group.map_or(variable(tail.node), |group| groups + 2 * group + 1);
        let to = head.group.map_or(variable(head.node), |group| groups + 2 * group);
        if let Some(length) = edge.length.filter(|_| !problem.leads(to, from)) {
            problem.require(from, to, length as i64, edge.weight.into());
        }
    }
    let values = problem.solve()?.lowest();
    let least = (0..leaders.len()).map(|node| values[variable(node)]).min()?;
    Some((0..leaders.len()).map(|node| (values[variable(node)] - least) as usize).collect())
}

/// For each node, the first of those that must share its rank.
fn leaders(chart: &Chart) -> Vec<usize> {
    let mut leaders: Vec<usize> = (0..chart.nodes.len()).collect();
    for row in &chart.rows {
        let mates = chart.rows.iter().find(|other| row.place != RowPlace::Any && other.place == row.place);
        let members = row.nodes.iter().chain(mates.and_then(|mates| mates.nodes.first()));
        let mut joined: Vec<usize> = members.map(|&node| leaders[node]).collect();
        joined.sort_unstable();
        for leader in leaders.iter_mut().filter(|leader| joined.binary_search(leader).is_ok()) {
            *leader = joined[0];
        }
    }
    leaders
}

/// Which edges close a cycle, in a search that starts from the nodes that nothing enters.
fn back_edges(count: usize, edges: &[[usize; 2]]) -> Vec<bool> {
    let (mut leaving, mut is_entered) = (vec![Vec::new(); count], vec![false; count]);
    for (index, &[from, to]) in edges.iter().enumerate() {
        leaving[from].push(index);
        is_entered[to] = true;
    }
    let (mut is_seen, mut is_open) = (vec![false; count], vec![false; count]);
    let mut is_back = vec![false; edges.len()];
    for root in (0..count).filter(|&node| !is_entered[node]).chain(0..count) {
        let mut path = Vec::from_iter((!is_seen[root]).then_some((root, 0)));
        while let Some((node, taken)) = path.pop() {
            (is_seen[node], is_open[node]) = (true, taken < leaving[node].len());
            let Some(&index) = leaving[node].get(taken) else { continue };
            path.push((node, taken + 1));
            let next = edges[index][1];
            is_back[index] = is_open[next];
            path.extend((!is_seen[next]).then_some((next, 0)));
        }
    }
    is_back
}
