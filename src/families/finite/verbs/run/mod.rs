//! `run`: the states that a word passes through, and the verdict.

mod every_path;

use std::sync::Arc;

use serde_json::json;

use self::every_path::EveryPath;
use crate::families::finite::automaton::{Automaton, names};
use crate::families::finite::figure::Marks;
use crate::families::finite::notation;
use crate::families::finite::result::Asked;
use crate::script::states::StateFinder;
use crate::script::{Call, Failure, Key, Named, Outcome, Verb};
use crate::theory::SymbolId;
use crate::theory::regular::run::{self, Path, Run, shortest_path};
use crate::theory::regular::{Machine, Move};
use crate::typeset::notation::symbol;
use crate::typeset::{Row, Sheet, Table, Text, say};

const ALL: Key<bool> = Key::flag("all");
const FROM: Key<String> = Key::text("from");

pub fn verb() -> Verb {
    Verb::asking(&["run"], run).key(&ALL).key(&FROM).text("run: abb")
}

struct Working {
    /// The operand, over an alphabet that has the word's symbols, and started where the line says.
    machine: Arc<Machine>,
    is_restarted: bool,
    word: Vec<SymbolId>,
    run: Run,
    /// A shortest accepting path, if there is one.
    path: Option<Path>,
    every_path: Option<EveryPath>,
}

fn run(call: &mut Call<'_>, automaton: Named<Automaton>) -> Result<Outcome, Failure> {
    let (alphabet, word) = call.word_for(&*automaton)?;
    let mut machine = automaton.widen(&alphabet, call.budget)?.machine;
    let from = call.get(&FROM)?;
    if let Some(from) = &from {
        let starts = StateFinder::new(machine.names())
            .read_list(from)
            .map_err(|error| error.at(call.place_of(FROM.name)))?;
        machine = Arc::new(machine.started_at(starts));
    }
    let run = run::run(&machine, &word, call.budget)?;
    let path = if run.accepted { shortest_path(&machine, &word, call.budget)? } else { None };
    let passed = if machine.is_deterministic() {
        Some(run.sequence())
    } else {
        path.as_ref().map(|path| path.states().collect())
    };
    let mut json = json!({ "accepted": run.accepted, "path": passed.map(|states| names(&machine, states)) });
    let every_path = call.flag(&ALL)?.then(|| EveryPath::of(&machine, &word, call.budget)).transpose()?;
    if let Some(every_path) = &every_path {
        every_path.add_json(&machine, &mut json);
    }
    let working = Working { machine, is_restarted: from.is_some(), word, run, path, every_path };
    let outcome = Asked::new(call, automaton)?.outcome(move |sheet, asked| {
        // A twin may have other states than the machine that is drawn.
        let is_drawn = working.machine.names() == asked.0.machine.names();
        let moves = working.path.iter().filter(|_| is_drawn).flat_map(|path| path.moves.clone());
        let marks = Marks { added_moves: moves.collect(), ..Marks::default() };
        asked.show(sheet, marks, |sheet| working.write(sheet, asked), |sheet| working.verdict(sheet, asked));
    });
    Ok(outcome.with_json(json))
}

impl Working {
    fn spelled(&self, sheet: &Sheet<'_>) -> Text {
        sheet.word(self.machine.alphabet().names(&self.word))
    }

    fn symbol_at(&self, position: usize) -> Text {
        symbol(self.machine.alphabet().name(self.word[position]))
    }

