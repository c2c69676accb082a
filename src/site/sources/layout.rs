//! Where each file of the root is published, and where the paths in links start.
//!
//! The *source folder* is the top of the published site: `docs/a.md` becomes `a.html`. So is the
//! *public folder*, if there is one. All else keeps its path. A name at the top of the site belongs
//! to the first of these three that has it, and the others' move aside, so no two files share an address.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::project::Project;
use super::root::Root;
use crate::site::path::SitePath;

/// Where a public file goes if the source folder has its name.
const PUBLIC_ASIDE: &str = "_public";
/// Likewise for a file outside both.
const OUTSIDE_ASIDE: &str = "_outside";

#[derive(Default, PartialEq, Eq)]
pub struct Layout {
    pub source: SitePath,
    public: Option<SitePath>,
    base: String,
    directory_urls: bool,
    /// The files and folders that have moved aside.
    displaced: BTreeSet<SitePath>,
}

impl Layout {
    /// `is_published` tells a file that takes its name from one that leaves it free.
    pub fn new(
        source: SitePath,
        project: &Project,
        root: &Root,
        is_published: impl Fn(&SitePath) -> bool,
    ) -> Self {
        let outside = Some(SitePath::default()).filter(|_| !source.is_top());
        let (mut taken, mut displaced) = (FxHashSet::default(), BTreeSet::new());
        for folder in std::iter::once(&source).chain(&project.public).chain(&outside) {
            let listing = root.listing(folder);
            let paths = listing.entries().iter().map(|(name, _)| folder.child(name)).filter(&is_published);
            let paths: Vec<SitePath> = paths.collect();
            displaced.extend(paths.iter().filter(|path| taken.contains(&name_taken_by(path))).cloned());
            taken.extend(paths.iter().map(name_taken_by));
        }
        let (public, base) = (project.public.clone(), project.base.clone());
        Self { source, public, base, directory_urls: project.directory_urls, displaced }
    }

    /// Where a file or a folder is published.
    pub fn address(&self, path: &SitePath) -> SitePath {
        let top = SitePath::default();
        let (folder, aside) = match &self.public {
            Some(public) if path.is_within(public) => (public, PUBLIC_ASIDE),
            _ if path.is_within(&self.source) => return path.relative_to(&self.source),
            _ => (&top, OUTSIDE_ASIDE),
        };
        let inner = path.relative_to(folder);
        let has_moved = inner.names().next().is_some_and(|name| self.displaced.contains(&folder.child(name)));
        if has_moved { SitePath::new(aside).child(inner.as_str()) } else { inner }
    }

    /// Where the page of this source is published.
    pub fn page_address(&self, page: &SitePath) -> SitePath {
        self.address(page).page_address()
    }

    /// The paths that a link in `page` may mean, the likeliest first. Empty if it leaves the site.
    pub fn readings(&self, written: &str, page: &SitePath) -> Vec<SitePath> {
        let plain = page.parent().join(written);
        let mut readings = Vec::new();
        if let Some(from_top) = plain.as_ref().filter(|_| written.starts_with(['/', '\\'])) {
            let base = SitePath::new(&self.base);
            let hosted = from_top.is_within(&base).then(|| from_top.relative_to(&base));
            for inner in std::iter::once(from_top).chain(&hosted) {
                let folders = std::iter::once(&self.source).chain(&self.public);
                readings.extend(folders.filter_map(|folder| folder.join(inner.as_str())));
            }
        } else if self.directory_urls && page.is_within(&self.source) && !page.is_index() {
            // The other tool shows `a.md` as the folder `a/`, and leaves raw HTML as it is.
            let from_folder = page.parent().child(page.stem()).join(written);
            readings
                .extend(plain.iter().cloned().chain(from_folder).filter(|path| path.is_within(&self.source)));
        }
        readings.extend(plain);
        readings.dedup();
        readings
    }
}

/// Windows and macOS take `A.html` and `a.html` for one file.
fn name_taken_by(path: &SitePath) -> String {
    if path.is_markdown() { path.page_address().name().to_lowercase() } else { path.name().to_lowercase() }
}
