//! What must hold of any grammar, on seeded random ones.

use std::collections::BTreeSet;

use fastrand::Rng;
use regex::Regex;

use super::reference::{Cells, Reference, cells_of};
use super::samples::{Sample, spaced};

const VERBS: [&str; 4] = ["lr0", "slr", "lalr", "lr1"];

#[test]
fn each_table_is_the_one_that_the_definitions_give() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..120 {
        let sample = Sample::random(&mut rng);
        let (reference, steps) =
            (Reference::of(&sample), sample.run("show=none", "lr0\nslr\nlalr\nlr1\nclassify"));
        // Where a nonterminal derives nothing, an LR(0) set may be the core of no LR(1) set.
        for (verb, step) in
            VERBS.iter().zip(&steps).filter(|(verb, _)| **verb != "lalr" || sample.is_reduced())
        {
            let (states, cells) = reference.table(verb);
            let conflicts = cells.values().filter(|entries| entries.len() > 1).count();
            let case = format!("{verb} of\n{}", sample.rules());
            assert_eq!(step.value["states"].as_array().unwrap().len(), states, "{case}");
            assert_eq!(cells_of(&step.value), cells, "{case}");
            assert_eq!(step.value["conflicts"], conflicts, "{case}");
            assert_eq!(steps[4].value[verb], conflicts == 0, "{case}");
        }
    }
}

/// The word of the rightmost derivation that has these productions in reverse.
fn derived(sample: &Sample, numbers: &serde_json::Value) -> String {
    let mut form = String::from("S");
    for number in numbers.as_array().unwrap().iter().rev() {
        let (head, body) = &sample.0[number.as_u64().unwrap() as usize - 1];
        let at = form.rfind(char::is_uppercase).unwrap();
        assert!(form[at..].starts_with(*head));
        form.replace_range(at..=at, body);
    }
    form
}

#[test]
fn a_parse_agrees_with_derive_unless_the_table_has_a_conflict() {
    let (mut rng, mut agreed) = (Rng::with_seed(2), 0);
    for round in 0..48 {
        let sample = if round % 3 == 0 { Sample::random(&mut rng) } else { Sample::reduced(&mut rng) };
        let words = sample.words(if sample.terminals().len() > 2 { 3 } else { 5 });
        let lines =
            |verb: &str| words.iter().map(|word| format!("{verb}: {}\n", spaced(word))).collect::<String>();
        let block = format!(
            "{}\n{}{}{}",
            VERBS[round % 4],
            lines("parse"),
            lines("parse method=shift-reduce"),
            lines("derive")
        );
        let steps = sample.run(if round % 5 == 0 { "show=none style=eac" } else { "show=none" }, &block);
        for (index, word) in words.iter().enumerate() {
            let [table, handles, derive] = [0, 1, 2].map(|part| &steps[1 + part * words.len() + index].value);
            let case = format!("`{word}` under {} of\n{}", VERBS[round % 4], sample.rules());
            assert_eq!(handles["accepted"], derive["accepted"], "{case}");
            for parse in [table, handles].into_iter().filter(|parse| parse["accepted"] == true) {
                assert_eq!(derived(&sample, &parse["productions"]), *word, "{case}");
            }
            if steps[0].value["conflicts"] == 0 {
                assert_eq!(table["accepted"], derive["accepted"], "{case}");
                agreed += usize::from(table["accepted"] == true);
            }
        }
    }
    assert!(agreed > 25, "only {agreed} words were accepted");
}

/// The states that a parser may be in, having read a word and with `next` to come.
fn states_after(sample: &Sample, cells: &Cells, word: &str, next: char) -> BTreeSet<usize> {
    let input: Vec<char> = word.chars().chain([next]).collect();
    let (mut seen, mut pending) = (BTreeSet::new(), vec![(0, vec![0])]);
    while let Some((read, stack)) = pending.pop() {
        if stack.len() > word.len() + 6 || !seen.insert((read, stack.clone())) {
            continue;
        }
        for entry in cells.get(&(stack[stack.len() - 1], input[read])).into_iter().flatten() {
            match (&entry[..1], entry[1..].parse::<usize>()) {
                ("s", Ok(target)) if read < word.len() => {
                    pending.push((read + 1, [&stack[..], &[target]].concat()))
                }
                ("r", Ok(number)) => {
                    let (head, body) = &sample.0[number - 1];
                    let kept = &stack[..stack.len() - body.len()];
                    let target = cells[&(kept[kept.len() - 1], *head)].first().unwrap().parse().unwrap();
                    pending.push((read, [kept, &[target]].concat()));
                }
                _ => {}
            }
        }
    }
    seen.into_iter()
        .filter(|(read, _)| *read == word.len())
        .map(|(_, stack)| stack[stack.len() - 1])
        .collect()
}

#[test]
fn the_input_given_for_a_conflict_gets_there_and_no_shorter_one_does() {
    let explanation = Regex::new(r"^(\d+), (.)\].*Shortest input: (\w+), with").unwrap();
    let (mut rng, mut checked) = (Rng::with_seed(3), 0);
    for round in 0..60 {
        let sample = Sample::reduced(&mut rng);
        let verb = ["lr0", "slr", "lalr method=propagate", "lr1"][round % 4];
        let step = sample.run("show=work", verb).remove(0);
        let cells = cells_of(&step.value);
        for found in step.text().split("ACTION[").filter_map(|card| explanation.captures(card)).take(4) {
            let (state, next) = (found[1].parse().unwrap(), found[2].chars().next().unwrap());
            let (word, case) =
                (found[3].replace('ε', ""), format!("{} under {verb} of\n{}", &found[0], sample.rules()));
            assert!(states_after(&sample, &cells, &word, next).contains(&state), "{case}");
            for shorter in sample.words(word.len().min(4)).iter().filter(|other| other.len() < word.len()) {
                assert!(
                    !states_after(&sample, &cells, shorter, next).contains(&state),
                    "`{shorter}`, not {case}"
                );
            }
            checked += 1;
        }
    }
    assert!(checked > 60, "only {checked} conflicts were explained");
}

#[test]
fn propagation_ends_at_the_lookaheads_that_are_computed_directly() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..40 {
        let sample = Sample::reduced(&mut rng);
        let step = sample.run("show=work", "lalr method=propagate").remove(0);
        let (lines, passes) = (step.lines(), step.table(1));
        let mut listed = lines.iter();
        for row in &passes.body {
            let item = format!("[{}, {}]", row[1], row[row.len() - 1]);
            assert!(listed.any(|line| *line == item), "{item} of\n{}", sample.rules());
        }
    }
}
