//! `==marked==`, as in Typora, Obsidian and PyMdown. In these notes `==` is more often a comparison.

use rustc_hash::FxHashMap;

use super::passages::{self, Swap, is_in_line, is_word_character, neighbours};
use crate::page::cjk::is_cjk;
use crate::page::markdown::item::Item;

/// One `==`, with the character beside it on the marked side and on the other.
#[derive(Clone, Copy)]
struct Delimiter {
    index: usize,
    offset: usize,
    inner: char,
    touches_operand: bool,
}

pub fn read(items: &mut Vec<Item>, source: &str) {
    let mut swaps = Vec::new();
    // For each element, the delimiter that waits for its partner there.
    let mut waiting: FxHashMap<usize, Delimiter> = FxHashMap::default();
    let mut last_index = 0;
    for passage in passages::holding("==", items, source) {
        if !items[last_index..passage.index].iter().all(is_in_line) {
            waiting = FxHashMap::default();
        }
        last_index = passage.index;
        for offset in passage.marks("==", source) {
            let (before, after) = neighbours(source, &(offset..offset + 2));
            if before == '=' || after == '=' {
                continue;
            }
            let delimiter =
                |inner, touches_operand| Delimiter { index: passage.index, offset, inner, touches_operand };
            let closer = delimiter(before, is_word_character(after));
            if let Some(opener) = waiting.remove(&passage.parent)
                && may_close(before, after)
                && are_pair(opener, closer)
                && !speaks_of_operators(&source[..opener.offset], &source[opener.offset + 2..offset])
            {
                for (delimiter, tag) in [(opener, "<mark>"), (closer, "</mark>")] {
                    swaps.push(Swap::html(delimiter.index, delimiter.offset..delimiter.offset + 2, tag));
                }
            } else if may_open(before, after) {
                waiting.insert(passage.parent, delimiter(after, ends_operand(&source[..offset])));
            }
        }
    }
    passages::apply(swaps, items, source);
}

/// Not in `==>`, `(==)` or `"=="`, where the sign is an arrow or is itself spoken of.
fn may_open(before: char, after: char) -> bool {
    let is_quoted = before == after && "\"'".contains(after);
    !after.is_whitespace() && !">)]},;/”’）」、，。".contains(after) && !"<!".contains(before) && !is_quoted
}

fn may_close(before: char, after: char) -> bool {
    !before.is_whitespace() && !"<([{“‘（「、".contains(before) && after != '>'
}

fn ends_operand(text: &str) -> bool {
    let mut last = text.chars().rev();
    match last.next() {
        Some('\'' | '"') => last.next().is_some_and(|c| !c.is_whitespace() && !is_cjk(c)),
        Some(c) => is_word_character(c) || ")]$`".contains(c),
        None => false,
    }
}

/// Chinese has no spaces, so one delimiter may touch a Latin word if both touch Chinese on the inside.
fn are_pair(opener: Delimiter, closer: Delimiter) -> bool {
    match (opener.touches_operand, closer.touches_operand) {
        (false, false) => true,
        (true, true) => false,
        _ => is_cjk(opener.inner) && is_cjk(closer.inner),
    }
}

/// As in `==|!=|==`, or in 遇到==时返回EQ，不能把==拆开, where no one sign would be enough.
fn speaks_of_operators(before: &str, inside: &str) -> bool {
    let is_sign = |c: char| "|!<>&=".contains(c);
    let introduces =
        |text: &str| ["运算符", "操作符", "遇到", "把", "将"].iter().any(|word| text.ends_with(word));
    let signs = [
        introduces(before),
        inside.starts_with(['和', '与', '或', '时', '的', '是', '且']),
        inside.contains('='),
        introduces(inside) || inside.ends_with('，'),
    ];
    let is_code = inside.contains("||")
        || inside.contains("&&")
        || (inside.starts_with(is_sign) && inside.ends_with('|'));
    is_code || signs.into_iter().filter(|&sign| sign).count() >= 2
}
