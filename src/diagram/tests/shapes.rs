//! Well-known machines come out as textbooks draw them, with no hint.

use super::inspect::{apart, crossings, faultless};
use super::samples::{dfa, label, machine};
use crate::diagram::{Arrangement, Cell, Edge, Emphasis, Graph, Layout, Nest, Point};

fn centre(layout: &Layout, node: usize) -> Point {
    layout.nodes[node].outline.centre
}

fn is_row(layout: &Layout, nodes: impl IntoIterator<Item = usize>) -> bool {
    let centres: Vec<Point> = nodes.into_iter().map(|node| centre(layout, node)).collect();
    centres.windows(2).all(|pair| pair[0].y == pair[1].y && pair[0].x < pair[1].x)
}

fn middle_of_edge(layout: &Layout, from: usize, to: usize) -> Point {
    let index =
        layout.graph.edges.iter().position(|edge| (edge.from, edge.to) == (from, to)).expect("an edge");
    let segments = &layout.edges[index].segments;
    segments[segments.len() / 2].at(0.5)
}

fn keyword(word: &str) -> Graph {
    dfa(word.len() + 1, "ab", |matched, symbol| {
        let read = format!("{}{symbol}", &word[..matched]);
        (0..=word.len()).rfind(|&length| read.ends_with(&word[..length])).unwrap_or(0)
    })
}

#[test]
fn keyword_dfas_form_a_line() {
    for word in ["abb", "abab", "ababaa", "aaaaaa", "abbaabb", "abababaab"] {
        assert!(is_row(&faultless(keyword(word)), 0..=word.len()), "{word}");
    }
    assert_eq!(crossings(&faultless(keyword("abab"))), 0);
}

#[test]
fn products_of_counters_form_a_grid() {
    for (rows, columns) in [(2, 2), (2, 3), (3, 3), (3, 4)] {
        let layout = faultless(dfa(rows * columns, "ab", |node, symbol| match symbol {
            'a' => node / columns * columns + (node + 1) % columns,
            _ => (node + columns) % (rows * columns),
        }));
        assert!((0..rows).all(|row| is_row(&layout, row * columns..(row + 1) * columns)));
        assert!((0..rows * columns).all(|node| centre(&layout, node).x == centre(&layout, node % columns).x));
    }
}

#[test]
fn counters_form_a_ring() {
    for count in 5..=12 {
        let layout = faultless(dfa(count, "ab", |node, symbol| (node + usize::from(symbol == 'a')) % count));
        let sum = (0..count).fold(Point::default(), |sum, node| sum + centre(&layout, node));
        let radius = |node| apart(centre(&layout, node), sum * (1.0 / count as f32));
        assert!((0..count).all(|node| (radius(node) - radius(0)).abs() < 1.5), "{count} nodes");
        assert_eq!(crossings(&layout), 0);
    }
}

#[test]
fn a_two_way_pair_bows_alike_and_its_loops_stand_on_top() {
    let layout = faultless(dfa(2, "ab", |node, symbol| (node + usize::from(symbol == 'a')) % 2));
    let level = centre(&layout, 0).y;
    let (rise, fall) = (level - middle_of_edge(&layout, 0, 1).y, middle_of_edge(&layout, 1, 0).y - level);
    assert!(rise > 5.0 && (rise - fall).abs() < 0.01);
    assert!(middle_of_edge(&layout, 0, 0).y < level - 30.0 && middle_of_edge(&layout, 1, 1).y < level - 30.0);
}

#[test]
fn a_starred_union_has_a_spine_mirrored_branches_and_arcs_on_their_own_sides() {
    let empty =
        [(0, 1), (1, 2), (1, 4), (3, 6), (5, 6), (6, 1), (6, 7), (0, 7)].map(|(from, to)| (from, 'ε', to));
    let symbol = |from| Nest::Series(vec![Nest::Node(from), Nest::Node(from + 1)]);
    let union = Nest::Parallel { fork: 1, branches: vec![symbol(2), symbol(4)], join: Some(6) };
    let arrangement = Arrangement::Nested(Nest::Loop { entry: 0, body: Box::new(union), exit: Some(7) });
    let layout =
        faultless(Graph { arrangement, ..machine(8, empty.into_iter().chain([(2, 'a', 3), (4, 'b', 5)])) });
    assert!(is_row(&layout, [0, 1, 6, 7]) && is_row(&layout, [2, 3]) && is_row(&layout, [4, 5]));
    let (spine, upper, lower) = (centre(&layout, 0), centre(&layout, 2), centre(&layout, 4));
    assert!(upper.y < spine.y && spine.y - upper.y == lower.y - spine.y && upper.x == lower.x);
    assert!(middle_of_edge(&layout, 6, 1).y < upper.y && middle_of_edge(&layout, 0, 7).y > lower.y);
}

