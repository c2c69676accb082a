//! A column for each distance from the start: the natural shape of tries and scanners.
//!
//! Columns are ordered by barycentres and then by layout-rs. Each node then moves as close to the
//! level of its neighbours as that order allows.

use layout::adt::dag::DAG;
use layout::topo::optimizer::EdgeCrossOptimizer;

use super::lattice::Spot;
use super::links::Links;

/// layout-rs takes time cubic in the height of a column.
const MAX_OPTIMISED_HEIGHT: usize = 14;
const SWEEPS: usize = 4;

pub fn spots(links: &Links) -> Vec<Spot> {
    let (mut columns, mut levels) = in_order_found(links);
    for sweep in 0..SWEEPS {
        for depth in sweep_order(columns.len(), sweep) {
            let wanted = |&node: &usize| barycentre(links, &levels, node, sweep);
            columns[depth].sort_by(|a, b| wanted(a).total_cmp(&wanted(b)));
            stack(&columns[depth], &mut levels);
        }
    }
    if columns.iter().all(|column| column.len() <= MAX_OPTIMISED_HEIGHT) {
        if has_crossing(links, &levels) {
            columns = uncrossed(links, &columns);
        }
        for column in &columns {
            stack(column, &mut levels);
        }
    }
    levelled(links, &columns, levels)
}

/// For a tree, whose branches stay in their own order.
pub fn tree_spots(links: &Links) -> Vec<Spot> {
    let (columns, levels) = in_order_found(links);
    levelled(links, &columns, levels)
}

/// The columns, and the level of each node.
fn in_order_found(links: &Links) -> (Vec<Vec<usize>>, Vec<f32>) {
    let mut columns = vec![Vec::new(); links.depth.iter().max().map_or(0, |deepest| deepest + 1)];
    for &node in &links.order {
        columns[links.depth[node]].push(node);
    }
    let mut levels = vec![0.0; links.node_count()];
    for column in &columns {
        stack(column, &mut levels);
    }
    (columns, levels)
}

fn levelled(links: &Links, columns: &[Vec<usize>], mut levels: Vec<f32>) -> Vec<Spot> {
    for sweep in 0..=SWEEPS + 1 {
        for depth in sweep_order(columns.len(), sweep) {
            let wanted: Vec<f32> =
                columns[depth].iter().map(|&node| barycentre(links, &levels, node, sweep)).collect();
            for (&node, row) in columns[depth].iter().zip(nearest_rows(&wanted)) {
                levels[node] = row;
            }
        }
    }
    links
        .depth
        .iter()
        .zip(levels)
        .map(|(&depth, level)| Spot { x: 2 * depth as i32, y: level as i32 })
        .collect()
}

/// Even sweeps run left to right.
fn sweep_order(count: usize, sweep: usize) -> impl Iterator<Item = usize> {
    (0..count).map(move |step| if sweep.is_multiple_of(2) { step } else { count - 1 - step })
}

fn stack(column: &[usize], levels: &mut [f32]) {
    for (place, &node) in column.iter().enumerate() {
        levels[node] = place as f32 - (column.len() / 2) as f32;
    }
}

/// The mean level of a node's neighbours in the column that the sweep has just left.
fn barycentre(links: &Links, levels: &[f32], node: usize, sweep: usize) -> f32 {
    let behind =
        if sweep.is_multiple_of(2) { links.depth[node].wrapping_sub(1) } else { links.depth[node] + 1 };
    let neighbours = links.around[node].iter().filter(|&&(_, other)| links.depth[other] == behind);
    let (count, sum) =
        neighbours.fold((0.0, 0.0), |(count, sum), &(_, other)| (count + 1.0, sum + levels[other]));
    if count > 0.0 { sum / count } else { levels[node] }
}

/// layout-rs tries all its fifty rounds, even on columns that it cannot improve.
fn has_crossing(links: &Links, levels: &[f32]) -> bool {
    let steps: Vec<[usize; 2]> = steps(links).collect();
    let crosses = |[a, b]: [usize; 2], [c, d]: [usize; 2]| {
        links.depth[a] == links.depth[c] && levels[a] < levels[c] && levels[b] > levels[d]
    };
    steps.iter().any(|&one| steps.iter().any(|&other| crosses(one, other)))
}

/// The links from one column to the next.
fn steps(links: &Links) -> impl Iterator<Item = [usize; 2]> {
    links.links.iter().map(|link| link.ends).filter(|&[from, to]| links.depth[from] + 1 == links.depth[to])
}

fn uncrossed(links: &Links, columns: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut dag = DAG::new();
    // Its check for cycles takes exponential time, and edges between columns can form none.
    dag.set_validate(false);
    let handles: Vec<_> = (0..links.node_count()).map(|_| dag.new_node()).collect();
    for [from, to] in steps(links) {
        dag.add_edge(handles[from], handles[to]);
    }
    *dag.ranks_mut() =
        columns.iter().map(|column| column.iter().map(|&node| handles[node]).collect()).collect();
    EdgeCrossOptimizer::new(&mut dag).optimize();
    dag.ranks().iter().map(|column| column.iter().map(|handle| handle.get_index()).collect()).collect()
}

/// Distinct whole rows in the given order, nearest to those wanted by least squares.
///
/// This is isotonic regression, by pooling adjacent violators.
fn nearest_rows(wanted: &[f32]) -> Vec<f32> {
    // Runs of touching nodes: how many, and the sum of what each wants for the column's first row.
    let mut runs: Vec<(f32, f32)> = Vec::new();
    for (place, level) in wanted.iter().enumerate() {
        let mut run = (1.0, level - place as f32);
        while let Some(above) = runs.pop_if(|above| above.1 / above.0 > run.1 / run.0) {
            run = (run.0 + above.0, run.1 + above.1);
        }
        runs.push(run);
    }
    let firsts = runs
        .into_iter()
        .flat_map(|(count, sum)| std::iter::repeat_n((sum / count + 0.49).floor(), count as usize));
    firsts.enumerate().map(|(place, first)| first + place as f32).collect()
}
