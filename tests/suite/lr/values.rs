//! Results that the textbooks print.

use serde_json::json;

use super::samples::{AMBIGUOUS, ASSIGNMENTS, DANGLING_ELSE, EXPRESSIONS, NOT_LALR, PAIRS, last_on, on};

#[test]
fn the_sets_and_conflicts_of_thirteen_grammars() {
    // The LR(0) and LR(1) sets, then the cells in conflict under LL(1), LR(0), SLR, LALR and LR(1).
    let cases = [
        (EXPRESSIONS, [12, 22], [4, 2, 0, 0, 0]),
        (
            "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> (E) | id",
            [16, 30],
            [0, 4, 0, 0, 0],
        ),
        (PAIRS, [7, 10], [0, 0, 0, 0, 0]),
        (ASSIGNMENTS, [10, 14], [2, 1, 1, 0, 0]),
        (AMBIGUOUS, [10, 18], [2, 4, 4, 4, 8]),
        (DANGLING_ELSE, [7, 12], [1, 1, 1, 1, 1]),
        ("S -> SS+ | SS* | a", [6, 10], [1, 0, 0, 0, 0]),
        ("S -> S(S)S | ε", [6, 10], [1, 1, 1, 1, 2]),
        ("S -> (L) | a\nL -> L,S | S", [9, 13], [2, 0, 0, 0, 0]),
        ("S -> AaAb | BbBa\nA -> ε\nB -> ε", [10, 10], [0, 3, 2, 0, 0]),
        ("S -> Aa | bAc | dc | bda\nA -> d", [11, 11], [2, 2, 2, 0, 0]),
        (NOT_LALR, [12, 13], [2, 5, 2, 2, 0]),
        ("Z -> d | XYZ\nY -> ε | c\nX -> Y | a", [9, 9], [3, 7, 7, 7, 7]),
    ];
    for (rules, [lr0_sets, lr1_sets], conflicts) in cases {
        let mut lines = String::new();
        for (verb, count) in ["ll1", "lr0", "slr", "lalr", "lr1"].into_iter().zip(conflicts) {
            lines += &format!(
                "{verb}\nexpect conflicts={count}\nexpect {}{verb}\n",
                if count > 0 { "not " } else { "" }
            );
        }
        let steps = on("show=none", rules, &format!("{lines}expect states={lr1_sets}\nclassify"));
        let sets: Vec<usize> =
            steps[1..5].iter().map(|step| step.value["states"].as_array().unwrap().len()).collect();
        assert_eq!(sets, [lr0_sets, lr0_sets, lr0_sets, lr1_sets], "{rules}");
        let [ll1, lr0, slr, lalr, lr1] = conflicts.map(|count| count == 0);
        assert_eq!(
            steps[5].value,
            json!({ "ll1": ll1, "lr0": lr0, "slr": slr, "lalr": lalr, "lr1": lr1 }),
            "{rules}"
        );
    }
}

#[test]
fn the_slr_table_of_expressions_and_its_parse() {
    let steps = on("", &format!("terminals: id, +, *, (, )\n{EXPRESSIONS}"), "slr\nparse: id*id+id");
    let table = steps[0].table(0);
    assert_eq!(table.head[1], ["id", "+", "*", "(", ")", "$", "E", "T", "F"]);
    let rows: Vec<String> = table.body.iter().map(|row| row.join("|")).collect();
    let expected = "0|s5|||s4|||1|2|3 1||s6||||acc||| 2||r2|s7||r2|r2||| 3||r4|r4||r4|r4||| 4|s5|||s4|||8|2|3 \
        5||r6|r6||r6|r6||| 6|s5|||s4||||9|3 7|s5|||s4|||||10 8||s6|||s11|||| 9||r1|s7||r1|r1||| \
        10||r3|r3||r3|r3||| 11||r5|r5||r5|r5|||";
    assert_eq!(rows.join(" "), expected);
    steps[0].says("FOLLOW(T) = {+, *, ), $}").says("the grammar is SLR(1)").says("I8 = GOTO(I4, E)");
    assert_eq!(steps[0].svg.as_ref().unwrap().matches("data-state=").count(), 12);
    assert_eq!(steps[1].value, json!({ "accepted": true, "productions": [6, 4, 6, 3, 2, 6, 4, 1] }));
    assert_eq!(steps[1].table(0).rows()[6], "0 2 7 10 | T * F | + id $ | reduce by T → T * F");
    assert_eq!(steps[1].svg.as_ref().unwrap().matches("tree-node").count(), 13);
}

