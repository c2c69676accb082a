//! The manual keeps up with the language.

use std::fs;
use std::path::Path;

use super::steps::{fenced, render_page};

fn page(name: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("book").join(name)).unwrap()
}

#[test]
fn each_example_shows_the_source_that_it_runs() {
    let pages = "README tutorial exercises automata blocks expressions verbs options languages grammars grammar-verbs lr pushdown turing transducers";
    for name in pages.split(' ') {
        let text = page(&format!("{name}.md"));
        for example in text.split("````markdown\n").skip(1) {
            let (shown, rest) = example.split_once("````\n\n").unwrap();
            assert!(rest.starts_with(shown), "{name}:\n{shown}");
        }
    }
}

#[test]
fn the_gallery_shows_the_source_of_each_picture() {
    for example in page("gallery.md").split("```text\n").skip(1) {
        let (shown, rest) = example.split_once("```\n\n").unwrap();
        assert!(rest.starts_with(&format!("```automaton\n{shown}```")), "{shown}");
    }
}

#[test]
fn each_verb_has_an_example() {
    let error = render_page(&fenced("", "zzzzzzzz")).expect_status(1).stderr;
    let verbs = error.split_once("the verbs are ").unwrap().1.split_once(';').unwrap().0;
    let pages = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("book")).unwrap();
    let manual: String = pages.filter_map(|entry| fs::read_to_string(entry.unwrap().path()).ok()).collect();
    let examples = manual.split("\n```automaton").skip(1).map(|block| block.split("\n```").next().unwrap());
    let lines: Vec<&str> = examples
        .flat_map(str::lines)
        .map(|line| {
            line.split_once(" = ").filter(|(name, _)| !name.contains(':')).map_or(line, |(_, rest)| rest)
        })
        .collect();
    for verb in verbs.split(", ") {
        assert!(lines.iter().any(|line| line.split([' ', ':']).next() == Some(verb)), "{verb}");
    }
}

#[test]
fn each_row_of_the_exercises_runs_with_no_warning() {
    let text = page("exercises.md");
    let (mut markdown, mut rows) = (String::new(), 0);
    for part in text.split("\n## ") {
        markdown +=
            part.split("````markdown\n").nth(1).and_then(|given| given.split("````").next()).unwrap_or("");
        for cell in
            part.lines().filter_map(|row| row.split(" | ").nth(1)?.strip_prefix('`')?.strip_suffix('`'))
        {
            markdown += &fenced("", &cell.replace("`<br>`", "\n"));
            rows += 1;
        }
    }
    assert_eq!(rows, text.lines().filter(|line| line.ends_with(") |")).count());
    render_page(&markdown).expect_clean();
}

#[test]
fn the_quoted_error_is_the_real_one() {
    let manual = page("checks.md");
    let between =
        |opening: &str, closing: &str| manual.split_once(opening).unwrap().1.split_once(closing).unwrap().0;
    let error = render_page(between("````markdown\n", "````")).expect_status(1).stderr;
    assert!(error.starts_with(&between("```text\n", "```").replace("answer.md", "page.md")), "{error}");
}
