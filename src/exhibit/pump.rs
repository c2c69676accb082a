//! The working of the pumping lemma on one word.

use super::board::{Board, say};
use super::figure::Marks;
use super::notation;
use super::table::{Row, Table};
use super::text::Text;
use crate::diagram::Piece;
use crate::theory::regular::Machine;
use crate::theory::regular::pump::Pumping;

pub fn show(board: &mut Board<'_>, dfa: &Machine, pumping: &Pumping) {
    let Pumping { word, states, middle, pumped } = pumping;
    let alphabet = dfa.alphabet();
    let power = Text::italic("xy").and(Piece::Superscript("i".to_owned())).and(Text::italic("z"));
    let work = |board: &mut Board<'_>| {
        board.determinising();
        board.paragraph(say!(
            board,
            "On {0} the states are {1}. The first to repeat is {2}, after {3} and after {4} symbols.",
            "读入 {0} 时的状态序列为 {1}。最先重复的状态是 {2}，分别在读入 {3} 个和 {4} 个符号之后。",
            board.word(alphabet, word),
            notation::path(dfa, states.iter().copied()),
            notation::state(dfa, states[middle.start]),
            middle.start,
            middle.end
        ));
        let rows = pumped.iter().enumerate().map(|(times, (word, accepted))| {
            Row::new(times).cell(board.word(alphabet, word)).cell(if *accepted {
                say!(board, "accepted", "接受")
            } else {
                say!(board, "rejected", "拒绝")
            })
        });
        let table = Table::plain([Text::italic("i"), power.clone(), say!(board, "Verdict", "结果")], rows);
        board.table(
            board.determinised_first(say!(board, "The pumped words {0}", "泵出的串 {0}", &power)),
            table,
        );
    };
    board.question(Marks::default(), work, |board| {
        let [x, y, z] = [&word[..middle.start], &word[middle.clone()], &word[middle.end..]]
            .map(|part| board.word(alphabet, part));
        board.verdict(say!(
            board,
            "The split is $x$ = {0}, $y$ = {1}, $z$ = {2}.",
            "分解为 $x$ = {0}，$y$ = {1}，$z$ = {2}。",
            x,
            y,
            z
        ));
    });
}
