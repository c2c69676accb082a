//! Where an alphabet comes from, and what "any symbol" means without one.

use fastrand::Rng;

use super::languages::{assert_language, for_random_blocks};
use super::random;
use super::steps::{fenced, last, parse, render_page};
use crate::support::Folder;

#[test]
fn any_symbol_ranges_over_what_it_is_combined_with() {
    let block =
        "P = regex: xΣ*\nQ = regex: Σ*y\nintersect P Q\nexpect accepts: xy, xxy\nexpect equivalent: x(x|y)*y";
    let outcome = render_page(&fenced("", block))
        .expect_success()
        .expect_stderr(&["shown as only {x}", "`alphabet: 0, 1`"]);
    assert!(parse(&outcome)[2].machine().accepts("xyy"));
    render_page(&fenced("", &format!("{block}\nexpect equivalent: ∅")))
        .expect_status(1)
        .expect_stderr(&["differ on `xy`"]);
}

/// Whatever is done on the way, the result is the one that a declared alphabet would have given.
#[test]
fn an_open_machine_stays_open_through_every_verb() {
    let make = |rng: &mut Rng| {
        let method =
            |rng: &mut Rng| ["thompson", "sipser", "glushkov", "followpos", "derivatives"][rng.usize(..5)];
        let unary = [
            "subset",
            "minimize",
            "complement",
            "star",
            "reverse",
            "trim",
            "complete",
            "remove-epsilon",
            "rename",
            "prefixes",
            "suffixes",
            "drop-out",
            "single-accept",
        ];
        let binary =
            ["intersect", "union", "union method=nfa", "difference", "xor", "concat", "quotient", "shuffle"];
        let (first, second) =
            (["aΣ*", "[^a]*a", "Σa?Σ"][rng.usize(..3)], ["Σ*b", "b[^b]", "[^b]*"][rng.usize(..3)]);
        let lines = format!(
            "A = regex method={}: {first}\nA = {}\nB = regex method={}: {second}\n{} A B\n{}\nR = intersect All\n",
            method(rng),
            unary[rng.usize(..unary.len())],
            method(rng),
            binary[rng.usize(..binary.len())],
            unary[rng.usize(..unary.len())],
        );
        let all = "All = regex: (a|b|c)*\n";
        (format!("{all}{lines}"), last("show=none", &format!("alphabet: a, b, c\n{all}{lines}")))
    };
    for_random_blocks(Some("show=none"), make, |steps, declared| {
        let (open, declared) = (steps[steps.len() - 1].machine(), declared.machine());
        // A verb that drops or adds a symbol depends on the alphabet only through the one that stands for the rest.
        for word in random::words("abc", 4) {
            assert_eq!(open.accepts(&word), declared.accepts(&word), "{word}");
        }
    });
}

#[test]
fn a_typed_machine_is_open_too() {
    let block = "start: p\naccept: q\np -> p: not a\np -> q: a\nq -> q: Σ\nq -> q: b\nexpect accepts: xay\nexpect equivalent: (b|c)*a(a|b|c)*\nequivalent: (b|c)*a(a|b|c)*";
    assert_eq!(last("", block).value["equivalent"], true);
}

#[test]
fn any_symbol_takes_the_alphabet_of_an_earlier_block() {
    let page = fenced("", "alphabet: 0, 1") + &fenced("", "regex: Σ*1Σ*\nregex: 11");
    let steps = parse(&render_page(&page).expect_clean());
    assert!(steps[0].machine().accepts("010") && !steps[0].machine().accepts("00"));
    assert_eq!(steps[1].machine().alphabet, ["1"]);
    // It is no longer the page's alphabet if it lacks a symbol.
    render_page(&(page + &fenced("", "regex: Σ*a"))).expect_success().expect_stderr(&["shown as only {a}"]);
}

#[test]
fn an_alphabet_may_be_set_further_out() {
    let block = |fence: &str, line: &str| fenced(fence, &format!("regex {line}: Σ*a\nexpect accepts: ca"));
    for (config, page) in [
        ("", format!("---\nalphabet: a, b, c\n---\n{}", block("", ""))),
        ("", format!("---\nalphabet: [a, b, c]\n---\n{}", block("", ""))),
        ("", format!("---\nalphabet: {{a, b, c}}\n---\n{}", block("", ""))),
        ("alphabet = \"a..c\"", block("", "")),
        ("alphabet = [\"a\", \"b\", \"c\"]", block("", "")),
        ("alphabet = \"x\"", block("alphabet=a,b,c", "")),
        ("", block("", "alphabet=\"a, b, c\"")),
    ] {
        let outcome = Folder::with(&[("statebook.toml", config), ("page.md", &page)])
            .run(&["render", "page.md", "--to", "json"]);
        assert_language(&parse(&outcome.expect_clean())[0], |word| word.ends_with('a'));
    }
    assert_eq!(last("alphabet=a,b", "alphabet: 0, 1\nregex: Σ").machine().alphabet, ["0", "1"]);
}

#[test]
fn front_matter_of_other_tools_keeps_its_meaning() {
    let page = "---\nend: 2024-06-01 10:00\nnumbering: true\nmerge: squash\nends: soon\n---\n".to_owned()
        + &fenced("", "regex: a");
    render_page(&page).expect_clean();
    render_page("---\nnumbering: sections\n---\n").expect_stderr(&["did you mean `section`"]);
}

#[test]
fn an_nfa_with_no_choice_still_gets_its_trap() {
    for fence in ["style=sipser", "trap=true"] {
        for expression in ["0", "01"] {
            assert!(
                last(fence, &format!("alphabet: 0, 1\nregex: {expression}\nminimize"))
                    .machine()
                    .is_complete()
            );
        }
    }
    assert_eq!(last("", "alphabet: 0, 1\nregex: 0\nminimize").count(), 2);
}
