//! Seeded automata, against a search of whole configurations and against brute force on their grammars.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use serde_json::Value;

use super::samples::{configurations, or_epsilon, text, texts, value_of};
use crate::blocks::random::words;
use crate::blocks::steps::{Step, fenced, parse, render_page};

const LONGEST: usize = 3;

/// A state, the unread input and the stack, top first.
type Configuration = (String, String, String);

/// Every symbol is one character.
struct Pda {
    accept: Vec<String>,
    stack: String,
    by: String,
    moves: Vec<[String; 5]>,
}

impl Pda {
    fn random(rng: &mut Rng) -> Self {
        let count = rng.usize(1..=3);
        let state = |rng: &mut Rng| format!("q{}", rng.usize(..count));
        let pick = |rng: &mut Rng, choices: &[&str]| choices[rng.usize(..choices.len())].to_owned();
        let arc = |rng: &mut Rng| {
            let (read, pop) =
                (pick(rng, &["a", "b", "a", "b", ""]), pick(rng, &["", "", "X", "X", "Y", "Y", "XY"]));
            [state(rng), read, pop, pick(rng, &["", "", "", "X", "Y", "XY", "XX", "YXY"]), state(rng)]
        };
        let mut moves: Vec<_> = (0..rng.usize(3..=7)).map(|_| arc(rng)).collect();
        let stack = pick(rng, &["", "X", "X", "YX"]);
        (moves[0][0], moves[0][2]) = ("q0".to_owned(), stack.chars().take(1).collect());
        let by = pick(rng, &["final", "empty", "both", "either"]);
        Self { accept: vec![state(rng)], stack, by, moves }
    }

    fn lines(&self) -> String {
        let spaced = |string: &str| string.chars().flat_map(|symbol| [symbol, ' ']).collect::<String>();
        let moves = self.moves.iter().map(|[from, read, pop, push, to]| {
            format!(
                "{from} -> {to}: {}, {} → {}\n",
                or_epsilon(read),
                or_epsilon(&spaced(pop)),
                or_epsilon(push)
            )
        });
        let lists = format!("start: q0\naccept: {}\nstack: {}\n", self.accept[0], spaced(&self.stack));
        format!("P = pda by={}\nalphabet: a, b\n{lists}{}", self.by, moves.collect::<String>())
    }

    fn next(&self, (state, input, stack): &Configuration) -> Vec<Configuration> {
        let take = |[_, read, pop, push, to]: &[String; 5]| {
            Some((
                to.clone(),
                input.strip_prefix(read)?.to_owned(),
                format!("{push}{}", stack.strip_prefix(pop)?),
            ))
        };
        self.moves.iter().filter(|arc| arc[0] == *state).filter_map(take).collect()
    }

    fn is_accepting(&self, (state, input, stack): &Configuration) -> bool {
        let (is_final, is_empty) = (self.accept.contains(state), stack.is_empty());
        input.is_empty()
            && match self.by.as_str() {
                "final" => is_final,
                "empty" => is_empty,
                "both" => is_final && is_empty,
                _ => is_final || is_empty,
            }
    }

    /// Among runs whose stacks stay low: the fewest moves that accept, and the least that is left unread.
    fn search(&self, word: &str, tallest: usize) -> (Option<usize>, usize) {
        let mut level = vec![("q0".to_owned(), word.to_owned(), self.stack.clone())];
        let mut seen: BTreeSet<Configuration> = level.iter().cloned().collect();
        for moves in 0.. {
            if level.iter().any(|now| self.is_accepting(now)) {
                return (Some(moves), 0);
            }
            level = level.iter().flat_map(|now| self.next(now)).collect();
            level.retain(|now| now.2.len() <= tallest && seen.insert(now.clone()));
            if level.is_empty() {
                break;
            }
        }
        (None, seen.iter().map(|now| now.1.len()).min().unwrap())
    }
}

/// Warnings are allowed, since a random machine may pop what is never pushed.
fn run(block: &str) -> Vec<Step> {
    parse(&render_page(&fenced("show=none", block)).expect_success())
}

fn runs(show: &str) -> String {
    words("ab", LONGEST).iter().map(|word| format!("run show={show}: {word}\n")).collect()
}

fn accepted(runs: &[Step]) -> BTreeSet<String> {
    let all = words("ab", LONGEST).into_iter().zip(runs);
    all.filter(|(_, run)| run.value["accepted"] == true).map(|(word, _)| word).collect()
}

