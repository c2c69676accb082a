//! Bad sets and false claims get their messages, and nothing panics.

use crate::blocks::diagnostics::check_cases;
use crate::blocks::fuzz::{fuzz, mutate};
use crate::blocks::steps::{fenced, render_page};

#[test]
fn each_block_draws_exactly_its_diagnostics() {
    check_cases(include_str!("faults.txt"));
}

#[test]
fn each_limit_is_a_refusal() {
    let refuses =
        |block: &str, phrase: &str| render_page(&fenced("", block)).expect_status(1).expect_stderr(&[phrase]);
    let powers: String = "ijkl"
        .chars()
        .flat_map(|letter| (0..9).map(move |index| format!("a^{{{letter}_{index}}}")))
        .collect();
    refuses(&format!("language: {{ {powers} }}"), "limit of 32 variables");
    refuses(&format!("language: {{ {} }}", "a".repeat(5000)), "limit of 1,000 letters and signs");
    refuses(
        &format!("language: {{ a^n | {0}n > 1{1} }}", "(".repeat(400), ")".repeat(400)),
        "nested too deeply",
    );
    refuses(&format!("language: {0}a{1}", "{".repeat(400), "}".repeat(400)), "nested too deeply");
    refuses(&format!("L = language: a\n{}", "L = language: L a\n".repeat(9)), "limit of 8 sets");
}

#[test]
fn mutated_sets_never_panic() {
    const SETS: [&str; 8] = [
        "{ a^i b^j | i = j or 2i + 1 > j, i, j ≥ 1 }",
        r"\{ w w^R a^{2^n} \mid w \in \{a,b\}^*, n \equiv 1 \pmod{3} \}",
        "{ xy : |x| = |y|_a, not (x = y or x contains ab) }",
        "{ w ∈ [a-b]^+ | w has at least two a's and ends with b, #a(w) is even }",
        "{ aⁿ | n = k^2 for some k ≥ 1, ∀i (i ≠ n or i ∈ {1, …, 9}) }",
        "{ ω | ω中a的个数是b的个数的两倍且ω以a开头 }",
        r"\overline{A} ∪ { a, b }* − { w_1 w_2 | w_1, w_2 ∈ A }",
        "L = { a^n, b^(n+1) | if n is odd then max(n, 2) = 3 }",
    ];
    const PIECES: &str = "{ } ( ) [ ] | ^ _ , : * + - ! ' \" $ # … = ≠ < ∈ ∃ ∀ ‾ Σ ε ℕ a n k w x A R 0 9 ⁿ ₁ 的 且 \\ \\{ \\} \\text{ \\pmod <sup> ^{";
    let pieces: Vec<&str> =
        PIECES.split(' ').chain([" ", " or ", " for all ", " is ", " mod ", " not "]).collect();
    fuzz(|rng| {
        let set = SETS[rng.usize(..SETS.len())];
        format!("A = regex show=none: a*b\nlanguage: {}\nrun: ab\nwords length=1", mutate(rng, set, &pieces))
    });
}
