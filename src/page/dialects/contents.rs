//! `[TOC]` and its kin: a paragraph that stands for the list of the page's headings.

use pulldown_cmark::Tag;

use crate::markup::escape;
use crate::options::Lang;
use crate::page::interface::Heading;
use crate::page::markdown::item::{Content, Item, end_of};

/// In lower case, and without white space: Typora and MkDocs, VuePress, GitLab, CSDN, MultiMarkdown,
/// markdown-it and kramdown.
const MARKERS: [&str; 8] =
    ["[toc]", "[[toc]]", "[[_toc_]]", "@[toc]", "{{toc}}", "${toc}", "{:toc}", "*toc{:toc}"];

/// In bytes, with room for CSDN's title.
const MAX_MARKER_LENGTH: usize = 80;

/// Further markers show nothing, so that a page's size is not the product of the two counts.
const MAX_LISTS: usize = 4;

/// What stands for the list until the headings are known.
const PLACEHOLDER: &str = "<nav class=\"sb-contents\"></nav>";

pub fn mark(items: &mut Vec<Item>, source: &str) {
    let mut markers = Vec::new();
    for (start, item) in items.iter().enumerate() {
        if matches!(item.starts(), Some(Tag::Paragraph | Tag::List(None)))
            && item.span.len() <= MAX_MARKER_LENGTH
            && markers.last().is_none_or(|&(_, end)| end < start)
            && is_marker(&source[item.span.clone()], &items[start + 1])
        {
            markers.push((start, end_of(items, start)));
        }
    }
    if markers.is_empty() {
        return;
    }
    let mut markers = markers.into_iter().peekable();
    for (index, item) in std::mem::take(items).into_iter().enumerate() {
        if markers.next_if(|&(_, end)| end == index).is_some() {
            items.push(Item { content: Content::Opaque(PLACEHOLDER.to_owned()), span: item.span });
        } else if markers.peek().is_none_or(|&(start, _)| index < start) {
            items.push(item);
        }
    }
}

/// `first` is the paragraph's first item, which is a link if the page defines `[TOC]` as one.
fn is_marker(written: &str, first: &Item) -> bool {
    if !written.starts_with(['[', '@', '{', '$', '*', '-'])
        || matches!(first.starts(), Some(Tag::Link { .. }))
    {
        return false;
    }
    let written = written.to_lowercase().replace(char::is_whitespace, "").replace("-toc{", "*toc{");
    MARKERS.contains(&written.as_str()) || (written.starts_with("@[toc](") && written.ends_with(')'))
}

/// Puts the list where it was asked for.
pub fn write<'a>(items: &mut [Item], headings: impl Iterator<Item = &'a Heading> + Clone, lang: Lang) {
    let placeholders = items.iter_mut().filter_map(|item| match &mut item.content {
        Content::Opaque(html) if html == PLACEHOLDER => Some(html),
        _ => None,
    });
    for (count, html) in placeholders.enumerate() {
        *html = if count < MAX_LISTS { list(headings.clone().collect(), lang) } else { String::new() };
    }
}

fn list(mut headings: Vec<&Heading>, lang: Lang) -> String {
    // The page's title is no part of it.
    if headings.first().is_some_and(|first| first.level == 1)
        && headings[1..].iter().all(|other| other.level > 1)
    {
        headings.remove(0);
    }
    if headings.is_empty() {
        return String::new();
    }
    let name = if lang == Lang::Zh { "目录" } else { "Contents" };
    let mut html = format!("<nav class=\"sb-contents\" aria-label=\"{name}\">");
    // The level of the last entry of each open list.
    let mut levels: Vec<u8> = Vec::new();
    for heading in headings {
        while levels.len() > 1 && levels[levels.len() - 2] >= heading.level {
            levels.pop();
            html += "</li></ul>";
        }
        html += if levels.pop_if(|last| *last >= heading.level).is_some() { "</li>" } else { "<ul>" };
        levels.push(heading.level);
        html += &format!("<li><a href=\"#{}\">{}</a>", escape(&heading.anchor), heading.html);
    }
    html + &"</li></ul>".repeat(levels.len()) + "</nav>\n"
}
