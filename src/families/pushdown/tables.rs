//! An automaton as it stands: its transition table and its formal definition.

use super::notation::{target, way_of_accepting};
use crate::families::machine::notation::{Member, state_set, string, symbol_set, write_tuple};
use crate::options::Style;
use crate::theory::pushdown::{Acceptance, Move, Pda};
use crate::theory::{StateId, SymbolId, group_by_key};
use crate::typeset::notation::{braced, marked, name};
use crate::typeset::{Heading, Row, Sheet, Table, Text, say};

/// Sipser's table has a column for each input and top of the stack. A wider one is set as a list.
const MAX_GRID_COLUMNS: usize = 12;

pub fn transitions(sheet: &Sheet<'_>, pda: &Pda) -> Table {
    let reads = in_order(pda.moves.iter().map(|arc| &arc.read[..]));
    let pops = in_order(pda.moves.iter().map(|arc| &arc.pop[..]));
    if sheet.style() == Style::Sipser && (1..=MAX_GRID_COLUMNS).contains(&(reads.len() * pops.len())) {
        grid(sheet, pda, &reads, &pops)
    } else {
        list(sheet, pda)
    }
}

/// Each once, and ε last.
fn in_order<'a>(strings: impl Iterator<Item = &'a [SymbolId]>) -> Vec<&'a [SymbolId]> {
    let mut strings: Vec<_> = strings.collect();
    strings.sort_by_key(|string| (string.is_empty(), *string));
    strings.dedup();
    strings
}

fn state(pda: &Pda, state: StateId) -> Text {
    let accepts = pda.accepting[state.index()] && pda.acceptance != Acceptance::EmptyStack;
    marked(state == pda.start, accepts, name(&pda.names[state.index()]))
}

fn value<'a>(sheet: &Sheet<'_>, pda: &Pda, moves: impl Iterator<Item = &'a Move>) -> Text {
    let members = Text::list(moves.map(|arc| target(sheet.options, pda, arc)), ", ");
    if members.is_empty() { members } else { braced(members) }
}

fn grid(sheet: &Sheet<'_>, pda: &Pda, reads: &[&[SymbolId]], pops: &[&[SymbolId]]) -> Table {
    let tops = || pops.iter().map(|pop| string(sheet.options, &pda.stack, pop)).collect();
    let headings =
        reads.iter().map(|read| Heading::Spanning(string(sheet.options, &pda.input, read), tops()));
    let rows = pda.states().zip(pda.rows()).map(|(from, row)| {
        let columns = reads.iter().flat_map(|read| pops.iter().map(move |pop| (*read, *pop)));
        let moves = row.iter().map(|&position| &pda.moves[position]);
        let cell =
            |column| value(sheet, pda, moves.clone().filter(|arc| (&arc.read[..], &arc.pop[..]) == column));
        Row::new(state(pda, from)).cells(columns.map(cell))
    });
    let corner = Heading::Spanning(say!(sheet, "Input", "输入"), vec![say!(sheet, "Stack", "栈顶")]);
    Table::new([corner].into_iter().chain(headings), rows).classed("sb-states sb-ruled")
}

fn list(sheet: &Sheet<'_>, pda: &Pda) -> Table {
    let mut lines: Vec<(Option<StateId>, Vec<&Move>)> = Vec::new();
    for (from, row) in pda.states().zip(pda.rows()) {
        let groups =
            group_by_key(row.iter().map(|&position| &pda.moves[position]), |arc| (&arc.read, &arc.pop));
        let mut groups = groups.into_iter();
        lines.push((Some(from), groups.next().unwrap_or_default()));
        lines.extend(groups.map(|moves| (None, moves)));
    }
    let rows = lines.into_iter().map(|(from, moves)| {
        let row = Row::new(from.map(|from| state(pda, from)).unwrap_or_default());
        let Some(first) = moves.first() else { return row.cells(["—"; 3]) };
        row.cell(string(sheet.options, &pda.input, &first.read))
            .cell(string(sheet.options, &pda.stack, &first.pop))
            .cell(value(sheet, pda, moves.into_iter()))
    });
    let headings = [
        say!(sheet, "State", "状态"),
        say!(sheet, "Input", "输入"),
        say!(sheet, "Stack", "栈顶"),
        "δ".into(),
    ];
    Table::plain(headings, rows).classed("sb-states")
}

pub fn tuple(sheet: &mut Sheet<'_>, own_name: &str, pda: &Pda) {
    let mut members = vec![
        Member::set("Q", state_set(&pda.names, pda.states())),
        Member::set("Σ", symbol_set(&pda.input)),
        Member::set("Γ", symbol_set(&pda.stack)),
        Member::Itself("δ".into()),
        Member::Itself(name(&pda.names[pda.start.index()])),
    ];
    if !pda.initial_stack.is_empty() {
        members.push(Member::Itself(string(sheet.options, &pda.stack, &pda.initial_stack)));
    }
    if pda.acceptance != Acceptance::EmptyStack {
        let accepting = pda.states().filter(|state| pda.accepting[state.index()]);
        members.push(Member::set("F", state_set(&pda.names, accepting)));
    }
    let way = way_of_accepting(sheet.options, pda.acceptance);
    let remarks = vec![
        say!(sheet, "δ is given by the transition table", "δ 见状态转移表"),
        say!(sheet, "{0} {1}", "{0} {1}", name(own_name), way),
    ];
    write_tuple(sheet, own_name, &members, remarks);
}
