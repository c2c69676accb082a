//! Obsidian's `^name` at the end of a paragraph, which `[[Page#^name]]` leads to.
//!
//! The same could be a pattern, as in "so write ^abc". So the name becomes an anchor, but its text
//! goes only if it is one that Obsidian makes up, or the page links to such names itself.

use pulldown_cmark::Tag;

use super::passages::{self, Swap, is_in_line};
use crate::page::markdown::item::{Content, Item};
use crate::page::markdown::raw_html::RawTag;

pub fn read(items: &mut Vec<Item>, source: &str) {
    let mut swaps = Vec::new();
    let passages = passages::holding("^", items, source);
    let links_to_names = !passages.is_empty() && source.contains("#^");
    for passage in passages {
        let written = &source[passage.span.clone()];
        let Some((before, name)) = written.rsplit_once('^') else { continue };
        let start = passage.span.start + before.len();
        let is_name = name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
        if is_name
            && (start == 0 || source[..start].ends_with(char::is_whitespace))
            && matches!(items[passage.parent].starts(), Some(Tag::Paragraph | Tag::Item))
            && items.get(passage.index + 1).is_none_or(|next| !is_in_line(next))
        {
            let tags = [format!("<span id=\"^{name}\">"), "</span>".to_owned()];
            let contents = tags.iter().filter_map(|tag| RawTag::parse(tag)).map(Content::Tag).collect();
            let end = if links_to_names || is_made_up(name) { passage.span.end } else { start };
            swaps.push(Swap { index: passage.index, span: start..end, contents });
        }
    }
    passages::apply(swaps, items, source);
}

/// Six digits and small letters. Six of `0` and `1` are a word over an alphabet.
fn is_made_up(name: &str) -> bool {
    name.len() == 6
        && name.bytes().all(|byte| byte.is_ascii_digit() || byte.is_ascii_lowercase())
        && name.contains(|c: char| c.is_ascii_digit())
        && !name.bytes().all(|byte| b"01".contains(&byte))
}
