//! A whole site, compiled but not yet rendered: its pages, its outline and every address.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::navigation::outline::Outline;
use super::navigation::{nav, summary};
use super::pages::compile::{CompiledPage, files_of_hidden_solutions, find_page};
use super::path::SitePath;
use super::report::Report;
use super::sources::config::{self, Config};
use super::sources::discover::discover;
use super::sources::root::{Found, Root};
use super::sources::tree::SourceTree;
use super::theme::{self, Theme};
use crate::diagnostic::Diagnostic;
use crate::page::Solutions;

/// Keeps GitHub Pages from running Jekyll, which drops every name that starts with `_`.
pub const NO_JEKYLL: &str = ".nojekyll";

/// What is published at an address.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Resource {
    /// An index into [`Model::pages`].
    Page(usize),
    /// The list of a folder that has no README: an entry of [`Model::folders`].
    FolderList(usize),
    /// A page that leads on to this address, from the one that it would have with no source folder.
    Forward(SitePath),
    /// The list of all pages.
    Contents,
    Styles,
    Script,
    SearchIndex,
    MathStyles,
    Fixed(&'static [u8]),
    Copy(Found),
}

/// An earlier model, and which paths have changed since.
#[derive(Clone, Copy)]
pub struct Earlier<'a> {
    pub model: &'a Model,
    pub changed: &'a (dyn Fn(&SitePath) -> bool + Sync),
}

impl Earlier<'_> {
    /// Whether a page that has not changed would compile in `tree` as it did.
    fn is_configured_as(&self, tree: &SourceTree) -> bool {
        let earlier = &self.model.tree;
        let has_changed = |path: &SitePath| {
            let is_changed = |found: Found| (self.changed)(&found.path) || (self.changed)(&found.target);
            (self.changed)(path) || earlier.root.find(path).is_ok_and(is_changed)
        };
        let own = SitePath::new(config::FILE_NAME);
        let mut files = earlier.project.files.iter().chain(&tree.project.files).chain([&own]);
        earlier.layout == tree.layout
            && earlier.project.is_vault == tree.project.is_vault
            && !files.any(has_changed)
    }
}

pub struct Model {
    pub tree: SourceTree,
    pub theme: Theme,
    /// Sorted by path.
    pub pages: Vec<Arc<CompiledPage>>,
    pub folders: Outline,
    /// The outline of the sidebar, unless that is `folders`.
    chosen: Option<Outline>,
    pub resources: BTreeMap<SitePath, Resource>,
}

impl Model {
    /// `None` if an error leaves no site to show. A broken page is not such an error.
    pub fn load(
        root: Root,
        solutions: Option<Solutions>,
        earlier: Option<Earlier<'_>>,
        progress: &(dyn Fn(usize, usize) + Sync),
        report: &mut Report,
    ) -> Option<Self> {
        let mut config = Config::load(&root, report)?;
        config.settings.solutions = solutions.unwrap_or(config.settings.solutions);
        let tree = SourceTree::open(root, config, report);
        let sources = discover(&tree, report);
        if sources.pages.is_empty() {
            let error = Diagnostic::error("this folder has no Markdown pages")
                .hint("add a `.md` file, or run `statebook init` to start a site");
            report.add_for(tree.root.name_of(&SitePath::default()), error);
            return None;
        }
        let earlier = earlier.filter(|earlier| earlier.is_configured_as(&tree));
        let pages = compile_pages(&sources.pages, &tree, earlier, progress);
        let folders = Outline::of_folders(pages.iter().map(Arc::as_ref));
        let chosen = chosen_outline(&tree, &pages, &folders, report);
        report.pages = pages.len();
        report.figures = pages.iter().map(|compiled| compiled.page.figure_count).sum();
        for compiled in &pages {
            let diagnostics = compiled.diagnostics(|path| find_page(&pages, path).map(Arc::as_ref));
            report.add(&compiled.page.source, diagnostics);
        }
        let theme = Theme::load(Some(&tree.root), report)?;
        let mut model = Self { tree, theme, pages, folders, chosen, resources: BTreeMap::new() };
        model.place_pages(report);
        model.place_generated();
        model.place_copies(sources.included, report);
        model.check_folders(report);
        model.place_forwards();
        Some(model)
    }

    pub fn outline(&self) -> &Outline {
        self.chosen.as_ref().unwrap_or(&self.folders)
    }

