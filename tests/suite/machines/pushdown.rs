//! Pushdown automata whose values are known.

use serde_json::json;

use super::samples::{ZEROS_THEN_ONES, configurations, texts, value_of};
use crate::blocks::random::words;
use crate::blocks::steps::{last, steps};

const IF_ELSE: &str = "pda\nstart: q\nstack: Z\nq -> q: i, Z/ZZ\nq -> q: e, Z/ε\n";

#[test]
fn a_run_shows_each_configuration_and_its_stack() {
    let run = last("", &format!("{ZEROS_THEN_ONES}run: 0011"));
    assert_eq!((&run.value["accepted"], &run.value["steps"]), (&json!(true), &json!(6)));
    let expected = [
        "(q1, 0011, ε)",
        "(q2, 0011, $)",
        "(q2, 011, 0$)",
        "(q2, 11, 00$)",
        "(q3, 1, 0$)",
        "(q3, ε, $)",
        "(q4, ε, ε)",
    ];
    assert_eq!(configurations(&run), expected);
    assert_eq!(run.html.matches("class=\"sb-stack\"").count(), 7);
    assert!(run.html.contains("\"><span>0</span><span>0</span><span>$</span></span>"));
}

#[test]
fn a_rejected_word_is_followed_until_it_is_stuck() {
    let runs = steps("", &format!("{ZEROS_THEN_ONES}run: 001\nrun: 011\nrun lang=zh: 011"));
    assert_eq!(configurations(&runs[1]).pop().unwrap(), "(q3, ε, 0$)");
    runs[1].says("001 is rejected: no run that reads it all ends in an accepting state.");
    assert_eq!(configurations(&runs[2]).pop().unwrap(), "(q4, 1, ε)");
    runs[2].says("no run can read the 1 at position 3");
    runs[3].says("011 被拒绝：任何运行都无法读入第 3 个符号 1。");
}

#[test]
fn the_words_of_if_and_else_are_counted_by_catalan_numbers() {
    let found = texts(&last("show=none", &format!("{IF_ELSE}words count=23")).value["words"]);
    let counts: Vec<usize> =
        (0..10).map(|length| found.iter().filter(|word| word.len() == length).count()).collect();
    assert_eq!(counts, [0, 1, 0, 1, 0, 2, 0, 5, 0, 14]);
}

#[test]
fn each_way_of_accepting_has_its_own_language() {
    let moves = "start: p\naccept: q\np -> p: a, ε → A\np -> q: ε, ε → ε\nq -> q: b, A → ε\n";
    let all = words("ab", 4);
    let runs: String = all.iter().map(|word| format!("run: {word}\n")).collect();
    for way in ["final", "empty", "both", "either"] {
        for (word, run) in all.iter().zip(&steps("show=none", &format!("pda by={way}\n{moves}{runs}"))[1..]) {
            let (a, b) = (word.matches('a').count(), word.matches('b').count());
            let fits = if matches!(way, "final" | "either") { b <= a } else { b == a };
            assert_eq!(run.value["accepted"], fits && !word.contains("ba"), "{way}: {word}");
        }
    }
}

#[test]
fn left_recursion_does_not_hang_a_run() {
    for style in ["sipser", "hopcroft"] {
        let block =
            "grammar\nE -> E+a | a\nto-pda\nexpect accepts: a+a\nexpect rejects: a+, aa\nrun all=true: a+";
        let made = steps(&format!("style={style}"), block);
        let expected =
            if style == "sipser" { json!(["q_start", "q_loop", "q_accept"]) } else { json!(["q"]) };
        assert_eq!(value_of(&made[1])["states"], expected);
        made[2].says("⋮ marks branches left out").says("a+ is rejected");
    }
}

#[test]
fn a_run_of_exponential_length_is_counted_without_being_made() {
    let doubling: String =
        (0..40).map(|level| format!("q -> q: ε, A{level} → A{0} A{0}\n", level + 1)).collect();
    let run = last("", &format!("pda show=none\nstart: q\nstack: A0\n{doubling}q -> q: ε, A40 → ε\nrun: ε"));
    assert_eq!(run.value["steps"], (1u64 << 41) - 1);
    run.says("too long to write out").says("ε is accepted");
}

#[test]
fn a_long_run_is_cut_in_the_middle() {
    let run = last("", &format!("{ZEROS_THEN_ONES}run: {}{}", "0".repeat(500), "1".repeat(500)));
    let shown = configurations(&run);
    run.says(&format!("{} configurations left out", 1003 - shown.len()));
    assert_eq!(shown.last().unwrap(), "(q4, ε, ε)");
}

#[test]
fn the_tree_has_every_branch() {
    let moves = "p -> p: 1, ε → 1\np -> q: ε, ε → ε\nq -> q: 1, 1 → ε\n";
    let run = last("", &format!("pda by=both\nstart: p\naccept: q\n{moves}run all=true: 11"));
    // Three guesses of the middle, of which only the second lets a symbol be matched.
    assert_eq!(run.html.matches("class=\"tree-node").count(), 3 + 3 + 1);
}

#[test]
fn the_triples_of_if_and_else_are_the_textbooks() {
    let grammar = last("", &format!("{IF_ELSE}to-grammar"));
    let expected = json!([["S", ["[qZq]"]], ["[qZq]", ["i", "[qZq]", "[qZq]"]], ["[qZq]", ["e"]]]);
    assert_eq!(value_of(&grammar)["productions"], expected);
}

#[test]
fn each_style_sets_a_move_in_its_own_way_and_states_the_conventions() {
    for (style, label) in [("sipser", "i, Z → ZZ"), ("dragon", "i, Z → ZZ"), ("hopcroft", "i, Z/ZZ")] {
        let shown = last(&format!("style={style}"), IF_ELSE);
        assert!(shown.html.contains(label), "{style}");
        assert_eq!(
            shown.figure_captions(),
            ["Figure 1. The PDA (accepts by empty stack; the stack starts as Z)"]
        );
    }
    let tuple = last("style=sipser show=tuple", ZEROS_THEN_ONES);
    tuple.says("P = (Q, Σ, Γ, δ, q1, F)");
    assert_eq!(tuple.table(0).rows()[2], "q3 |  |  |  |  | {(q3, ε)} |  | {(q4, ε)} |  | ");
    last("show=tuple", IF_ELSE).says("P = (Q, Σ, Γ, δ, q, Z)");
}

#[test]
fn a_design_is_checked_against_a_set_and_a_grammar() {
    let others = "L = language: { 0^n 1^n | n >= 0 }\nG = grammar\nS -> 0S1 | ε\n";
    let claims = "expect equivalent L\nexpect equivalent G\nexpect deterministic\nexpect states=4\n";
    let compared =
        last("show=none", &format!("{others}{ZEROS_THEN_ONES}{claims}R = regex: 0*1*\nequivalent P R"));
    assert_eq!(compared.value["witness"], json!(["0"]));
}
