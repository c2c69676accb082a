//! The working of a comparison: both minimal DFAs, then their matching or a word between them.

use super::board::{Board, say};
use super::notation;
use super::table::{Row, Table};
use super::text::Text;
use crate::options::Show;
use crate::script::step::{EquivalenceWorking, Shape};
use crate::theory::StateId;

pub fn show(board: &mut Board<'_>, working: &EquivalenceWorking) {
    let EquivalenceWorking { sides, comparison } = working;
    let names = sides.each_ref().map(|side| {
        side.name.as_deref().map_or_else(|| say!(board, "the current machine", "当前自动机"), notation::name)
    });
    let alphabet = sides[0].machine.alphabet();
    if board.shows(Show::Work) || board.shows(Show::Diagram) {
        for (side, name) in sides.iter().zip(&names) {
            let title = say!(board, "Minimal DFA for {0}", "{0} 的最小 DFA", name);
            let was_nfa = board.step.determinised.iter().any(|subsets| subsets.nfa.name == side.name);
            board.side_machine(
                if was_nfa { board.determinised_first(title) } else { title },
                &side.machine,
                &Shape::Free,
            );
        }
    }
    let [first, second] = &names;
    let Some(witness) = &comparison.witness else {
        if board.shows(Show::Work) {
            let state = |side: usize, state: Option<StateId>| match state {
                Some(state) => notation::marked_state(&sides[side].machine, state),
                None => say!(board, "no move", "无转换"),
            };
            let rows = comparison.pairs.iter().enumerate().map(|(index, pair)| {
                Row::new(board.word(alphabet, &comparison.word_to(index)))
                    .cell(state(0, pair.first))
                    .cell(state(1, pair.second))
            });
            let heading = |name: &Text| say!(board, "State of {0}", "{0} 的状态", name);
            let table = Table::plain([say!(board, "After", "读入"), heading(first), heading(second)], rows);
            board.table(say!(board, "The matching of the states", "两个最小 DFA 的状态对应关系"), table);
        }
        return board.verdict(say!(
            board,
            "The minimal DFAs match state for state, so {0} and {1} are equivalent.",
            "两个最小 DFA 的状态一一对应，故 {0} 与 {1} 等价。",
            first,
            second
        ));
    };
    let (accepts, rejects) = if witness.first_accepts { (first, second) } else { (second, first) };
    board.verdict(say!(
        board,
        "They are not equivalent. The first word that tells them apart is {0}, which {1} accepts and {2} rejects.",
        "二者不等价。区分它们的第一个串是 {0}：{1} 接受它，而 {2} 拒绝它。",
        board.word(alphabet, &witness.word),
        accepts,
        rejects
    ));
}
