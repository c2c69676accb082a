//! The outline that the `nav` of `mkdocs.yml` gives.

use std::sync::Arc;

use super::listed::{Listing, label};
use super::outline::{Entry, Outline};
use crate::diagnostic::Diagnostic;
use crate::site::pages::compile::CompiledPage;
use crate::site::path::SitePath;
use crate::site::report::Report;
use crate::site::sources::project::{Nav, NavItem};
use crate::site::sources::tree::SourceTree;

/// `None` if there is no `nav`, or it lists no page. `folders` is the outline that the folders give.
pub fn read(
    tree: &SourceTree,
    pages: &[Arc<CompiledPage>],
    folders: &Outline,
    report: &mut Report,
) -> Option<Outline> {
    let Nav { place, items } = tree.project.nav.as_ref().filter(|nav| !nav.items.is_empty())?;
    let mut listing = Listing::new(tree, pages, tree.project.source.child("index.md"));
    let mut items = items.iter().peekable();
    while let Some(item) = items.next() {
        // A section whose first entry is an untitled `index.md` leads to that page.
        let opens_section = |next: &&NavItem| {
            let is_index = next.destination.as_deref().is_some_and(|path| SitePath::new(path).is_index());
            item.destination.is_none() && next.depth > item.depth && next.title.is_none() && is_index
        };
        let leading = items.next_if(opens_section).unwrap_or(item);
        let destination = leading.destination.as_deref();
        let mut entry = destination.map_or_else(|| label(""), |to| listing.entry(to, leading.span.clone()));
        entry.title = item.title.clone().unwrap_or(entry.title);
        let folder = entry.address.as_ref().and_then(|address| folders.position(address));
        listing.push(item.depth, entry);
        // Plugins let an entry name a folder, for all the pages in it.
        if let Some(folder) = folder.filter(|_| destination.is_some_and(names_no_page)) {
            for inner in folders.descendants(folder).map(|at| &folders.entries[at]) {
                let entry = Entry { address: inner.address.clone(), ..label(&inner.title) };
                listing.push(item.depth + inner.depth - folders.entries[folder].depth, entry);
            }
        }
    }
    let (outline, diagnostics) = listing.finish();
    report.add(&place.file, diagnostics);
    if outline.is_none() {
        let warning = Diagnostic::warning("this lists no page, so the sidebar follows the folders");
        place.report(warning.hint("write paths from `docs_dir`, as in `- Chapter 1: ch1.md`"), report);
    }
    outline
}

fn names_no_page(destination: &str) -> bool {
    !destination.contains('#') && !SitePath::new(destination).has_extension(&["md", "markdown", "html"])
}
