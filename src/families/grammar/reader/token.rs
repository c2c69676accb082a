//! What a line of a grammar is made of, once TeX and typography have been taken off it.

use crate::diagnostic::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mark {
    Char(char),
    /// One symbol, set apart by quotes or by `\text{}` and its like.
    Whole {
        text: String,
        is_quoted: bool,
    },
    /// With its spelling.
    Arrow(&'static str),
    Bar,
    /// `%empty`, or a TeX name of ε.
    Empty,
    /// `%prec`.
    Rank,
    /// TeX's `\\`.
    Break,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub mark: Mark,
    pub span: Span,
    /// Whether a space, or the start of the line, comes before it.
    pub is_spaced: bool,
    /// Whether it is in a subscript, or is the `_` that opens one.
    pub is_lowered: bool,
}

impl Token {
    pub fn char(&self) -> Option<char> {
        if let Mark::Char(c) = self.mark { Some(c) } else { None }
    }

    pub fn is(&self, c: char) -> bool {
        self.mark == Mark::Char(c)
    }

    pub fn is_char(&self, test: impl Fn(char) -> bool) -> bool {
        self.char().is_some_and(test)
    }

    pub fn is_arrow(&self) -> bool {
        matches!(self.mark, Mark::Arrow(_))
    }
}

/// The tokens as text, without their spaces.
pub fn spell(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in tokens {
        match &token.mark {
            Mark::Char(c) => text.push(*c),
            Mark::Whole { text: whole, .. } => text.push_str(whole),
            Mark::Arrow(arrow) => text.push_str(arrow),
            Mark::Bar => text.push('|'),
            Mark::Empty => text.push('ε'),
            Mark::Rank => text.push_str("%prec"),
            Mark::Break => text.push_str("\\\\"),
        }
    }
    text
}

/// There is a token.
pub fn span_of(tokens: &[Token]) -> Span {
    tokens[0].span.start..tokens[tokens.len() - 1].span.end
}

/// How many tokens at the start are characters that pass the test, with no space between them.
pub fn run_length(tokens: &[Token], test: impl Fn(char) -> bool) -> usize {
    let goes_on = |(at, token): &(usize, &Token)| (*at == 0 || !token.is_spaced) && token.is_char(&test);
    tokens.iter().enumerate().take_while(goes_on).count()
}

/// The tokens cut at each space.
pub fn words(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    tokens.chunk_by(|_, next| !next.is_spaced)
}
