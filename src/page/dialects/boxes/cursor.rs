//! Reads the marks at the start of one line, and writes them again as the parser should see them.
//!
//! Indentation is counted in columns, with a tab stop at every fourth, so a tab may be half read.
//! Only white space is rewritten. The marks of quotes and list items keep their places in the source.

use crate::page::markdown::patch::Edit;
use crate::script::SourceLine;

#[derive(Clone)]
pub struct Cursor<'a> {
    line: SourceLine<'a>,
    /// The bytes that have been read.
    at: usize,
    column: usize,
    /// The columns that are left of the last tab.
    spare: usize,
    /// What is to stand for the bytes from `from` to `at`.
    pending: String,
    from: usize,
    edits: Vec<Edit>,
}

impl<'a> Cursor<'a> {
    pub fn new(line: SourceLine<'a>) -> Self {
        Self { line, at: 0, column: 0, spare: 0, pending: String::new(), from: 0, edits: Vec::new() }
    }

    /// The rest of the line, without white space at either end.
    pub fn content(&self) -> &'a str {
        self.line.text[self.at..].trim_start_matches([' ', '\t']).trim_end_matches([' ', '\t'])
    }

    pub fn content_offset(&self) -> usize {
        self.line_end() - self.line.text[self.at..].trim_start_matches([' ', '\t']).len()
    }

    pub fn line_end(&self) -> usize {
        self.line.offset + self.line.text.len()
    }

    /// The columns before the content.
    pub fn indent(&self) -> usize {
        let mut column = self.column + self.spare;
        for byte in self.line.text[self.at..].bytes().take_while(|byte| b" \t".contains(byte)) {
            column += if byte == b'\t' { 4 - column % 4 } else { 1 };
        }
        column - self.column
    }

    /// Passes over as many as there are of these columns.
    pub fn skip(&mut self, columns: usize) {
        for _ in 0..columns {
            if self.spare == 0 {
                self.spare = match self.line.text.as_bytes().get(self.at) {
                    Some(b' ') => 1,
                    Some(b'\t') => 4 - self.column % 4,
                    _ => return,
                };
                self.at += 1;
            }
            self.spare -= 1;
            self.column += 1;
        }
    }

    /// Passes over columns, and writes as many spaces.
    pub fn keep(&mut self, columns: usize) {
        self.skip(columns);
        self.pending.extend(std::iter::repeat_n(' ', columns));
    }

    pub fn write(&mut self, text: &str) {
        self.pending.push_str(text);
    }

    /// Passes over the mark of a quote or an item, which must come next.
    pub fn keep_mark(&mut self, length: usize) {
        self.flush();
        self.at += length;
        self.column += length;
        self.from = self.at;
    }

    /// Passes over a quote's mark and the space that belongs to it, if they come next.
    pub fn keep_quote_mark(&mut self) -> bool {
        let is_there = self.indent() < 4 && self.content().starts_with('>');
        if is_there {
            self.skip(3);
            self.keep_mark(1);
            self.keep(1);
        }
        is_there
    }

    /// A tab would be of another width after what has been written, so it becomes spaces.
    pub fn expand_tabs(&mut self) {
        let white = &self.line.text[self.at..self.content_offset() - self.line.offset];
        if self.spare > 0 || white.contains('\t') {
            self.keep(self.indent().min(4));
        }
    }

    fn flush(&mut self) {
        if self.pending != self.line.text[self.from..self.at] {
            let span = self.line.offset + self.from..self.line.offset + self.at;
            self.edits.push(Edit::new(span, self.pending.clone()));
        }
        self.pending.clear();
    }

    pub fn into_edits(mut self) -> Vec<Edit> {
        self.flush();
        self.edits
    }
}
