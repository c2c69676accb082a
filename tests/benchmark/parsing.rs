//! Exercises in parsing: small grammars of the kinds that textbooks set, each with a sentence.

use std::collections::HashSet;

use fastrand::Rng;

/// Each has one head, and refers to an expression as `E`.
const STATEMENTS: [&str; 8] = [
    "",
    "",
    "S -> id = E",
    "S -> id := E | print E",
    "S -> S ; E | E",
    "S -> while E do S | skip",
    "S -> return E ; | break ;",
    "S -> let id = E in S | E",
];
const OPERATORS: [[&str; 4]; 2] = [["+", "-", "or", "<"], ["*", "/", "and", "%"]];
const PRIMARIES: [&str; 6] = ["num", "not F", "[ E ]", "true", "! F", "sqrt ( E )"];

pub struct Grammar {
    pub rules: String,
    pub sentence: String,
}

/// No two are alike. Each is SLR(1), and LL(1) once its left recursion is removed. The Dragon book's
/// grammar of expressions, with 6 productions, is among the smaller ones.
pub fn grammars(count: usize) -> Vec<Grammar> {
    let (mut rng, mut seen) = (Rng::with_seed(5), HashSet::new());
    let mut grammars = Vec::new();
    while grammars.len() < count {
        let rules = rules(&mut rng);
        if (5..=10).contains(&(rules.lines().count() + rules.matches(" | ").count()))
            && seen.insert(rules.clone())
        {
            let sentence = std::iter::repeat_with(|| derive(&rules, &rules[..1], &mut rng, 12))
                .flatten()
                .find(|sentence| (5..=10).contains(&sentence.len()))
                .unwrap()
                .join(" ");
            grammars.push(Grammar { rules, sentence });
        }
    }
    grammars
}

fn rules(rng: &mut Rng) -> String {
    let mut rules = vec![rng.choice(STATEMENTS).unwrap().to_owned()];
    let heads: &[&str] = if rng.bool() { &["E", "T", "F"] } else { &["E", "F"] };
    for (pair, mut operators) in heads.windows(2).zip(OPERATORS) {
        let (head, operand) = (pair[0], pair[1]);
        rng.shuffle(&mut operators);
        let sums =
            operators[..rng.usize(1..=2)].iter().map(|operator| format!("{head} {operator} {operand}"));
        rules.push(format!("{head} -> {} | {operand}", sums.collect::<Vec<_>>().join(" | ")));
    }
    let further = if rng.bool() { format!(" | {}", rng.choice(PRIMARIES).unwrap()) } else { String::new() };
    rules.push(format!("F -> ( E ) | id{further}"));
    rules.join("\n").trim_start().to_owned() + "\n"
}

/// `None` if it goes deeper than `depth`.
fn derive<'a>(rules: &'a str, symbol: &'a str, rng: &mut Rng, depth: usize) -> Option<Vec<&'a str>> {
    let Some(bodies) = rules.lines().find_map(|rule| rule.strip_prefix(symbol)?.strip_prefix(" -> ")) else {
        return Some(vec![symbol]);
    };
    let mut sentence = Vec::new();
    for symbol in rng.choice(bodies.split(" | ").collect::<Vec<_>>())?.split(' ') {
        sentence.extend(derive(rules, symbol, rng, depth.checked_sub(1)?)?);
    }
    Some(sentence)
}

impl Grammar {
    /// An item automaton and the SLR table, a trace and its tree, and then the LL(1) table.
    pub fn exercise(&self) -> [String; 2] {
        let Self { rules, sentence } = self;
        [
            format!("```automaton\ngrammar\n{rules}slr\nexpect conflicts=0\nparse: {sentence}\n```\n"),
            "```automaton\nremove-left-recursion\nll1\nexpect ll1\n```\n".to_owned(),
        ]
    }
}
