//! Operator precedence.

use fastrand::Rng;
use serde_json::json;

use super::samples::{AMBIGUOUS, EXPRESSIONS, PAIRS, Sample, last_on, on, spaced};
use crate::blocks::steps::{fenced, render_page};

#[test]
fn the_sets_and_the_matrix_of_expressions() {
    let steps = on("", EXPRESSIONS, "operator-precedence\nexpect operator-precedence\nparse: id + id * id");
    let value = &steps[0].value;
    assert_eq!(
        value["firstvt"],
        json!({ "E": ["+", "*", "(", "id"], "T": ["*", "(", "id"], "F": ["(", "id"] })
    );
    assert_eq!(
        value["lastvt"],
        json!({ "E": ["+", "*", ")", "id"], "T": ["*", ")", "id"], "F": [")", "id"] })
    );
    assert_eq!((&value["relations"][1], &value["conflicts"]), (&json!(["+", "*", ["<"]]), &json!(0)));
    let matrix: Vec<String> = steps[0].table(2).body.iter().map(|row| row.join("|")).collect();
    assert_eq!(
        matrix,
        ["+|⋗|⋖|⋖|⋗|⋖|⋗", "*|⋗|⋗|⋖|⋗|⋖|⋗", "(|⋖|⋖|⋖|≐|⋖|", ")|⋗|⋗||⋗||⋗", "id|⋗|⋗||⋗||⋗", "$|⋖|⋖|⋖||⋖|≐"]
    );
    assert_eq!(steps[1].value, json!({ "accepted": true, "productions": [6, 6, 6, 3, 1] }));
    assert_eq!(steps[1].table(0).rows()[8], "9 | $ F + F * F | ⋗ | $ |  | reduce by T → T * F");
}

#[test]
fn declared_precedence_gives_the_dragon_books_functions() {
    let step =
        last_on("", "E -> E + E | E * E | id\nleft: +\nleft: *", "operator-precedence\nexpect conflicts=0");
    assert_eq!(step.value["functions"], json!({ "+": [2, 1], "*": [4, 3], "id": [4, 5], "$": [0, 0] }));
    let step =
        last_on("", AMBIGUOUS, "operator-precedence\nexpect conflicts=4\nexpect not operator-precedence");
    step.says("+ ⋖ * by E → E + E, but + ⋗ * by E → E * E");
    assert_eq!(step.value["functions"], json!(null));
}

#[test]
fn a_matrix_may_have_no_functions() {
    // a ≐ b, c ≐ b and c ≐ d make f(a) = g(d), against a ⋗ d.
    let step = last_on("", "S -> ab | cb | cd | Ad\nA -> a", "operator-precedence\nexpect conflicts=0");
    step.says("would need f(a) > g(d) = f(c) = g(b) = f(a)");
}

#[test]
fn a_typed_rule_for_the_end_marker_is_taken_as_that() {
    let lines = "operator-precedence\nparse: #id+id#";
    let typed = on("style=tsinghua", &format!("E' -> # E #\n{EXPRESSIONS}"), lines);
    let plain = on("style=tsinghua", EXPRESSIONS, &lines.replace("#id", "id"));
    assert_eq!(typed[0].value["relations"], plain[0].value["relations"]);
    assert_eq!(typed[1].table(0).rows(), plain[1].table(0).rows());
}

#[test]
fn a_phrase_of_the_right_shape_is_not_enough() {
    let step = last_on("", "S -> A + B\nA -> a\nB -> b", "operator-precedence\nparse: a + b");
    assert_eq!(step.value["accepted"], true);
    let rules = "S -> (A) | [B]\nA -> a | a + A\nB -> a + a + b | a";
    assert_eq!(last_on("", rules, "operator-precedence\nparse: [a]").value["productions"], json!([6, 2]));
    let step = last_on("", "S -> A + A | a\nA -> a * a | a - B\nB -> a", "operator-precedence\nparse: a + a");
    step.says("but not its nonterminals");
}

#[test]
fn a_grammar_that_is_no_operator_grammar_is_an_error_unless_that_is_claimed() {
    on("", PAIRS, "expect not operator-precedence");
    for (rules, fault) in
        [(PAIRS, "S → CC has two nonterminals side by side"), ("S -> aS | ε", "an empty right side")]
    {
        let page = fenced("", &format!("grammar\n{rules}\noperator-precedence\nparse: d"));
        let outcome = render_page(&page).expect_status(1).expect_stderr(&["not an operator grammar", fault]);
        assert_eq!(outcome.stderr.matches("-->").count(), 1);
    }
}

#[test]
fn a_parse_agrees_with_derive_and_functions_with_the_matrix() {
    let is_operator = |body: &str| {
        !body.is_empty() && !body.as_bytes().windows(2).any(|pair| pair.iter().all(u8::is_ascii_uppercase))
    };
    let (mut rng, mut accepted) = (Rng::with_seed(6), 0);
    let samples = std::iter::repeat_with(|| Sample::reduced(&mut rng));
    for sample in samples
        .filter(|sample| sample.0.len() > 2 && sample.0.iter().all(|(_, body)| is_operator(body)))
        .take(40)
    {
        let words = sample.words(if sample.terminals().len() > 2 { 3 } else { 5 });
        let lines: String =
            words.iter().map(|word| format!("parse: {0}\nderive: {0}\n", spaced(word))).collect();
        let steps = sample.run("show=none", &format!("operator-precedence\n{lines}"));
        let matrix = &steps[0].value;
        for (word, pair) in words.iter().zip(steps[1..].chunks(2)) {
            if matrix["conflicts"] == 0 || pair[0].value["accepted"] == true {
                assert_eq!(
                    pair[0].value["accepted"],
                    pair[1].value["accepted"],
                    "`{word}` of\n{}",
                    sample.rules()
                );
                accepted += usize::from(pair[0].value["accepted"] == true);
            }
        }
        for cell in matrix["relations"].as_array().unwrap().iter().filter(|_| !matrix["functions"].is_null())
        {
            let [f, g] =
                [0, 1].map(|side| matrix["functions"][cell[side].as_str().unwrap()][side].as_u64().unwrap());
            assert_eq!(cell[2][0], ["<", "=", ">"][(f.cmp(&g) as isize + 1) as usize], "{}", sample.rules());
        }
    }
    assert!(accepted > 40, "only {accepted} words were accepted");
}
