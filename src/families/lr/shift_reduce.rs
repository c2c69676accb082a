//! `parse method=shift-reduce`: a rightmost derivation in reverse, with its handles. It needs no table.

use std::sync::Arc;

use serde_json::{Value, json};

use super::replay::{Move, Replay, acceptance, reduce_by, shows_trace, write_tree};
use super::trace;
use crate::families::grammar::{
    Cfg, Input, Notation, Operation, Stuck, as_form, asked, mark_trace, read_input,
};
use crate::options::choose;
use crate::script::{Call, Failure, Key, Named, Outcome, Verb};
use crate::theory::grammar::chart::Chart;
use crate::theory::grammar::forest::{Count, Forest};
use crate::theory::grammar::{Order, ProductionId};
use crate::theory::lr::{self, Augmented, Ending, Method, Trace};
use crate::theory::{Budget, Exceeded, SymbolId};
use crate::typeset::{MAX_ROWS, Row, Sheet, Table, say};

/// For the table that traces a rejected word.
const MAX_TABLE_WORK: usize = 20_000_000;

/// Any value fits, so that a wrong one is reported here and not as an option that `parse` lacks.
const METHOD: Key<String> = Key::text("method");

pub fn verb() -> Verb {
    Verb::asking(&["parse"], run).key(&METHOD).text("parse method=shift-reduce: id * id")
}

struct Working {
    input: Input,
    moves: Vec<Move>,
    /// Whether the word has other trees.
    is_ambiguous: Result<bool, Stuck>,
}

fn run(call: &mut Call<'_>, grammar: Named<Cfg>) -> Result<Outcome, Failure> {
    choose(METHOD.name, &call.get(&METHOD)?.unwrap_or_default(), &[("shift-reduce", ())]).map_err(
        |error| {
            let hint =
                "with no `method`, `parse` uses the latest table: make it with `slr`, `ll1` or the like";
            error.at(call.place_of(METHOD.name)).hint(hint)
        },
    )?;
    let input = read_input(call, &grammar)?;
    let form = as_form(&input.word);
    let chart = Chart::of(&grammar, &form, call.budget)?;
    let (moves, is_ambiguous): (Vec<Move>, _) = match Stuck::of(&chart, &form) {
        Some(stuck) => (moves_to_error(&grammar, &input.word, chart.read().len(), call.budget)?, Err(stuck)),
        None => {
            let forest = Forest::of(&chart);
            let tree = forest.first_tree(call.budget)?;
            let postorder = tree.preorder(Order::Rightmost).into_iter().rev();
            (
                postorder.map(|node| tree.node(node).production).collect(),
                Ok(forest.count(call.budget)? != Count::Exactly(1)),
            )
        }
    };
    let numbers: Vec<usize> = moves.iter().flatten().map(|production| production.number()).collect();
    let json = json!({ "accepted": is_ambiguous.is_ok(), "productions": numbers });
    let working = Working { input, moves, is_ambiguous };
    Ok(asked(call, grammar, move |sheet, grammar| write(sheet, grammar, &working)).with_json(json))
}

/// A rejected word has no handles. The LALR(1) parser's moves will do, if it gets as far as a sentence can.
fn moves_to_error(
    grammar: &Cfg,
    word: &[SymbolId],
    read: usize,
    budget: &mut Budget,
) -> Result<Vec<Move>, Exceeded> {
    let traced = budget.attempt(MAX_TABLE_WORK, |budget| {
        let augmented = Arc::new(Augmented::of(grammar, false, budget)?);
        let trace = Trace::of(&lr::Table::of(&augmented, Method::Lalr, budget)?, word, budget)?;
        let moves: Vec<Move> = trace::moves(&augmented, &trace).collect();
        let gets_there = moves.iter().filter(|taken| taken.is_none()).count() == read;
        Ok::<_, Exceeded>(if gets_there && trace.ending != Ending::Loops { moves } else { Vec::new() })
    });
    match traced {
        Err(Exceeded::States(_) | Exceeded::Moves(_)) => Ok(Vec::new()),
        traced => Ok(traced?.unwrap_or_default()),
    }
}

