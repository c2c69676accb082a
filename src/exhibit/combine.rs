//! The working of concatenation, star, reversal and drop-out: the rule, and the moves it added.

use super::arrange::Look;
use super::board::{Board, say};
use super::figure::Marks;
use super::machine::mention;
use super::notation;
use super::text::Text;
use crate::script::step::{Join, JoinWorking};
use crate::theory::regular::Move;

pub fn show(board: &mut Board<'_>, working: &JoinWorking) {
    let JoinWorking { join, operands, nfa, added, new_start } = working;
    let (first, last) = (mention(board, &operands[0]), mention(board, &operands[operands.len() - 1]));
    let start = new_start.map(|state| notation::state(nfa, state)).unwrap_or_default();
    let epsilon = board.epsilon();
    let (title, rule) = match join {
        Join::Concat => (
            say!(board, "NFA for the concatenation of {0} and {1}", "{0} 与 {1} 的连接的 NFA", &first, &last),
            say!(
                board,
                "Each accepting state of {0} stops accepting, and gets an {2}-move to the start of {1}.",
                "{0} 的各接受状态不再接受，改为经 {2} 转换到 {1} 的开始状态。",
                first,
                last,
                epsilon
            ),
        ),
        Join::Star => (
            say!(board, "NFA for the star of {0}", "{0} 的星闭包的 NFA", first),
            say!(
                board,
                "A new start state {0} accepts the empty string. It and each accepting state get an {1}-move to the old start.",
                "新的开始状态 {0} 接受空串。它和各接受状态都经 {1} 转换到原开始状态。",
                start,
                epsilon
            ),
        ),
        Join::Reverse => (
            say!(board, "NFA for the reversal of {0}", "{0} 的反转的 NFA", first),
            say!(
                board,
                "Every move turns round, and the old start accepts. A new start state {0} gets an {1}-move to each state that accepted.",
                "所有转换反向，原开始状态成为接受状态。新的开始状态 {0} 经 {1} 转换到各个原接受状态。",
                start,
                epsilon
            ),
        ),
        Join::DropOut => (
            say!(
                board,
                "NFA for the words of {0} with one symbol dropped",
                "从 {0} 的串中去掉一个符号所得语言的 NFA",
                first
            ),
            say!(
                board,
                "Take two copies; the first starts and the second accepts. For each move from $p$ to $q$, an {0}-move from $p$ to $q$′ skips its symbol.",
                "取两个副本，从第一个开始，在第二个接受。对每条从 $p$ 到 $q$ 的转换，添加从 $p$ 到 $q$′ 的 {0} 转换以跳过该符号。",
                epsilon
            ),
        ),
    };
    let marks = Marks {
        added_moves: added.clone(),
        added_states: new_start.iter().copied().collect(),
        ..Marks::default()
    };
    board.construction(Look::titled(title).marked(marks), |board| {
        let arrow = |step: &Move| {
            notation::state(nfa, step.from).and("\u{a0}→\u{a0}").and(notation::state(nfa, step.to))
        };
        let moves = Text::list(added.iter().map(arrow), ", ");
        let added = if moves.is_empty() {
            moves
        } else {
            say!(board, " Added: {0}.", "新增的转换：{0}。", moves)
        };
        board.paragraph(rule.clone().and(added));
    });
}
