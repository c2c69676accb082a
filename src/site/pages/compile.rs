//! Compiles one page among its files, and records which of them it used.

use std::cell::RefCell;
use std::sync::Arc;

use super::links::{self, Resolved, Target};
use crate::decode::MAX_FILE_SIZE;
use crate::diagnostic::{Diagnostic, sort_by_place};
use crate::page::{self, Host, Link, Page, Settings, Solutions};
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
    pub links: Vec<(Link, Resolved)>,
    pub loads: Vec<(String, Result<Found, Miss>)>,
    /// The links that the page would have with its solutions shown, where `include` might publish their files.
    pub links_when_open: Vec<(Link, Resolved)>,
}

impl Lookups {
    pub fn loaded_files(&self) -> impl Iterator<Item = &Found> {
        self.loads.iter().filter_map(|(_, found)| found.as_ref().ok())
    }
}

/// `S` is a [`SourceTree`], owned or borrowed.
pub struct PageHost<S> {
    tree: S,
    page: SitePath,
    linking: Linking,
    lookups: RefCell<Lookups>,
}

impl<S> PageHost<S> {
    pub fn new(tree: S, page: &SitePath, linking: Linking) -> Self {
        Self { tree, page: page.clone(), linking, lookups: RefCell::default() }
    }

    pub fn into_lookups(self) -> Lookups {
        self.lookups.into_inner()
    }
}

impl<S: std::borrow::Borrow<SourceTree>> Host for PageHost<S> {
    fn read(&self, path: &str) -> Result<Vec<u8>, Diagnostic> {
        let tree = self.tree.borrow();
        let found = find_loaded(path, &self.page.parent(), tree);
        self.lookups.borrow_mut().loads.push((path.to_owned(), found.clone()));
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
        let tree = self.tree.borrow();
        let followed = match self.linking {
            Linking::Site => true,
            Linking::Embedded => link.embedded || link.path.is_empty(),
            Linking::Untouched => false,
        };
        if !followed {
            return links::as_written(link);
        }
        let resolved = Resolved::new(link, &self.page.parent(), tree);
        diagnostics.extend(resolved.warning(link, tree));
        let url = match &resolved.target {
            Target::File(file) if self.linking == Linking::Embedded => {
                embed(file, tree).unwrap_or_else(|problem| {
                    diagnostics.push(problem.at(link.span.clone()));
                    links::as_written(link)
                })
            }
            _ => resolved.url(link, &self.page.page_address()),
        };
        self.lookups.borrow_mut().links.push((link.clone(), resolved));
        url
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
        let config = &tree.config;
        if config.settings.solutions == Solutions::Hidden && !config.include.is_empty() {
            let host = PageHost::new(tree, &file.path, Linking::Site);
            page::compile(
                &name,
                text,
                &Settings { solutions: Solutions::Open, ..config.settings.clone() },
                &host,
            );
            compiled.lookups.links_when_open = host.into_lookups().links;
        }
        compiled.page.diagnostics.extend(bytes.err());
        compiled
    }

    pub fn new(name: &str, bytes: &[u8], file: &Found, tree: &SourceTree, linking: Linking) -> Self {
        let host = PageHost::new(tree, &file.path, linking);
        let mut page = page::compile(name, bytes, &tree.config.settings, &host);
        page.anchors.sort_unstable();
        Self { file: file.clone(), address: file.path.page_address(), page, lookups: host.into_lookups() }
    }

    /// The page's own title, or else its file's name, or its folder's for a README.
    pub fn title(&self) -> String {
        let (path, folder) = (&self.file.path, self.file.path.parent());
        let name = if path.is_index() && !folder.is_top() { folder.name() } else { path.stem() };
        self.page.title.as_deref().filter(|title| !title.trim().is_empty()).unwrap_or(name).to_owned()
    }

    /// Whether the page's own file has changed, or one that it loads.
    pub fn is_stale(&self, changed: impl Fn(&SitePath) -> bool) -> bool {
        self.lookups.loaded_files().chain([&self.file]).any(|file| changed(&file.target))
    }

    /// Whether each of its links and loads still leads where it did.
    pub fn lookups_hold(&self, tree: &SourceTree) -> bool {
        let folder = self.file.path.parent();
        let Lookups { links, loads, links_when_open } = &self.lookups;
        loads.iter().all(|(written, found)| find_loaded(written, &folder, tree) == *found)
            && links
                .iter()
                .chain(links_when_open)
                .all(|(link, resolved)| Resolved::new(link, &folder, tree) == *resolved)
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
        diagnostics.extend(self.lookups.links.iter().filter_map(missing_anchor));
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