    /// The files that went into the site, templates and configuration aside.
    pub fn source_files(&self) -> impl Iterator<Item = &Found> {
        let pages = self.pages.iter().flat_map(|page| page.lookups.loaded_files().chain([&page.file]));
        pages.chain(self.resources.values().filter_map(|resource| match resource {
            Resource::Copy(file) => Some(file),
            _ => None,
        }))
    }

    /// Whether a reader could tell this site from the earlier one.
    pub fn differs_from(&self, earlier: Earlier<'_>) -> bool {
        let Earlier { model, changed } = earlier;
        let same_page = |(a, b): (&Arc<CompiledPage>, &Arc<CompiledPage>)| {
            Arc::ptr_eq(a, b) || (a.page.source.text == b.page.source.text && a.page.html == b.page.html)
        };
        let changed_copy =
            |resource: &Resource| matches!(resource, Resource::Copy(file) if changed(&file.target));
        self.resources != model.resources
            || !self.pages.iter().zip(&model.pages).all(same_page)
            || self.resources.values().any(changed_copy)
            || !self.theme.is_same_as(&model.theme)
            || self.outline().entries != model.outline().entries
            || !earlier.is_configured_as(&self.tree)
    }

    fn place_pages(&mut self, report: &mut Report) {
        // Windows and macOS take `A.html` and `a.html` for one file.
        let mut by_lower_case: FxHashMap<String, &SitePath> = FxHashMap::default();
        for (at, compiled) in self.pages.iter().enumerate() {
            let path = &compiled.file.path;
            let first = *by_lower_case.entry(compiled.address.as_str().to_lowercase()).or_insert(path);
            let rival = match self.resources.insert(compiled.address.clone(), Resource::Page(at)) {
                Some(Resource::Page(rival)) => &self.pages[rival].file.path,
                // Sources that differ only in case prove that this system tells them apart.
                _ if first.as_str().to_lowercase() == path.as_str().to_lowercase() => continue,
                _ => first,
            };
            let message = format!("`{rival}` and `{path}` would both be published as `{}`", compiled.address);
            let error = Diagnostic::error(message).hint("rename one of them, or list it under `exclude`");
            report.add_for(self.tree.root.name_of(path), error);
        }
    }

    fn place_generated(&mut self) {
        let lists = self.folders.entries.iter().enumerate();
        let lists = lists.filter_map(|(at, entry)| Some((entry.address.clone()?, Resource::FolderList(at))));
        let mut generated: Vec<_> = lists.collect();
        // A folder that has no list and no README has only one page. From there the same URLs hold.
        let in_folders = self.pages.iter().enumerate().map(|(at, page)| (page.address.parent(), at));
        let in_folders = in_folders.filter(|(folder, _)| !folder.is_top());
        generated.extend(in_folders.map(|(folder, at)| (folder.folder_address(), Resource::Page(at))));
        generated.push((SitePath::default().folder_address(), Resource::Contents));
        generated.push((theme::contents_address(), Resource::Contents));
        generated.push((SitePath::new(NO_JEKYLL), Resource::Fixed(b"")));
        let mut assets = vec![
            ("site.css", Resource::Styles),
            ("site.js", Resource::Script),
            ("search-index.js", Resource::SearchIndex),
        ];
        if self.pages.iter().any(|compiled| compiled.page.uses_math) {
            assets.extend([
                ("math.css", Resource::MathStyles),
                ("math.otf", Resource::Fixed(theme::MATH_FONT)),
                ("math-font-licence.txt", Resource::Fixed(theme::MATH_FONT_LICENCE.as_bytes())),
            ]);
        }
        generated.extend(assets.into_iter().map(|(name, resource)| (theme::asset_address(name), resource)));
        for (address, resource) in generated {
            self.resources.entry(address).or_insert(resource);
        }
    }

