//! Follows the quotes, list items and boxes of a page line by line, and makes each box a block quote.
//!
//! Only lines in a box are edited, and only at
//! their two ends, so every place in the page stays true.

use super::container::{Container, marks};
use super::cursor::Cursor;
use super::head::{Extent, Form, Opener, split_fence};
use super::leaf::{self, Leaf};
use super::outline::{FoundBox, Outline};
use super::{admonitions, callouts, colon_fences, kinds, slash_blocks, tab_lines, tabs};
use crate::diagnostic::Diagnostic;
use crate::page::markdown::fence::opens_block;
use crate::page::markdown::lines::lines;
use crate::page::markdown::patch::Edit;
use crate::script::SourceLine;

/// Deeper containers are not followed. The parser's limit on nesting is lower, and reports them.
const MAX_DEPTH: usize = 120;

/// The bytes that edits may add. Even a blank line needs the marks of all that is around it.
const MAX_ADDED_BYTES: usize = 16 << 20;

/// Fails only past a limit.
pub fn outline(source: &str, body: usize) -> Result<Outline, Diagnostic> {
    if !["!!!", "???", ":::", "///", "===", "[!"].iter().any(|mark| source.contains(mark)) {
        return Ok(Outline::default());
    }
    let (outline, mut unclosed) = Reader::new(source, &[]).read(body)?;
    if unclosed.is_empty() {
        return Ok(outline);
    }
    // A line such as `::: tail` that nothing closes was text after all.
    unclosed.sort_unstable();
    Ok(Reader::new(source, &unclosed).read(body)?.0)
}

struct Reader<'a> {
    source: &'a str,
    /// The offsets of lines' contents that are known to be no openers.
    refused: &'a [usize],
    open: Vec<Container>,
    leaf: Leaf,
    /// The opener of the line before, with any options between.
    after_opener: Option<(usize, Extent)>,
    /// The end of the last line that was not blank.
    last_end: usize,
    unclosed: Vec<usize>,
    outline: Outline,
}

impl<'a> Reader<'a> {
    fn new(source: &'a str, refused: &'a [usize]) -> Self {
        let (open, unclosed, outline) = Default::default();
        Self { source, refused, open, leaf: Leaf::None, after_opener: None, last_end: 0, unclosed, outline }
    }

    /// The outline, and the offsets of the doubtful openers that nothing closed.
    fn read(mut self, body: usize) -> Result<(Outline, Vec<usize>), Diagnostic> {
        let mut added = 0;
        for line in lines(self.source, body) {
            let was_in_box = self.is_in_box();
            let mut cursor = Cursor::new(line);
            let (edits, boxes) = (self.outline.edits.len(), self.outline.boxes.len());
            self.line(line, &mut cursor);
            if !cursor.content().is_empty() {
                self.last_end = cursor.line_end();
            }
            if self.is_in_box()
                || self.outline.boxes.len() > boxes
                || (was_in_box && self.outline.edits.len() > edits)
            {
                self.outline.edits.append(&mut cursor.into_edits());
            }
            added += self.outline.edits[edits..].iter().map(|edit| edit.text.len()).sum::<usize>();
            if added > MAX_ADDED_BYTES {
                let error =
                    Diagnostic::error("the page has too many lines in boxes that are nested this deep")
                        .hint("close each box, or split the page into several");
                return Err(error.at(line.offset..line.offset));
            }
        }
        self.close_from(0);
        self.outline.finish();
        Ok((self.outline, self.unclosed))
    }

    fn is_in_box(&self) -> bool {
        self.open.iter().any(Container::is_box)
    }

