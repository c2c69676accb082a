//! What people bring fits, and what explodes is refused with a way out.

use super::oracle::Grammar;
use crate::blocks::steps::{fenced, last, render_page, steps};

#[track_caller]
fn refused(block: &str, phrases: &[&str]) {
    render_page(&fenced("", block)).expect_status(1).expect_stderr(phrases);
}

#[test]
fn five_thousand_productions() {
    let rule = |n: usize| format!("n{n}x -> t{} n{}x | u{} | n{n}x op | ε\n", n % 97, (n + 1) % 1250, n % 89);
    let rules: String = (0..1250).map(rule).collect();
    let all = steps(
        "show=none",
        &format!(
            "grammar\n{rules}first-follow\nderive: t0 t1 u2 op\nremove-left-recursion method=needed\nll1\ncnf"
        ),
    );
    assert_eq!(Grammar::of(&all[0]).productions.len(), 5000);
    assert_eq!(all[2].value["trees"], 3);
}

#[test]
fn a_word_of_a_thousand_symbols() {
    let word = "(".repeat(500) + &")".repeat(500);
    let all = steps("", &format!("grammar\nS -> (S)S | ε\nderive: {word}\nll1\nparse: {word}\nrun: {word})"));
    assert_eq!([1, 3, 4].map(|index| all[index].value["accepted"] == true), [true, true, false]);
    all[1].says("steps are shown");
    last("", &format!("grammar\nS -> SS | a\nderive show=work: {}", "a".repeat(120))).says("more than 10³⁸");
}

#[test]
fn nothing_recurses_on_the_depth_of_a_grammar() {
    let chain: String = (0..10_000).map(|n| format!("A{n} -> A{}\n", n + 1)).collect();
    last("", &format!("grammar show=none\n{chain}A10000 -> a\nexpect ll1\nderive: a"))
        .says("too large to draw");
    let nested = format!("grammar ebnf=true\nS -> {}a{}", "(".repeat(20_000), ")".repeat(20_000));
    assert_eq!(Grammar::of(&last("", &nested)).rules(), ["S → a"]);
    refused(&format!("grammar\nS -> a\ntree: {}", "[a ".repeat(6000)), &["limit of 5,000 nodes"]);
}

#[test]
fn forty_nullable_symbols() {
    let same = last("show=none", &format!("grammar\nS -> {}\nA -> a | ε\nremove-epsilon", "A".repeat(40)));
    assert_eq!(Grammar::of(&same).productions.len(), 41);
    let body: String = (0..40).map(|n| format!("A{n} ")).collect();
    let rules: String = (0..40).map(|n| format!("A{n} -> a | ε\n")).collect();
    refused(&format!("grammar\nS -> {body}\n{rules}remove-epsilon"), &["limit of", "split long bodies"]);
}

#[test]
fn substitution_that_explodes() {
    let rules: String = (1..40).map(|n| format!("A{n} -> A{0} a | A{0} b\n", n - 1)).collect();
    let grammar = format!("grammar\nstart: A39\nA0 -> A39 c | d\n{rules}");
    refused(&format!("{grammar}remove-left-recursion"), &["limit of", "`order=`"]);
    refused(&format!("{grammar}gnf"), &["limit of", "each substitution multiplies"]);
}

#[test]
fn a_shortest_word_or_tree_that_is_vast() {
    let doubling: String = (0..70).map(|n| format!("A{n} -> A{0} A{0}\n", n + 1)).collect();
    refused(&format!("grammar\n{doubling}A70 -> ε\nderive: ε"), &["limit of"]);
    last("", &format!("grammar\n{doubling}A70 -> a\nrun: aa")).says("stops short");
}
