//! What the reader of each tool's configuration gives.

use std::path::Path;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Severity, Source, Span};
use crate::site::path::SitePath;
use crate::site::report::Report;
use crate::site::sources::patterns::Patterns;
use crate::site::sources::root::{Miss, Root};

#[derive(Default)]
pub struct Project {
    pub title: Option<String>,
    /// The folder in which the tool looks for pages.
    pub source: SitePath,
    /// Where that was said, if it was not left to the tool's default.
    pub source_place: Option<Place>,
    /// A folder whose files the tool publishes at the top of the site.
    pub public: Option<SitePath>,
    /// The path under which the tool's site is hosted, with no slash at either end.
    pub base: String,
    /// Whether the tool publishes `a.md` as `a/`, so that links may start from there.
    pub directory_urls: bool,
    /// Whether the tool passes over a README beside an `index.md`.
    pub prefers_index: bool,
    /// Whether the tool takes no title from a heading below the first rank.
    pub titles_need_first_rank: bool,
    /// Whether the tool is Obsidian, where any link may name a file by its name alone, and `%%` begins a comment.
    pub is_vault: bool,
    /// How a page asks the tool to paste in another file, which statebook does not do.
    pub include_marks: &'static [&'static str],
    pub slugs: Option<Slugs>,
    /// What the tool leaves out, by paths from `source`.
    pub exclude: Patterns,
    pub nav: Option<Nav>,
    /// The files that said all this.
    pub files: Vec<SitePath>,
}

/// A way to make the anchor of a heading, other than GitHub's and ours.
#[derive(Clone, Copy)]
pub enum Slugs {
    MkDocs,
    VuePress,
}

/// A place in one of the project's files.
#[derive(Clone)]
pub struct Place {
    pub file: Arc<Source>,
    pub span: Span,
}

impl Place {
    pub fn report(&self, diagnostic: Diagnostic, report: &mut Report) {
        report.add(&self.file, [diagnostic.at(self.span.clone())]);
    }
}

/// The entries of the sidebar in reading order, each followed by those under it.
pub struct Nav {
    pub place: Place,
    pub items: Vec<NavItem>,
}

pub struct NavItem {
    pub depth: usize,
    pub title: Option<String>,
    /// A path from the source folder, or a URL. A section has none.
    pub destination: Option<String>,
    pub span: Span,
}

impl Project {
    /// Reads one of the project's files. `None` if it is not there.
    pub fn read_file(&mut self, path: &SitePath, root: &Root, report: &mut Report) -> Option<Arc<Source>> {
        let found = root.find(path).ok().filter(|found| !found.is_folder)?;
        let (source, diagnostics) = root.read_source(&found.path);
        let as_warning = |diagnostic| Diagnostic { severity: Severity::Warning, ..diagnostic };
        report.add(&source, diagnostics.into_iter().map(as_warning));
        self.files.push(found.path);
        Some(Arc::new(source))
    }

    /// Says, once for a page, that a file which the tool would paste in is missing from it.
    pub fn remark_on_includes(&self, page: &str) -> Option<Diagnostic> {
        let found = self.include_marks.iter().flat_map(|mark| page.match_indices(mark));
        let (at, mark) = found.filter(|&(at, _)| !page[..at].ends_with(['\\', '`'])).min()?;
        let remark = Diagnostic::remark("statebook does not paste other files into a page");
        Some(remark.at(at..at + mark.len()).hint("link to the file, or copy its text here"))
    }

    /// Takes the source folder as the file names it, or else the tool's `default`.
    pub fn set_source(
        &mut self,
        named: Option<(&str, Place)>,
        default: &str,
        root: &Root,
        report: &mut Report,
    ) {
        let Some((written, place)) = named else {
            self.source = find_folder(default, root).unwrap_or_default();
            return;
        };
        match find_folder(written, root) {
            Ok(folder) => (self.source, self.source_place) = (folder, Some(place)),
            Err(problem) => {
                let warning = Diagnostic { severity: Severity::Warning, ..problem };
                place.report(warning.note("the pages are taken from the whole of the site's folder"), report);
            }
        }
    }
}

/// A folder as a configuration names it, which must lie inside the root.
pub fn find_folder(written: &str, root: &Root) -> Result<SitePath, Diagnostic> {
    let found = if Path::new(written).has_root() {
        let real = dunce::canonicalize(written).unwrap_or_default();
        let inside = real.strip_prefix(root.folder()).ok().and_then(SitePath::from_relative);
        inside.ok_or(Miss::Outside).and_then(|path| root.find(&path))
    } else {
        root.find_from(&SitePath::default(), written)
    };
    match found {
        Ok(found) if found.is_folder => Ok(found.path),
        Ok(_) => {
            Err(Diagnostic::error(format!("`{written}` is not a folder")).hint("name the folder of pages"))
        }
        Err(Miss::Outside) => Err(Diagnostic::error(format!("`{written}` is outside the site's folder"))
            .hint(format!("to build that folder itself, run `statebook build {written}` from here"))),
        Err(miss) => Err(root.explain(written, &miss)),
    }
}

/// A title on one line, unless it is blank.
pub fn title_from(text: &str) -> Option<String> {
    Some(text.split_whitespace().collect::<Vec<_>>().join(" ")).filter(|title| !title.is_empty())
}
