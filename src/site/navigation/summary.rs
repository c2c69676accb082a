//! The outline that `SUMMARY.md` gives, as mdBook and GitBook write it.

use std::sync::Arc;

use pulldown_cmark::{Event, Parser, Tag, TagEnd};

use super::outline::Outline;
use crate::diagnostic::{Diagnostic, Span};
use crate::page::Link;
use crate::site::pages::compile::{CompiledPage, find_page};
use crate::site::pages::links::{Resolved, Target};
use crate::site::path::SitePath;
use crate::site::report::Report;
use crate::site::sources::tree::{SUMMARY, SourceTree};

/// Deeper lists are flattened.
const MAX_DEPTH: usize = 12;

/// `None` if there is no such file, or it lists no page.
pub fn read(tree: &SourceTree, pages: &[Arc<CompiledPage>], report: &mut Report) -> Option<Outline> {
    let path = SitePath::new(SUMMARY);
    if !tree.root.listing(&SitePath::default()).has(SUMMARY) || tree.config.exclude.matches(&path) {
        return None;
    }
    let (source, diagnostics) = tree.root.read_source(&path);
    let mut reader = SummaryReader {
        tree,
        pages,
        outline: Outline::default(),
        diagnostics,
        lists: 0,
        text: String::new(),
    };
    reader.read(&source.text);
    let lists_pages = reader.outline.entries.iter().any(|entry| entry.address.is_some());
    if !lists_pages {
        let warning = Diagnostic::warning("this file lists no page, so the sidebar follows the folders");
        reader.diagnostics.push(warning.hint("write a list of links, as in `- [Chapter 1](ch1.md)`"));
    }
    report.add(&source, reader.diagnostics);
    lists_pages.then_some(reader.outline)
}

struct SummaryReader<'a> {
    tree: &'a SourceTree,
    pages: &'a [Arc<CompiledPage>],
    outline: Outline,
    diagnostics: Vec<Diagnostic>,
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
                    is_first_block &= !ends_heading && self.outline.entries.is_empty();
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
            None => self.outline.push(self.depth(), text.to_owned(), None, None),
        }
    }

    fn push_link(&mut self, title: String, destination: &str, span: Span) {
        let (path, fragment) = match destination.split_once('#') {
            Some((path, fragment)) => (path, Some(fragment.to_owned())),
            None => (destination, None),
        };
        let link = Link { path: path.to_owned(), fragment, embedded: false, span: span.clone() };
        let resolved = Resolved::new(&link, &SitePath::default(), self.tree);
        let address = if destination.contains("://") || matches!(resolved.target, Target::File(_)) {
            let warning = Diagnostic::warning(format!("`{destination}` is not a page of this site"));
            self.diagnostics.push(warning.at(span).hint("link to it from a page instead"));
            None
        } else {
            self.diagnostics.extend(resolved.warning(&link, self.tree));
            resolved.target.address()
        };
        if let (Target::Page(file), Some(fragment)) = (&resolved.target, &resolved.fragment) {
            let page = find_page(self.pages, &file.path);
            self.diagnostics.extend(page.and_then(|page| page.check_anchor(&link, fragment)));
        }
        let title = if title.trim().is_empty() { path } else { title.trim() };
        self.outline.push(self.depth(), title.to_owned(), address, resolved.fragment);
    }

    fn depth(&self) -> usize {
        self.lists.saturating_sub(1).min(MAX_DEPTH)
    }
}
