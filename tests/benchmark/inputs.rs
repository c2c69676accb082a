//! The benchmark's sites, generated from fixed seeds.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use fastrand::Rng;
use serde_json::Value;
use statebook::Document;

const PAGES_PER_FOLDER: usize = 25;
/// Each page has two exercises, each after this much prose.
const PROSE_BYTES: usize = 3_000;
const VOCABULARY: &str = "the a of to each state move symbol word accepts language closure set is and that so on from start \
    table minimal construction every first last *reachable* **partition** `subset` empty string prefix suffix which then";

#[derive(Clone, Copy, PartialEq)]
pub enum Figures {
    None,
    Blocks,
    /// The same machines, as DOT for mdbook-graphviz.
    Dot,
}

pub struct Exercise {
    block: String,
    dot: String,
}

/// Distinct expressions whose subset DFA and minimal DFA both have 4 to 10 states.
pub fn exercises(count: usize) -> Vec<Exercise> {
    let mut rng = Rng::with_seed(1);
    let mut seen = std::collections::HashSet::new();
    let candidates =
        std::iter::repeat_with(|| (0..rng.usize(3..=5)).map(|_| factor(&mut rng)).collect::<String>());
    candidates
        .filter(|expression| seen.insert(expression.clone()))
        .filter_map(|expression| exercise(&expression))
        .take(count)
        .collect()
}

fn factor(rng: &mut Rng) -> &'static str {
    const FACTORS: [&str; 14] = [
        "a", "b", "a", "b", "ab", "ba", "a*", "b*", "(a|b)", "(a|b)*", "(ab)*", "(ab|b)*", "(a|ba)",
        "(aa|b)*",
    ];
    FACTORS[rng.usize(..FACTORS.len())]
}

fn exercise(expression: &str) -> Option<Exercise> {
    let lines = format!("regex: {expression}\nsubset\nminimize\n");
    let rendered =
        Document::new("page.md", format!("```automaton show=none\n{lines}```\n")).unwrap().to_json();
    let json: Value = serde_json::from_slice(rendered.bytes()).unwrap();
    let machines: Vec<&Value> = json["steps"].as_array()?.iter().map(|step| &step["machine"]).collect();
    let fits = machines[1..].iter().all(|dfa| (4..=10).contains(&list(&dfa["states"]).len()));
    fits.then(|| Exercise {
        block: format!("```automaton\n{lines}```\n"),
        dot: machines.into_iter().map(dot).collect(),
    })
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn dot(machine: &Value) -> String {
    let mut dot = format!(
        "```dot process\ndigraph {{\nrankdir=LR\nnode [shape=circle]\nstart [shape=point]\nstart -> {}\n",
        machine["start"][0]
    );
    for state in list(&machine["accept"]) {
        writeln!(dot, "{state} [shape=doublecircle]").unwrap();
    }
    let mut labels = std::collections::BTreeMap::<String, Vec<&str>>::new();
    for step in list(&machine["transitions"]) {
        labels
            .entry(format!("{} -> {}", step[0], step[2]))
            .or_default()
            .push(step[1].as_str().unwrap_or("ε"));
    }
    for (edge, symbols) in labels {
        writeln!(dot, "{edge} [label=\"{}\"]", symbols.join(",")).unwrap();
    }
    dot + "}\n```\n\n"
}

fn prose(rng: &mut Rng) -> String {
    let words: Vec<&str> = VOCABULARY.split_whitespace().collect();
    let mut prose = String::new();
    while prose.len() < PROSE_BYTES {
        let sentence: Vec<&str> = (0..rng.usize(8..20)).map(|_| words[rng.usize(..words.len())]).collect();
        write!(prose, "Here {}.{}", sentence.join(" "), if rng.u8(..4) == 0 { "\n\n" } else { "\n" })
            .unwrap();
    }
    prose
}

pub fn page_path(page: usize) -> String {
    format!("part{}/page{page}.md", page / PAGES_PER_FOLDER)
}

/// Writes a book for mdBook, whose `src` is also a site for statebook.
pub fn write_site(root: &Path, exercises: &[Exercise], figures: Figures) {
    let mut rng = Rng::with_seed(2);
    let mut summary = String::from("# Summary\n\n");
    for (page, exercises) in exercises.chunks(2).enumerate() {
        let mut text = format!("# Page {page}\n");
        for (number, exercise) in exercises.iter().enumerate() {
            let figures = match figures {
                Figures::None => "",
                Figures::Blocks => &exercise.block,
                Figures::Dot => &exercise.dot,
            };
            write!(text, "\n## Exercise {page}.{number}\n\n{}\n{figures}", prose(&mut rng)).unwrap();
        }
        let path = root.join("src").join(page_path(page));
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
        writeln!(summary, "- [Page {page}]({})", page_path(page)).unwrap();
    }
    fs::write(root.join("src/SUMMARY.md"), summary).unwrap();
    let plug_in =
        if figures == Figures::Dot { "[preprocessor.graphviz]\ncommand = \"mdbook-graphviz\"\n" } else { "" };
    fs::write(root.join("book.toml"), format!("[book]\ntitle = \"Benchmark\"\n{plug_in}")).unwrap();
}
