//! Seeded grammars against brute force.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use serde_json::json;

use super::oracle::{Form, Grammar, MANY, Sets, derivations, letters, listings, random, strings};
use crate::blocks::random::{machine, words};
use crate::blocks::steps::{Step, fenced, parse, render_page, steps};

const LONGEST: usize = 5;

/// Each seeded grammar, named G, with the steps of the lines that follow it.
fn cases(seed: u64, count: usize, fence: &str, lines: &str) -> Vec<(Grammar, Vec<Step>)> {
    let mut rng = Rng::with_seed(seed);
    let block: String = (0..count).map(|_| format!("{}{lines}\n", random(&mut rng, "G"))).collect();
    let mut cases: Vec<(Grammar, Vec<Step>)> = Vec::new();
    for step in steps(fence, &block) {
        match cases.last_mut() {
            Some((_, later)) if step.name.as_deref() != Some("G") => later.push(step),
            _ => cases.push((Grammar::of(&step), Vec::new())),
        }
    }
    assert_eq!(cases.len(), count);
    cases
}

fn typed(word: &str) -> &str {
    if word.is_empty() { "ε" } else { word }
}

/// A line for each word of up to `longest` symbols.
fn for_each_word(verb: &str, longest: usize) -> String {
    words("ab", longest).iter().map(|word| format!("{verb}: {}\n", typed(word))).collect()
}

fn bodies(grammar: &Grammar) -> impl Iterator<Item = &Form> {
    grammar.productions.iter().map(|(_, body)| body)
}

/// Only a start that is on no right side may have ε.
fn has_form(grammar: &Grammar, test: impl Fn(&[bool]) -> bool) -> bool {
    grammar.productions.iter().all(|(head, body)| match body[..] {
        [] => *head == grammar.start && !bodies(grammar).any(|body| body.contains(head)),
        _ => test(&body.iter().map(|symbol| grammar.is_nonterminal(symbol)).collect::<Vec<_>>()),
    })
}

