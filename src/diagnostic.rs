//! The one type for errors and warnings, and its text form.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

/// A range of bytes in a [`Source`].
pub type Span = Range<usize>;

/// How much a message matters. It displays as `note`, `warning` or `error`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// Nothing is wrong, and no build fails for it.
    Note,
    /// The page is built, though perhaps not as its author meant.
    Warning,
    /// Nothing is written.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// A problem in one file. It learns which file when it is rendered.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    /// `None` for a problem with the file as a whole.
    pub span: Option<Span>,
    /// The evidence.
    pub notes: Vec<String>,
    /// The way out.
    pub hints: Vec<String>,
}

impl Diagnostic {
    pub fn error(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            span: None,
            notes: Vec::new(),
            hints: Vec::new(),
        }
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    /// Something worth knowing about a page that has nothing wrong with it.
    pub fn remark(message: impl Into<String>) -> Self {
        Self { severity: Severity::Note, ..Self::error(message) }
    }

    pub fn at(mut self, span: Span) -> Self {
        self.span = Some(span);
        self
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hints.push(hint.into());
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The message with `file:line:column`, the source line, notes and hints.
    pub fn render(&self, source: &Source, coloured: bool) -> String {
        let level = match self.severity {
            Severity::Note => Level::NOTE,
            Severity::Warning => Level::WARNING,
            Severity::Error => Level::ERROR,
        };
        let group = Group::with_title(level.primary_title(self.message.as_str()));
        let group = match &self.span {
            Some(span) => source.locate(span, group),
            None => group.element(Origin::path(source.name.as_str())),
        };
        let notes = self.notes.iter().map(|note| Level::NOTE.message(printable(note)));
        let hints = self.hints.iter().map(|hint| Level::HELP.with_name("hint").message(printable(hint)));
        let renderer = if coloured { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group.elements(notes).elements(hints)])
    }
}

/// Puts one file's diagnostics in the order of its text. Those with no place come first.
pub fn sort_by_place(diagnostics: &mut [Diagnostic]) {
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.as_ref().map(|span| span.start));
}

/// Notes quote the author's text, which must not drive the terminal.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', "\u{fffd}")
}

/// A decoded file with `\n` line ends, under the name that messages give it.
#[derive(Clone, Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
    line_starts: Vec<usize>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let text = text.into();
        let line_starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Self { name: name.into(), text, line_starts }
    }

    /// The line, counted from 1, that holds a byte.
    pub fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The column of a byte, counted from 1 in characters.
    pub fn column_of(&self, offset: usize) -> usize {
        let before = &self.text[..self.text.floor_char_boundary(offset)];
        before.rsplit('\n').next().unwrap_or_default().chars().count() + 1
    }

    /// Adds the place of a span, and its first line underlined.
    fn locate<'a>(&'a self, span: &Span, group: Group<'a>) -> Group<'a> {
        // Laying out a line of megabytes would take seconds.
        const CONTEXT: usize = 500;
        let start = self.text.floor_char_boundary(span.start);
        let line = self.line_of(start);
        let line_start = self.line_starts[line - 1];
        let line_end = self.line_starts.get(line).map_or(self.text.len(), |next| next - 1);
        let from = self.text.floor_char_boundary(start.saturating_sub(CONTEXT)).max(line_start);
        let to = self.text.floor_char_boundary(start + CONTEXT).min(line_end);
        let end = self.text.floor_char_boundary(span.end.clamp(start, to));
        let snippet = Snippet::source(&self.text[from..to])
            .line_start(line)
            .annotation(AnnotationKind::Primary.span(start - from..end - from));
        if from == line_start {
            return group.element(snippet.path(self.name.as_str()));
        }
        let column = self.column_of(start);
        group.element(Origin::path(self.name.as_str()).line(line).char_column(column)).element(snippet)
    }
}
