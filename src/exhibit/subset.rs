//! The working of the subset construction, as each textbook prints it.

use super::arrange::Look;
use super::board::{Board, say};
use super::machine::{symbol_headings, target, targets};
use super::notation::{self, Columns};
use super::table::{Heading, Row, Table};
use super::text::Text;
use crate::options::Style;
use crate::script::step::Determinised;
use crate::theory::regular::epsilon::closure;
use crate::theory::regular::subset::{Acceptance, moved, power_set};
use crate::theory::{StateId, SymbolId};

pub fn show(board: &mut Board<'_>, subsets: &Determinised, whole_power_set: bool) {
    let title = match subsets.acceptance {
        Acceptance::Any => say!(board, "DFA from the subset construction", "子集构造法得到的 DFA"),
        Acceptance::All => say!(
            board,
            "DFA from the subset construction on the all-NFA",
            "对 all-NFA 用子集构造法得到的 DFA"
        ),
    };
    board.construction(Look::titled(title), |board| {
        if subsets.acceptance == Acceptance::All {
            board.paragraph(say!(
                board,
                "A set accepts when all its states do, so ∅ accepts.",
                "集合中的状态全为接受状态时，该集合才是接受状态，因此 ∅ 也是接受状态。"
            ));
        }
        if whole_power_set {
            return power_set_table(board, subsets);
        }
        let caption = match board.step.options.style {
            Style::Dragon => {
                equations(board, subsets);
                say!(board, "Subset construction: the transition table Dtran", "子集构造法：转换表 Dtran")
            }
            Style::Eac => say!(board, "Iterations of the subset construction", "子集构造法的迭代过程"),
            Style::Sipser => {
                start_set(board, subsets, Text::italic("E"));
                say!(board, "Subset construction: the transition function δ′", "子集构造法：转移函数 δ′")
            }
            Style::Hopcroft => {
                start_set(board, subsets, "ECLOSE".into());
                say!(board, "Subset construction: the transition function δ", "子集构造法：转移函数 δ")
            }
        };
        table(board, caption, subsets);
    });
}

fn members(subsets: &Determinised, state: StateId) -> Text {
    notation::set(&subsets.nfa.machine, subsets.sets.members(state.index()))
}

fn starts(subsets: &Determinised) -> Text {
    notation::set(&subsets.nfa.machine, subsets.nfa.machine.starts().iter().copied())
}

fn named_by_sets(subsets: &Determinised) -> bool {
    subsets.dfa.name(StateId::new(0)).starts_with(['{', '∅'])
}

/// Only ε-moves make the start set worth a line.
fn start_set(board: &mut Board<'_>, subsets: &Determinised, closure: Text) {
    if subsets.nfa.machine.moves().iter().any(|step| step.symbol.is_none()) {
        let set = members(subsets, StateId::new(0));
        board.paragraph(say!(
            board,
            "The start state is {0}({1}) = {2}.",
            "开始状态为 {0}({1}) = {2}。",
            closure,
            starts(subsets),
            set
        ));
    }
}

/// The Dragon book's line for each state and symbol.
fn equations(board: &mut Board<'_>, subsets: &Determinised) {
    let Determinised { nfa, dfa, sets, .. } = subsets;
    let (columns, epsilon) = (Columns::of(&nfa.machine), board.epsilon());
    let outcome = |state: Option<StateId>| match state {
        Some(state) if named_by_sets(subsets) => members(subsets, state),
        Some(state) => members(subsets, state).and(" = ").and(notation::state(dfa, state)),
        None => "∅".into(),
    };
    let first = Text::fill(
        "{0}-closure({1}) = {2}",
        &[epsilon.into(), starts(subsets), outcome(Some(StateId::new(0)))],
    );
    let line = |state: StateId, symbol: SymbolId| {
        let moved = notation::set(&nfa.machine, moved(&nfa.machine, sets.members(state.index()), symbol));
        let arguments = [
            epsilon.into(),
            notation::state(dfa, state),
            columns.heading(symbol),
            moved,
            outcome(dfa.next(state, symbol)),
        ];
        Text::fill("{0}-closure(move({1}, {2})) = {0}-closure({3}) = {4}", &arguments)
    };
    let later = dfa.states().flat_map(|state| columns.symbols.iter().map(move |&symbol| (state, symbol)));
    board.lines([first].into_iter().chain(later.map(|(state, symbol)| line(state, symbol))));
}

/// The table alone, in the style's form.
pub fn table(board: &mut Board<'_>, caption: Text, subsets: &Determinised) {
    table_of_sets(board, caption, subsets, say!(board, "NFA states", "NFA状态"));
}

