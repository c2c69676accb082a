//! The trace of an LR parse, in the columns of the style's book.

use std::collections::BTreeSet;
use std::sync::Arc;

use serde_json::{Value, json};

use super::analysis::Analysis;
use super::replay::{Move, Replay, acceptance, misled, reduce_by, shows_trace, topmost, write_tree};
use super::typesetter::Typesetter;
use crate::families::grammar::{
    Input, MAX_STEPPED_SIZE, Operation, mark_trace, parse_error, say_if_empty, symbol_code,
};
use crate::options::Style;
use crate::script::{Call, Failure, Outcome};
use crate::theory::StateId;
use crate::theory::grammar::Symbol;
use crate::theory::grammar::chart::accepts;
use crate::theory::lr::{Action, Augmented, Ending, Goal, Step, Trace};
use crate::typeset::{MAX_ROWS, Row, Sheet, Table, Text, say};

struct Working {
    analysis: Arc<Analysis>,
    input: Input,
    trace: Trace,
    /// Whether the parser fails on a word of the language.
    is_misled: bool,
}

pub fn parse(call: &mut Call<'_>, analysis: Arc<Analysis>, input: Input) -> Result<Outcome, Failure> {
    let table = &analysis.table;
    let trace = Trace::of(table, &input.word, call.budget)?;
    let is_accepted = trace.ending == Ending::Accepted;
    let has_chosen = trace.steps.iter().any(|step| table.contest(step.state, step.terminal).is_some());
    let is_misled = !is_accepted && has_chosen && accepts(&analysis.source, &input.word, call.budget)?;
    let numbers =
        moves(&table.augmented, &trace).flatten().map(|production| table.augmented.number(production));
    let json = json!({ "accepted": is_accepted, "productions": numbers.collect::<Vec<_>>() });
    let working = Working { analysis, input, trace, is_misled };
    Ok(Outcome::new(move |sheet| write(sheet, &working)).with_json(json))
}

/// Accepting is a reduction only where the goal is the author's own start.
pub fn moves(augmented: &Augmented, trace: &Trace) -> impl Iterator<Item = Move> {
    trace.steps.iter().filter_map(|step| match step.action? {
        Action::Shift(_) => Some(None),
        Action::Reduce(production) => Some(Some(production)),
        Action::Accept(production) => (augmented.goal == Goal::Own).then_some(Some(production)),
    })
}

fn write(sheet: &mut Sheet<'_>, Working { analysis, input, trace, is_misled }: &Working) {
    let mut typesetter = Typesetter::new(analysis, sheet.options);
    typesetter.notation = typesetter.notation.with_input(input);
    let (notation, word) = (&typesetter.notation, &input.word);
    if shows_trace(sheet) {
        let caption =
            say!(sheet, "The {0} parse of {1}", "{1} 的 {0} 分析过程", analysis.name(), notation.word(word));
        let place = sheet.table(caption, trace_table(sheet, &typesetter, input, trace));
        sheet.set_result(place);
        if let Some(parser) = parser_json(&typesetter) {
            mark_trace(sheet, place, notation, input, analysis.name(), parser);
        }
    }
    write_choices(sheet, &typesetter, trace);
    let position = moves(typesetter.augmented, trace).filter(Option::is_none).count();
    let verdict = match &trace.ending {
        Ending::Accepted => {
            write_tree(sheet, notation, word, moves(typesetter.augmented, trace));
            acceptance(sheet, notation, word)
        }
        Ending::Rejected { expected } if expected.is_empty() => say!(
            sheet,
            "{0} is rejected: the state on top of the stack has no action at all.",
            "{0} 被拒绝：栈顶状态没有任何动作。",
            notation.word(word)
        ),
        Ending::Rejected { expected } => parse_error(sheet, notation, word, position, expected),
        Ending::Loops => say!(
            sheet,
            "The parser never finishes: it would repeat these reductions for ever, and read nothing more.",
            "分析无法结束：这些归约会无限重复，不再读入任何符号。"
        ),
    };
    sheet.verdict(if *is_misled { verdict.and(misled(sheet, notation, word)) } else { verdict });
    say_if_empty(sheet, &analysis.source);
}

