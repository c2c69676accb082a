//! Walks the root for pages and for the files that the configuration includes.

use walkdir::WalkDir;

use super::config::FILE_NAME;
use super::root::{Found, Miss};
use super::tree::{SourceTree, is_hidden};
use crate::diagnostic::Diagnostic;
use crate::site::path::SitePath;
use crate::site::report::Report;

/// The lists are sorted by path.
#[derive(Default)]
pub struct Discovered {
    pub pages: Vec<Found>,
    pub included: Vec<Found>,
    /// The pages that only the other tool's configuration excludes.
    left_out: Vec<SitePath>,
}

pub fn discover(tree: &SourceTree, report: &mut Report) -> Discovered {
    let mut discovered = Discovered::default();
    let mut walk = WalkDir::new(tree.root.folder()).min_depth(1).sort_by_file_name().into_iter();
    while let Some(entry) = walk.next() {
        let entry = match entry {
            Ok(entry) => entry,
            Err(error) => {
                let warning = Diagnostic::warning(format!("a folder was skipped: {error}"));
                let warning = warning.hint("check its permissions, or list it under `exclude`");
                report.add_for(tree.root.name_of(&SitePath::default()), warning);
                continue;
            }
        };
        let is_folder = entry.file_type().is_dir();
        let enter = match SitePath::from_relative(entry.relative_path()) {
            Some(path) if is_folder => {
                (!is_hidden(&path) || !tree.config.include_hidden.is_empty()) && !tree.skips_folder(&path)
            }
            Some(path) => {
                discovered.consider(&path, entry.path_is_symlink(), tree, report);
                continue;
            }
            None => {
                let lossy = SitePath::new(entry.relative_path().to_string_lossy());
                if (is_folder || lossy.is_markdown()) && !tree.config.exclude.matches(&lossy) {
                    let warning = Diagnostic::warning("skipped, because its name is not valid Unicode");
                    report.add_for(tree.root.name_of(&lossy), warning.hint("rename it"));
                }
                false
            }
        };
        if is_folder && !enter {
            walk.skip_current_dir();
        }
    }
    discovered.pages.sort_by(|a, b| a.path.cmp(&b.path));
    discovered.included.sort_by(|a, b| a.path.cmp(&b.path));
    discovered.remark_on_project(tree, report);
    discovered
}

impl Discovered {
    /// Says where the site differs from the folder, or from the other tool's site.
    fn remark_on_project(&self, tree: &SourceTree, report: &mut Report) {
        let Some(file) = tree.project.files.first().map(|file| tree.root.name_of(file)) else { return };
        if let Some(pages) = listed(self.left_out.iter()) {
            let remark = Diagnostic::remark(format!("`exclude_docs` or `draft_docs` leaves out {pages}"));
            report.add_for(&file, remark);
        }
        let source = &tree.layout.source;
        // Nearly every repository has a README beside its site, and that is public already.
        let is_readme = |path: &SitePath| path.is_index() && path.parent().is_top();
        let paths = self.pages.iter().map(|page| &page.path);
        if let Some(pages) = listed(paths.filter(|path| !path.is_within(source) && !is_readme(path))) {
            let remark = Diagnostic::remark(format!("pages outside `{source}` are published too: {pages}"))
                .hint(format!("to leave them out, write `source = \"{source}\"` in statebook.toml"));
            report.add_for(&file, remark);
        }
    }

    fn consider(&mut self, path: &SitePath, is_link: bool, tree: &SourceTree, report: &mut Report) {
        let config = &tree.config;
        let included = if is_hidden(path) { &config.include_hidden } else { &config.include }.matches(path);
        let is_inner_config = path.name() == FILE_NAME && !path.parent().is_top() && !is_hidden(path);
        if !(path.is_markdown() || included || is_link || is_inner_config) || config.exclude.matches(path) {
            return;
        }
        if path.is_markdown() && !is_hidden(path) && tree.project_excludes(path) {
            self.left_out.push(path.clone());
        } else if path.is_markdown() && !is_hidden(path) && !tree.excludes(path) && tree.yields_to_index(path)
        {
            let warning =
                Diagnostic::warning("not published, because `index.md` has its address, as in MkDocs");
            report.add_for(tree.root.name_of(path), warning.hint("rename it, or list it under `exclude`"));
        }
        if is_inner_config {
            let warning =
                Diagnostic::warning("this file is not read, because it is not at the top of the site")
                    .hint("build its folder as a site of its own, and list that folder under `exclude` here");
            report.add_for(tree.root.name_of(path), warning);
        }
        let wanted = || {
            let is_folder = || path.under(tree.root.folder()).is_dir();
            included || tree.is_page_path(path) || (!is_hidden(path) && is_folder())
        };
        match tree.root.find(path) {
            // What a link to a folder holds is found under the folder's own name.
            Ok(found) if found.is_folder => {}
            Ok(found) if tree.is_page(&found) => self.pages.push(found),
            Ok(found) if included && tree.withholds(&found).is_none() => self.included.push(found),
            Err(miss) if is_link && wanted() => {
                let reason = if miss == Miss::Outside { "outside the site's folder" } else { "nowhere" };
                let warning =
                    Diagnostic::warning(format!("skipped, because this symbolic link leads {reason}"))
                        .hint("put a copy here instead, or list the link under `exclude`");
                report.add_for(tree.root.name_of(path), warning);
            }
            _ => {}
        }
    }
}

/// The first few paths, and how many more there are. `None` for none.
fn listed<'a>(mut paths: impl Iterator<Item = &'a SitePath>) -> Option<String> {
    const MAX_LISTED: usize = 3;
    let first: Vec<String> = paths.by_ref().take(MAX_LISTED).map(|path| format!("`{path}`")).collect();
    match paths.count() {
        0 => Some(first.join(", ")).filter(|text| !text.is_empty()),
        more => Some(format!("{} and {more} more", first.join(", "))),
    }
}
