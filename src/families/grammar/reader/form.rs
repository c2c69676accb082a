//! Words and sentential forms, split by longest match against a grammar's symbols.

use super::lexer::Lexer;
use super::names::Names;
use super::token::{Mark, Token, run_length, span_of, spell};
use super::vocabulary::{is_empty_spelling, is_epsilon_letter};
use crate::diagnostic::Diagnostic;
use crate::script::symbols::list_briefly;
use crate::script::{Atom, Cursor};
use crate::theory::grammar::{Grammar, NonterminalId, Symbol};

pub struct FormReader<'a> {
    grammar: &'a Grammar,
    names: Names<Symbol>,
}

/// Tokens of a line that is no rule, so that its bars and arrows are ordinary characters.
pub fn form_tokens(text: Cursor<'_>) -> Result<Vec<Token>, Diagnostic> {
    let mut tokens = Vec::new();
    for token in Lexer::default().line(text)? {
        match token.mark {
            Mark::Bar | Mark::Arrow(_) => {
                let spelling = spell(std::slice::from_ref(&token));
                let character = |(at, c)| Token {
                    mark: Mark::Char(c),
                    is_spaced: token.is_spaced && at == 0,
                    ..token.clone()
                };
                tokens.extend(spelling.chars().enumerate().map(character));
            }
            Mark::Break => {}
            _ => tokens.push(token),
        }
    }
    Ok(tokens)
}

impl<'a> FormReader<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut names = Names::default();
        let terminals = grammar.terminals().ids().map(Symbol::Terminal);
        for symbol in terminals.chain(grammar.nonterminals().map(Symbol::Nonterminal)) {
            names.insert(grammar.name(symbol), symbol);
        }
        Self { grammar, names }
    }

    /// The symbols up to the first tokens that spell none, and those tokens with all after them.
    pub fn read_known<'t>(&self, mut tokens: &'t [Token]) -> (Vec<Symbol>, &'t [Token]) {
        let mut form = Vec::new();
        if tokens.len() <= "epsilon".len()
            && is_empty_spelling(&spell(tokens))
            && self.names.longest(tokens, |_| true).is_none()
        {
            return (form, &[]);
        }
        while let Some(first) = tokens.first() {
            let found = match &first.mark {
                Mark::Whole { text, is_quoted: true } => self.names.get(text).map(|symbol| (symbol, 1)),
                _ => self.names.longest(tokens, |_| true),
            };
            match found {
                Some((symbol, _)) => form.push(symbol),
                None if first.mark == Mark::Empty || first.is_char(is_epsilon_letter) => {}
                None => break,
            }
            tokens = &tokens[found.map_or(1, |(_, length)| length)..];
        }
        (form, tokens)
    }

    pub fn read(&self, tokens: &[Token]) -> Result<Vec<Symbol>, Diagnostic> {
        match self.read_known(tokens) {
            (form, []) => Ok(form),
            (_, rest) => Err(self.unknown(rest)),
        }
    }

    pub fn unknown(&self, rest: &[Token]) -> Diagnostic {
        let stranger = &rest[..run_length(rest, char::is_lowercase).max(1)];
        let listed = |names: &[String]| list_briefly(names.iter().map(String::as_str), " ");
        Diagnostic::error(format!("`{}` is not a symbol of the grammar", spell(stranger)))
            .at(span_of(stranger))
            .hint(format!(
                "its terminals are `{}`, and its nonterminals `{}`",
                listed(self.grammar.terminals().symbols()),
                listed(self.grammar.nonterminal_names())
            ))
    }
}

/// The nonterminal that a line names, in any of its spellings.
pub fn find_nonterminal(grammar: &Grammar, name: &Atom) -> Result<NonterminalId, Diagnostic> {
    let mut names = Names::default();
    for head in grammar.nonterminals() {
        names.insert(grammar.nonterminal_name(head), head);
    }
    let text = name.text.replace('⟨', "<").replace('⟩', ">");
    names.get(&text).or_else(|| names.get(&format!("<{text}>"))).ok_or_else(|| {
        let all = list_briefly(grammar.nonterminal_names().iter().map(String::as_str), ", ");
        let error = Diagnostic::error(format!("the grammar has no nonterminal `{}`", name.text));
        error.at(name.span.clone()).hint(format!("its nonterminals are {all}"))
    })
}
