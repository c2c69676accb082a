//! Finds the sections that hold solutions.

use std::ops::Range;

use pulldown_cmark::{HeadingLevel, Tag};

use super::anchors::written_text;
use super::markdown::{Item, end_of};
use crate::diagnostic::Diagnostic;

/// Raw elements that can hold a heading and the Markdown after it.
const CONTAINERS: [&str; 10] =
    ["article", "aside", "blockquote", "center", "dd", "details", "div", "li", "section", "td"];

/// The items of each section under a solution's heading, from that heading on.
pub fn headed(items: &[Item], words: &[String]) -> Vec<Range<usize>> {
    let (mut sections, mut start) = (Vec::new(), 0);
    while start < items.len() {
        match items[start].starts() {
            Some(Tag::Heading { level, .. })
                if names_solution(&written_text(&items[start..end_of(items, start)]), words) =>
            {
                let end = section_end(items, start, *level);
                sections.push(start..end);
                start = end;
            }
            _ => start += 1,
        }
    }
    sections
}

/// The items of each raw `<details>` whose summary names a solution.
pub fn folded_by_hand(items: &[Item], words: &[String]) -> Vec<Range<usize>> {
    let (mut sections, mut open, mut summary) = (Vec::new(), Vec::new(), None);
    for (index, tag) in items.iter().enumerate().filter_map(|(index, item)| Some((index, item.raw_tag()?))) {
        if tag.opens("details") {
            open.push((index, false));
        } else if tag.opens("summary") {
            summary = Some(index);
        } else if tag.closes("summary")
            && let (Some(start), Some((_, is_solution))) = (summary.take(), open.last_mut())
        {
            *is_solution |= names_solution(&written_text(&items[start..index]), words);
        } else if tag.closes("details")
            && let Some((start, true)) = open.pop()
        {
            sections.push(start..index + 1);
        }
    }
    sections.extend(open.iter().find(|(_, is_solution)| *is_solution).map(|&(start, _)| start..items.len()));
    sections
}

/// Warnings for what looks like a solution but has no heading, and so no known end.
pub fn unheaded(items: &[Item], words: &[String]) -> Vec<Diagnostic> {
    let leads = items.iter().enumerate().filter(|(index, item)| {
        let is_raw_heading = item.raw_tag().is_some_and(|tag| tag.heading_level().is_some() && !tag.closing);
        (is_raw_heading || matches!(item.starts(), Some(Tag::Paragraph | Tag::Item))) && {
            let rest = &items[index + 1..items.len().min(index + 6)];
            let is_lead = |item: &&Item| {
                item.ends().is_none()
                    && item.starts() != Some(&Tag::Paragraph)
                    && !item.raw_tag().is_some_and(|tag| tag.closing)
            };
            let text = written_text(&rest[..rest.iter().take_while(is_lead).count()]);
            let lead = text.split(['\n', ':', '：']).next().unwrap_or_default();
            lead.len() < 40 && names_solution(lead, words)
        }
    });
    let warnings = leads.map(|(_, item)| {
        Diagnostic::warning("this looks like a solution, but it is not hidden")
            .at(item.span.clone())
            .hint("put it under a Markdown heading, such as `### Solution`")
    });
    warnings.collect()
}

/// A section lasts until a heading of its rank, or the end of the item, quote or element around it.
fn section_end(items: &[Item], start: usize, level: HeadingLevel) -> usize {
    let (mut block, mut open_containers) = (end_of(items, start) + 1, 0);
    while block < items.len() && items[block].ends().is_none() {
        if matches!(items[block].starts(), Some(Tag::Heading { level: other, .. }) if *other <= level)
            && open_containers == 0
        {
            break;
        }
        let end = end_of(items, block);
        for (index, item) in items.iter().enumerate().take(end).skip(block) {
            let Some(tag) = item.raw_tag().filter(|_| items[block].starts() == Some(&Tag::HtmlBlock)) else {
                continue;
            };
            if CONTAINERS.contains(&tag.name.as_str()) {
                open_containers += if tag.closing { -1 } else { 1 };
            }
            if open_containers < 0 {
                return index;
            }
        }
        block = end + 1;
    }
    block
}

/// Whether a heading is one of `words`, with at most a number before it and a label after it.
fn names_solution(heading: &str, words: &[String]) -> bool {
    let heading = heading.trim().to_lowercase();
    let is_word = |word: &String| {
        let word = word.trim().to_lowercase();
        let found = heading.split_once(&word).filter(|_| !word.is_empty());
        found.is_some_and(|(before, after)| {
            let joins_word = |neighbour: Option<char>, edge: Option<char>| {
                [neighbour, edge].iter().all(|c| c.is_some_and(|c| c.is_ascii_alphabetic()))
            };
            let is_whole = !joins_word(before.chars().next_back(), word.chars().next())
                && !joins_word(after.chars().next(), word.chars().next_back());
            let goes_on = after.trim_start().starts_with([':', '：', '(', '（', '—', '–'])
                || [" - ", " to ", " for ", " of "].iter().any(|link| {
                    after.starts_with(link) && after.contains(char::is_numeric) || after.starts_with(" - ")
                });
            is_whole && is_label(before) && (goes_on || is_label(after))
        })
    };
    words.iter().any(is_word)
}

/// Such as `3.2`, `(b)`, `ii.` or `二`.
fn is_label(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic()).all(|word| {
        (word.len() == 1)
            || word.chars().all(|c| "ivx".contains(c))
            || word.chars().all(|c| "一二三四五六七八九十".contains(c))
    })
}
