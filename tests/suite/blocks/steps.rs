//! Runs a block and reads its steps back, with a simulator that shares no code with the program.

use std::collections::{BTreeMap, BTreeSet};

use regex::Regex;
use serde::Deserialize;
use serde_json::Value;

use crate::support::{Folder, Outcome};

pub fn fenced(fence: &str, block: &str) -> String {
    format!("```automaton {fence}\n{block}\n```\n")
}

pub fn render_page(page: &str) -> Outcome {
    Folder::with(&[("page.md", page)]).run(&["render", "page.md", "--to", "json"])
}

pub fn parse(outcome: &Outcome) -> Vec<Step> {
    let json: Value = serde_json::from_str(&outcome.stdout).unwrap();
    serde_json::from_value(json["steps"].clone()).unwrap()
}

/// The steps of a block that draws no error or warning.
#[track_caller]
pub fn steps(fence: &str, block: &str) -> Vec<Step> {
    parse(&render_page(&fenced(fence, block)).expect_clean())
}

#[track_caller]
pub fn last(fence: &str, block: &str) -> Step {
    steps(fence, block).pop().unwrap()
}

#[derive(Debug, Deserialize)]
pub struct Step {
    pub line: usize,
    pub verb: String,
    pub name: Option<String>,
    machine: Option<Machine>,
    pub html: String,
    pub svg: Option<String>,
    pub value: Value,
    /// `kind`, and the value under a key of that name.
    #[serde(flatten)]
    pub others: serde_json::Map<String, Value>,
}

pub type States<'a> = BTreeSet<&'a str>;

#[derive(Clone, Debug, Deserialize, PartialEq)]
pub struct Machine {
    pub states: Vec<String>,
    pub alphabet: Vec<String>,
    pub start: Vec<String>,
    pub accept: Vec<String>,
    pub transitions: Vec<(String, Option<String>, String)>,
    #[serde(default)]
    pub tokens: BTreeMap<String, String>,
}

impl Machine {
    pub fn moved<'a>(&'a self, from: &States<'_>, symbol: Option<&str>) -> States<'a> {
        let taken =
            self.transitions.iter().filter(|(p, on, _)| on.as_deref() == symbol && from.contains(p.as_str()));
        taken.map(|(_, _, q)| q.as_str()).collect()
    }

    pub fn closure<'a>(&'a self, mut set: States<'a>) -> States<'a> {
        loop {
            let more = self.moved(&set, None);
            if more.is_subset(&set) {
                return set;
            }
            set.extend(more);
        }
    }

    pub fn read<'a>(&'a self, from: States<'a>, word: &str) -> States<'a> {
        word.chars().fold(self.closure(from), |set, c| self.closure(self.moved(&set, Some(&c.to_string()))))
    }

    pub fn after(&self, word: &str) -> States<'_> {
        self.read(self.start.iter().map(String::as_str).collect(), word)
    }

    pub fn is_accepting(&self, state: &str) -> bool {
        self.accept.iter().any(|accepting| accepting == state)
    }

    pub fn accepts(&self, word: &str) -> bool {
        self.after(word).iter().any(|state| self.is_accepting(state))
    }

    pub fn next(&self, state: &str, symbol: &str) -> Option<&str> {
        self.moved(&States::from([state]), Some(symbol)).pop_first()
    }

    pub fn is_deterministic(&self) -> bool {
        let choices: BTreeSet<_> =
            self.transitions.iter().filter_map(|(p, on, _)| Some((p, on.as_ref()?))).collect();
        self.start.len() == 1 && choices.len() == self.transitions.len()
    }

    pub fn is_complete(&self) -> bool {
        self.states.iter().all(|state| self.alphabet.iter().all(|symbol| self.next(state, symbol).is_some()))
    }

    /// A DFA's row for each state: its name, starred if it accepts, and where each symbol leads.
    pub fn rows(&self) -> Vec<String> {
        let row = |state: &String| {
            let targets: Vec<_> =
                self.alphabet.iter().map(|symbol| self.next(state, symbol).unwrap_or("-")).collect();
            format!("{}{state} {}", if self.is_accepting(state) { "*" } else { "" }, targets.join(" "))
        };
        self.states.iter().map(row).collect()
    }
}

pub struct Table {
    pub head: Vec<Vec<String>>,
    pub body: Vec<Vec<String>>,
}

impl Table {
    pub fn column(&self, index: usize) -> Vec<&str> {
        self.body.iter().map(|row| row[index].as_str()).collect()
    }

    /// Each row of the body, with bars between its cells.
    pub fn rows(&self) -> Vec<String> {
        self.body.iter().map(|row| row.join(" | ")).collect()
    }
}

/// What stands in each element of some names. They do not nest.
fn elements<'a>(html: &'a str, names: &[&str]) -> Vec<&'a str> {
    let mut found = Vec::new();
    for (at, _) in html.match_indices('<') {
        let rest = &html[at + 1..];
        if let Some(name) = names
            .iter()
            .find(|name| rest.strip_prefix(**name).is_some_and(|after| after.starts_with([' ', '>'])))
        {
            let inside = &rest[rest.find('>').unwrap() + 1..];
            found.push(&inside[..inside.find(&format!("</{name}>")).unwrap()]);
        }
    }
    found
}

pub fn text_of(html: &str) -> String {
    static MARKUP: std::sync::LazyLock<Regex> =
        std::sync::LazyLock::new(|| Regex::new("<svg.*?</svg>|<[^>]*>").unwrap());
    htmlize::unescape(MARKUP.replace_all(html, "")).replace('\u{a0}', " ")
}

impl Step {
    #[track_caller]
    pub fn machine(&self) -> &Machine {
        self.machine.as_ref().unwrap()
    }

    pub fn count(&self) -> usize {
        self.machine().states.len()
    }

    pub fn text(&self) -> String {
        text_of(&self.html)
    }

    pub fn lines(&self) -> Vec<String> {
        elements(&self.html, &["li"]).into_iter().map(text_of).collect()
    }

    pub fn figure_captions(&self) -> Vec<String> {
        elements(&self.html, &["figcaption"]).into_iter().map(text_of).collect()
    }

    pub fn tables(&self) -> Vec<Table> {
        let rows = |table: &str, part: &str| {
            let cells = |row| elements(row, &["th", "td"]).into_iter().map(text_of).collect();
            elements(elements(table, &[part])[0], &["tr"]).into_iter().map(cells).collect()
        };
        elements(&self.html, &["table"])
            .into_iter()
            .map(|table| Table { head: rows(table, "thead"), body: rows(table, "tbody") })
            .collect()
    }

    #[track_caller]
    pub fn table(&self, index: usize) -> Table {
        self.tables().swap_remove(index)
    }

    #[track_caller]
    pub fn says(&self, text: &str) -> &Self {
        assert!(self.text().contains(text), "no `{text}` in: {}", self.text());
        self
    }
}

/// The sets in a text such as `{A, B} {C} ∅`.
pub fn sets(text: &str) -> Vec<States<'_>> {
    let set = |(at, sign): (usize, &str)| match sign {
        "∅" => States::new(),
        _ => text[at + 1..at + text[at..].find('}').unwrap()].split(", ").collect(),
    };
    text.match_indices(['{', '∅']).map(set).collect()
}

/// A state's name without the marks before it.
pub fn unmarked(cell: &str) -> &str {
    cell.trim_start_matches(['→', ' ', '*'])
}
