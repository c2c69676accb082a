//! Standard exercises, against results that were computed independently.

use serde_json::json;

use super::steps::{last, steps};

const N: &str = "N = nfa\nstart: q1\naccept: q3\nq1 -> q1: 0, 1\nq1 -> q2: 1\nq2 -> q3: 0, 1";
const E: &str =
    "E = nfa\nstart: A\naccept: B\nA -> B: ε, c\nA -> C: a, c\nC -> A: ε, b\nC -> B: b\nC -> C: c";
const ODD: &str = "Odd = nfa\nstart: 1\naccept: 4\n1 -> 1: 0, 1\n1 -> 2: 1\n2 -> 3: 0, 1\n3 -> 2: 0, 1\n3 -> 4: 1\n4 -> 4: 0, 1";
const SIX: &str = "Six = dfa\n| | 0 | 1 |\n| -> A | B | A |\n| B | C | D |\n| * C | F | E |\n| D | E | A |\n| E | F | D |\n| * F | F | B |";

#[test]
fn thompson_subset_and_minimize() {
    for (expression, nfa, dfa, merging, minimal) in [
        ("(a|b)*abb", 11, 5, "AC", 4),
        ("(ab|ac)*", 10, 4, "ACD", 2),
        ("(0|1)*11001*", 15, 8, "AB", 7),
        ("(01|10|00)*11", 15, 7, "ADEF", 4),
        ("(ba)+(a*b*|a*)", 19, 7, "CG", 6),
        ("(ba)*ba+(b*|ε)", 17, 6, "", 6),
        ("(a|b)*a(a|b)", 14, 5, "AC", 4),
        ("a(a|b)*a", 10, 4, "BD", 3),
        ("((ε|a)b*)*", 11, 3, "ABC", 1),
        ("(a|b)*a(a|b)(a|b)", 19, 9, "AC", 8),
        ("a*ba*ba*ba*", 16, 8, "AB CD EF GH", 4),
        ("(a|b)*abb(a|b)*", 18, 9, "AC EFGHI", 4),
        ("ab|abcb", 10, 5, "", 5),
    ] {
        let steps = steps("", &format!("regex: {expression}\nsubset\nminimize"));
        assert_eq!(
            [steps[0].count(), steps[1].count(), steps[2].count()],
            [nfa, dfa, minimal],
            "{expression}"
        );
        let classes = steps[2]
            .table(1)
            .column(1)
            .iter()
            .map(|class| class.replace(['{', '}', ',', ' '], ""))
            .collect::<Vec<_>>();
        assert_eq!(
            classes.into_iter().filter(|class| class.len() > 1).collect::<Vec<_>>().join(" "),
            merging,
            "{expression}"
        );
    }
}

#[test]
fn the_dragon_tables() {
    let steps = steps("", "regex: (a|b)*a(a|b)\nsubset\nminimize");
    assert_eq!(steps[1].table(0).head, [["NFA states", "DFA state", "a", "b"]]);
    assert_eq!(
        steps[1].table(0).rows(),
        [
            "{0, 1, 2, 4, 7} | → A | B | C",
            "{1, 2, 3, 4, 6, 7, 8, 9, 11} | B | D | E",
            "{1, 2, 4, 5, 6, 7} | C | B | C",
            "{1, 2, 3, 4, 6, 7, 8, 9, 10, 11, 13} | *D | D | E",
            "{1, 2, 4, 5, 6, 7, 12, 13} | *E | B | C",
        ]
    );
    assert_eq!(
        steps[1].lines()[1],
        "ε-closure(move(A, a)) = ε-closure({3, 8}) = {1, 2, 3, 4, 6, 7, 8, 9, 11} = B"
    );
    assert_eq!(steps[2].table(0).column(1)[..2], ["{A, B, C} {D, E}", "{A, C} {B} {D} {E}"]);
}

