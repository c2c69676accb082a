//! What follows the language on a fence: `title="a.c"` in MkDocs and Docusaurus, `c:line-numbers` in VuePress.

use crate::markup::escape;
use crate::page::markdown::fence::first_line;
use crate::page::markdown::item::{Content, Item};
use crate::page::markdown::lines::is_fence;

pub fn read(items: &mut Vec<Item>, source: &str) {
    let mut titles = Vec::new();
    for (index, item) in items.iter_mut().enumerate() {
        let Content::Listing { language, .. } = &mut item.content else { continue };
        if let Some((name, _)) = language.split_once(':').filter(|(_, words)| words.contains("line-numbers"))
        {
            language.truncate(name.len());
        }
        let opening = first_line(source, &item.span);
        let Some((before, rest)) = opening.split_once("title=") else { continue };
        let Some(quote) = rest.chars().next().filter(|c| "\"'".contains(*c)) else { continue };
        if let Some((title, _)) = rest[1..].split_once(quote)
            && is_fence(opening)
            && (!language.is_empty() || before.trim_matches(['`', '~', ' ', '{']).is_empty())
            && !before.ends_with(char::is_alphanumeric)
        {
            if language.starts_with("title=") {
                language.clear();
            }
            titles.push((index, format!("<p class=\"sb-listing-title\">{}</p>\n", escape(title))));
        }
    }
    if titles.is_empty() {
        return;
    }
    let mut titles = titles.into_iter().peekable();
    for (index, item) in std::mem::take(items).into_iter().enumerate() {
        let title = titles.next_if(|(listing, _)| *listing == index);
        items.extend(title.map(|(_, html)| Item { content: Content::Opaque(html), span: item.span.clone() }));
        items.push(item);
    }
}
