//! The tokens of DOT.

use crate::diagnostic::Diagnostic;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum TokenKind {
    /// A name or a number, which may be a keyword.
    Bare,
    Quoted,
    Html,
    Arrow,
    /// The edge of an undirected graph.
    Line,
    Mark(char),
    #[default]
    End,
}

#[derive(Clone, Debug, Default)]
pub struct Token {
    pub kind: TokenKind,
    /// Without its delimiters. Only `\"` and a continued line are unescaped.
    pub text: String,
    pub offset: usize,
}

impl Token {
    pub fn is_keyword(&self, keyword: &str) -> bool {
        self.kind == TokenKind::Bare && self.text.eq_ignore_ascii_case(keyword)
    }

    /// Looks at no more than a short text, since a default's is asked about for each node or edge.
    pub fn is_blank(&self) -> bool {
        self.text.len() < 20 && self.text.trim().is_empty()
    }

    pub fn is_name(&self) -> bool {
        matches!(self.kind, TokenKind::Bare | TokenKind::Quoted | TokenKind::Html)
    }
}

pub struct Lexer<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, rest: text }
    }

    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn unclosed(&self, what: &str, closer: &str) -> Diagnostic {
        Diagnostic::error(format!("{what} is never closed"))
            .at(self.offset()..self.offset())
            .hint(format!("end it with `{closer}`"))
    }

    pub fn token(&mut self) -> Result<Token, Diagnostic> {
        self.skip_blanks()?;
        let offset = self.offset();
        let is_name = |c: char| c == '_' || c.is_ascii_alphanumeric() || !(c.is_ascii() || c.is_whitespace());
        let (kind, text) = match self.rest.chars().next() {
            None => (TokenKind::End, String::new()),
            Some('"' | '“' | '<') => self.joined_strings()?,
            _ if self.rest.starts_with("->") => (TokenKind::Arrow, self.take(2).to_owned()),
            _ if self.rest.starts_with("--") => (TokenKind::Line, self.take(2).to_owned()),
            Some(first) if is_name(first) || first == '-' || first == '.' => {
                let is_number = first.is_ascii_digit() || !is_name(first);
                let after = self.rest[first.len_utf8()..]
                    .trim_start_matches(|c| is_name(c) || (is_number && c == '.'));
                (TokenKind::Bare, self.take(self.rest.len() - after.len()).to_owned())
            }
            Some(mark) => (TokenKind::Mark(mark), self.take(mark.len_utf8()).to_owned()),
        };
        Ok(Token { kind, text, offset })
    }

    fn skip_blanks(&mut self) -> Result<(), Diagnostic> {
        loop {
            self.rest = self.rest.trim_start();
            let length = if self.rest.starts_with("//") || self.rest.starts_with('#') {
                self.rest.find('\n').unwrap_or(self.rest.len())
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                comment.find("*/").ok_or_else(|| self.unclosed("a comment", "*/"))? + 4
            } else {
                return Ok(());
            };
            self.take(length);
        }
    }

    /// A string, and those that `+` joins to it. Only an HTML string that stands alone stays one.
    fn joined_strings(&mut self) -> Result<(TokenKind, String), Diagnostic> {
        let mut text = String::new();
        let mut kind = if self.rest.starts_with('<') { TokenKind::Html } else { TokenKind::Quoted };
        loop {
            if self.rest.starts_with('<') {
                text += self.html()?;
            } else {
                self.string(&mut text)?;
            }
            self.skip_blanks()?;
            let Some(rest) = self.rest.strip_prefix('+') else { return Ok((kind, text)) };
            let mut ahead = Self { text: self.text, rest };
            ahead.skip_blanks()?;
            if !ahead.rest.starts_with(['"', '“', '<']) {
                return Ok((kind, text));
            }
            (self.rest, kind) = (ahead.rest, TokenKind::Quoted);
        }
    }

    fn string(&mut self, text: &mut String) -> Result<(), Diagnostic> {
        let mut characters = self.rest.chars();
        // A word processor's quotes would otherwise become part of a name.
        let closer = if characters.next() == Some('“') { '”' } else { '"' };
        while let Some(c) = characters.next() {
            match c {
                _ if c == closer => {
                    self.rest = characters.as_str();
                    return Ok(());
                }
                '\\' => match characters.next() {
                    Some('"') => text.push('"'),
                    Some('\n') | None => {}
                    Some(other) => text.extend(['\\', other]),
                },
                _ => text.push(c),
            }
        }
        Err(self.unclosed("a string", "\""))
    }

    fn html(&mut self) -> Result<&'a str, Diagnostic> {
        let mut depth = 0;
        let end = self.rest.find(|c| {
            depth += i32::from(c == '<') - i32::from(c == '>');
            depth == 0
        });
        let end = end.ok_or_else(|| self.unclosed("an HTML label", ">"))?;
        Ok(&self.take(end + 1)[1..end])
    }
}
