//! Mutated blocks and expressions never panic. `STATEBOOK_FUZZ_ROUNDS` lengthens the run.

use fastrand::Rng;
use statebook::Document;

use super::random;
use super::steps::fenced;

const VERBS: &str = "subset|subset all=true accept=all|minimize|minimize method=hopcroft|minimize method=brzozowski|minimize method=pairs names=sets|closure|\
    remove-epsilon|complement|swap|star|reverse|drop-out|complete|trim|rename|rename: q0=p, q1=q0|to-regex|to-regex order=q1,q0|words count=3|run: ab|pump: abab|\
    union A A all=true|concat A|equivalent A|keyword links=true: ab, ba|search: fibonacci(5)|expect minimal|expect states=2|expect accepts: a, ε|\
    expect equivalent: a*|show A show=tuple,table grid=\"q0 / q1\"|alphabet: a, b, [0 1], 0..3|define d: [ab]+|B = show caption=\"x\" id=y|load: a.jff";
const LINE_PIECES: &[&str] = &[
    "\n",
    " ",
    ":",
    "=",
    ",",
    "\"",
    "“",
    "\\",
    "->",
    "→",
    "|",
    "*",
    "{",
    "}",
    "(",
    ")",
    "[",
    "]",
    "_",
    "..",
    "ε",
    "Σ",
    "∅",
    "$",
    "#",
    "甲",
    "，",
    "\u{a0}",
    "-",
    "/",
    ".",
    "0",
    "9",
    "A",
    "q_{",
    "\"\"",
    "\n| | a |\n| -> q0 | {q0, q1} |\n",
    "\ndfa\n",
    " names=",
    " style=eac",
    " lang=zh",
    " trap=true",
    " show=stages",
    "\u{1f600}",
    "\u{0301}",
];
const EXPRESSION_PIECES: &[&str] = &[
    "(", ")", "|", "*", "+", "?", ".", "^", "{", "}", "[", "]", "[^", "-", ",", "\\", "\"", "$", " ", "2",
    "0", "a", "d", "ε", "∅", "Σ", "·", "\\cup", "\\*", "\\n", "<sup>", "</sup>", "^{", "[0 1]", "{1,2}",
    "（", "⁺", "甲", "\\left",
];

pub fn mutate(rng: &mut Rng, text: &str, pieces: &[&str]) -> String {
    let mut characters: Vec<char> = text.chars().collect();
    for _ in 0..rng.usize(..4) {
        let start = rng.usize(..=characters.len());
        let end = (start + rng.usize(..3)).min(characters.len());
        characters.splice(
            start..end,
            rng.choice(pieces).filter(|_| rng.u8(..4) > 0).into_iter().flat_map(|piece| piece.chars()),
        );
    }
    characters.into_iter().collect()
}

pub fn fuzz(block: impl Fn(&mut Rng) -> String) {
    let rounds = std::env::var("STATEBOOK_FUZZ_ROUNDS").map_or(400, |rounds| rounds.parse().unwrap());
    let mut outcomes = [0, 0];
    for seed in 0..rounds {
        let page = fenced("max-states=60", &block(&mut Rng::with_seed(seed)));
        let compile = || {
            let rendered = Document::new("page.md", page.as_str()).unwrap().to_json();
            assert!(
                rendered.report().messages().iter().all(|message| message.to_string().contains("page.md:"))
            );
            rendered.report().errors() > 0
        };
        let failed = std::panic::catch_unwind(compile).unwrap_or_else(|_| panic!("seed {seed}:\n{page}"));
        outcomes[usize::from(failed)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > rounds / 20), "the inputs are too alike: {outcomes:?}");
}

#[test]
fn blocks() {
    let verbs: Vec<&str> = VERBS.split('|').collect();
    fuzz(|rng| {
        let lines: Vec<&str> = (0..3).map(|_| verbs[rng.usize(..verbs.len())]).collect();
        let block = random::machine(rng, "A") + &lines.join("\n");
        mutate(rng, &block, LINE_PIECES)
    });
}

#[test]
fn expressions() {
    fuzz(|rng| {
        let [definition, expression] = [1, 3]
            .map(|depth| random::expression(rng, depth).0)
            .map(|text| mutate(rng, &text, EXPRESSION_PIECES));
        let method = rng.choice(["thompson", "sipser", "glushkov", "followpos", "derivatives"]).unwrap();
        let alphabet = rng.choice(["", "alphabet: a, b, c, ab, [0 1]\n"]).unwrap();
        format!(
            "{alphabet}define d: {definition}\nregex method={method} show=work: {expression}\nexpect equivalent: {expression}"
        )
    });
}
