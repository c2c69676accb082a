//! A machine as it stands: its title, its transition table and its five-tuple.

use super::arrange::Look;
use super::board::{Board, say};
use super::notation::{self, Columns};
use super::table::{Heading, Row, Table};
use super::text::Text;
use crate::options::Style;
use crate::script::step::Subject;
use crate::theory::StateId;
use crate::theory::regular::Machine;

pub fn kind(machine: &Machine) -> &'static str {
    if machine.is_deterministic() { "DFA" } else { "NFA" }
}

/// Its name, or else "the previous DFA".
pub fn mention(board: &Board<'_>, subject: &Subject) -> Text {
    subject
        .name
        .as_deref()
        .map_or_else(|| say!(board, "the previous {0}", "原 {0}", kind(&subject.machine)), notation::name)
}

pub fn title(board: &Board<'_>, subject: &Subject, as_nfa: bool) -> Text {
    let kind = if as_nfa { "NFA" } else { kind(&subject.machine) };
    match &subject.name {
        Some(name) => say!(board, "The {0} {1}", "{0} {1}", kind, notation::name(name)),
        None => say!(board, "The {0}", "给定的 {0}", kind),
    }
}

pub fn given(board: &mut Board<'_>, subject: &Subject, as_nfa: bool) {
    board.construction(Look::titled(title(board, subject, as_nfa)), |_| {});
}

pub fn loaded(board: &mut Board<'_>, subject: &Subject, path: &str) {
    let title = say!(board, "The {0} in {1}", "{1} 中的 {0}", kind(&subject.machine), path);
    board.construction(Look::titled(title), |_| {});
}

/// Where a DFA's move leads, or the style's way of saying that there is none.
pub fn target(board: &Board<'_>, dfa: &Machine, target: Option<StateId>) -> Text {
    match (target, board.step.options.style) {
        (Some(target), _) => notation::state(dfa, target),
        (None, Style::Dragon) => Text::default(),
        (None, Style::Eac) => board.words("none", "无").into(),
        (None, Style::Sipser | Style::Hopcroft) => "—".into(),
    }
}

/// The cells of a DFA state's row.
pub fn targets<'a>(
    board: &'a Board<'_>,
    dfa: &'a Machine,
    state: StateId,
    columns: &'a Columns,
) -> impl Iterator<Item = Text> {
    columns.symbols.iter().map(move |&symbol| target(board, dfa, dfa.next(state, symbol)))
}

/// The headings of the symbol columns, under a spanning one in the styles that have it.
pub fn symbol_headings(board: &Board<'_>, symbols: Vec<Text>) -> Vec<Heading> {
    match board.step.options.style {
        Style::Dragon | Style::Eac => {
            vec![Heading::Spanning(say!(board, "Input symbol", "输入符号"), symbols)]
        }
        Style::Sipser | Style::Hopcroft => symbols.into_iter().map(Heading::One).collect(),
    }
}

pub fn table(board: &Board<'_>, machine: &Machine) -> Table {
    table_of(board, machine, machine.is_deterministic(), "δ")
}

/// `as_dfa` puts a state in each cell, not a set. `function` heads the first column in some styles.
pub fn table_of(board: &Board<'_>, machine: &Machine, as_dfa: bool, function: &str) -> Table {
    let columns = Columns::of(machine);
    let has_epsilon = machine.moves().iter().any(|step| step.symbol.is_none());
    let corner = match board.step.options.style {
        Style::Dragon | Style::Eac => say!(board, "State", "状态"),
        Style::Sipser | Style::Hopcroft => function.into(),
    };
    let mut symbols = columns.headings();
    symbols.extend(has_epsilon.then(|| board.epsilon().into()));
    let rows = machine.states().map(|state| {
        let row = Row::new(notation::marked_state(machine, state));
        if as_dfa {
            return row.cells(targets(board, machine, state, &columns));
        }
        let symbols = columns.symbols.iter().copied().map(Some).chain(has_epsilon.then_some(None));
        row.cells(symbols.map(|symbol| notation::set(machine, machine.targets(state, symbol))))
    });
    Table::new([Heading::One(corner)].into_iter().chain(symbol_headings(board, symbols)), rows)
        .classed("sb-states")
}

pub fn tuple(board: &mut Board<'_>, subject: &Subject) {
    let machine = &subject.machine;
    let name = notation::name(subject.name.as_deref().unwrap_or("M"));
    let start = match machine.starts() {
        [only] => notation::state(machine, *only),
        several => notation::set(machine, several.iter().copied()),
    };
    let states =
        Text::italic(if matches!(board.step.options.style, Style::Dragon | Style::Eac) { "S" } else { "Q" });
    board.paragraph(say!(
        board,
        "{0} = ({1}, Σ, δ, {2}, $F$), where",
        "{0} = ({1}, Σ, δ, {2}, $F$)，其中",
        name,
        &states,
        start
    ));
    let alphabet = machine.alphabet();
    board.lines([
        states.and(" = ").and(notation::set(machine, machine.states())),
        Text::from("Σ = ")
            .and(notation::braced(notation::symbol_list(alphabet, &alphabet.ids().collect::<Vec<_>>()))),
        Text::italic("F").and(" = ").and(notation::set(machine, machine.accepting_states())),
        say!(board, "δ is given by the transition table", "δ 见状态转换表"),
    ]);
}
