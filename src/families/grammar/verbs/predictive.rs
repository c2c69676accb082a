//! The trace of an LL(1) parse, in the columns of the style's book.

use std::sync::Arc;

use serde_json::{Value, json};

use crate::families::grammar::figure::draw_tree;
use crate::families::grammar::input::Input;
use crate::families::grammar::notation::{Notation, as_form};
use crate::families::grammar::result::say_if_empty;
use crate::families::grammar::stepping::{mark_trace, predictive_parser};
use crate::families::grammar::table::parse_error;
use crate::families::grammar::value::Cfg;
use crate::options::{Show, Style};
use crate::script::{Call, Failure, Outcome};
use crate::theory::SymbolId;
use crate::theory::grammar::chart::accepts;
use crate::theory::grammar::ll1::{self, Action, Trace};
use crate::theory::grammar::{ProductionId, Symbol};
use crate::typeset::{Row, Sheet, Table, Text, say};

/// A cell shows this many symbols of the stack or the input: those nearest to where the parser works.
const MAX_CELL_SYMBOLS: usize = 48;

struct Working {
    input: Input,
    trace: Trace,
    /// Each cell in conflict that was used, by its terminal and the production taken.
    choices: Vec<(SymbolId, ProductionId)>,
    /// Whether the parser fails on a word of the language, for having chosen at a conflict.
    is_misled: bool,
    /// For the page's script.
    parser: Option<Value>,
}

pub fn parse(
    call: &mut Call<'_>,
    grammar: Arc<Cfg>,
    table: &ll1::Table,
    input: Input,
) -> Result<Outcome, Failure> {
    let trace = table.parse(&grammar, &input.word, call.budget)?;
    let is_accepted = trace.outcome == ll1::Outcome::Accepted;
    let (mut choices, mut position) = (Vec::new(), 0);
    for action in &trace.actions {
        match *action {
            Action::Match => position += 1,
            Action::Expand { production, is_conflict: true } => {
                let choice = (input.word.get(position).copied().unwrap_or(grammar.end()), production);
                call.budget.spend(choices.len())?;
                choices.extend((!choices.contains(&choice)).then_some(choice));
            }
            Action::Expand { .. } => {}
        }
    }
    let is_misled = !is_accepted && !choices.is_empty() && accepts(&grammar, &input.word, call.budget)?;
    let json = json!({ "accepted": is_accepted, "productions": trace.productions().map(ProductionId::number).collect::<Vec<_>>() });
    let parser = (!call.options.shown().is_empty()).then(|| predictive_parser(&grammar, table)).flatten();
    let working = Working { input, trace, choices, is_misled, parser };
    Ok(Outcome::new(move |sheet| write(sheet, &grammar, &working)).with_json(json))
}

fn write(sheet: &mut Sheet<'_>, grammar: &Cfg, working: &Working) {
    let Working { input, trace, choices, is_misled, parser } = working;
    let notation = grammar.notation(sheet.options).with_input(input);
    let word = notation.word(&input.word);
    if sheet.shows(Show::Work) || sheet.shows(Show::Table) {
        let table = trace_table(sheet, &notation, working);
        let place = sheet.table(say!(sheet, "The LL(1) parse of {0}", "{0} 的预测分析过程", &word), table);
        sheet.set_result(place);
        if let Some(parser) = parser {
            mark_trace(sheet, place, &notation, input, "LL(1)", parser.clone());
        }
    }
    let options = sheet.options;
    sheet.lines(choices.iter().map(|&(terminal, production)| {
        let head = notation.nonterminal(grammar.production(production).head);
        say!(
            options,
            "At the conflict in {/M}[{0}, {1}] the parser takes {2}.",
            "{/M}[{0}, {1}] 有冲突，这里选用 {2}。",
            head,
            notation.member(terminal),
            notation.production(production)
        )
    }));
    if sheet.shows(Show::Diagram) && trace.outcome == ll1::Outcome::Accepted {
        draw_tree(
            sheet,
            say!(sheet, "The parse tree of {0}", "{0} 的语法树", &word),
            &notation,
            &trace.tree(grammar),
        );
    }
    let position = trace.actions.iter().filter(|&&action| action == Action::Match).count();

    let verdict = match &trace.outcome {
        ll1::Outcome::Accepted => say!(sheet, "{0} is accepted.", "{0} 被接受。", &word),
        ll1::Outcome::Rejected { expected } if expected.is_empty() => {
            say!(
                sheet,
                "{0} is rejected: the row for the top of the stack is blank.",
                "{0} 被拒绝：栈顶符号所在的行是空的。",
                &word
            )
        }
        ll1::Outcome::Rejected { expected } => parse_error(sheet, &notation, &input.word, position, expected),
        ll1::Outcome::Loops(head) => say!(
            sheet,
            "The parser never finishes: {0} is left-recursive, and is back on top of the stack with nothing read.",
            "分析无法结束：{0} 是左递归的，未读入任何符号就又回到了栈顶。",
            notation.nonterminal(*head)
        ),
    };
    let caveat = say!(
        sheet,
        " Yet {0} is in the language: the choice at a conflict was wrong for it.",
        "但 {0} 确是该文法的句子，只是冲突处的选择不适合它。",
        &word
    );
    sheet.verdict(if *is_misled { verdict.and(caveat) } else { verdict });
    say_if_empty(sheet, grammar);
}

