//! Grammars read back from JSON, seeded ones, and brute force that shares no code with the program.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use regex::Regex;
use serde::Deserialize;
use serde_json::Value;

use crate::blocks::steps::{Step, text_of};

pub type Form = Vec<String>;
pub type Sets = BTreeMap<String, BTreeSet<String>>;

#[derive(Clone, Debug, Deserialize, PartialEq)]
pub struct Grammar {
    pub start: String,
    pub nonterminals: Vec<String>,
    pub terminals: Vec<String>,
    pub end: String,
    pub productions: Vec<(String, Form)>,
}

/// A count of trees that stands for all the larger ones.
pub const MANY: u64 = 100_000;

impl Grammar {
    #[track_caller]
    pub fn of(step: &Step) -> Self {
        serde_json::from_value(step.others["grammar"].clone()).unwrap()
    }

    pub fn is_nonterminal(&self, symbol: &str) -> bool {
        self.nonterminals.iter().any(|head| head == symbol)
    }

    /// A line for each run of productions with one head: `S → a S b | ε`.
    pub fn rules(&self) -> Vec<String> {
        let body =
            |(_, body): &(String, Form)| if body.is_empty() { "ε".to_owned() } else { body.join(" ") };
        let rule = |same: &[(String, Form)]| {
            format!("{} → {}", same[0].0, same.iter().map(body).collect::<Vec<_>>().join(" | "))
        };
        self.productions.chunk_by(|a, b| a.0 == b.0).map(rule).collect()
    }

    /// The words of up to `longest` terminals, each one character, with their numbers of trees. Trees
    /// are counted by height; a count that still grows when no new word can come is endless.
    pub fn trees(&self, longest: usize) -> BTreeMap<String, u64> {
        let mut counts: BTreeMap<&str, BTreeMap<String, u64>> = BTreeMap::new();
        let mut halfway = BTreeMap::new();
        let height = (longest + 1) * self.nonterminals.len() + 1;
        for round in 0..2 * height {
            let mut next: BTreeMap<&str, BTreeMap<String, u64>> = BTreeMap::new();
            for (head, body) in &self.productions {
                let mut partial = BTreeMap::from([(String::new(), 1)]);
                for symbol in body {
                    let own = BTreeMap::from([(symbol.clone(), 1)]);
                    let parts =
                        if self.is_nonterminal(symbol) { counts.get(symbol.as_str()) } else { Some(&own) };
                    let mut longer: BTreeMap<String, u64> = BTreeMap::new();
                    for (word, count) in &partial {
                        for (part, ways) in
                            parts.into_iter().flatten().filter(|(part, _)| word.len() + part.len() <= longest)
                        {
                            let total = longer.entry(format!("{word}{part}")).or_default();
                            *total = MANY.min(*total + count * ways);
                        }
                    }
                    partial = longer;
                }
                for (word, count) in partial {
                    let total = next.entry(head).or_default().entry(word).or_default();
                    *total = MANY.min(*total + count);
                }
            }
            if round == height || next == counts {
                halfway = next.get(self.start.as_str()).cloned().unwrap_or_default();
            }
            if next == counts {
                break;
            }
            counts = next;
        }
        let all = counts.remove(self.start.as_str()).unwrap_or_default();
        all.into_iter()
            .map(|(word, count)| (word.clone(), if halfway[&word] == count { count } else { MANY }))
            .collect()
    }

    /// The words of up to `longest` terminals, each one character.
    pub fn words(&self, longest: usize) -> BTreeSet<String> {
        let sets = self.least(
            |symbol| BTreeSet::from([symbol.to_owned()]),
            |a, b| (a.len() + b.len() <= longest).then(|| format!("{a}{b}")),
        );
        sets[&self.start].clone()
    }

    /// For each nonterminal, the least set that is closed under its productions.
    fn least(
        &self,
        own: impl Fn(&str) -> BTreeSet<String>,
        join: impl Fn(&str, &str) -> Option<String>,
    ) -> Sets {
        let mut sets: Sets = self.nonterminals.iter().map(|head| (head.clone(), BTreeSet::new())).collect();
        loop {
            let mut has_grown = false;
            for (head, body) in &self.productions {
                let mut partial = BTreeSet::from([String::new()]);
                for symbol in body {
                    let parts = sets.get(symbol).cloned().unwrap_or_else(|| own(symbol));
                    partial = partial.iter().flat_map(|a| parts.iter().filter_map(|b| join(a, b))).collect();
                }
                for word in partial {
                    has_grown |= sets.get_mut(head).unwrap().insert(word);
                }
            }
            if !has_grown {
                return sets;
            }
        }
    }

    pub fn nullable(&self) -> BTreeSet<String> {
        let sets = self.least(|_| BTreeSet::new(), |_, _| Some(String::new()));
        sets.into_iter().filter(|(_, set)| !set.is_empty()).map(|(head, _)| head).collect()
    }

    pub fn generating(&self) -> BTreeSet<String> {
        let sets = self.least(|_| BTreeSet::from([String::new()]), |_, _| Some(String::new()));
        sets.into_iter().filter(|(_, set)| !set.is_empty()).map(|(head, _)| head).collect()
    }