    fn line(&mut self, line: SourceLine<'a>, cursor: &mut Cursor<'a>) {
        let after_opener = self.after_opener.take();
        let matched = self.open.iter().take_while(|container| container.continues(cursor)).count();
        let is_inside = matched == self.open.len();
        if is_inside && self.leaf.is_literal() {
            self.leaf = self.leaf.after(cursor.content(), cursor.indent());
            return;
        }
        if let Some((index, Extent::Fenced { mark: '/', .. })) = after_opener
            && is_inside
            && cursor.indent() >= 4
            && slash_blocks::set_option(&mut self.outline.boxes[index].head, cursor.content())
        {
            self.outline.edits.push(Edit::new(cursor.content_offset()..cursor.line_end(), ""));
            self.after_opener = after_opener;
            return;
        }
        if self.close_fenced(matched, cursor) || self.open_next_tab(matched, line, cursor) {
            return;
        }
        if !is_inside {
            let leaves_box = self.open[matched..].iter().any(Container::is_patched_in);
            if !leaves_box && self.continues_lazily(cursor, after_opener.is_some()) {
                // A title is no paragraph to the parser, which would end the quote here.
                if after_opener.is_some() {
                    cursor.write(&marks(&self.open[matched..]));
                }
                self.leaf = Leaf::Paragraph;
                return;
            }
            self.close_from(matched);
            // It would loosen a list, and a new item ends the quote anyway.
            if leaves_box && leaf::item_mark(cursor.content(), false).is_none() {
                self.insert_blank_line(line);
            }
        }
        self.open_containers(line, cursor, !is_inside);
    }

    /// Whether a line that lacks the marks of some containers still belongs to their paragraph.
    fn continues_lazily(&self, cursor: &Cursor<'_>, after_title: bool) -> bool {
        let (content, indent) = (cursor.content(), cursor.indent());
        let opens_container = || {
            content.starts_with('>')
                || leaf::item_mark(content, false).or(leaf::footnote_mark(content)).is_some()
                || (opener(content).is_some() && !self.is_refused(cursor))
        };
        (self.leaf == Leaf::Paragraph || after_title)
            && Leaf::Paragraph.after(content, indent) == Leaf::Paragraph
            && (indent >= 4 || !opens_container())
    }

    fn is_refused(&self, cursor: &Cursor<'_>) -> bool {
        self.refused.binary_search(&cursor.content_offset()).is_ok()
    }

    /// Reads the rest of a line. `has_closed` says whether it has ended a container.
    fn open_containers(&mut self, line: SourceLine<'a>, cursor: &mut Cursor<'a>, has_closed: bool) {
        let outer = self.open.len();
        while cursor.indent() < 4 && self.open.len() < MAX_DEPTH {
            let (content, indent) = (cursor.content(), cursor.indent());
            if let Some(opener) = opener(content)
                && let Some(body_indent) = self.body_indent(&opener, cursor)
            {
                // Without it the box would join the quote above, or be a line of HTML.
                if self.open.len() == outer && (has_closed || self.leaf == Leaf::Html) {
                    self.insert_blank_line(line);
                }
                return self.open_box(opener, body_indent, cursor);
            } else if self.leaf == Leaf::Html {
                if leaf::code(content).is_some() && opens_block(content) {
                    self.leaf = Leaf::None;
                    if self.is_in_box() {
                        self.insert_blank_line(line);
                    }
                }
                break;
            } else if cursor.keep_quote_mark() {
                if let Some(opener) = callouts::opener(cursor.content()).filter(|_| cursor.indent() < 4) {
                    return self.open_box(opener, 0, cursor);
                }
                self.open.push(Container::Quote);
            } else if let Some(length) = leaf::item_mark(content, self.leaf == Leaf::Paragraph) {
                cursor.keep(indent);
                cursor.keep_mark(length);
                let gap = Some(cursor.indent()).filter(|&gap| gap <= 4 && !cursor.content().is_empty());
                cursor.keep(gap.unwrap_or(1));
                self.open.push(Container::Item(indent + length + gap.unwrap_or(1)));
            } else if let Some(length) = leaf::footnote_mark(content) {
                cursor.keep(indent);
                cursor.keep_mark(length);
                cursor.keep(cursor.indent());
                self.open.push(Container::Item(4));
            } else {
                break;
            }
            self.leaf = Leaf::None;
        }
        self.leaf = self.leaf.after(cursor.content(), cursor.indent());
        match self.leaf {
            // The parser keeps the indentation of HTML as text, which must not begin inside an edit.
            Leaf::Html | Leaf::Verbatim(_) => {}
            _ if cursor.content().starts_with('<') && cursor.indent() < 4 => {}
            _ => cursor.expand_tabs(),
        }
        let is_indented =
            |container: &Container| matches!(container, Container::Box { extent: Extent::Indented, .. });
        if matches!(self.leaf, Leaf::Code { .. })
            && let Some(depth) = self.open.iter().position(is_indented)
        {
            let written = self.open[..depth].iter().filter(|container| !container.is_patched_in());
            self.outline.indented_fences.push((cursor.content_offset(), marks(written)));
        }
    }

