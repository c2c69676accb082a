//! Chooses the reader for the source of a diagram.

use super::chart::refusal::too_large;
use super::{dot, mermaid};
use crate::diagnostic::Diagnostic;
use crate::diagram::Chart;

/// Of the source, and of all the text that the picture shows.
const MAX_BYTES: usize = 64 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DiagramLanguage {
    Dot,
    Mermaid,
}

impl DiagramLanguage {
    /// By the name on a fence.
    pub fn named(name: &str) -> Option<Self> {
        let names = [("dot", Self::Dot), ("graphviz", Self::Dot), ("mermaid", Self::Mermaid)];
        names.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, language)| language)
    }
}

/// The error says why there is no chart. Its span is in `source`.
pub fn read_chart(language: DiagramLanguage, source: &str) -> Result<Chart, Diagnostic> {
    let mut chart = match language {
        _ if source.len() > MAX_BYTES => return Err(too_large()),
        DiagramLanguage::Dot => dot::read_chart(source)?,
        DiagramLanguage::Mermaid => mermaid::read(source)?,
    };
    if chart.nodes.iter().all(|node| node.paint.is_unseen()) {
        return Err(Diagnostic::error("it has no node to show"));
    }
    let bytes: usize = chart.lines_mut().into_iter().map(|line| line.characters().len() + 1).sum();
    if bytes > MAX_BYTES { Err(too_large()) } else { Ok(chart) }
}
