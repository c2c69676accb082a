//! Our diagrams beside dot's: time, crossings and area, on the gallery and on seeded random machines.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::path::Path;

use fastrand::Rng;
use roxmltree::{Document, Node, ParsingOptions};
use serde_json::Value;

use crate::measure::{Job, is_installed, printed, statebook};
use crate::score::{self, Score, distance, groups, line, numbers};
use crate::{inputs, parsing};

const MACHINES_IN_SET: usize = 50;

pub fn compare(root: &Path) {
    score::check();
    let mut rng = Rng::with_seed(6);
    let mut random = |count: usize, lines: &dyn Fn(&mut Rng) -> String| -> String {
        (0..count).map(|_| format!("```automaton show=diagram\n{}```\n\n", lines(&mut rng))).collect()
    };
    let expressions = inputs::exercises(root, MACHINES_IN_SET);
    let each = |lines: &str| -> String {
        let block =
            |expression| format!("```automaton show=diagram\n{}\n```\n\n", lines.replace('@', expression));
        expressions.iter().map(|exercise| block(&exercise.expression)).collect()
    };
    let grammars = parsing::grammars(MACHINES_IN_SET);
    let items = |rules| format!("```automaton\ngrammar show=none\n{rules}lr0 show=diagram\n```\n\n");
    let sets = [
        ("The gallery", include_str!("../../book/gallery.md").to_owned()),
        ("Thompson's NFAs", each("regex: @")),
        ("Sipser's NFAs", each("regex method=sipser: @")),
        ("Subset DFAs, 4 to 10 states", each("regex show=none: @\nsubset")),
        ("The same with their trap", each("regex show=none: @\nsubset trap=true")),
        (
            "Random DFAs, 3 to 12 states, 2 symbols",
            random(MACHINES_IN_SET, &|rng| machine(rng, 3..=12, "ab", 1..=1)),
        ),
        ("The same with 3 symbols", random(MACHINES_IN_SET, &|rng| machine(rng, 3..=12, "abc", 1..=1))),
        ("Random NFAs, 3 to 12 states", random(MACHINES_IN_SET, &|rng| machine(rng, 3..=12, "ab", 0..=2))),
        ("Random pushdown automata, 2 to 6 states", random(MACHINES_IN_SET, &pushdown)),
        ("LR(0) item automata", grammars.iter().map(|grammar| items(&grammar.rules)).collect()),
        ("Random DFAs of 64 states, 2 symbols", random(3, &|rng| machine(rng, 64..=64, "ab", 1..=1))),
    ];
    println!("\nEach cell gives statebook's figure, then dot's.\n");
    println!("| Diagrams | Number | Time for each, ms | Crossings | Area, em² |\n|---|--:|--:|--:|--:|");
    let folder = root.join("diagrams");
    fs::create_dir(&folder).unwrap();
    copy_files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("book/machines"), &folder.join("machines"));
    for (number, (name, page)) in sets.iter().enumerate() {
        compare_set(&folder, &format!("set{number}"), name, page);
    }
}

/// The gallery may load these.
fn copy_files(from: &Path, to: &Path) {
    fs::create_dir(to).unwrap();
    for file in fs::read_dir(from).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), to.join(file.file_name())).unwrap();
    }
}

type Range = std::ops::RangeInclusive<usize>;

/// Each state is reachable, and has `targets` moves on each symbol, or one where that takes a move.
fn machine(rng: &mut Rng, states: Range, symbols: &str, targets: Range) -> String {
    let count = rng.usize(states);
    let mut moves: Vec<(usize, char, Option<usize>)> = Vec::new();
    for state in 0..count {
        if state > 0 {
            let free: Vec<usize> = (0..moves.len()).filter(|&index| moves[index].2.is_none()).collect();
            moves[rng.choice(free).unwrap()].2 = Some(state);
        }
        moves.extend(symbols.chars().map(|symbol| (state, symbol, None)));
    }
    let mut lines = format!("nfa\nstart: q0\naccept: q{}\n", rng.usize(..count));
    for (from, symbol, first) in moves {
        let further = rng.usize(targets.clone()).saturating_sub(usize::from(first.is_some()));
        for to in first.into_iter().chain((0..further).map(|_| rng.usize(..count))).collect::<BTreeSet<_>>() {
            writeln!(lines, "q{from} -> q{to}: {symbol}").unwrap();
        }
    }
    lines
}

