//! A right side to symbols.

use rustc_hash::FxHashSet;

use super::list::quoted;
use super::names::{Names, name_of};
use super::token::{Mark, Token, run_length, span_of, spell};
use super::vocabulary::{
    OPERATORS, continues_identifier, is_empty_spelling, is_epsilon_letter, is_token_word,
};
use crate::diagnostic::{Diagnostic, Span};
use crate::theory::grammar::NonterminalId;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    Head(NonterminalId),
    Terminal(String),
    Bar,
    /// A bracket or a sign of EBNF.
    Operator(char),
    /// The name after `%prec`.
    Rank(String),
    /// `∅`, which stands for no alternative at all.
    Nothing,
}

#[derive(Clone, Debug)]
pub struct Piece {
    pub part: Part,
    pub span: Span,
    pub is_spaced: bool,
    /// Whether the author said that this is one symbol, so that no doubt can arise.
    pub is_certain: bool,
}

#[derive(Default)]
pub struct Splitter {
    pub heads: Names<NonterminalId>,
    /// The heads that are written in quotes, which quoted text then names.
    pub quoted_heads: FxHashSet<String>,
    /// The terminals of `terminals:`, or else the names that are given a precedence.
    pub known: Vec<String>,
    pub known_names: Names<usize>,
    pub are_all_known: bool,
    pub has_long_head: bool,
    pub has_angle_head: bool,
    pub is_ebnf: bool,
    /// The page's own glyph for ε.
    pub epsilon: String,
}

impl Splitter {
    pub fn split(&self, right: &[Token]) -> Result<Vec<Piece>, Diagnostic> {
        let mut pieces = Vec::new();
        let is_boundary = |token: &Token| {
            token.mark == Mark::Bar || self.is_ebnf && token.is_char(|c| "()[]{}".contains(c))
        };
        for stretch in right.split_inclusive(is_boundary) {
            let boundary = stretch.last().filter(|last| is_boundary(last));
            let stretch = &stretch[..stretch.len() - usize::from(boundary.is_some())];
            let (symbols, rank) = stretch
                .split_at(stretch.iter().position(|token| token.mark == Mark::Rank).unwrap_or(stretch.len()));
            self.split_alternative(symbols, &mut pieces)?;
            if !rank.is_empty() {
                pieces.push(certain(Part::Rank(spell(&rank[1..])), rank));
            }
            if let Some(token) = boundary {
                pieces.push(certain(
                    token.char().map_or(Part::Bar, Part::Operator),
                    std::slice::from_ref(token),
                ));
            }
        }
        Ok(pieces)
    }