#[test]
fn the_eac_tables() {
    const BLOCK: &str = "regex: (01|10|00)*11\nsubset\nminimize";
    let english = steps("style=eac", BLOCK);
    assert_eq!(
        english[1].table(0).head,
        [&["Set name", "DFA state", "NFA states", "ε-closure(Delta(q, *))"][..], &["0", "1"]]
    );
    assert_eq!(
        (english[1].html.matches("rowspan=\"2\"").count(), english[1].html.matches("colspan=\"2\"").count()),
        (3, 1)
    );
    assert_eq!(
        english[1].table(0).rows(),
        [
            "q0 | → d0 | {s0, s1, s2, s5, s8, s12} | {s3, s9} | {s6, s13}",
            "q1 | d1 | {s3, s9} | {s1, s2, s5, s8, s10, s11, s12} | {s1, s2, s4, s5, s8, s11, s12}",
            "q2 | d2 | {s6, s13} | {s1, s2, s5, s7, s8, s11, s12} | {s14}",
            "q3 | d3 | {s1, s2, s5, s8, s10, s11, s12} | d1 | d2",
            "q4 | d4 | {s1, s2, s4, s5, s8, s11, s12} | d1 | d2",
            "q5 | d5 | {s1, s2, s5, s7, s8, s11, s12} | d1 | d2",
            "q6 | *d6 | {s14} | none | none",
        ]
    );
    let splits = english[2].table(0);
    assert_eq!(splits.body[0][1], "{d0, d1, d2, d3, d4, d5}, {d6}");
    assert_eq!(
        splits.body.last().unwrap()[1..],
        ["{d0, d3, d4, d5}, {d1}, {d2}, {d6}", "all", "all", "none"]
    );

    let chinese = steps("style=eac lang=zh", BLOCK);
    assert_eq!(chinese[1].table(0).head[0][..3], ["集合名称", "DFA状态", "NFA状态"]);
    let head = chinese[2].table(0).head;
    assert_eq!([&head[0][..2], &head[1]].concat(), ["步骤", "当前划分", "集合", "符号", "操作"]);
}

#[test]
fn a_shortest_accepting_path() {
    let path: Vec<_> = "0 1 4 5 6 7 8 9 1 4 5 6 7 8 7 8 9 1 4 5 6 7 8 9 10".split(' ').collect();
    let run = last("", "regex: ((ε|a)b*)*\nrun: ababbab");
    assert_eq!(run.value, json!({ "accepted": true, "path": path }));
    run.says("is 0 –ε→ 1 –ε→ 4 –a→ 5 –ε→ 6 –ε→ 7 –b→ 8 –ε→ 9 –ε→ 1 ").says("7 –b→ 8 –ε→ 9 –ε→ 10.");
}

#[test]
fn equivalence() {
    let compare =
        |a: &str, b: &str| last("", &format!("A = regex: {a}\nB = regex: {b}\nequivalent A B")).value;
    let equal = json!({ "equivalent": true, "witness": null });
    assert_eq!(compare("(0|1)*", "(0*|10*)*"), equal);
    assert_eq!(compare("(0|1)*", "((ε|0)1*)*"), equal);
    assert_eq!(compare("(ba)+(a*b*|a*)", "(ba)*ba+(b*|ε)"), equal);
    assert_eq!(
        last("", "A = regex: a?(b|ba)*\nregex: (a|b)*aa(a|b)*\ncomplement\nequivalent A").value,
        equal
    );
    assert_eq!(
        compare("(0|1)*0(0|1)(0|1)(0|1)", "(0|1)*0101"),
        json!({ "equivalent": false, "witness": ["0", "0", "0", "0"] })
    );
}

#[test]
fn the_two_readings_of_plus() {
    for (plus, accepted, states) in [("union", true, 3), ("repeat", false, 4)] {
        let minimal = last(&format!("plus={plus}"), "regex: 0(0+1)*1\nminimize");
        assert_eq!((minimal.machine().accepts("011"), minimal.count()), (accepted, states));
    }
}

