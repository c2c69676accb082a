//! Which bars in a table's row divide cells.
//!
//! GitHub splits a row at every unescaped bar, even in `$a|b$`, and drops the cells that the header
//! has no column for. Here such a bar stays in its formula, code or wikilink, and no text is dropped.

use super::lines::{is_escaped, is_fence, is_heading, lines, unquoted, without_containers};
use super::patch::{self, Edit};
use super::{brackets, dollars};
use crate::diagnostic::Span;
use crate::script::SourceLine;

/// Rows longer than this are not searched for formulas and code, which takes quadratic time.
const MAX_SEARCHED_ROW: usize = 4000;

/// What a formula, a code span or a wikilink begins with.
const OPENING_MARKS: [char; 4] = ['$', '\\', '`', '['];

/// Hides the bars that divide nothing. Returns the first of each row that has too many even so.
pub fn hide_inner_bars(source: &str, body: usize, edits: &mut Vec<Edit>) -> Vec<usize> {
    let mut surplus_bars = Vec::new();
    let mut columns = None;
    let mut previous = SourceLine { text: "", offset: body };
    let mut hide = |bars: &[usize]| edits.extend(bars.iter().map(|&at| Edit::new(at..at + 1, patch::BAR)));
    for line in lines(source, body) {
        let content = unquoted(line.text);
        if content.is_empty() || is_fence(content) || is_heading(content) {
            columns = None;
        } else if let Some(columns) = columns {
            let mut row = RowBars::new(source, line.offset + line.text.len() - content.len(), content);
            hide(&row.take_enclosed_bars(columns));
            let surplus = row.bars.get(columns - 1..).unwrap_or_default();
            hide(surplus);
            surplus_bars.extend(surplus.first());
        } else if let Some(count) = delimiter_columns(content) {
            columns = Some(count);
            let header = without_containers(previous.text).0;
            let mut row = RowBars::new(source, previous.offset + previous.text.len() - header.len(), header);
            hide(&row.take_enclosed_bars(count));
        }
        previous = line;
    }
    surplus_bars
}

/// The number of columns, if this is a line such as `|---|:-:|`.
fn delimiter_columns(content: &str) -> Option<usize> {
    let is_delimiter = content.bytes().all(|byte| b"|-: \t".contains(&byte)) && content.contains('|');
    is_delimiter
        .then(|| content.split('|').filter(|cell| cell.contains('-')).count())
        .filter(|&count| count > 0)
}

struct RowBars<'a> {
    source: &'a str,
    span: Span,
    /// The bars between cells, without those before empty cells at the end.
    bars: Vec<usize>,
    empty_cells_at_end: usize,
}

impl<'a> RowBars<'a> {
    fn new(source: &'a str, start: usize, content: &str) -> Self {
        let is_bar = |&(at, _): &(usize, &str)| at > 0 && !content[..at].ends_with('\\');
        let filled = content.trim_end_matches([' ', '\t', '|']).len();
        let mut bars: Vec<usize> =
            content.match_indices('|').filter(is_bar).map(|(at, _)| start + at).collect();
        let closing = bars.split_off(bars.partition_point(|&at| at < start + filled));
        let empty_cells_at_end = closing.len().saturating_sub(1);
        Self { source, span: start..start + content.len(), bars, empty_cells_at_end }
    }

    /// Removes and returns the bars inside formulas and code, as far as the row has too many.
    fn take_enclosed_bars(&mut self, columns: usize) -> Vec<usize> {
        let text = &self.source[self.span.clone()];
        if text.len() > MAX_SEARCHED_ROW || !text.contains(OPENING_MARKS) {
            return Vec::new();
        }
        let is_spaced =
            |at: usize| self.source[..at].ends_with(' ') || self.source[at + 1..].starts_with(' ');
        let enclosures = self.enclosures();
        let mut taken = Vec::new();
        // `$E | id$` is two end markers, so bars with no space around them go first.
        for spaced in [false, true] {
            for enclosure in &enclosures {
                let index_of = |offset: usize| self.bars.partition_point(|&at| at < offset);
                let inner = index_of(enclosure.start)..index_of(enclosure.end);
                let fits = self.bars.len() - inner.len() + 1 + self.empty_cells_at_end >= columns;
                if fits && self.bars[inner.clone()].iter().any(|&at| is_spaced(at)) == spaced {
                    taken.extend(self.bars.drain(inner));
                }
            }
        }
        taken
    }

    /// The formulas, code spans and wikilinks that would hold a bar if no bar divided cells.
    fn enclosures(&self) -> Vec<Span> {
        let text = &self.source[..self.span.end];
        let (mut found, mut next) = (Vec::new(), self.span.start);
        while let Some(start) = text[next..].find(OPENING_MARKS).map(|at| next + at) {
            let ticks = text[start..].bytes().take_while(|&byte| byte == b'`').count();
            let end = match ticks {
                _ if is_escaped(text, start) => None,
                0 if text[start..].starts_with('\\') => brackets::formula_at(text, start)
                    .filter(|formula| formula.is_evident)
                    .map(|formula| formula.found.span.end),
                0 if text[start..].starts_with("[[") => text[start..].find("]]").map(|at| start + at + 2),
                0 if text[start..].starts_with('[') => None,
                0 => dollars::formula_at(text, start).map(|formula| formula.span.end),
                _ => text[start + ticks..].find(&text[start..start + ticks]).map(|at| start + at + 2 * ticks),
            };
            next = end.unwrap_or(start + ticks.max(1));
            if text[start..next].contains('|') {
                found.push(start..next);
            }
        }
        found
    }
}