    /// The columns that the box takes from each line of its body, or `None` if the line is only text.
    fn body_indent(&mut self, opener: &Opener, cursor: &Cursor<'_>) -> Option<usize> {
        let indent = cursor.indent();
        if opener.extent != Extent::Indented {
            return (!self.is_refused(cursor)).then_some(indent);
        }
        let next = self.next_content(cursor.line_end());
        let depth = next.as_ref().map_or(0, |(next, _)| next.indent().saturating_sub(indent));
        let is_tab = matches!(opener.head.form, Form::Tab { .. });
        let is_likely = opener.is_certain || is_tab || kinds::is_known(&opener.head.kind);
        if depth >= 4 || (depth >= 2 && is_likely) {
            return Some(indent + depth.min(4));
        }
        if is_likely && opener.head.kind.is_ascii() && matches!(next, Some((_, 0))) && !is_tab {
            let warning = Diagnostic::warning("the text below this line is not indented, so it is in no box")
                .hint("indent the body of the box by four spaces");
            self.outline.warnings.push(warning.at(cursor.content_offset()..cursor.line_end()));
        }
        let is_among_tabs = is_tab
            && (next.is_some_and(|(next, _)| tabs::opener(next.content()).is_some())
                || self.outline.boxes.iter().rev().take(MAX_DEPTH).any(|last| {
                    matches!(last.head.form, Form::Tab { .. }) && last.span.end == self.last_end
                }));
        (opener.is_certain || is_among_tabs).then_some(indent + 4)
    }

    /// The next line with content, if it is in the open containers, and how many blank lines come first.
    fn next_content(&self, line_end: usize) -> Option<(Cursor<'a>, usize)> {
        for (blank_lines, line) in lines(self.source, line_end).skip(1).enumerate() {
            let mut cursor = Cursor::new(line);
            if !self.open.iter().all(|container| container.continues(&mut cursor)) {
                break;
            } else if !cursor.content().is_empty() {
                return Some((cursor, blank_lines));
            }
        }
        None
    }

    fn open_box(&mut self, opener: Opener, indent: usize, cursor: &mut Cursor<'_>) {
        let Opener { head, extent, title, is_certain } = opener;
        let (start, end, index) = (cursor.content_offset(), cursor.line_end(), self.outline.boxes.len());
        let is_patched_in = extent != Extent::Quoted;
        cursor.skip(3);
        // With a closing `#` of its own, the heading keeps one that the title ends in.
        self.outline.edits.extend([
            Edit::new(start..start + title.start, if is_patched_in { "> # " } else { "# " }),
            Edit::new(start + title.end..end, " #"),
        ]);
        self.outline.boxes.push(FoundBox { head, span: start..end, is_patched_in });
        self.open.push(Container::Box { index, extent, indent, is_certain });
        (self.leaf, self.after_opener) = (Leaf::None, Some((index, extent)));
    }

