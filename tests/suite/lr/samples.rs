//! Grammars to test on: the textbooks', and seeded random ones.

use fastrand::Rng;

use crate::blocks::steps::{Step, fenced, parse, render_page, steps};

pub const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> (E) | id";
pub const AMBIGUOUS: &str = "E -> E + E | E * E | (E) | id";
pub const PAIRS: &str = "S -> CC\nC -> cC | d";
pub const ASSIGNMENTS: &str = "S -> L = R | R\nL -> * R | id\nR -> L";
pub const DANGLING_ELSE: &str = "S -> iSeS | iS | a";
pub const NOT_LALR: &str = "S -> Aa | bAc | Bc | bBa\nA -> d\nB -> d";

/// The steps after the grammar's own, where nothing draws a warning.
#[track_caller]
pub fn on(fence: &str, rules: &str, lines: &str) -> Vec<Step> {
    steps(fence, &format!("grammar\n{rules}\n{lines}")).split_off(1)
}

#[track_caller]
pub fn last_on(fence: &str, rules: &str, lines: &str) -> Step {
    on(fence, rules, lines).pop().unwrap()
}

/// Capitals are nonterminals, and `S` is the start.
#[derive(Clone, Debug)]
pub struct Sample(pub Vec<(char, String)>);

impl Sample {
    /// It may have ε-productions, cycles and useless symbols.
    pub fn random(rng: &mut Rng) -> Self {
        let heads = &['S', 'A', 'B', 'C'][..rng.usize(1..=4)];
        let terminals = &['a', 'b', 'c', 'd'][..rng.usize(2..=4)];
        let mut productions = Vec::new();
        for &head in heads {
            for _ in 0..rng.usize(1..=3) {
                let length = [0, 1, 1, 2, 2, 2, 3, 3, 4][rng.usize(..9)];
                let symbol = |_| {
                    let choices = if rng.u8(..5) < 2 { heads } else { terminals };
                    choices[rng.usize(..choices.len())]
                };
                let production = (head, (0..length).map(symbol).collect());
                productions.extend((!productions.contains(&production)).then_some(production));
            }
        }
        Self(productions)
    }

    /// One whose every nonterminal is reached and derives a word.
    pub fn reduced(rng: &mut Rng) -> Self {
        std::iter::repeat_with(|| Self::random(rng)).find(Self::is_reduced).unwrap()
    }

    pub fn is_reduced(&self) -> bool {
        let (mut generating, mut reached) = (String::new(), String::from("S"));
        for _ in 0..4 {
            for (head, body) in &self.0 {
                if body.chars().all(|symbol| symbol.is_lowercase() || generating.contains(symbol)) {
                    generating.push(*head);
                }
                reached.push_str(if reached.contains(*head) { body } else { "" });
            }
        }
        self.0.iter().all(|&(head, _)| generating.contains(head) && reached.contains(head))
    }

    /// As they first appear.
    pub fn terminals(&self) -> Vec<char> {
        let mut terminals = Vec::new();
        for symbol in self.0.iter().flat_map(|(_, body)| body.chars()).filter(char::is_ascii_lowercase) {
            terminals.extend((!terminals.contains(&symbol)).then_some(symbol));
        }
        terminals
    }

    /// Every word over its terminals, up to a length.
    pub fn words(&self, longest: usize) -> Vec<String> {
        let mut words = vec![String::new()];
        for done in 0.. {
            let Some(word) = words.get(done).filter(|word| word.len() < longest).cloned() else { break };
            words.extend(self.terminals().into_iter().map(|terminal| format!("{word}{terminal}")));
        }
        words
    }

    pub fn rules(&self) -> String {
        let rule = |(head, body): &(char, String)| format!("{head} -> {}\n", spaced(body));
        self.0.iter().map(rule).collect()
    }

    /// The steps after the grammar's own. Its useless symbols may draw warnings.
    #[track_caller]
    pub fn run(&self, fence: &str, lines: &str) -> Vec<Step> {
        let page = fenced(fence, &format!("grammar\n{}{lines}", self.rules()));
        parse(&render_page(&page).expect_success()).split_off(1)
    }
}

pub fn spaced(form: &str) -> String {
    if form.is_empty() {
        "ε".to_owned()
    } else {
        form.chars().map(String::from).collect::<Vec<_>>().join(" ")
    }
}
