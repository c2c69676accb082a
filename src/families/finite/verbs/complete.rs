//! `complete`: a trap state takes the missing moves.

use crate::families::finite::automaton::{Automaton, widened};
use crate::families::finite::figure::Marks;
use crate::families::finite::notation;
use crate::families::finite::notation::dfa_or_nfa;
use crate::families::finite::result::{Look, Made};
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::state_names::FreshNames;
use crate::theory::regular::Machine;
use crate::theory::regular::complete::{Completed, complete};
use crate::theory::{Budget, SymbolId};
use crate::typeset::notation::symbol_list;
use crate::typeset::{Sheet, Text, say};

pub fn verb() -> Verb {
    Verb::making(&["complete"], run)
}

fn run(call: &mut Call<'_>, source: Named<Automaton>) -> Result<Outcome, Failure> {
    let source = widened(call, &source)?;
    let completed = with_trap(&source.machine, call.budget)?;
    Ok(Made::inheriting(call, source.lend_shape(completed.machine.clone()))?.outcome(move |sheet, made| {
        let title = say!(sheet, "Complete {0}", "补全后的 {0}", dfa_or_nfa(&source.machine));
        made.show(sheet, Look::titled(title).marked(trap_marks(&completed)), |sheet| {
            completing(sheet, &completed)
        })
    }))
}

pub fn with_trap(machine: &Machine, budget: &Budget) -> Result<Completed, Failure> {
    Ok(complete(machine, || FreshNames::beside(machine.names()).take("∅"), budget)?)
}

pub fn trap_marks(completed: &Completed) -> Marks {
    Marks {
        added_moves: completed.added.clone(),
        added_states: completed.added.first().map(|arc| arc.to).into_iter().collect(),
        ..Marks::default()
    }
}

pub fn completing(sheet: &mut Sheet<'_>, Completed { machine, added }: &Completed) {
    let Some(trap) = added.first().map(|arc| arc.to) else {
        return sheet.paragraph(say!(
            sheet,
            "No move is missing, so no trap state is needed.",
            "各状态的转移都已齐全，无需添加陷阱状态。"
        ));
    };
    let gaps = added.chunk_by(|a, b| a.from == b.from).filter(|moves| moves[0].from != trap).map(|moves| {
        let symbols: Vec<SymbolId> = moves.iter().filter_map(|arc| arc.symbol).collect();
        say!(
            sheet,
            "{0} on {1}",
            "{0} 读入 {1}",
            notation::state(machine, moves[0].from),
            symbol_list(machine.alphabet().names(&symbols))
        )
    });
    let gaps = Text::list(gaps, sheet.words("; ", "；"));
    sheet.paragraph(say!(
        sheet,
        "The trap state {0} completes the machine by taking the missing moves: {1}.",
        "添加陷阱状态 {0}，补全缺少的转移：{1}。",
        notation::state(machine, trap),
        gaps
    ));
}
