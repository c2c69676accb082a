//! Finds the sections and boxes that hold solutions.

use std::ops::Range;

use pulldown_cmark::{HeadingLevel, Tag};

use super::anchors::written_text;
use super::dialects::boxes::Boxes;
use super::markdown::raw_html::RawTag;
use super::markdown::{Content, Item, end_of, is_inline};
use super::solution_names::{is_doubtful, is_word_itself, names_solution};
use crate::diagnostic::Diagnostic;

/// Raw elements that can hold a heading and the Markdown after it.
const CONTAINERS: [&str; 10] =
    ["article", "aside", "blockquote", "center", "dd", "details", "div", "li", "section", "td"];

/// Says of each item whether it is part of a solution.
pub fn hidden(items: &[Item], boxes: &Boxes, words: &[String]) -> Vec<bool> {
    let mut hidden = vec![false; items.len()];
    let mut sections = headed(items, words);
    sections.extend(folded_by_hand(items, words));
    sections.extend(boxed(items, boxes, words));
    sections.sort_by_key(|section| section.start);
    let mut done = 0;
    for section in sections {
        hidden[done.clamp(section.start, section.end)..section.end].fill(true);
        done = done.max(section.end);
    }
    // Raw HTML can begin and end anywhere, but the two ends of a Markdown element must stay together.
    let mut open = Vec::new();
    for (index, item) in items.iter().enumerate() {
        if item.starts().is_some() {
            open.push(index);
        } else if let Some(start) = item.ends().and_then(|_| open.pop())
            && hidden[start] != hidden[index]
        {
            // These two carry text of their own, and the others are only structure.
            let has_text = matches!(items[start].starts(), Some(Tag::Link { .. } | Tag::Image { .. }));
            (hidden[start], hidden[index]) = (has_text, has_text);
        }
    }
    hidden
}

/// The items of each section under a solution's heading, from that heading on.
pub fn headed(items: &[Item], words: &[String]) -> Vec<Range<usize>> {
    let (mut sections, mut start) = (Vec::new(), 0);
    while start < items.len() {
        match items[start].starts() {
            Some(Tag::Heading { level, .. }) if opens_solution(items, start, words) => {
                let end = section_end(items, start, *level);
                sections.push(start..end);
                start = end;
            }
            _ => start += 1,
        }
    }
    sections
}

/// A title such as "Solutions to Chapter 3" stands over the exercises too.
fn opens_solution(items: &[Item], start: usize, words: &[String]) -> bool {
    let heading = written_text(&items[start..end_of(items, start)]);
    let level = |item: &Item| match item.starts()? {
        Tag::Heading { level, .. } => Some(*level),
        _ => None,
    };
    let is_title = || {
        level(&items[start]) == Some(HeadingLevel::H1)
            && !items[..start].iter().rev().any(|item| level(item).is_some())
            && !items[start + 1..].iter().any(|item| level(item) == Some(HeadingLevel::H1))
    };
    names_solution(&heading, words) && (is_word_itself(&heading, words) || !is_title())
}

/// The items of each box whose kind or title names a solution.
pub fn boxed(items: &[Item], boxes: &Boxes, words: &[String]) -> Vec<Range<usize>> {
    let is_solution = |start: &usize| {
        boxes.head(&items[*start]).is_some_and(|head| {
            names_solution(&head.kind, words)
                || names_solution(&written_text(Boxes::title(items, *start)), words)
        })
    };
    (0..items.len()).filter(is_solution).map(|start| start..end_of(items, start) + 1).collect()
}

/// Warnings for the headings and boxes that may stand for a solution which is not `hidden`.
pub fn doubts(items: &[Item], boxes: &Boxes, hidden: &[bool], words: &[String]) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for (start, item) in items.iter().enumerate().filter(|(start, _)| !hidden[*start]) {
        let (name, level) = match item.starts() {
            Some(Tag::Heading { level, .. }) => {
                (written_text(&items[start..end_of(items, start)]), Some(*level))
            }
            _ if boxes.head(item).is_some() => (written_text(Boxes::title(items, start)), None),
            _ => continue,
        };
        let end = || level.map_or_else(|| end_of(items, start), |level| section_end(items, start, level));
        // One that holds a hidden solution has shown what its author counts as such.
        if (is_doubtful(&name, words) || names_solution(&name, words))
            && !hidden[start..end()].contains(&true)
        {
            let word = words.first().map_or("Solution", String::as_str);
            let warning = Diagnostic::warning("this may be a solution, but it is not hidden").hint(format!(
                "if it is one, put it under a heading `{word}`; if not, choose other words here"
            ));
            warnings.push(warning.at(item.span.clone()));
        }
    }
    for section in boxed(items, boxes, words) {
        if end_of(items, section.start + 1) + 2 == section.end {
            let warning = Diagnostic::warning("this solution's box is empty, so what follows is not hidden")
                .hint("put the solution inside the box: indented by four spaces, or marked as the box's own line is");
            warnings.push(warning.at(items[section.start].span.clone()));
        }
    }
    warnings
}

/// The items of each raw `<details>` whose summary names a solution.
fn folded_by_hand(items: &[Item], words: &[String]) -> Vec<Range<usize>> {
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
        Content::Tag(tag) if tag.opens("summary") => is_doubtful(&lead(&items[index + 1..]), words),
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
            && item.starts().is_none_or(|tag| is_inline(tag) && !matches!(tag, Tag::Link { .. }))
            && item.raw_tag().is_none_or(|tag| !tag.closing)
    };
    let text = written_text(&items[..items.iter().take(MAX_ITEMS).take_while(is_part).count()]);
    // Colons at the start are those of a box that nothing closes.
    text.trim_start_matches(':').split(['\n', ':', '：']).next().unwrap_or_default().to_owned()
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