#[test]
fn lalr_names_its_sets_after_those_that_merge_and_json_keeps_the_lr0_numbers() {
    let step = last_on("", PAIRS, "lalr");
    step.says("I36 = I3 ∪ I6").says("I47 = I4 ∪ I7").says("I89 = I8 ∪ I9").says("[C → c·C, c/d/$]");
    assert_eq!(step.table(0).rows()[3], "36 | s36 | s47 |  |  | 89");
    assert_eq!(step.value["states"], json!(["I0", "I1", "I2", "I36", "I47", "I5", "I89"]));
    assert_eq!(step.value["action"][0], json!([0, "c", ["s3"]]));
    assert_eq!(last_on("show=none", PAIRS, "lalr").value, step.value);
    last_on("", ASSIGNMENTS, "lalr").says("I4,11 = I4 ∪ I11");
}

#[test]
fn lookaheads_propagate_in_three_passes() {
    let step = last_on("", ASSIGNMENTS, "lalr method=propagate");
    let passes: Vec<String> = step.table(1).body.iter().map(|row| row[2..].join("|")).collect();
    let expected =
        "$|$|$|$ |$|$|$ |$|$|$ |$|$|$ |$|$|$ =|=/$|=/$|=/$ =|=/$|=/$|=/$ ||$|$ |=|=/$|=/$ |=|=/$|=/$ |||$";
    assert_eq!(passes.join(" "), expected);
    assert_eq!(step.table(0).rows()[1], "I2: S → L · = R | I6: S → L = · R");
}

#[test]
fn a_typed_start_rule_is_number_zero_and_no_other_is_added() {
    let typed = on("", &format!("E' -> E\n{EXPRESSIONS}"), "slr\nparse: id*id");
    let added = on("", EXPRESSIONS, "slr\nparse: id*id");
    assert_eq!((&typed[0].value, &typed[1].value), (&added[0].value, &added[1].value));
    typed[0].says("augmented already").says("(0) E′ → E");
    // A first rule that merely has one symbol is a rule like any other.
    last_on("", "S -> A\nA -> aA | b", "lr0").says("(0) S′ → S").says("(1) S → A");
}

#[test]
fn an_end_marker_that_is_a_terminal_gives_way() {
    assert_eq!(last_on("", "S -> a S | $", "slr").table(0).head[1], ["a", "$", "#", "S"]);
    assert_eq!(last_on("", PAIRS, "slr end=!\nparse: dd").table(0).body[0][2], "dd!");
}

#[test]
fn a_rejected_word_is_traced_to_its_error() {
    let step = last_on("", EXPRESSIONS, "slr\nparse: id + * id");
    assert_eq!(step.table(0).rows().last().unwrap(), "0 1 6 | E + | * id $ | error");
    step.says("expects ( or id, but symbol 3 is *");
    assert_eq!(step.value, json!({ "accepted": false, "productions": [6, 4, 2] }));
}

#[test]
fn shift_reduce_shows_the_handles_with_no_table() {
    let step = last_on("", EXPRESSIONS, "parse method=shift-reduce: id * id");
    let handles = [
        "id * id | id | F → id",
        "F * id | F | T → F",
        "T * id | id | F → id",
        "T * F | T * F | T → T * F",
        "T | T | E → T",
    ];
    assert_eq!(step.table(0).rows(), handles);
    assert_eq!(
        step.table(1).column(0),
        ["$", "$ id", "$ F", "$ T", "$ T *", "$ T * id", "$ T * F", "$ T", "$ E"]
    );
    let rejected = last_on("", EXPRESSIONS, "parse method=shift-reduce: id * )");
    assert_eq!(rejected.says("symbol 3 is )").table(0).rows().last().unwrap(), "$ T * | ) $ | error");
    last_on("", AMBIGUOUS, "parse method=shift-reduce: id + id * id").says("other trees too");
}

#[test]
fn show_chooses_the_parts() {
    let parts = |show: &str| {
        let step = last_on("", PAIRS, &format!("lr1 show={show}"));
        (
            step.html.contains("sb-item-sets"),
            step.html.contains("sb-gotos"),
            step.svg.is_some(),
            step.tables().len(),
        )
    };
    assert_eq!(parts("work,diagram"), (true, false, true, 1));
    assert_eq!(parts("work"), (true, true, false, 1));
    assert_eq!(parts("diagram"), (false, false, true, 0));
    assert_eq!(parts("table"), (false, false, false, 1));
    assert_eq!(parts("stages"), (true, true, false, 0));
}
