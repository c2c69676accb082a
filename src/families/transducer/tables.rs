//! A machine as it stands: its transition table and its formal definition.

use crate::families::machine::notation::{Member, state_set, string, symbol, symbol_set, write_tuple};
use crate::theory::transducer::{Form, Transducer};
use crate::typeset::notation::{marked, name};
use crate::typeset::{Heading, Row, Sheet, Table, Text, formula, say};

pub fn transitions(sheet: &Sheet<'_>, machine: &Transducer) -> Table {
    let is_moore = machine.form == Form::Moore;
    let output = |word: &[_]| string(sheet.options, &machine.output, word);
    let rows = machine.states().map(|state| {
        let cells = machine.input.ids().map(|read| match machine.next(state, read) {
            None => Text::from("—"),
            Some(arc) if is_moore => name(&machine.names[arc.to.index()]),
            Some(arc) => formula!("{0}/{1}", name(&machine.names[arc.to.index()]), output(&arc.write)),
        });
        Row::new(marked(state == machine.start, false, name(&machine.names[state.index()])))
            .cells(cells)
            .cells(is_moore.then(|| output(&machine.state_outputs[state.index()])))
    });
    let above = if is_moore {
        say!(sheet, "Next state", "次态")
    } else {
        say!(sheet, "Next state/output", "次态/输出")
    };
    let symbols = machine.input.symbols().iter().map(|read| symbol(read)).collect();
    let mut headings = vec![Heading::One(say!(sheet, "State", "状态")), Heading::Spanning(above, symbols)];
    headings.extend(is_moore.then(|| Heading::One(say!(sheet, "Output", "输出"))));
    Table::new(headings, rows).classed("sb-states")
}

pub fn tuple(sheet: &mut Sheet<'_>, own_name: &str, machine: &Transducer) {
    let members = [
        Member::set("Q", state_set(&machine.names, machine.states())),
        Member::set("Σ", symbol_set(&machine.input)),
        Member::set("Δ", symbol_set(&machine.output)),
        Member::Itself("δ".into()),
        // Where λ is the empty word, the output function needs another letter.
        Member::Itself(output_function(sheet).into()),
        Member::Itself(name(&machine.names[machine.start.index()])),
    ];
    let remark = say!(
        sheet,
        "δ and {0} are given by the transition table",
        "δ 和 {0} 见状态转移表",
        output_function(sheet)
    );
    write_tuple(sheet, own_name, &members, vec![remark]);
}

fn output_function(sheet: &Sheet<'_>) -> &'static str {
    if sheet.epsilon() == "λ" { "θ" } else { "λ" }
}
