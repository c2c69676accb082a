//! Where a page's boxes lie, and the edits that make block quotes of them.

use super::head::Head;
use crate::diagnostic::{Diagnostic, Span};
use crate::page::markdown::patch::Edit;

pub struct FoundBox {
    pub head: Head,
    /// From the opener's mark to the end of the last line.
    pub span: Span,
    /// Whether its quote is our own making.
    pub is_patched_in: bool,
}

#[derive(Default)]
pub struct Outline {
    /// In the order of their openers.
    pub boxes: Vec<FoundBox>,
    pub edits: Vec<Edit>,
    pub warnings: Vec<Diagnostic>,
    /// Each code fence in an indented box, and the marks that would put its line outside such boxes.
    pub indented_fences: Vec<(usize, String)>,
    outermost: Vec<Span>,
}

impl Outline {
    /// To be called once every box has its end.
    pub(super) fn finish(&mut self) {
        for found in &self.boxes {
            if self.outermost.last().is_none_or(|outer| outer.end < found.span.start) {
                self.outermost.push(found.span.clone());
            }
        }
    }

    pub(super) fn opened_at(&self, offset: usize) -> Option<&FoundBox> {
        self.boxes.binary_search_by_key(&offset, |found| found.span.start).ok().map(|at| &self.boxes[at])
    }

    pub fn patches_in_quote_at(&self, offset: usize) -> bool {
        self.opened_at(offset).is_some_and(|found| found.is_patched_in)
    }

    pub fn is_in_box(&self, offset: usize) -> bool {
        let at = self.outermost.partition_point(|span| span.end <= offset);
        self.outermost.get(at).is_some_and(|span| span.contains(&offset))
    }

    /// The offsets at which boxes begin and end, in order.
    pub fn edges(&self) -> Vec<usize> {
        let mut edges: Vec<usize> =
            self.boxes.iter().flat_map(|found| [found.span.start, found.span.end]).collect();
        edges.sort_unstable();
        edges
    }
}
