//! GitHub's shortcodes, such as `:star:`. Colons also part the fields of `x:a:b` and `a[:100:]`.

use super::passages::{self, Swap, is_word_character, neighbours};
use crate::diagnostic::Span;
use crate::page::markdown::item::{Content, Item};

/// In bytes. No shortcode is longer.
const MAX_NAME_LENGTH: usize = 48;

pub fn read(items: &mut Vec<Item>, source: &str) {
    let mut swaps = Vec::new();
    for passage in passages::holding(":", items, source) {
        if source[passage.span.clone()].matches(':').nth(1).is_none() {
            continue;
        }
        let mut found: Vec<(Span, &str)> = Vec::new();
        for pair in passage.marks(":", source).windows(2) {
            let (span, name) = (pair[0]..pair[1] + 1, &source[pair[0] + 1..pair[1]]);
            if name.len() <= MAX_NAME_LENGTH
                && found.last().is_none_or(|(last, _)| last.end <= span.start)
                && let Some(emoji) = emojis::get_by_shortcode(name)
            {
                found.push((span, emoji.as_str()));
            }
        }
        // A row such as `:star::star:` stands apart as a whole.
        for row in found.chunk_by(|(a, _), (b, _)| a.end == b.start) {
            if stands_apart(source, &(row[0].0.start..row[row.len() - 1].0.end), &passage.span) {
                swaps.extend(row.iter().map(|(span, emoji)| Swap {
                    index: passage.index,
                    span: span.clone(),
                    contents: vec![Content::Text((*emoji).to_owned())],
                }));
            }
        }
    }
    passages::apply(swaps, items, source);
}

fn stands_apart(source: &str, span: &Span, passage: &Span) -> bool {
    let (before, after) = neighbours(source, span);
    let name = &source[span.start + 1..span.end - 1];
    let is_variable = name.len() == 1 || name == "id" || name.bytes().all(|byte| byte.is_ascii_digit());
    let is_field = |c: char| c == ':' || is_word_character(c);
    // `:x:` is a cross, but not between the operands of `a ? b :x: d`.
    let is_between_operands = || {
        source[passage.start..span.start].trim_end().ends_with(|c| is_word_character(c) || "[)".contains(c))
            && source[span.end..passage.end]
                .trim_start()
                .starts_with(|c| is_word_character(c) || "](".contains(c))
    };
    // A heading such as `Exercise 3:star:` leaves out the space.
    let touches_one_word = before != ':' && !is_field(after) && !is_variable && name.len() > 3;
    (touches_one_word || !(is_field(before) || is_field(after))) && !(is_variable && is_between_operands())
}
