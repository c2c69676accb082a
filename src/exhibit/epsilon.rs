//! ε-closures, and the working of ε-removal.

use std::sync::Arc;

use super::arrange::Look;
use super::board::{Board, say};
use super::figure::Marks;
use super::table::{Row, Table};
use super::text::Text;
use super::{machine, notation};
use crate::options::Style;
use crate::theory::regular::{Machine, Sets};

/// The textbook's name for the closure.
fn function(board: &Board<'_>) -> Text {
    match board.step.options.style {
        Style::Dragon | Style::Eac => Text::from(board.epsilon()).and("-closure"),
        Style::Sipser => Text::italic("E"),
        Style::Hopcroft => "ECLOSE".into(),
    }
}

fn closure_table(board: &mut Board<'_>, nfa: &Arc<Machine>, closures: &Sets) {
    let figure = board.figure_of(nfa);
    let rows = nfa.states().map(|state| {
        let members = || closures.members(state.index());
        let row = Row::new(notation::marked_state(nfa, state)).cell(notation::set(nfa, members()));
        row.lighting(figure, nfa, members())
    });
    let table = Table::plain(
        [say!(board, "State $p$", "状态 $p$"), Text::fill("{0}($p$)", &[function(board)])],
        rows,
    );
    board.table(
        say!(board, "The {0}-closure of each state", "各状态的 {0} 闭包", board.epsilon()),
        table.classed("sb-states").lighting(figure),
    );
}

pub fn closure(board: &mut Board<'_>, nfa: &Arc<Machine>, closures: &Sets) {
    board.question(Marks::default(), |_| {}, |board| closure_table(board, nfa, closures));
}

pub fn removal(board: &mut Board<'_>, source: &Arc<Machine>, closures: &Sets, result: &Machine) {
    let title = say!(board, "NFA with the {0}-moves removed", "消去 {0} 转换后的 NFA", board.epsilon());
    board.construction(Look::titled(title), |board| {
        closure_table(board, source, closures);
        let formula = Text::fill("δ′($p$, $x$) = {0}(move({0}($p$), $x$))", &[function(board)]);
        board.table(
            say!(board, "The new moves: {0}", "新的转换：{0}", formula),
            machine::table_of(board, result, false, "δ′"),
        );
        board.paragraph(say!(
            board,
            "A state accepts if its closure holds an accepting state, so $F$′ = {0}.",
            "闭包中含有接受状态的状态都成为接受状态，故 $F$′ = {0}。",
            notation::set(result, result.accepting_states())
        ));
    });
}
