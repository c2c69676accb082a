//! Finds a page's formulas before Markdown can read their stars, bars and blank lines as its own.
//!
//! A first parse tells prose from code. A formula opens in prose; a display may then run on through
//! whatever that parse made of its lines.

use pulldown_cmark::{Event, LinkType, Tag, TagEnd};

use super::brackets::{self, Bracketed};
use super::dollars::{self, Delimited};
use super::lines::{is_escaped, is_fence, is_heading, unquoted, without_containers};
use super::{Formula, is_inline, is_inline_end};
use crate::diagnostic::{Diagnostic, Span};
use crate::page::dialects::boxes::Outline;

/// The inline content of one paragraph, heading, cell or item of a tight list.
struct Passage {
    span: Span,
    quote_depth: usize,
    in_table: bool,
}

/// Where formulas may open.
#[derive(Default)]
pub struct Survey {
    passages: Vec<Passage>,
    /// Code, tags and destinations inside the passages, in order.
    literals: Vec<Span>,
    /// Where boxes begin and end, in order. No display crosses one.
    box_edges: Vec<usize>,
}

impl Survey {
    /// `events` have their spans in the source.
    pub fn new<'a>(events: impl Iterator<Item = (Event<'a>, Span)>, outline: &Outline) -> Self {
        let mut survey = Self { box_edges: outline.edges(), ..Self::default() };
        let (mut quote_depth, mut in_table, mut in_code, mut in_passage) = (0, false, false, false);
        let mut last_end = 0;
        for (event, span) in events {
            let mut is_prose = !in_code;
            match &event {
                Event::Start(Tag::Link { link_type: LinkType::Autolink | LinkType::Email, .. })
                | Event::Code(_)
                | Event::InlineHtml(_)
                | Event::FootnoteReference(_) => survey.literals.push(span.clone()),
                Event::End(TagEnd::Link | TagEnd::Image) => {
                    survey.literals.push(last_end.max(span.start)..span.end);
                }
                Event::Start(tag) if is_inline(tag) => {}
                Event::End(tag) if is_inline_end(*tag) => {}
                Event::Text(_) | Event::SoftBreak | Event::HardBreak => {}
                block => {
                    is_prose = false;
                    match block {
                        // The source has no marks of such a quote.
                        Event::Start(Tag::BlockQuote(_)) | Event::End(TagEnd::BlockQuote(_))
                            if outline.patches_in_quote_at(span.start) => {}
                        Event::Start(Tag::BlockQuote(_)) => quote_depth += 1,
                        Event::End(TagEnd::BlockQuote(_)) => quote_depth -= 1,
                        Event::Start(Tag::Table(_)) | Event::End(TagEnd::Table) => in_table = !in_table,
                        Event::Start(Tag::CodeBlock(_)) | Event::End(TagEnd::CodeBlock) => in_code = !in_code,
                        _ => {}
                    }
                }
            }
            last_end = if matches!(event, Event::Start(_)) { span.start } else { span.end };
            match survey.passages.last_mut() {
                Some(passage) if is_prose && in_passage => passage.span.end = passage.span.end.max(span.end),
                _ if is_prose => survey.passages.push(Passage { span, quote_depth, in_table }),
                _ => {}
            }
            in_passage = is_prose;
        }
        survey
    }

    /// The formulas in order, each with its span.
    pub fn formulas(&self, source: &str, diagnostics: &mut Vec<Diagnostic>) -> Vec<(Span, Formula)> {
        let mut formulas: Vec<(Span, Formula)> = Vec::new();
        let (mut next, mut evident, mut plain) = (0, 0, Vec::new());
        for passage in &self.passages {
            // The parser leaves the backslash of an escape out of its span.
            next = next.max(passage.span.start - usize::from(is_escaped(source, passage.span.start)));
            while let Some(found) = source.get(next..passage.span.end).and_then(|rest| rest.find(['$', '\\']))
            {
                let start = next + found;
                next = start + 1;
                let scanned = formulas.last().map_or(0, |(span, _)| span.end);
                if source[start..].starts_with('\\') {
                    let Some(bracketed) = self.bracketed_at(source, start, scanned, passage) else {
                        continue;
                    };
                    let Delimited { span, tex, display } = bracketed.found.clone();
                    next = span.end;
                    evident += usize::from(bracketed.is_evident && !display);
                    let tex = bracketed.tex(without_markdown(&source[tex], passage));
                    let list = if bracketed.is_evident { &mut formulas } else { &mut plain };
                    list.push((span, Formula::new(tex, display)));
                    continue;
                }
                if is_escaped(source, start) || self.is_literal(start, scanned) {
                    continue;
                }
                if let Some(found) = self.formula_at(source, start, passage) {
                    next = found.span.end;
                    let tex = without_markdown(&source[found.tex], passage);
                    formulas.push((found.span, Formula::new(tex, found.display)));
                } else if source[next..].starts_with('$') {
                    next += 1;
                    if starts_line(source, start) && ends_line(source, next) {
                        diagnostics.push(unclosed(start));
                    }
                }
            }
        }
        if evident >= brackets::HABIT {
            formulas.append(&mut plain);
            formulas.sort_by_key(|(span, _)| span.start);
        }
        formulas
    }

    fn bracketed_at(
        &self,
        source: &str,
        start: usize,
        scanned: usize,
        passage: &Passage,
    ) -> Option<Bracketed> {
        let bracketed = brackets::formula_at(source, start).filter(|_| !self.is_literal(start, scanned))?;
        let found = &bracketed.found;
        let fits = if found.span.end <= passage.span.end {
            !self.is_literal(found.span.end - 1, start)
        } else {
            let mut lines = source[found.tex.clone()].split('\n').skip(1).map(unquoted);
            found.display
                && !passage.in_table
                && self.is_in_one_box(&found.span)
                && (starts_line(source, start) || ends_line(source, found.tex.start))
                && !lines.any(|line| is_fence(line) || is_heading(line))
        };
        fits.then_some(bracketed)
    }

    fn is_in_one_box(&self, span: &Span) -> bool {
        let edges_before = |offset| self.box_edges.partition_point(|&edge| edge < offset);
        edges_before(span.start + 1) == edges_before(span.end)
    }

    /// What seemed to be code or a tag is not, if it began inside a formula that ended at `scanned`.
    fn is_literal(&self, offset: usize, scanned: usize) -> bool {
        let before = &self.literals[..self.literals.partition_point(|literal| literal.start <= offset)];
        before.last().is_some_and(|literal| literal.start >= scanned && offset < literal.end)
    }

    fn formula_at(&self, source: &str, start: usize, passage: &Passage) -> Option<Delimited> {
        if source[start..].starts_with("$$") && !passage.in_table {
            let found = dollars::formula_at(source, start)?;
            let is_in_passage = found.span.end <= passage.span.end;
            let fits = if is_in_passage {
                !self.is_literal(found.tex.end, start)
            } else {
                self.is_in_one_box(&found.span) && is_one_display(source, &found)
            };
            return fits.then_some(found);
        }
        let found = dollars::formula_at(&source[..passage.span.end], start)?;
        (!self.is_literal(found.span.end - 1, start)).then_some(found)
    }
}

