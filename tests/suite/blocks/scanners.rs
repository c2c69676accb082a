//! `lexer` and `scan`.

use fastrand::Rng;
use regex::Regex;
use serde_json::json;

use super::languages::for_random_blocks;
use super::random;
use super::steps::{fenced, last, parse, render_page, steps};

const TOKENS: &str = "define letter: [a-z]\ndefine digit: [0-9]\ndefine IF: if\ndefine ID: letter (letter|digit)*\ndefine NUM: digit^+ (\\. digit+)?\n";

struct Rule {
    token: Regex,
    lookahead: Option<Regex>,
}

impl Rule {
    /// How much of a whole match is the token.
    fn length_in(&self, text: &str) -> Option<usize> {
        let follows = |rest: &str| {
            self.lookahead.as_ref().map_or(rest.is_empty(), |lookahead| lookahead.is_match(rest))
        };
        (1..=text.len())
            .rev()
            .find(|&length| self.token.is_match(&text[..length]) && follows(&text[length..]))
    }
}

/// Longest match, and then priority, by trying every length.
fn tokens_of(rules: &[Rule], mut text: &str) -> Vec<(String, String)> {
    let mut tokens = Vec::new();
    let longest = |text: &str| {
        (1..=text.len()).rev().find_map(|end| {
            rules.iter().enumerate().find_map(|(index, rule)| Some((index, rule.length_in(&text[..end])?)))
        })
    };
    while let Some((index, length)) = longest(text) {
        tokens.push((format!("T{index}"), text[..length].to_owned()));
        text = &text[length..];
    }
    tokens
}

#[test]
fn a_scan_takes_the_longest_match_and_then_the_first_token() {
    let make = |rng: &mut Rng| {
        let whole = |pattern: &str| Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let (mut block, mut rules) = ("alphabet: a, b, c\n".to_owned(), Vec::new());
        for index in 0..3 {
            let (ours, theirs) = random::expression(rng, 2);
            let lookahead =
                (rng.u8(..3) == 0 && !whole(&theirs).is_match("")).then(|| random::expression(rng, 2));
            block += &format!(
                "define T{index}: {ours}{}\n",
                lookahead.as_ref().map(|(ours, _)| format!("/{ours}")).unwrap_or_default()
            );
            rules
                .push(Rule { token: whole(&theirs), lookahead: lookahead.map(|(_, theirs)| whole(&theirs)) });
        }
        block += "define T3: a|b\n";
        rules.push(Rule { token: whole("a|b"), lookahead: None });
        let text = random::word(rng, "aabbc", 12);
        let stages = ["lexer: T0, T1, T2, T3", "remove-epsilon", "subset", "minimize", "trim"];
        (block + &stages.map(|stage| format!("{stage}\nscan: {text}\n")).concat(), tokens_of(&rules, &text))
    };
    for_random_blocks(None, make, |steps, expected| {
        let read: usize = expected.iter().map(|(_, text)| text.len()).sum();
        let scans: Vec<_> = steps.iter().filter(|step| step.verb == "scan").collect();
        assert_eq!(scans.len(), 5);
        for scan in scans {
            assert_eq!(scan.value, json!({"tokens": expected, "error": (read < 12).then_some(read + 1)}));
        }
    });
}

#[test]
fn minimisation_keeps_tokens_apart() {
    for method in ["rounds", "split", "pairs", "hopcroft"] {
        let step = last(
            "",
            &format!(
                "define A: a\ndefine B: b\ndefine C: c|d\nlexer: A, B, C\nminimize method={method}\nexpect minimal"
            ),
        );
        let machine = step.machine();
        let token = |word| machine.tokens[machine.after(word).pop_first().unwrap()].as_str();
        assert_eq!((step.count(), ["a", "b", "c", "d"].map(token)), (4, ["A", "B", "C", "C"]));
    }
    // The languages are equal all the same.
    last("", "define A: a\ndefine B: b\nlexer: A, B\nequivalent: a|b").says("match state for state");
}

#[test]
fn the_trace_backs_up() {
    let steps =
        steps("", &format!("{TOKENS}lexer: IF, ID, NUM, \".\"\nminimize\nscan: if iffy 12.x\nscan: x = 1"));
    let (scan, stuck) = (&steps[steps.len() - 2], &steps[steps.len() - 1]);
    assert_eq!(
        scan.value["tokens"],
        json!([["IF", "if"], ["ID", "iffy"], ["NUM", "12"], [".", "."], ["ID", "x"]])
    );
    scan.says("back up 2; emit ⟨NUM, 12⟩");
    assert_eq!(stuck.says("No token begins with the = at position 3").value["error"], 3);
    let svg = steps[steps.len() - 3].svg.as_ref().unwrap();
    assert!(["IF", "ID", "NUM"].iter().all(|token| svg.contains(&format!(">{token}<"))));
}

#[test]
fn fortrans_if_needs_its_lookahead() {
    let block = "define letter: [A-Z]\ndefine KEY: IF / \\( [^)]* \\) letter\ndefine ID: letter+\ndefine SIGN: [()=<]\nlexer: KEY, ID, SIGN\nsubset\n";
    let steps = parse(
        &render_page(&fenced("", &format!("{block}scan: IF(A<B)GO\nscan: IF(I)=J\nscan: IF(3)X")))
            .expect_success(),
    );
    let first: Vec<_> = steps[steps.len() - 3..].iter().map(|step| step.value["tokens"][0].clone()).collect();
    assert_eq!(first, [json!(["KEY", "IF"]), json!(["ID", "IF"]), json!(["KEY", "IF"])]);
}

#[test]
fn spaces_are_symbols_if_a_token_has_them() {
    let step = last("", &format!("{TOKENS}define WS: [ \\n]+\nlexer: ID, WS\nscan: \" a\\n b\""));
    assert_eq!(step.value["tokens"], json!([["WS", " "], ["ID", "a"], ["WS", "\n "], ["ID", "b"]]));
}
