//! A machine as it stands: its transition table and its formal definition.

use super::notation::{conventions, tape_symbol, target};
use crate::families::machine::notation::{Member, state_set, symbol, symbol_set, write_tuple};
use crate::options::Style;
use crate::theory::turing::{BLANK, Move, Turing};
use crate::theory::{Alphabet, SymbolId};
use crate::typeset::notation::{braced, marked, name};
use crate::typeset::{Heading, Row, Sheet, Table, Text, say};

pub fn transitions(sheet: &Sheet<'_>, machine: &Turing) -> Table {
    let reads = |arc: &Move| arc.actions.iter().map(|action| action.read).collect::<Vec<_>>();
    let mut columns: Vec<Vec<Option<SymbolId>>> = machine.moves.iter().map(reads).collect();
    if machine.tapes == 1 {
        columns.extend(machine.symbols.ids().map(|id| vec![Some(id)]));
    }
    // The blank comes last, and after it any symbol.
    let rank =
        |read: &Option<SymbolId>| read.map_or((2, 0), |id| (usize::from(id.index() == BLANK), id.index()));
    columns.sort_by_cached_key(|column| column.iter().map(rank).collect::<Vec<_>>());
    columns.dedup();
    let mut moves_from = vec![Vec::new(); machine.names.len()];
    for arc in &machine.moves {
        moves_from[arc.from.index()].push(arc);
    }
    let rows = machine.states().zip(&moves_from).map(|(state, moves)| {
        let cell = |column: &Vec<Option<SymbolId>>| {
            let fits = |arc: &&&Move| arc.actions.iter().map(|action| &action.read).eq(column);
            let targets: Vec<Text> = moves.iter().filter(fits).map(|arc| target(machine, arc)).collect();
            match targets.len() {
                0 => "—".into(),
                1 => Text::list(targets, ""),
                _ => braced(Text::list(targets, ", ")),
            }
        };
        let own = name(&machine.names[state.index()]);
        Row::new(marked(state == machine.start, machine.accepting[state.index()], own))
            .cells(columns.iter().map(cell))
    });
    let heading = |column: &Vec<_>| Text::list(column.iter().map(|&read| tape_symbol(machine, read)), ", ");
    let symbols: Vec<Text> = columns.iter().map(heading).collect();
    let table = match sheet.style() {
        Style::Sipser => Table::plain(["δ".into()].into_iter().chain(symbols), rows),
        _ => {
            let state = Heading::One(say!(sheet, "State", "状态"));
            Table::new([state, Heading::Spanning(say!(sheet, "Tape symbol", "带符号"), symbols)], rows)
        }
    };
    table.classed("sb-states")
}

pub fn tuple(sheet: &mut Sheet<'_>, own_name: &str, machine: &Turing) {
    let state = |index: usize| Member::Itself(name(&machine.names[index]));
    let blank_last = machine.symbols.symbols()[1..].iter().map(String::as_str).chain([machine.blank()]);
    let mut members = vec![
        Member::set("Q", state_set(&machine.names, machine.states())),
        Member::set("Σ", symbol_set(&machine.input)),
        Member::set("Γ", symbol_set(&Alphabet::ordered(blank_last))),
        Member::Itself("δ".into()),
        state(machine.start.index()),
    ];
    let accepting: Vec<_> = machine.states().filter(|state| machine.accepting[state.index()]).collect();
    match (&accepting[..], machine.reject) {
        ([accept], Some(reject)) => members.extend([state(accept.index()), state(reject.index())]),
        _ => members.extend([
            Member::Itself(symbol(machine.blank())),
            Member::set("F", state_set(&machine.names, accepting.into_iter())),
        ]),
    }
    let remarks = vec![
        say!(sheet, "δ is given by the transition table", "δ 见状态转移表"),
        say!(sheet, "Conventions: {0}", "约定：{0}", conventions(sheet.options, machine)),
    ];
    write_tuple(sheet, own_name, &members, remarks);
}