/// `sets_heading` says what the members of the sets are.
pub fn table_of_sets(board: &mut Board<'_>, caption: Text, subsets: &Determinised, sets_heading: Text) {
    let Determinised { nfa, dfa, sets, .. } = subsets;
    let columns = Columns::of(&nfa.machine);
    let figure = board.figure_of(&nfa.machine);
    let lit = |row: Row, state: StateId| row.lighting(figure, &nfa.machine, sets.members(state.index()));
    let state_heading = say!(board, "DFA state", "DFA状态");
    let marked = |state| notation::marked_state(dfa, state);
    let moves = |row: Row, state| lit(row.cells(targets(board, dfa, state, &columns)), state);

    let table = match board.step.options.style {
        Style::Eac => {
            let delta = Heading::Spanning(
                Text::fill("{0}-closure(Delta($q$, *))", &[board.epsilon().into()]),
                columns.headings(),
            );
            // States are found in order, so a move to the next number is the one that found it.
            let mut found = 1;
            let rows = dfa.states().map(|state| {
                let mut cell = |symbol| match dfa.next(state, symbol) {
                    Some(new) if new.index() == found => {
                        found += 1;
                        members(subsets, new)
                    }
                    known => target(board, dfa, known),
                };
                let cells: Vec<Text> = columns.symbols.iter().map(|&symbol| cell(symbol)).collect();
                let row = Row::new(notation::name(&format!("q{}", state.index())))
                    .cell(marked(state))
                    .cell(members(subsets, state));
                lit(row.cells(cells), state)
            });
            Table::new(
                [say!(board, "Set name", "集合名称"), state_heading, sets_heading]
                    .map(Heading::One)
                    .into_iter()
                    .chain([delta]),
                rows,
            )
        }
        style if named_by_sets(subsets) => {
            let corner = Heading::One(if style == Style::Sipser { "δ′" } else { "δ" }.into());
            let rows = dfa.states().map(|state| moves(Row::new(marked(state)), state));
            Table::new([corner].into_iter().chain(symbol_headings(board, columns.headings())), rows)
                .classed("sb-states")
        }
        Style::Dragon => {
            let rows =
                dfa.states().map(|state| moves(Row::new(members(subsets, state)).cell(marked(state)), state));
            Table::plain([sets_heading, state_heading].into_iter().chain(columns.headings()), rows)
                .classed("sb-sets")
        }
        Style::Sipser | Style::Hopcroft => {
            let rows =
                dfa.states().map(|state| moves(Row::new(marked(state)).cell(members(subsets, state)), state));
            Table::plain([state_heading, sets_heading].into_iter().chain(columns.headings()), rows)
                .classed("sb-states")
        }
    };
    board.table(caption, table.lighting(figure));
}

fn power_set_table(board: &mut Board<'_>, subsets: &Determinised) {
    let Determinised { nfa, dfa, sets, acceptance } = subsets;
    let figure = board.figure_of(&nfa.machine);
    let (nfa, columns) = (&nfa.machine, Columns::of(&nfa.machine));
    let reached: rustc_hash::FxHashMap<Vec<StateId>, StateId> =
        dfa.states().map(|state| (sets.members(state.index()).collect(), state)).collect();
    let power_set = power_set(nfa);
    let rows = power_set.iter().map(|set| {
        let state = reached.get(set).copied();
        let name = notation::marked(
            state.is_some_and(|state| dfa.is_start(state)),
            acceptance.accepts(nfa, set),
            notation::set(nfa, set.iter().copied()),
        );
        let cell = |&symbol| notation::set(nfa, closure(nfa, moved(nfa, set.iter().copied(), symbol)));
        let mark = match state {
            Some(state) if !named_by_sets(subsets) => Text::from("✓ ").and(notation::state(dfa, state)),
            Some(_) => "✓".into(),
            None => Text::default(),
        };
        let row = Row::new(name).cells(columns.symbols.iter().map(cell)).cell(mark).faded(state.is_none());
        row.lighting(figure, nfa, set.iter().copied())
    });
    let headings = [Heading::One(say!(board, "NFA states", "NFA状态"))]
        .into_iter()
        .chain(symbol_headings(board, columns.headings()));
    let table = Table::new(headings.chain([Heading::One(say!(board, "Reachable", "可达"))]), rows)
        .classed("sb-states")
        .lighting(figure);
    let caption = say!(
        board,
        "Subset construction on all {0} sets, of which {1} are reachable",
        "子集构造法：全部 {0} 个子集，其中 {1} 个可达",
        power_set.len(),
        dfa.state_count()
    );
    board.table(caption, table);
}
