//! Machines as textbooks print them, as they are mistyped, and as a fuzzer mangles them.

use super::samples::{text, value_of};
use crate::blocks::diagnostics::check_cases;
use crate::blocks::fuzz::{fuzz, mutate};
use crate::blocks::steps::last;

const PIECES: &[&str] = &[
    ",",
    ";",
    "/",
    "|",
    "→",
    "->",
    "←",
    "(",
    ")",
    "{",
    "}",
    "[",
    "]",
    "[0 1]",
    "$",
    "\\",
    "\\{",
    "\\text{",
    "\\dot",
    "\"",
    "_",
    "_{",
    "=",
    ":",
    " ",
    "\t",
    "\n",
    "&",
    "ε",
    "Σ",
    "~",
    "L",
    "R",
    "B",
    "0",
    "Z0",
    "a..c",
    "δ(",
    "λ(",
    "，",
    "甲",
    "\u{301}",
    "---",
    "\nstack: ",
    "\nblank: ",
    "\nreject: q0\n",
    "\noutput: ",
];
const LINES: &[&str] = &[
    "run steps=200: 01",
    "run: ab",
    "run all=true: ε",
    "show show=tuple",
    "rename",
    "expect deterministic",
    "expect output: 0 -> 1",
    "to-grammar",
    "to-final-state",
    "to-moore",
    "minimize",
];

/// Each title, block and list of moves in `spellings.txt`.
fn spellings() -> Vec<[&'static str; 3]> {
    let case = |case: &'static str| {
        let (title, rest) = case.split_once('\n').unwrap();
        let (block, moves) = rest.split_once("\n--\n").unwrap();
        [title, block, moves]
    };
    include_str!("spellings.txt").split("\n== ").skip(1).map(case).collect()
}

#[test]
fn each_spelling_gives_its_moves() {
    for [title, block, expected] in spellings() {
        let part = |part: &serde_json::Value| match part.as_array() {
            Some(symbols) if symbols.is_empty() => "ε".to_owned(),
            Some(symbols) => symbols.iter().map(text).collect::<Vec<_>>().join("·"),
            None => text(part),
        };
        let step = last("show=none", block);
        let moves = value_of(&step)["transitions"].as_array().unwrap().iter();
        let mut found: Vec<String> =
            moves.map(|arc| arc.as_array().unwrap().iter().map(part).collect::<Vec<_>>().join(" ")).collect();
        let outputs = value_of(&step)["output"].as_object().into_iter().flatten();
        found.extend(outputs.map(|(state, word)| format!("{state}={}", part(word))));
        assert_eq!(found.join("; "), expected.trim().replace('\n', " "), "{title}");
    }
}

#[test]
fn each_block_draws_exactly_its_diagnostics() {
    check_cases(include_str!("diagnostics.txt"));
}

#[test]
fn a_run_over_too_many_cells_is_refused() {
    // A walk with so long a period is not noticed as a loop.
    let moves: String =
        (0..1_100).map(|state| format!("s{state} -> s{}: _ → 1, R\n", (state + 1) % 1_100)).collect();
    check_cases(&format!(
        "\n== a long walk\nturing show=none\nstart: s0\n{moves}run steps=100000000: ε\n--\nerror 1103:1 10,000,000 tape cells\n"
    ));
}

#[test]
fn no_mangled_machine_panics() {
    let cases = spellings();
    fuzz(|rng| {
        // Drawing is slow, and has a fuzzer of its own.
        let block = cases[rng.usize(..cases.len())][1].replacen('\n', " show=table\n", 1);
        let line = if rng.bool() { LINES[rng.usize(..LINES.len())] } else { "" };
        mutate(rng, &format!("{block}\n{line}"), PIECES)
    });
}
