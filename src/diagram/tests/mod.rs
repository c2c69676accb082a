//! Layouts checked as a reader would see them, on seeded random graphs and on the textbook shapes.

mod inspect;
mod markup;
mod operands;
mod samples;
mod shapes;
mod textbook;
mod trees;

use fastrand::Rng;

use crate::diagram::{
    Arrangement, Cell, Drawing, Graph, Label, Layout, Nest, Piece, Point, Tree, TreeLayout,
};
use inspect::{crossings, faultless, faults, laid_out};
use samples::{
    below, dfa, label, machine, random_concatenation, random_dfa, random_nested, random_nfa,
    with_awkward_text,
};

/// The layouts for so many seeds, each checked for faults. The size runs from 1 to 12.
fn faultless_for_seeds(seeds: u64, graph: impl Fn(&mut Rng, usize) -> Graph) -> Vec<Layout> {
    let check = |seed| {
        let layout = laid_out(graph(&mut Rng::with_seed(seed), 1 + seed as usize % 12));
        assert_eq!(faults(&layout), [""; 0], "with seed {seed}");
        layout
    };
    (0..seeds).map(check).collect()
}

#[test]
fn the_inspection_finds_faults_that_are_put_in() {
    let sound = faultless(machine(3, [(0, 'a', 1), (1, 'b', 2)]));
    let finds = |kind: &str, spoil: fn(&mut Layout)| {
        let mut layout = sound.clone();
        spoil(&mut layout);
        assert!(faults(&layout).contains(&kind), "{kind} is not among {:?}", faults(&layout));
    };
    finds("node on node", |layout| layout.nodes[1].outline = layout.nodes[0].outline);
    finds("node clipped", |layout| layout.size.x -= 20.0);
    finds("name overflows", |layout| layout.nodes[0].name.size.x = 60.0);
    finds("edge through node", |layout| layout.edges[0].segments[0].0[3] = layout.edges[1].segments[0].0[3]);
    finds("edge on edge", |layout| layout.edges[1].segments = layout.edges[0].segments.clone());
    finds("edge wavy", |layout| {
        layout.edges[0].segments[0].0[1].y += 15.0;
        layout.edges[0].segments[0].0[2].y -= 15.0;
    });
    finds("label on label", |layout| layout.edges[1].label = layout.edges[0].label);
    finds("label astray", |layout| layout.edges[1].label = layout.edges[0].label);
    finds("label struck", |layout| layout.edges[0].label.as_mut().unwrap().max.y += 8.0);
    finds("label on node", |layout| layout.edges[0].label = Some(layout.nodes[0].outline.bounds()));
}

#[test]
fn random_dfas_have_no_fault_and_few_crossings() {
    let layouts = faultless_for_seeds(72, |rng, count| random_dfa(rng, count, "ab"));
    let total: usize = layouts.iter().map(crossings).sum();
    assert!(total <= layouts.len() / 3, "{total} crossings");
}

#[test]
fn dense_dfas_have_no_fault() {
    faultless_for_seeds(36, |rng, count| random_dfa(rng, count, "abc"));
}

#[test]
fn random_nfas_have_no_fault_and_a_start_at_the_left() {
    for layout in faultless_for_seeds(72, random_nfa) {
        let leftmost = |only_starts: bool| {
            let nodes = layout.nodes.iter().filter(|node| !only_starts || node.start_arrow.is_some());
            nodes.map(|node| node.outline.centre.x).fold(f32::MAX, f32::min)
        };
        assert_eq!(leftmost(true), leftmost(false), "in {:?}", layout.graph);
    }
}

#[test]
fn long_stacked_and_chinese_text_causes_no_fault() {
    faultless_for_seeds(48, |rng, count| {
        let graph = random_dfa(rng, count.min(8), "ab");
        with_awkward_text(rng, graph)
    });
    faultless_for_seeds(24, |rng, count| {
        let graph = random_nested(rng, 3, count % 2 == 0);
        with_awkward_text(rng, graph)
    });
}

#[test]
fn thompson_nfas_have_no_fault_and_no_crossing() {
    for layout in faultless_for_seeds(60, |rng, _| random_nested(rng, 4, true)) {
        assert_eq!(crossings(&layout), 0, "in {:?}", layout.graph);
    }
}

#[test]
fn sipser_nfas_have_no_fault() {
    faultless_for_seeds(60, |rng, _| random_nested(rng, 4, false));
}

#[test]
fn a_long_concatenation_folds_to_the_width_of_a_page() {
    for layout in faultless_for_seeds(24, |rng, count| random_concatenation(rng, 10 + count, count % 2 == 0))
    {
        assert!(layout.size.x < 1235.0, "{} px for {:?}", layout.size.x, layout.graph);
        assert_eq!(crossings(&layout), 0, "in {:?}", layout.graph);
    }
}

