//! Runs the cases of `diagnostics.txt`.

use regex::Regex;

use super::steps::fenced;
use crate::support::Folder;

#[test]
fn each_block_draws_exactly_its_diagnostics() {
    check_cases(include_str!("diagnostics.txt"));
}

/// `cases` is in the form that `diagnostics.txt` describes.
pub fn check_cases(cases: &str) {
    let opening = Regex::new(r"(?m)^(error|warning): .*\n *--> page\.md:(\d+):(\d+)").unwrap();
    let mut failures = Vec::new();
    for case in cases.split("\n== ").skip(1) {
        let (title, case) = case.split_once('\n').unwrap();
        let (block, expected) = case.split_once("\n--\n").unwrap();
        let expected: Vec<&str> = expected.lines().filter(|line| !line.is_empty()).collect();
        let outcome = Folder::with(&[("page.md", &fenced("", block))]).run(&["check", "page.md"]);

        let openings: Vec<_> = opening.captures_iter(&outcome.stderr).collect();
        let matches = |(index, expected): (usize, &&str)| {
            let found = &openings[index];
            let end =
                openings.get(index + 1).map_or(outcome.stderr.len(), |next| next.get(0).unwrap().start());
            let text = &outcome.stderr[found.get(0).unwrap().start()..end];
            let place = format!("{} {}:{} ", &found[1], found[2].parse::<usize>().unwrap() - 1, &found[3]);
            text.contains("hint: ")
                && expected
                    .strip_prefix(&place)
                    .is_some_and(|phrases| phrases.split(" ; ").all(|phrase| text.contains(phrase)))
        };
        let status = i32::from(expected.iter().any(|line| line.starts_with("error")));
        if openings.len() != expected.len()
            || !expected.iter().enumerate().all(matches)
            || outcome.status != status
        {
            failures.push(format!("== {title}\n{}", outcome.stderr));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn a_bad_fence_is_one_error() {
    let page = fenced("plus=onion", "A = regex: a+b\nexpect accepts: a") + &fenced("", "show A");
    let outcome = Folder::with(&[("page.md", &page)])
        .run(&["check"])
        .expect_status(1)
        .expect_stderr(&["page.md:1:19", "did you mean `union`"]);
    assert_eq!(outcome.stderr.matches("-->").count(), 1);
}

#[test]
fn a_fences_grid_must_fit_one_of_its_machines() {
    let check = |grid: &str| {
        Folder::with(&[("page.md", &fenced(&format!("grid=\"{grid}\""), "regex: a\nsubset"))]).run(&["check"])
    };
    check("A / B").expect_clean();
    check("A / Z").expect_status(1).expect_stderr(&["page.md:1:14", "no state `Z`"]);
}

#[test]
fn a_fault_far_along_a_line_keeps_its_column() {
    let page = fenced("", &format!("regex: {}){}", "甲".repeat(5000), "a".repeat(5000)));
    let outcome = Folder::with(&[("page.md", &page)])
        .run(&["check"])
        .expect_status(1)
        .expect_stderr(&["page.md:2:5008", "甲)a"]);
    assert!(outcome.stderr.len() < 1000);
}
