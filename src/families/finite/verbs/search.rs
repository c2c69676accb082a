//! `search`: the Knuth–Morris–Pratt trace for the latest keywords.

use serde_json::json;

use super::keyword::{LatestKeywords, found_at, spelled};
use crate::diagnostic::Diagnostic;
use crate::families::finite::automaton::Automaton;
use crate::families::finite::figure::Marks;
use crate::families::finite::notation;
use crate::families::finite::result::Asked;
use crate::script::word::parse_word;
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::regular::keyword::{Keywords, SearchStep};
use crate::typeset::notation::symbol;
use crate::typeset::{Row, Sheet, Table, Text, say};

pub fn verb() -> Verb {
    Verb::asking(&["search"], run).text("search: abababaab")
}

fn run(call: &mut Call<'_>, operand: Option<Named<Automaton>>) -> Result<Outcome, Failure> {
    let is_named = operand.is_some();
    let automaton = match operand {
        Some(named) => Some(named),
        None => call.scope.current.get()?.and_then(Named::cast::<Automaton>),
    };
    let keywords = match automaton.as_ref().and_then(|automaton| automaton.keywords.clone()) {
        None if !is_named => call.scope.memory::<LatestKeywords>().get()?,
        own => own,
    };
    let keywords = keywords.ok_or_else(|| {
        Diagnostic::error("there is no keyword to search for").hint("give one first, as in `keyword: ababaa`")
    })?;
    let alphabet = keywords.trie.alphabet();
    let word = parse_word(call.text(), alphabet)?;
    let steps = keywords.search(word.names().map(|symbol| alphabet.find(symbol)));
    let text: Vec<String> = word.names().map(str::to_owned).collect();
    let json = json!({ "matches": matches(&keywords, &steps) });
    let outcome = match automaton {
        Some(automaton) => Asked::new(call, automaton)?.outcome(move |sheet, asked| {
            let work = |sheet: &mut Sheet<'_>| trace(sheet, &keywords, &text, &steps);
            asked.show(sheet, Marks::default(), work, |sheet| verdict(sheet, &keywords, &steps))
        }),
        None => Outcome::new(move |sheet| {
            sheet.question(
                |sheet| trace(sheet, &keywords, &text, &steps),
                |_, _| {},
                |sheet| verdict(sheet, &keywords, &steps),
            )
        }),
    };
    Ok(outcome.with_json(json))
}

/// The positions, from 1, at which a keyword ends.
fn matches(keywords: &Keywords, steps: &[SearchStep]) -> Vec<usize> {
    (1..)
        .zip(steps)
        .filter(|(_, step)| keywords.trie.is_accepting(step.to))
        .map(|(position, _)| position)
        .collect()
}

fn trace(sheet: &mut Sheet<'_>, keywords: &Keywords, text: &[String], steps: &[SearchStep]) {
    let (trie, words) = (&keywords.trie, spelled(sheet, keywords));
    let rows = steps.iter().enumerate().map(|(index, step)| {
        let calls = if step.failures.is_empty() {
            Text::default()
        } else {
            Text::list(
                [step.from]
                    .into_iter()
                    .chain(step.failures.iter().copied())
                    .map(|state| notation::state(trie, state)),
                " → ",
            )
        };
        let row =
            Row::new(index + 1).cell(symbol(&text[index])).cell(calls).cell(notation::state(trie, step.to));
        row.cell(found_at(sheet, keywords, step.to))
    });
    let headings = [
        say!(sheet, "Position", "位置"),
        say!(sheet, "Symbol", "符号"),
        say!(sheet, "Failure calls", "失效函数调用"),
        say!(sheet, "State", "状态"),
        say!(sheet, "Match", "匹配"),
    ];
    let table = Table::plain(headings, rows);
    sheet
        .table(say!(sheet, "The search for {0}, symbol by symbol", "逐个符号查找 {0} 的过程", &words), table);
}

fn verdict(sheet: &mut Sheet<'_>, keywords: &Keywords, steps: &[SearchStep]) {
    let words = spelled(sheet, keywords);
    let ends = matches(keywords, steps);
    let found = match ends.len() {
        0 => say!(sheet, "No match for {0}.", "未找到 {0}。", &words),
        1 => say!(
            sheet,
            "One match for {0}, ending at position {1}.",
            "找到 {0}，结束于位置 {1}。",
            &words,
            ends[0]
        ),
        count => say!(
            sheet,
            "{2} matches for {0}, ending at positions {1}.",
            "找到 {0}，共 {2} 处，分别结束于位置 {1}。",
            &words,
            sheet.list(ends),
            count
        ),
    };
    let longest = (1usize..)
        .zip(steps)
        .map(|(position, step)| (step.failures.len(), position))
        .min_by_key(|&(calls, _)| std::cmp::Reverse(calls));
    sheet.verdict(found.and(match longest.filter(|&(calls, _)| calls > 0) {
        Some((calls, position)) => say!(
            sheet,
            " The longest run of failure calls is {0}, at position {1}.",
            "失效函数最多连续调用 {0} 次，发生在位置 {1}。",
            calls,
            position
        ),
        None => say!(sheet, " The failure function is never called.", "未调用失效函数。"),
    }));
}
