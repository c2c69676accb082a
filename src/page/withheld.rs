//! The spans of a page's source that its hidden solutions take up.

use pulldown_cmark::Tag;
use rustc_hash::FxHashSet;

use super::markdown::{Item, lines, without_containers};
use crate::diagnostic::Span;

/// The spans in order and apart. `seen` says of each item whether it stays.
pub fn spans(items: &[Item], seen: &[bool], source: &str) -> Vec<Span> {
    let (mut spans, mut next, mut floor) = (Vec::<Span>::new(), 0, 0);
    for run in seen.chunk_by(|a, b| a == b) {
        let run_items = &items[next..next + run.len()];
        next += run.len();
        let (first, last) = (&run_items[0], &run_items[run.len() - 1]);
        if run[0] {
            floor = if last.starts().is_some() { last.span.start } else { last.span.end };
            continue;
        }
        // A footnote that other text cites stays, and may part a solution in two.
        let start = if first.ends().is_some() { floor } else { first.span.start };
        let end = run_items.iter().map(|item| item.span.end).fold(start, usize::max);
        let kept = items.get(next).filter(|item| item.ends().is_none()).map(|item| item.span.start);
        let end = kept
            .filter(|kept| (start..end).contains(kept))
            .unwrap_or_else(|| start + without_blank_lines(&source[start..end]).len());
        match spans.last_mut() {
            Some(last) if source.get(last.end..start).is_none_or(|gap| gap.trim().is_empty()) => {
                last.end = last.end.max(end);
            }
            _ => spans.push(start..end),
        }
    }
    with_link_definitions(spans, items, seen, source)
}

/// An element's span may take in the blank lines after it, which part it from what follows.
fn without_blank_lines(mut text: &str) -> &str {
    while let Some((before, last)) = text.rsplit_once('\n')
        && last.trim_matches([' ', '\t', '>']).is_empty()
    {
        text = before;
    }
    text
}

/// A line `[label]: address` is no item. It goes with the links that use it, wherever it stands.
fn with_link_definitions(spans: Vec<Span>, items: &[Item], seen: &[bool], source: &str) -> Vec<Span> {
    let labels = |wanted: bool| -> FxHashSet<String> {
        let links = items.iter().zip(seen).filter(|(_, seen)| **seen == wanted);
        let labels = links.filter_map(|(item, _)| match item.starts()? {
            Tag::Link { id, .. } | Tag::Image { id, .. } if !id.is_empty() => Some(id.to_lowercase()),
            _ => None,
        });
        labels.collect()
    };
    let (needed, of_solutions) = (labels(true), labels(false));
    let (mut result, mut spans) = (Vec::new(), spans.into_iter().peekable());
    for line in lines(source, 0) {
        let content = without_containers(line.text).0;
        let Some((label, _)) = content.strip_prefix('[').and_then(|rest| rest.split_once("]:")) else {
            continue;
        };
        let (label, end) = (label.to_lowercase(), line.offset + line.text.len());
        let start = end - content.len();
        result.extend(std::iter::from_fn(|| spans.next_if(|span| span.end <= start)));
        match spans.peek_mut().filter(|span| span.start < end) {
            Some(span) if needed.contains(&label) && span.start <= start && end < span.end => {
                result.push(span.start..start);
                span.start = end + 1;
            }
            None if of_solutions.contains(&label) && !needed.contains(&label) => result.push(start..end),
            _ => {}
        }
    }
    result.extend(spans);
    result
}
