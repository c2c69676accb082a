//! The public face of a site: open it, build it, write it.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};

use rayon::prelude::*;

use super::model::{Earlier, Model};
use super::output::folder::OutputFolder;
use super::output::render::{FileContent, Renderer};
use super::path::SitePath;
use super::report::{Error, Report};
use super::sources::root::Root;
use super::sources::tree::DEFAULT_OUTPUT;
use super::starter;
use super::theme;
use super::workers;
use crate::page::Solutions;

/// A folder of Markdown pages, with or without `statebook.toml`.
///
/// ```no_run
/// let site = statebook::Site::open("answers")?;
/// let build = site.build();
/// for message in build.report().messages() {
///     eprintln!("{message}");
/// }
/// build.write(site.default_output())?;
/// # Ok::<(), statebook::Error>(())
/// ```
pub struct Site {
    /// Absolute, with no symbolic link in it.
    pub(super) folder: PathBuf,
    given: PathBuf,
    solutions: Option<Solutions>,
    progress: Box<dyn Fn(usize, usize) + Send + Sync>,
}

impl Site {
    /// Fails if `folder` is not a folder. Nothing in it is read yet.
    pub fn open(folder: impl AsRef<Path>) -> Result<Self, Error> {
        let given = folder.as_ref().to_owned();
        let folder = dunce::canonicalize(&given).map_err(|error| {
            let message = format!("cannot open `{}`: {error}", given.display());
            Error::wrong_call(message, "name a folder of Markdown pages, or start one with `statebook init`")
        })?;
        if !folder.is_dir() {
            let message = format!("`{}` is not a folder", given.display());
            return Err(Error::wrong_call(
                message,
                "name its folder, or use `statebook render` for one page",
            ));
        }
        Ok(Self { folder, given, solutions: None, progress: Box::new(|_, _| {}) })
    }

    /// Writes a small working site into `folder`, and returns the files that it made.
    /// A file that exists already is left as it is.
    pub fn init(folder: impl AsRef<Path>) -> Result<Vec<PathBuf>, Error> {
        starter::write(folder.as_ref())
    }

    /// Overrides `solutions` in `statebook.toml`.
    pub fn solutions(mut self, solutions: Solutions) -> Self {
        self.solutions = Some(solutions);
        self
    }

    /// Calls `progress` after each page, with the pages done and their total. The calls come in order.
    pub fn on_progress(mut self, progress: impl Fn(usize, usize) + Send + Sync + 'static) -> Self {
        self.progress = Box::new(progress);
        self
    }

    /// `_site` in the site's folder.
    pub fn default_output(&self) -> PathBuf {
        self.given.strip_prefix(".").unwrap_or(&self.given).join(DEFAULT_OUTPUT)
    }

    /// Compiles every page in parallel, in memory.
    pub fn build(&self) -> Build {
        let mut build = Build {
            report: Report::default(),
            root: self.folder.clone(),
            sources: BTreeSet::new(),
            files: Vec::new(),
        };
        workers::run(|| {
            let Some(renderer) = self.load(None, &mut build.report) else { return };
            let model = &renderer.model;
            let sources = model.source_files().flat_map(|file| [file.path.clone(), file.target.clone()]);
            build.sources = sources.chain([SitePath::new(theme::OVERRIDES)]).collect();
            let resources: Vec<_> = model.resources.iter().collect();
            let render = |&(address, resource): &(&SitePath, _)| {
                Ok((address.clone(), renderer.content(address, resource)?))
            };
            let files: Vec<Result<_, Report>> = resources.par_iter().map(render).collect();
            // A fault in a template is the same fault on every page, so the first stands for all.
            match files.into_iter().collect() {
                Ok(files) => build.files = files,
                Err(report) => build.report.append(report),
            }
        });
        build
    }

    pub(super) fn load(&self, earlier: Option<Earlier<'_>>, report: &mut Report) -> Option<Renderer> {
        let root = Root::new(self.folder.clone(), &self.given);
        Model::load(root, self.solutions, earlier, &self.progress, report).map(Renderer::new)
    }
}

/// A compiled site that is not yet on disk.
pub struct Build {
    report: Report,
    root: PathBuf,
    sources: BTreeSet<SitePath>,
    files: Vec<(SitePath, FileContent)>,
}

impl Build {
    /// What compiling found.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// Writes the site into `output`, and removes what an earlier build wrote and this one did not.
    /// No other file is ever removed or overwritten.
    ///
    /// Fails, leaving the folder as it was, if the report has errors or the folder holds sources.
    pub fn write(&self, output: impl AsRef<Path>) -> Result<(), Error> {
        Error::unless_clean(&self.report)?;
        let output = output.as_ref();
        let real = real_path(output).map_err(|error| Error::io("open", output, &error))?;
        let refusal = |reason: &str| {
            let message = format!("cannot build into `{}`, because {reason}", output.display());
            Err(Error::wrong_call(message, "choose a new or empty folder with `-o`"))
        };
        if self.root.starts_with(&real) {
            return refusal("it holds the site's sources");
        }
        if real.exists() && !real.is_dir() {
            return refusal("it is a file");
        }
        if let Some(inside) = real.strip_prefix(&self.root).ok().and_then(SitePath::from_relative)
            && let Some(source) = self.sources.iter().find(|source| source.is_within(&inside))
        {
            return refusal(&format!("`{source}` is a source of the site"));
        }
        workers::run(|| OutputFolder::new(&real).write(&self.files))
    }
}

/// Where a path leads once its missing folders are made.
fn real_path(path: &Path) -> std::io::Result<PathBuf> {
    let mut real = PathBuf::new();
    for component in std::path::absolute(path)?.components() {
        match component {
            Component::ParentDir => drop(real.pop()),
            Component::Normal(name) => {
                real.push(name);
                real = dunce::canonicalize(&real).unwrap_or(real);
            }
            _ => real.push(component),
        }
    }
    Ok(real)
}