    /// Opens a tab, if this line is one that parts the `::: tabs` around it.
    fn open_next_tab(&mut self, matched: usize, line: SourceLine<'a>, cursor: &mut Cursor<'a>) -> bool {
        let Some(opener) = tab_lines::opener(cursor.content()).filter(|_| cursor.indent() < 4) else {
            return false;
        };
        let is_group = |container: &Container| {
            matches!(container, Container::Box { index, .. }
                if tab_lines::GROUPS.contains(&self.outline.boxes[*index].head.kind.as_str()))
        };
        let Some(group) = self.open[..matched].iter().rposition(is_group) else { return false };
        let mut in_group = Cursor::new(line);
        if !self.open[..=group].iter().all(|container| container.continues(&mut in_group))
            || in_group.content_offset() != cursor.content_offset()
            || in_group.indent() >= 4
        {
            return false;
        }
        self.close_from(group + 1);
        self.insert_blank_line(line);
        *cursor = in_group;
        self.open_box(opener, 0, cursor);
        true
    }

    /// Closes the box that this line is the closing fence of, if there is one.
    fn close_fenced(&mut self, matched: usize, cursor: &mut Cursor<'_>) -> bool {
        let fence =
            [':', '/'].into_iter().find_map(|mark| Some((mark, split_fence(cursor.content(), mark)?)));
        let Some((written, (count, ""))) = fence.filter(|_| cursor.indent() < 4) else { return false };
        let mut fitting = Vec::new();
        for (depth, container) in self.open[..matched].iter().enumerate().rev() {
            match *container {
                Container::Box { index, extent: Extent::Fenced { mark, length }, .. } => {
                    fitting.extend((mark == written && length <= count).then_some((
                        length != count,
                        depth,
                        index,
                    )));
                }
                Container::Item(_) | Container::Box { extent: Extent::UntilNext, .. } => {}
                _ => break,
            }
        }
        // The innermost of the same length, or failing that the innermost that is shorter.
        let Some((_, depth, index)) = fitting.into_iter().min_by_key(|&(differs, ..)| differs) else {
            return false;
        };
        self.close_from(depth + 1);
        self.open.pop();
        self.outline.boxes[index].span.end = cursor.line_end();
        // The line is left blank inside the box, and one more ends its quote.
        let blank_line = format!("\n{}", marks(&self.open));
        self.outline.edits.push(Edit::new(cursor.content_offset()..cursor.line_end(), blank_line));
        true
    }

    /// Ends the containers from this depth on, none of them at a fence of its own.
    fn close_from(&mut self, depth: usize) {
        self.leaf = Leaf::None;
        for container in self.open.split_off(depth) {
            let Container::Box { index, extent, is_certain, .. } = container else { continue };
            let span = &mut self.outline.boxes[index].span;
            let opening_end = std::mem::replace(&mut span.end, self.last_end);
            match extent {
                Extent::Fenced { mark, length } if is_certain => {
                    let warning = Diagnostic::warning("nothing closes this box, so it takes in what follows")
                        .hint(format!(
                            "end it with a line `{}`, indented the same",
                            mark.to_string().repeat(length)
                        ));
                    self.outline.warnings.push(warning.at(span.start..opening_end));
                }
                Extent::Fenced { .. } => self.unclosed.push(span.start),
                Extent::Indented | Extent::UntilNext | Extent::Quoted => {}
            }
        }
    }

    fn insert_blank_line(&mut self, before: SourceLine<'_>) {
        self.outline.edits.push(Edit::new(before.offset..before.offset, marks(&self.open) + "\n"));
    }
}

/// The opener of any dialect but a callout, which only a quote's first line can be.
fn opener(content: &str) -> Option<Opener> {
    match content.as_bytes().first()? {
        b'!' | b'?' => admonitions::opener(content),
        b'=' => tabs::opener(content),
        b':' => colon_fences::opener(content),
        b'/' => slash_blocks::opener(content),
        _ => None,
    }
}
