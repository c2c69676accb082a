//! `minimize` and `expect minimal`: the partitions round by round, and what merges.

use crate::diagnostic::Diagnostic;
use crate::diagram::Piece;
use crate::families::machine::notation::state_set;
use crate::families::machine::placed::{Placed, Stateful};
use crate::families::machine::result::{Made, Marks};
use crate::families::transducer::machine::Translator;
use crate::options::Names;
use crate::script::{Call, Claim, Current, Failure, Finding, Named, Outcome, Verb, states};
use crate::theory::StateId;
use crate::theory::transducer::minimize::{Minimized, Partition, minimize};
use crate::theory::transducer::{Form, Transducer};
use crate::typeset::notation::name;
use crate::typeset::{Sheet, Text, formula, say};

pub fn verb() -> Verb {
    Verb::making(&["minimize", "minimise"], run)
}

pub fn claim() -> Claim {
    Claim::new(&["minimal"], check)
}

fn run(call: &mut Call<'_>, source: Named<Translator>) -> Result<Outcome, Failure> {
    let Minimized { unreachable, partitions, mut machine } = minimize(&source, call.budget)?;
    if call.own_names() == Some(Names::Sets) {
        machine.names = states::of_sets(&source.names, partitions[partitions.len() - 1].iter().cloned())?;
    }
    Ok(Made::new(call, Placed::new(machine))?.outcome(move |sheet, made| {
        let title = say!(sheet, "Minimal {0}", "最小 {0}", made.result.noun(sheet.options));
        made.show(sheet, title, Marks::default(), |sheet| write(sheet, &source, &unreachable, &partitions));
    }))
}

fn write(sheet: &mut Sheet<'_>, source: &Transducer, unreachable: &[StateId], partitions: &[Partition]) {
    let state = |state: &StateId| name(&source.names[state.index()]);
    let set = |class: &Vec<StateId>| state_set(&source.names, class.iter().copied());
    if !unreachable.is_empty() {
        let names = sheet.list(unreachable.iter().map(state));
        sheet.paragraph(say!(sheet, "Dropped as unreachable: {0}.", "删去不可达状态 {0}。", names));
    }
    let first = match source.form {
        Form::Mealy => say!(
            sheet,
            "First group the states by their output on each symbol.",
            "先按各输入符号下的输出对状态分组。"
        ),
        Form::Moore => say!(sheet, "First group the states by their output.", "先按输出对状态分组。"),
    };
    sheet.paragraph(first.and(say!(
        sheet,
        " Then part those that some symbol leads to different groups, until nothing changes.",
        "再把读入同一符号后落入不同组的状态分开，直到划分不再改变。"
    )));
    let letter = |round: usize| Text::from("Π").and(Piece::Subscript(round.to_string()));
    let rounds = partitions.iter().enumerate();
    let rounds = rounds.map(|(round, classes)| {
        formula!("{0} = {1}", letter(round), Text::list(classes.iter().map(set), " "))
    });
    sheet.lines(rounds.chain([formula!(
        "{0} = {1}",
        letter(partitions.len()),
        letter(partitions.len() - 1)
    )]));
    let merges = partitions[partitions.len() - 1].iter().filter(|class| class.len() > 1);
    let merges = merges
        .map(|class| say!(sheet, "{0} merges into {1}", "{0} 合并为 {1}", set(class), state(&class[0])));
    let merges = Text::list(merges, sheet.words("; ", "；"));
    sheet.paragraph(if merges.is_empty() {
        say!(sheet, "No two states are equivalent, so none merge.", "任意两个状态都不等价，无需合并。")
    } else {
        merges.and(sheet.words(".", "。"))
    });
}

fn check(call: &mut Call<'_>, Current(source): Current<Translator>) -> Result<Finding, Failure> {
    let Minimized { unreachable, partitions, machine } = minimize(&source, call.budget)?;
    let name = |state: StateId| &source.names[state.index()];
    let merged = partitions[partitions.len() - 1].iter().find(|class| class.len() > 1);
    let evidence = match (unreachable.first(), merged) {
        (Some(&state), _) => format!("no word reaches {}", name(state)),
        (_, Some(class)) => format!("{} and {} write the same on every word", name(class[0]), name(class[1])),
        (None, None) => return Ok(Finding::Holds(Vec::new())),
    };
    let (has, needs) = (source.names.len(), machine.names.len());
    let error =
        Diagnostic::error(format!("the machine is not minimal: it has {has} states, and needs only {needs}"));
    Ok(Finding::Fails(error.note(evidence).hint("correct the machine, or add `minimize` before this line")))
}
