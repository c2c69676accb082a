//! `run` and `expect output`: the states that a word passes through, and what is written.

use serde_json::json;

use crate::diagnostic::{Diagnostic, Severity};
use crate::families::machine::notation::{mention, string, symbol};
use crate::families::machine::outputs::{self, MAX_REFUTED_WORDS, read_pairs};
use crate::families::machine::result::{Asked, Marks};
use crate::families::transducer::machine::Translator;
use crate::options::Options;
use crate::script::symbols::list_briefly;
use crate::script::word::spell_names;
use crate::script::{Call, Claim, Current, Failure, Finding, Named, Outcome, Verb};
use crate::theory::SymbolId;
use crate::theory::transducer::run::{Run, run};
use crate::theory::transducer::{Form, Transducer};
use crate::typeset::notation::name;
use crate::typeset::{Row, Sheet, Table, Text, say};

/// A longer run has a row for each step, not a column.
const MAX_COLUMNS: usize = 20;

pub fn verb() -> Verb {
    Verb::asking(&["run"], run_word).text("run: 0010")
}

pub fn claim() -> Claim {
    Claim::new(&["output", "outputs"], check).list(outputs::EXAMPLE)
}

/// Rewords the warning of a symbol that the machine lacks, which speaks of accepting.
fn reword_warnings(call: &mut Call<'_>, first_new: usize) {
    for warning in
        call.diagnostics[first_new..].iter_mut().filter(|found| found.severity == Severity::Warning)
    {
        warning.notes = vec!["the machine has no move on it".to_owned()];
    }
}

fn run_word(call: &mut Call<'_>, operand: Named<Translator>) -> Result<Outcome, Failure> {
    let first_new = call.diagnostics.len();
    let (alphabet, word) = call.word(&operand.input)?;
    reword_warnings(call, first_new);
    call.budget.spend(operand.machine.footprint())?;
    let machine = operand.over(&alphabet);
    let run = run(&machine, &word, call.budget)?;
    let json = json!({
        "output": machine.output.names(&run.output).collect::<Vec<_>>(),
        "path": path(&machine, &run).collect::<Vec<_>>(),
        "stuck": run.is_stuck,
    });
    let write = move |sheet: &mut Sheet<'_>, asked: &Asked<Transducer>| {
        let spelled = mention(sheet.options, &machine.input, &word);
        let work = |sheet: &mut Sheet<'_>| {
            let caption = say!(sheet, "The states and outputs on {0}", "输入 {0} 时的状态和输出", &spelled);
            sheet.table(caption, table(sheet, &machine, &run));
        };
        asked.show(sheet, Marks::of_edges(run.moves.iter().map(|arc| (arc.from, arc.to))), work, |sheet| {
            let result = result(sheet.options, &machine, &word, &run);
            sheet.verdict(say!(sheet, "On {0} the machine {1}.", "输入 {0} 时，{1}。", &spelled, result));
        });
    };
    Ok(Asked::new(call, operand)?.outcome(write).with_json(json))
}

fn path<'a>(machine: &'a Transducer, run: &'a Run) -> impl Iterator<Item = &'a str> {
    let states = [machine.start].into_iter().chain(run.moves.iter().map(|arc| arc.to));
    states.map(|state| machine.names[state.index()].as_str())
}

/// What a machine does on a word, as a predicate.
pub fn result(options: &Options, machine: &Transducer, word: &[SymbolId], run: &Run) -> Text {
    let output = mention(options, &machine.output, &run.output);
    let Some(&next) = word.get(run.moves.len()) else {
        return say!(options, "writes {0}", "输出 {0}", output);
    };
    say!(
        options,
        "writes {0} and is then stuck, since {1} has no move on the {2} at position {3}",
        "输出 {0} 后停止，因为 {1} 读到第 {3} 个符号 {2} 时没有转移",
        output,
        name(&machine.names[run.last.index()]),
        symbol(machine.input.name(next)),
        run.moves.len() + 1
    )
}

fn table(sheet: &Sheet<'_>, machine: &Transducer, run: &Run) -> Table {
    let written = |word: &[SymbolId]| string(sheet.options, &machine.output, word);
    let state = |state: crate::theory::StateId| name(&machine.names[state.index()]);
    let step = |step: usize| match step.checked_sub(1).map(|before| &run.moves[before]) {
        Some(arc) => [symbol(machine.input.name(arc.read)), state(arc.to), written(machine.written_by(arc))],
        None if machine.form == Form::Mealy => [Text::default(), state(machine.start), Text::default()],
        None => {
            [Text::default(), state(machine.start), written(&machine.state_outputs[machine.start.index()])]
        }
    };
    let [input, states, output] =
        [say!(sheet, "Input", "输入"), say!(sheet, "State", "状态"), say!(sheet, "Output", "输出")];
    let steps = 0..run.moves.len() + 1;
    if steps.len() > MAX_COLUMNS {
        let rows = steps.map(|number| Row::new(number).cells(step(number)));
        return Table::plain([say!(sheet, "Step", "步骤"), input, states, output], rows);
    }
    let line = |part: usize| steps.clone().map(move |number| step(number)[part].clone());
    let rows = [Row::new(states).cells(line(1)), Row::new(output).cells(line(2))];
    Table::plain([input].into_iter().chain(line(0)), rows.into_iter()).classed("sb-across")
}

fn check(call: &mut Call<'_>, Current(operand): Current<Translator>) -> Result<Finding, Failure> {
    let (known, first_new) = (call.widened(&operand.input)?, call.diagnostics.len());
    let (words, claims): (Vec<_>, Vec<_>) =
        read_pairs(call.text(), &known, &operand.output)?.into_iter().unzip();
    let machine = operand.over(&call.admit(known, &words)?);
    reword_warnings(call, first_new);
    for (word, claimed) in words.iter().zip(&claims) {
        let ids = word.ids(&machine.input);
        let run = run(&machine, &ids, call.budget)?;
        let (written, wanted): (String, String) =
            (machine.output.names(&run.output).collect(), claimed.names().collect());
        if (written == wanted && !run.is_stuck) || call.diagnostics.len() - first_new >= MAX_REFUTED_WORDS {
            continue;
        }
        let first: String = machine.output.names(&machine.state_outputs[machine.start.index()]).collect();
        let hint = if written == first + &wanted && !run.is_stuck {
            "a Moore machine's output begins with that of its start state"
        } else {
            "correct the machine, or the output"
        };
        let (word, found) =
            (spell_names(word.names()), result(&Options::default(), &machine, &ids, &run).plain());
        let message = format!(
            "expected the output `{}` on `{word}`, but the machine {found}",
            spell_names(claimed.names())
        );
        let note = format!("the states are {}", list_briefly(path(&machine, &run), " → "));
        call.diagnostics.push(Diagnostic::error(message).at(claimed.span.clone()).note(note).hint(hint));
    }
    Ok(Finding::Holds(Vec::new()))
}
