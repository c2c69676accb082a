//! Each construction against the definition of its language, by brute force on short words.

use fastrand::Rng;
use serde_json::json;

use super::random;
use super::steps::{Machine, States, Step, fenced, parse, render_page};

const CASES: u64 = 60;
const STYLES: [&str; 5] = ["dragon", "eac", "sipser", "hopcroft", "tsinghua"];

/// Runs a block for each seed, with its working in each style and language in turn, and hands
/// over its steps. Warnings are expected: a word may have a symbol that its machine lacks.
pub fn for_random_blocks<T>(
    fence: Option<&str>,
    make: impl Fn(&mut Rng) -> (String, T),
    check: impl Fn(&[Step], T),
) {
    for seed in 0..CASES {
        let (block, extra) = make(&mut Rng::with_seed(seed));
        let rotating = format!(
            "style={} lang={}",
            STYLES[seed as usize % STYLES.len()],
            ["en", "zh"][seed as usize / 4 % 2]
        );
        let page = fenced(&format!("show=work {}", fence.unwrap_or(&rotating)), &block);
        // Shown if the test fails.
        println!("seed {seed}:\n{page}");
        check(&parse(&render_page(&page).expect_success()), extra);
    }
}

#[track_caller]
pub fn assert_language(step: &Step, holds: impl Fn(&str) -> bool) {
    for word in random::words("abc", 4) {
        assert_eq!(
            step.machine().accepts(&word),
            holds(&word),
            "`{word}` after line {} ({})",
            step.line,
            step.verb
        );
    }
}

fn is_over(machine: &Machine, word: &str) -> bool {
    word.chars().all(|symbol| machine.alphabet.contains(&symbol.to_string()))
}

#[test]
fn every_method_gives_the_language_of_its_expression() {
    let make = |rng: &mut Rng| {
        let (ours, theirs) = random::expression(rng, 4);
        let pipeline = |method| format!("regex method={method}: {ours}\nsubset trap=true\nminimize\n");
        let block = ["thompson", "sipser", "glushkov", "followpos", "derivatives"].map(pipeline).concat();
        (format!("alphabet: a, b, c\n{block}"), regex::Regex::new(&format!("^(?:{theirs})$")).unwrap())
    };
    for_random_blocks(None, make, |steps, matcher| {
        steps.iter().for_each(|step| assert_language(step, |word| matcher.is_match(word)));
        assert!(
            steps.chunks(3).all(|pipeline| pipeline[1].machine().is_deterministic()
                && pipeline[2].count() == steps[2].count())
        );
        assert!(steps[6].machine().transitions.iter().all(|(_, symbol, _)| symbol.is_some()));
        assert!(steps[9].machine().is_deterministic() && steps[12].machine().is_deterministic());
    });
}

#[test]
fn the_minimal_dfa_has_a_state_for_each_residual() {
    let make = |rng: &mut Rng| {
        let methods = ["rounds", "split", "pairs", "hopcroft", "brzozowski"]
            .map(|method| format!("minimize D method={method}\nexpect minimal\n"));
        (random::dfa(rng, "D") + &methods.concat(), ())
    };
    for_random_blocks(None, make, |steps, ()| {
        let (dfa, words) = (steps[0].machine(), random::words("ab", 7));
        let reached: std::collections::BTreeSet<States<'_>> =
            words.iter().map(|word| dfa.after(word)).collect();
        let residual = |from: &States<'_>| {
            words
                .iter()
                .map(|word| dfa.read(from.clone(), word).iter().any(|state| dfa.is_accepting(state)))
                .collect()
        };
        let mut residuals: std::collections::BTreeSet<Vec<bool>> = reached.iter().map(residual).collect();
        residuals.retain(|residual| dfa.is_complete() || residual.contains(&true));
        for step in &steps[1..] {
            assert_eq!(step.count(), residuals.len().max(1));
            assert_eq!(step.machine(), steps[1].machine());
            assert!(step.machine().is_complete() || !dfa.is_complete());
        }
        assert_language(&steps[1], |word| dfa.accepts(word));
    });
}

#[test]
fn constructions_that_keep_the_language() {
    let verbs = "show A\nsubset A\nremove-epsilon A\ncomplete A\ntrim A\nrename A names=letters\nminimize A\ncomplement A\ncomplement\n";
    for_random_blocks(
        None,
        |rng| (random::machine(rng, "A") + verbs, ()),
        |steps, ()| {
            let a = steps[0].machine();
            for step in steps[1..8].iter().chain(&steps[9..]) {
                assert_language(step, |word| a.accepts(word));
            }
            assert!(steps[3].machine().transitions.iter().all(|(_, symbol, _)| symbol.is_some()));
            assert_eq!(steps[3].machine().states, a.states);
            assert!(steps[4].machine().is_complete());

            let trimmed = steps[5].machine();
            let useful = |state: &String| {
                trimmed.start.iter().any(|start| leads_to(trimmed, start).contains(state.as_str()))
                    && leads_to(trimmed, state).iter().any(|end| trimmed.is_accepting(end))
            };
            assert!(
                trimmed.states.iter().all(useful) || (trimmed.states.len() == 1 && trimmed.accept.is_empty())
            );
        },
    );
}