    fn write(&self, sheet: &mut Sheet<'_>, asked: &Asked) {
        let Self { machine, run, .. } = self;
        let spelled = self.spelled(sheet);
        if let Some(every_path) = &self.every_path {
            return every_path.write(sheet, machine, &self.word);
        }
        if let Some(gnfa) = &asked.0.generalised {
            return self.write_generalised(sheet, gnfa.states);
        }
        if machine.is_deterministic() {
            let states = run.sequence();
            return sheet.paragraph(match states[..] {
                [only] if self.word.is_empty() => say!(
                    sheet,
                    "On {0} the machine stays in {1}.",
                    "读入 {0} 时，自动机停留在 {1}。",
                    spelled,
                    notation::state(machine, only)
                ),
                [only] => say!(
                    sheet,
                    "On {0} the machine cannot leave {1}.",
                    "读入 {0} 时，自动机无法离开 {1}。",
                    spelled,
                    notation::state(machine, only)
                ),
                _ => say!(
                    sheet,
                    "On {0} the path is {1}.",
                    "读入 {0} 时的路径为 {1}。",
                    spelled,
                    notation::walk(sheet, machine, &states, &self.word)
                ),
            });
        }
        let figure = sheet.figure_of(&asked.0.machine);
        let rows = (0..run.sets.len()).map(|read| {
            let row = Row::new(read)
                .cell(
                    read.checked_sub(1).map_or_else(|| Text::from("—"), |position| self.symbol_at(position)),
                )
                .cell(notation::set(machine, run.sets.members(read)));
            row.lighting(figure, run.sets.members(read).map(|state| machine.name(state)))
        });
        let table = Table::plain(
            [say!(sheet, "Step", "步骤"), say!(sheet, "Symbol", "符号"), say!(sheet, "States", "状态集合")],
            rows,
        );
        let caption = say!(
            sheet,
            "The NFA’s states after each symbol of {0}",
            "NFA 读入 {0} 的每个符号之后的状态集合",
            spelled
        );
        sheet.table(caption, table.lighting(figure));
        if let Some(path) = &self.path {
            let path = notation::path(sheet, machine, path.start, &path.moves);
            sheet.paragraph(say!(
                sheet,
                "A shortest accepting path is {0}.",
                "一条最短的接受路径为 {0}。",
                path
            ));
        }
    }

    /// The path through the GNFA's own states, with the part of the word that each edge takes.
    fn write_generalised(&self, sheet: &mut Sheet<'_>, own_states: usize) {
        let Some(path) = &self.path else { return };
        let edge = |moves: &[Move]| {
            let part: Vec<SymbolId> = moves.iter().filter_map(|arc| arc.symbol).collect();
            (
                sheet.word(self.machine.alphabet().names(&part)),
                notation::state(&self.machine, moves[moves.len() - 1].to),
            )
        };
        let edges = path.moves.split_inclusive(|arc| arc.to.index() < own_states).map(edge);
        let path = notation::arrows(notation::state(&self.machine, path.start), edges);
        sheet.paragraph(say!(sheet, "An accepting path is {0}.", "一条接受路径为 {0}。", path));
    }

    fn verdict(&self, sheet: &mut Sheet<'_>, asked: &Asked) {
        let Self { machine, run, .. } = self;
        let spelled = self.spelled(sheet);
        let last: Vec<_> = run.sets.members(run.sets.len() - 1).collect();
        let verdict = match (run.stuck_after(), &last[..]) {
            _ if let Some(token) = machine.token_of(last.iter().copied()) => {
                say!(
                    sheet,
                    "{0} is accepted, as {1}.",
                    "{0} 被接受，识别为 {1}。",
                    spelled,
                    Text::bold(&machine.tokens()[token.index()].name)
                )
            }
            _ if run.accepted => say!(sheet, "{0} is accepted.", "{0} 被接受。", spelled),
            _ if asked.0.generalised.is_some() => say!(
                sheet,
                "{0} is rejected: no accepting path spells it.",
                "{0} 被拒绝：没有拼出它的接受路径。",
                spelled
            ),
            (Some(read), _) => say!(
                sheet,
                "{0} is rejected: there is no move on {1} at position {2}, from {3}.",
                "{0} 被拒绝：{3} 读入第 {2} 个符号 {1} 时没有可用的转移。",
                spelled,
                self.symbol_at(read),
                read + 1,
                notation::state_or_set(machine, run.sets.members(read))
            ),
            (None, &[only]) => say!(
                sheet,
                "{0} is rejected: it ends in {1}, which does not accept.",
                "{0} 被拒绝：读完后停在 {1}，它不是接受状态。",
                spelled,
                notation::state(machine, only)
            ),
            (None, several) => say!(
                sheet,
                "{0} is rejected: it ends in {1}, none of which accepts.",
                "{0} 被拒绝：读完后到达 {1}，其中没有接受状态。",
                spelled,
                notation::set(machine, several.iter().copied())
            ),
        };
        let starts = notation::state_or_set(machine, machine.starts().iter().copied());
        sheet.verdict(if self.is_restarted {
            say!(sheet, "From {0}, {1}", "从 {0} 出发，{1}", starts, verdict)
        } else {
            verdict
        });
    }
}
