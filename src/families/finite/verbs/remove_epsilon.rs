//! `remove-epsilon`: an NFA on the same states, with no ε-move.

use std::sync::Arc;

use super::closure::{closure_function, closure_table};
use crate::families::finite::automaton::Automaton;
use crate::families::finite::open;
use crate::families::finite::result::{Look, Made};
use crate::families::finite::{notation, tables};
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::regular::epsilon::{closures, remove_epsilon};
use crate::theory::regular::{Machine, Sets};
use crate::typeset::{Sheet, formula, say};

pub fn verb() -> Verb {
    Verb::making(&["remove-epsilon"], open::unary(run))
}

fn run(call: &mut Call<'_>, source: Named<Automaton>) -> Result<Outcome, Failure> {
    let closures = closures(&source.machine, call.budget)?;
    let result = Arc::new(remove_epsilon(&source.machine, &closures, call.budget)?);
    let made = Made::inheriting(call, Automaton::nfa(Arc::clone(&result)))?;
    Ok(made.outcome(move |sheet, made| write(sheet, made, &source.machine, &closures, &result)))
}

fn write(sheet: &mut Sheet<'_>, made: &Made, source: &Arc<Machine>, closures: &Sets, result: &Machine) {
    let title = say!(sheet, "NFA with the {0}-moves removed", "消去 {0} 转移后的 NFA", sheet.epsilon());
    made.show(sheet, Look::titled(title).tabled(), |sheet| {
        closure_table(sheet, source, closures);
        let formula = formula!("δ′({/p}, {/x}) = {0}(move({0}({/p}), {/x}))", closure_function(sheet));
        sheet.table(
            say!(sheet, "The new moves: {0}", "新的转移：{0}", formula),
            tables::transitions_as(sheet, result, false, "δ′"),
        );
        sheet.paragraph(say!(
            sheet,
            "A state accepts if its closure holds an accepting state, so {/F}′ = {0}.",
            "闭包中含有接受状态的状态都成为接受状态，故 {/F}′ = {0}。",
            notation::set(result, result.accepting_states())
        ));
    });
}
