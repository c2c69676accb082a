//! What the site needs to know of a page: its title, headings, anchors and text.

use std::path::Path;

use pulldown_cmark::{Event, Tag};
use rustc_hash::FxHashSet;

use super::markdown::{Content, Item, end_of, is_inline, is_inline_end};
use super::worked::WorkedPage;
use super::{Heading, Section, anchors, html, math, names_solution};
use crate::diagnostic::Diagnostic;

/// Raw elements that do not separate words.
const INLINE_ELEMENTS: [&str; 12] =
    ["a", "b", "code", "em", "font", "i", "kbd", "span", "strong", "sub", "sup", "u"];

pub fn headings_and_sections(worked: &WorkedPage) -> (Vec<Heading>, Vec<Section>) {
    let items = &worked.items;
    let (mut headings, mut sections, mut section_start) = (Vec::new(), Vec::new(), 0);
    let mut close_section = |headings: &[Heading], items: &[Item]| {
        let (heading, text) = (headings.len().checked_sub(1), plain_text(worked, items));
        if heading.is_some() || !text.is_empty() {
            sections.push(Section { heading, text });
        }
    };
    for (start, item) in items.iter().enumerate() {
        let Some(Tag::Heading { level, .. }) = item.starts() else { continue };
        close_section(&headings, &items[section_start.min(start)..start]);
        section_start = end_of(items, start);
        let content = &items[start + 1..section_start];
        headings.push(Heading {
            level: *level as u8,
            anchor: anchors::of_heading(item).unwrap_or_default().to_owned(),
            text: plain_text(worked, content),
            html: html::label(worked, content),
        });
    }
    close_section(&headings, &items[section_start..]);
    (headings, sections)
}

/// The first heading, if it is of the first rank or comes before any other text, and has no equal.
/// One among several of its rank names only its own section.
pub fn title(worked: &WorkedPage, solution_headings: &[String]) -> Option<String> {
    let items = &worked.items;
    let mut headings = items.iter().enumerate().filter_map(|(index, item)| match item.starts() {
        Some(Tag::Heading { level, .. }) => Some((index, *level as u8)),
        _ => Some((index, item.raw_tag().filter(|tag| !tag.closing)?.heading_level()?)),
    });
    let (start, level) = headings.next()?;
    let is_title = level == 1 || plain_text(worked, &items[..start]).is_empty();
    // A README's own name says nothing, and one may well have `# Licence` under its title.
    let stem = Path::new(&worked.source.name).file_stem().unwrap_or_default();
    let opens_readme = level == 1 && ["readme", "index"].iter().any(|name| stem.eq_ignore_ascii_case(name));
    // Solutions do not count, so that a page has the same title when they are hidden.
    let is_rival = |(other, rank): (usize, u8)| {
        rank <= level
            && !heading_text(worked, other).is_some_and(|text| names_solution(&text, solution_headings))
    };
    let has_rival = !opens_readme && headings.any(is_rival);
    heading_text(worked, start).filter(|title| is_title && !has_rival && !title.is_empty())
}

/// `None` for a raw heading that is never closed.
fn heading_text(worked: &WorkedPage, start: usize) -> Option<String> {
    let items = &worked.items;
    let end = match items[start].raw_tag() {
        Some(_) => {
            let is_heading_tag =
                |item: &Item| item.raw_tag().is_some_and(|tag| tag.heading_level().is_some());
            start + 1 + items[start + 1..].iter().position(is_heading_tag)?
        }
        None => end_of(items, start),
    };
    Some(plain_text(worked, &items[start..end]))
}

/// The ids of headings, raw HTML, formulas and blocks. Warns where a block's is not the only one.
pub fn ids(worked: &WorkedPage, diagnostics: &mut Vec<Diagnostic>) -> Vec<String> {
    let mut ids: Vec<String> = worked.items.iter().flat_map(anchors::of_item).collect();
    let of_prose: FxHashSet<String> = ids.iter().cloned().collect();
    for step in worked.steps() {
        let Some(id) = step.anchor() else { continue };
        if of_prose.contains(id) {
            let warning = Diagnostic::warning(format!("the page has another anchor named `{id}`"))
                .hint("choose another `id`, so that links know which is meant");
            let line = worked.source.text[step.offset()..].lines().next().unwrap_or_default();
            diagnostics.push(warning.at(step.offset()..step.offset() + line.len()));
        }
        ids.push(id.to_owned());
    }
    ids
}

/// What a reader sees, on one line.
fn plain_text(worked: &WorkedPage, items: &[Item]) -> String {
    let mut text = String::new();
    for item in items {
        match &item.content {
            Content::Text(piece) => text.push_str(piece),
            Content::Markdown(Event::Code(code)) => text.push_str(code),
            Content::RawText(html) => text.push_str(&htmlize::unescape(html)),
            Content::Formula(formula) => text.push_str(&math::plain_text(formula)),
            Content::Listing { code, .. } => text.extend([" ", code, " "]),
            Content::Block(_) => {
                let steps = worked.block_at(item.span.start).into_iter().flat_map(|block| &block.steps);
                text.extend(steps.flat_map(|step| step.captions()).flat_map(|caption| [" ", caption, " "]));
            }
            Content::Tag(tag) if INLINE_ELEMENTS.contains(&tag.name.as_str()) => {}
            Content::Markdown(Event::Start(tag)) if is_inline(tag) => {}
            Content::Markdown(Event::End(tag)) if is_inline_end(*tag) => {}
            Content::Markdown(Event::FootnoteReference(_)) | Content::Opaque(_) => {}
            Content::Markdown(_) | Content::Tag(_) => text.push(' '),
        }
    }
    single_spaced(text)
}

/// By bytes, since all the prose of a site passes through here.
fn single_spaced(text: String) -> String {
    let (mut bytes, mut after_space) = (text.into_bytes(), true);
    bytes.retain_mut(|byte| {
        let is_space = byte.is_ascii_whitespace();
        *byte = if is_space { b' ' } else { *byte };
        !(std::mem::replace(&mut after_space, is_space) && is_space)
    });
    bytes.pop_if(|byte| *byte == b' ');
    String::from_utf8(bytes).unwrap_or_default()
}
