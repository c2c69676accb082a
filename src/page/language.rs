//! What a page's characters say about its language.

use super::cjk::{is_cjk, is_cjk_punctuation, is_han, is_kana};
use super::markdown::{Content, Item, is_inline, is_inline_end};
use crate::options::Lang;
use pulldown_cmark::Event;

/// The language of a page's prose; with no prose at all, that of its captions and comments.
pub fn of_page(title: Option<&str>, items: &[Item], source: &str) -> Lang {
    if source.is_ascii() {
        return Lang::En;
    }
    let prose = items.iter().filter_map(|item| match &item.content {
        Content::Text(text) | Content::RawText(text) => Some(text.as_str()),
        _ => None,
    });
    let (mut han, mut kana, mut words) = (0, 0, 0);
    for text in prose.chain(title) {
        han += text.chars().filter(|&c| is_han(c)).count();
        kana += text.chars().filter(|&c| is_kana(c)).count();
        // Symbols and acronyms such as `a` and `NFA` are as common in Chinese.
        let is_word = |word: &&[u8]| word.len() > 1 && word[1].is_ascii_lowercase();
        words += text.as_bytes().split(|byte| !byte.is_ascii_alphabetic()).filter(is_word).count();
    }
    // Chinese answers often quote their exercises in English, at some length.
    let is_chinese = match (han, words) {
        (0, 0) => source.contains(is_han),
        _ => kana * 4 < han && (han > words || (han >= 10 && han * 3 >= words)),
    };
    if is_chinese { Lang::Zh } else { Lang::En }
}

/// Removes the line breaks in Chinese text, which a browser would show as spaces.
pub fn join_lines(items: &mut [Item]) {
    for index in 0..items.len() {
        if matches!(items[index].content, Content::Markdown(Event::SoftBreak)) {
            let before = nearest_text(items[..index].iter().rev()).and_then(|text| text.chars().next_back());
            let after = nearest_text(items[index + 1..].iter()).and_then(|text| text.chars().next());
            let is_wide = |c: char| is_cjk(c) || "“”‘’…—".contains(c);
            let sides = [before, after];
            if sides.iter().flatten().any(|&c| is_cjk_punctuation(c))
                || (sides.iter().all(|c| c.is_some_and(is_wide))
                    && sides.iter().flatten().any(|&c| is_cjk(c)))
            {
                items[index].content = Content::Text(String::new());
            }
        }
    }
}

fn nearest_text<'a>(mut items: impl Iterator<Item = &'a Item>) -> Option<&'a str> {
    let is_wrapper =
        |item: &Item| item.starts().is_some_and(is_inline) || item.ends().is_some_and(is_inline_end);
    match &items.find(|item| !is_wrapper(item))?.content {
        Content::Text(text) => Some(text),
        _ => None,
    }
}