fn write(sheet: &mut Sheet<'_>, grammar: &Cfg, Working { input, moves, is_ambiguous }: &Working) {
    let notation = &grammar.notation(sheet.options).with_input(input);
    let (word, is_accepted) = (notation.word(&input.word), is_ambiguous.is_ok());
    if shows_trace(sheet) && is_accepted {
        let caption = say!(sheet, "The handles in a parse of {0}", "{0} 的规范归约", &word);
        sheet.table(caption, handles(sheet, notation, input, moves));
    }
    if shows_trace(sheet) && !moves.is_empty() {
        let caption = say!(sheet, "The shift-reduce parse of {0}", "{0} 的移进-归约分析过程", &word);
        let place = sheet.table(caption, trace_table(sheet, notation, input, moves, is_accepted));
        sheet.set_result(place);
        if moves.len() < MAX_ROWS {
            mark_trace(sheet, place, notation, input, "", parser_json(moves, is_accepted));
        }
    }
    let verdict = match is_ambiguous {
        Ok(is_ambiguous) => {
            write_tree(sheet, notation, &input.word, moves.iter().copied());
            let remark = sheet.words(
                " It has other trees too, and so other handles.",
                "它还有别的语法树，所以句柄不唯一。",
            );
            acceptance(sheet, notation, &input.word).and(if *is_ambiguous { remark } else { "" })
        }
        Err(stuck) => {
            let reason = stuck.describe(sheet.options, notation, &as_form(&input.word));
            say!(sheet, "{0} is rejected: {1}.", "{0} 被拒绝：{1}。", word, reason)
        }
    };
    sheet.verdict(verdict);
}

/// The moves as the page's script takes them.
fn parser_json(moves: &[Move], is_accepted: bool) -> Value {
    let code = |taken: &Move| match taken {
        Some(production) => [Operation::Reduce as usize, production.index()],
        None => [Operation::Shift as usize, 0],
    };
    let last = if is_accepted { Operation::Accept } else { Operation::Fail };
    let coded: Vec<[usize; 2]> = moves.iter().map(code).chain([[last as usize, 0]]).collect();
    json!({ "kind": "given", "moves": coded })
}

/// As the Dragon book's Figure 4.26.
fn handles(sheet: &Sheet<'_>, notation: &Notation<'_>, input: &Input, moves: &[Move]) -> Table {
    let mut replay = Replay::new(notation, &input.word, notation.grammar.end());
    // Each reduction, after the shifts that lead to it.
    let runs: Vec<&[Move]> = moves.split_inclusive(Option::is_some).collect();
    let rows = runs.into_iter().map(|run| {
        let production: Option<ProductionId> = run[run.len() - 1];
        for _ in 1..run.len() {
            replay.apply(None);
        }
        let cells = production.map(|id| [notation.form(notation.grammar.body(id)), notation.production(id)]);
        let row = Row::new(replay.form()).cells(cells.unwrap_or_default());
        replay.apply(production);
        row
    });
    let headings = [
        say!(sheet, "Right sentential form", "规范句型"),
        say!(sheet, "Handle", "句柄"),
        say!(sheet, "Reducing production", "归约用的产生式"),
    ];
    Table::plain(headings, rows).classed("sb-handles")
}

fn trace_table(
    sheet: &Sheet<'_>,
    notation: &Notation<'_>,
    input: &Input,
    moves: &[Move],
    is_accepted: bool,
) -> Table {
    let mut replay = Replay::new(notation, &input.word, notation.grammar.end());
    let rows = (0..moves.len() + 1).map(|step| {
        let action = match moves.get(step) {
            Some(&Some(production)) => reduce_by(sheet, notation, production),
            Some(None) => say!(sheet, "shift", "移进"),
            None if is_accepted => say!(sheet, "accept", "接受"),
            None => say!(sheet, "error", "出错"),
        };
        let row = Row::new(replay.stack_from(0)).cells([replay.input_from(0), action]);
        if let Some(&taken) = moves.get(step) {
            replay.apply(taken);
        }
        row
    });
    let headings =
        [say!(sheet, "Stack", "符号栈"), say!(sheet, "Input", "输入串"), say!(sheet, "Action", "动作")];
    Table::plain(headings, rows).classed("sb-shift-reduce")
}
