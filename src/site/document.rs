//! One page by itself: check it, render it, export its machines.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use super::output::folder::replace_file;
use super::output::render;
use super::pages::compile::{CompiledPage, Linking, PageHost};
use super::pages::links::Target;
use super::path::SitePath;
use super::report::{Error, Report};
use super::sources::config::{self, Config};
use super::sources::root::{Found, Root, read_bounded};
use super::sources::tree::SourceTree;
use super::theme::Theme;
use super::workers;
use crate::page::{self, Converted, ExportFormat, Host, OutputFile, Settings};

/// One Markdown page.
///
/// It takes its settings from the nearest `statebook.toml` in its folder or above. It may read
/// files within the working directory if it lies there, and otherwise within its own folder.
pub struct Document {
    name: String,
    bytes: Vec<u8>,
    /// Absolute. Its folder has no symbolic link in it.
    path: PathBuf,
    working_folder: PathBuf,
}

impl Document {
    /// Reads the page in a file.
    pub fn open(file: impl AsRef<Path>) -> Result<Self, Error> {
        let file = file.as_ref();
        let unreadable = |error| {
            let hint =
                if file.is_dir() { "use `statebook build` for a folder" } else { "name a Markdown file" };
            Error::wrong_call(format!("cannot read `{}`: {error}", file.display()), hint)
        };
        let bytes = read_bounded(file).map_err(unreadable)?;
        let folder = file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let path =
            dunce::canonicalize(folder).map_err(unreadable)?.join(file.file_name().unwrap_or_default());
        Ok(Self { name: file.display().to_string(), bytes, path, working_folder: working_folder()? })
    }

    /// A page held in memory, in any encoding, as if it were a file `name` in the working directory.
    pub fn new(name: &str, content: impl Into<Vec<u8>>) -> Result<Self, Error> {
        let working_folder = working_folder()?;
        let path = working_folder.join(Path::new(name).file_name().unwrap_or("page".as_ref()));
        Ok(Self { name: name.to_owned(), bytes: content.into(), path, working_folder })
    }

    /// What building its site would report about this page.
    pub fn check(&self) -> Report {
        let folder = self.site_folder().unwrap_or(self.readable_folder());
        let job = |tree: &SourceTree, file: &Found, rendered: &mut Rendered| {
            let compiled = CompiledPage::new(&self.name, &self.bytes, file, tree, Linking::Site);
            let mut others = BTreeMap::new();
            for (_, resolved) in compiled.lookups.shown.links.iter().filter(|link| link.1.fragment.is_some())
            {
                if let Target::Page(other) = &resolved.target {
                    others.entry(&other.path).or_insert_with(|| CompiledPage::read(other, tree));
                }
            }
            rendered.report.figures = compiled.page.figure_count;
            rendered.report.add(&compiled.page.source, compiled.diagnostics(|path| others.get(path)));
        };
        self.with_tree(folder, job).report
    }

    /// A self-contained web page, with its styles, script, font and images inside it.
    pub fn to_html(&self) -> Rendered {
        self.with_tree(self.readable_folder(), |tree, file, Rendered { report, bytes, .. }| {
            let compiled = CompiledPage::new(&self.name, &self.bytes, file, tree, Linking::Embedded);
            report.figures = compiled.page.figure_count;
            report.add(&compiled.page.source, compiled.diagnostics(|_| None));
            let site = self.site_folder().map(|folder| self.root(folder));
            let Some(theme) = Theme::load(site.as_ref(), report) else { return };
            let mut extra_styles = String::new();
            for (site, path) in
                site.iter().flat_map(|site| tree.config.css.iter().map(move |path| (site, path)))
            {
                let (source, diagnostics) = site.read_source(path);
                report.add(&source, diagnostics);
                extra_styles += &source.text;
            }
            match render::standalone(&compiled, &tree.config.settings, &theme, &extra_styles) {
                Ok(html) => *bytes = html.into_bytes(),
                Err(fault) => report.append(fault),
            }
        })
    }

    /// Every step of every block, as JSON.
    pub fn to_json(&self) -> Rendered {
        self.convert(page::to_json, |json, rendered| rendered.bytes = json)
    }

