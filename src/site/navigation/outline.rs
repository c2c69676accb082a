//! The outline of a site, from which come the sidebar, the lists of pages, and previous and next.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::natural_order::NaturalKey;
use crate::site::pages::compile::CompiledPage;
use crate::site::path::SitePath;

pub struct Entry {
    pub title: String,
    /// `None` for the title of a part, or a chapter that is not written yet.
    pub address: Option<SitePath>,
    /// As written, for an entry that leads into a page.
    pub fragment: Option<String>,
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

impl Outline {
    /// Adds an entry under the latest one that is less deep.
    pub fn push(&mut self, depth: usize, title: String, address: Option<SitePath>, fragment: Option<String>) {
        let at = self.entries.len();
        let parent = at
            .checked_sub(1)
            .and_then(|last| self.ancestors(last).find(|&at| self.entries[at].depth < depth));
        let depth = parent.map_or(0, |parent| self.entries[parent].depth + 1);
        match parent {
            Some(parent) => self.entries[parent].children.push(at),
            None => self.top.push(at),
        }
        if let Some(address) = &address {
            self.positions.entry(address.clone()).or_insert(at);
        }
        self.entries.push(Entry { title, address, fragment, depth, parent, children: Vec::new() });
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

    /// The pages before and after an entry.
    pub fn neighbours(&self, at: usize) -> [Option<usize>; 2] {
        let is_first_mention =
            |&at: &usize| self.entries[at].address.as_ref().is_some_and(|to| self.position(to) == Some(at));
        [(0..at).rev().find(is_first_mention), (at + 1..self.entries.len()).find(is_first_mention)]
    }

    /// The outline that the folders give. A folder's README stands for the folder.
    pub fn of_folders(pages: &[Arc<CompiledPage>]) -> Self {
        let mut top = Folder::default();
        for page in pages {
            let parent = page.file.path.parent();
            let folder =
                parent.names().fold(&mut top, |folder, name| folder.folders.entry(name.into()).or_default());
            if page.file.path.is_index() { folder.index = Some(page) } else { folder.pages.push(page) }
        }
        let mut outline = Self::default();
        if let Some(home) = top.index {
            outline.push(0, home.title(), Some(home.address.clone()), None);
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
        for (_, item) in items {
            match item {
                Child::Page(page) => self.push(depth, page.title(), Some(page.address.clone()), None),
                Child::Folder(name, inner) => {
                    let path = path.child(name);
                    let title = inner.index.map_or_else(|| name.to_owned(), CompiledPage::title);
                    self.push(depth, title, Some(path.folder_address()), None);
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
