//! The outline that `SUMMARY.md` gives, as mdBook and GitBook write it.

use std::sync::Arc;

use pulldown_cmark::{Event, Parser, Tag, TagEnd};

use super::listed::{Listing, label};
use super::outline::Outline;
use crate::diagnostic::{Diagnostic, Span};
use crate::site::pages::compile::CompiledPage;
use crate::site::report::Report;
use crate::site::sources::tree::SourceTree;

/// `None` if there is no such file, or it lists no page.
pub fn read(tree: &SourceTree, pages: &[Arc<CompiledPage>], report: &mut Report) -> Option<Outline> {
    let path = tree.summary.as_ref()?;
    let (source, mut diagnostics) = tree.root.read_source(path);
    let mut reader =
        SummaryReader { listing: Listing::new(tree, pages, path.clone()), lists: 0, text: String::new() };
    reader.read(&source.text);
    let (outline, warnings) = reader.listing.finish();
    diagnostics.extend(warnings);
    if outline.is_none() {
        let warning = Diagnostic::warning("this file lists no page, so the sidebar follows the folders");
        diagnostics.push(warning.hint("write a list of links, as in `- [Chapter 1](ch1.md)`"));
    }
    report.add(&source, diagnostics);
    outline
}

struct SummaryReader<'a> {
    listing: Listing<'a>,
    /// How many lists are open.
    lists: usize,
    /// The text since the last entry.
    text: String,
}

impl SummaryReader<'_> {
    fn read(&mut self, text: &str) {
        let mut link = None;
        let (mut has_link, mut is_first_block) = (false, true);
        for (event, span) in Parser::new(text).into_offset_iter() {
            match event {
                Event::Text(text) | Event::Code(text) => self.text += &text,
                Event::SoftBreak | Event::HardBreak => self.text.push(' '),
                Event::Start(Tag::Link { dest_url, .. }) => {
                    // Words before an item's link, such as its number, belong to the title.
                    if has_link || self.lists == 0 {
                        self.text.clear();
                    }
                    link = Some(dest_url);
                }
                Event::End(TagEnd::Link) => {
                    let title = std::mem::take(&mut self.text);
                    self.push_link(title, &link.take().unwrap_or("".into()), span);
                    has_link = true;
                }
                Event::Start(Tag::List(_) | Tag::Item | Tag::Heading { .. })
                | Event::End(TagEnd::List(_) | TagEnd::Item | TagEnd::Heading(_)) => {
                    let ends_heading = matches!(event, Event::End(TagEnd::Heading(_)));
                    let text = std::mem::take(&mut self.text);
                    // The opening heading names the file itself; any other names a part.
                    let is_label = if ends_heading { !is_first_block } else { self.lists > 0 };
                    if is_label && !has_link {
                        self.push_unlinked(&text, span);
                    }
                    is_first_block &= !ends_heading && self.listing.is_empty();
                    has_link = false;
                    match event {
                        Event::Start(Tag::List(_)) => self.lists += 1,
                        Event::End(TagEnd::List(_)) => self.lists -= 1,
                        _ => {}
                    }
                }
                _ => {}
            }
        }
    }

    /// A label, or a link such as `[Notes](my notes.md)` that Markdown takes for text.
    fn push_unlinked(&mut self, text: &str, span: Span) {
        let text = text.trim();
        match text.strip_prefix('[').and_then(|rest| rest.strip_suffix(')')?.split_once("](")) {
            Some((title, destination)) => self.push_link(title.to_owned(), destination, span),
            None if text.is_empty() => {}
            None => self.listing.push(self.depth(), label(text)),
        }
    }

    fn push_link(&mut self, title: String, destination: &str, span: Span) {
        let mut entry = self.listing.entry(destination, span);
        if !title.trim().is_empty() {
            entry.title = title.trim().to_owned();
        }
        self.listing.push(self.depth(), entry);
    }

    fn depth(&self) -> usize {
        self.lists.saturating_sub(1)
    }
}
