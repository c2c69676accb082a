use std::process::Command;

use super::*;

fn chapter(path: &str, content: &str, sub_items: &[Value]) -> Value {
    json!({"Chapter": {"name": "C", "content": content, "sub_items": sub_items, "path": "index.md", "source_path": path, "new": 1}})
}

fn preprocess(folder: &Folder, table: Value, book: &Value) -> Outcome {
    let context = json!({"root": folder.root(), "config": {"book": {"src": "text"}, "preprocessor": {"statebook": table}}});
    folder.run_with_input(&["mdbook"], json!([context, book]).to_string())
}

#[test]
fn blocks_are_drawn_in_every_chapter_and_the_rest_passes_through() {
    let folder =
        Folder::with(&[("text/ch/m.dot", "digraph { \"\" -> loaded; loaded [shape=doublecircle] }")]);
    for key in ["items", "sections"] {
        let inner = chapter("ch/b.md", "```automaton\nload: m.dot\n```\n", &[]);
        let book = json!({key: [{"PartTitle": "P"}, chapter("a.md", "$\\nosuch$ [a](no.md)\r\n", &[inner]), "Separator"], "other": null});
        let outcome = preprocess(&folder, json!({"command": "statebook mdbook", "after": ["links"]}), &book)
            .expect_clean();
        let mut answer: Value = serde_json::from_str(&outcome.stdout).unwrap();
        let pointer = format!("/{key}/1/Chapter/sub_items/0/Chapter/content");
        let drawn =
            std::mem::replace(answer.pointer_mut(&pointer).unwrap(), book.pointer(&pointer).unwrap().clone());
        assert_has(drawn.as_str().unwrap(), &[FIGURE, "<style>", "data-state=\"loaded\""]);
        assert_eq!(answer, book);
    }
}

#[test]
fn options_come_from_book_toml() {
    let (folder, book) = (Folder::with(&[]), json!({"items": [chapter("a.md", BLOCK, &[])]}));
    let drawn = preprocess(&folder, json!({"style": "eac", "show": ["diagram"], "max_states": 50}), &book)
        .expect_clean();
    assert_has(&drawn.stdout, &["data-state=\\\"s0\\\""]);
    preprocess(&folder, json!({"stlye": "eac"}), &book)
        .expect_status(1)
        .expect_stderr(&["book.toml", "`style`?"]);
}

#[test]
fn an_error_names_the_chapters_file_and_stops_the_book() {
    let folder = Folder::with(&[]);
    let book = json!({"items": [chapter("ch/README.md", "# T\n\n```automaton\nsubst\n```\n", &[])]});
    let outcome =
        preprocess(&folder, json!({}), &book).expect_status(1).expect_stderr(&["text/ch/README.md:4:1"]);
    assert_eq!(outcome.stdout, "");
    let book = json!({"items": [chapter("a.md", "```automata\n```\n", &[])]});
    preprocess(&folder, json!({}), &book).expect_success().expect_stderr(&["`automaton`?"]);
    preprocess(&folder, json!({"strict": true}), &book).expect_status(1);
    folder.run_with_input(&["mdbook"], "[1, 2]").expect_status(2).expect_stderr(&["not a book"]);
}

#[test]
#[ignore = "needs mdBook 0.5"]
fn a_real_mdbook_shows_the_figures() {
    let command = toml::Value::from(format!("'{}' mdbook", env!("CARGO_BIN_EXE_statebook")));
    let list = "# B\n\n1. one\n2. two\n   ```automaton\n   start: \"*a* {{ x }}\"\n   ```\n3. *three*\n";
    let folder = Folder::with(&[
        ("book.toml", &format!("[book]\ntitle = \"T\"\n[preprocessor.statebook]\ncommand = {command}\n")),
        ("src/SUMMARY.md", "- [A](README.md)\n  - [B](ch/b.md)\n- [Draft]()\n"),
        ("src/README.md", "# A\n\n```automaton\nregex: (a|b)*abb\nsubset\nminimize\n```\n"),
        ("src/ch/b.md", list),
    ]);
    let output = Command::new("mdbook").arg("build").current_dir(folder.root()).output().unwrap();
    let log = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && !log.contains("WARN"), "{log}");
    let second = folder.read("book/ch/b.html");
    let content = between(&second, "<main>", "</main>")[0];
    assert_has(content, &["data-state=\"*a* {{ x }}\"", "<em>three</em>"]);
    assert_eq!(content.matches("<ol").count(), 1);
    // Thompson's NFA, the subset DFA, the minimal DFA and the typed machine.
    assert_eq!(folder.read("book/print.html").matches("data-state=\"").count(), 11 + 5 + 4 + 1);
}

#[test]
fn a_figure_leaves_the_indentation_of_a_box_that_mdbook_would_read_as_code() {
    let content = "> !!! note\n>     ```automaton\n>     regex: a\n>     ```\n>     b\n";
    let outcome =
        preprocess(&Folder::with(&[]), json!({}), &json!({"items": [chapter("a.md", content, &[])]}));
    let answer: Value = serde_json::from_str(&outcome.expect_clean().stdout).unwrap();
    let drawn = answer["items"][0]["Chapter"]["content"].as_str().unwrap();
    assert!(drawn.starts_with(&format!("> !!! note\n> {FIGURE}")), "{drawn}");
    assert!(drawn.ends_with("</figure>\n>\n>     b\n"), "{drawn}");
}
