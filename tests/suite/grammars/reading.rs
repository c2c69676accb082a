//! Grammars as people paste them.

use fastrand::Rng;

use super::oracle::Grammar;
use crate::blocks::diagnostics::check_cases;
use crate::blocks::steps::{fenced, parse, render_page};

fn readings() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    include_str!("readings.txt").split("\n== ").skip(1).map(|case| {
        let (title, case) = case.split_once('\n').unwrap();
        let (lines, expected) = case.split_once("\n--\n").unwrap();
        (title, lines, expected.trim())
    })
}

fn headed(lines: &str) -> String {
    if lines.starts_with("grammar") { lines.to_owned() } else { format!("grammar\n{lines}") }
}

#[test]
fn each_pasted_grammar_is_read_as_meant_with_no_warning() {
    let page: String = readings().map(|(_, lines, _)| fenced("", &headed(lines))).collect();
    let steps = parse(&render_page(&page).expect_clean());
    assert_eq!(steps.len(), readings().count());
    let mut failures = Vec::new();
    for ((title, _, expected), step) in readings().zip(&steps) {
        let grammar = Grammar::of(step);
        let start = (grammar.start != grammar.productions[0].0).then(|| format!("start: {}", grammar.start));
        let read = start.into_iter().chain(grammar.rules()).collect::<Vec<_>>().join("\n");
        if read != expected {
            failures.push(format!("== {title}\n{read}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn each_block_draws_exactly_its_diagnostics() {
    check_cases(include_str!("diagnostics.txt"));
}

#[test]
fn the_line_that_a_warning_offers_settles_it() {
    for (rules, readings) in
        [("S -> foo S | a", ["foo S | a", "f o o S | a"]), ("Sum -> aSumb | c", ["a Sum b | c", "aSumb | c"])]
    {
        let warning = render_page(&fenced("", &headed(rules))).expect_success().stderr;
        let lines: Vec<&str> =
            warning.split("add the line `").skip(1).map(|rest| rest.split_once('`').unwrap().0).collect();
        assert_eq!(lines.len(), 2, "{warning}");
        for (line, reading) in lines.into_iter().zip(readings) {
            let steps = parse(&render_page(&fenced("", &headed(&format!("{line}\n{rules}")))).expect_clean());
            assert!(Grammar::of(&steps[0]).rules()[0].ends_with(reading), "{line}");
        }
    }
}

#[test]
fn fuzzed_grammars_never_crash() {
    let pieces: Vec<&str> = r#"-> → ::= | \mid \\ & $ $$ { } _ _{ ^ ' " < > [ ] ( ) , ; . 。 1) G[S]: ε ∅ %prec \text{ \mathrm{ \begin{array} \end ** * + ? ₁ 甲 \ => S A"#
        .split(' ')
        .chain([" ", "\n"])
        .collect();
    let lines = [
        "derive: a",
        "cnf",
        "ll1",
        "expect derivation: S => aS ⇒* a",
        "expect first S: a, ε",
        "tree: [S [A a] \"b\"]",
        "phrases: S",
        "rename: S=T",
        "terminals: a, b",
        "left: +",
    ];
    let seeds: Vec<String> = readings().map(|(_, lines, _)| headed(lines)).collect();
    let mut rng = Rng::with_seed(1);
    let mut page = String::new();
    for _ in 0..1500 {
        let seed = format!("{}\n{}", seeds[rng.usize(..seeds.len())], lines[rng.usize(..lines.len())]);
        let mut text: Vec<char> = seed.chars().collect();
        for _ in 0..rng.usize(1..6) {
            let at = rng.usize("grammar".len()..=text.len());
            let end = text.len().min(at + rng.usize(..3));
            text.splice(at..end, pieces[rng.usize(..pieces.len())].chars());
        }
        page += &fenced("show=work", &text.into_iter().collect::<String>());
    }
    let outcome = render_page(&page).expect_status(1);
    assert!(!outcome.stderr.contains("panicked"), "{}", outcome.stderr);
}
