//! One Markdown file in each of its forms, and machines in other programs' formats.

mod addresses;
mod delimiters;
mod dialects;
mod dot;
mod drawn;
mod encodings;
mod export;
mod fences;
mod formulas;
mod front_matter;
mod fuzz;
mod jflap;
mod jflap_machines;
mod katex;
mod limits;
mod links;
mod markdown;
mod mdbook;
mod rewriting;
mod round_trips;
mod solutions;

use serde_json::{Value, json};

use crate::support::{Folder, Outcome, assert_has, assert_lacks};

/// A block that draws one small figure.
const BLOCK: &str = "```automaton\nregex: ab\n```\n";
const FIGURE: &str = "<figure class=\"statebook\">";

/// A site whose pages show one of their variables and nothing else.
fn site_showing(variable: &str, files: &[(&str, &str)]) -> Folder {
    let folder = Folder::with(files);
    let template =
        "{% block content %}{{ page.VARIABLE | safe }}{% endblock content %}".replace("VARIABLE", variable);
    folder.write("templates/page.html", &template);
    folder.write("templates/standalone.html", &template);
    folder
}

fn bare_site(files: &[(&str, &str)]) -> Folder {
    site_showing("content", files)
}

/// The HTML of a page, and what building it reported.
#[track_caller]
fn built(markdown: impl AsRef<[u8]>) -> (String, Outcome) {
    let folder = bare_site(&[]);
    folder.write("page.md", markdown);
    let outcome = folder.run(&["build"]).expect_success();
    (folder.read("_site/page.html"), outcome)
}

/// The HTML of a page that draws no warning.
#[track_caller]
fn html(markdown: impl AsRef<[u8]>) -> String {
    let (html, outcome) = built(markdown);
    outcome.expect_clean();
    html
}

fn check(markdown: impl AsRef<[u8]>) -> Outcome {
    let folder = Folder::with(&[]);
    folder.write("page.md", markdown);
    folder.run(&["check"])
}

/// Each piece of `text` between `start` and the next `end`.
fn between<'a>(text: &'a str, start: &str, end: &str) -> Vec<&'a str> {
    text.split(start).skip(1).filter_map(|rest| rest.split_once(end)).map(|(piece, _)| piece).collect()
}

fn without_tags(html: &str) -> String {
    html.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text)).collect()
}

/// The machine of each step, from a run of `render --to json`.
#[track_caller]
fn machines(outcome: &Outcome) -> Vec<Value> {
    assert_eq!(outcome.status, 0, "stderr:\n{}", outcome.stderr);
    let page: Value = serde_json::from_str(&outcome.stdout).unwrap();
    page["steps"].as_array().unwrap().iter().map(|step| step["machine"].clone()).collect()
}

/// Renders a page that loads one file.
fn load(name: &str, content: impl AsRef<[u8]>) -> Outcome {
    let folder = Folder::with(&[("page.md", &format!("```automaton\nload show=none: {name}\n```\n"))]);
    folder.write(name, content);
    folder.run(&["render", "page.md", "--to", "json"])
}

/// Checks the loaded machine. Names are parted by spaces, and `moves` is like `p a q; q ε p`.
#[track_caller]
fn assert_machine(outcome: &Outcome, states: &str, start: &str, accept: &str, moves: &str) {
    let machine = &machines(outcome)[0];
    let names = |list: &str| json!(list.split_whitespace().collect::<Vec<_>>());
    assert_eq!(machine["states"], names(states));
    assert_eq!(machine["start"], names(start));
    assert_eq!(machine["accept"], names(accept));
    let spelled = machine["transitions"].as_array().unwrap().iter().map(|step| {
        step.as_array().unwrap().iter().map(|part| part.as_str().unwrap_or("ε")).collect::<Vec<_>>().join(" ")
    });
    let mut found: Vec<String> = spelled.collect();
    let mut wanted: Vec<&str> = moves.split("; ").filter(|step| !step.is_empty()).collect();
    found.sort();
    wanted.sort_unstable();
    assert_eq!(found, wanted);
    assert!(!machine["alphabet"].as_array().unwrap().contains(&json!("ε")));
}

fn utf16(text: &str, big_endian: bool) -> Vec<u8> {
    text.encode_utf16().flat_map(if big_endian { u16::to_be_bytes } else { u16::to_le_bytes }).collect()
}

fn gbk(text: &str) -> Vec<u8> {
    encoding_rs::GBK.encode(text).0.into_owned()
}
