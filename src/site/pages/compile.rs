//! Compiles one page among its files, and records which of them it used.

use std::cell::{Cell, RefCell, RefMut};
use std::collections::BTreeSet;
use std::sync::Arc;

use super::links::{self, Resolved, Target};
use super::other_anchors;
use super::search::search;
use crate::decode::MAX_FILE_SIZE;
use crate::diagnostic::{Diagnostic, sort_by_place};
use crate::page::{self, Heading, Host, Link, Page, Sought};
use crate::site::path::SitePath;
use crate::site::sources::root::{Found, Miss};
use crate::site::sources::tree::SourceTree;
use crate::site::theme;

/// What becomes of a page's links.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Linking {
    /// They lead to the addresses of a site.
    Site,
    /// Images move into the page. Other links stay as they are.
    Embedded,
    Untouched,
}

/// What a page asked of its surroundings, with the answers.
#[derive(Default)]
pub struct Lookups {
    pub shown: Asked,
    /// Those of its hidden solutions.
    pub hidden: Asked,
}

#[derive(Default)]
pub struct Asked {
    pub links: Vec<(Link, Resolved)>,
    loads: Vec<(String, Result<Found, Miss>)>,
    searches: Vec<(Sought, Vec<String>)>,
}

impl Lookups {
    pub fn loaded_files(&self) -> impl Iterator<Item = &Found> {
        self.shown.loaded_files().chain(self.hidden.loaded_files())
    }
}

impl Asked {
    pub fn linked_files(&self) -> impl Iterator<Item = &Found> {
        self.links.iter().filter_map(|(_, resolved)| match &resolved.target {
            Target::File(file) => Some(file),
            _ => None,
        })
    }

    fn loaded_files(&self) -> impl Iterator<Item = &Found> {
        self.loads.iter().filter_map(|(_, found)| found.as_ref().ok())
    }

    fn files(&self) -> impl Iterator<Item = &Found> {
        self.linked_files().chain(self.loaded_files())
    }

    fn hold(&self, page: &SitePath, tree: &SourceTree) -> bool {
        self.loads.iter().all(|(written, found)| find_loaded(written, &page.parent(), tree) == *found)
            && self.searches.iter().all(|(sought, found)| search(sought, page, tree) == *found)
            && self.links.iter().all(|(link, resolved)| Resolved::new(link, page, tree) == *resolved)
    }
}

/// The files that a hidden solution loads or links to, and nothing that is shown does.
pub fn files_of_hidden_solutions<'a>(pages: &[&'a Lookups]) -> BTreeSet<&'a SitePath> {
    let mut files: BTreeSet<&SitePath> =
        pages.iter().flat_map(|page| page.hidden.files()).map(|file| &file.target).collect();
    for file in pages.iter().flat_map(|page| page.shown.files()) {
        files.remove(&file.target);
    }
    files
}

pub struct PageHost<'a> {
    tree: &'a SourceTree,
    page: SitePath,
    linking: Linking,
    lookups: RefCell<Lookups>,
    in_hidden_solution: Cell<bool>,
}

impl<'a> PageHost<'a> {
    pub fn new(tree: &'a SourceTree, page: &SitePath, linking: Linking) -> Self {
        Self {
            tree,
            page: page.clone(),
            linking,
            lookups: RefCell::default(),
            in_hidden_solution: Cell::new(false),
        }
    }

    pub fn into_lookups(self) -> Lookups {
        self.lookups.into_inner()
    }

    fn asked(&self) -> RefMut<'_, Asked> {
        RefMut::map(self.lookups.borrow_mut(), |lookups| {
            if self.in_hidden_solution.get() { &mut lookups.hidden } else { &mut lookups.shown }
        })
    }
}

impl Host for PageHost<'_> {
    fn read(&self, path: &str) -> Result<Vec<u8>, Diagnostic> {
        let tree = self.tree;
        let found = find_loaded(path, &self.page.parent(), tree);
        self.asked().loads.push((path.to_owned(), found.clone()));
        let found = found.map_err(|miss| tree.root.explain(path, &miss))?;
        if found.is_folder {
            Err(Diagnostic::error(format!("`{path}` is a folder")).hint("name a file in it"))
        } else if self.linking == Linking::Site && tree.is_in_output(&found.target) {
            Err(Diagnostic::error(format!("`{path}` is the output of a build"))
                .hint("load its source instead"))
        } else {
            tree.root.read(&found.target)
        }
    }

    fn resolve(&self, link: &Link, diagnostics: &mut Vec<Diagnostic>) -> String {
        let tree = self.tree;
        let followed = match self.linking {
            Linking::Site => true,
            Linking::Embedded => link.embedded || link.path.is_empty(),
            Linking::Untouched => false,
        };
        if !followed {
            return links::as_written(link);
        }
        let resolved = Resolved::new(link, &self.page, tree);
        diagnostics.extend(resolved.warning(link, tree));
        let url = match &resolved.target {
            Target::File(file) if self.linking == Linking::Embedded => {
                embed(file, tree).unwrap_or_else(|problem| {
                    diagnostics.push(problem.at(link.span.clone()));
                    links::as_written(link)
                })
            }
            _ => resolved.url(link, &tree.layout.page_address(&self.page), tree),
        };
        self.asked().links.push((link.clone(), resolved));
        url
    }

    fn search(&self, sought: &Sought) -> Vec<String> {
        let found = search(sought, &self.page, self.tree);
        self.asked().searches.push((sought.clone(), found.clone()));
        found
    }

    fn is_vault(&self) -> bool {
        self.tree.project.is_vault
    }

    fn set_hidden(&self, hidden: bool) {
        self.in_hidden_solution.set(hidden);
    }
}

