//! From the symbols as written to a grammar.
//!
//! A token and its alias are one terminal, which is named as the rules first spell it, less the quotes.
//! A mid-rule action is a nonterminal `$@n` that derives ε, and its production comes just before the
//! one that holds it. So productions have Bison's numbers.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::lexer::{Kind, Token, tokens};
use super::parser::{Element, File, parse};
use crate::diagnostic::Diagnostic;
use crate::suggest;
use crate::theory::MAX_SYMBOLS;
use crate::theory::grammar::useful::Useful;
use crate::theory::grammar::{Grammar, GrammarBuilder, Level, MAX_PRODUCTIONS, Production, Symbol};

const MAX_USELESS_NAMED: usize = 8;

/// The grammar, and the warnings.
pub fn read(text: &str) -> Result<(Grammar, Vec<Diagnostic>), Diagnostic> {
    let file = parse(&tokens(text)?)?;
    let Some(first) = file.alternatives.first() else {
        return Err(Diagnostic::error("there is no rule").hint("the rules stand after a line `%%`"));
    };
    let mut symbols = Symbols::declared_in(&file)?;
    let start = file.start.unwrap_or(first.head);
    if !symbols.heads.contains(start.text) {
        let error = Diagnostic::error(format!("the start symbol `{}` has no rule", start.text));
        return Err(error.at(start.span()).hint(symbols.did_you_mean(start, "give it one")));
    }
    let mut builder = GrammarBuilder::default();
    for alternative in &file.alternatives {
        builder.nonterminal(alternative.head.text);
    }
    add_productions(&file, &mut symbols, &mut builder)?;
    for (associativity, members) in &file.levels {
        let names = members.iter().map(|&member| symbols.terminal_name(member).to_owned());
        builder.add_level(Level { associativity: *associativity, names: names.collect() });
    }
    let start = builder.nonterminal(start.text);
    let grammar = builder.finish(start);
    if grammar.productions().len() > MAX_PRODUCTIONS || grammar.terminals().len() > MAX_SYMBOLS {
        let message = format!(
            "the grammar passes the limit of {MAX_PRODUCTIONS} productions or {MAX_SYMBOLS} terminals"
        );
        return Err(Diagnostic::error(message).hint("use a smaller grammar"));
    }
    let useless = useless_warning(&file, &grammar);
    Ok((grammar, file.warnings.into_iter().chain(useless).collect()))
}

fn add_productions<'a>(
    file: &File<'a>,
    symbols: &mut Symbols<'a>,
    builder: &mut GrammarBuilder,
) -> Result<(), Diagnostic> {
    let mut actions = 0;
    for alternative in &file.alternatives {
        let mut body = Vec::with_capacity(alternative.body.len());
        for &element in &alternative.body {
            body.push(match element {
                Element::Symbol(token) if symbols.heads.contains(token.text) => {
                    Symbol::Nonterminal(builder.nonterminal(token.text))
                }
                Element::Symbol(token) => {
                    symbols.require_declared(token)?;
                    Symbol::Terminal(builder.terminal(symbols.terminal_name(token)))
                }
                Element::MidRuleAction => {
                    actions += 1;
                    let marker = builder.nonterminal(&format!("$@{actions}"));
                    builder.add(marker, Vec::new());
                    Symbol::Nonterminal(marker)
                }
            });
        }
        let ranked_as = match alternative.ranked_as {
            Some(token) => Some(symbols.terminal_name(token).into()),
            // No level has the empty name.
            None => file.needs_prec.then(|| "".into()),
        };
        let head = builder.nonterminal(alternative.head.text);
        builder.add_production(Production { head, body, ranked_as });
    }
    Ok(())
}

#[derive(Default)]
struct Symbols<'a> {
    heads: FxHashSet<&'a str>,
    /// The identifiers that are terminals.
    declared: FxHashSet<&'a str>,
    /// The token of each alias.
    aliased: FxHashMap<&'a str, Token<'a>>,
    /// Of each terminal, by its identity.
    names: FxHashMap<Cow<'a, str>, String>,
    given: FxHashSet<String>,
}

