//! The benchmark's sites, generated from fixed seeds.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use fastrand::Rng;
use serde_json::Value;

use crate::measure::{printed, statebook};

const PAGES_PER_FOLDER: usize = 25;
/// Each page has two exercises, each after this much prose.
const PROSE_BYTES: usize = 3_000;
const VOCABULARY: &str = "the a of to each state move symbol word accepts language closure set is and that so on from start \
    table minimal construction every first last *reachable* **partition** `subset` empty string prefix suffix which then";

/// So many expressions are tried on one page.
const BATCH: usize = 200;

pub struct Exercise {
    pub expression: String,
    pub block: String,
    /// The same machines, for mdbook-graphviz.
    pub dot: String,
}

/// Distinct expressions whose subset DFA and minimal DFA both have 4 to 10 states.
pub fn exercises(scratch: &Path, count: usize) -> Vec<Exercise> {
    let mut rng = Rng::with_seed(1);
    let mut seen = std::collections::HashSet::new();
    let mut candidates =
        std::iter::repeat_with(|| (0..rng.usize(3..=5)).map(|_| factor(&mut rng)).collect::<String>())
            .filter(|expression| seen.insert(expression.clone()));
    let mut exercises = Vec::new();
    while exercises.len() < count {
        let batch: Vec<String> = candidates.by_ref().take(BATCH).collect();
        let page: String = batch.iter().map(|expression| block(" show=none", expression)).collect();
        fs::write(scratch.join("candidates.md"), page).unwrap();
        let json = printed(scratch, &[statebook(), "render", "candidates.md", "--to", "json"]);
        let json: Value = serde_json::from_str(&json).unwrap();
        let steps = list(&json["steps"]).chunks(3);
        exercises.extend(
            batch.into_iter().zip(steps).filter_map(|(expression, steps)| exercise(expression, steps)),
        );
    }
    exercises.truncate(count);
    exercises
}

fn block(options: &str, expression: &str) -> String {
    format!("```automaton{options}\nregex: {expression}\nsubset\nminimize\n```\n")
}

fn factor(rng: &mut Rng) -> &'static str {
    const FACTORS: [&str; 14] = [
        "a", "b", "a", "b", "ab", "ba", "a*", "b*", "(a|b)", "(a|b)*", "(ab)*", "(ab|b)*", "(a|ba)",
        "(aa|b)*",
    ];
    FACTORS[rng.usize(..FACTORS.len())]
}

fn exercise(expression: String, steps: &[Value]) -> Option<Exercise> {
    let machines = steps.iter().map(|step| &step["machine"]);
    let fits = machines.clone().skip(1).all(|dfa| (4..=10).contains(&list(&dfa["states"]).len()));
    fits.then(|| Exercise { block: block("", &expression), dot: machines.map(dot).collect(), expression })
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

/// Pages with two of the blocks each, and prose before each block.
pub fn pages<'a>(blocks: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    let mut rng = Rng::with_seed(2);
    let mut pages: Vec<String> = Vec::new();
    for (index, block) in blocks.into_iter().enumerate() {
        let (page, number) = (index / 2, index % 2);
        if number == 0 {
            pages.push(format!("# Page {page}\n"));
        }
        write!(pages[page], "\n## Exercise {page}.{number}\n\n{}\n{block}", prose(&mut rng)).unwrap();
    }
    pages
}

/// Writes a book for mdBook, with `settings` in its `book.toml`. Its `src` is also a site for statebook.
pub fn write_site(root: &Path, pages: &[String], settings: &str) {
    let mut summary = String::from("# Summary\n\n");
    for (page, text) in pages.iter().enumerate() {
        let path = root.join("src").join(page_path(page));
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
        writeln!(summary, "- [Page {page}]({})", page_path(page)).unwrap();
    }
    fs::write(root.join("src/SUMMARY.md"), summary).unwrap();
    fs::write(root.join("book.toml"), format!("[book]\ntitle = \"Benchmark\"\n{settings}")).unwrap();
}
