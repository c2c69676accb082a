//! Takes a message from a chapter as mdBook has put it together back to the line that was written.
//!
//! mdBook replaces each `{{#include}}` before a preprocessor sees the chapter, and keeps no record.
//! So the chapter is put together again here, as *pieces* that know their file. Other preprocessors
//! may have changed it as well, so lines are matched by their text and not by their number.

use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

use crate::decode::decode;
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::site::sources::root::read_bounded;

/// mdBook's own limit.
const MAX_DEPTH: usize = 10;
/// How many bytes are read for one chapter. Each file counts for at least `LEAST_COST`.
const MAX_READ: usize = 32 << 20;
const LEAST_COST: usize = 4 << 10;

/// The diagnostics of `chapter`, each with the file that it is about. `path` starts from the folder `book`.
pub fn at_own_lines(
    chapter: &Source,
    diagnostics: Vec<Diagnostic>,
    book: &Path,
    path: &Path,
) -> Vec<(Source, Vec<Diagnostic>)> {
    if diagnostics.is_empty() {
        return Vec::new();
    }
    let mut whole = Assembly { book, text: String::new(), pieces: Vec::new(), read: 0 };
    let Some(file) = whole.open(path).filter(|file| file.text != chapter.text) else {
        return vec![(chapter.clone(), diagnostics)];
    };
    whole.expand(&file, 0..file.text.len(), path, 0);
    let mut located: Vec<(Source, Vec<Diagnostic>)> = Vec::new();
    for diagnostic in diagnostics {
        let (source, diagnostic) =
            match diagnostic.span.as_ref().map(|span| whole.origin(&chapter.text, span)) {
                None => (&*file, diagnostic),
                Some(Some((source, span))) => (source, diagnostic.at(span)),
                Some(None) => {
                    (chapter, diagnostic.note("lines are counted as other preprocessors left the chapter"))
                }
            };
        match located.last_mut() {
            Some((last, list)) if last.name == source.name && last.text == source.text => {
                list.push(diagnostic)
            }
            _ => located.push((source.clone(), vec![diagnostic])),
        }
    }
    located
}

struct Piece {
    /// Where it starts in the assembled text.
    start: usize,
    file: Rc<Source>,
    span: Span,
}

struct Assembly<'a> {
    book: &'a Path,
    text: String,
    pieces: Vec<Piece>,
    read: usize,
}

impl Assembly<'_> {
    fn open(&mut self, path: &Path) -> Option<Rc<Source>> {
        let file = Some(self.book.join(path)).filter(|file| self.read < MAX_READ && file.is_file())?;
        let bytes = read_bounded(&file).ok()?;
        self.read += bytes.len().max(LEAST_COST);
        Some(Rc::new(Source::new(shown(path), decode(&bytes).ok()?.text)))
    }

    fn copy(&mut self, file: &Rc<Source>, span: Span) {
        self.pieces.push(Piece { start: self.text.len(), file: Rc::clone(file), span: span.clone() });
        self.text += &file.text[span];
    }

    /// Adds a part of the file at `path`, with what it includes.
    fn expand(&mut self, file: &Rc<Source>, part: Span, path: &Path, depth: usize) {
        let mut copied = part.start;
        for (at, _) in file.text[part.clone()].match_indices("{{") {
            let at = part.start + at;
            let Some((length, argument)) = include_at(&file.text[at..part.end]) else { continue };
            if at < copied || depth >= MAX_DEPTH || file.text[..at].ends_with('\\') {
                continue;
            }
            let (name, selection) = argument.split_once(':').unwrap_or((argument, ""));
            let inner_path = path.with_file_name(name);
            let Some(inner) = self.open(&inner_path) else { continue };
            self.copy(file, copied..at);
            for (index, line) in selected_lines(&inner.text, selection).into_iter().enumerate() {
                if index > 0 {
                    self.text.push('\n');
                }
                self.expand(&inner, line, &inner_path, depth + 1);
            }
            copied = at + length;
        }
        self.copy(file, copied..part.end);
    }

    /// The file and the place that a span of the chapter came from.
    fn origin(&self, chapter: &str, span: &Span) -> Option<(&Source, Span)> {
        let place = chapter.floor_char_boundary(span.start);
        let line_start = chapter[..place].rfind('\n').map_or(0, |at| at + 1);
        let line = chapter[line_start..].split('\n').next()?;
        let earlier = chapter[..line_start].split_terminator('\n').filter(|other| *other == line).count();
        let same = line_spans(&self.text).filter(|other| self.text[other.clone()] == *line).nth(earlier)?;
        let at = same.start + place - line_start;
        let piece = &self.pieces[self.pieces.partition_point(|piece| piece.start <= at).checked_sub(1)?];
        let start = (piece.span.start + at - piece.start).min(piece.span.end);
        Some((&piece.file, start..(start + span.len()).min(piece.span.end)))
    }
}

/// The length and the argument of the `{{#include …}}` that opens `text`.
fn include_at(text: &str) -> Option<(usize, &str)> {
    let rest = text.strip_prefix("{{")?.trim_start().strip_prefix("#include")?;
    let (arguments, after) = rest.split_at(rest.find(['{', '}'])?);
    let after = after.strip_prefix("}}").filter(|_| arguments.starts_with(char::is_whitespace))?;
    Some((text.len() - after.len(), arguments.split_whitespace().next()?))
}

fn line_spans(text: &str) -> impl Iterator<Item = Span> {
    text.split_terminator('\n').scan(0, |start, line| {
        let span = *start..*start + line.len();
        *start = span.end + 1;
        Some(span)
    })
}

/// `selection` is empty, `2`, `2:`, `:10`, `2:10` or the name of an anchor.
fn selected_lines(text: &str, selection: &str) -> Vec<Span> {
    let (first, last) = selection.split_once(':').unwrap_or((selection, selection));
    if first.is_empty() || first.parse::<usize>().is_ok() {
        let skipped = first.parse::<usize>().map_or(0, |first| first.saturating_sub(1));
        return line_spans(text).take(last.parse().unwrap_or(usize::MAX)).skip(skipped).collect();
    }
    let anchor = |line: &Span, mark: &str| {
        let name = text[line.clone()].split_once(mark)?.1.trim_start();
        name.split(|c: char| !c.is_alphanumeric() && !"_-".contains(c)).next()
    };
    let inside = line_spans(text).skip_while(|line| anchor(line, "ANCHOR:") != Some(first));
    let inside = inside.take_while(|line| anchor(line, "ANCHOR_END:") != Some(first));
    inside.filter(|line| anchor(line, "ANCHOR:").or(anchor(line, "ANCHOR_END:")).is_none()).collect()
}

/// Without the detours of `src/ch/../parts/a.md`.
fn shown(path: &Path) -> String {
    let mut direct = PathBuf::new();
    for component in path.components() {
        match component {
            Component::ParentDir if direct.file_name().is_some() => drop(direct.pop()),
            Component::CurDir => {}
            _ => direct.push(component),
        }
    }
    direct.to_string_lossy().replace('\\', "/")
}
