//! The parser's events to [`Item`]s, with the patches undone and the spans in the source.

use pulldown_cmark::{CodeBlockKind, CowStr, Event, Tag, TagEnd};

use super::fence::{self, Fence};
use super::lines::is_escaped;
use super::patch::{FORMULA, Patched};
use super::raw_html::{self, Token};
use super::{Content, Formula, Item, brackets, dollars};
use crate::diagnostic::{Diagnostic, Span};
use crate::page::autolinks;

/// Raw elements whose text is not searched for formulas.
const LITERAL_ELEMENTS: [&str; 6] = ["pre", "code", "kbd", "samp", "svg", "math"];

pub struct Collector<'a> {
    pub source: &'a str,
    pub patched: &'a Patched,
    pub formulas: &'a [(Span, Formula)],
    pub diagnostics: &'a mut Vec<Diagnostic>,
    pub items: Vec<Item>,
    pub open_raw_tables: usize,
}

impl Collector<'_> {
    /// `events` have their spans in the patched text.
    pub fn collect<'e>(mut self, mut events: impl Iterator<Item = (Event<'e>, Span)>) -> Vec<Item> {
        // For each open emphasis, the length of its marks if they are only characters of an address.
        let mut emphases = Vec::new();
        while let Some((event, patched_span)) = events.next() {
            let span = self.patched.source_span(&patched_span);
            match event {
                Event::Start(Tag::CodeBlock(kind)) => {
                    let (code, pieces) = self.content(&mut events);
                    self.push_code(&kind, code, &pieces, span);
                }
                Event::Start(Tag::HtmlBlock) => {
                    let (_, pieces) = self.content(&mut events);
                    self.push_html_block(&pieces, span);
                }
                Event::Start(tag @ (Tag::Emphasis | Tag::Strong | Tag::Strikethrough)) => {
                    let marks = self.marks_in_address(&tag, &patched_span);
                    emphases.push(marks);
                    match marks {
                        Some(length) => self.push_written(patched_span.start..patched_span.start + length),
                        None => self.push(Content::Markdown(Event::Start(tag.into_static())), span),
                    }
                }
                Event::End(TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough) => {
                    match emphases.pop().flatten() {
                        Some(length) => self.push_written(patched_span.end - length..patched_span.end),
                        None => self.push(Content::Markdown(event.into_static()), span),
                    }
                }
                Event::InlineHtml(html) => {
                    let html = self.patched.restore(&html, &patched_span, self.source);
                    self.push_html(&html, &|at| (span.start + at).min(span.end));
                }
                Event::Text(text)
                    if !self.formulas.is_empty()
                        && text.contains(FORMULA)
                        && *text == self.patched.text[patched_span.clone()] =>
                {
                    self.push_text_with_formulas(patched_span);
                }
                Event::Text(text) => self.push_text(&text, &patched_span),
                event => self.push(Content::Markdown(self.restored(event, &patched_span)), span),
            }
        }
        self.items
    }

    fn push(&mut self, content: Content, span: Span) {
        self.items.push(Item { content, span });
    }

    /// The content of the code or HTML block that has just begun, as text and as spans of the source.
    fn content<'e>(&self, events: &mut impl Iterator<Item = (Event<'e>, Span)>) -> (String, Vec<Span>) {
        let (mut text, mut pieces) = (String::new(), Vec::new());
        for (event, span) in events.take_while(|(event, _)| !matches!(event, Event::End(_))) {
            let piece = self.patched.source_span(&span);
            match event {
                // What a list or a quote leaves of a tab is spaces that the source does not have.
                Event::Text(spaces) if span.is_empty() => text.push_str(&spaces),
                _ if piece.is_empty() => {}
                _ => {
                    text.push_str(&self.source[piece.clone()]);
                    pieces.push(piece);
                }
            }
        }
        (text, pieces)
    }

    /// The length of an emphasis's marks, if it opens inside a bare address as in `/pkg/__init__.py`.
    fn marks_in_address(&self, tag: &Tag<'_>, patched_span: &Span) -> Option<usize> {
        let Content::Text(before) = &self.items.last()?.content else { return None };
        let written = &self.patched.text[patched_span.clone()];
        let length = if *tag == Tag::Strong || written.starts_with("~~") { 2 } else { 1 };
        autolinks::continues_address(before, written).then_some(length)
    }

    fn push_written(&mut self, patched_span: Span) {
        let patched = self.patched;
        self.push_text(&patched.text[patched_span.clone()], &patched_span);
    }

    fn joined(&self, pieces: &[Span]) -> String {
        pieces.iter().map(|piece| &self.source[piece.clone()]).collect()
    }

    fn push_code(&mut self, kind: &CodeBlockKind<'_>, code: String, pieces: &[Span], span: Span) {
        let opening = if kind.is_fenced() { fence::first_line(self.source, &span) } else { "" };
        let info = match kind {
            // Only the parser's copy has its escapes and character references read.
            CodeBlockKind::Fenced(info) if opening.contains(['\\', '&']) => {
                self.patched.restore(info, &(0..0), self.source)
            }
            _ => opening.to_owned(),
        };
        let language = fence::split_opening(&info).0.to_owned();
        // A blank line in a raw table ends its HTML, and the indented rows after it pass for code.
        if kind.is_indented() && self.open_raw_tables > 0 && code.trim_start().starts_with('<') {
            self.push_html_block(pieces, span);
        } else if fence::opens_block(opening) {
            let fence = Fence::new(self.source, &span, pieces, self.diagnostics);
            self.push(Content::Block(fence), span);
        } else if language == "math" && !code.trim().is_empty() {
            let tex = code.trim().strip_prefix("$$").and_then(|tex| tex.strip_suffix("$$")).unwrap_or(&code);
            self.push(Content::Markdown(Event::Start(Tag::Paragraph)), span.clone());
            self.push(Content::Formula(Formula::new(tex.to_owned(), true)), span.clone());
            self.push(Content::Markdown(Event::End(TagEnd::Paragraph)), span);
        } else {
            self.diagnostics.extend(fence::misnamed(self.source, &span).filter(|_| kind.is_fenced()));
            self.push(Content::Listing { language, code }, span);
        }
    }

    fn push_html_block(&mut self, pieces: &[Span], span: Span) {
        let starts: Vec<usize> =
            pieces.iter().scan(0, |next, piece| Some(std::mem::replace(next, *next + piece.len()))).collect();
        let source_offset = |at: usize| {
            let piece = starts.partition_point(|&start| start <= at) - 1;
            pieces[piece].start + (at - starts[piece])
        };
        self.push(Content::Markdown(Event::Start(Tag::HtmlBlock)), span.clone());
        self.push_html(&self.joined(pieces), &source_offset);
        self.push(Content::Markdown(Event::End(TagEnd::HtmlBlock)), span);
    }

    fn push_html(&mut self, html: &str, source_offset: &dyn Fn(usize) -> usize) {
        let in_source = |span: Span| source_offset(span.start)..source_offset(span.end);
        let mut open_literals = 0_usize;
        for (token, mut span) in raw_html::tokens(html) {
            match token {
                Token::Tag(tag) => {
                    let count = |open: usize| if tag.closing { open.saturating_sub(1) } else { open + 1 };
                    if LITERAL_ELEMENTS.contains(&tag.name.as_str()) {
                        open_literals = count(open_literals);
                    } else if tag.name == "table" {
                        self.open_raw_tables = count(self.open_raw_tables);
                    }
                    self.push(Content::Tag(tag), in_source(span));
                }
                Token::Opaque => self.push(Content::Opaque(html[span.clone()].to_owned()), in_source(span)),
                Token::Text => {
                    let text = &html[..span.end];
                    for (at, _) in html[span.clone()].match_indices(['$', '\\']).map(offset_by(span.start)) {
                        if open_literals > 0 || at < span.start {
                            continue;
                        }
                        let Some(found) = formula_in_html(text, at) else { continue };
                        self.push(
                            Content::RawText(html[span.start..at].to_owned()),
                            in_source(span.start..at),
                        );
                        let tex = htmlize::unescape(&html[found.tex]).into_owned();
                        span.start = found.span.end;
                        self.push(Content::Formula(Formula::new(tex, found.display)), in_source(found.span));
                    }
                    self.push(Content::RawText(html[span.clone()].to_owned()), in_source(span));
                }
            }
        }
    }

    fn push_text_with_formulas(&mut self, span: Span) {
        let (text, mut start) = (self.patched.text.as_str(), span.start);
        for (at, _) in text[span.clone()].match_indices(FORMULA).map(offset_by(span.start)) {
            self.push_text(&text[start..at], &(start..at));
            let offset = self.patched.source_offset(at);
            if let Ok(index) = self.formulas.binary_search_by_key(&offset, |(span, _)| span.start) {
                let (span, formula) = self.formulas[index].clone();
                self.push(Content::Formula(formula), span);
            }
            start = at + FORMULA.len();
        }
        self.push_text(&text[start..span.end], &(start..span.end));
    }

    /// Joins neighbours, which the parser splits at every character that might have been markup.
    fn push_text(&mut self, text: &str, patched_span: &Span) {
        let text = self.patched.restore(text, patched_span, self.source);
        let span = self.patched.source_span(patched_span);
        match self.items.last_mut() {
            Some(Item { content: Content::Text(before), span: whole }) => {
                before.push_str(&text);
                whole.end = span.end;
            }
            _ if text.is_empty() => {}
            _ => self.push(Content::Text(text), span),
        }
    }

    fn restored(&self, mut event: Event<'_>, span: &Span) -> Event<'static> {
        let restore = |text: &mut CowStr<'_>| *text = self.patched.restore(text, span, self.source).into();
        match &mut event {
            Event::Code(text)
            | Event::FootnoteReference(text)
            | Event::Start(Tag::FootnoteDefinition(text)) => {
                restore(text);
            }
            Event::Start(Tag::Link { dest_url, title, .. } | Tag::Image { dest_url, title, .. }) => {
                restore(dest_url);
                restore(title);
            }
            _ => {}
        }
        event.into_static()
    }
}

fn formula_in_html(text: &str, start: usize) -> Option<dollars::Delimited> {
    if text[start..].starts_with('$') {
        (!is_escaped(text, start)).then(|| dollars::formula_at(text, start))?
    } else {
        brackets::formula_at(text, start)
            .filter(|bracketed| bracketed.is_evident)
            .map(|bracketed| bracketed.found)
    }
}

fn offset_by<T>(start: usize) -> impl Fn((usize, T)) -> (usize, T) {
    move |(at, found)| (start + at, found)
}