#[test]
fn pinned_nodes_keep_their_rows_and_columns() {
    let layouts = faultless_for_seeds(48, |rng, count| {
        let mut cells: Vec<Cell> = (0..15).map(|place| Cell { row: place / 5, column: place % 5 }).collect();
        let cells = (0..count).map(|_| cells.swap_remove(below(rng, cells.len()))).collect();
        Graph { arrangement: Arrangement::Pinned(cells), ..random_nfa(rng, count) }
    });
    for layout in layouts {
        let Arrangement::Pinned(cells) = &layout.graph.arrangement else { panic!("pinned above") };
        let placed: Vec<_> = cells.iter().zip(layout.nodes.iter().map(|node| node.outline.centre)).collect();
        for ((a, at), (b, to)) in placed.iter().flat_map(|a| placed.iter().map(move |b| (a, b))) {
            assert_eq!(
                (a.row.cmp(&b.row), a.column.cmp(&b.column)),
                (at.y.total_cmp(&to.y), at.x.total_cmp(&to.x))
            );
        }
    }
}

#[test]
fn dense_machines_pinned_to_one_row_have_no_fault() {
    faultless_for_seeds(36, |rng, count| {
        let cells = (0..count).map(|column| Cell { row: 0, column }).collect();
        Graph { arrangement: Arrangement::Pinned(cells), ..random_dfa(rng, count, "abc") }
    });
}

#[test]
fn larger_machines_have_no_fault() {
    faultless(dfa(32, "01", |from, bit| (2 * from + usize::from(bit == '1')) % 32));
    faultless(machine(100, (1..100).map(|to| (to - 1, 'a', to))));
    faultless(machine(30, (1..30).map(|to| (0, 'a', to))));
}

#[test]
fn graphs_with_little_in_them_are_drawn() {
    assert!(laid_out(Graph::default()).nodes.is_empty());
    faultless(machine(1, []));
    faultless(machine(9, []));
    let mut nameless = machine(2, [(1, 'a', 1)]);
    for node in &mut nameless.nodes {
        (node.start, node.label) = (false, Label::default());
    }
    faultless(nameless);
    let twice = vec![Cell { row: 0, column: 0 }; 2];
    faultless(Graph { arrangement: Arrangement::Pinned(twice), ..machine(2, [(0, 'a', 1)]) });
    let far = vec![Cell { row: 0, column: 0 }, Cell { row: usize::MAX, column: usize::MAX }];
    assert!(faultless(Graph { arrangement: Arrangement::Pinned(far), ..machine(2, []) }).size.x < 500.0);
}

#[test]
fn what_is_too_large_is_refused() {
    let is_drawn = |graph| Drawing::of_graph(graph).is_some();
    let chain = |count: usize| machine(count, (1..count).map(|to| (to - 1, 'a', to)));
    let nested = |count| Graph {
        arrangement: Arrangement::Nested(Nest::Series((0..count).map(Nest::Node).collect())),
        ..chain(count)
    };
    assert!(!is_drawn(chain(101)));
    assert!(is_drawn(nested(600)) && !is_drawn(nested(601)));
    assert!(!is_drawn(machine(11, (0..121).map(|pair| (pair / 11, 'a', pair % 11)))));
    let named = |length| {
        let mut graph = chain(1);
        graph.nodes[0].label = Label(vec![Piece::Upright("x".repeat(length))]);
        graph
    };
    faultless(named(400));
    assert!(!is_drawn(named(401)));
    let comb = |depth| {
        (0..depth).fold(Tree::default(), |below, _| Tree { children: vec![below], ..Tree::default() })
    };
    assert!(Drawing::of_tree(comb(399)).is_some() && Drawing::of_tree(comb(400)).is_none());
}

#[test]
fn nothing_in_a_tree_overlaps_and_children_keep_their_order() {
    fn grow(rng: &mut Rng, depth: u32) -> Tree {
        let note = |rng: &mut Rng| label(&"1,".repeat(below(rng, 14)));
        let children =
            (0..if depth == 0 { 0 } else { rng.u32(1..4) }).map(|_| grow(rng, depth - 1)).collect();
        Tree {
            label: label("∘"),
            left: note(rng),
            right: note(rng),
            marked: rng.bool(),
            children,
            ..Tree::default()
        }
    }
    for seed in 0..20 {
        let tree = TreeLayout::of_ringed(&grow(&mut Rng::with_seed(seed), 3));
        let notes = tree.nodes.iter().flat_map(|node| &node.notes).map(|note| note.room);
        let boxes: Vec<_> = tree.nodes.iter().map(|node| node.outline.bounds()).chain(notes).collect();
        for (index, room) in boxes.iter().enumerate() {
            assert!(
                room.min.x > 0.0 && room.min.y > 0.0 && room.max.x < tree.size.x && room.max.y < tree.size.y
            );
            assert!(!boxes[..index].iter().any(|other| other.meets(*room)), "with seed {seed}");
            let enters = |[from, to]: [Point; 2]| {
                (1..50).any(|step| room.distance_to_point(from.towards(to, step as f32 / 50.0)) == 0.0)
            };
            assert!(!tree.nodes.iter().filter_map(|node| node.branch).any(enters), "with seed {seed}");
        }
        for (index, node) in tree.nodes.iter().enumerate() {
            let at = node.outline.centre;
            let mut earlier = tree.nodes[..index].iter().map(|other| other.outline.centre);
            assert!(earlier.all(|other| other.y != at.y || other.x < at.x), "with seed {seed}");
        }
    }
}
