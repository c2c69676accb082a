//! Collections that are too large to draw, or to build.

use super::samples::{EXPRESSIONS, last_on, on};
use crate::blocks::steps::{fenced, render_page};

/// Its LR(0) collection has some n·2ⁿ sets (Earley, 1968).
fn exponential(count: usize) -> String {
    let rule = |own: usize| {
        let others: String =
            (0..count).filter(|&other| other != own).map(|other| format!("t{other} Rule{own} | ")).collect();
        format!("Rule{own} -> {others}t{own}\n")
    };
    let starts: Vec<String> = (0..count).map(|own| format!("Rule{own}")).collect();
    format!("Start -> {}\n{}", starts.join(" | "), (0..count).map(rule).collect::<String>())
}

#[test]
fn a_collection_past_the_limit_is_one_error() {
    let page =
        fenced("max-states=500", &format!("grammar\n{}lalr\nparse: t0\nexpect states=3", exponential(20)));
    let outcome =
        render_page(&page).expect_status(1).expect_stderr(&["limit of 500 item sets", "max-states"]);
    assert_eq!(outcome.stderr.matches("-->").count(), 1);
    let page = fenced("max-states=15", &format!("grammar\n{EXPRESSIONS}\nlr1"));
    render_page(&page).expect_status(1).expect_stderr(&["canonical LR(1) collection", "use `lalr`"]);
}

#[test]
fn the_class_lr1_needs_no_canonical_collection_where_lalr_decides_it() {
    on("max-states=15", EXPRESSIONS, "expect lr1");
    last_on("max-states=15", "E -> E + E | E * E | (E) | id", "expect not lr1\nclassify")
        .says("merging never makes one");
}

#[test]
fn an_automaton_too_large_to_draw_is_listed_with_its_gotos() {
    let step = last_on("", &exponential(5), "lalr show=diagram");
    step.says("too large to draw").says("GOTO(I0, Start) = I1");
    assert_eq!(
        step.html.matches("class=\"sb-item-set\"").count(),
        step.value["states"].as_array().unwrap().len()
    );
    assert!(step.svg.is_none());
}

#[test]
fn a_long_word_is_parsed_whole_and_its_trace_is_cut() {
    let word = format!("{}id{}", "(".repeat(3000), ")".repeat(3000));
    let step = last_on("", EXPRESSIONS, &format!("slr show=none\nparse: {word}"));
    assert_eq!(step.value["productions"].as_array().unwrap().len(), 3 * 3001);
    step.says("The table is cut").says("is accepted");
}