#[test]
fn each_transformation_keeps_the_language_and_has_its_form() {
    let is_chomsky = |grammar: &Grammar| has_form(grammar, |kinds| matches!(kinds, [false] | [true, true]));
    let is_greibach =
        |grammar: &Grammar| has_form(grammar, |kinds| !kinds[0] && kinds[1..].iter().all(|&is| is));
    let is_factored = |grammar: &Grammar| {
        let openings: BTreeSet<_> =
            grammar.productions.iter().map(|(head, body)| (head, body.first())).collect();
        openings.len() == grammar.productions.len()
    };
    let is_trim = |grammar: &Grammar| {
        let (generating, reached) = (grammar.generating(), grammar.reached(&grammar.start, <[_]>::to_vec));
        let mut others = grammar.nonterminals.iter().filter(|&head| *head != grammar.start);
        others.all(|head| generating.contains(head) && reached.contains(head))
            && generating.is_empty() == grammar.productions.is_empty()
    };
    type Promise<'a> = &'a dyn Fn(&Grammar) -> bool;
    let verbs: [(&str, bool, Promise<'_>); 14] = [
        ("remove-left-recursion G", true, &|grammar| !grammar.is_left_recursive()),
        ("remove-left-recursion G method=needed", true, &|grammar| !grammar.is_left_recursive()),
        ("remove-left-recursion G style=tsinghua", true, &|grammar| !grammar.is_left_recursive()),
        ("remove-left-recursion G method=direct", true, &|grammar| {
            grammar.productions.iter().all(|(head, body)| body.first() != Some(head))
        }),
        ("left-factor G", true, &is_factored),
        ("remove-epsilon G", false, &|grammar| grammar.nullable().is_empty()),
        ("remove-epsilon G empty=keep", true, &|grammar| has_form(grammar, |_| true)),
        ("remove-units G", true, &|grammar| {
            !bodies(grammar).any(|body| body.len() == 1 && grammar.is_nonterminal(&body[0]))
        }),
        ("trim G", true, &is_trim),
        ("cnf G", false, &is_chomsky),
        ("cnf G style=sipser", true, &|grammar| {
            is_chomsky(grammar) && !bodies(grammar).any(|body| body.contains(&grammar.start))
        }),
        ("cnf G empty=keep", true, &is_chomsky),
        ("rename G", true, &|grammar| grammar.start == "S"),
        ("gnf G empty=keep", true, &is_greibach),
    ];
    let lines: Vec<&str> = verbs.iter().map(|(line, ..)| *line).collect();
    for (grammar, results) in cases(1, 120, "show=none", &lines.join("\n")) {
        let language = grammar.words(LONGEST);
        for ((line, keeps_empty, promise), step) in verbs.iter().zip(&results) {
            let result = Grammar::of(step);
            let expected: BTreeSet<String> =
                language.iter().filter(|word| *keeps_empty || !word.is_empty()).cloned().collect();
            // Brute force is slow on the few results that explode.
            let longest = if result.productions.len() > 200 { 3 } else { LONGEST };
            let expected: BTreeSet<String> =
                expected.into_iter().filter(|word| word.len() <= longest).collect();
            assert_eq!(
                result.words(longest),
                expected,
                "{line}: {:?} gave {:?}",
                grammar.rules(),
                result.rules()
            );
            assert!(promise(&result), "{line}: {:?} gave {:?}", grammar.rules(), result.rules());
        }
    }
}

#[test]
fn the_closure_constructions_give_their_languages() {
    let other = random(&mut Rng::with_seed(11), "H");
    for (grammar, results) in
        cases(2, 60, "show=none", &format!("{other}union G H\nconcat G H\nconcat G G\nstar G\nreverse G"))
    {
        let own = grammar.words(LONGEST);
        let [second, union, concat, twice, star, reverse] =
            [0, 1, 2, 3, 4, 5].map(|index| Grammar::of(&results[index]).words(LONGEST));
        let joined = |a: &BTreeSet<String>, b: &BTreeSet<String>| -> BTreeSet<String> {
            a.iter()
                .flat_map(|a| b.iter().map(move |b| format!("{a}{b}")))
                .filter(|word| word.len() <= LONGEST)
                .collect()
        };
        assert_eq!(union, &own | &second);
        assert_eq!((concat, twice), (joined(&own, &second), joined(&own, &own)));
        assert_eq!(
            star,
            (0..LONGEST).fold(BTreeSet::from([String::new()]), |so_far, _| &so_far | &joined(&so_far, &own))
        );
        assert_eq!(reverse, own.iter().map(|word| word.chars().rev().collect()).collect());
    }
}

#[test]
fn derive_run_and_cyk_agree_with_brute_force() {
    let lines =
        ["derive", "derive order=rightmost", "run", "cyk"].map(|verb| for_each_word(verb, 3)).concat();
    let short = words("ab", 3);
    for (grammar, results) in cases(3, 80, "show=none", &lines) {
        let trees = grammar.trees(3);
        for (index, step) in results.iter().enumerate() {
            let (word, is_leftmost) = (&short[index % short.len()], index < short.len());
            let count = trees.get(word).copied().unwrap_or(0);
            assert_eq!(step.value["accepted"], count > 0, "{} {word}: {:?}", step.verb, grammar.rules());
            if step.verb != "derive" {
                continue;
            }
            assert_eq!(
                step.value["trees"].as_u64().unwrap_or(MANY).min(MANY),
                count,
                "{word}: {:?}",
                grammar.rules()
            );
            let forms: Vec<Form> = serde_json::from_value(step.value["forms"].clone()).unwrap();
            assert!(
                forms.windows(2).all(|pair| grammar.is_step(&pair[0], &pair[1], is_leftmost)),
                "{forms:?}"
            );
            let ends = forms.first().zip(forms.last()).map(|(first, last)| (first.concat(), last.concat()));
            assert_eq!(ends, (count > 0).then(|| ("S".to_owned(), word.clone())));
        }
    }
}

#[test]
fn printed_derivations_are_true_and_distinct() {
    for (grammar, results) in cases(4, 60, "show=work", &for_each_word("derive count=4", 2)) {
        let trees = grammar.trees(2);
        for (word, step) in words("ab", 2).iter().zip(&results) {
            let printed: BTreeSet<String> = derivations(step).into_iter().collect();
            assert_eq!(
                printed.len() as u64,
                trees.get(word).map_or(0, |&count| count.min(4)),
                "{word}: {:?}",
                grammar.rules()
            );
            for derivation in printed {
                let forms: Vec<Form> = derivation.split('⇒').map(letters).collect();
                assert!(
                    forms.windows(2).all(|pair| grammar.is_step(&pair[0], &pair[1], true)),
                    "{derivation}"
                );
                assert_eq!((forms[0].concat(), &forms[forms.len() - 1].concat()), ("S".to_owned(), word));
            }
        }
    }
}

#[test]
fn the_witness_of_ambiguity_is_the_first_word_with_two_trees() {
    let mut verdicts = BTreeSet::new();
    for (grammar, results) in cases(5, 150, "show=none", "ambiguity length=4") {
        let value = &results[0].value;
        let first = grammar
            .trees(4)
            .into_iter()
            .filter(|&(_, count)| count > 1)
            .map(|(word, _)| (word.len(), word))
            .min();
        assert_eq!(
            value["witness"].is_array().then(|| strings(&value["witness"]).concat()),
            first.map(|(_, word)| word),
            "{:?}",
            grammar.rules()
        );
        assert_eq!(value["ambiguous"] == true, value["witness"].is_array());
        verdicts.insert(value["ambiguous"].to_string());
    }
    assert_eq!(verdicts.len(), 3);
}

#[test]
fn words_come_in_order() {
    for (grammar, results) in cases(6, 100, "show=none", "words count=12") {
        let listed: Vec<String> =
            results[0].value["words"].as_array().unwrap().iter().map(|word| strings(word).concat()).collect();
        let language = grammar.words(LONGEST);
        let expected: Vec<String> =
            words("ab", LONGEST).into_iter().filter(|word| language.contains(word)).take(12).collect();
        assert_eq!(
            listed.into_iter().filter(|word| word.len() <= LONGEST).collect::<Vec<_>>(),
            expected,
            "{:?}",
            grammar.rules()
        );
    }
}

#[test]
fn the_sets_and_the_table_follow_their_definitions() {
    for (grammar, results) in cases(7, 120, "show=work,stages", "first-follow\nll1") {
        let sets = |key: &str| -> Sets { serde_json::from_value(results[0].value[key].clone()).unwrap() };
        let first: Sets = grammar
            .nonterminals
            .iter()
            .map(|head| (head.clone(), grammar.first(std::slice::from_ref(head))))
            .collect();
        let (nullable, follow) = (grammar.nullable(), grammar.follow());
        assert_eq!(strings(&results[0].value["nullable"]).into_iter().collect::<BTreeSet<_>>(), nullable);
        assert_eq!((&sets("first"), &sets("follow")), (&first, &follow), "{:?}", grammar.rules());

        let tables = results[0].tables();
        let members = |cell: &str| -> BTreeSet<String> {
            letters(cell).into_iter().filter(|symbol| "ab$".contains(symbol.as_str())).collect()
        };
        for (table, expected) in tables.iter().zip([&first, &follow]) {
            for (row, head) in table.body.iter().zip(&grammar.nonterminals) {
                let last = row[1..].iter().rfind(|cell| *cell != "same");
                assert_eq!(last.map(|cell| members(cell)).unwrap_or_default(), expected[head]);
            }
        }
        let (mut explained, mut head) = (Sets::new(), String::new());
        for row in &tables[3].body {
            head = if row[0].is_empty() { head } else { row[0].clone() };
            assert!(row[2] == "—" || row[2].split_once('→').unwrap().1.contains(&head), "{row:?}");
            explained.entry(head.clone()).or_default().extend(members(&row[1]));
        }
        assert_eq!(explained, follow.clone().into_iter().filter(|(_, set)| !set.is_empty()).collect());

        let mut cells: BTreeMap<(String, String), Vec<usize>> = BTreeMap::new();
        for (index, (head, body)) in grammar.productions.iter().enumerate() {
            let vanishes = body.iter().all(|symbol| nullable.contains(symbol));
            for terminal in
                &grammar.first(body) | &if vanishes { follow[head].clone() } else { BTreeSet::new() }
            {
                cells.entry((head.clone(), terminal)).or_default().push(index + 1);
            }
        }
        let table: Vec<(String, String, Vec<usize>)> =
            serde_json::from_value(results[1].value["table"].clone()).unwrap();
        assert_eq!(
            results[1].value["conflicts"],
            json!(cells.values().filter(|cell| cell.len() > 1).count())
        );
        assert_eq!(
            table
                .into_iter()
                .map(|(head, terminal, cell)| ((head, terminal), cell))
                .collect::<BTreeMap<_, _>>(),
            cells
        );
    }
}

#[test]
fn each_row_of_a_trace_follows_from_the_one_before() {
    let mut accepted = 0;
    for (grammar, results) in cases(
        8,
        100,
        "show=work style=tsinghua lang=en",
        &format!("ll1 show=none\n{}", for_each_word("parse", 3)),
    ) {
        let language = grammar.words(3);
        for (word, step) in words("ab", 3).iter().zip(&results[1..]) {
            let rows = step.table(0).body;
            assert_eq!(rows[0][1..3], ["#S".to_owned(), format!("{word}#")]);
            for pair in rows.windows(2) {
                let (mut stack, mut input) = (pair[0][1].clone(), pair[0][2].clone());
                let top = stack.pop().unwrap();
                match pair[0][3].split_once(" → ") {
                    Some((head, body)) => {
                        assert!(
                            head == top.to_string()
                                && grammar.productions.contains(&(head.to_owned(), letters(body)))
                        );
                        stack.extend(letters(body).into_iter().rev());
                    }
                    None => assert_eq!(input.remove(0), top),
                }
                assert_eq!(pair[1][1..3], [stack, input]);
            }
            let is_accepted = step.value["accepted"] == true;
            accepted += usize::from(is_accepted);
            assert_eq!(rows[rows.len() - 1][1..] == ["#", "#", "accept"], is_accepted);
            assert_eq!(
                is_accepted || step.text().contains("is in the language"),
                language.contains(word),
                "{word}: {:?}",
                grammar.rules()
            );
            assert!(results[0].value["conflicts"] != 0 || is_accepted == language.contains(word));
        }
    }
    assert!(accepted > 50);
}

#[test]
fn a_machine_and_its_grammar_have_one_language() {
    let mut rng = Rng::with_seed(9);
    let lines = "to-grammar\nRight = show\nto-nfa\nreverse Right\nto-nfa\n";
    let block: String = (0..60).map(|_| machine(&mut rng, "M") + lines).collect();
    for case in parse(&render_page(&fenced("show=none", &block)).expect_success()).chunks(6) {
        let language = Grammar::of(&case[1]).words(4);
        for word in words("abc", 4) {
            let backwards: String = word.chars().rev().collect();
            let verdicts = [
                language.contains(&word),
                case[3].machine().accepts(&word),
                case[5].machine().accepts(&backwards),
            ];
            assert_eq!(verdicts, [case[0].machine().accepts(&word); 3], "{word}: {:?}", case[0].machine());
        }
    }
}

#[track_caller]
fn assert_reads_back(shown: &[&Step]) {
    let block: String = shown
        .iter()
        .map(|step| format!("grammar useless=true\n{}\n", listings(step).pop().unwrap()))
        .collect();
    for (step, again) in shown.iter().zip(parse(&render_page(&fenced("show=none", &block)).expect_success()))
    {
        let (before, after) = (Grammar::of(step), Grammar::of(&again));
        assert_eq!(
            (&after.start, &after.productions),
            (&before.start, &before.productions),
            "{}",
            listings(step).pop().unwrap()
        );
    }
}

#[test]
fn a_printed_result_reads_back() {
    let lines = "show G\nremove-left-recursion G\nleft-factor G\nremove-epsilon G\ncnf G\ncnf G style=sipser\nconcat G G";
    let cases = cases(10, 50, "show=diagram", lines);
    assert_reads_back(&cases.iter().flat_map(|(_, results)| results).collect::<Vec<_>>());
}

#[test]
fn a_printed_grammar_keeps_its_start_and_its_precedence() {
    let typed = "grammar\nstart: E\nleft: +, \",\"\nright: NEG\nT -> id\nE -> E+E | E,E | -E %prec NEG | T";
    let printed = listings(&steps("", typed)[0]).remove(0);
    assert_eq!(
        printed,
        "T → id\nE → E + E | E , E | - E %prec NEG | T\nstart: E\nleft: +, \",\"\nright: NEG"
    );
    assert_eq!(listings(&steps("", &format!("grammar\n{printed}"))[0]), [printed]);
}

#[test]
fn a_printed_grammar_with_awkward_symbols_reads_back() {
    let heads = [
        "S",
        "E'",
        "A_1",
        "B_{pq}",
        "expr",
        "stmt-list",
        "<noun phrase>",
        "[p,X,q]",
        "项",
        "s",
        "\"x y\"",
        "left",
    ];
    let terminals: Vec<&str> = r#"a e id foo Z | -> ::= ε λ ∈ ∅ eps 空 $ # & \\ \" ' ; . , ... < > [ ] { } ( ) 1 10 := == || ** * % _ ^ ~ a_1 x' （ 的 -"#.split(' ').collect();
    let mut rng = Rng::with_seed(12);
    let mut block = String::new();
    for _ in 0..300 {
        let own = rng.choose_multiple(heads, rng.clone().usize(1..=3));
        block += "grammar useless=true\n";
        for head in &own {
            let mut symbol = |_| {
                if rng.u8(..3) == 0 {
                    own[rng.usize(..own.len())].to_owned()
                } else {
                    format!("\"{}\"", terminals[rng.usize(..terminals.len())])
                }
            };
            let bodies = [1, 2, 4].map(|length| (0..length).map(&mut symbol).collect::<Vec<_>>().join(" "));
            block += &format!(
                "{head} -> {}\n",
                bodies[rng.usize(..3)..].iter().rev().cloned().collect::<Vec<_>>().join(" | ")
            );
        }
    }
    assert_reads_back(&parse(&render_page(&fenced("", &block)).expect_success()).iter().collect::<Vec<_>>());
}