fn leads_to<'a>(machine: &'a Machine, state: &'a str) -> States<'a> {
    let mut reached = States::from([state]);
    for (from, _, to) in machine.states.iter().flat_map(|_| &machine.transitions) {
        if reached.contains(from.as_str()) {
            reached.insert(to);
        }
    }
    reached
}

fn in_star(machine: &Machine, word: &str) -> bool {
    word.is_empty()
        || (1..=word.len()).any(|cut| machine.accepts(&word[..cut]) && in_star(machine, &word[cut..]))
}

#[test]
fn constructions_on_one_machine() {
    let verbs = "complement A\nswap A\nstar A\nreverse A\ndrop-out A\nsubset A accept=all\n";
    for_random_blocks(
        None,
        |rng| (random::machine(rng, "A") + verbs, ()),
        |steps, ()| {
            let a = steps[0].machine();
            assert_language(&steps[1], |word| is_over(a, word) && !a.accepts(word));
            assert_language(&steps[2], |word| a.after(word).iter().any(|state| !a.is_accepting(state)));
            assert_language(&steps[3], |word| in_star(a, word));
            assert_language(&steps[4], |word| a.accepts(&word.chars().rev().collect::<String>()));
            assert_language(&steps[5], |word| {
                (0..=word.len()).any(|at| {
                    "abc".chars().any(|symbol| a.accepts(&format!("{}{symbol}{}", &word[..at], &word[at..])))
                })
            });
            assert_language(&steps[6], |word| {
                is_over(a, word) && a.after(word).iter().all(|state| a.is_accepting(state))
            });
        },
    );
}

#[test]
fn constructions_on_two_machines() {
    let verbs = "intersect A B\nunion A B all=true\ndifference A B\nconcat A B\nequivalent A B\nconcat A A\n";
    for_random_blocks(
        None,
        |rng| (random::machine(rng, "A") + &random::machine(rng, "B") + verbs, ()),
        |steps, ()| {
            let (a, b) = (steps[0].machine(), steps[1].machine());
            let joined = |first: &Machine, second: &Machine, word: &str| {
                (0..=word.len()).any(|cut| first.accepts(&word[..cut]) && second.accepts(&word[cut..]))
            };
            assert_language(&steps[2], |word| a.accepts(word) && b.accepts(word));
            assert_language(&steps[3], |word| a.accepts(word) || b.accepts(word));
            assert_language(&steps[4], |word| a.accepts(word) && !b.accepts(word));
            assert_language(&steps[5], |word| joined(a, b, word));
            assert_language(&steps[7], |word| joined(a, a, word));
            let witness = random::words("abc", 6).into_iter().find(|word| a.accepts(word) != b.accepts(word));
            assert_eq!(
                steps[6].value,
                json!({ "equivalent": witness.is_none(), "witness": witness.as_deref().map(symbols) })
            );
        },
    );
}

fn symbols(word: &str) -> Vec<String> {
    word.chars().map(String::from).collect()
}

#[test]
fn the_witness_is_the_first_word_even_between_close_languages() {
    let make = |rng: &mut Rng| {
        let (expression, _) = random::expression(rng, 3);
        let extra =
            [random::word(rng, "abc", 4), random::word(rng, "abc", 4), random::word(rng, "abc", 5)].join("|");
        (
            format!(
                "alphabet: a, b, c\nA = regex: {expression}\nB = regex: {expression}|{extra}\nequivalent A B"
            ),
            (),
        )
    };
    for_random_blocks(None, make, |steps, ()| {
        let witness = random::words("abc", 5)
            .into_iter()
            .find(|word| steps[0].machine().accepts(word) != steps[1].machine().accepts(word));
        assert_eq!(steps[2].value["witness"], json!(witness.as_deref().map(symbols)));
    });
}

#[test]
fn to_regex_reads_back_and_has_no_clutter() {
    let make = |rng: &mut Rng| {
        let machine = if rng.bool() {
            random::machine(rng, "A")
        } else {
            format!("alphabet: a, b, c\nregex: {}\n", random::expression(rng, 4).0)
        };
        (machine + "to-regex show=table", ())
    };
    for_random_blocks(None, make, |steps, ()| {
        let expression = steps[1].value["regex"].as_str().unwrap();
        assert!(expression.chars().count() == 1 || !expression.contains(['ε', '∅']), "{expression}");
        assert!(
            !["(a)", "(b)", "**", "*?", "?*", "??"].iter().any(|clutter| expression.contains(clutter)),
            "{expression}"
        );
        let matcher =
            regex::Regex::new(&format!("^(?:{})$", expression.replace('ε', "").replace('∅', "[^\\s\\S]")))
                .unwrap();
        for word in random::words("abc", 5) {
            assert_eq!(
                matcher.is_match(&word),
                steps[0].machine().accepts(&word),
                "`{word}` in {expression}"
            );
        }
        let read_back = super::steps::last("show=none", &format!("regex: {expression}"));
        assert_language(&read_back, |word| matcher.is_match(word));
    });
}

