//! Stored pages give the same machines and values, and their figures keep the names that styles use.

use serde_json::{Value, json};

use super::{block, stored};
use crate::support::{Folder, Outcome, assert_has, assert_lacks};

fn render(page: &str) -> Outcome {
    Folder::with(&[]).run_with_input(&["render", "-", "--to", "json"], page)
}

#[track_caller]
fn steps(outcome: Outcome) -> Vec<Value> {
    let page: Value = serde_json::from_str(&outcome.expect_success().stdout).unwrap();
    assert_eq!(page["version"], 1);
    page["steps"].as_array().unwrap().clone()
}

/// Whether `now` says all that `then` did. It may have more keys, and a value where there was none.
fn keeps(then: &Value, now: &Value) -> bool {
    let sorted = |list: &Value| {
        let mut items: Vec<String> = list.as_array().into_iter().flatten().map(Value::to_string).collect();
        items.sort();
        items
    };
    let Some(keys) = then.as_object() else { return then == now };
    keys.iter().all(|(key, then)| match (key.as_str(), now.get(key)) {
        (_, None) => false,
        ("value", _) if then.is_null() => true,
        // The record says only whether there was a drawing.
        ("svg", Some(now)) => *then == now.as_str().is_some_and(|svg| svg.contains("<svg")),
        ("transitions", Some(now)) => sorted(then) == sorted(now),
        // State elimination may come to find a shorter expression.
        ("regex", Some(now)) => now.as_str().is_some_and(|now| {
            let then = then.as_str().unwrap();
            render(&block(&format!("regex show=none: {then}\nexpect equivalent: {now}"))).status == 0
        }),
        (_, Some(now)) => keeps(then, now),
    })
}

#[track_caller]
fn assert_kept(name: &str) {
    let folder = stored("pages");
    let mut now = steps(folder.run(&["render", &format!("{name}.md"), "--to", "json"]));
    let record = folder.read(&format!("{name}.jsonl"));
    assert_eq!(now.len(), record.lines().count());
    for (then, now) in record.lines().zip(&mut now) {
        assert!(std::mem::take(&mut now["html"]).is_string());
        assert!(
            keeps(&serde_json::from_str(then).unwrap(), now),
            "{name}.md gave\n{then}\nand now gives\n{now}"
        );
    }
}

#[test]
fn typed_machines_read_as_they_did() {
    assert_kept("typed");
}

#[test]
fn expressions_read_as_they_did() {
    assert_kept("expressions");
}

#[test]
fn verbs_give_what_they_did() {
    assert_kept("verbs");
}

#[test]
fn options_and_styles_give_what_they_did() {
    assert_kept("options");
    assert_kept("styles");
}

#[test]
fn the_comparison_allows_additions_and_nothing_else() {
    let then = json!({"machine": {"states": ["p", "q"]}, "value": {"regex": "a|aa*", "path": null}});
    let now =
        |states: [&str; 2], value: Value| json!({"machine": {"states": states, "new": 1}, "value": value});
    assert!(keeps(&then, &now(["p", "q"], json!({"regex": "aa*", "path": null, "new": 1}))));
    assert!(!keeps(&then, &now(["q", "p"], json!({"regex": "aa*", "path": null}))));
    assert!(!keeps(&then, &now(["p", "q"], json!({"regex": "a*", "path": null}))));
    assert!(!keeps(&then, &now(["p", "q"], json!({"regex": "aa*"}))));
}

#[test]
fn what_was_false_or_refused_still_fails_at_its_line() {
    for line in [
        "expect accepts: a, b",
        "expect rejects: b, a",
        "expect states=1",
        "expect deterministic",
        "expect complete",
        "expect minimal",
        "expect equivalent B",
        "expect equivalent: a*",
        "expect different A",
        "expect different: a|a",
        "subset max-states=1",
    ] {
        let page = block(&format!("B = regex show=none: b\nA = regex show=none: a|a\n{line}"));
        render(&page).expect_status(1).expect_stderr(&[":4:"]);
    }
}

#[test]
fn options_that_change_only_what_is_shown_still_do() {
    let html = |options: &str| {
        let page = block(&format!("regex {options}: a*"));
        steps(render(&page))[0]["html"].as_str().unwrap().to_owned()
    };
    assert_has(&html("caption=\"Its own\" id=own epsilon=λ"), &["Its own", "id=\"own\"", "λ"]);
    assert_has(&html("lang=zh"), &["图"]);
    assert_lacks(&html("lang=en"), &["图"]);
    assert_eq!(html("show=none"), "");
    assert_has(&html("show=tuple"), &["δ"]);
    assert_has(&html("show=work method=glushkov"), &["<table"]);
    assert!(html("show=stages").contains("<svg"));
    for (show, table_is_first) in [("show=table,diagram", true), ("show=diagram,table", false)] {
        let html = html(show);
        assert_eq!(html.find("<table").unwrap() < html.find("<svg").unwrap(), table_is_first);
    }
}

#[test]
fn the_selectors_of_the_manual_still_match() {
    let page = block("start: p\naccept: q\np -> q: a\nstar\nregex method=followpos: ab");
    let steps = steps(render(&page));
    let html = |step: usize| steps[step]["html"].as_str().unwrap();
    let drawing =
        |step: usize| &html(step)[html(step).find("<svg").unwrap()..html(step).find("</svg>").unwrap() + 6];
    let (machine, tree) =
        (roxmltree::Document::parse(drawing(0)).unwrap(), roxmltree::Document::parse(drawing(2)).unwrap());
    // The names of the children of the first element that matches.
    let select = |svg: &roxmltree::Document<'_>, tag: &str, class: &str, attributes: &[(&str, &str)]| {
        let found = svg.descendants().find(|node| {
            node.has_tag_name(tag)
                && node.attribute("class").is_some_and(|classes| classes.split(' ').any(|name| name == class))
                && attributes.iter().all(|&(name, value)| node.attribute(name) == Some(value))
        });
        let found = found.unwrap_or_else(|| panic!("no {tag}.{class} with {attributes:?}"));
        found.children().map(|child| child.tag_name().name()).collect::<Vec<_>>().join(" ")
    };
    assert_has(&select(&machine, "svg", "statebook-diagram", &[("role", "img")]), &["desc"]);
    assert!(machine.root_element().has_attribute("aria-label"));
    assert_eq!(select(&machine, "g", "state", &[("data-state", "p")]), "circle text");
    assert_eq!(select(&machine, "g", "state", &[("data-state", "q")]), "circle circle text");
    assert_eq!(select(&machine, "g", "edge", &[("data-from", "p"), ("data-to", "q")]), "path path text");
    assert_eq!(select(&machine, "g", "start", &[]), "path path");
    for (tag, class) in [("g", "tree-node"), ("g", "tree-note"), ("path", "tree-branches")] {
        select(&tree, tag, class, &[]);
    }
    assert_has(drawing(0), &["currentColor"]);
    assert_has(drawing(1), &["--sb-accent"]);
}
