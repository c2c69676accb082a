//! The trace of an operator-precedence parse.

use std::collections::BTreeSet;
use std::sync::Arc;

use serde_json::{Value, json};

use super::analysis::{Analysis, NAME, related, sign};
use crate::families::grammar::{
    Input, Notation, Operation, draw_tree, mark_trace, parse_error, say_if_empty, symbol_code,
};
use crate::families::lr::replay::{self, Replay, acceptance, misled, reduce_by, shows_trace, tree_of};
use crate::options::Show;
use crate::script::{Call, Failure, Outcome};
use crate::theory::grammar::Symbol;
use crate::theory::grammar::chart::accepts;
use crate::theory::lr::operator::{Fault, Move, Trace};
use crate::typeset::{MAX_ROWS, Row, Sheet, Table, Text, say};

struct Working {
    analysis: Arc<Analysis>,
    input: Input,
    trace: Trace,
    /// Whether the parser fails on a word of the language.
    is_misled: bool,
}

pub fn parse(call: &mut Call<'_>, analysis: Arc<Analysis>, mut input: Input) -> Result<Outcome, Failure> {
    let Analysis { grammar, matrix, .. } = &*analysis;
    // Under a typed S′ → # S #, the end marker is a terminal, and the word may have it too.
    input.word.pop_if(|last| *last == matrix.end);
    input.word.drain(..usize::from(input.word.first() == Some(&matrix.end)));
    let trace = Trace::of(grammar, matrix, &input.word, call.budget)?;
    let is_accepted = trace.steps.last().is_some_and(|last| last.taken == Move::Accept);
    let has_chosen = trace.steps.iter().any(|step| matrix.is_contested(step.cell.0, step.cell.1));
    let marker = Vec::from_iter((matrix.end != grammar.end()).then_some(matrix.end));
    let whole = [&marker[..], &input.word, &marker].concat();
    let is_misled = !is_accepted && has_chosen && accepts(grammar, &whole, call.budget)?;
    let numbers: Vec<usize> = moves(&trace).flatten().map(|production| production.number()).collect();
    let working = Working { analysis, input, trace, is_misled };
    let json = json!({ "accepted": is_accepted, "productions": numbers });
    Ok(Outcome::new(move |sheet| write(sheet, &working)).with_json(json))
}

fn replayed(taken: Move) -> Option<replay::Move> {
    match taken {
        Move::Shift => Some(None),
        Move::Reduce(production) => Some(Some(production)),
        Move::Accept | Move::Fail(_) => None,
    }
}

fn moves(trace: &Trace) -> impl Iterator<Item = replay::Move> {
    trace.steps.iter().filter_map(|step| replayed(step.taken))
}

fn write(sheet: &mut Sheet<'_>, working: &Working) {
    let Working { analysis, input, trace, is_misled } = working;
    let (options, grammar) = (sheet.options, &analysis.grammar);
    let notation = &grammar.notation(options).with_input(input);
    let word = notation.word(&input.word);
    if shows_trace(sheet) {
        let caption = say!(sheet, "The operator-precedence parse of {0}", "{0} 的算符优先分析过程", &word);
        let place = sheet.table(caption, trace_table(sheet, notation, working));
        sheet.set_result(place);
        if trace.steps.len() <= MAX_ROWS {
            mark_trace(sheet, place, notation, input, NAME, parser_json(working));
        }
    }
    let mut seen = BTreeSet::new();
    let steps = trace.steps.iter().filter(|step| analysis.matrix.is_conflict(step.cell.0, step.cell.1));
    sheet.lines(steps.filter(|step| seen.insert(step.cell)).filter_map(|step| {
        let taken = related(notation.terminal(step.cell.0), step.relation?, notation.terminal(step.cell.1));
        Some(say!(
            options,
            "At a conflict the parser shifts, and so takes {0}.",
            "遇到冲突时移进，即选用 {0}。",
            taken
        ))
    }));
    let verdict = match trace.steps.last().map(|last| last.taken) {
        Some(Move::Fail(fault)) => rejection(sheet, notation, working, fault),
        _ => {
            if sheet.shows(Show::Diagram) {
                let caption = say!(
                    sheet,
                    "The skeleton of the parse tree of {0}, which skips unit productions",
                    "{0} 的语法树框架（跳过单非终结符产生式）",
                    &word
                );
                draw_tree(sheet, caption, notation, &tree_of(grammar, &input.word, moves(trace)));
            }
            acceptance(sheet, notation, &input.word)
        }
    };
    sheet.verdict(if *is_misled { verdict.and(misled(sheet, notation, &input.word)) } else { verdict });
    say_if_empty(sheet, grammar);
}

