//! What a link leads to, however it is spelled.

use std::borrow::Cow;

use percent_encoding::percent_decode_str;

use super::search;
use crate::diagnostic::{Diagnostic, Severity};
use crate::page::{Link, slug};
use crate::site::path::SitePath;
use crate::site::sources::root::{Found, MAX_CANDIDATES, Miss};
use crate::site::sources::tree::{SourceTree, Withheld};
use crate::site::theme;
use crate::suggest;

/// How many places in a link are tried for each kind of ambiguity.
const MAX_READINGS: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    ThisPage,
    Page(Found),
    /// A generated list of pages, by its address.
    List(SitePath),
    File(Found),
    Missing(Miss),
    Withheld(Withheld),
    FolderWithoutPages,
}

impl Target {
    pub fn address(&self, tree: &SourceTree) -> Option<SitePath> {
        match self {
            Self::Page(page) => Some(tree.layout.page_address(&page.path)),
            Self::List(address) => Some(address.clone()),
            Self::File(file) => Some(tree.layout.address(&file.path)),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Resolved {
    pub target: Target,
    /// As written.
    pub fragment: Option<String>,
}

impl Resolved {
    /// Finds the target of a link in the file `page`.
    pub fn new(link: &Link, page: &SitePath, tree: &SourceTree) -> Self {
        let whole = as_written(link);
        // In `C#/notes.md#a` the first `#` is part of a name. The longest path that exists wins.
        let hashes: Vec<usize> = whole.match_indices('#').map(|(at, _)| at).take(MAX_READINGS).collect();
        let ends = std::iter::once(whole.len()).chain(hashes.into_iter().rev());
        for end in ends.filter(|&end| end > link.path.len()) {
            let target = find(&whole[..end], page, tree);
            if !matches!(target, Target::Missing(_)) {
                return Self { target, fragment: whole.get(end + 1..).map(str::to_owned) };
            }
        }
        let target = if link.path.is_empty() { Target::ThisPage } else { find(&link.path, page, tree) };
        // Obsidian names a heading by its text, and a paragraph by `^` and its id.
        let names_heading = |fragment: &str| {
            tree.project.is_vault
                && matches!(target, Target::ThisPage | Target::Page(_))
                && !fragment.starts_with('^')
        };
        let fragment = link.fragment.as_deref().map(|written| match decoded(written) {
            text if names_heading(&text) && text.contains(|c: char| c.is_uppercase() || c == ' ') => {
                slug(&text)
            }
            _ => written.to_owned(),
        });
        Self { target, fragment }
    }

    /// The URL to write in the page at `from`. A broken link stays as it is.
    pub fn url(&self, link: &Link, from: &SitePath, tree: &SourceTree) -> String {
        match (self.target.address(tree), &self.fragment) {
            (Some(address), Some(fragment)) => format!("{}#{fragment}", address.url_from(from)),
            (Some(address), None) => address.url_from(from),
            (None, _) => as_written(link),
        }
    }

    pub fn warning(&self, link: &Link, tree: &SourceTree) -> Option<Diagnostic> {
        let written = &link.path;
        let unpublished = |reason: &str, hint: &str| {
            Diagnostic::warning(format!("`{written}` is not published, because {reason}")).hint(hint)
        };
        let warning = match &self.target {
            Target::ThisPage | Target::Page(_) | Target::List(_) | Target::File(_) => return None,
            Target::Missing(miss) => {
                Diagnostic { severity: Severity::Warning, ..tree.root.explain(written, miss) }
            }
            Target::FolderWithoutPages => {
                unpublished("it is a folder with no pages", "link to a file in it, or give it a README.md")
            }
            Target::Withheld(Withheld::Excluded) => {
                unpublished("it is excluded", "remove the link, or change `exclude` in statebook.toml")
            }
            Target::Withheld(Withheld::Output) => {
                unpublished("it is the output of a build", "link to its source instead")
            }
            Target::Withheld(Withheld::Hidden) => {
                unpublished("it is a hidden file", "rename it, or name it under `include` in statebook.toml")
            }
            Target::Withheld(Withheld::NotAPage) => {
                unpublished("it is Markdown but not a page", "move it out of its hidden or generated folder")
            }
        };
        Some(warning.at(link.span.clone()))
    }
}

pub fn as_written(link: &Link) -> String {
    match &link.fragment {
        Some(fragment) => format!("{}#{fragment}", link.path),
        None => link.path.clone(),
    }
}

fn decoded(written: &str) -> Cow<'_, str> {
    percent_decode_str(written).decode_utf8().unwrap_or(Cow::Borrowed(written))
}

/// Tries each reading of a path until one names something.
fn find(written: &str, page: &SitePath, tree: &SourceTree) -> Target {
    let unescaped = decoded(written);
    let target = find_spelling(&unescaped, page, tree);
    if !matches!(target, Target::Missing(_)) {
        return target;
    }
    // A `%` may be part of the name. And Markdown reads `img\_a.png` as `img_a.png`.
    let escapable =
        unescaped.match_indices(['_', '-', '(', '[', '#', '!', '@', '~', '+', '$']).filter(|&(at, _)| at > 0);
    let with_slash =
        escapable.take(MAX_READINGS).map(|(at, _)| format!("{}/{}", &unescaped[..at], &unescaped[at..]));
    let readings = std::iter::once(written.to_owned()).chain(with_slash);
    let mut targets = readings.map(|reading| find_spelling(&reading, page, tree));
    targets.find(|target| !matches!(target, Target::Missing(_))).unwrap_or(target)
}

fn find_spelling(written: &str, page: &SitePath, tree: &SourceTree) -> Target {
    let mut first = None;
    for path in tree.layout.readings(written, page) {
        match find_path(&path, tree) {
            target @ (Target::Missing(_) | Target::FolderWithoutPages) => drop(first.get_or_insert(target)),
            target => return target,
        }
    }
    // Obsidian writes an ordinary link as short as it can, too.
    if tree.project.is_vault
        && let Some(path) = search::by_name(written, page, tree).first()
    {
        return find_path(path, tree);
    }
    first.unwrap_or(Target::Missing(Miss::Outside))
}

fn find_path(path: &SitePath, tree: &SourceTree) -> Target {
    match tree.root.find(path) {
        // Beside `notes.md`, a folder `notes` often holds its pictures.
        Ok(found) if found.is_folder => match find_folder(&found.path, tree) {
            Target::FolderWithoutPages => find_by_address(path, tree).unwrap_or(Target::FolderWithoutPages),
            target => target,
        },
        Ok(found) if tree.is_page(&found) => Target::Page(found),
        Ok(found) if tree.is_summary(&found.path) => Target::List(theme::contents_address()),
        Ok(found) => tree.withholds(&found).map_or(Target::File(found), Target::Withheld),
        Err(miss) => find_by_address(path, tree).unwrap_or(Target::Missing(miss)),
    }
}

fn find_folder(folder: &SitePath, tree: &SourceTree) -> Target {
    match tree.page_for(folder) {
        Some(page) => Target::Page(page),
        None if tree.holds_pages(folder) => Target::List(tree.layout.address(folder).folder_address()),
        None => Target::FolderWithoutPages,
    }
}

/// Links written for other tools name a page as `notes.html` or `notes`.
fn find_by_address(path: &SitePath, tree: &SourceTree) -> Option<Target> {
    let is_html = path.has_extension(&["html"]);
    if is_html && path.is_index() {
        let folder = tree.root.find(&path.parent()).ok()?;
        return Some(find_folder(&folder.path, tree)).filter(|target| target.address(tree).is_some());
    }
    let stem = if is_html { path.stem() } else { path.name() };
    let source = |extension| tree.root.find(&path.parent().child(&format!("{stem}.{extension}"))).ok();
    ["md", "markdown"].into_iter().filter_map(source).find(|found| tree.is_page(found)).map(Target::Page)
}

/// The warning for a fragment that is none of a page's `anchors`, which are sorted.
pub fn check_anchor(link: &Link, fragment: &str, anchors: &[String]) -> Option<Diagnostic> {
    let wanted = decoded(fragment);
    let exists = |name: &str| anchors.binary_search_by(|anchor| anchor.as_str().cmp(name)).is_ok();
    // Browsers give these a meaning of their own.
    let built_in = wanted.is_empty() || wanted.eq_ignore_ascii_case("top") || wanted.starts_with(":~:");
    if built_in || exists(&wanted) || exists(fragment) {
        return None;
    }
    let page = if link.path.is_empty() { "this page".to_owned() } else { format!("`{}`", link.path) };
    let hint = match suggest::nearest(&wanted, anchors.iter().map(String::as_str).take(MAX_CANDIDATES)) {
        Some(anchor) => format!("did you mean `#{anchor}`?"),
        None => "a heading's anchor is its text in lower case, with `-` for spaces and no punctuation".into(),
    };
    Some(Diagnostic::warning(format!("{page} has no anchor `#{wanted}`")).at(link.span.clone()).hint(hint))
}