    fn place_copies(&mut self, included: Vec<Found>, report: &mut Report) {
        let lookups: Vec<_> = self.pages.iter().map(|compiled| &compiled.lookups).collect();
        let linked = lookups.iter().flat_map(|lookups| lookups.shown.linked_files()).cloned();
        // A pattern such as `*.jff` must not bring back what belongs to a hidden solution.
        let secret = files_of_hidden_solutions(&lookups);
        let included = included.into_iter().filter(|file| !secret.contains(&file.target));
        let styles = self.tree.config.css.iter().filter_map(|path| self.tree.root.find(path).ok());
        let files: BTreeMap<_, _> = linked
            .chain(styles)
            .chain(included)
            .map(|file| (self.tree.layout.address(&file.path), file))
            .collect();
        let taken: FxHashMap<String, &Resource> = self
            .resources
            .iter()
            .map(|(address, resource)| (address.as_str().to_lowercase(), resource))
            .collect();
        let mut copies = Vec::new();
        for (path, file) in files.into_iter().filter(|(path, _)| path.as_str() != NO_JEKYLL) {
            let rival = match taken.get(&path.as_str().to_lowercase()) {
                None => {
                    copies.push((path, Resource::Copy(file)));
                    continue;
                }
                Some(Resource::Page(at)) => format!("the page `{}`", self.pages[*at].file.path),
                Some(_) => "a generated file".to_owned(),
            };
            let warning = Diagnostic::warning(format!("not published, because {rival} has its address"));
            report.add_for(self.tree.root.name_of(&file.path), warning.hint("rename this file"));
        }
        self.resources.extend(copies);
    }

    /// Keeps the addresses that the site had before it had a source folder, where nothing else needs them.
    fn place_forwards(&mut self) {
        let layout = &self.tree.layout;
        if layout.source.is_top() {
            return;
        }
        let mut moves = BTreeMap::new();
        for CompiledPage { file, address, .. } in self.pages.iter().map(Arc::as_ref) {
            let folders = file.path.parent().ancestors();
            moves.extend(
                folders.map(|folder| (folder.folder_address(), layout.address(&folder).folder_address())),
            );
            moves.insert(file.path.page_address(), address.clone());
        }
        moves.extend(self.tree.summary.iter().map(|path| (path.page_address(), theme::contents_address())));
        let folded = |address: &SitePath| address.as_str().to_lowercase();
        let files: FxHashSet<String> = self.resources.keys().map(folded).collect();
        for (old, new) in moves {
            let is_free = !old.ancestors().any(|part| files.contains(&folded(&part)));
            if is_free {
                // A folder that only holds the source folder has no list of its own.
                let new = if self.resources.contains_key(&new) {
                    new
                } else {
                    SitePath::default().folder_address()
                };
                self.resources.insert(old, Resource::Forward(new));
            }
        }
    }

    /// A folder named `a.html` leaves no room for the page of `a.md`.
    fn check_folders(&self, report: &mut Report) {
        for address in self.resources.keys() {
            let inside = SitePath::new(format!("{address}/"));
            if let Some((inner, _)) =
                self.resources.range(inside..).next().filter(|next| next.0.is_within(address))
            {
                let message = format!("`{address}` would be both a file and the folder of `{inner}`");
                report.add_for(self.tree.root.name_of(address), Diagnostic::error(message).hint("rename it"));
            }
        }
    }
}

/// Our `SUMMARY.md`, or else the other tool's `nav`, or else the folders within the source folder.
fn chosen_outline(
    tree: &SourceTree,
    pages: &[Arc<CompiledPage>],
    folders: &Outline,
    report: &mut Report,
) -> Option<Outline> {
    summary::read(tree, pages, report).or_else(|| nav::read(tree, pages, folders, report)).or_else(|| {
        let home = SitePath::default().folder_address();
        let is_listed =
            |page: &&CompiledPage| page.file.path.is_within(&tree.layout.source) || page.address == home;
        let pages = pages.iter().map(Arc::as_ref);
        (!pages.clone().all(|page| is_listed(&page))).then(|| Outline::of_folders(pages.filter(is_listed)))
    })
}

fn compile_pages(
    files: &[Found],
    tree: &SourceTree,
    earlier: Option<Earlier<'_>>,
    progress: &(dyn Fn(usize, usize) + Sync),
) -> Vec<Arc<CompiledPage>> {
    let done = Mutex::new(0);
    let same_names = earlier.is_some_and(|earlier| tree.root.finds_same_as(&earlier.model.tree.root));
    let compile = |file: &Found| {
        let kept = earlier.and_then(|Earlier { model, changed }| {
            find_page(&model.pages, &file.path).filter(|page| {
                page.file == *file && !page.is_stale(changed) && (same_names || page.lookups_hold(tree))
            })
        });
        let page = kept.cloned().unwrap_or_else(|| Arc::new(CompiledPage::read(file, tree)));
        if let Ok(mut done) = done.lock() {
            *done += 1;
            progress(*done, files.len());
        }
        page
    };
    // One page may take far longer than the rest, so none is queued behind another.
    files.par_iter().with_max_len(1).map(compile).collect()
}
