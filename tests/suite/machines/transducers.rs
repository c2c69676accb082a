//! Mealy and Moore machines: known values, and seeded machines against a simulator of their JSON.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::{Value, json};

use super::samples::{text, texts, value_of};
use crate::blocks::random::words;
use crate::blocks::steps::{last, steps};

const COMPLEMENT: &str = "M = mealy\nstart: A\nA -> A: 0/0\nA -> B: 1/1\nB -> B: 0/1, 1/0\n";
const RESIDUES: &str = "R = moore
|       | 0  | 1  | output |
| -> q0 | q0 | q1 | 0      |
| q1    | q2 | q0 | 1      |
| q2    | q1 | q2 | 2      |
";

#[test]
fn a_run_shows_its_states_and_outputs() {
    let mealy = last("", &format!("{COMPLEMENT}expect output: 0010 -> 0011, ε -> ε\nrun: 0010"));
    assert_eq!(text(&mealy.value["output"]), "0011");
    assert_eq!(mealy.table(0).rows(), ["State | A | A | A | B | B", "Output |  | 0 | 0 | 1 | 1"]);
    let moore = last("lang=zh", &format!("{RESIDUES}expect minimal\nexpect complete\nrun: 1010"));
    assert_eq!(text(&moore.value["output"]), "01221");
    moore.says("输入 1010 时，输出 01221。");
}

#[test]
fn a_machine_with_a_missing_move_says_where_it_stops() {
    let run = last("", "mealy\nalphabet: 0, 1\nstart: A\nA -> A: 0/xy\nrun: 001");
    assert_eq!(run.value, json!({ "output": ["x", "y", "x", "y"], "path": ["A", "A", "A"], "stuck": true }));
    run.says("A has no move on the 1 at position 3");
}

#[test]
fn a_mealy_state_is_split_by_what_is_written_on_entering_it() {
    let moore = last("", &format!("{COMPLEMENT}to-moore"));
    assert_eq!(texts(&value_of(&moore)["states"]), ["(A,ε)", "(A,0)", "(B,0)", "(B,1)"]);
    last("", &format!("{RESIDUES}N = to-mealy\nequivalent R N")).says("is left out").says("are equivalent");
}

fn random(rng: &mut Rng, name: &str, is_moore: bool) -> String {
    let count = rng.usize(1..=4);
    let output = |rng: &mut Rng| rng.choice(["0", "0", "0", "0", "1", "ε", "01"]).unwrap();
    let states: Vec<String> = (0..count).map(|state| format!("q{state}")).collect();
    let header = if is_moore { "moore" } else { "mealy" };
    let mut lines = format!("{name} = {header}\nalphabet: a, b\nstates: {}\nstart: q0\n", states.join(", "));
    for state in &states {
        if is_moore {
            lines += &format!("output: {state}={}\n", output(rng));
        }
        for symbol in ["a", "b"] {
            let written = if is_moore { String::new() } else { format!("/{}", output(rng)) };
            if rng.u8(..15) > 0 {
                lines += &format!("{state} -> q{}: {symbol}{written}\n", rng.usize(..count));
            }
        }
    }
    lines
}

/// What a state writes before it reads, and then on each short word. `None` where it is stuck.
fn behaviour(machine: &Value, from: &str) -> (String, Vec<Option<String>>) {
    let of_state = |state: &str| machine["output"].get(state).map(text).unwrap_or_default();
    let on_word = |word: &String| {
        let (mut state, mut written) = (from.to_owned(), String::new());
        for symbol in word.chars() {
            let moves = machine["transitions"].as_array().unwrap();
            let arc = moves.iter().map(texts).find(|arc| arc[0] == state && arc[1].starts_with(symbol))?;
            state.clone_from(&arc[arc.len() - 1]);
            written += &if arc.len() == 4 { arc[2].clone() } else { of_state(&state) };
        }
        Some(written)
    };
    (of_state(from), words("ab", 5).iter().map(on_word).collect())
}

fn from_start(machine: &Value) -> (String, Vec<Option<String>>) {
    behaviour(machine, &text(&machine["start"]))
}

#[test]
fn conversions_and_minimising_keep_the_output() {
    for seed in 0..40 {
        let lines = random(&mut Rng::with_seed(seed), "M", seed % 2 == 0);
        let made = steps(
            "show=none",
            &format!("{lines}run: abba\nto-mealy M\nto-moore M\nminimize M\nexpect minimal"),
        );
        let [given, mealy, moore, minimal] = [0, 2, 3, 4].map(|step| value_of(&made[step]));
        let (first, outputs) = from_start(given);
        let abba = &outputs[words("ab", 5).iter().position(|word| word == "abba").unwrap()];
        assert_eq!(made[1].value["stuck"], abba.is_none(), "seed {seed}");
        assert!(
            abba.iter().all(|output| text(&made[1].value["output"]) == format!("{first}{output}")),
            "seed {seed}"
        );
        assert_eq!(from_start(mealy), (String::new(), outputs), "seed {seed}");
        assert_eq!(
            (from_start(moore), from_start(minimal)),
            (from_start(given), from_start(given)),
            "seed {seed}"
        );
        let states = texts(&minimal["states"]);
        let distinct: BTreeSet<_> = states.iter().map(|state| behaviour(minimal, state)).collect();
        assert_eq!(distinct.len(), states.len(), "seed {seed}");
    }
}

#[test]
fn a_witness_is_the_first_word_with_different_outputs() {
    let mut longest = 0;
    for seed in 100..160 {
        let (first, second) = (seed % 2 == 0, (seed % 2 == 0) != (seed % 5 == 0));
        let [one, mut other] = [("A", first), ("B", second)]
            .map(|(name, is_moore)| random(&mut Rng::with_seed(seed), name, is_moore));
        // Two of one form are the same but for an output of a late state.
        if let Some(at) = other.rfind(if second { "=0" } else { "/0" }) {
            other.replace_range(at + 1..at + 2, "1");
        }
        let made = steps("show=none", &format!("{one}{other}equivalent A B"));
        let (one, other) = (from_start(value_of(&made[0])), from_start(value_of(&made[1])));
        let differing = one.1.iter().zip(&other.1).position(|(one, other)| one != other);
        let expected = if first && second && one.0 != other.0 { Some(0) } else { differing };
        let witness = Some(&made[2].value["witness"]).filter(|witness| !witness.is_null()).map(text);
        assert_eq!(witness, expected.map(|position| words("ab", 5).swap_remove(position)), "seed {seed}");
        longest = longest.max(witness.map_or(0, |witness| witness.len()));
    }
    assert!(longest >= 3);
}
