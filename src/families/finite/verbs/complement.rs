//! `complement`: determinise, complete and swap.

use super::complete::{completing, trap_marks};
use super::swap::swapping;
use crate::families::finite::automaton::{Automaton, widened};
use crate::families::finite::determinise::{Preliminaries, with_trap};
use crate::families::finite::notation::mention;
use crate::families::finite::open;
use crate::families::finite::result::{Look, Made};
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::regular::complete::{Completed, swap};
use crate::typeset::{Sheet, say};

pub fn verb() -> Verb {
    Verb::making(&["complement"], open::unary(run))
}

fn run(call: &mut Call<'_>, source: Named<Automaton>) -> Result<Outcome, Failure> {
    let mut preliminaries = Preliminaries::default();
    let source = preliminaries.dfa(call, widened(call, &source)?, call.options.trap())?;
    let completed = with_trap(&source.machine, call.budget)?;
    let made =
        Made::inheriting(call, Automaton { is_nfa: false, ..source.lend_shape(swap(&completed.machine)) })?
            .after(preliminaries);
    Ok(made.outcome(move |sheet, made| write(sheet, made, &source, &completed)))
}

fn write(sheet: &mut Sheet<'_>, made: &Made, source: &Named<Automaton>, completed: &Completed) {
    let title = match &source.name {
        Some(_) => say!(
            sheet,
            "DFA for the complement of {0}",
            "识别 {/L}({0}) 的补集的 DFA",
            mention(sheet, source)
        ),
        None => say!(sheet, "DFA for the complement", "识别补集的 DFA"),
    };
    made.show(sheet, Look::titled(title).marked(trap_marks(completed)), |sheet| {
        if made.preliminaries.is_empty() {
            sheet.paragraph(say!(sheet, "The machine is a DFA already.", "该自动机已经是 DFA。"));
        }
        completing(sheet, completed);
        swapping(sheet, &completed.machine);
    });
}
