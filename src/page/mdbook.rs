//! The mdBook preprocessor: a book as JSON in, the same book with its blocks drawn out.

use std::path::Path;

use super::Host;
use crate::diagnostic::{Diagnostic, Source};

/// Gives the host of a chapter, from the book's root folder and the chapter's file within that folder.
pub type HostOfChapter<'a> = dyn Fn(&Path, &Path) -> Box<dyn Host> + Sync + 'a;

/// The answer to mdBook.
#[derive(Debug)]
pub struct Preprocessed {
    /// For standard output, unless a diagnostic is an error.
    pub json: String,
    /// Each file that has diagnostics, in the book's order.
    pub reports: Vec<(Source, Vec<Diagnostic>)>,
    /// Whether `book.toml` asks that warnings be errors.
    pub strict: bool,
}

/// Whether a renderer can show HTML figures.
pub fn supports(renderer: &str) -> bool {
    matches!(renderer, "html" | "markdown" | "epub")
}

/// Fails if `input` is not what mdBook sends. Settings come from `[preprocessor.statebook]`.
pub fn preprocess(_input: &[u8], _host_of: &HostOfChapter<'_>) -> Result<Preprocessed, Diagnostic> {
    Err(Diagnostic::error("the preprocessor is not written yet"))
}