fn write_choices(sheet: &mut Sheet<'_>, typesetter: &Typesetter<'_>, trace: &Trace) {
    let (options, mut seen) = (sheet.options, BTreeSet::new());
    let contests =
        trace.steps.iter().filter_map(|step| typesetter.analysis.table.contest(step.state, step.terminal));
    let conflicts =
        contests.filter(|contest| contest.is_conflict() && seen.insert((contest.state, contest.terminal)));
    sheet.lines(conflicts.map(|conflict| {
        let rule = match conflict.kept[0] {
            Action::Shift(_) => options.words("a shift comes before a reduction", "移进优先于归约"),
            Action::Accept(_) => options.words("accepting comes before a reduction", "接受优先于归约"),
            Action::Reduce(_) => options.words("the earlier production comes first", "靠前的产生式优先"),
        };
        say!(
            options,
            "At the conflict {1} in {0} the parser takes {2}: {3}.",
            "{0} 有冲突 {1}，这里选用 {2}：{3}。",
            typesetter.cell(conflict.state, conflict.terminal),
            typesetter.actions(&conflict.kept),
            typesetter.action(conflict.kept[0]),
            rule
        )
    }));
}

/// A row for each configuration, with the action that it calls for.
fn trace_table(sheet: &Sheet<'_>, typesetter: &Typesetter<'_>, input: &Input, trace: &Trace) -> Table {
    let (notation, style) = (&typesetter.notation, typesetter.style);
    let mut replay = Replay::new(notation, &input.word, notation.grammar.end());
    let mut states = vec![StateId::new(0)];
    // Engineering a Compiler begins with a row for the configuration before the first iteration.
    let extra = usize::from(style == Style::Eac);
    let rows = (0..trace.steps.len() + extra).map(|row| {
        let step = &trace.steps[row.saturating_sub(extra)];
        let state_stack = || {
            topmost(&states, |states| Text::list(states.iter().map(|&state| typesetter.number(state)), " "))
        };
        let cells = match style {
            Style::Eac => eac_row(sheet, typesetter, &replay, &states, row, step),
            Style::Tsinghua => {
                let action = step
                    .action
                    .map_or_else(|| say!(sheet, "error", "出错"), |action| typesetter.action(action));
                let goto = step.pushed.filter(|_| matches!(step.action, Some(Action::Reduce(_))));
                let goto = goto.map(|state| typesetter.number(state)).unwrap_or_default();
                Row::new(row + 1).cells([
                    state_stack(),
                    replay.stack_from(0),
                    replay.input_from(0),
                    action,
                    goto.into(),
                ])
            }
            _ => Row::new(state_stack()).cells([
                replay.stack_from(1),
                replay.input_from(0),
                in_words(sheet, typesetter, step),
            ]),
        };
        if let Some(pushed) = step.pushed.filter(|_| row >= extra) {
            replay.apply(if let Some(Action::Reduce(production)) = step.action {
                Some(production)
            } else {
                None
            });
            states.truncate(replay.stack.len() - 1);
            states.push(pushed);
        }
        cells
    });
    let (stack, action) = (sheet.words("Stack", "栈"), sheet.words("Action", "动作"));
    let (headings, class) = match style {
        Style::Eac => {
            let [iteration, state] = [sheet.words("Iteration", "迭代"), sheet.words("State", "状态")];
            let [word, handle] = [sheet.words("Word", "单词"), sheet.words("Handle", "句柄")];
            (vec![iteration, state, word, stack, handle, action], "sb-lr-iterations")
        }
        Style::Tsinghua => {
            let [step, states] = [sheet.words("Step", "步骤"), sheet.words("State stack", "状态栈")];
            let [symbols, input] = [sheet.words("Symbol stack", "符号栈"), sheet.words("Input", "输入串")];
            (vec![step, states, symbols, input, "ACTION", "GOTO"], "sb-lr-steps")
        }
        _ => {
            (vec![stack, sheet.words("Symbols", "符号"), sheet.words("Input", "输入"), action], "sb-lr-moves")
        }
    };
    Table::plain(headings.into_iter().map(Text::from), rows).classed(class)
}

