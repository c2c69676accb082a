//! Failure functions, and the trace of a search.

use std::sync::Arc;

use super::arrange::Look;
use super::board::{Board, say};
use super::figure::Marks;
use super::notation;
use super::table::{Row, Table};
use super::text::Text;
use crate::theory::StateId;
use crate::theory::regular::keyword::{Keywords, SearchStep};

/// The function of a keyword up to this long is set across the page, as textbooks do.
const MAX_LENGTH_ACROSS: usize = 24;

fn spelled(board: &Board<'_>, keywords: &Keywords) -> Text {
    Text::list(keywords.words.iter().map(|word| board.word(keywords.trie.alphabet(), word)), ", ")
}

fn found_at(board: &Board<'_>, keywords: &Keywords, state: StateId) -> Text {
    Text::list(keywords.found_at(state).map(|word| board.word(keywords.trie.alphabet(), word)), ", ")
}

pub fn show(board: &mut Board<'_>, keywords: &Keywords, links: bool) {
    let words = spelled(board, keywords);
    let look = if links {
        let links =
            keywords.trie.states().skip(1).map(|state| (state, keywords.failure[state.index()])).collect();
        let title =
            say!(board, "Trie for {0}, with dashed failure links", "{0} 的 trie，虚线为失效链接", &words);
        Look {
            title,
            marks: Marks { links, ..Marks::default() },
            stand_in: Some(Arc::new(keywords.trie.clone())),
        }
    } else if keywords.words.len() == 1 {
        Look::titled(say!(board, "DFA for the words that end in {0}", "识别以 {0} 结尾的串的 DFA", &words))
    } else {
        Look::titled(say!(
            board,
            "Aho–Corasick DFA for the words that end in one of {0}",
            "识别以 {0} 之一结尾的串的 Aho–Corasick DFA",
            &words
        ))
    };
    board.construction(look, |board| {
        board.table(
            say!(board, "Failure function of {0}", "{0} 的失效函数", &words),
            failure_table(board, keywords),
        );
    });
}

fn failure_table(board: &Board<'_>, keywords: &Keywords) -> Table {
    let trie = &keywords.trie;
    let states = || trie.states().skip(1);
    let failure = |state: StateId| notation::state(trie, keywords.failure[state.index()]);
    let function = Text::fill("$f$($s$)", &[]);
    if let [word] = keywords.words.as_slice()
        && word.len() <= MAX_LENGTH_ACROSS
    {
        let symbols = word.iter().map(|&symbol| notation::symbol(trie.alphabet().name(symbol)));
        let rows = [
            Row::new(say!(board, "Symbol", "符号")).cells(symbols),
            Row::new(function).cells(states().map(failure)),
        ];
        return Table::plain(
            [Text::italic("s")].into_iter().chain(states().map(|state| notation::state(trie, state))),
            rows.into_iter(),
        )
        .classed("sb-across");
    }
    let rows = states().map(|state| {
        let prefix = board.word(trie.alphabet(), &keywords.prefix(state));
        Row::new(notation::state(trie, state))
            .cell(prefix)
            .cell(failure(state))
            .cell(found_at(board, keywords, state))
    });
    Table::plain(
        [Text::italic("s"), say!(board, "Prefix", "前缀"), function, say!(board, "Output", "输出")],
        rows,
    )
}

/// The positions, from 1, at which a keyword ends.
pub fn matches(keywords: &Keywords, steps: &[SearchStep]) -> Vec<usize> {
    (1..)
        .zip(steps)
        .filter(|(_, step)| keywords.trie.is_accepting(step.to))
        .map(|(position, _)| position)
        .collect()
}

pub fn search(board: &mut Board<'_>, keywords: &Keywords, text: &[String], steps: &[SearchStep]) {
    let trie = &keywords.trie;
    let words = spelled(board, keywords);
    let trace = |board: &mut Board<'_>| {
        let rows = steps.iter().enumerate().map(|(index, step)| {
            let calls = if step.failures.is_empty() {
                Text::default()
            } else {
                notation::path(trie, [step.from].into_iter().chain(step.failures.iter().copied()))
            };
            let row = Row::new(index + 1)
                .cell(notation::symbol(&text[index]))
                .cell(calls)
                .cell(notation::state(trie, step.to));
            row.cell(found_at(board, keywords, step.to))
        });
        let headings = [
            say!(board, "Position", "位置"),
            say!(board, "Symbol", "符号"),
            say!(board, "Failure calls", "失效函数调用"),
            say!(board, "State", "状态"),
            say!(board, "Match", "匹配"),
        ];
        let table = Table::plain(headings, rows);
        board.table(
            say!(board, "The search for {0}, symbol by symbol", "逐个符号查找 {0} 的过程", &words),
            table,
        );
    };
    board.question(Marks::default(), trace, |board| {
        let ends = matches(keywords, steps);
        let found = match ends.len() {
            0 => say!(board, "No match for {0}.", "未找到 {0}。", &words),
            1 => say!(
                board,
                "One match for {0}, ending at position {1}.",
                "找到 {0}，结束于位置 {1}。",
                &words,
                ends[0]
            ),
            count => say!(
                board,
                "{2} matches for {0}, ending at positions {1}.",
                "找到 {0}，共 {2} 处，分别结束于位置 {1}。",
                &words,
                Text::list(ends, ", "),
                count
            ),
        };
        let longest = (1usize..)
            .zip(steps)
            .map(|(position, step)| (step.failures.len(), position))
            .min_by_key(|&(calls, _)| std::cmp::Reverse(calls));
        board.verdict(found.and(match longest.filter(|&(calls, _)| calls > 0) {
            Some((calls, position)) => say!(
                board,
                " The longest run of failure calls is {0}, at position {1}.",
                "失效函数最多连续调用 {0} 次，发生在位置 {1}。",
                calls,
                position
            ),
            None => say!(board, " The failure function is never called.", "未调用失效函数。"),
        }));
    });
}