impl<'a> Symbols<'a> {
    fn declared_in(file: &File<'a>) -> Result<Self, Diagnostic> {
        let mut symbols = Self::default();
        for &(token, alias) in &file.tokens {
            symbols.declared.insert(token.text);
            symbols.aliased.extend(alias.map(|alias| (alias.text, token)));
        }
        let mut ranked = FxHashSet::default();
        for &member in file.levels.iter().flat_map(|(_, members)| members) {
            symbols.declared.insert(member.text);
            if !ranked.insert(identity(symbols.unaliased(member))) {
                let error = Diagnostic::error(format!("`{}` is given a precedence twice", member.text));
                return Err(error.at(member.span()).hint("keep one; `%prec` gives one production another"));
            }
        }
        let ranks = file.alternatives.iter().filter_map(|alternative| alternative.ranked_as);
        symbols.declared.extend(ranks.map(|rank| rank.text));
        for head in file.alternatives.iter().map(|alternative| alternative.head) {
            if symbols.declared.contains(head.text) {
                let error = Diagnostic::error(format!("`{}` is a token, and has a rule too", head.text));
                return Err(error.at(head.span()).hint("rename one of the two, or declare it with `%type`"));
            }
            symbols.heads.insert(head.text);
        }
        symbols.declared.extend(["error", "YYEOF", "YYUNDEF"]);
        Ok(symbols)
    }

    fn unaliased(&self, token: Token<'a>) -> Token<'a> {
        if token.kind == Kind::Alias { self.aliased.get(token.text).copied().unwrap_or(token) } else { token }
    }

    fn require_declared(&self, token: Token<'a>) -> Result<(), Diagnostic> {
        if token.kind != Kind::Name || self.declared.contains(token.text) {
            return Ok(());
        }
        let declare = format!("give it a rule, or declare it: `%token {}`", token.text);
        let error = Diagnostic::error(format!("`{}` is no token, and has no rule", token.text));
        Err(error.at(token.span()).hint(self.did_you_mean(token, &declare)))
    }

    fn did_you_mean(&self, token: Token<'a>, otherwise: &str) -> String {
        let mut known: Vec<&str> = self.heads.iter().chain(&self.declared).copied().collect();
        known.sort_unstable();
        match suggest::nearest(token.text, known).filter(|meant| meant.len() > 1 && *meant != token.text) {
            Some(meant) => format!("did you mean `{meant}`? If not, {otherwise}"),
            None => otherwise.to_owned(),
        }
    }

    /// A literal keeps its quotes, or goes by its token's name, where it could not be typed in a word or
    /// would be taken for another symbol.
    fn terminal_name(&mut self, written: Token<'a>) -> &str {
        let token = self.unaliased(written);
        self.names.entry(identity(token)).or_insert_with(|| {
            // An escape stays as it is written only where its character cannot be seen.
            let spelling = Some(identity(written)).filter(|plain| !plain.contains(char::is_control));
            let spelling = spelling.unwrap_or(written.text.into());
            let bare = (written.kind != Kind::Name).then(|| &spelling[1..spelling.len() - 1]);
            let is_free = |bare: &&str| {
                let is_taken =
                    self.heads.contains(bare) || (self.declared.contains(bare) && *bare != token.text);
                !(is_taken
                    || self.given.contains(*bare)
                    || bare.is_empty()
                    || bare.contains(char::is_whitespace))
            };
            let name = bare.filter(is_free).unwrap_or(token.text).to_owned();
            self.given.insert(name.clone());
            name
        })
    }
}

/// The same for every spelling of one character.
fn identity(token: Token<'_>) -> Cow<'_, str> {
    let escape = token.text.strip_prefix("'\\").and_then(|rest| rest.strip_suffix('\''));
    let code = escape.and_then(|escape| match escape.as_bytes() {
        [b'0'..=b'7', ..] => u32::from_str_radix(escape, 8).ok(),
        [b'x' | b'u' | b'U', ..] => u32::from_str_radix(&escape[1..], 16).ok(),
        &[letter] => {
            Some(b"abtnvfr".iter().position(|&own| own == letter).map_or(letter.into(), |at| 7 + at as u32))
        }
        _ => None,
    });
    code.and_then(char::from_u32).map_or(token.text.into(), |character| format!("'{character}'").into())
}

/// Bison drops them, which changes its numbers.
fn useless_warning(file: &File<'_>, grammar: &Grammar) -> Option<Diagnostic> {
    let useful = Useful::of(grammar);
    let useless = grammar.nonterminals().filter(|&nonterminal| !useful.contains(nonterminal));
    let names: Vec<&str> = useless.map(|nonterminal| grammar.nonterminal_name(nonterminal)).collect();
    let first = file.alternatives.iter().find(|alternative| names.first() == Some(&alternative.head.text))?;
    let more = if names.len() > MAX_USELESS_NAMED { ", …" } else { "" };
    let listed = names[..names.len().min(MAX_USELESS_NAMED)].join("`, `");
    let warning = Diagnostic::warning(format!("no word is derived by way of `{listed}`{more}"));
    Some(warning.at(first.head.span()).hint("Bison leaves such rules out; `trim` does the same"))
}
