//! The first words of a language, and its extent.

use super::board::{Board, say};
use super::figure::Marks;
use super::text::Text;
use crate::theory::Alphabet;
use crate::theory::regular::words::{Extent, Words};

pub fn show(board: &mut Board<'_>, alphabet: &Alphabet, words: &Words) {
    board.question(
        Marks::default(),
        |_| {},
        |board| {
            let extent = match words.extent {
                Extent::Empty => say!(board, "The language is empty.", "该语言为空。"),
                Extent::Finite(Some(1)) => {
                    say!(board, "The language is finite, with one word.", "该语言是有限的，只有 1 个串。")
                }
                Extent::Finite(Some(count)) => say!(
                    board,
                    "The language is finite, with {0} words.",
                    "该语言是有限的，共 {0} 个串。",
                    count.to_string()
                ),
                Extent::Finite(None) => say!(board, "The language is finite.", "该语言是有限的。"),
                Extent::Infinite => say!(board, "The language is infinite.", "该语言是无限的。"),
            };
            let list = Text::list(words.first.iter().map(|word| board.word(alphabet, word)), ", ");
            board.verdict(extent.and(match words.extent {
                _ if list.is_empty() => list,
                Extent::Finite(Some(count)) if count == words.first.len() as u64 => {
                    say!(board, " In order: {0}.", "依次为：{0}。", list)
                }
                _ => say!(board, " It begins {0}, …", "最前面的串依次为：{0}, …", list),
            }));
        },
    );
}
