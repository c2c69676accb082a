//! Subscripts `q~0~` and superscripts `a^n^`, as in Typora, Pandoc and PyMdown.
//!
//! A tilde also makes a range (`1~2~3`, `a~z,A~Z`), and a caret alone a power (`a^nb^n`). So the marks of
//! one word count only if they all pair off, and the last is followed by nothing that it could raise.

use pulldown_cmark::{Event, Tag, TagEnd};

use super::passages::{self, Swap, is_word_character, neighbours};
use crate::page::cjk::is_cjk;
use crate::page::markdown::item::{Content, Item};

/// In characters. What is longer is no index.
const MAX_LENGTH: usize = 24;

/// What may end the thing that carries a script, beside a letter or a digit.
const BASE_ENDS: &str = ")]}|'’′*$";

pub fn read(items: &mut Vec<Item>, source: &str) {
    if source.contains('~') {
        lower_struck_text(items, source);
    }
    for (mark, element) in [("~", "sub"), ("^", "sup")] {
        let mut swaps = Vec::new();
        for passage in passages::holding(mark, items, source) {
            let marks = passage.marks(mark, source);
            for word in marks.chunk_by(|&a, &b| is_one_word(&source[a + 1..b])) {
                for (position, &at) in word.iter().enumerate().take(paired(word, source)) {
                    let slash = if position % 2 == 0 { "" } else { "/" };
                    swaps.push(Swap::html(passage.index, at..at + 1, format!("<{slash}{element}>")));
                }
            }
        }
        passages::apply(swaps, items, source);
    }
}

fn is_one_word(between: &str) -> bool {
    between.chars().nth(MAX_LENGTH).is_none()
        && !between.contains(|c: char| c.is_whitespace() || (is_cjk(c) && !c.is_alphabetic()))
}

/// How many of a word's marks open and close scripts: all or none.
fn paired(marks: &[usize], source: &str) -> usize {
    let (pairs, []) = marks.as_chunks::<2>() else { return 0 };
    let is_script = |(position, &[open, close]): (usize, &[usize; 2])| {
        let (script, (base, next)) = (&source[open + 1..close], neighbours(source, &(open..close + 1)));
        let is_lowered = source[open..].starts_with('~');
        // In `S~a~^n^` the other script stands between.
        let other = if is_lowered { '^' } else { '~' };
        let has_base = is_word_character(base) || BASE_ENDS.contains(base) || base == other;
        let goes_on = is_word_character(next) || (!is_lowered && "{(*+-\\".contains(next));
        // As in `H~2~O` and `A~i~B`, but not in the chain `p~q~r`.
        let is_index = is_lowered
            && base.is_alphabetic()
            && !next.is_ascii_digit()
            && (script.bytes().all(|byte| byte.is_ascii_digit())
                || (script.starts_with(['i', 'j', 'k', 'm', 'n'])
                    && (base.is_uppercase() || script.contains(['+', '-']))));
        let is_followed_by_base = position + 1 < pairs.len();
        has_base && is_script_text(script, base) && (!goes_on || is_index || is_followed_by_base)
    };
    if pairs.iter().enumerate().all(is_script) { marks.len() } else { 0 }
}

fn is_script_text(script: &str, base: char) -> bool {
    // `3~5个~` and `ok~好的谢谢~` are prose, and `V~终~` is not.
    let fits_chinese = !script.contains(is_cjk) || (base.is_alphabetic() && script.chars().count() <= 2);
    !script.is_empty()
        && fits_chinese
        && script.chars().all(|c| c.is_alphanumeric() || "+-−*=,'′()|/".contains(c))
        && script.matches('(').count() == script.matches(')').count()
        && !script.starts_with(',')
        && !script.ends_with(',')
}

/// The parser strikes out `~n~` after a bracket or a prime, as in `(ab)~n~`, which nobody means.
fn lower_struck_text(items: &mut [Item], source: &str) {
    for start in 1..items.len().saturating_sub(2) {
        let [before, open, inner, close] = &mut items[start - 1..start + 3] else { continue };
        if open.starts() != Some(&Tag::Strikethrough) || close.ends() != Some(TagEnd::Strikethrough) {
            continue;
        }
        let (base, _) = neighbours(source, &open.span);
        let has_base = match &before.content {
            Content::Text(text) => {
                text.ends_with(base) && BASE_ENDS.contains(base) && !"'*|$".contains(base)
                    || text.strip_suffix('\'').is_some_and(|text| text.ends_with(is_word_character))
            }
            Content::Markdown(Event::Code(_)) => true,
            _ => matches!(before.ends(), Some(TagEnd::Emphasis | TagEnd::Strong)),
        };
        if has_base
            && !source[open.span.start..].starts_with("~~")
            && matches!(&inner.content, Content::Text(script) if is_one_word(script) && is_script_text(script, base))
        {
            (open.content, close.content) =
                (Content::Opaque("<sub>".into()), Content::Opaque("</sub>".into()));
        }
    }
}
