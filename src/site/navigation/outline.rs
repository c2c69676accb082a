//! The outline of a site, from which come the sidebar, the lists of pages, and previous and next.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::natural_order::NaturalKey;
use crate::site::pages::compile::CompiledPage;
use crate::site::path::SitePath;

#[derive(Default, PartialEq, Eq)]
pub struct Entry {
    pub title: String,
    /// `None` for the title of a part, or a chapter that is not written yet.
    pub address: Option<SitePath>,
    /// As written, for an entry that leads into a page.
    pub fragment: Option<String>,
    /// The URL of an entry that leads out of the site.
    pub external: Option<String>,
    pub depth: usize,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
}

/// Entries in reading order, each followed by those under it.
#[derive(Default)]
pub struct Outline {
    pub entries: Vec<Entry>,
    pub top: Vec<usize>,
    /// The first entry for each address.
    positions: FxHashMap<SitePath, usize>,
}

impl Entry {
    pub fn leading_to(address: &SitePath, title: &str) -> Self {
        Self { title: title.to_owned(), address: Some(address.clone()), ..Self::default() }
    }
}

impl Outline {
    /// Adds an entry under the latest one that is less deep.
    pub fn push(&mut self, depth: usize, entry: Entry) {
        let at = self.entries.len();
        let parent = at
            .checked_sub(1)
            .and_then(|last| self.ancestors(last).find(|&at| self.entries[at].depth < depth));
        let depth = parent.map_or(0, |parent| self.entries[parent].depth + 1);
        match parent {
            Some(parent) => self.entries[parent].children.push(at),
            None => self.top.push(at),
        }
        if let Some(address) = &entry.address {
            self.positions.entry(address.clone()).or_insert(at);
        }
        self.entries.push(Entry { depth, parent, ..entry });
    }

    pub fn position(&self, address: &SitePath) -> Option<usize> {
        self.positions.get(address).copied()
    }

    /// An entry and those that it is under, innermost first.
    pub fn ancestors(&self, at: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(at), |&at| self.entries[at].parent)
    }

    /// The entries under one, at any depth.
    pub fn descendants(&self, at: usize) -> impl Iterator<Item = usize> {
        (at + 1..self.entries.len())
            .take_while(move |&next| self.entries[next].depth > self.entries[at].depth)
    }

    /// The address of an entry, or else of the first under it that has one.
    pub fn first_address(&self, at: usize) -> Option<&SitePath> {
        std::iter::once(at).chain(self.descendants(at)).find_map(|at| self.entries[at].address.as_ref())
    }

    /// The pages before and after an entry.
    pub fn neighbours(&self, at: usize) -> [Option<usize>; 2] {
        let is_first_mention =
            |&at: &usize| self.entries[at].address.as_ref().is_some_and(|to| self.position(to) == Some(at));
        [(0..at).rev().find(is_first_mention), (at + 1..self.entries.len()).find(is_first_mention)]
    }

    pub fn lists_pages(&self) -> bool {
        !self.positions.is_empty()
    }

    /// The outline that the folders of the pages' addresses give. A folder's README stands for the
    /// folder, and so does its only page.
    pub fn of_folders<'a>(pages: impl Iterator<Item = &'a CompiledPage>) -> Self {
        let mut top = Folder::default();
        for page in pages {
            let parent = page.address.parent();
            let folder =
                parent.names().fold(&mut top, |folder, name| folder.folders.entry(name.into()).or_default());
            if page.file.path.is_index() { folder.index = Some(page) } else { folder.pages.push(page) }
        }
        let mut outline = Self::default();
        if let Some(home) = top.index {
            outline.push(0, Entry::leading_to(&home.address, home.title()));
        }
        outline.push_folder(&top, &SitePath::default(), 0);
        outline
    }

    fn push_folder(&mut self, folder: &Folder<'_>, path: &SitePath, depth: usize) {
        enum Child<'a> {
            Page(&'a CompiledPage),
            Folder(&'a str, &'a Folder<'a>),
        }
        let pages = folder
            .pages
            .iter()
            .map(|page| (NaturalKey::of_file_name(page.file.path.stem()), Child::Page(page)));
        let folders = folder
            .folders
            .iter()
            .map(|(name, inner)| (NaturalKey::of_file_name(name), Child::Folder(name, inner)));
        let mut items: Vec<_> = pages.chain(folders).collect();
        items.sort_by(|a, b| a.0.cmp(&b.0));
        let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
        for page in folder.folders.values().filter_map(Folder::only_page) {
            *uses.entry(page.title()).or_default() += 1;
        }
        for (_, item) in items {
            match item {
                Child::Page(page) => self.push(depth, Entry::leading_to(&page.address, page.title())),
                Child::Folder(name, inner) if let Some(page) = inner.only_page() => {
                    // Only the folders tell `hw1/answers.md` from `hw2/answers.md`.
                    let title = if uses[page.title()] > 1 { name } else { page.title() };
                    self.push(depth, Entry::leading_to(&page.address, title));
                }
                Child::Folder(name, inner) => {
                    let path = path.child(name);
                    let title = inner.index.map_or(name, CompiledPage::title);
                    self.push(depth, Entry::leading_to(&path.folder_address(), title));
                    self.push_folder(inner, &path, depth + 1);
                }
            }
        }
    }
}

#[derive(Default)]
struct Folder<'a> {
    index: Option<&'a CompiledPage>,
    pages: Vec<&'a CompiledPage>,
    folders: BTreeMap<String, Folder<'a>>,
}

impl<'a> Folder<'a> {
    fn only_page(&self) -> Option<&'a CompiledPage> {
        match (self.index, &self.pages[..]) {
            (None, [page]) if self.folders.is_empty() => Some(page),
            _ => None,
        }
    }
}