    /// The same Markdown with only its blocks replaced. With `assets`, the diagrams become SVG
    /// files in that folder, which the Markdown links to by the path as given.
    pub fn to_markdown(&self, assets: Option<&Path>) -> Rendered {
        let spelled = assets.map(|folder| folder.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/"));
        self.convert(
            |name, bytes, settings, host| page::to_markdown(name, bytes, settings, host, spelled.as_deref()),
            |rewritten, rendered| {
                rendered.bytes = rewritten.bytes;
                rendered.add_files(assets.unwrap_or(Path::new("")), rewritten.assets);
            },
        )
    }

    /// A file in `folder` for each diagram, machine or grammar on the page that the format can hold.
    pub fn export(&self, format: ExportFormat, folder: impl AsRef<Path>) -> Rendered {
        let folder = folder.as_ref();
        self.convert(
            |name, bytes, settings, host| page::export(name, bytes, settings, host, format),
            |files, rendered| rendered.add_files(folder, files),
        )
    }

    fn convert<T>(
        &self,
        convert: impl FnOnce(&str, &[u8], &Settings, &dyn Host) -> Converted<T> + Send,
        keep: impl FnOnce(T, &mut Rendered) + Send,
    ) -> Rendered {
        self.with_tree(self.readable_folder(), |tree, file, rendered| {
            let host = PageHost::new(tree, &file.path, Linking::Untouched);
            let converted = convert(&self.name, &self.bytes, &tree.config.settings, &host);
            let lookups = host.into_lookups();
            let loaded = lookups.loaded_files().map(|file| file.target.under(tree.root.folder()));
            rendered.sources = loaded.chain([self.path.clone()]).collect();
            rendered.report.add(&converted.source, converted.diagnostics);
            keep(converted.output, rendered);
        })
    }

    /// Runs `job` on the page as a file within `folder`, unless the configuration is broken.
    fn with_tree(
        &self,
        folder: &Path,
        job: impl FnOnce(&SourceTree, &Found, &mut Rendered) + Send,
    ) -> Rendered {
        let mut rendered = Rendered::default();
        let site_folder = self.site_folder();
        let config = match site_folder {
            Some(site) => Config::load(&self.root(site), &mut rendered.report),
            None => Some(Config::default()),
        };
        let Some(mut config) = config else { return rendered };
        if site_folder != Some(folder) {
            // The patterns describe paths from another folder.
            config = Config { settings: config.settings, css: config.css, ..Config::default() };
        }
        let within = self.folder().strip_prefix(folder).ok().and_then(SitePath::from_relative);
        let root = self.root(if within.is_some() { folder } else { self.folder() });
        let path =
            within.unwrap_or_default().child(&self.path.file_name().unwrap_or_default().to_string_lossy());
        let file = Found { target: path.clone(), path, is_folder: false };
        rendered.report.pages = 1;
        // A fault in another tool's configuration is the site's, not this page's.
        let tree = SourceTree::open(root, config, &mut Report::default());
        workers::run(|| job(&tree, &file, &mut rendered));
        if rendered.report.errors() > 0 {
            return Rendered { report: rendered.report, ..Rendered::default() };
        }
        rendered
    }

    fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(&self.path)
    }

    fn site_folder(&self) -> Option<&Path> {
        self.folder().ancestors().find(|folder| folder.join(config::FILE_NAME).is_file())
    }

    fn readable_folder(&self) -> &Path {
        if self.path.starts_with(&self.working_folder) { &self.working_folder } else { self.folder() }
    }

    fn root(&self, folder: &Path) -> Root {
        Root::new(folder.to_owned(), folder.strip_prefix(&self.working_folder).unwrap_or(folder))
    }
}

fn working_folder() -> Result<PathBuf, Error> {
    dunce::canonicalize(".").map_err(|error| Error::io("open", Path::new("."), &error))
}

/// A page in another form. It has no bytes and no files if its report has errors.
#[derive(Clone, Debug, Default)]
pub struct Rendered {
    pub(super) report: Report,
    pub(super) bytes: Vec<u8>,
    files: Vec<(PathBuf, String)>,
    /// The files that were read, which must not be overwritten.
    sources: Vec<PathBuf>,
}

impl Rendered {
    /// What compiling found.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The text: UTF-8, except that Markdown keeps the encoding of its source. An export has none.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The path and content of each exported file or linked diagram.
    pub fn files(&self) -> impl Iterator<Item = (&Path, &[u8])> {
        self.files.iter().map(|(path, content)| (path.as_path(), content.as_bytes()))
    }

    /// Writes [`Self::files`], replacing any of the same name but none that the page loads.
    pub fn write_files(&self) -> Result<(), Error> {
        Error::unless_clean(&self.report)?;
        let is_source =
            |path: &Path| dunce::canonicalize(path).is_ok_and(|real| self.sources.contains(&real));
        if let Some((path, _)) = self.files().find(|(path, _)| is_source(path)) {
            let message = format!("`{}` is a source of this page, and would be overwritten", path.display());
            return Err(Error::wrong_call(message, "choose another folder"));
        }
        for (path, content) in self.files() {
            let folder = path.parent().unwrap_or(path);
            fs::create_dir_all(folder).map_err(|error| Error::io("create", folder, &error))?;
            replace_file(path, content)?;
        }
        Ok(())
    }

    fn add_files(&mut self, folder: &Path, files: Vec<OutputFile>) {
        self.files.extend(files.into_iter().map(|file| (folder.join(file.name), file.content)));
    }
}
