//! Footnotes: which are cited, in what order, and their place at the end of the page.

use std::ops::Range;

use pulldown_cmark::{Event, Tag};
use rustc_hash::FxHashMap;

use super::markdown::{Content, Item, end_of};
use crate::diagnostic::Diagnostic;

/// The items of each footnote, by its label in lower case. The first of a label counts.
fn definitions(items: &[Item]) -> (FxHashMap<String, Range<usize>>, Vec<Range<usize>>) {
    let (mut by_label, mut all) = (FxHashMap::default(), Vec::new());
    for (start, item) in items.iter().enumerate() {
        if let Some(Tag::FootnoteDefinition(label)) = item.starts() {
            let range = start..end_of(items, start) + 1;
            by_label.entry(label.to_lowercase()).or_insert(range.clone());
            all.push(range);
        }
    }
    (by_label, all)
}

fn cited_label(item: &Item) -> Option<String> {
    match &item.content {
        Content::Markdown(Event::FootnoteReference(label)) => Some(label.to_lowercase()),
        _ => None,
    }
}

/// The indices of the items to show, in order: those that are not `hidden`, then the footnotes
/// that they cite. A footnote belongs to the text that cites it, wherever it is written.
pub fn reading_order(items: &[Item], hidden: &[bool], diagnostics: &mut Vec<Diagnostic>) -> Vec<usize> {
    let (mut uncited, all) = definitions(items);
    // For each item, the start of the innermost footnote that holds it.
    let mut owners = vec![None; items.len()];
    for range in &all {
        owners[range.clone()].fill(Some(range.start));
    }
    let labels: rustc_hash::FxHashSet<String> = items.iter().filter_map(cited_label).collect();
    for range in all.iter().filter(|range| !hidden[range.start]) {
        let Some(Tag::FootnoteDefinition(label)) = items[range.start].starts() else { continue };
        let key = label.to_lowercase();
        if !labels.contains(&key) || uncited.get(&key) != Some(range) {
            let warning = Diagnostic::warning("nothing cites this footnote, so it is not shown")
                .hint(format!("write `[^{label}]` in the text, and give each footnote a label of its own"));
            diagnostics.push(warning.at(items[range.start].span.clone()));
        }
    }
    let mut order: Vec<usize> =
        (0..items.len()).filter(|&index| owners[index].is_none() && !hidden[index]).collect();
    let mut next = 0;
    while let Some(&index) = order.get(next) {
        if let Some(range) = cited_label(&items[index]).and_then(|label| uncited.remove(&label)) {
            order.extend(range.clone().filter(|&index| owners[index] == Some(range.start)));
        }
        next += 1;
    }
    order
}

/// The items before the footnotes, once all are in reading order.
pub fn text_before(items: &[Item]) -> &[Item] {
    let is_footnote = |item: &Item| matches!(item.starts(), Some(Tag::FootnoteDefinition(_)));
    items.split(is_footnote).next().unwrap_or_default()
}

/// Numbers the footnotes as they are first cited, and writes their markup.
#[derive(Default)]
pub struct Numbering {
    /// For each label, its number and how often it has been cited.
    cited: FxHashMap<String, (usize, usize)>,
}

impl Numbering {
    /// The mark of a citation, and its id. A colon keeps these ids apart from those of headings.
    pub fn cite(&mut self, label: &str) -> (String, String) {
        let next = self.cited.len() + 1;
        let (number, times) = self.cited.entry(label.to_lowercase()).or_insert((next, 0));
        *times += 1;
        let id = if *times == 1 { format!("fnref:{number}") } else { format!("fnref:{number}:{times}") };
        (
            format!(
                "<sup class=\"footnote-reference\"><a href=\"#fn:{number}\" id=\"{id}\">{number}</a></sup>"
            ),
            id,
        )
    }

    pub fn number(&self, label: &str) -> usize {
        self.cited.get(&label.to_lowercase()).map_or(0, |&(number, _)| number)
    }
}
