//! Where the states of well-known machines are drawn, read back from the SVG.

use std::collections::BTreeMap;

use roxmltree::Document;

use super::steps::{Step, fenced, last};
use crate::support::{Folder, assert_has};

type Centres = BTreeMap<String, (f32, f32)>;

fn centres(step: &Step) -> Centres {
    let document = Document::parse(step.svg.as_deref().expect("a diagram")).unwrap();
    let states = document.descendants().filter_map(|group| {
        let (name, circle) = (group.attribute("data-state")?, group.first_element_child()?);
        let [x, y] = ["cx", "cy"].map(|axis| circle.attribute(axis).expect("a circle").parse().unwrap());
        Some((name.to_owned(), (x, y)))
    });
    states.collect()
}

fn width(step: &Step) -> f32 {
    let document = Document::parse(step.svg.as_deref().expect("a diagram")).unwrap();
    document.root_element().attribute("width").unwrap().parse().unwrap()
}

fn is_row<'a>(centres: &Centres, states: impl IntoIterator<Item = &'a str>) -> bool {
    let row: Vec<_> = states.into_iter().map(|state| centres[state]).collect();
    row.windows(2).all(|pair| pair[0].1 == pair[1].1 && pair[0].0 < pair[1].0)
}

#[test]
fn a_line_of_states_keeps_its_order_when_the_start_is_in_the_middle() {
    for names in [["q1", "q2", "q3", "q4", "q5"], ["n8", "n9", "n10", "n11", "n12"]] {
        let moves =
            names.windows(2).rev().map(|pair| format!("{1} -> {0}: b\n{0} -> {1}: a\n", pair[0], pair[1]));
        let step = last("", &format!("start: {0}\naccept: {0}\n{1}", names[2], moves.collect::<String>()));
        assert!(is_row(&centres(&step), names), "{names:?}");
    }
}

#[test]
fn keywords_run_straight_and_the_identifier_states_lie_below_the_longest() {
    for identifier in ["[a-z]([a-z]|[0-9])*", "[a-z][a-z0-9]*"] {
        let step = last("", &format!("regex show=none: while|when|{identifier}\nsubset show=diagram"));
        let (machine, centres) = (step.machine(), centres(&step));
        let after = |word: &str| *machine.after(word).first().expect("a state");
        assert!(is_row(&centres, ["", "w", "wh", "whi", "whil", "while"].map(after)), "{identifier}");
        assert!(is_row(&centres, ["whe", "when"].map(after)), "{identifier}");
        assert!(centres[after("wh")].0 < centres[after("whe")].0, "{identifier}");
        for shared in ["xx", "x0"].map(after) {
            assert!(centres[shared].1 > centres[after("while")].1, "{identifier}");
        }
    }
}

#[test]
fn a_thompson_nfa_of_forty_states_fits_the_page() {
    for expression in [
        "(a|b)*abb(a|b)*aab(a|b)(a|b)(a|b)c*d",
        "(a|b)(a|b)(a|b)(a|b)(a|b)(a|b)(a|b)(a|b)",
        "a*b*c*d*e*f*g*h*i*j*k*l*m*",
    ] {
        let step = last("", &format!("regex show=diagram: {expression}"));
        assert!(step.count() >= 40, "{expression}");
        // The text column is 864 px wide, and a diagram may shrink to 70%.
        assert!(width(&step) * 0.7 <= 864.0, "{expression}");
    }
    let short = last("", "regex show=diagram: (a|b)*abb");
    assert!(is_row(&centres(&short), ["0", "1", "6", "7", "8", "9", "10"]));
}

#[test]
fn the_moves_of_a_loop_stand_one_to_a_line() {
    let step = last("", "pda\nstart: p\naccept: p\np -> p: a, ε → X\np -> p: b, X → ε\np -> p: c, X → XX");
    let document = Document::parse(step.svg.as_deref().expect("a diagram")).unwrap();
    let edge = document.descendants().find(|node| node.has_attribute("data-from")).expect("a loop");
    let lines = edge.children().filter(|node| node.has_tag_name("text"));
    let baselines: Vec<f32> = lines.map(|line| line.attribute("y").unwrap().parse().unwrap()).collect();
    assert_eq!(baselines.len(), 3);
    assert!(baselines.windows(2).all(|pair| pair[1] - pair[0] >= 16.0));
}

#[test]
fn a_parse_tree_is_exported_with_its_branches_and_its_text_escaped() {
    let folder = Folder::with(&[("page.md", &fenced("", r#"tree: [S [A % "\""] "\\"]"#))]);
    let exported = |format: &str, file: &str| {
        folder.run(&["export", "page.md", "--to", format, "-o", "out"]).expect_success();
        folder.read(file)
    };
    let dot = exported("dot", "out/page-1.dot");
    assert_has(&dot, &["ordering=out", r#"n0 [label="S"]"#, r#"label="\"""#, r#"label="\\""#, "n0 -> n1"]);
    assert_eq!(dot.matches(" -> ").count(), 4);
    let tikz = exported("tikz", "out/page-1.tex");
    assert_has(&tikz, &[r"\draw (n0.south) -- (n1.north);", r"\%", r"\backslash"]);
    assert_eq!((tikz.matches(r"\node").count(), tikz.matches(r"\draw").count()), (5, 4));
}
