//! `closure`: the ε-closure of each state.

use std::sync::Arc;

use crate::families::finite::automaton::Automaton;
use crate::families::finite::figure::Marks;
use crate::families::finite::notation;
use crate::families::finite::result::Asked;
use crate::options::Style;
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::regular::epsilon::closures;
use crate::theory::regular::{Machine, Sets};
use crate::typeset::{Row, Sheet, Table, Text, formula, say};

pub fn verb() -> Verb {
    Verb::asking(&["closure"], run)
}

fn run(call: &mut Call<'_>, nfa: Named<Automaton>) -> Result<Outcome, Failure> {
    let closures = closures(&nfa.machine, call.budget)?;
    Ok(Asked::new(call, nfa)?.outcome(move |sheet, asked| {
        asked.show(sheet, Marks::default(), |_| {}, |sheet| closure_table(sheet, &asked.0.machine, &closures))
    }))
}

/// The textbook's name for the closure.
pub fn closure_function(sheet: &Sheet<'_>) -> Text {
    match sheet.style() {
        Style::Dragon | Style::Eac | Style::Tsinghua => Text::from(sheet.epsilon()).and("-closure"),
        Style::Sipser => Text::italic("E"),
        Style::Hopcroft => "ECLOSE".into(),
    }
}

pub fn closure_table(sheet: &mut Sheet<'_>, nfa: &Arc<Machine>, closures: &Sets) {
    let figure = sheet.figure_of(nfa);
    let rows = nfa.states().map(|state| {
        let members = || closures.members(state.index());
        let row = Row::new(notation::marked_state(nfa, state)).cell(notation::set(nfa, members()));
        row.lighting(figure, members().map(|state| nfa.name(state)))
    });
    let table = Table::plain(
        [say!(sheet, "State {/p}", "状态 {/p}"), formula!("{0}({/p})", closure_function(sheet))],
        rows,
    );
    sheet.table(
        say!(sheet, "The {0}-closure of each state", "各状态的 {0} 闭包", sheet.epsilon()),
        table.classed("sb-states").lighting(figure),
    );
}
