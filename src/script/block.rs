//! What a page hands to the block language.

use crate::diagnostic::Diagnostic;

/// One line without its line end and without the prefix of its list or quote.
#[derive(Clone, Copy, Debug)]
pub struct SourceLine<'a> {
    pub text: &'a str,
    /// Where `text` begins in the page.
    pub offset: usize,
}

/// A fenced `automaton` block.
#[derive(Clone, Debug)]
pub struct Block<'a> {
    /// What follows the word `automaton` on the fence.
    pub fence_options: SourceLine<'a>,
    pub lines: Vec<SourceLine<'a>>,
}

/// A decoded file, with warnings that have no place yet.
#[derive(Clone, Debug)]
pub struct LoadedFile {
    pub text: String,
    pub warnings: Vec<Diagnostic>,
}

/// The only way that a block reaches other files.
pub trait Files {
    /// Reads a path as the author wrote it, relative to the page. The caller places an error.
    fn read(&self, path: &str) -> Result<LoadedFile, Diagnostic>;
}
