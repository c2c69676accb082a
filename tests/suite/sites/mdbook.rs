//! The mdBook preprocessor among a book's files.

use std::process::Command;

use serde_json::{Value, json};

use super::{MACHINE, captures};
use crate::support::{Folder, Outcome, assert_has, assert_lacks};

const LOAD: &str = "```automaton\nload: m.dot\n```\n";

/// As mdBook calls it for a book in the folder `book`, with the one chapter `ch/a.md`.
fn preprocess(folder: &Folder, sources: &str, table: Value, content: &str) -> Outcome {
    let context = json!({"root": folder.path("book"), "config": {"book": {"src": sources}, "preprocessor": {"statebook": table}}});
    let chapter =
        json!({"Chapter": {"name": "A", "content": content, "sub_items": [], "source_path": "ch/a.md"}});
    folder.run_with_input(&["mdbook"], json!([context, {"items": [chapter]}]).to_string())
}

#[test]
fn a_block_loads_from_beside_its_chapter_wherever_the_sources_are() {
    let folder =
        Folder::with(&[("book/book.toml", ""), ("docs/ch/m.dot", MACHINE), ("private.dot", MACHINE)]);
    for sources in ["../docs", folder.path("docs").to_str().unwrap()] {
        assert_has(&preprocess(&folder, sources, json!({}), LOAD).expect_clean().stdout, &["secret"]);
        let outside = LOAD.replace("m.dot", "../../private.dot");
        preprocess(&folder, sources, json!({}), &outside).expect_status(1).expect_stderr(&["is outside"]);
    }
}

#[test]
fn a_message_after_an_include_names_the_line_that_was_written() {
    let (fault, filler) = ("```automaton\nsubst\n```\n", "text\n".repeat(40));
    let folder = Folder::with(&[
        ("book/src/ch/a.md", &format!("# A\r\n{{{{#include ../part.md}}}}\r\n\r\n{fault}")),
        ("book/src/part.md", &format!("{filler}{fault}")),
    ]);
    let outcome =
        preprocess(&folder, "src", json!({}), &format!("# A\r\n{filler}{fault}\r\n{fault}")).expect_status(1);
    assert_eq!(captures(&outcome.stderr, r"--> (\S+)"), ["src/part.md:42:1", "src/ch/a.md:5:1"]);
}

#[test]
fn solutions_are_hidden_by_the_books_table_or_by_our_own_file() {
    let chapter = "# A\n\nasked\n\n## Hint\n\nnudge\n\n## Solution\n\nzebra\n";
    let folder = Folder::with(&[("book/book.toml", "")]);
    let shown = |table| preprocess(&folder, "src", table, chapter).expect_clean().stdout;
    assert_has(&shown(json!({})), &["nudge", "zebra"]);
    let hidden = shown(json!({"solutions": "hidden"}));
    assert!(hidden.contains("nudge") && !hidden.contains("zebra"), "{hidden}");
    let hints = shown(json!({"solutions": "hidden", "solution-headings": ["Hint"]}));
    assert!(!hints.contains("nudge") && hints.contains("zebra"), "{hints}");

    folder.write("book/statebook.toml", "solutions = 'hidden'");
    assert_lacks(&shown(json!({})), &["zebra"]);
    assert_has(&shown(json!({"solutions": "open"})), &["zebra"]);
    for table in [json!({"solutions": "hiden"}), json!({"solution-headings": [1]})] {
        preprocess(&folder, "src", table, chapter).expect_status(1).expect_stderr(&["book.toml"]);
    }
}

#[test]
fn a_hidden_solutions_file_that_mdbook_would_copy_draws_a_warning() {
    let folder = Folder::with(&[
        ("book/src/ch/m.dot", MACHINE),
        ("book/src/ch/both.png", ""),
        ("book/keys/m.dot", MACHINE),
    ]);
    let chapter = format!("![](both.png)\n\n## Solution\n\n![](both.png)\n\n{LOAD}");
    let outcome = preprocess(&folder, "src", json!({"solutions": "hidden"}), &chapter).expect_success();
    assert_lacks(&outcome.expect_stderr(&["m.dot", "mdBook will publish it"]).stderr, &["both.png"]);
    let moved = chapter.replace("m.dot", "../../keys/m.dot");
    preprocess(&folder, "src", json!({"solutions": "hidden"}), &moved).expect_clean();
}

#[test]
#[ignore = "needs mdBook 0.5"]
fn every_form_of_include_that_a_real_mdbook_expands_is_traced() {
    let command = toml::Value::from(format!("'{}' mdbook", env!("CARGO_BIN_EXE_statebook")));
    // Each fault is the same line, so only counting tells them apart.
    let fault = "```automaton\nsubst\n```\n";
    let forms = "{{#title T}}\n{{#include p/x.md:1:3}}\n\n{{ #include p/x.md:part }}\n\n\\{{#include p/x.md}}\n\n{{#include p/x.md::3}}\n\n{{#include p/x.md:11:}}\n\n";
    let folder = Folder::with(&[
        (
            "book/book.toml",
            &format!("[book]\nsrc = '../docs'\n[preprocessor.statebook]\ncommand = {command}\n"),
        ),
        ("docs/SUMMARY.md", "- [A](README.md)\n"),
        ("docs/README.md", &format!("{forms}{fault}\n{LOAD}")),
        ("docs/m.dot", MACHINE),
        (
            "docs/p/x.md",
            &format!(
                "{fault}ANCHOR: part\nANCHOR: inner\n{fault}ANCHOR_END: inner\nANCHOR_END: part\n{{{{#include y.md}}}}\n"
            ),
        ),
        ("docs/p/y.md", &format!("\n\n\n{fault}")),
    ]);
    let output = Command::new("mdbook")
        .arg("build")
        .current_dir(folder.path("book"))
        .env("NO_COLOR", "1")
        .output()
        .unwrap();
    let places = captures(&String::from_utf8_lossy(&output.stderr), r"--> \.\./docs/(\S+)");
    assert_eq!(places, ["p/x.md:2:1", "p/x.md:7:1", "p/x.md:2:1", "p/y.md:5:1", "README.md:13:1"]);
}