/// A row for each configuration. The Tsinghua text gives it the action to come; the others the one that led to it.
fn trace_table(sheet: &Sheet<'_>, notation: &Notation<'_>, working: &Working) -> Table {
    let (grammar, style, actions) = (notation.grammar, sheet.style(), &working.trace.actions);
    let end = Symbol::Terminal(grammar.end());
    let input = [as_form(&working.input.word), vec![end]].concat();
    let is_accepted = working.trace.outcome == ll1::Outcome::Accepted;
    let last_word =
        if is_accepted { say!(sheet, "accept", "接受") } else { say!(sheet, "error", "出错") };
    let cut = |symbols: &[Symbol], keeps_end: bool| match symbols.len().checked_sub(MAX_CELL_SYMBOLS + 1) {
        None => notation.symbols(symbols.iter().copied()),
        Some(over) if keeps_end => {
            Text::from("… ").and(notation.symbols(symbols[over + 1..].iter().copied()))
        }
        Some(_) => notation.symbols(symbols[..MAX_CELL_SYMBOLS].iter().copied()).and(" …"),
    };
    let (mut stack, mut position) = (vec![end, Symbol::Nonterminal(grammar.start())], 0);
    let has_extra_row = style != Style::Tsinghua && !is_accepted;
    let rows = (0..actions.len() + 1 + usize::from(has_extra_row)).map(|step| {
        let done = step.checked_sub(1).map(|before| actions.get(before));
        match done.flatten() {
            Some(Action::Match) => (_, position) = (stack.pop(), position + 1),
            Some(&Action::Expand { production, .. }) => {
                drop(stack.splice(stack.len() - 1.., grammar.body(production).iter().rev().copied()))
            }
            None => {}
        }
        let rest = cut(&input[position..], false);
        match style {
            Style::Tsinghua => {
                Row::new(step + 1).cell(cut(&stack, true)).cell(rest).cell(match actions.get(step) {
                    Some(&Action::Expand { production, .. }) => notation.production(production),
                    Some(Action::Match) => {
                        say!(sheet, "match {0}", "“{0}”匹配", notation.symbol(input[position]))
                    }
                    None => last_word.clone(),
                })
            }
            Style::Eac => {
                let rule = match done {
                    None => "—".into(),
                    Some(Some(Action::Expand { production, .. })) => production.number().into(),
                    Some(Some(Action::Match)) => "→".into(),
                    Some(None) => last_word.clone(),
                };
                let read = cut(&input[..position], true);
                Row::new(rule)
                    .cell(cut(&stack, true))
                    .cell(read.and(if position == 0 { "↑ " } else { " ↑ " }).and(rest))
            }
            _ => {
                let top_first: Vec<Symbol> = stack.iter().rev().take(MAX_CELL_SYMBOLS + 1).copied().collect();
                Row::new(cut(&input[..position], true)).cell(cut(&top_first, false)).cell(rest).cell(
                    match done {
                        None => Text::default(),
                        Some(Some(&Action::Expand { production, .. })) => {
                            say!(sheet, "output {0}", "输出 {0}", notation.production(production))
                        }
                        Some(Some(Action::Match)) => {
                            say!(sheet, "match {0}", "匹配 {0}", notation.symbol(input[position - 1]))
                        }
                        Some(None) => last_word.clone(),
                    },
                )
            }
        }
    });
    let (stack, input, action) =
        (say!(sheet, "Stack", "栈"), say!(sheet, "Input", "输入"), say!(sheet, "Action", "动作"));
    let (headings, class) = match style {
        Style::Tsinghua => (
            vec![
                say!(sheet, "Step", "步骤"),
                say!(sheet, "Stack", "分析栈"),
                say!(sheet, "Input", "剩余输入串"),
                action,
            ],
            "sb-ll-steps",
        ),
        Style::Eac => (vec![say!(sheet, "Rule", "规则"), stack, input], "sb-ll-rules"),
        _ => (vec![say!(sheet, "Matched", "已匹配"), stack, input, action], "sb-ll-matched"),
    };
    Table::plain(headings, rows).classed(class)
}
