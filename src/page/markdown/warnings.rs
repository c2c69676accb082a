//! Warnings for Markdown that is valid but hides what its author wrote.

use pulldown_cmark::{Event, Tag};
use rustc_hash::FxHashSet;

use super::{Content, Item, fence};
use crate::diagnostic::Diagnostic;

/// Elements that need no closing tag, or that people seldom give one.
const LEFT_OPEN: &str = "area base body br center col colgroup dd dt embed font head hr html img input li link \
    meta option p source tbody td tfoot th thead tr track wbr";

/// `surplus_bars` has the first bar too many of each line that looked like a row.
pub fn overfull_rows(items: &[Item], surplus_bars: &[usize]) -> impl Iterator<Item = Diagnostic> {
    items.iter().filter(|item| item.starts() == Some(&Tag::TableRow)).filter_map(|row| {
        let bar = *surplus_bars.get(surplus_bars.partition_point(|&bar| bar < row.span.start))?;
        row.span.contains(&bar).then(|| {
            Diagnostic::warning("this row has more cells than the table has columns")
                .at(bar..bar + 1)
                .note("the rest of the row is shown in its last cell")
                .hint("write a bar that is part of a cell as `\\|`")
        })
    })
}

/// A nonterminal such as `<digit>` is a tag to a browser, and `<S>` strikes out the rest of the page.
pub fn unclosed_tags(items: &[Item]) -> impl Iterator<Item = Diagnostic> {
    let closers = items.iter().filter_map(Item::raw_tag).filter(|tag| tag.closing);
    let mut excused: FxHashSet<&str> = closers.map(|tag| tag.name.as_str()).collect();
    items.iter().filter_map(move |item| {
        let tag = item.raw_tag().filter(|tag| tag.attributes.is_empty() && !tag.html.ends_with("/>"))?;
        let is_unclosed = excused.insert(&tag.name) && !LEFT_OPEN.split(' ').any(|name| name == tag.name);
        is_unclosed.then(|| {
            Diagnostic::warning("this is read as an HTML tag, which nothing closes and readers will not see")
                .at(item.span.clone())
                .hint("to show it, put it in backticks or write `\\<`")
        })
    })
}

/// A fence that is indented too far, or follows text on its line, opens only a span of code.
pub fn misplaced_fences(items: &[Item], source: &str) -> impl Iterator<Item = Diagnostic> {
    let spans = items.iter().filter(|item| matches!(item.content, Content::Markdown(Event::Code(_))));
    spans.filter_map(|item| {
        let (opening, _) = source[item.span.clone()].split_once('\n')?;
        (opening.starts_with("```") && fence::opens_block(opening)).then(|| {
            Diagnostic::warning("this block is read as part of a paragraph, so it is shown as code")
                .at(item.span.clone())
                .hint("start the fence on a line of its own, indented with plain spaces as far as the text above")
        })
    })
}