    fn split_alternative(&self, tokens: &[Token], pieces: &mut Vec<Piece>) -> Result<(), Diagnostic> {
        let whole = spell(tokens);
        let is_one_word = tokens.iter().skip(1).all(|token| !token.is_spaced)
            && !tokens.iter().any(|token| matches!(token.mark, Mark::Whole { is_quoted: true, .. }));
        if is_one_word && self.is_unknown(&whole) {
            if is_empty_spelling(&whole) || whole == self.epsilon || whole == "''" && self.is_unknown("'") {
                return Ok(());
            } else if whole == "∅" {
                pieces.push(certain(Part::Nothing, tokens));
                return Ok(());
            }
        }
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            let is_epsilon = |c: char| is_epsilon_letter(c) && self.known_names.get(&c.to_string()).is_none();
            if token.mark == Mark::Empty || token.is_char(is_epsilon) {
                at += 1;
                continue;
            }
            let word = if at == 0 || token.is_spaced { run_length(&tokens[at..], |_| true) } else { 0 };
            let name = spell(&tokens[at..at + word]);
            if ["eps", "epsilon"].contains(&name.as_str()) && self.is_unknown(&name) {
                at += word;
                continue;
            }
            let (part, length, is_certain) = self.symbol(tokens, at)?;
            pieces.push(Piece { is_certain, ..certain(part, &tokens[at..at + length]) });
            at += length;
        }
        Ok(())
    }

    fn is_unknown(&self, name: &str) -> bool {
        self.heads.get(name).is_none() && self.known_names.get(name).is_none()
    }

    /// The symbol that begins at a token, its length, and whether it is beyond doubt.
    fn symbol(&self, tokens: &[Token], at: usize) -> Result<(Part, usize, bool), Diagnostic> {
        let rest = &tokens[at..];
        if let Mark::Whole { text, is_quoted: true } = &rest[0].mark {
            let head = self.heads.get(text).filter(|_| self.quoted_heads.contains(text));
            return match head {
                Some(head) => Ok((Part::Head(head), 1, true)),
                None => self.declared(text.clone(), &rest[..1]).map(|part| (part, 1, true)),
            };
        }
        if let Some(sign) = rest[0].char().filter(|&c| self.is_ebnf && "*+?".contains(c)) {
            return Ok((Part::Operator(sign), 1, true));
        }
        let may_end =
            |length: usize| match rest.get(length).filter(|next| !next.is_spaced).and_then(Token::char) {
                Some('\'') => {
                    self.known_names.get("'").is_some()
                        || !rest[length - 1].is_char(|c| c.is_alphanumeric() || c == '\'')
                }
                Some(next) if self.has_long_head && !self.are_all_known => {
                    !(continues_identifier(next) && rest[length - 1].is_char(continues_identifier))
                }
                _ => true,
            };
        let head = self.heads.longest(rest, may_end).map(|(head, length)| (Part::Head(head), length));
        let known = self
            .known_names
            .longest(rest, may_end)
            .map(|(known, length)| (Part::Terminal(self.known[known].clone()), length));
        let matched = [known, head].into_iter().flatten().max_by_key(|&(_, length)| length);
        if self.are_all_known {
            let left_over =
                || self.undeclared(&rest[..self.guess(tokens, at).max(run_length(rest, char::is_lowercase))]);
            return matched.map(|(part, length)| (part, length, true)).ok_or_else(left_over);
        }
        let length = self.guess(tokens, at);
        Ok(match matched {
            Some((part, matched)) if matched >= length || rest[matched - 1].is_lowered => {
                (part, matched, true)
            }
            _ => (Part::Terminal(name_of(&rest[..length])), length, rest[0].char().is_none()),
        })
    }

    /// The length of the terminal that would begin at a token, if nothing known does.
    fn guess(&self, tokens: &[Token], at: usize) -> usize {
        let rest = &tokens[at..];
        let is_fresh = |test: fn(char) -> bool| at == 0 || rest[0].is_spaced || !tokens[at - 1].is_char(test);
        let with_marks = |length: usize| {
            let is_mark = |token: &&Token| !token.is_spaced && (token.is_lowered || token.is('\''));
            length + rest[length..].iter().take_while(is_mark).count()
        };
        let Some(first) = rest[0].char() else { return with_marks(1) };
        if (first.is_alphabetic() || first == '_') && self.has_long_head {
            return with_marks(run_length(rest, continues_identifier).max(1));
        }
        if first.is_alphabetic() {
            let lower = if is_fresh(|c| c.is_ascii_lowercase()) {
                run_length(rest, |c| c.is_ascii_lowercase())
            } else {
                0
            };
            return with_marks(if is_token_word(&spell(&rest[..lower])) { lower } else { 1 });
        }
        if first == '<'
            && self.has_angle_head
            && rest.get(1).is_some_and(|next| !next.is_spaced && next.is_char(char::is_alphabetic))
        {
            let inside = rest[1..]
                .iter()
                .take_while(|token| token.is_char(|c| continues_identifier(c) || c == '-'))
                .count();
            if rest.get(inside + 1).is_some_and(|closing| closing.is('>')) {
                return inside + 2;
            }
        }
        let signs = if at == 0 || rest[0].is_spaced { run_length(rest, |_| true) } else { 0 };
        if OPERATORS.contains(&spell(&rest[..signs]).as_str()) {
            return signs;
        }
        if first == ':' && rest.get(1).is_some_and(|next| next.is('=') && !next.is_spaced) { 2 } else { 1 }
    }

    fn declared(&self, name: String, tokens: &[Token]) -> Result<Part, Diagnostic> {
        if self.are_all_known && self.known_names.get(&name).is_none() {
            return Err(self.undeclared(tokens));
        }
        Ok(Part::Terminal(name))
    }

    fn undeclared(&self, tokens: &[Token]) -> Diagnostic {
        let name = name_of(tokens);
        Diagnostic::error(format!("`{name}` is neither a head nor one of the listed terminals"))
            .at(span_of(tokens))
            .hint(format!("add {} to the list of terminals, or give it a rule", listed(&name)))
    }
}

fn certain(part: Part, tokens: &[Token]) -> Piece {
    Piece { part, span: span_of(tokens), is_spaced: tokens[0].is_spaced, is_certain: true }
}

/// A name as a list would have it, in backticks.
fn listed(name: &str) -> String {
    format!("`{}`", quoted(name))
}