#[test]
fn epsilon_moves() {
    let steps = steps("names=sets", &format!("{E}\nclosure\nsubset E trap=true\nremove-epsilon E"));
    assert_eq!(steps[1].table(0).column(1), ["{A, B}", "{B}", "{A, B, C}"]);
    assert_eq!(
        steps[2].machine().rows(),
        ["*{A,B} {A,B,C} ∅ {A,B,C}", "*{A,B,C} {A,B,C} {A,B} {A,B,C}", "∅ ∅ ∅ ∅"]
    );
    assert_eq!(
        steps[3].table(1).rows(),
        ["→ *A | {A, B, C} | ∅ | {A, B, C}", "*B | ∅ | ∅ | ∅", "*C | {A, B, C} | {A, B} | {A, B, C}"]
    );
    steps[3].says("F′ = {A, B, C}");
}

#[test]
fn subsets_are_found_breadth_first() {
    let dfa = last("style=sipser", &format!("{N}\nsubset"));
    assert_eq!(dfa.table(0).column(0), ["→ {q1}", "{q1, q2}", "*{q1, q3}", "*{q1, q2, q3}"]);
    assert_eq!(dfa.machine().states, ["{q1}", "{q1,q2}", "{q1,q3}", "{q1,q2,q3}"]);
}

#[test]
fn the_whole_power_set() {
    let steps = steps("style=hopcroft", &format!("{ODD}\nsubset all=true\ncomplement\nminimize"));
    let table = steps[1].table(0);
    let reachable: Vec<_> =
        table.body.iter().filter(|row| row[3] == "✓").map(|row| row[0].as_str()).collect();
    assert_eq!(table.body.len(), 16);
    assert_eq!(
        reachable,
        ["→ {1}", "{1, 2}", "{1, 3}", "{1, 2, 3}", "*{1, 2, 4}", "*{1, 3, 4}", "*{1, 2, 3, 4}"]
    );
    assert_eq!(steps[3].says("{{1, 2, 4}, {1, 2, 3, 4}, {1, 3, 4}} merges").count(), 5);
}

#[test]
fn minimisation_by_pairs() {
    let minimal = last("", &format!("{SIX}\nminimize method=pairs"));
    assert_eq!(
        minimal.table(0).column(1),
        [
            "(A, B), (A, D), (A, E), (B, D), (B, E), (D, E), (C, F)",
            "(A, D), (B, E), (C, F)",
            "(A, D), (B, E), (C, F) (no change)"
        ]
    );
}

#[test]
fn products() {
    let starts_with_a = "A = dfa\n| | a | b |\n| ->s | y | n |\n| *y | y | y |\n| n | n | n |";
    let at_most_one_b = "B = dfa\n| | a | b |\n| ->*0 | 0 | 1 |\n| *1 | 1 | 2 |\n| 2 | 2 | 2 |";
    let steps = steps("", &format!("{starts_with_a}\n{at_most_one_b}\nintersect A B all=true\nminimize"));
    assert_eq!((steps[2].count(), steps[3].count(), steps[3].machine().is_complete()), (9, 4, true));
    assert_eq!(
        last("", "A = regex: ((a|b)(a|b))*\nB = regex: b*a(b|ab*a)*\nintersect A B\nminimize").count(),
        4
    );
}

#[test]
fn swapping_an_nfa_is_not_its_complement() {
    let steps = steps("", "N = nfa\nstart: p\naccept: q\np -> p: 0, 1\np -> q: 1\nswap N\ncomplement N");
    assert_eq!(steps.iter().map(|step| step.machine().accepts("1")).collect::<Vec<_>>(), [true, true, false]);
}

#[test]
fn star_needs_its_new_state() {
    assert!(!last("", "regex: a*b\nminimize\nstar").machine().accepts("a"));
    assert!(last("", "start: 1\naccept: 1, 2\n1 -> 1: a\n1 -> 2: b\n2 -> 1: ε").machine().accepts("a"));
}