    /// The symbols at the end of a path of one step or more, where a head leads to what `next` picks from each body.
    pub fn reached(&self, from: &str, next: impl Fn(&[String]) -> Vec<String>) -> BTreeSet<String> {
        let (mut reached, mut pending) = (BTreeSet::new(), vec![from.to_owned()]);
        while let Some(symbol) = pending.pop() {
            let bodies = self.productions.iter().filter(|(head, _)| *head == symbol);
            pending.extend(bodies.flat_map(|(_, body)| next(body)).filter(|new| reached.insert(new.clone())));
        }
        reached
    }

    /// The symbols that may stand first in what a form derives, the form's own included.
    pub fn corners(&self, form: &[String]) -> BTreeSet<String> {
        let nullable = self.nullable();
        let openers = |body: &[String]| {
            body.iter()
                .take(1 + body.iter().take_while(|symbol| nullable.contains(*symbol)).count())
                .cloned()
                .collect::<Vec<_>>()
        };
        openers(form)
            .into_iter()
            .flat_map(|symbol| self.reached(&symbol, openers).into_iter().chain([symbol]))
            .collect()
    }

    pub fn is_left_recursive(&self) -> bool {
        self.productions.iter().any(|(head, body)| self.corners(body).contains(head))
    }

    pub fn first(&self, form: &[String]) -> BTreeSet<String> {
        self.corners(form).into_iter().filter(|symbol| !self.is_nonterminal(symbol)).collect()
    }

    pub fn follow(&self) -> Sets {
        let nullable = self.nullable();
        let mut follow: Sets = self.nonterminals.iter().map(|head| (head.clone(), BTreeSet::new())).collect();
        follow.get_mut(&self.start).unwrap().insert(self.end.clone());
        for _ in 0..=self.nonterminals.len() {
            for (head, body) in &self.productions {
                for (position, symbol) in
                    body.iter().enumerate().filter(|(_, symbol)| self.is_nonterminal(symbol))
                {
                    let rest = &body[position + 1..];
                    let mut added = self.first(rest);
                    if rest.iter().all(|later| nullable.contains(later)) {
                        added.extend(follow[head].clone());
                    }
                    follow.get_mut(symbol).unwrap().extend(added);
                }
            }
        }
        follow
    }

    /// Whether one production, at the first or the last nonterminal, turns one form into the other.
    pub fn is_step(&self, from: &[String], to: &[String], is_leftmost: bool) -> bool {
        let mut places = (0..from.len()).filter(|&place| self.is_nonterminal(&from[place]));
        let Some(place) = (if is_leftmost { places.next() } else { places.next_back() }) else {
            return false;
        };
        let mut bodies = self.productions.iter().filter(|(head, _)| *head == from[place]);
        bodies.any(|(_, body)| [&from[..place], body, &from[place + 1..]].concat() == to)
    }
}

/// The lines of a grammar over a and b that may have ε-productions, cycles and useless symbols.
pub fn random(rng: &mut Rng, name: &str) -> String {
    let heads = &["S", "A", "B", "C"][..rng.usize(1..=4)];
    let mut lines = format!("{name} = grammar useless=true\nterminals: a, b\n");
    for head in heads {
        let body = |rng: &mut Rng| {
            let length = [0, 1, 1, 2, 2, 2, 3, 3][rng.usize(..8)];
            let symbol =
                |_| if rng.bool() { heads[rng.usize(..heads.len())] } else { ["a", "b"][rng.usize(..2)] };
            if length == 0 { "ε".to_owned() } else { (0..length).map(symbol).collect() }
        };
        let mut bodies: Vec<String> =
            (0..rng.usize(1..=3)).map(|_| body(rng)).collect::<BTreeSet<_>>().into_iter().collect();
        rng.shuffle(&mut bodies);
        lines += &format!("{head} -> {}\n", bodies.join(" | "));
    }
    lines
}

pub fn strings(value: &Value) -> Vec<String> {
    serde_json::from_value(value.clone()).unwrap()
}

fn pieces(html: &str, pattern: &str) -> Vec<String> {
    Regex::new(pattern).unwrap().find_iter(html).map(|found| found.as_str().to_owned()).collect()
}

/// The text of each grammar that a step prints, a rule to a line.
pub fn listings(step: &Step) -> Vec<String> {
    let blocks =
        step.html.split("<ul class=\"sb-rules\">").skip(1).map(|rest| rest.split_once("</div>").unwrap().0);
    blocks.map(|block| text_of(&block.replace("</li>", "\n")).trim().to_owned()).collect()
}

/// The text of each derivation that a step prints, with plain arrows.
pub fn derivations(step: &Step) -> Vec<String> {
    let blocks = pieces(&step.html, "<div class=\"sb-derivation.*?</div>");
    blocks.iter().map(|block| text_of(block).replace("⇒lm", "⇒").replace("⇒rm", "⇒")).collect()
}

/// A form whose symbols are each one character.
pub fn letters(text: &str) -> Form {
    text.chars().filter(|c| !"ε ".contains(*c)).map(String::from).collect()
}