#[test]
fn words_lists_the_first_words_and_the_extent() {
    for_random_blocks(
        Some(""),
        |rng| (random::nfa(rng, "A") + "words count=6", ()),
        |steps, ()| {
            // An NFA of n states has an infinite language if it accepts a word of n to 2n − 1 symbols.
            let a = steps[0].machine();
            let accepted: Vec<String> =
                random::words(&a.alphabet.concat(), 9).into_iter().filter(|word| a.accepts(word)).collect();
            let listed: Vec<Vec<String>> = serde_json::from_value(steps[1].value["words"].clone()).unwrap();
            let listed: Vec<String> = listed.iter().map(|word| word.concat()).collect();
            assert!(listed.iter().all(|word| a.accepts(word)));
            assert_eq!(
                listed.iter().filter(|word| word.len() <= 9).collect::<Vec<_>>(),
                accepted.iter().take(6).collect::<Vec<_>>()
            );
            steps[1].says(&match accepted.last() {
                None => "is empty".to_owned(),
                Some(longest) if longest.len() >= a.states.len() => "is infinite".to_owned(),
                Some(_) if accepted.len() == 1 => "finite, with one word".to_owned(),
                Some(_) => format!("finite, with {} words", accepted.len()),
            });
        },
    );
}

#[test]
fn keywords_match_where_a_plain_search_does() {
    let make = |rng: &mut Rng| {
        let keywords: Vec<String> = (0..rng.usize(1..=3))
            .map(|_| rng.usize(1..=5))
            .collect::<Vec<_>>()
            .into_iter()
            .map(|length| random::word(rng, "ab", length))
            .collect();
        let text = random::word(rng, "aaabbbc", 40);
        (format!("alphabet: a, b, c\nkeyword: {}\nsearch: {text}", keywords.join(", ")), (keywords, text))
    };
    for_random_blocks(None, make, |steps, (keywords, text)| {
        let ends_well = |word: &str| keywords.iter().any(|keyword| word.ends_with(keyword));
        assert_language(&steps[0], ends_well);
        assert_eq!(
            steps[1].value["matches"],
            json!((1..=text.len()).filter(|&end| ends_well(&text[..end])).collect::<Vec<_>>())
        );

        let mut prefixes = vec![""];
        for prefix in keywords.iter().flat_map(|keyword| (1..=keyword.len()).map(|end| &keyword[..end])) {
            prefixes.extend(Some(prefix).filter(|prefix| !prefixes.contains(prefix)));
        }
        let longest_suffix = |prefix: &&str| {
            (1..=prefix.len()).find_map(|from| prefixes.iter().position(|other| *other == &prefix[from..]))
        };
        assert_eq!(
            steps[0].value["failure"],
            json!(prefixes[1..].iter().map(longest_suffix).collect::<Vec<_>>())
        );
    });
}

#[test]
fn every_verb_takes_the_corner_cases() {
    let corners = [
        "regex: ∅",
        "regex: ε",
        "regex method=sipser: ∅*",
        "regex method=followpos: ∅",
        "regex method=derivatives: a∅",
        "start: p",
        "start: p, q\naccept: q\np -> p: a",
        "start: p\naccept: f\np -> q: ε\nq -> p: ε\nq -> r: a\nr -> f: ε",
        "dfa\nstart: p\naccept: q\np -> q: a\np -> dead: b\ndead -> dead: a",
    ];
    let unary = "show subset closure remove-epsilon complement swap star reverse drop-out complete trim rename to-regex words";
    let methods = ["rounds", "split", "pairs", "hopcroft", "brzozowski"]
        .map(|method| format!("minimize A method={method}\n"))
        .concat();
    let binary = "intersect union difference concat equivalent"
        .split(' ')
        .map(|verb| format!("{verb} A B\n{verb} B A\n{verb} A A\n"));
    let verbs: String = unary
        .split(' ')
        .map(|verb| format!("{verb} A\n"))
        .chain(binary)
        .chain([methods, "run A: ε\ncomplement A\ncomplement\nexpect equivalent A".to_owned()])
        .collect();
    for (corner, style) in corners.iter().zip(STYLES.iter().cycle()) {
        let block = format!("{corner}\nA = show\nB = regex: x*y\n{verbs}");
        let steps = parse(
            &render_page(&fenced(&format!("style={style} show=work,diagram,tuple,stages"), &block))
                .expect_clean(),
        );
        assert!(
            steps.iter().all(|step| !step.html.is_empty() && !step.machine().start.is_empty()),
            "{corner}"
        );
    }
}
