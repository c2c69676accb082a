//! Reading a line character by character.
//!
//! Outside quotes, full-width and typographic characters read as their plain forms. Inside quotes
//! every character is itself, so that a Chinese caption keeps its punctuation.

use super::block::SourceLine;
use crate::diagnostic::{Diagnostic, Span};
use crate::spelling::{Tex, command_name, tex_command};

const ARROWS: [&str; 8] = ["-->", "->", "→", "⟶", "—>", "——>", "–>", "−>"];

const TEX_SPACES: &[&str] = &["\\ ", "\\,", "\\;"];

/// The form of a character that the language knows.
pub fn plain(c: char) -> char {
    match c {
        '！'..='～' => char::from_u32(c as u32 - 0xfee0).unwrap_or(c),
        '“' | '”' | '„' => '"',
        '‘' | '’' | '′' => '\'',
        '、' => ',',
        '【' => '[',
        '】' => ']',
        '∗' => '*',
        '∣' => '|',
        // What a formula becomes when it is copied from a PDF: 𝑎, 𝟎 and 𝜀.
        '\u{1d400}'..='\u{1d6a3}' => match ((c as u32 - 0x1d400) % 52) as u8 {
            capital @ ..26 => char::from(b'A' + capital),
            small => char::from(b'a' + small - 26),
        },
        '\u{1d7ce}'..='\u{1d7ff}' => char::from(b'0' + ((c as u32 - 0x1d7ce) % 10) as u8),
        'ℎ' => 'h',
        '𝜀' | '𝜖' | '𝛆' | '𝜺' => 'ε',
        '𝜆' => 'λ',
        '𝛿' => 'δ',
        '𝛴' | '𝚺' => 'Σ',
        '\u{200b}' | '\u{feff}' | '\u{2060}'..='\u{2064}' | '\u{ad}' => ' ',
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

/// A name, symbol or value.
#[derive(Clone, Debug)]
pub struct Atom {
    pub text: String,
    pub quoted: bool,
    pub span: Span,
}

impl Atom {
    /// Whether this is one of some keywords, in any letter case.
    pub fn is_any(&self, words: &[&str]) -> bool {
        !self.quoted && words.iter().any(|word| self.text.eq_ignore_ascii_case(word))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Cursor<'a> {
    rest: &'a str,
    offset: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(line: SourceLine<'a>) -> Self {
        Self { rest: line.text, offset: line.offset }
    }

    /// Over a text that is not in the page, such as an option's value. Its spans count from 0.
    pub fn detached(text: &'a str) -> Self {
        Self { rest: text, offset: 0 }
    }

    pub fn offset(&self) -> usize {
        self.offset
    }

    /// What is left, as written.
    pub fn rest(&self) -> &'a str {
        self.rest
    }

    pub fn span(&self) -> Span {
        self.offset..self.offset + self.rest.len()
    }

    pub fn chars(&self) -> impl DoubleEndedIterator<Item = char> + Clone + use<'a> {
        self.rest.chars().map(plain)
    }

    pub fn peek(&self) -> Option<char> {
        self.chars().next()
    }

    pub fn bump(&mut self) -> Option<char> {
        self.bump_as_written().map(plain)
    }

    fn bump_as_written(&mut self) -> Option<char> {
        let c = self.rest.chars().next()?;
        self.rest = &self.rest[c.len_utf8()..];
        self.offset += c.len_utf8();
        Some(c)
    }

    pub fn skip(&mut self, characters: usize) {
        for _ in 0..characters {
            self.bump();
        }
    }

    pub fn starts_with(&self, text: &str) -> bool {
        let mut ahead = self.chars();
        text.chars().all(|c| ahead.next() == Some(c))
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.starts_with(text);
        if found {
            self.skip(text.chars().count());
        }
        found
    }

    pub fn eat_any(&mut self, spellings: &[&str]) -> bool {
        spellings.iter().any(|spelling| self.eat(spelling))
    }

    pub fn eat_arrow(&mut self) -> bool {
        match self.rest.strip_prefix('\\').map(command_name) {
            Some(name) => tex_command(name) == Some(Tex::Character('→')) && self.eat("\\") && self.eat(name),
            None => self.eat_any(&ARROWS),
        }
    }

    pub fn at_arrow(&self) -> bool {
        { *self }.eat_arrow()
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> String {
        let taken: String = self.chars().take_while(|&c| test(c)).collect();
        self.skip(taken.chars().count());
        taken
    }

    pub fn skip_spaces(&mut self) {
        while self.eat(" ") {}
    }

    /// Whether only spaces were left.
    pub fn at_end(&mut self) -> bool {
        self.skip_spaces();
        self.rest.is_empty()
    }

    pub fn trimmed(mut self) -> Self {
        self.skip_spaces();
        self.rest = self.rest.trim_end_matches(|c| plain(c) == ' ');
        self
    }

    /// The part before a later offset.
    pub fn until(&self, end: usize) -> Self {
        Self { rest: &self.rest[..end - self.offset], offset: self.offset }
    }

    /// The part from a later offset on.
    pub fn from(&self, start: usize) -> Self {
        Self { rest: &self.rest[start - self.offset..], offset: start }
    }

    /// Without a character that closes it.
    pub fn without_last(&self, last: char) -> Option<Self> {
        Some(Self { rest: self.rest.strip_suffix(|c| plain(c) == last)?, offset: self.offset })
    }

    /// Whether it was one formula between `$` signs, which are dropped.
    pub fn strip_math(&mut self) -> bool {
        let mut inner = self.trimmed();
        // Two on each side, for a displayed formula, are the most.
        let limit = inner.offset + 2;
        while inner.offset < limit
            && inner.eat("$")
            && let Some(shorter) =
                inner.without_last('$').filter(|shorter| !shorter.trimmed().rest.is_empty())
        {
            inner = shorter;
            if !inner.rest.replace("\\$", "").replace("\"$\"", "").contains('$') {
                *self = inner.trimmed();
                return true;
            }
        }
        false
    }

    /// An error at the next character.
    pub fn error_here(&self, message: impl Into<String>) -> Diagnostic {
        let length = self.rest.chars().next().map_or(0, char::len_utf8);
        Diagnostic::error(message).at(self.offset..self.offset + length)
    }

    /// Reads from an opening quote to its close. `\"` and `\\` are the only escapes.
    pub fn quoted(&mut self) -> Result<Atom, Diagnostic> {
        let opening = *self;
        // Curly quotes may stand inside straight ones, but an input method may also mix the two.
        let straight = self.bump_as_written() == Some('"') && self.rest.contains('"');
        let mut text = String::new();
        while let Some(c) = self.bump_as_written() {
            match c {
                '\\' if self.rest.starts_with(['"', '\\']) => text.extend(self.bump_as_written()),
                _ if c == '"' || (!straight && plain(c) == '"') => {
                    return Ok(Atom { text, quoted: true, span: opening.offset..self.offset });
                }
                _ => text.push(c),
            }
        }
        Err(opening
            .error_here("this quote is never closed")
            .hint(r#"close it with `"`; inside quotes, write `\"` for a quote and `\\` for a backslash"#))
    }

    /// Reads a quoted text, or a run up to a space, an arrow or one of `stops`. Nothing stops a
    /// run inside brackets, so `q_{a,0}` and `(p, q)` are whole; their spaces are dropped.
    pub fn name(&mut self, stops: &str) -> Result<Option<Atom>, Diagnostic> {
        self.skip_spaces();
        if self.peek() == Some('"') {
            return self.quoted().map(Some);
        }
        let (start, mut text, mut open) = (self.offset, String::new(), Vec::new());
        while let Some(c) = self.peek() {
            if c == ':' || (open.is_empty() && (c == ' ' || stops.contains(c) || self.at_arrow())) {
                break;
            }
            match c {
                '"' if !open.is_empty() => {
                    let member = *self;
                    self.quoted()?;
                    text.push_str(member.until(self.offset).rest);
                    continue;
                }
                '\\' if !open.is_empty() && self.eat_any(TEX_SPACES) => continue,
                '{' | '(' | '[' => open.push(*self),
                '}' | ')' | ']' => drop(open.pop()),
                _ => {}
            }
            text.extend(self.bump().filter(|&c| c != ' '));
        }
        if let Some(bracket) = open.first() {
            return Err(bracket
                .error_here("this bracket is never closed")
                .hint("close it, or put the whole name in double quotes"));
        }
        Ok((!text.is_empty()).then_some(Atom { text, quoted: false, span: start..self.offset }))
    }

    /// Reads names, separated by commas or spaces, up to anything else.
    pub fn names(&mut self, stops: &str) -> Result<Vec<Atom>, Diagnostic> {
        let stops = format!(",{stops}");
        let mut names = Vec::new();
        loop {
            while self.eat_any(&[" ", ","]) || self.eat_any(TEX_SPACES) {}
            match self.name(&stops)? {
                Some(name) => names.push(name),
                None => return Ok(names),
            }
        }
    }

    pub fn expect_end(&mut self, hint: &str) -> Result<(), Diagnostic> {
        if self.at_end() {
            return Ok(());
        }
        let unexpected = if self.at_arrow() { "->".to_owned() } else { self.chars().take(1).collect() };
        Err(self.error_here(format!("unexpected `{unexpected}`")).hint(hint))
    }
}
