//! Fenced code: which fences are blocks, and where their lines lie in the page.

use super::lines::{is_fence, lines, unquoted};
use crate::diagnostic::{Diagnostic, Span};
use crate::script::{Block, SourceLine};

const BLOCK_NAME: &str = "automaton";

/// The places of an `automaton` block's parts.
#[derive(Clone, Debug)]
pub struct Fence {
    options: Span,
    lines: Vec<Span>,
}

impl Fence {
    /// `span` holds the whole block, and `pieces` its content without the prefixes of lists and quotes.
    pub fn new(source: &str, span: &Span, pieces: &[Span], diagnostics: &mut Vec<Diagnostic>) -> Self {
        let opening = first_line(source, span);
        let line_end = span.start + opening.len();
        let rest = split_opening(opening).1.trim_start_matches([' ', '\t', ',', '{', '}']);
        let written = rest.trim_end();
        let is_braced = opening[..opening.len() - rest.len()].contains('{');
        let written = written.strip_suffix('}').filter(|_| is_braced).unwrap_or(written);
        let options = line_end - rest.len()..line_end - rest.len() + written.len();

        let content_end = pieces.last().map_or(line_end, |piece| piece.end);
        if !source[content_end.min(span.end)..span.end].split('\n').any(|line| is_fence(unquoted(line))) {
            let warning = Diagnostic::warning("this block has no closing fence")
                .hint("end it with a line like its first, indented the same and without the name");
            diagnostics.push(warning.at(span.start..line_end));
        }
        let lines = pieces.iter().flat_map(|piece| lines(&source[..piece.end], piece.start));
        Self { options, lines: lines.map(|line| line.offset..line.offset + line.text.len()).collect() }
    }

    pub fn block<'a>(&self, source: &'a str) -> Block<'a> {
        let line = |span: &Span| SourceLine { text: &source[span.clone()], offset: span.start };
        Block { fence_options: line(&self.options), lines: self.lines.iter().map(line).collect() }
    }
}

pub fn first_line<'a>(source: &'a str, span: &Span) -> &'a str {
    source[span.clone()].split('\n').next().unwrap_or_default()
}

/// The name on an opening fence, also in the forms `{name}` and `{.name}`, and what follows it.
pub fn split_opening(opening: &str) -> (&str, &str) {
    let info = opening.trim_start_matches(|c: char| c.is_whitespace() || "`~{.".contains(c));
    info.split_at(info.find(|c: char| c.is_whitespace() || ",{}".contains(c)).unwrap_or(info.len()))
}

pub fn opens_block(opening: &str) -> bool {
    split_opening(opening).0.eq_ignore_ascii_case(BLOCK_NAME)
}

/// The warning for a fence that was probably meant as a block.
pub fn misnamed(source: &str, span: &Span) -> Option<Diagnostic> {
    let opening = first_line(source, span);
    let (name, rest) = split_opening(opening);
    let is_near =
        name.len() < 2 * BLOCK_NAME.len() && strsim::osa_distance(&name.to_lowercase(), BLOCK_NAME) <= 2;
    let end = span.start + opening.len() - rest.len();
    (is_near || name == "自动机" || name.starts_with("automaton:")).then(|| {
        Diagnostic::warning(format!("a fence named `{name}` is shown as code"))
            .at(end - name.len()..end)
            .hint(format!("did you mean `{BLOCK_NAME}`?"))
    })
}