fn rejection(sheet: &Sheet<'_>, notation: &Notation<'_>, working: &Working, fault: Fault) -> Text {
    let Working { analysis, input, trace, .. } = working;
    let (matrix, word) = (&analysis.matrix, notation.word(&input.word));
    let mut replay = Replay::new(notation, &input.word, matrix.end);
    for taken in moves(trace) {
        replay.apply(taken);
    }
    let phrase = |length: usize| replay.stack_from(replay.stack.len() - length);
    match fault {
        Fault::NoRelation => {
            let top = trace.steps[trace.steps.len() - 1].cell.0;
            let expected: Vec<_> =
                matrix.terminals().filter(|&next| matrix.relations(top, next).next().is_some()).collect();
            parse_error(sheet, notation, &input.word, moves(trace).filter(Option::is_none).count(), &expected)
        }
        Fault::NoShape(length) => say!(
            sheet,
            "{0} is rejected: {1} must be reduced, but no right side has its shape.",
            "{0} 被拒绝：此时应归约 {1}，但没有形状相同的产生式右部。",
            word,
            phrase(length)
        ),
        Fault::WrongNonterminals(length) => say!(
            sheet,
            "{0} is rejected: a right side has the shape of {1}, but not its nonterminals. A parser that ignores their names would go on.",
            "{0} 被拒绝：有产生式右部与 {1} 形状相同，但非终结符不符。不区分非终结符的分析器发现不了这个错误。",
            word,
            phrase(length)
        ),
        Fault::NotStart => say!(
            sheet,
            "{0} is rejected: it reduces to {1}, which {2} does not derive.",
            "{0} 被拒绝：它归约为 {1}，而 {2} 推导不出 {1}。",
            word,
            replay.form(),
            notation.nonterminal(matrix.start)
        ),
    }
}

fn trace_table(sheet: &Sheet<'_>, notation: &Notation<'_>, working: &Working) -> Table {
    let mut replay = Replay::new(notation, &working.input.word, working.analysis.matrix.end);
    let rows = working.trace.steps.iter().enumerate().map(|(index, step)| {
        let action = match step.taken {
            Move::Shift => say!(sheet, "shift", "移进"),
            Move::Reduce(production) => reduce_by(sheet, notation, production),
            Move::Accept => say!(sheet, "accept", "接受"),
            Move::Fail(_) => say!(sheet, "error", "出错"),
        };
        let (relation, next) = (step.relation.map_or("", sign).into(), notation.terminal(step.cell.1));
        let row =
            Row::new(index + 1).cells([replay.stack_from(0), relation, next, replay.input_from(1), action]);
        if let Some(taken) = replayed(step.taken) {
            replay.apply(taken);
        }
        row
    });
    let headings = [
        say!(sheet, "Step", "步骤"),
        say!(sheet, "Stack", "栈"),
        say!(sheet, "Relation", "优先关系"),
        say!(sheet, "Next", "当前符号"),
        say!(sheet, "Rest", "剩余输入串"),
        say!(sheet, "Action", "动作"),
    ];
    Table::plain(headings, rows).classed("sb-operator-steps")
}

/// The moves as the page's script takes them, each with the cell that it reads.
fn parser_json(Working { analysis, trace, .. }: &Working) -> Value {
    let Analysis { grammar, matrix, .. } = &**analysis;
    let moves = trace.steps.iter().map(|step| {
        let (operation, operand) = match step.taken {
            Move::Shift => (Operation::Shift, 0),
            Move::Reduce(production) => (Operation::Reduce, production.index()),
            Move::Accept => (Operation::Accept, 0),
            Move::Fail(_) => (Operation::Fail, 0),
        };
        let row = matrix.terminals().position(|terminal| terminal == step.cell.0);
        json!([operation as usize, operand, row, symbol_code(grammar, Symbol::Terminal(step.cell.1))])
    });
    json!({ "kind": "given", "moves": moves.collect::<Value>(), "marker": matrix.end.index() })
}
