//! Finds the sections that hold solutions.

use std::ops::Range;

use pulldown_cmark::{HeadingLevel, Tag};

use super::anchors::written_text;
use super::markdown::raw_html::RawTag;
use super::markdown::{Content, Item, end_of, is_inline};
use super::solution_names::names_solution;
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
    let is_raw_heading = |tag: &RawTag| tag.heading_level().is_some() && !tag.closing;
    let opens_text = |item: &Item| {
        matches!(item.starts(), Some(Tag::Paragraph | Tag::Item))
            || item.raw_tag().is_some_and(is_raw_heading)
    };
    let suspects = items.iter().enumerate().filter(|(index, item)| match &item.content {
        // Raw HTML lasts until a blank line, and takes in a heading that follows without one.
        Content::RawText(text) => {
            text.lines().any(|line| line.starts_with('#') && names_solution(line, words))
        }
        _ => opens_text(item) && names_solution(&lead(&items[index + 1..]), words),
    });
    let warnings = suspects.map(|(_, item)| {
        Diagnostic::warning("this looks like a solution, but it is not hidden")
            .at(item.span.clone())
            .hint("put it under a Markdown heading, such as `### Solution` after a blank line")
    });
    warnings.collect()
}

/// The first words of a paragraph: up to a colon, the end of the line or the end of their bold type.
fn lead(items: &[Item]) -> String {
    const MAX_ITEMS: usize = 4;
    let is_part = |item: &&Item| {
        item.ends().is_none()
            && item.starts().is_none_or(is_inline)
            && item.raw_tag().is_none_or(|tag| !tag.closing)
    };
    let text = written_text(&items[..items.iter().take(MAX_ITEMS).take_while(is_part).count()]);
    text.split(['\n', ':', '：']).next().unwrap_or_default().to_owned()
}

/// A section lasts until a heading of its rank, or the end of the item, quote or element around it.
fn section_end(items: &[Item], start: usize, level: HeadingLevel) -> usize {
    let (mut block, mut open_containers) = (end_of(items, start) + 1, 0);
    while let Some(item) = items.get(block).filter(|item| item.ends().is_none()) {
        let end = end_of(items, block);
        match item.starts() {
            Some(Tag::Heading { level: other, .. }) if *other <= level => break,
            Some(Tag::HtmlBlock) => {
                let closes_outer = |item: &Item| {
                    let container = item.raw_tag().filter(|tag| CONTAINERS.contains(&tag.name.as_str()));
                    open_containers += container.map_or(0, |tag| if tag.closing { -1 } else { 1 });
                    open_containers < 0
                };
                if let Some(length) = items[block..end].iter().position(closes_outer) {
                    return block + length;
                }
            }
            _ => {}
        }
        block = end + 1;
    }
    block
}
