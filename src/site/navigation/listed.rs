//! An outline that the author has listed by hand, in `SUMMARY.md` or in another tool's `nav`.

use std::sync::Arc;

use super::outline::{Entry, Outline};
use crate::diagnostic::{Diagnostic, Span};
use crate::page::Link;
use crate::site::pages::compile::{CompiledPage, find_page};
use crate::site::pages::links::{Resolved, Target};
use crate::site::path::SitePath;
use crate::site::sources::tree::SourceTree;

/// Deeper lists are flattened.
const MAX_DEPTH: usize = 12;
/// Each costs a look at the disk, and a row in the contents.
const MAX_ENTRIES: usize = 50_000;
const EXTERNAL_PREFIXES: [&str; 4] = ["https://", "http://", "mailto:", "//"];

pub struct Listing<'a> {
    tree: &'a SourceTree,
    pages: &'a [Arc<CompiledPage>],
    /// The file from which its paths start.
    origin: SitePath,
    outline: Outline,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Listing<'a> {
    pub fn new(tree: &'a SourceTree, pages: &'a [Arc<CompiledPage>], origin: SitePath) -> Self {
        Self { tree, pages, origin, outline: Outline::default(), diagnostics: Vec::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.outline.entries.is_empty()
    }

    pub fn push(&mut self, depth: usize, entry: Entry) {
        if self.outline.entries.len() < MAX_ENTRIES {
            self.outline.push(depth.min(MAX_DEPTH), entry);
        }
    }

    /// The entry for a destination, under the title of what it leads to. A broken one leads nowhere.
    pub fn entry(&mut self, destination: &str, span: Span) -> Entry {
        if EXTERNAL_PREFIXES.iter().any(|prefix| destination.starts_with(prefix)) {
            return Entry { external: Some(destination.to_owned()), ..label(destination) };
        }
        let (path, fragment) = match destination.split_once('#') {
            Some((path, fragment)) => (path, Some(fragment.to_owned())),
            None => (destination, None),
        };
        let link = Link { path: path.to_owned(), fragment, embedded: false, span: span.clone() };
        let resolved = Resolved::new(&link, &self.origin, self.tree);
        if destination.contains("://") || matches!(resolved.target, Target::File(_)) {
            let warning = Diagnostic::warning(format!("`{destination}` is not a page of this site"));
            self.diagnostics.push(warning.at(span).hint("link to it from a page instead"));
            return label(path);
        }
        self.diagnostics.extend(resolved.warning(&link, self.tree));
        let mut title = path;
        if let Target::Page(file) = &resolved.target
            && let Some(page) = find_page(self.pages, &file.path)
        {
            title = page.title();
            let missing = resolved.fragment.as_ref().and_then(|fragment| page.check_anchor(&link, fragment));
            self.diagnostics.extend(missing);
        }
        Entry { address: resolved.target.address(self.tree), fragment: resolved.fragment, ..label(title) }
    }

    /// The outline, unless it lists no page, and what is wrong with it.
    pub fn finish(mut self) -> (Option<Outline>, Vec<Diagnostic>) {
        if self.outline.entries.len() == MAX_ENTRIES {
            let warning = Diagnostic::warning(format!("only the first {MAX_ENTRIES} entries are listed"));
            self.diagnostics.push(warning.hint("split the site"));
        }
        (Some(self.outline).filter(Outline::lists_pages), self.diagnostics)
    }
}

/// An entry that leads nowhere.
pub fn label(title: &str) -> Entry {
    Entry { title: title.to_owned(), ..Entry::default() }
}
