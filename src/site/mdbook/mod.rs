//! The mdBook preprocessor protocol.

mod includes;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::document::Rendered;
use super::pages::compile::{CompiledPage, Linking, Lookups, PageHost, files_of_hidden_solutions};
use super::path::SitePath;
use super::report::{Error, Report};
use super::sources::config::Config;
use super::sources::root::{Found, Root};
use super::sources::tree::SourceTree;
use super::workers;
use crate::diagnostic::{Diagnostic, Severity, Source};
use crate::page::mdbook::{Book, Chapter};
use crate::page::{self, Settings, Solutions};

/// Whether an mdBook renderer can show the figures.
pub fn supports(renderer: &str) -> bool {
    page::mdbook::supports(renderer)
}

/// Takes the JSON that mdBook sends, and returns the book with its blocks drawn.
pub fn preprocess(input: &[u8]) -> Result<Rendered, Error> {
    let mut book = Book::parse(input).map_err(|fault| {
        Error::wrong_call(
            fault.message,
            "mdBook runs this command once book.toml has `[preprocessor.statebook]`",
        )
    })?;
    let folders = Folders::of(&book);
    let mut problems = Problems::new();
    let (settings, strict, faults) = book.settings(inherited_settings(&folders, &mut problems));
    problems.push((Source::new("book.toml", ""), faults));
    let draw = |chapter| draw(chapter, &settings, &folders);
    let drawn: Vec<DrawnChapter> = workers::run(|| book.chapters().into_par_iter().map(draw).collect());
    let copied = copied_secrets(&drawn, &folders);
    problems.extend(drawn.into_iter().flat_map(|chapter| chapter.problems).chain(copied));

    let mut rendered = Rendered::default();
    for (source, mut diagnostics) in problems {
        for diagnostic in diagnostics.iter_mut().filter(|found| strict && found.severity == Severity::Warning)
        {
            diagnostic.severity = Severity::Error;
        }
        rendered.report.add(&source, diagnostics);
    }
    if rendered.report.errors() == 0 {
        rendered.bytes = book.to_json().into_bytes();
    }
    Ok(rendered)
}

type Problems = Vec<(Source, Vec<Diagnostic>)>;

/// Both are absolute, with no symbolic link in them.
struct Folders {
    /// The one that holds `book.toml`.
    book: PathBuf,
    sources: PathBuf,
}

impl Folders {
    fn of(book: &Book) -> Self {
        Self { book: real(book.root()), sources: real(&book.root().join(book.sources())) }
    }

    /// The folder that a chapter may load from, and the chapter's path within it.
    fn around(&self, chapter: &Path) -> (PathBuf, SitePath) {
        let file = self.book.join(chapter);
        let own = real(file.parent().unwrap_or(&file));
        let root = [&self.book, &self.sources].into_iter().find(|root| own.starts_with(root)).unwrap_or(&own);
        let within = own.strip_prefix(root).ok().and_then(SitePath::from_relative).unwrap_or_default();
        (root.clone(), within.child(&file.file_name().unwrap_or_default().to_string_lossy()))
    }

    fn root(&self, folder: PathBuf) -> Root {
        let shown = folder.strip_prefix(&self.book).unwrap_or(&folder).to_owned();
        Root::new(folder, &shown)
    }
}

fn real(path: &Path) -> PathBuf {
    dunce::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

/// Whoever has hidden the solutions in `statebook.toml` does not mean the book to show them.
fn inherited_settings(folders: &Folders, problems: &mut Problems) -> Settings {
    let Some(config) = Config::load(&folders.root(folders.book.clone()), &mut Report::default()) else {
        let warning = Diagnostic::warning("this file has errors, so its `solutions` is not read")
            .hint("run `statebook check` to see them");
        problems.push((Source::new("statebook.toml", ""), vec![warning]));
        return Settings::default();
    };
    let Settings { solutions, solution_headings, .. } = config.settings;
    Settings { solutions, solution_headings, ..Settings::default() }
}

struct DrawnChapter {
    problems: Problems,
    /// The folder that its lookups start from. They are made only if the book hides its solutions.
    root: PathBuf,
    lookups: Lookups,
}

fn draw(Chapter { path, content }: Chapter<'_>, settings: &Settings, folders: &Folders) -> DrawnChapter {
    let name = path.to_string_lossy().replace('\\', "/");
    let (root, page) = folders.around(&path);
    let config = Config { settings: settings.clone(), ..Config::default() };
    let tree = SourceTree::bare(folders.root(root.clone()), config);
    let mut lookups = Lookups::default();
    if settings.solutions == Solutions::Hidden {
        let file = Found { path: page.clone(), target: page.clone(), is_folder: false };
        lookups = CompiledPage::new(&name, content.as_bytes(), &file, &tree, Linking::Site).lookups;
    }
    let host = PageHost::new(&tree, &page, Linking::Untouched);
    let converted = page::to_mdbook(&name, content.as_bytes(), settings, &host);
    *content = String::from_utf8_lossy(&converted.output.bytes).into_owned();
    let problems = includes::at_own_lines(&converted.source, converted.diagnostics, &folders.book, &path);
    DrawnChapter { problems, root, lookups }
}

/// mdBook copies all that is not Markdown from its source folder, and no preprocessor can stop it.
fn copied_secrets(drawn: &[DrawnChapter], folders: &Folders) -> Problems {
    let mut by_root: BTreeMap<&Path, Vec<&Lookups>> = BTreeMap::new();
    for chapter in drawn {
        by_root.entry(&chapter.root).or_default().push(&chapter.lookups);
    }
    let mut problems = Problems::new();
    for (root, lookups) in by_root {
        for file in files_of_hidden_solutions(&lookups) {
            if file.under(root).starts_with(&folders.sources) {
                let warning =
                    Diagnostic::warning("only a hidden solution uses this file, but mdBook will publish it")
                        .hint("move it out of the book's source folder, from which mdBook copies every file");
                problems.push((Source::new(folders.root(root.to_owned()).name_of(file), ""), vec![warning]));
            }
        }
    }
    problems
}