#[test]
fn drop_out() {
    assert_eq!(
        last("", "regex: abc\ndrop-out\nwords").value,
        json!({ "words": [["a", "b"], ["a", "c"], ["b", "c"]] })
    );
}

#[test]
fn the_reversed_adder() {
    let adder = "start: c0\naccept: c0\nc0 -> c0: [0 0 0], [0 1 1], [1 0 1]\nc0 -> c1: [1 1 0]\nc1 -> c1: [0 1 0], [1 0 0], [1 1 1]\nc1 -> c0: [0 0 1]";
    let steps = steps("", &format!("{adder}\nreverse\nrun: [0 0 1][1 0 0][1 1 0]\nrun: [0 0 1][1 0 1]"));
    assert_eq!([&steps[2].value["accepted"], &steps[3].value["accepted"]], [true, false]);
}

#[test]
fn failure_functions() {
    for (keyword, failure) in [
        ("abababaab", &[0, 0, 1, 2, 3, 4, 5, 1, 2][..]),
        ("aaaaaa", &[0, 1, 2, 3, 4, 5]),
        ("abbaabb", &[0, 0, 0, 1, 1, 2, 3]),
        ("abaababa", &[0, 0, 1, 1, 2, 3, 2, 3]),
        ("fibonacci(6)", &[0, 0, 1, 1, 2, 3, 2, 3]),
        ("fibonacci(7)", &[0, 0, 1, 1, 2, 3, 2, 3, 4, 5, 6, 4, 5]),
    ] {
        let step = last("", &format!("keyword: {keyword}"));
        assert_eq!(step.value, json!({ "failure": failure }));
        assert_eq!(step.table(0).body[1][1..], failure.iter().map(i32::to_string).collect::<Vec<_>>());
    }
}

#[test]
fn keyword_searches() {
    let steps = steps("", "keyword: ababaa\nsearch: abababaab\nsearch: abababbaa\nkeyword: abb");
    assert_eq!([&steps[1].value["matches"], &steps[2].value["matches"]], [&json!([8]), &json!([])]);
    // At the seventh symbol of the second text, 4 fails to 2 and 2 to 0.
    steps[2].says("longest run of failure calls is 2, at position 7");
    assert_eq!(steps[3].machine().rows(), ["0 1 0", "1 1 2", "2 1 3", "*3 1 0"]);
}

/// Both are the Dragon book's own examples.
#[test]
fn aho_corasick_and_followpos() {
    assert_eq!(
        last("", "keyword: he, she, his, hers").value,
        json!({ "failure": [0, 0, 0, 1, 2, 0, 3, 0, 3] })
    );
    let direct = last("", "regex method=followpos: (a|b)*abb");
    assert_eq!(direct.table(0).column(2), ["{1, 2, 3}", "{1, 2, 3}", "{4}", "{5}", "{6}", "∅"]);
    assert_eq!(direct.table(1).column(0), ["{1, 2, 3}", "{1, 2, 3, 4}", "{1, 2, 3, 5}", "{1, 2, 3, 6}"]);
}

#[test]
fn state_elimination_is_as_short_as_by_hand() {
    let expression = |block: &str| {
        last("show=none", &format!("{block}\nto-regex")).value["regex"].as_str().unwrap().to_owned()
    };
    assert_eq!(expression("| | a | b |\n| ->*e | o | e |\n| o | e | o |"), "(b|ab*a)*");
    assert_eq!(
        expression("start: 0\naccept: 0\n0 -> 0: 0\n0 -> 1: 1\n1 -> 0: 1\n1 -> 2: 0\n2 -> 1: 0\n2 -> 2: 1"),
        "(0|1(01*0)*1)*"
    );
    assert_eq!(expression("regex: (a|b)*abb\nminimize"), "(a|b)*abb");
    for already_short in ["(a|b)*abb", "a*b*", "ab?c", "[0-9][0-9]*", "∅", "ε"] {
        assert_eq!(expression(&format!("regex: {already_short}")), already_short);
    }
}
