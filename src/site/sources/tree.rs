//! Which files of the root are pages, and which may be published.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::config::Config;
use super::layout::Layout;
use super::project::{self, Project};
use super::root::{FileKind, Found, Root, folded};
use crate::diagnostic::Diagnostic;
use crate::site::path::SitePath;
use crate::site::report::Report;

/// Where `build` writes unless told otherwise.
pub const DEFAULT_OUTPUT: &str = "_site";
/// The folder in which a build keeps its records. It marks its parent as output.
pub const OUTPUT_RECORDS: &str = ".statebook";
const SUMMARY: &str = "SUMMARY.md";

const VERSION_CONTROL: &[&str] = &[".git", ".hg", ".svn", ".jj"];
pub const TOOL_FOLDERS: &[&str] = &["node_modules", "__MACOSX"];
/// Files by which Cargo and Python mark a folder as theirs.
pub const TOOL_MARKERS: &[&str] = &["CACHEDIR.TAG", "pyvenv.cfg"];

/// Why a file that exists is not published.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Withheld {
    Excluded,
    Output,
    Hidden,
    /// Markdown is published as a page or not at all, since its source holds the solutions.
    NotAPage,
}

pub struct SourceTree {
    pub root: Root,
    pub config: Config,
    pub project: Project,
    pub layout: Layout,
    /// The file that gives the outline, and so is no page.
    pub summary: Option<SitePath>,
    by_name: OnceLock<FxHashMap<String, Vec<SitePath>>>,
}

impl SourceTree {
    /// A tree in which no other tool has a say.
    pub fn bare(root: Root, config: Config) -> Self {
        let (project, layout) = (Project::default(), Layout::default());
        Self { root, config, project, layout, summary: None, by_name: OnceLock::new() }
    }

    /// Lets another tool's configuration decide what ours leaves open.
    pub fn open(root: Root, config: Config, report: &mut Report) -> Self {
        let mut tree = Self { project: project::read(&root, report), ..Self::bare(root, config) };
        let source = tree.config.source.clone().unwrap_or_else(|| tree.projects_source(report));
        let inner = Some(source.child(SUMMARY)).filter(|_| tree.project.nav.is_none());
        let mut summaries = std::iter::once(SitePath::new(SUMMARY)).chain(inner);
        tree.summary =
            summaries.find(|path| tree.root.listing(&path.parent()).has(SUMMARY) && !tree.excludes(path));
        let is_published = |path: &SitePath| !is_hidden_name(path.name()) && !tree.excludes(path);
        tree.layout = Layout::new(source, &tree.project, &tree.root, is_published);
        tree
    }

    /// A folder with no pages cannot be the source folder: `src` may well hold a program.
    fn projects_source(&self, report: &mut Report) -> SitePath {
        let Project { source, source_place, .. } = &self.project;
        if source.is_top() || self.holds_pages(source) {
            return source.clone();
        }
        if let Some(place) = source_place {
            let warning = Diagnostic::warning(format!("`{source}` holds no pages"))
                .note("the pages are taken from the whole of the site's folder")
                .hint("name the folder of pages, here or as `source` in statebook.toml");
            place.report(warning, report);
        }
        SitePath::default()
    }

    /// The title that a configuration gives the site.
    pub fn title(&self) -> Option<&str> {
        self.config.title.as_deref().or(self.project.title.as_deref())
    }

    /// What the site is called if its home page does not say.
    pub fn name(&self) -> String {
        let folder = self.root.folder().file_name().unwrap_or(self.root.folder().as_os_str());
        self.title().map_or_else(|| folder.to_string_lossy().into_owned(), str::to_owned)
    }

    pub fn is_summary(&self, path: &SitePath) -> bool {
        self.summary.as_ref() == Some(path)
    }

    /// Whether a configuration keeps this file out of the site.
    pub fn excludes(&self, file: &SitePath) -> bool {
        let is_beside_source = self.config.source.as_ref().is_some_and(|source| !file.is_within(source));
        self.config.exclude.matches(file)
            || self.project_excludes(file)
            || (is_beside_source && file.is_markdown() && file.as_str() != SUMMARY)
    }

    pub fn project_excludes(&self, file: &SitePath) -> bool {
        let Project { source, exclude, .. } = &self.project;
        !exclude.is_empty() && file.is_within(source) && exclude.matches(&file.relative_to(source))
    }

    /// Whether this is a README that the other tool passes over for the `index.md` beside it.
    pub fn yields_to_index(&self, page: &SitePath) -> bool {
        self.project.prefers_index
            && page.stem().eq_ignore_ascii_case("readme")
            && self.root.listing(&page.parent()).has("index.md")
            && !self.excludes(&page.parent().child("index.md"))
    }

    /// Whether a folder holds no sources, whatever the folders around it are.
    pub fn skips_folder(&self, folder: &SitePath) -> bool {
        TOOL_FOLDERS.contains(&folder.name())
            || VERSION_CONTROL.contains(&folder.name())
            || self.config.exclude.matches(folder)
            || self.is_output_folder(folder)
            || TOOL_MARKERS.iter().any(|marker| self.root.listing(folder).has(marker))
    }

