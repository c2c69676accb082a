//! What an opener says, whichever tool it was written for.

use crate::diagnostic::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Fixed,
    /// Fixed, and with no title bar.
    Untitled,
    Fold {
        open: bool,
    },
    /// Neighbouring tabs are one set.
    Tab {
        starts_set: bool,
        selected: bool,
    },
    /// It only holds other things, and has no frame.
    Wrapper,
}

#[derive(Clone, Debug)]
pub struct Head {
    /// As written, such as `note`. It may be empty.
    pub kind: String,
    pub form: Form,
    /// Whether it is a solution that waits for a click.
    pub is_folded_solution: bool,
}

impl Head {
    pub fn new(kind: &str, form: Form) -> Self {
        Self { kind: kind.to_owned(), form, is_folded_solution: false }
    }
}

/// How the end of a box is told.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// Its body is indented.
    Indented,
    /// A line of at least this many of the mark closes it.
    Fenced { mark: char, length: usize },
    /// The next opener like it ends it, or the end of the box around it.
    UntilNext,
    /// It is a block quote already.
    Quoted,
}

pub struct Opener {
    pub head: Head,
    pub extent: Extent,
    /// Within the text that was read.
    pub title: Span,
    /// Whether the line is too much like a box to be anything else.
    pub is_certain: bool,
}

impl Opener {
    /// `title` must be a part of `line`.
    pub fn new(line: &str, kind: &str, title: &str, form: Form, extent: Extent, is_certain: bool) -> Self {
        let start = if title.is_empty() { line.len() } else { title.as_ptr().addr() - line.as_ptr().addr() };
        Self { head: Head::new(kind, form), extent, title: start..start + title.len(), is_certain }
    }
}

/// The word that `text` begins with, if that is a letter, and the rest.
pub fn split_kind(text: &str) -> (&str, &str) {
    if !text.starts_with(char::is_alphabetic) {
        return ("", text);
    }
    text.split_at(text.find(|c: char| !c.is_alphanumeric() && !"-_".contains(c)).unwrap_or(text.len()))
}

/// What stands between the quotation marks at the two ends of `text`.
pub fn unquote(text: &str) -> Option<&str> {
    const MARKS: [char; 4] = ['"', '“', '”', '＂'];
    let doubly = text.strip_prefix(MARKS).and_then(|rest| rest.strip_suffix(MARKS));
    doubly.or_else(|| text.strip_prefix('\'')?.strip_suffix('\'')).map(str::trim)
}

/// How many of `mark` the line begins with, if they make a fence, and what follows them.
pub fn split_fence(line: &str, mark: char) -> Option<(usize, &str)> {
    let rest = line.trim_start_matches(mark);
    Some((line.len() - rest.len(), rest.trim())).filter(|&(length, _)| length >= 3)
}