fn pushdown(rng: &mut Rng) -> String {
    let count = rng.usize(2..=6);
    // So that both symbols can be on the stack, and the machine draws no complaint.
    let mut moves = BTreeSet::from(["q0 -> q1: ε, ε → B\n".to_owned()]);
    for index in 1..3 * count {
        let (from, to) =
            if index < count { (index - 1, index) } else { (rng.usize(..count), rng.usize(..count)) };
        let [read, popped, pushed] =
            [["a", "b", "ε"], ["A", "B", "ε"], ["A", "B", "ε"]].map(|choices| rng.choice(choices).unwrap());
        moves.insert(format!("q{from} -> q{to}: {read}, {popped} → {pushed}\n"));
    }
    format!("pda\nstack: A\nstart: q0\naccept: q{}\n{}", count - 1, moves.into_iter().collect::<String>())
}

fn compare_set(folder: &Path, stem: &str, name: &str, page: &str) {
    let (page_file, dot_file) = (format!("{stem}.md"), format!("{stem}.dot"));
    fs::write(folder.join(&page_file), page).unwrap();
    let render = [statebook(), "render", &page_file, "--to", "json"];
    let json: Value = serde_json::from_str(&printed(folder, &render)).unwrap();
    let (mut ours, mut count, mut graphs) = (Score::default(), 0, String::new());
    for svg in json["steps"].as_array().unwrap().iter().filter_map(|step| step["svg"].as_str()) {
        let picture = Document::parse(svg).unwrap();
        if groups(picture.root_element(), "state").next().is_some() {
            ours.add(picture.root_element());
            graphs += &dot_source(picture.root_element());
            count += 1;
        }
    }
    let cells = |score: Score, command: &[&str]| {
        let milliseconds =
            Job::new(folder, command, "out", "<svg").beside(None).0.seconds * 1e3 / f64::from(count);
        let far =
            if score.far_edges > 0 { format!(" ({} far edges)", score.far_edges) } else { String::new() };
        [format!("{milliseconds:.2}"), format!("{}{far}", score.crossings), format!("{:.0}", score.area)]
    };
    let mut row = cells(ours, &[statebook(), "render", &page_file, "--to", "html"]);
    if is_installed("dot", "-V") {
        fs::write(folder.join(&dot_file), graphs).unwrap();
        let (dot, mut theirs) = (["dot", "-Tsvg", &dot_file], Score::default());
        for svg in printed(folder, &dot).split_inclusive("</svg>\n") {
            let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
            theirs.add(Document::parse_with_options(svg, options).unwrap().root_element());
        }
        assert_eq!(ours.edges, theirs.edges, "{name}: dot drew other edges");
        for (cell, other) in row.iter_mut().zip(cells(theirs, &dot)) {
            write!(cell, " / {other}").unwrap();
        }
    }
    println!("| {name} | {count} | {} |", row.join(" | "));
}

/// The same states, edges and lines of text, so that every kind of machine can be compared.
fn dot_source(svg: Node) -> String {
    let shapes =
        |state: Node, shape: &str| state.children().filter(|child| child.has_tag_name(shape)).count();
    let quoted = |node: Node, key: &str| Value::from(format!("_{}", node.attribute(key).unwrap()));
    let mut dot = String::from("digraph {\nrankdir=LR\n");
    for state in groups(svg, "state") {
        let (circles, boxes) = (shapes(state, "circle"), shapes(state, "rect"));
        let shape = if circles > 0 { "circle" } else { "box" };
        let (key, rings) = (quoted(state, "data-state"), circles + boxes);
        writeln!(dot, "{key} [shape={shape}, peripheries={rings}, label={}]", label(state)).unwrap();
    }
    for (number, arrow) in groups(svg, "start").enumerate() {
        let tip = *line(arrow).last().unwrap();
        let state = groups(svg, "state").min_by(|&one, &other| gap(one, tip).total_cmp(&gap(other, tip)));
        writeln!(
            dot,
            "start{number} [shape=point]\nstart{number} -> {}",
            quoted(state.unwrap(), "data-state")
        )
        .unwrap();
    }
    for edge in groups(svg, "edge") {
        writeln!(dot, "{} -> {} [label={}]", quoted(edge, "data-from"), quoted(edge, "data-to"), label(edge))
            .unwrap();
    }
    dot + "}\n"
}

fn label(group: Node) -> Value {
    let text =
        |line: Node| line.descendants().filter(Node::is_text).filter_map(|piece| piece.text()).collect();
    let lines: Vec<String> = group.children().filter(|child| child.has_tag_name("text")).map(text).collect();
    Value::from(lines.join("\n"))
}

/// How far a point is from a state's outline.
fn gap(state: Node, point: [f64; 2]) -> f64 {
    let shape = state.first_element_child().unwrap();
    let value = |name| numbers(shape.attribute(name).unwrap())[0];
    if shape.has_tag_name("circle") {
        return distance([value("cx"), value("cy")], point) - value("r");
    }
    let (x, y) = (value("x"), value("y"));
    distance([point[0].clamp(x, x + value("width")), point[1].clamp(y, y + value("height"))], point)
}
