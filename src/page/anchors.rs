//! The anchors of headings, spelled as GitHub spells them so that existing links keep working.

use pulldown_cmark::{Event, Tag};
use rustc_hash::FxHashMap;

use super::markdown::{Content, Item, end_of};
use super::math;

/// Gives each heading its id. One that ends in `{#name}` has chosen its own, as in mdBook.
pub fn assign(items: &mut [Item]) {
    // For each anchor in use, the last number put after it.
    let mut taken: FxHashMap<String, usize> = FxHashMap::default();
    for start in 0..items.len() {
        let stem = if matches!(items[start].starts(), Some(Tag::Heading { .. })) {
            let end = end_of(items, start);
            take_chosen(&mut items[end - 1]).unwrap_or_else(|| slug(&written_text(&items[start..end])))
        } else if let Some(content) = raw_heading_without_id(&items[start..]) {
            slug(written_text(content).trim())
        } else {
            continue;
        };
        let mut anchor = stem.clone();
        while taken.contains_key(&anchor) {
            let number = taken.entry(stem.clone()).or_default();
            *number += 1;
            anchor = format!("{stem}-{number}");
        }
        taken.insert(anchor.clone(), 0);
        match &mut items[start].content {
            Content::Markdown(Event::Start(Tag::Heading { id, .. })) => *id = Some(anchor.into()),
            Content::Tag(tag) => tag.add_id(&anchor),
            _ => {}
        }
    }
}

/// The content of the `<h1>` to `<h6>` that the items begin with, if it is closed.
fn raw_heading_without_id(items: &[Item]) -> Option<&[Item]> {
    let (first, rest) = items.split_first()?;
    first
        .raw_tag()
        .filter(|tag| !tag.closing && tag.heading_level().is_some() && tag.ids().next().is_none())?;
    let end = rest.iter().position(|item| item.raw_tag().is_some_and(|tag| tag.heading_level().is_some()))?;
    rest[end].raw_tag()?.closing.then_some(&rest[..end])
}

/// The anchor of the heading that this item starts.
pub fn of_heading(item: &Item) -> Option<&str> {
    match item.starts()? {
        Tag::Heading { id, .. } => id.as_deref(),
        _ => None,
    }
}

/// The anchors that an item defines, apart from a block's.
pub fn of_item(item: &Item) -> Vec<String> {
    match &item.content {
        Content::Tag(tag) => tag.ids().collect(),
        Content::Formula(formula) => formula.mathml.as_deref().map(math::ids).unwrap_or_default(),
        _ => of_heading(item).map(str::to_owned).into_iter().collect(),
    }
}

/// The text of a heading or a paragraph, with its formulas as TeX and without its images.
pub fn written_text(items: &[Item]) -> String {
    let (mut text, mut index) = (String::new(), 0);
    while let Some(item) = items.get(index) {
        match &item.content {
            Content::Text(piece) => text.push_str(piece),
            Content::RawText(piece) => text.push_str(&htmlize::unescape(piece)),
            Content::Markdown(Event::Code(code)) => text.push_str(code),
            Content::Markdown(Event::SoftBreak | Event::HardBreak) => text.push('\n'),
            Content::Markdown(Event::Start(Tag::Image { .. })) => index = end_of(items, index),
            Content::Formula(formula) => text.push_str(&formula.tex),
            _ => {}
        }
        index += 1;
    }
    text
}

fn take_chosen(last: &mut Item) -> Option<String> {
    let Content::Text(text) = &mut last.content else { return None };
    let (before, chosen) = text.strip_suffix('}')?.rsplit_once("{#")?;
    let is_name = !chosen.is_empty() && chosen.chars().all(|c| c.is_alphanumeric() || "-_.:".contains(c));
    let (length, chosen) = (before.trim_end().len(), is_name.then(|| chosen.to_owned())?);
    text.truncate(length);
    Some(chosen)
}

pub fn slug(text: &str) -> String {
    let is_kept = |c: char| c == '-' || c == ' ' || regex_syntax::is_word_character(c);
    let slug = text.to_lowercase().replace(|c| !is_kept(c), "").replace(' ', "-");
    if slug.is_empty() { "section".to_owned() } else { slug }
}
