//! What a job has to tell its caller.

use std::fmt;
use std::io;
use std::path::Path;
use std::sync::Arc;

pub use crate::diagnostic::Severity;
use crate::diagnostic::{Diagnostic, Source};

/// The errors and warnings of a job, in the order of the files, and how much it compiled.
#[derive(Clone, Debug, Default)]
pub struct Report {
    messages: Vec<Message>,
    notes: Vec<Message>,
    pub(super) pages: usize,
    pub(super) figures: usize,
}

impl Report {
    /// Every error and warning.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }

    /// What is worth knowing though nothing is wrong. These are not among the [messages](Self::messages).
    pub fn notes(&self) -> &[Message] {
        &self.notes
    }

    /// How many messages are errors. With any, there is no output.
    pub fn errors(&self) -> usize {
        self.messages.iter().filter(|message| message.is_error()).count()
    }

    /// How many messages are warnings.
    pub fn warnings(&self) -> usize {
        self.messages.len() - self.errors()
    }

    /// How many Markdown pages were compiled.
    pub fn pages(&self) -> usize {
        self.pages
    }

    /// How many diagrams those pages show.
    pub fn figures(&self) -> usize {
        self.figures
    }

    pub(super) fn add(&mut self, source: &Source, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        let mut shared = None;
        for diagnostic in diagnostics {
            let source = Arc::clone(shared.get_or_insert_with(|| Arc::new(source.clone())));
            let list =
                if diagnostic.severity == Severity::Note { &mut self.notes } else { &mut self.messages };
            list.push(Message { source, diagnostic });
        }
    }

    /// Adds a problem with a file as a whole.
    pub(super) fn add_for(&mut self, file: impl Into<String>, diagnostic: Diagnostic) {
        self.add(&Source::new(file, ""), [diagnostic]);
    }

    pub(super) fn append(&mut self, other: Self) {
        self.messages.extend(other.messages);
        self.notes.extend(other.notes);
    }
}

/// One error, warning or note. It displays with `file:line:column`, the source line and a hint.
#[derive(Clone)]
pub struct Message {
    source: Arc<Source>,
    diagnostic: Diagnostic,
}

impl Message {
    /// Whether it is an error.
    pub fn is_error(&self) -> bool {
        self.diagnostic.is_error()
    }

    /// Whether it is an error, a warning or a note.
    pub fn severity(&self) -> Severity {
        self.diagnostic.severity
    }

    /// What it says, without its place, details and hints.
    pub fn text(&self) -> &str {
        &self.diagnostic.message
    }

    /// The evidence, such as a word that two machines disagree on.
    pub fn details(&self) -> &[String] {
        &self.diagnostic.notes
    }

    /// The ways out.
    pub fn hints(&self) -> &[String] {
        &self.diagnostic.hints
    }

    /// The file that it is about.
    pub fn file(&self) -> &str {
        &self.source.name
    }

    /// Its line, counted from 1, unless it is about the whole file.
    pub fn line(&self) -> Option<usize> {
        self.diagnostic.span.as_ref().map(|span| self.source.line_of(span.start))
    }

    /// Its column, unless it is about the whole file. Columns count from 1 in Unicode code points,
    /// so a tab is one column and so is a Chinese character.
    pub fn column(&self) -> Option<usize> {
        self.diagnostic.span.as_ref().map(|span| self.source.column_of(span.start))
    }

    /// The line and the column just after the text that it is about.
    pub fn end(&self) -> Option<(usize, usize)> {
        let end = self.diagnostic.span.as_ref().map(|span| span.end.max(span.start))?;
        Some((self.source.line_of(end), self.source.column_of(end)))
    }

    /// The displayed text with ANSI colours.
    pub fn coloured(&self) -> String {
        self.diagnostic.render(&self.source, true)
    }
}

impl fmt::Display for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.diagnostic.render(&self.source, false))
    }
}

impl PartialEq for Message {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.diagnostic, &other.diagnostic);
        (self.file(), a.severity, &a.span, &a.message) == (other.file(), b.severity, &b.span, &b.message)
    }
}

impl fmt::Debug for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

/// A job that was refused, or that the system did not let finish.
#[derive(Clone, Debug)]
pub struct Error {
    message: String,
    hint: Option<String>,
    wrong_call: bool,
}

impl Error {
    /// Whether the arguments were at fault, as with a missing folder or an unsafe output folder.
    pub fn is_wrong_call(&self) -> bool {
        self.wrong_call
    }

    /// The way out, if one is known.
    pub fn hint(&self) -> Option<&str> {
        self.hint.as_deref()
    }

    pub(super) fn wrong_call(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { message: message.into(), hint: Some(hint.into()), wrong_call: true }
    }

    pub(super) fn failure(message: impl Into<String>, hint: Option<&str>) -> Self {
        Self { message: message.into(), hint: hint.map(str::to_owned), wrong_call: false }
    }

    pub(super) fn io(action: &str, path: &Path, error: &io::Error) -> Self {
        let hint = match error.kind() {
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => {
                Some("free some space and try again")
            }
            io::ErrorKind::PermissionDenied => {
                Some("check the permissions, and that no other program holds the file open")
            }
            _ => None,
        };
        Self::failure(format!("cannot {action} `{}`: {error}", path.display()), hint)
    }

    /// The refusal to write what did not compile.
    pub(super) fn unless_clean(report: &Report) -> Result<(), Self> {
        match report.errors() {
            0 => Ok(()),
            _ => Err(Self::failure("nothing was written, because the documents have errors", None)),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