/// Unlike a link, `load: /x` names a file of the system, not of the site.
fn find_loaded(written: &str, folder: &SitePath, tree: &SourceTree) -> Result<Found, Miss> {
    if written.starts_with(['/', '\\']) { Err(Miss::Outside) } else { tree.root.find_from(folder, written) }
}

fn embed(file: &Found, tree: &SourceTree) -> Result<String, Diagnostic> {
    let bytes = tree.root.read(&file.target)?;
    if bytes.len() > MAX_FILE_SIZE {
        let message =
            format!("`{}` is over {} MiB, so it is linked and not embedded", file.path, MAX_FILE_SIZE >> 20);
        return Err(Diagnostic::warning(message).hint("keep the file beside the page, or make it smaller"));
    }
    Ok(theme::data_url(file.path.name(), &bytes))
}

pub struct CompiledPage {
    pub file: Found,
    pub address: SitePath,
    /// Its file's name, or its folder's for a README.
    pub name: String,
    /// Its anchors are sorted.
    pub page: Page,
    pub lookups: Lookups,
}

impl CompiledPage {
    pub fn read(file: &Found, tree: &SourceTree) -> Self {
        let name = tree.root.name_of(&file.path);
        let bytes = tree.root.read(&file.target);
        let text = bytes.as_deref().unwrap_or_default();
        let mut compiled = Self::new(&name, text, file, tree, Linking::Site);
        compiled.page.diagnostics.extend(bytes.err());
        compiled
    }

    pub fn new(name: &str, bytes: &[u8], file: &Found, tree: &SourceTree, linking: Linking) -> Self {
        let host = PageHost::new(tree, &file.path, linking);
        let mut page = page::compile(name, bytes, &tree.config.settings, &host);
        page.diagnostics.extend(tree.project.remark_on_includes(&page.source.text));
        if let Some(slugs) = tree.project.slugs {
            other_anchors::add(&mut page, slugs);
        }
        page.anchors.sort_unstable();
        let is_lesser_title = |first: &Heading| first.level > 1 && page.title.as_ref() == Some(&first.text);
        if tree.project.titles_need_first_rank && page.headings.first().is_some_and(is_lesser_title) {
            page.title = None;
        }
        let (path, folder) = (&file.path, file.path.parent());
        let name = match path.is_index() {
            true if folder.is_top() || folder == tree.layout.source => tree.name(),
            true => folder.name().to_owned(),
            false => path.stem().to_owned(),
        };
        let address = tree.layout.page_address(path);
        Self { file: file.clone(), address, name, page, lookups: host.into_lookups() }
    }

    /// The page's own title, or else its name.
    pub fn title(&self) -> &str {
        self.page.title.as_deref().unwrap_or(&self.name)
    }

    /// Whether the page's own file has changed, or one that it loads.
    pub fn is_stale(&self, changed: impl Fn(&SitePath) -> bool) -> bool {
        self.lookups.loaded_files().chain([&self.file]).any(|file| changed(&file.target))
    }

    /// Whether each of its links and loads still leads where it did.
    pub fn lookups_hold(&self, tree: &SourceTree) -> bool {
        self.lookups.shown.hold(&self.file.path, tree) && self.lookups.hidden.hold(&self.file.path, tree)
    }

    /// All of the page's diagnostics in the order of its text. Those about anchors come only now,
    /// since they need the other pages.
    pub fn diagnostics<'a>(&'a self, other: impl Fn(&SitePath) -> Option<&'a Self>) -> Vec<Diagnostic> {
        let missing_anchor = |(link, resolved): &(Link, Resolved)| {
            let fragment = resolved.fragment.as_deref()?;
            match &resolved.target {
                Target::ThisPage => self.check_anchor(link, fragment),
                Target::Page(file) => other(&file.path)?.check_anchor(link, fragment),
                Target::List(_) => links::check_anchor(link, fragment, &[]),
                _ => None,
            }
        };
        let mut diagnostics = self.page.diagnostics.clone();
        diagnostics.extend(self.lookups.shown.links.iter().filter_map(missing_anchor));
        sort_by_place(&mut diagnostics);
        diagnostics
    }

    /// The warning for a link to an anchor that this page lacks.
    pub fn check_anchor(&self, link: &Link, fragment: &str) -> Option<Diagnostic> {
        // A broken block takes its anchors with it, which is no second fault.
        links::check_anchor(link, fragment, &self.page.anchors)
            .filter(|_| !self.page.diagnostics.iter().any(Diagnostic::is_error))
    }
}

/// Looks among pages that are sorted by path.
pub fn find_page<'a>(pages: &'a [Arc<CompiledPage>], path: &SitePath) -> Option<&'a Arc<CompiledPage>> {
    pages.binary_search_by(|page| page.file.path.cmp(path)).ok().map(|at| &pages[at])
}