    fn is_output_folder(&self, folder: &SitePath) -> bool {
        folder.as_str() == DEFAULT_OUTPUT || self.root.listing(folder).has(OUTPUT_RECORDS)
    }

    pub fn is_in_output(&self, file: &SitePath) -> bool {
        file.parent().ancestors().any(|folder| self.is_output_folder(&folder))
    }

    /// Whether a file at this path would be a page.
    pub fn is_page_path(&self, path: &SitePath) -> bool {
        path.is_markdown()
            && !self.is_summary(path)
            && !is_hidden(path)
            && !self.excludes(path)
            && !self.yields_to_index(path)
            && !path.parent().ancestors().any(|folder| self.skips_folder(&folder))
    }

    pub fn is_page(&self, found: &Found) -> bool {
        !found.is_folder
            && self.is_page_path(&found.path)
            && (found.path == found.target || self.keeps_private(&found.target).is_none())
    }

    /// Why a file that is no page cannot be copied into the site.
    pub fn withholds(&self, found: &Found) -> Option<Withheld> {
        let markdown = found.path.is_markdown() || found.target.is_markdown();
        let private = self.keeps_private(&found.path).or_else(|| self.keeps_private(&found.target));
        private.or(markdown.then_some(Withheld::NotAPage))
    }

    /// A file in a hidden folder is not private: editors keep pasted images in `.assets`.
    fn keeps_private(&self, file: &SitePath) -> Option<Withheld> {
        if self.excludes(file) {
            Some(Withheld::Excluded)
        } else if self.is_in_output(file) {
            Some(Withheld::Output)
        } else if is_never_a_source(file)
            || (is_hidden_name(file.name()) && !self.config.include_hidden.matches(file))
        {
            Some(Withheld::Hidden)
        } else {
            None
        }
    }

    /// The wanted pages directly in a folder.
    fn pages_in(&self, folder: &SitePath, wanted: fn(&SitePath) -> bool) -> impl Iterator<Item = Found> {
        let listing = self.root.listing(folder);
        let paths: Vec<SitePath> =
            listing.entries().iter().map(|(name, _)| folder.child(name)).filter(wanted).collect();
        paths.into_iter().filter_map(|path| self.root.find(&path).ok()).filter(|found| self.is_page(found))
    }

    /// The folders directly in a folder that may hold sources.
    fn folders_in(&self, folder: &SitePath) -> Vec<SitePath> {
        let listing = self.root.listing(folder);
        let folders = listing.entries().iter().filter(|(_, kind)| *kind == FileKind::Folder);
        folders
            .map(|(name, _)| folder.child(name))
            .filter(|inner| !is_hidden(inner) && !self.skips_folder(inner))
            .collect()
    }

    /// The page that stands for a folder: its README, or else its only page.
    pub fn page_for(&self, folder: &SitePath) -> Option<Found> {
        self.pages_in(folder, SitePath::is_index).next().or_else(|| {
            let mut pages = self.pages_in(folder, SitePath::is_markdown);
            let only = pages.next().filter(|_| pages.next().is_none() && *folder != self.layout.source)?;
            (!self.folders_in(folder).iter().any(|inner| self.holds_pages(inner))).then_some(only)
        })
    }

    /// Whether there is a page in a folder or below it.
    pub fn holds_pages(&self, folder: &SitePath) -> bool {
        self.pages_in(folder, SitePath::is_markdown).next().is_some()
            || self.folders_in(folder).iter().any(|inner| self.holds_pages(inner))
    }

    /// The files of this name, in any letter case, outside hidden, excluded and generated folders.
    /// They are sorted by path, and may yet be withheld.
    pub fn files_named(&self, name: &str) -> &[SitePath] {
        let index = self.by_name.get_or_init(|| {
            let mut index: FxHashMap<String, Vec<SitePath>> = FxHashMap::default();
            let mut folders = vec![SitePath::default()];
            while let Some(folder) = folders.pop() {
                for (name, kind) in self.root.listing(&folder).entries() {
                    if *kind != FileKind::Folder && !is_hidden_name(name) {
                        index.entry(folded(name)).or_default().push(folder.child(name));
                    }
                }
                folders.extend(self.folders_in(&folder));
            }
            for paths in index.values_mut() {
                paths.sort_unstable();
            }
            index
        });
        index.get(&folded(name)).map_or(&[], Vec::as_slice)
    }
}

/// Whether a path has a dot file, a dot folder or an Office lock file in it.
pub fn is_hidden(path: &SitePath) -> bool {
    path.names().any(is_hidden_name)
}

fn is_hidden_name(name: &str) -> bool {
    name.starts_with('.') || name.starts_with("~$")
}

/// Whether the path alone shows that no page can use this file.
pub fn is_never_a_source(path: &SitePath) -> bool {
    path.names().next() == Some(DEFAULT_OUTPUT)
        || path.names().any(|name| VERSION_CONTROL.contains(&name) || name == OUTPUT_RECORDS)
}
