//! Which files of the root are pages, and which may be published.

use super::config::Config;
use super::root::{FileKind, Found, Root};
use crate::site::path::SitePath;

/// Where `build` writes unless told otherwise.
pub const DEFAULT_OUTPUT: &str = "_site";
/// The folder in which a build keeps its records. It marks its parent as output.
pub const OUTPUT_RECORDS: &str = ".statebook";
pub const SUMMARY: &str = "SUMMARY.md";

const VERSION_CONTROL: &[&str] = &[".git", ".hg", ".svn", ".jj"];
const TOOL_FOLDERS: &[&str] = &["node_modules", "__MACOSX"];
/// Files by which Cargo and Python mark a folder as theirs.
const TOOL_MARKERS: &[&str] = &["CACHEDIR.TAG", "pyvenv.cfg"];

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
}

impl SourceTree {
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
            && path.as_str() != SUMMARY
            && !is_hidden(path)
            && !self.config.exclude.matches(path)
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
        if self.config.exclude.matches(file) {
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

    /// The first wanted page directly in a folder.
    pub fn page_in(&self, folder: &SitePath, wanted: impl Fn(&SitePath) -> bool) -> Option<SitePath> {
        let listing = self.root.listing(folder);
        let paths = listing.entries().iter().map(|(name, _)| folder.child(name));
        paths.filter(wanted).find(|path| self.root.find(path).is_ok_and(|found| self.is_page(&found)))
    }

    /// Whether there is a page in a folder or below it.
    pub fn holds_pages(&self, folder: &SitePath) -> bool {
        let holds_pages = |(name, kind): &(String, FileKind)| {
            let inner = folder.child(name);
            *kind == FileKind::Folder
                && !is_hidden(&inner)
                && !self.skips_folder(&inner)
                && self.holds_pages(&inner)
        };
        self.page_in(folder, SitePath::is_markdown).is_some()
            || self.root.listing(folder).entries().iter().any(holds_pages)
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