/// The short words of a grammar, by trying its productions until nothing is new.
fn derived(grammar: &Value) -> BTreeSet<String> {
    let mut known: BTreeMap<String, BTreeSet<String>> =
        texts(&grammar["terminals"]).into_iter().map(|name| (name.clone(), [name].into())).collect();
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for production in grammar["productions"].as_array().unwrap() {
            let mut found = BTreeSet::from([String::new()]);
            for symbol in texts(&production[1]) {
                let ends = known.entry(symbol).or_default();
                let joined =
                    found.iter().flat_map(|start| ends.iter().map(move |end| format!("{start}{end}")));
                found = joined.filter(|word| word.len() <= LONGEST).collect();
            }
            for word in found {
                has_grown |= known.entry(text(&production[0])).or_default().insert(word);
            }
        }
    }
    known.remove(&text(&grammar["start"])).unwrap_or_default()
}

#[test]
fn a_run_is_real_and_no_search_finds_a_better_one() {
    let mut verdicts = [0, 0];
    for seed in 0..60 {
        let pda = Pda::random(&mut Rng::with_seed(seed));
        for (word, step) in words("ab", LONGEST).iter().zip(&run(&(pda.lines() + &runs("work")))[1..]) {
            let read = |printed: &String| {
                let parts: Vec<String> =
                    printed[1..printed.len() - 1].split(", ").map(|part| part.replace('ε', "")).collect();
                (parts[0].clone(), parts[1].clone(), parts[2].clone())
            };
            let printed: Vec<Configuration> = configurations(step).iter().map(read).collect();
            let (last, context) = (printed.last().unwrap(), format!("seed {seed}, {word}: {printed:?}"));
            assert_eq!(printed[0], ("q0".to_owned(), word.clone(), pda.stack.clone()), "{context}");
            assert!(printed.windows(2).all(|pair| pda.next(&pair[0]).contains(&pair[1])), "{context}");
            assert_eq!(step.value["accepted"], pda.is_accepting(last), "{context}");
            assert_eq!(step.value["steps"], printed.len() - 1, "{context}");
            let (fewest, unread) = pda.search(word, 7);
            assert!(last.1.len() <= unread, "{context}");
            assert!(
                fewest.is_none_or(|fewest| pda.is_accepting(last) && printed.len() - 1 <= fewest),
                "{context}"
            );
            verdicts[usize::from(pda.is_accepting(last))] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 150), "{verdicts:?}");
}

#[test]
fn membership_and_words_agree_with_the_machines_own_grammar() {
    for seed in 100..180 {
        let lines = Pda::random(&mut Rng::with_seed(seed)).lines();
        let steps = run(&format!("{lines}words count=15\nto-grammar\nshow P\n{}", runs("none")));
        let language = derived(value_of(&steps[2]));
        assert_eq!(accepted(&steps[4..]), language, "seed {seed}");
        let listed = texts(&steps[1].value["words"]).into_iter().filter(|word| word.len() <= LONGEST);
        assert_eq!(listed.collect::<BTreeSet<_>>(), language, "seed {seed}");
    }
}

#[test]
fn each_conversion_keeps_the_language() {
    let conversions = [
        ("to-empty-stack P", "empty"),
        ("to-final-state P", "final"),
        ("to-grammar P\nto-pda method=sipser", "final"),
        ("to-grammar P\nto-pda method=hopcroft", "empty"),
        ("to-grammar P\nto-pda expand=true", "final"),
        ("to-grammar P\nto-pda method=hopcroft expand=true", "empty"),
    ];
    let count = words("ab", LONGEST).len();
    for seed in 200..260 {
        let (conversion, by) = conversions[seed as usize % conversions.len()];
        let lines = Pda::random(&mut Rng::with_seed(seed)).lines();
        let steps = run(&format!("{lines}{0}{conversion}\n{0}", runs("none")));
        let (before, after) = steps.split_at(steps.len() - count);
        assert_eq!(accepted(&before[1..]), accepted(after), "seed {seed}");
        assert_eq!(value_of(&after[0])["by"], by, "seed {seed}");
    }
}

#[test]
fn a_product_accepts_what_both_do() {
    for seed in 300..340 {
        let lines = Pda::random(&mut Rng::with_seed(seed)).lines();
        let operands = if seed % 2 == 0 { "P R" } else { "R P" };
        let steps = run(&format!("{lines}{0}R = regex: (a|b)*a|bb\nintersect {operands}\n{0}", runs("none")));
        let mut expected = accepted(&steps[1..]);
        expected.retain(|word| word.ends_with('a') || word == "bb");
        assert_eq!(accepted(&steps[steps.len() - words("ab", LONGEST).len()..]), expected, "seed {seed}");
    }
}
