//! A machine as it stands: its transition table, its five-tuple, and its states' old and new names.

use super::automaton::Automaton;
use super::notation;
use super::notation::Columns;
use crate::options::Style;
use crate::script::Named;
use crate::theory::StateId;
use crate::theory::regular::Machine;
use crate::typeset::notation::name;
use crate::typeset::notation::{braced, symbol_list};
use crate::typeset::{Heading, Row, Sheet, Table, Text, say};

/// Where a DFA's move leads, or the style's way of saying that there is none.
pub fn target(sheet: &Sheet<'_>, dfa: &Machine, target: Option<StateId>) -> Text {
    match (target, sheet.style()) {
        (Some(target), _) => notation::state(dfa, target),
        (None, Style::Dragon | Style::Tsinghua) => Text::default(),
        (None, Style::Eac) => sheet.words("none", "无").into(),
        (None, Style::Sipser | Style::Hopcroft) => "—".into(),
    }
}

/// The cells of a DFA state's row.
pub fn targets<'a>(
    sheet: &'a Sheet<'_>,
    dfa: &'a Machine,
    state: StateId,
    columns: &'a Columns,
) -> impl Iterator<Item = Text> {
    columns.symbols.iter().map(move |&symbol| target(sheet, dfa, dfa.next(state, symbol)))
}

/// The headings of the symbol columns, under a spanning one in the styles that have it.
pub fn symbol_headings(sheet: &Sheet<'_>, symbols: Vec<Text>) -> Vec<Heading> {
    match sheet.style() {
        Style::Dragon | Style::Eac | Style::Tsinghua => {
            vec![Heading::Spanning(say!(sheet, "Input symbol", "输入符号"), symbols)]
        }
        Style::Sipser | Style::Hopcroft => symbols.into_iter().map(Heading::One).collect(),
    }
}

pub fn transitions(sheet: &Sheet<'_>, machine: &Machine) -> Table {
    transitions_as(sheet, machine, machine.is_deterministic(), "δ")
}

/// `as_dfa` puts a state in each cell, not a set. `function` heads the first column in some styles.
pub fn transitions_as(sheet: &Sheet<'_>, machine: &Machine, as_dfa: bool, function: &str) -> Table {
    let columns = Columns::of(machine, sheet.options);
    let has_epsilon = machine.moves().iter().any(|arc| arc.symbol.is_none());
    let corner = match sheet.style() {
        Style::Dragon | Style::Eac | Style::Tsinghua => say!(sheet, "State", "状态"),
        Style::Sipser | Style::Hopcroft => function.into(),
    };
    let mut symbols = columns.headings();
    symbols.extend(has_epsilon.then(|| sheet.epsilon().into()));
    let rows = machine.states().map(|state| {
        let row = Row::new(notation::marked_state(machine, state));
        if as_dfa {
            return row.cells(targets(sheet, machine, state, &columns));
        }
        let symbols = columns.symbols.iter().copied().map(Some).chain(has_epsilon.then_some(None));
        row.cells(symbols.map(|symbol| notation::set(machine, machine.targets(state, symbol))))
    });
    Table::new([Heading::One(corner)].into_iter().chain(symbol_headings(sheet, symbols)), rows)
        .classed("sb-states")
}

pub fn tuple(sheet: &mut Sheet<'_>, automaton: &Named<Automaton>) {
    let (own_name, machine) = (automaton.name.as_deref().unwrap_or("M"), &automaton.machine);
    let start = notation::state_or_set(machine, machine.starts().iter().copied());
    let states = Text::italic(if matches!(sheet.style(), Style::Dragon | Style::Eac | Style::Tsinghua) {
        "S"
    } else {
        "Q"
    });
    sheet.paragraph(say!(
        sheet,
        "{0} = ({1}, Σ, δ, {2}, {/F}), where",
        "{0} = ({1}, Σ, δ, {2}, {/F})，其中",
        name(own_name),
        &states,
        start
    ));
    sheet.lines([
        states.and(" = ").and(notation::set(machine, machine.states())),
        Text::from("Σ = ").and(braced(symbol_list(machine.alphabet().symbols().iter().map(String::as_str)))),
        Text::italic("F").and(" = ").and(notation::set(machine, machine.accepting_states())),
        say!(sheet, "δ is given by the transition table", "δ 见状态转移表"),
    ]);
}
