//! The mdBook preprocessor protocol.

use std::path::Path;

use super::document::Rendered;
use super::pages::compile::{Linking, PageHost};
use super::path::SitePath;
use super::report::Error;
use super::sources::config::Config;
use super::sources::root::Root;
use super::sources::tree::SourceTree;
use super::workers;
use crate::diagnostic::Severity;
use crate::page::{self, Host};

/// Whether an mdBook renderer can show the figures.
pub fn supports(renderer: &str) -> bool {
    page::mdbook::supports(renderer)
}

/// Takes the JSON that mdBook sends, and returns the book with its blocks drawn.
pub fn preprocess(input: &[u8]) -> Result<Rendered, Error> {
    let book = workers::run(|| page::mdbook::preprocess(input, &host_of_chapter)).map_err(|fault| {
        let hint = "mdBook runs this command once book.toml has `[preprocessor.statebook]`";
        Error::wrong_call(fault.message, fault.hints.first().map_or(hint, String::as_str))
    })?;
    let mut rendered = Rendered::default();
    for (source, mut diagnostics) in book.reports {
        if book.strict {
            for diagnostic in &mut diagnostics {
                diagnostic.severity = Severity::Error;
            }
        }
        rendered.report.add(&source, diagnostics);
    }
    if rendered.report.errors() == 0 {
        rendered.bytes = book.json.into_bytes();
    }
    Ok(rendered)
}

fn host_of_chapter(book: &Path, chapter: &Path) -> Box<dyn Host> {
    let folder = dunce::canonicalize(book).unwrap_or_else(|_| book.to_owned());
    let chapter = chapter.strip_prefix(book).unwrap_or(chapter).to_string_lossy();
    let page = SitePath::default().join(&chapter).unwrap_or_default();
    let tree = SourceTree { root: Root::new(folder, book), config: Config::default() };
    Box::new(PageHost::new(tree, &page, Linking::Untouched))
}
