//! The size of a Markdown image: `![alt|300](a.png)` in Obsidian, and `![alt](a.png){ width="300" }` in
//! MkDocs and Pandoc.

use pulldown_cmark::Tag;

use crate::markup::escape;
use crate::page::anchors::written_text;
use crate::page::markdown::item::{Content, Item, end_of};
use crate::page::markdown::raw_html::RawTag;

/// The attributes that a list may give an image. One with any other is text.
const ATTRIBUTES: [&str; 5] = ["width", "height", "align", "loading", "style"];

/// In bytes.
const MAX_LIST_LENGTH: usize = 300;

pub fn read(items: &mut [Item], source: &str) {
    let mut next = 0;
    while let Some(item) = items.get(next) {
        let start = next;
        next += 1;
        let Some(Tag::Image { dest_url, title, .. }) = item.starts() else { continue };
        let (end, is_listed) = (end_of(items, start), source[item.span.end..].starts_with('{'));
        next = end + 1;
        let alt = written_text(&items[start + 1..end]);
        let sized =
            alt.rsplit_once('|').and_then(|(alt, size)| Some((alt.trim_end(), size_attributes(size)?)));
        let listed = match items.get(next).map(|item| &item.content) {
            Some(Content::Text(text)) if is_listed => listed_attributes(text),
            _ => None,
        };
        if sized.is_none() && listed.is_none() {
            continue;
        }
        let ((alt, size), (length, attributes)) =
            (sized.unwrap_or((&alt, String::new())), listed.unwrap_or_default());
        let title = if title.is_empty() { String::new() } else { format!(" title=\"{}\"", escape(title)) };
        let html =
            format!("<img src=\"{}\" alt=\"{}\"{title}{attributes}{size}>", escape(dest_url), escape(alt));
        let Some(tag) = RawTag::parse(&html) else { continue };
        items[start].content = Content::Tag(tag);
        for item in &mut items[start + 1..=end] {
            item.content = Content::Opaque(String::new());
        }
        if let Some(Item { content: Content::Text(text), span }) = items.get_mut(next) {
            text.drain(..length);
            span.start = source.ceil_char_boundary(span.start + length).min(span.end);
        }
    }
}

/// The attributes for `300` or `300x200`. One digit is more likely the end of a pattern, as in `0|1`.
pub fn size_attributes(size: &str) -> Option<String> {
    let lengths = size.splitn(2, ['x', '×']).map(str::trim).map(|length| {
        length.parse::<u16>().ok().filter(|&pixels| pixels >= 12 && !length.starts_with(['0', '+']))
    });
    ["width", "height"]
        .iter()
        .zip(lengths)
        .map(|(name, length)| Some(format!(" {name}=\"{}\"", length?)))
        .collect()
}

/// The length of the list in braces that `text` begins with, and its attributes as HTML.
fn listed_attributes(text: &str) -> Option<(usize, String)> {
    let (list, _) = text[..text.floor_char_boundary(MAX_LIST_LENGTH)].strip_prefix('{')?.split_once('}')?;
    let tag = RawTag::parse(&format!("<img {} >", list.trim_start_matches(':')))?;
    let written = tag.attributes.iter().map(|attribute| {
        let (name, value) = (attribute.name.as_str(), tag.value(attribute));
        ATTRIBUTES.contains(&name).then(|| format!(" {name}=\"{}\"", escape(&value)))
    });
    written.collect::<Option<String>>().filter(|html| !html.is_empty()).map(|html| (list.len() + 2, html))
}
