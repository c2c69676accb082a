//! Obsidian's `%%comment%%`, in a line or over many.
//!
//! `%%` also parts the sections of Lex and Yacc, so it begins a comment only in a vault, whose author
//! has never seen the text between two of them.

use pulldown_cmark::Tag;

use super::boxes::Boxes;
use super::passages::{self, Swap};
use crate::diagnostic::{Diagnostic, Span};
use crate::page::markdown::item::Item;

const MARK: &str = "%%";

/// Takes the comments out. An element that reaches beyond one keeps its two ends.
pub fn remove(items: &mut Vec<Item>, boxes: &Boxes, source: &str, diagnostics: &mut Vec<Diagnostic>) {
    let marks = marks(items, source);
    let (pairs, unpaired) = marks.as_chunks::<2>();
    for (_, span) in unpaired {
        let warning = Diagnostic::warning("nothing closes this comment, so it is shown to readers")
            .hint("end it with `%%`, or put the `%%` of Lex or Yacc in backticks");
        diagnostics.push(warning.at(span.clone()));
    }
    if pairs.is_empty() {
        return;
    }
    let cuts =
        pairs.iter().flatten().cloned().map(|(index, span)| Swap { index, span, contents: Vec::new() });
    passages::apply(cuts.collect(), items, source);
    let comments: Vec<Span> = pairs.iter().map(|[(_, open), (_, close)]| open.start..close.end).collect();
    let is_in_comment = |span: &Span| {
        let before = &comments[..comments.partition_point(|comment| comment.start <= span.start)];
        before.last().is_some_and(|comment| {
            span.start < comment.end
                && source.get(comment.end..span.end).is_none_or(|rest| rest.trim().is_empty())
        })
    };
    // For each open element, whether it stays.
    let (mut open, mut is_title) = (Vec::new(), false);
    items.retain(|item| {
        if item.ends().is_some() {
            return open.pop().unwrap_or(true);
        }
        // A box needs its title, and a table its cells, even if they are empty.
        let is_frame = is_title || matches!(item.starts(), Some(Tag::TableHead | Tag::TableCell));
        let stays = open.last() != Some(&false) && (is_frame || !is_in_comment(&item.span));
        is_title = boxes.head(item).is_some();
        open.extend(item.starts().map(|_| stays));
        stays
    });
}

/// For a page that seems to be Obsidian's, but is in no vault.
pub fn warning_if_shown(items: &[Item], source: &str) -> Option<Diagnostic> {
    let [(_, first), _, ..] = &marks(items, source)[..] else { return None };
    let warning = Diagnostic::warning("text between `%%` marks is shown to readers")
        .note("it is a comment only in a site with an `.obsidian` folder at the top")
        .hint("write a comment as `<!-- … -->`, and put the `%%` of Lex or Yacc in backticks");
    Some(warning.at(first.clone()))
}

/// Each with the index of its item.
fn marks(items: &[Item], source: &str) -> Vec<(usize, Span)> {
    let mut marks = Vec::new();
    for passage in passages::holding(MARK, items, source) {
        marks.extend(passage.marks(MARK, source).into_iter().map(|at| (passage.index, at..at + MARK.len())));
    }
    marks
}
