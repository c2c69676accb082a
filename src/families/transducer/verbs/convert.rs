//! `to-mealy` and `to-moore`.

use crate::families::machine::notation::string;
use crate::families::machine::placed::{Placed, Stateful};
use crate::families::machine::result::{Made, Marks};
use crate::families::transducer::machine::Translator;
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::state_names::FreshNames;
use crate::theory::StateId;
use crate::theory::transducer::convert::{Split, to_mealy, to_moore};
use crate::theory::transducer::{Form, Transducer};
use crate::typeset::notation::name;
use crate::typeset::{Row, Sheet, Table, Text, say};

pub fn verbs() -> [Verb; 2] {
    [Verb::making(&["to-mealy"], run_to_mealy), Verb::making(&["to-moore"], run_to_moore)]
}

fn outcome(
    call: &mut Call<'_>,
    result: Translator,
    work: impl Fn(&mut Sheet<'_>) + 'static,
) -> Result<Outcome, Failure> {
    Ok(Made::new(call, result)?.outcome(move |sheet, made| {
        let title = say!(sheet, "The equivalent {0}", "等价的 {0}", made.result.noun(sheet.options));
        made.show(sheet, title, Marks::default(), work);
    }))
}

fn unchanged(call: &mut Call<'_>, source: Named<Translator>) -> Result<Outcome, Failure> {
    outcome(call, Placed::clone(&source), move |sheet| {
        let noun = source.noun(sheet.options);
        sheet.paragraph(say!(sheet, "It is a {0} already.", "它已经是 {0}，无需改动。", noun));
    })
}

fn run_to_mealy(call: &mut Call<'_>, source: Named<Translator>) -> Result<Outcome, Failure> {
    if source.form == Form::Mealy {
        return unchanged(call, source);
    }
    let mealy = source.holding(to_mealy(&source, call.budget)?);
    outcome(call, mealy, move |sheet| {
        let mut text = say!(
            sheet,
            "Each move writes the output of the state that it enters.",
            "每个转移输出它所到达的状态的输出。"
        );
        let first = &source.state_outputs[source.start.index()];
        if !first.is_empty() {
            text.push(say!(
                sheet,
                " The Moore machine also writes {0} before it reads, which a Mealy machine cannot.",
                "Moore 机在读入之前还会输出 {0}，Mealy 机没有这一输出。",
                string(sheet.options, &source.output, first)
            ));
        }
        sheet.paragraph(text);
    })
}

fn run_to_moore(call: &mut Call<'_>, source: Named<Translator>) -> Result<Outcome, Failure> {
    if source.form == Form::Moore {
        return unchanged(call, source);
    }
    let Split { mut moore, originals } = to_moore(&source, call.budget)?;
    moore.names = name_copies(&source, &moore, &originals);
    let result = Placed::new(moore);
    let moore = result.clone();
    outcome(call, result, move |sheet| {
        sheet.paragraph(say!(
            sheet,
            "Each state is split into one copy for each output on a move into it, and the copy writes that output. The start has a copy that writes nothing.",
            "按进入每个状态的转移上的输出将该状态拆分，每种输出对应一个新状态，并由新状态给出这一输出。开始状态另有一个不输出任何符号的副本。"
        ));
        let copies: Vec<(StateId, StateId)> = originals.iter().copied().zip(moore.states()).collect();
        let groups: Vec<_> = copies.chunk_by(|one, other| one.0 == other.0).collect();
        let rows = groups.into_iter().map(|group| {
            let each =
                |part: &dyn Fn(usize) -> Text| sheet.list(group.iter().map(|(_, copy)| part(copy.index())));
            Row::new(name(&source.names[group[0].0.index()]))
                .cell(each(&|copy| string(sheet.options, &moore.output, &moore.state_outputs[copy])))
                .cell(each(&|copy| name(&moore.names[copy])))
        });
        let headings =
            [say!(sheet, "State", "状态"), say!(sheet, "Outputs", "输出"), say!(sheet, "Copies", "新状态")];
        let table = Table::plain(headings, rows);
        sheet.table(say!(sheet, "How the states are split", "状态的拆分"), table);
    })
}

/// A state with one copy keeps its name, and the others are pairs of a name and an output.
fn name_copies(mealy: &Transducer, moore: &Transducer, originals: &[StateId]) -> Vec<String> {
    let mut fresh = FreshNames::beside(&mealy.names);
    let copy_name = |(copy, &original): (usize, &StateId)| {
        let own = &mealy.names[original.index()];
        let neighbours = [copy.wrapping_sub(1), copy + 1].map(|other| originals.get(other));
        if !neighbours.contains(&Some(&original)) {
            return own.clone();
        }
        let output: String = moore.output.names(&moore.state_outputs[copy]).take(16).collect();
        fresh.take(&format!("({own},{})", if output.is_empty() { "ε" } else { &output }))
    };
    originals.iter().enumerate().map(copy_name).collect()
}
