//! A set, or a stretch of it, as a book prints it and as plain text that reads back.
//!
//! It keeps the author's own words and order, so it prints tokens, with the parser's marks on them.

use std::ops::Range;

use super::token::{Lexeme, Mark, RELATIONS, Token};
use crate::diagram::Piece;
use crate::spelling::{column_entries, single};
use crate::typeset::Text;
use crate::typeset::notation::{name, symbol};

pub struct Formula {
    lexemes: Vec<Lexeme>,
    marks: Vec<Vec<Mark>>,
    start: usize,
}

impl Formula {
    pub(super) fn new(lexemes: Vec<Lexeme>, noted: &[(usize, Mark)], start: usize) -> Self {
        let mut marks = vec![Vec::new(); lexemes.len() + 1];
        for &(at, mark) in noted {
            marks[at].push(mark);
        }
        Self { lexemes, marks, start }
    }

    pub fn whole(&self) -> Range<usize> {
        0..self.lexemes.len()
    }

    /// Without the name and `=` that it may begin with.
    pub fn set(&self) -> Range<usize> {
        self.start..self.lexemes.len()
    }

    pub fn plain(&self, tokens: Range<usize>) -> String {
        let (mut text, mut script_end) = (String::new(), 0);
        for at in tokens.clone() {
            let lexeme = &self.lexemes[at];
            let is_at_edge = at > 0
                && (self.is_sign(at - 1, "{(") || self.is_sign(at, "}),") || self.has(at, Mark::Tight));
            if at > tokens.start
                && ((lexeme.spaced && !is_at_edge) || (at >= script_end && self.is_parted(at)))
            {
                text.push(' ');
            }
            script_end = script_end.max(self.script_end(at).unwrap_or(0));
            text.push_str(&lexeme.spelling);
        }
        text
    }

    pub fn write_html(&self, tokens: Range<usize>, html: &mut String) {
        self.write(tokens, false, html);
    }

    fn write(&self, tokens: Range<usize>, in_script: bool, html: &mut String) {
        let (mut at, mut text) = (tokens.start, Text::default());
        while at < tokens.end {
            if at > tokens.start
                && self.is_parted(at)
                && (!in_script || self.is_prose(at) || self.is_prose(at - 1))
            {
                text.push_str(self.space_before(at));
            }
            let Some(end) = self.script_end(at) else {
                text.push(self.typeset(at));
                at += 1;
                continue;
            };
            std::mem::take(&mut text).write_html(html);
            // A star is raised already.
            let is_star = (at + 1..end).all(|inner| self.is_sign(inner, "{*}"));
            let (opening, closing) = match self.lexemes[at].token {
                Token::Sign('^') if is_star => ("", ""),
                Token::Sign('^') => ("<sup>", "</sup>"),
                Token::Sign('_') => ("<sub>", "</sub>"),
                _ => ("<span style=\"text-decoration:overline\">", "</span>"),
            };
            html.push_str(opening);
            self.write(at + 1..end, !self.is_sign(at, "‾"), html);
            html.push_str(closing);
            at = end;
        }
        text.write_html(html);
    }

    fn typeset(&self, at: usize) -> Text {
        let Lexeme { token, spelling, .. } = &self.lexemes[at];
        match token {
            _ if self.has(at, Mark::Hidden) => Text::default(),
            _ if self.has(at, Mark::Prose) || self.has(at, Mark::Ending) => spelling.as_str().into(),
            _ if self.has(at, Mark::Raised) => Piece::Superscript("+".to_owned()).into(),
            Token::Letter(letter) => typeset_letter(letter),
            Token::Symbol(own) => symbol(own),
            Token::Sign('-') => "−".into(),
            Token::Sign('\'') => "’".into(),
            Token::Sign('*') if self.has(at, Mark::Infix) => "×".into(),
            Token::Sign('%') => "mod".into(),
            _ => spelling.as_str().into(),
        }
    }

    fn has(&self, at: usize, mark: Mark) -> bool {
        self.marks[at].contains(&mark)
    }

    fn is_sign(&self, at: usize, signs: &str) -> bool {
        matches!(self.lexemes[at].token, Token::Sign(sign) if signs.contains(sign))
    }

    fn script_end(&self, at: usize) -> Option<usize> {
        self.marks[at].iter().find_map(|mark| if let Mark::Script(end) = mark { Some(*end) } else { None })
    }

    fn is_prose(&self, at: usize) -> bool {
        matches!(self.lexemes[at].token, Token::Word(_)) || self.has(at, Mark::Prose) || self.is_sign(at, "%")
    }

    fn is_infix(&self, at: usize) -> bool {
        self.has(at, Mark::Infix) || self.is_sign(at, RELATIONS)
    }

    /// A line breaks between conditions rather than within one.
    fn space_before(&self, at: usize) -> &'static str {
        let is_tight = |at: usize| self.is_infix(at) && !self.is_sign(at, "|:∧∨⇒∪∩");
        if is_tight(at) || is_tight(at - 1) { "\u{a0}" } else { " " }
    }

    /// Whether a space belongs before a token.
    fn is_parted(&self, at: usize) -> bool {
        let [before, own] = [at - 1, at].map(|at| &self.lexemes[at]);
        let is_chinese = |lexeme: &Lexeme| matches!(&lexeme.token, Token::Word(word) if !word.is_ascii());
        let is_long = |lexeme: &Lexeme| match &lexeme.token {
            Token::Symbol(text) => single(text).is_none() && column_entries(text).is_none(),
            _ => false,
        };
        let is_function = ["value", "val", "gcd", "min", "max"].contains(&before.spelling.as_str());
        if self.is_sign(at, ",;)}")
            || self.is_sign(at - 1, "({¬∃∀")
            || is_function
            || (is_chinese(before) && is_chinese(own))
        {
            return false;
        }
        self.is_sign(at - 1, ",;:")
            || self.has(at, Mark::Apart)
            || [at - 1, at].into_iter().any(|at| self.is_infix(at) || self.is_prose(at))
            || ((is_long(before) || is_long(own) || (own.spaced && is_long_base(&self.lexemes[..at])))
                && !self.is_sign(at, "^*+?|")
                && !self.is_sign(at - 1, "|#_"))
    }
}

/// A Greek letter is italic too.
pub fn typeset_letter(letter: &str) -> Text {
    match letter.split_once('_') {
        _ if letter.is_ascii() => name(letter),
        Some((base, below)) => Text::italic(base).and(Piece::Subscript(below.to_owned())),
        None => Text::italic(letter),
    }
}

/// Whether the tokens end in a long symbol with a short exponent.
fn is_long_base(lexemes: &[Lexeme]) -> bool {
    matches!(lexemes, [.., Lexeme { token: Token::Symbol(text), .. }, Lexeme { token: Token::Sign('^'), .. }, _] if single(text).is_none())
}
