//! `equivalent` and the claims, between values of different families.

use fastrand::Rng;
use serde_json::json;

use super::{joined, listed};
use crate::blocks::random::{dfa, words};
use crate::blocks::steps::{fenced, last, parse, render_page, steps};

const SET: &str = "L = language: { a^i b^j c^k | i = j or i = k }\n";
const GRAMMAR: &str = "G = grammar\nS -> XC | Y\nX -> aXb | ε\nC -> cC | ε\nY -> aYc | B\nB -> bB | ε\n";

#[test]
fn the_words_of_each_length_are_counted() {
    let listed = listed(&last("", &format!("{SET}words length=7")));
    let counts: Vec<usize> =
        (0..=7).map(|length| listed.iter().filter(|word| word.len() == length).count()).collect();
    assert_eq!(counts, [1, 2, 4, 3, 6, 6, 7, 8]);
    let step = last("", &format!("{SET}{GRAMMAR}equivalent G L length=7"));
    assert_eq!(step.table(0).rows(), ["Words | 1 | 2 | 4 | 3 | 6 | 6 | 7 | 8"]);
}

#[test]
fn an_agreement_is_never_called_a_proof() {
    let block = format!("{SET}{GRAMMAR}expect equivalent L length=9\nequivalent G L length=12");
    let step = last("", &block);
    assert_eq!(step.value, json!({ "equivalent": null, "witness": null, "length": 12 }));
    assert!(!step.says("L(G) and L agree on all words of up to 12 symbols").text().contains("equivalent"));
    assert!(!last("lang=zh", &block).says("长度不超过 12 的所有串上一致").text().contains("等价"));
}

#[test]
fn the_default_bound_is_at_least_twelve_over_two_symbols_and_eight_over_three() {
    let bound = |block: &str| {
        last("", &format!("L = language: {block}\nequivalent L")).value["length"].as_u64().unwrap()
    };
    assert!(bound("{ w ∈ {a,b}* | #a(w) = #b(w) }\ngrammar\nS -> aSbS | bSaS | ε") >= 12);
    assert!(bound("{ w ∈ {a,b,c}* | w = w^R }\ngrammar\nS -> aSa | bSb | cSc | a | b | c | ε") >= 8);
    assert!(bound("{ w ∈ {0,1}* | w contains 011 }\nregex: (0|1)*011(0|1)*") >= 12);
    // Trying every word would stop near 6.
    assert!(bound("{ a^n b^m c^m d^n e }\ngrammar\nS -> Te\nT -> aTd | U\nU -> bUc | ε") >= 14);
}

#[test]
fn a_large_alphabet_is_compared_by_generating_words() {
    let layered = "A = grammar\nE -> E + T | E - T | T\nT -> T * F | T / F | F\nF -> ( E ) | id | num\n";
    let flat = "B = grammar\nE -> E + E | E - E | E * E | E / E | ( E ) | id | num\n";
    assert!(last("", &format!("{layered}{flat}equivalent A B")).value["length"].as_u64().unwrap() >= 7);
    let wrong = "B = grammar\nE -> E + E | E - E | E * E | E / E | ( F ) | F\nF -> id | num | ( F )\n";
    let step = last("", &format!("{layered}{wrong}equivalent A B"));
    assert_eq!(step.value["witness"].as_array().unwrap().len(), 5);
}

#[test]
fn a_pushdown_automaton_and_a_turing_machine_are_checked_against_a_set() {
    let pda = "pda\nstart: p\naccept: q\np -> p: a, ε → A\np -> q: ε, ε → ε\nq -> q: b, A → ε\n";
    let block = format!("L = language: {{ a^n b^m | m ≤ n }}\nM = language: {{ a^n b^n }}\n{pda}");
    let step = last("", &format!("{block}expect equivalent L length=8\nexpect within: a*b* \nequivalent M"));
    assert_eq!(step.value, json!({ "equivalent": false, "witness": ["a"], "length": 1 }));
    let turing = "turing\nstart: p\naccept: f\np -> q: 0 → R\nq -> p: 0 → R\np -> f: ␣ → R\n";
    steps("", &format!("L = language: {{ 0^{{2n}} }}\n{turing}expect equivalent L\nexpect different: 0*"));
}

#[test]
fn the_witness_is_the_first_word_that_differs() {
    type Set = (&'static str, fn(&str) -> bool);
    let sets: [Set; 3] = [
        ("{ w | w ends with a }", |w| w.ends_with('a')),
        ("{ w | #a(w) ≥ #b(w) }", |w| 2 * w.matches('a').count() >= w.len()),
        ("{ w | |w| ≠ 4 }", |w| w.len() != 4),
    ];
    let mut lengths = std::collections::BTreeSet::new();
    for seed in 0..60 {
        let (set, is_in) = sets[seed as usize % 3];
        let (order, machine) = (["ab", "ba"][seed as usize % 2], dfa(&mut Rng::with_seed(seed), "A"));
        let preamble = format!("alphabet: {}, {}\nL = language: {set}\n{machine}", &order[..1], &order[1..]);
        let claims = "expect within L length=5\nexpect within L A length=5";
        let outcome = render_page(&fenced("show=none", &format!("{preamble}equivalent A L length=5")));
        let steps = parse(&outcome.expect_clean());
        let accepts = |word: &str| steps[1].machine().accepts(word);
        let first = |test: &dyn Fn(&str) -> bool| words(order, 5).into_iter().find(|word| test(word));
        let witness = first(&|word| accepts(word) != is_in(word));
        assert_eq!(steps[2].value["witness"].as_array().map(|_| joined(&steps[2].value["witness"])), witness);
        lengths.insert(witness.map(|word| word.len()));

        let stderr = render_page(&fenced("show=none", &format!("{preamble}{claims}"))).stderr;
        let outside =
            [first(&|word| accepts(word) && !is_in(word)), first(&|word| is_in(word) && !accepts(word))];
        for (subject, word) in
            ["the machine is not within `L`", "`L` is not within `A`"].into_iter().zip(outside)
        {
            let message = stderr.lines().find(|line| line.contains(subject));
            let reported = message.map(|line| line.rsplit('`').nth(1).unwrap().replace('ε', ""));
            assert_eq!(reported, word, "seed {seed}: {stderr}");
        }
    }
    assert!(lengths.len() > 3);
}

#[test]
fn two_finite_automata_are_still_decided_exactly() {
    let step = last("", "A = regex: (a{20})*\nB = regex: (a{20})*|a{1500}a\nequivalent A B");
    assert_eq!(step.value["witness"].as_array().unwrap().len(), 1501);
}

#[test]
fn sigma_is_the_alphabet_of_an_earlier_block() {
    let page =
        fenced("", "alphabet: 0, 1, 2") + &fenced("", "language: { w | w ends with 1 }\nwords count=4");
    assert_eq!(listed(&parse(&render_page(&page).expect_clean())[1]), ["1", "01", "11", "21"]);
}

#[test]
fn sigma_with_no_alphabet_ranges_over_what_it_is_compared_with() {
    steps("", "L = language: { w | w contains 1 }\nregex: [01]*1[01]*\nexpect equivalent L length=6");
    let step = last(
        "",
        "alphabet: 1\nL = language: { w | w contains 1 }\nalphabet: 0, 1\nregex: Σ*1Σ*\nequivalent L",
    );
    assert_eq!(step.value["witness"], json!(["0", "1"]));
}