#[test]
fn dashed_links_give_way_to_a_straight_chain() {
    let mut graph = machine(6, (1..6).map(|to| (to - 1, 'a', to)));
    let links = [(1, 0), (2, 0), (3, 1), (4, 2), (5, 1), (2, 3)];
    graph.edges.extend(links.map(|(from, to)| Edge {
        from,
        to,

        emphasis: Emphasis::Dashed,
        ..Edge::default()
    }));
    let layout = faultless(graph);
    assert!(is_row(&layout, 0..6));
    assert!(layout.edges[..5].iter().all(|edge| edge.segments[0].is_straight()));
}

#[test]
fn a_suggestion_is_kept_unless_it_is_a_tangle() {
    let suggest = |graph, cells: Vec<(usize, usize)>| {
        let cells = cells.into_iter().map(|(row, column)| Cell { row, column }).collect();
        faultless(Graph { arrangement: Arrangement::Suggested(cells), ..graph })
    };
    let upright = suggest(machine(3, [(0, 'a', 1), (1, 'a', 2)]), vec![(0, 0), (1, 0), (2, 0)]);
    assert_eq!(centre(&upright, 0).x, centre(&upright, 2).x);
    let reversed = (0..16).map(|node| if node < 8 { (0, node) } else { (1, 15 - node) }).collect();
    let rungs = (0..8).map(|node| (node, 'b', node + 8));
    let rails = (1..16).filter(|&to| to != 8).map(|to| (to - 1, 'a', to));
    assert_eq!(crossings(&suggest(machine(16, rungs.chain(rails)), reversed)), 0);
}

#[test]
fn rows_of_a_suggested_grid_change_places_to_save_a_crossing() {
    let moves = [(0, 3), (0, 7), (1, 4), (1, 8), (2, 5), (2, 8), (3, 4), (4, 5), (6, 7), (7, 8)];
    let cells = (0..9).map(|node| Cell { row: node / 3, column: node % 3 }).collect();
    let graph = machine(9, moves.map(|(from, to)| (from, 'a', to)));
    let layout = faultless(Graph { arrangement: Arrangement::Suggested(cells), ..graph });
    assert!([0..3, 3..6, 6..9].into_iter().all(|row| is_row(&layout, row)));
    assert_eq!(crossings(&layout), 0);
}

#[test]
fn a_long_name_gets_a_box_and_short_ones_equal_circles() {
    let mut graph = machine(2, [(0, 'a', 1)]);
    graph.nodes[0].label = label("begin");
    let outlines =
        |graph: &Graph| faultless(graph.clone()).nodes.iter().map(|node| node.outline).collect::<Vec<_>>();
    let round = outlines(&graph);
    assert!(round[0].is_circle() && round[0].half == round[1].half);
    graph.nodes[0].label = label("{1,2,3,4,5,6,7}");
    let boxed = outlines(&graph);
    assert!(boxed[0].half.x > 2.0 * boxed[0].half.y && boxed[1].is_circle());
}

#[test]
fn a_counter_that_goes_both_ways_is_a_line_wherever_it_starts() {
    for (count, start) in [(3, 1), (5, 2), (5, 3), (8, 1), (11, 5)] {
        let mut graph =
            dfa(
                count,
                "ab",
                |node, symbol| if symbol == 'a' { (node + 1).min(count - 1) } else { node.saturating_sub(1) },
            );
        (graph.nodes[0].start, graph.nodes[start].start) = (false, true);
        let layout = faultless(graph);
        assert!(is_row(&layout, 0..count), "{count} nodes");
        let [tail, tip] = layout.nodes[start].start_arrow.expect("a start");
        assert!(tail.x == tip.x && tail.y < tip.y);
    }
}

#[test]
fn a_keyword_runs_straight_above_the_state_that_it_falls_into() {
    for word in ["if", "for", "while", "continue"] {
        let shared = word.len() + 1;
        let stem = word.chars().enumerate().map(|(node, letter)| (node, letter, node + 1));
        let layout = faultless(machine(shared + 1, stem.chain((0..=shared).map(|node| (node, 'x', shared)))));
        assert!(is_row(&layout, 0..shared), "{word}");
        assert!(centre(&layout, shared).y > centre(&layout, 0).y, "{word}");
        assert_eq!(crossings(&layout), 0, "{word}");
    }
}

#[test]
fn a_prefix_before_a_cycle_is_no_scanner() {
    // The DFA of `ab(ab|ba)(ba)*`, whose two branches a scanner's layout would cross.
    let moves = [
        (0, 'a', 1),
        (1, 'b', 2),
        (2, 'a', 3),
        (2, 'b', 4),
        (3, 'b', 5),
        (4, 'a', 5),
        (5, 'b', 6),
        (6, 'a', 5),
    ];
    let layout = faultless(machine(7, moves));
    assert_eq!(crossings(&layout), 0);
    assert!(centre(&layout, 2).x < centre(&layout, 5).x && centre(&layout, 5).x <= centre(&layout, 6).x);
}
