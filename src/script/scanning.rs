//! Looking along a line: past quotes, escapes and brackets, and through TeX's framing.

use super::cursor::Cursor;
use crate::spelling::{Tex, command_name, tex_command};

/// A caller may look again from each of many brackets that never close, so each look must end soon.
const MAX_SKIPPED_DEPTH: usize = 64;

impl<'a> Cursor<'a> {
    /// The first place where a test holds, outside quotes and not straight after a backslash.
    pub fn find(mut self, test: impl Fn(Self) -> bool) -> Option<Self> {
        let mut quotes_close = true;
        while !self.rest().is_empty() {
            if test(self) {
                return Some(self);
            }
            self.skip_piece(&mut quotes_close);
        }
        None
    }

    /// Like [`Self::find`], but passes over whatever stands between brackets.
    pub fn find_outside_brackets(mut self, test: impl Fn(Self) -> bool) -> Option<Self> {
        // After one that is never closed, looking for the end of each would be quadratic.
        let (mut quotes_close, mut brackets_close) = (true, true);
        while !self.rest().is_empty() {
            if test(self) {
                return Some(self);
            }
            if brackets_close && self.opening().is_some() {
                brackets_close = self.bracketed_within(&['(', '[', '{'], MAX_SKIPPED_DEPTH).is_some();
            } else {
                self.skip_piece(&mut quotes_close);
            }
        }
        None
    }

    fn skip_piece(&mut self, quotes_close: &mut bool) {
        let mut ahead = *self;
        if *quotes_close && self.starts_with("\"") {
            *quotes_close = ahead.quoted().is_ok();
            *self = if *quotes_close { ahead } else { *self };
        } else if self.bump() == Some('\\') && !self.rest().starts_with('\t') {
            self.bump();
        }
    }

    /// The bracket that opens here. `\{` counts as a brace.
    fn opening(&self) -> Option<char> {
        if self.starts_with("\\{") { Some('{') } else { self.peek().filter(|c| "([{".contains(*c)) }
    }

    /// Reads from one of some opening brackets to its close, and gives what is between them.
    pub fn bracketed(&mut self, openings: &[char]) -> Option<Self> {
        self.bracketed_within(openings, usize::MAX)
    }

    fn bracketed_within(&mut self, openings: &[char], max_depth: usize) -> Option<Self> {
        self.opening().filter(|opening| openings.contains(opening))?;
        let mut ahead = *self;
        ahead.eat("\\");
        ahead.bump();
        let (inside, mut depth, mut quotes_close) = (ahead, 1, true);
        while !ahead.rest().is_empty() && depth <= max_depth {
            let before = ahead;
            if ahead.eat_any(&[")", "]", "}", "\\}"]) {
                depth -= 1;
            } else {
                depth += usize::from(ahead.opening().is_some());
                ahead.skip_piece(&mut quotes_close);
            }
            if depth == 0 {
                *self = ahead;
                let inside = inside.until(before.offset()).trimmed();
                return Some(inside.without_suffix("\\right").unwrap_or(inside).trimmed());
            }
        }
        None
    }

    /// Reads the argument of a TeX command.
    pub fn braced(&mut self) -> Option<Self> {
        self.skip_spaces();
        self.starts_with("{").then(|| self.bracketed(&['{']))?
    }

    /// The parts between the commas that stand outside brackets and quotes, trimmed.
    pub fn split_at_commas(mut self) -> Vec<Self> {
        let mut parts = Vec::new();
        loop {
            self.skip_tex_spacing();
            let Some(mut comma) = self.find_outside_brackets(|rest| rest.starts_with(",")) else {
                parts.push(self.trimmed());
                return parts;
            };
            parts.push(self.until(comma.offset()).trimmed());
            comma.bump();
            self = comma;
        }
    }

    /// The meaning of the TeX command here, if we know it, and what follows it.
    pub fn tex_command(&self) -> Option<(Tex, Self)> {
        let name = command_name(self.rest().strip_prefix('\\')?);
        Some((tex_command(name)?, self.from(self.offset() + 1 + name.len())))
    }

    /// Skips spaces, TeX's spacing and the `&` of an alignment. Says whether there were any.
    pub fn skip_tex_spacing(&mut self) -> bool {
        let start = self.offset();
        loop {
            match self.tex_command() {
                Some((Tex::Nothing, after)) => *self = after,
                _ if self.eat_any(&[" ", "&", "~"]) => {}
                _ => return self.offset() > start,
            }
        }
    }

    /// Without the `\\` and the rules that end a row in TeX.
    pub fn without_row_end(self) -> Self {
        let mut text = self.trimmed();
        while let Some(shorter) = text.without_suffix("\\hline").or_else(|| text.without_suffix("\\\\")) {
            text = shorter.trimmed();
        }
        while text.eat("\\hline") {
            text.skip_spaces();
        }
        text
    }

    /// Without enclosing dollar signs, or the end of a row in TeX.
    pub fn without_tex_frame(mut self) -> Self {
        self.strip_math();
        self.without_row_end()
    }

    fn without_suffix(&self, suffix: &str) -> Option<Self> {
        Some(self.until(self.offset() + self.rest().strip_suffix(suffix)?.len()))
    }
}
