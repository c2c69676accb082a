//! `check --to json`, and the same facts from the library.

use serde_json::{Value, json};
use statebook::{Document, Severity};

use crate::support::{Folder, Outcome, assert_lacks};

const WRONG_CLAIM: &str = "# One\n\n```automaton\nregex: a*\nexpect rejects: a\n```\n";

/// The report, once the call without `--to json` is seen to end the same way.
#[track_caller]
fn checked(folder: &Folder, arguments: &[&str], input: &str) -> (Value, Outcome) {
    let plain = folder.run_with_input(&[&["check"], arguments].concat(), input);
    let outcome = folder.run_with_input(&[&["check", "--to", "json"], arguments].concat(), input);
    assert_eq!(outcome.status, plain.status, "{}", outcome.stderr);
    assert_eq!(plain.stdout, "");
    assert!(outcome.stdout.is_ascii());
    let report: Value = serde_json::from_str(&outcome.stdout).unwrap();
    let messages = report["messages"].as_array().unwrap();
    for message in messages {
        let mut shown = vec![format!("{}: {}", text(&message["severity"]), text(&message["text"]))];
        if !message["line"].is_null() {
            shown.push(format!("{}:{}:{}\n", text(&message["file"]), message["line"], message["column"]));
        }
        shown.extend(message["details"].as_array().unwrap().iter().map(|line| text(line).to_owned()));
        for part in shown {
            assert!(plain.stderr.contains(&part), "no `{part}` in:\n{}", plain.stderr);
        }
    }
    let count = |severity: &str| messages.iter().filter(|message| message["severity"] == severity).count();
    assert_eq!((&report["errors"], &report["warnings"]), (&json!(count("error")), &json!(count("warning"))));
    (report, outcome)
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

#[test]
fn a_clean_site_has_an_empty_list() {
    let folder = Folder::with(&[("a.md", "# A\n\n```automaton\nregex: a\n```\n"), ("b.md", "# B\n")]);
    let (report, outcome) = checked(&folder, &[], "");
    assert_eq!(
        report,
        json!({"version": 1, "messages": [], "errors": 0, "warnings": 0, "pages": 2, "figures": 1})
    );
    outcome.expect_clean();
    assert!(!folder.path("_site").exists());
}

#[test]
fn each_message_has_its_place_severity_text_and_hints() {
    let folder = Folder::with(&[("a.md", WRONG_CLAIM), ("第1章/b.md", "# B\n\nSee $\\nosuch$.\n")]);
    let (report, outcome) = checked(&folder, &[], "");
    let [error, warning] = report["messages"].as_array().unwrap().as_slice() else { panic!("{report}") };
    assert_eq!(
        [&error["file"], &error["line"], &error["severity"]],
        [&json!("a.md"), &json!(5), &json!("error")]
    );
    assert_eq!(
        *warning,
        json!({
            "file": "第1章/b.md", "line": 3, "column": 5, "end_line": 3, "end_column": 14, "severity": "warning",
            "text": "this formula is shown as code: unknown command `\\nosuch`", "details": [],
            "hints": ["mend the TeX, or write `\\$` for a dollar sign that opens no formula"],
        })
    );
    assert_lacks(&outcome.expect_status(1).stderr, &["nosuch"]);
}

#[test]
fn columns_count_code_points_in_any_encoding() {
    let page = "设\t𝐿 $\\nosuch$\r\n";
    let utf16: Vec<u8> = format!("\u{feff}{page}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [page.as_bytes().to_vec(), format!("\u{feff}{page}").into_bytes(), utf16] {
        let folder = Folder::with(&[]);
        folder.write("a.md", bytes);
        let message = &checked(&folder, &["a.md"], "").0["messages"][0];
        assert_eq!([&message["line"], &message["column"], &message["end_column"]], [1, 5, 14]);
    }
}

#[test]
fn strict_changes_the_status_and_not_the_severity() {
    let (report, outcome) = checked(&Folder::with(&[]), &["-", "--strict"], "$\\nosuch$\n");
    assert_eq!([&report["messages"][0]["file"], &report["messages"][0]["severity"]], ["stdin", "warning"]);
    outcome.expect_status(1);
}

#[test]
fn a_check_that_cannot_begin_still_prints_a_report() {
    let folder =
        Folder::with(&[("site/statebook.toml", "title = \n"), ("site/a.md", "# A\n"), ("empty/a.txt", "")]);
    for path in ["site", "site/a.md"] {
        let (report, outcome) = checked(&folder, &[path], "");
        assert!(text(&report["messages"][0]["file"]).ends_with("statebook.toml"), "{report}");
        assert_eq!(report["messages"][0]["line"], 1);
        outcome.expect_status(1);
    }
    let (report, outcome) = checked(&folder, &["missing.md"], "");
    assert_eq!(
        [&report["messages"][0]["file"], &report["messages"][0]["line"]],
        [&json!("missing.md"), &Value::Null]
    );
    outcome.expect_status(2);
    assert_eq!(checked(&folder, &["empty"], "").0["errors"], 1);
    let (report, outcome) = checked(&folder, &["--no-such-flag"], "");
    assert_eq!([&report["errors"], &report["messages"][0]["file"]], [&json!(1), &Value::Null]);
    outcome.expect_status(2);
}

#[test]
fn the_library_tells_the_same() {
    let report = Document::new("a.md", "One\n二 $$\\nosuch\nx$$\n").unwrap().check();
    let [message] = report.messages() else { panic!("{report:?}") };
    assert_eq!((message.file(), message.line(), message.column()), ("a.md", Some(2), Some(3)));
    assert_eq!((message.end(), message.severity()), (Some((3, 4)), Severity::Warning));
    assert_eq!(message.text(), "this formula is shown as code: unknown command `\\nosuch`");
    assert_eq!((message.details().len(), message.hints().len()), (0, 1));
}
