//! A copy of the page, edited so that a CommonMark parser reads it as its author meant.
//!
//! Text that the parser must not interpret is swapped for a stand-in: one of Unicode's
//! noncharacters, which exist for such private use and count as neither space nor punctuation.

use std::borrow::Cow;

use crate::diagnostic::Span;

pub const FORMULA: &str = "\u{fdd0}";
pub const BAR: &str = "\u{fdd1}";
pub const SPACE: &str = "\u{fdd2}";
pub const BACKSLASH: &str = "\u{fdd3}";
pub const NOTHING: &str = "\u{fdd4}";
pub const STAR: &str = "\u{fdd5}";

pub fn is_stand_in(c: char) -> bool {
    ('\u{fdd0}'..='\u{fdd5}').contains(&c)
}

/// A quick test for the byte that every stand-in begins with.
pub fn may_hold_stand_in(text: &str) -> bool {
    text.as_bytes().contains(&FORMULA.as_bytes()[0])
}

/// Replaces a span of the source, which may be empty.
#[derive(Clone, Debug)]
pub struct Edit {
    pub span: Span,
    pub text: Cow<'static, str>,
}

impl Edit {
    pub fn new(span: Span, text: impl Into<Cow<'static, str>>) -> Self {
        Self { span, text: text.into() }
    }
}

pub struct Patched {
    pub text: String,
    /// Each edit's span in `text`, and in the source.
    places: Vec<(Span, Span)>,
}

impl Patched {
    /// An edit that begins inside an earlier or a longer one is dropped.
    pub fn new(source: &str, edits: &mut [Edit]) -> Self {
        edits.sort_by_key(|edit| (edit.span.start, !edit.span.is_empty(), usize::MAX - edit.span.end));
        let (mut text, mut places, mut copied) = (String::with_capacity(source.len()), Vec::new(), 0);
        for edit in edits {
            if edit.span.start >= copied {
                text.push_str(&source[copied..edit.span.start]);
                places.push((text.len()..text.len() + edit.text.len(), edit.span.clone()));
                text.push_str(&edit.text);
                copied = edit.span.end;
            }
        }
        text.push_str(&source[copied..]);
        Self { text, places }
    }

    pub fn source_offset(&self, offset: usize) -> usize {
        let edits_before = self.places.partition_point(|(patched, _)| patched.start <= offset);
        match self.places[..edits_before].last() {
            None => offset,
            Some((patched, source)) if offset < patched.end => source.start,
            Some((patched, source)) => source.end + (offset - patched.end),
        }
    }

    pub fn source_span(&self, span: &Span) -> Span {
        self.source_offset(span.start)..self.source_offset(span.end)
    }

    /// Puts back what the stand-ins hide in `parsed`, a string that the parser made from `span`.
    pub fn restore(&self, parsed: &str, span: &Span, source: &str) -> String {
        if !may_hold_stand_in(parsed) {
            return parsed.to_owned();
        }
        let mut formulas = self.text[span.clone()].match_indices(FORMULA).map(|(at, _)| span.start + at);
        let mut restored = String::with_capacity(parsed.len());
        for c in parsed.chars() {
            let mut buffer = [0; 4];
            restored.push_str(match &*c.encode_utf8(&mut buffer) {
                FORMULA => {
                    formulas.next().map_or("", |at| &source[self.source_span(&(at..at + FORMULA.len()))])
                }
                BAR => "|",
                SPACE => " ",
                BACKSLASH => "\\",
                STAR => "*",
                NOTHING => "",
                plain => plain,
            });
        }
        restored
    }
}