/// Whether two `$$` in different paragraphs or items belong together. A wrong guess would turn
/// every later display inside out.
fn is_one_display(source: &str, found: &Delimited) -> bool {
    let lines: Vec<&str> = source[found.tex.clone()].split('\n').map(unquoted).collect();
    let [_, inner @ .., last] = lines.as_slice() else { return false };
    let opens_alone = ends_line(source, found.tex.start);
    let after = source[found.span.end..].split('\n').next().unwrap_or_default();
    let closes_line = !after.contains(char::is_alphanumeric);
    let has_blank_line = inner.iter().any(|line| line.is_empty());
    let next_line = source[found.span.end + after.len()..].split('\n').nth(1).map_or("", unquoted);
    let seems_to_open = last.is_empty()
        && inner.last().is_some_and(|line| line.is_empty())
        && !next_line.is_empty()
        && dollars::formula_at(source, found.tex.end).is_some_and(|next| {
            source[next.tex].split('\n').skip(1).map(unquoted).filter(|line| line.is_empty()).count() <= 1
        });
    !inner.iter().any(|line| is_fence(line) || is_heading(line))
        && (closes_line || (opens_alone && last.is_empty()))
        && (!has_blank_line || opens_alone || starts_line(source, found.span.start))
        && !seems_to_open
}

fn starts_line(source: &str, offset: usize) -> bool {
    let is_prefix = |c: char| " \t>-*+.)".contains(c) || c.is_ascii_digit();
    let before = source[..offset].trim_end_matches(is_prefix);
    (before.is_empty() || before.ends_with('\n'))
        && without_containers(&source[before.len()..offset]).0.is_empty()
}

fn ends_line(source: &str, offset: usize) -> bool {
    source[offset..].trim_start_matches([' ', '\t']).chars().next().is_none_or(|c| c == '\n')
}

/// Drops the marks that belong to the quote or the table around a formula.
fn without_markdown(tex: &str, passage: &Passage) -> String {
    if passage.in_table {
        return tex.replace("\\|", "|");
    }
    let lines = tex.split('\n').enumerate().map(|(index, line)| {
        let marks = if index == 0 { 0 } else { passage.quote_depth };
        (0..marks).fold(line, |rest, _| rest.trim_start().strip_prefix('>').unwrap_or(rest))
    });
    lines.collect::<Vec<_>>().join("\n")
}

fn unclosed(start: usize) -> Diagnostic {
    Diagnostic::warning("this `$$` has no partner, so it is shown as text")
        .at(start..start + 2)
        .hint("put `$$` before and after the formula, and write a dollar sign inside it as `\\$`")
}
