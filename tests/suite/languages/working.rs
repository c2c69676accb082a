//! What the page shows for a set, and its JSON.

use serde_json::json;

use crate::blocks::steps::{last, steps};

#[test]
fn a_set_is_typeset_as_a_book_prints_it() {
    let html = |line: &str| last("", line).html.replace('\u{a0}', " ");
    for line in [
        r"L = language: \{ 0^{2^n} w^R \mid n \geq 1, w \in \{a\}^* \}",
        "L = language: {0^{2^n}wᴿ|n>=1,w∈{a}*}",
    ] {
        let expected = "<i>L</i> = {0<sup>2<sup><i>n</i></sup></sup><i>w</i><sup><i>R</i></sup> | <i>n</i> ≥ 1, <i>w</i> ∈ {<i>a</i>}*}";
        assert!(html(line).contains(expected), "{}", html(line));
    }
    assert!(html("language: { \"<b>\"^n }").contains("&lt;"));
    last("", "alphabet: a, b\nlanguage: {w|n_a(w)-1<=2*|w|}")
        .says("{w | na(w) − 1 ≤ 2 × |w|}, where Σ = {a, b}");
}

#[test]
fn json_has_the_set_and_the_values() {
    let steps = steps("", "language: {a^n w|w∈{b,c}*,|w|<n}\nrun: aab\nrun: ab");
    assert_eq!(steps[0].others["kind"], "language");
    assert_eq!(
        steps[0].others["language"],
        json!({ "text": "{a^n w | w ∈ {b, c}*, |w| < n}", "alphabet": ["a", "b", "c"], "numbers": ["n"], "words": ["w"] })
    );
    assert_eq!(steps[1].value, json!({ "accepted": true, "values": { "n": 2, "w": ["b"] } }));
    assert_eq!(steps[2].value, json!({ "accepted": false, "values": null }));
}

#[test]
fn run_gives_the_values_and_the_condition_that_fails() {
    let block = "L = language: { a^n b^m | n ≥ 1, n > m }\nrun: aab\nrun: aabb\nrun: ba";
    let english = steps("", block);
    english[1].says("aab is in L: it is anbm with n = 2, m = 1, and every condition holds.");
    english[2].says("with n = 2, m = 2, but the condition n > m fails.");
    english[3].says("ba is not in L: it does not have the form anbm.");
    steps("lang=zh", block)[2].says("aabb 不属于 L：取 n = 2、m = 2，它即 anbm，但条件“n > m”不成立。");
    last("", "language: { xy | x, y ∈ {a,b}*, |x| = |y|, x ≠ y }\nrun: abab")
        .says("with x = ab, y = ab, but the condition x ≠ y fails; no other values");
    last("", "language: { w ∈ {a,b}* | #a(w) = #b(w) }\nrun: aab").says("(#a(w) = 2, #b(w) = 1)");
}

#[test]
fn words_says_only_what_is_known_of_the_extent() {
    last("", "language: { a^n b^m | n + m ≤ 1 }\nwords").says("finite, with 3 words. In order: ε, a, b.");
    last("", "language: { w ∈ {a,b}* | |w| = 4 }\nwords count=2").says("finite. It begins aaaa, aaab, …");
    last("", "language: { a^n | n > 3, n < 2 }\nwords").says("The language is empty.");
    last("", "language: { a^n b^n }\nwords count=3").says("The language begins ε, ab, aabb, …");
    last("", "language: { a^n b^n }\nwords length=3").says("The words of length up to 3 are ε, ab.");
    last("", "language: { a^n | n is prime, n is even }\nwords length=40").says("up to 40 are aa.");
}

#[test]
fn long_words_and_large_numbers_are_decided_exactly() {
    let (ones, zeros) = ("1".repeat(300), "0".repeat(1024));
    steps(
        "",
        &format!(
            "language: {{ w ∈ {{0,1}}* | value(w) mod 3 = 0 }}\nexpect accepts: {ones}\nexpect rejects: {ones}1"
        ),
    );
    steps("", &format!("language: {{ 0^{{2^n}} }}\nexpect accepts: {zeros}\nexpect rejects: {zeros}0"));
    steps("", &format!("language: {{ 0^n 1^m | m = 2^n or m = n^n^n }}\nexpect rejects: {zeros}, {zeros}1"));
    steps("", &format!("language: {{ w w^R | w ∈ (0|11)* }}\nexpect accepts: {ones}{zeros}{ones}"));
}