fn in_words(sheet: &Sheet<'_>, typesetter: &Typesetter<'_>, step: &Step) -> Text {
    match step.action {
        Some(Action::Shift(target)) => say!(sheet, "shift {0}", "移进 {0}", typesetter.number(target)),
        Some(Action::Reduce(production)) if typesetter.style == Style::Eac => {
            say!(sheet, "reduce {0}", "归约 {0}", typesetter.augmented.number(production))
        }
        Some(Action::Reduce(production)) => reduce_by(sheet, &typesetter.notation, production),
        Some(Action::Accept(_)) => say!(sheet, "accept", "接受"),
        None => say!(sheet, "error", "出错"),
    }
}

fn eac_row(
    sheet: &Sheet<'_>,
    typesetter: &Typesetter<'_>,
    replay: &Replay<'_>,
    states: &[StateId],
    row: usize,
    step: &Step,
) -> Row {
    let notation = &typesetter.notation;
    let entries: Vec<(Symbol, StateId)> = replay.stack.iter().copied().zip(states.iter().copied()).collect();
    let stack = topmost(&entries, |entries| {
        let entry = |&(symbol, state): &(Symbol, StateId)| match state.index() {
            0 if notation.grammar.find("$").is_none() => Text::from("$ 0"),
            _ => notation.symbol(symbol).and(" ").and(typesetter.number(state)),
        };
        Text::list(entries.iter().map(entry), " ")
    });
    let (word, none) = (notation.terminal(step.terminal), say!(sheet, "— none —", "— 无 —"));
    if row == 0 {
        return Row::new(say!(sheet, "initial", "初始")).cells(["—".into(), word, stack, none, "—".into()]);
    }
    let handle = match step.action {
        Some(Action::Reduce(production) | Action::Accept(production)) => {
            notation.form(notation.grammar.body(production))
        }
        _ => none,
    };
    Row::new(row).cells([
        typesetter.number(step.state).into(),
        word,
        stack,
        handle,
        in_words(sheet, typesetter, step),
    ])
}

/// The table as the page's script takes it, unless it is too large.
fn parser_json(typesetter: &Typesetter<'_>) -> Option<Value> {
    let (table, grammar) = (&typesetter.analysis.table, &typesetter.augmented.grammar);
    if table.collection.len() > MAX_ROWS {
        return None;
    }
    let (mut rows, mut size) = (Vec::new(), 0);
    for state in table.collection.states() {
        let mut entries = Vec::new();
        for cell in table.row(state).chunk_by(|a, b| a.0 == b.0) {
            let (operation, operand) = match cell[0].1 {
                Action::Shift(target) => (Operation::Shift, target.index()),
                Action::Reduce(production) => (Operation::Reduce, production.index()),
                Action::Accept(production) => (Operation::Accept, production.index()),
            };
            entries.push([cell[0].0.index(), operation as usize, operand, usize::from(cell.len() > 1)]);
        }
        let gotos = table.collection.gotos(state).filter(|(symbol, _)| symbol.nonterminal().is_some());
        entries.extend(gotos.map(|(symbol, target)| {
            [symbol_code(grammar, symbol), Operation::Shift as usize, target.index(), 0]
        }));
        size += entries.len();
        if size > MAX_STEPPED_SIZE {
            return None;
        }
        rows.push(entries);
    }
    Some(json!({
        "kind": "lr",
        "rows": rows,
        "states": table.collection.states().map(|state| typesetter.number(state)).collect::<Value>(),
        "reducesToAccept": typesetter.augmented.goal == Goal::Own,
        "firstRow": usize::from(typesetter.style == Style::Eac),
    }))
}
