//! `run`: the states that a word passes through, and the verdict.

use std::sync::Arc;

use serde_json::json;

use crate::families::finite::automaton::{Automaton, names};
use crate::families::finite::figure::Marks;
use crate::families::finite::notation;
use crate::families::finite::result::Asked;
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::SymbolId;
use crate::theory::regular::Machine;
use crate::theory::regular::run::{self, Path, Run, shortest_path};
use crate::typeset::notation::symbol;
use crate::typeset::{Row, Sheet, Table, Text, say};

pub fn verb() -> Verb {
    Verb::asking(&["run"], run).text("run: abb")
}

struct Working {
    /// The operand, over an alphabet that has the word's symbols.
    machine: Arc<Machine>,
    word: Vec<SymbolId>,
    run: Run,
    /// A shortest accepting path, if there is one.
    path: Option<Path>,
}

fn run(call: &mut Call<'_>, automaton: Named<Automaton>) -> Result<Outcome, Failure> {
    let (alphabet, word) = call.word(automaton.machine.alphabet())?;
    let machine = automaton.over(&alphabet).machine;
    let run = run::run(&machine, &word, call.budget)?;
    let path = if run.accepted { shortest_path(&machine, &word, call.budget)? } else { None };
    let passed = if machine.is_deterministic() {
        Some(run.sequence())
    } else {
        path.as_ref().map(|path| path.states().collect())
    };
    let json = json!({ "accepted": run.accepted, "path": passed.map(|states| names(&machine, states)) });
    let working = Working { machine, word, run, path };
    Ok(Asked::new(call, automaton)?
        .outcome(move |sheet, asked| write(sheet, asked, &working))
        .with_json(json))
}

fn write(sheet: &mut Sheet<'_>, asked: &Asked, working: &Working) {
    let Working { machine, word, run, path } = working;
    let spelled = sheet.word(machine.alphabet().names(word));
    let symbol = |position: usize| symbol(machine.alphabet().name(word[position]));
    let deterministic = machine.is_deterministic();
    let work = |sheet: &mut Sheet<'_>| {
        if deterministic {
            return sheet.paragraph(say!(
                sheet,
                "On {0} the states are {1}.",
                "读入 {0} 时的状态序列为 {1}。",
                &spelled,
                notation::path(machine, run.sequence())
            ));
        }
        let figure = sheet.figure_of(&asked.0.machine);
        let rows = (0..run.sets.len()).map(|read| {
            let row = Row::new(read)
                .cell(read.checked_sub(1).map_or_else(|| Text::from("—"), symbol))
                .cell(notation::set(machine, run.sets.members(read)));
            row.lighting(figure, run.sets.members(read).map(|state| machine.name(state)))
        });
        let table = Table::plain(
            [say!(sheet, "Step", "步骤"), say!(sheet, "Symbol", "符号"), say!(sheet, "States", "状态集合")],
            rows,
        );
        sheet.table(
            say!(
                sheet,
                "The NFA’s states after each symbol of {0}",
                "NFA 读入 {0} 的每个符号之后的状态集合",
                &spelled
            ),
            table.lighting(figure),
        );
        if let Some(path) = path {
            sheet.paragraph(say!(
                sheet,
                "A shortest accepting path is {0}.",
                "一条最短的接受路径为 {0}。",
                notation::path(machine, path.states())
            ));
        }
    };
    let marks =
        Marks { added_moves: path.iter().flat_map(|path| path.moves.clone()).collect(), ..Marks::default() };
    asked.show(sheet, marks, work, |sheet| {
        sheet.verdict(match run.stuck_after() {
            _ if run.accepted => say!(sheet, "{0} is accepted.", "{0} 被接受。", &spelled),
            Some(read) => say!(
                sheet,
                "{0} is rejected: there is no move on {1} at position {2}.",
                "{0} 被拒绝：第 {2} 个符号 {1} 没有可用的转移。",
                &spelled,
                symbol(read),
                read + 1
            ),
            None => say!(
                sheet,
                "{0} is rejected: it ends in no final state.",
                "{0} 被拒绝：读完后未到达终态。",
                &spelled
            ),
        });
    });
}
