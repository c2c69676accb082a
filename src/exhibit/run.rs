//! The working of a run.

use super::board::{Board, say};
use super::figure::Marks;
use super::notation;
use super::table::{Row, Table};
use super::text::Text;
use crate::script::step::RunWorking;

pub fn show(board: &mut Board<'_>, working: &RunWorking) {
    let RunWorking { machine, word, run, path } = working;
    let spelled = board.word(machine.alphabet(), word);
    let symbol = |position: usize| notation::symbol(machine.alphabet().name(word[position]));
    let deterministic = machine.is_deterministic();
    let work = |board: &mut Board<'_>| {
        if deterministic {
            return board.paragraph(say!(
                board,
                "On {0} the states are {1}.",
                "读入 {0} 时的状态序列为 {1}。",
                &spelled,
                notation::path(machine, run.sequence())
            ));
        }
        let figure = board.step.subject.as_ref().and_then(|subject| board.figure_of(&subject.machine));
        let rows = (0..run.sets.len()).map(|read| {
            let row = Row::new(read)
                .cell(read.checked_sub(1).map_or_else(|| Text::from("—"), symbol))
                .cell(notation::set(machine, run.sets.members(read)));
            row.lighting(figure, machine, run.sets.members(read))
        });
        let table = Table::plain(
            [say!(board, "Step", "步骤"), say!(board, "Symbol", "符号"), say!(board, "States", "状态集合")],
            rows,
        );
        board.table(
            say!(
                board,
                "The NFA’s states after each symbol of {0}",
                "NFA 读入 {0} 的每个符号之后的状态集合",
                &spelled
            ),
            table.lighting(figure),
        );
        if let Some(path) = path {
            board.paragraph(say!(
                board,
                "A shortest accepting path is {0}.",
                "一条最短的接受路径为 {0}。",
                notation::path(machine, path.states())
            ));
        }
    };
    let marks =
        Marks { added_moves: path.iter().flat_map(|path| path.moves.clone()).collect(), ..Marks::default() };
    board.question(marks, work, |board| {
        board.verdict(match run.stuck_after() {
            _ if run.accepted => say!(board, "{0} is accepted.", "{0} 被接受。", &spelled),
            Some(read) => say!(
                board,
                "{0} is rejected: there is no move on {1} at position {2}.",
                "{0} 被拒绝：第 {2} 个符号 {1} 没有可用的转换。",
                &spelled,
                symbol(read),
                read + 1
            ),
            None => say!(
                board,
                "{0} is rejected: it ends in no final state.",
                "{0} 被拒绝：读完后未到达终态。",
                &spelled
            ),
        });
    });
}
