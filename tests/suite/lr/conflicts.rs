//! How a conflict is explained, settled and parsed through.

use serde_json::json;

use super::samples::{AMBIGUOUS, ASSIGNMENTS, DANGLING_ELSE, EXPRESSIONS, NOT_LALR, PAIRS, last_on, on};
use crate::blocks::steps::{fenced, parse, render_page};

#[test]
fn a_conflict_has_its_cell_its_items_and_a_shortest_input() {
    let step = last_on("", ASSIGNMENTS, "slr");
    assert_eq!(step.html.matches("class=\"sb-conflict\">s6/r5<").count(), 1);
    step.says("ACTION[2, =]: shift/reduce").says("s6 S → L · = R").says("r5 R → L·").says("= ∈ FOLLOW(R)");
    step.says("Shortest input: id, with = next").says("Viable prefix: L");
    assert_eq!(step.html.matches("sb-clashing").count(), 2);
    // Only the LR(1) table knows that an `e` cannot follow the outermost `if`.
    last_on("", DANGLING_ELSE, "slr").says("Shortest input: ia, with e next");
    last_on("", DANGLING_ELSE, "lr1").says("Shortest input: iia, with e next");
    last_on("", NOT_LALR, "lalr").says("reduce/reduce").says("none of the LR(1) sets I5, I10 has it");
}

#[test]
fn the_shortest_input_need_not_follow_the_shortest_path() {
    // After `a`, X → x is reduced only before `c`. So `ax` leads to the set, but not with `d` next.
    let rules = "S -> aAc | aZ | bbAd | bbBd | aBf\nA -> X\nB -> X\nX -> x\nZ -> xz";
    last_on("", rules, "lalr").says("Shortest input: bbx, with d next");
}

#[test]
fn lr0_says_when_it_rests_on_accepting_being_no_reduction() {
    last_on("", "S -> SS+ | SS* | a", "lr0")
        .says("the grammar is LR(0)")
        .says("give I1 a shift/reduce conflict, and by");
    last_on("", "S -> SS+ | SS* | a", "classify").says("Counted as a reduction");
    assert!(!last_on("", PAIRS, "lr0").text().contains("Counted as a reduction"));
    on("style=eac", "S -> a | ab", "expect not lr0\nexpect slr");
}

#[test]
fn precedence_gives_the_dragon_books_table() {
    let rules = format!("terminals: id, +, *, (, )\n{AMBIGUOUS}\nleft: +\nleft: *");
    let steps = on("", &rules, "slr\nexpect conflicts=0\nexpect not slr\nparse: id + id * id + id\nclassify");
    let rows = steps[0].table(0).rows();
    assert_eq!(rows[7..9], ["7 |  | r1 | s5 |  | r1 | r1 | ", "8 |  | r2 | r2 |  | r2 | r2 | "]);
    assert_eq!(steps[0].html.matches("sb-settled").count(), 4);
    assert_eq!(steps[0].table(1).rows()[1], "7 | * | s5/r1 | s5 | * binds tighter than E → E + E");
    assert_eq!(steps[1].value["productions"], json!([4, 4, 4, 2, 1, 4, 1]));
    steps[2].says("none of these classes").says("With its precedence");
}

#[test]
fn associativity_groups_to_the_right_or_forbids() {
    let right = last_on("", "E -> E ^ E | n\nright: ^", "lalr\nparse: n^n^n");
    assert_eq!(right.value["productions"], json!([2, 2, 2, 1, 1]));
    let steps = on("", "E -> E < E | n\nnonassoc: <", "lalr\nparse: n<n\nparse: n<n<n");
    assert_eq!([&steps[1].value["accepted"], &steps[2].value["accepted"]], [true, false]);
    steps[2].says("Yet the grammar derives");
}

#[test]
fn a_parse_says_what_it_takes_at_a_conflict() {
    let step = last_on("", DANGLING_ELSE, "slr\nparse: iiaea");
    step.says("At the conflict s5/r2 in ACTION[4, e] the parser takes s5");
    assert_eq!(step.value["productions"], json!([3, 3, 1, 2]));
    last_on("", NOT_LALR, "lalr\nparse: dc").says("is rejected").says("Yet the grammar derives dc");
    last_on("", "S -> ASb | B\nA -> ε\nB -> ε", "lalr\nparse: b").says("never finishes");
    let cyclic = fenced("", "grammar\nS -> Bc\nA -> A | a\nB -> A\nslr\nparse: ac");
    parse(&render_page(&cyclic).expect_success())[2].says("never finishes");
}

#[test]
fn classify_gives_each_first_conflict() {
    let step = last_on("", EXPRESSIONS, "classify");
    assert_eq!(step.table(0).column(1), ["no", "no", "yes", "yes", "yes"]);
    step.says("shift/reduce conflict in I2 on *, between T → T · * F and E → T·");
    step.says("SLR(1), LALR(1) and LR(1), but not LL(1) or LR(0)");
}

#[test]
fn every_verb_says_that_a_language_is_empty() {
    let lines = "lr0\nslr\nlalr\nlalr method=propagate\nlr1\nparse: a\nclassify\noperator-precedence\nparse: a\nparse method=shift-reduce: a";
    let page = fenced("", &format!("grammar\nS -> Sa | Sb\n{lines}"));
    for step in parse(&render_page(&page).expect_success()) {
        step.says("language is empty");
    }
}

#[test]
fn a_failed_claim_has_its_evidence() {
    let refuted = |rules: &str, lines: &str, parts: &[&str]| {
        render_page(&fenced("", &format!("grammar\n{rules}\n{lines}"))).expect_status(1).expect_stderr(parts);
    };
    refuted(ASSIGNMENTS, "expect slr", &["page.md:6:8", "not SLR(1)", "I2 on =", "id, with = next"]);
    refuted(ASSIGNMENTS, "expect not lalr", &["no cell of its LALR(1) table has a conflict"]);
    refuted(ASSIGNMENTS, "slr\nexpect conflicts=0", &["has 1", "between S → L · = R and R → L·"]);
    refuted(PAIRS, "lr1\nexpect states=7", &["LR(1) table has 10"]);
    refuted("E -> E + E | n\nleft: +", "expect lalr", &["not LALR(1)", "expect conflicts=0"]);
    refuted(PAIRS, "lalr method=propogate", &["page.md:5:13", "did you mean `propagate`"]);
    refuted(PAIRS, "parse method=slr: dd", &["page.md:5:14", "uses the latest table"]);
}
