//! `complete`: a trap state takes the missing moves.

use crate::families::finite::automaton::{Automaton, widened};
use crate::families::finite::determinise::with_trap;
use crate::families::finite::figure::Marks;
use crate::families::finite::notation;
use crate::families::finite::open;
use crate::families::finite::result::{Look, Made};
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::SymbolId;
use crate::theory::regular::complete::Completed;
use crate::typeset::notation::symbols;
use crate::typeset::{Sheet, Text, say};

pub fn verb() -> Verb {
    Verb::making(&["complete"], open::unary(run))
}

fn run(call: &mut Call<'_>, source: Named<Automaton>) -> Result<Outcome, Failure> {
    let source = widened(call, &source)?;
    let completed = with_trap(&source.machine, call.budget)?;
    Ok(Made::inheriting(call, source.lend_shape(completed.machine.clone()))?.outcome(move |sheet, made| {
        let title = say!(sheet, "Complete {0}", "补全后的 {0}", made.result.sort());
        made.show(sheet, Look::titled(title).marked(trap_marks(&completed)), |sheet| {
            completing(sheet, &completed)
        })
    }))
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
        let missing: Vec<SymbolId> = moves.iter().filter_map(|arc| arc.symbol).collect();
        say!(
            sheet,
            "{0} on {1}",
            "{0} 读入 {1}",
            notation::state(machine, moves[0].from),
            sheet.list(symbols(machine.alphabet().names(&missing)))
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
