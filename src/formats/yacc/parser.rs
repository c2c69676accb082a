//! The rules and declarations of a yacc file, with their symbols as written.

use super::lexer::{Kind, Token};
use crate::diagnostic::Diagnostic;
use crate::suggest;
use crate::theory::grammar::Associativity;

/// Those that shape the grammar. The many others concern only the code that is generated.
const DECLARATIONS: [&str; 6] = ["%token", "%left", "%right", "%nonassoc", "%precedence", "%start"];

#[derive(Clone, Copy)]
pub enum Element<'a> {
    Symbol(Token<'a>),
    /// An action with more after it.
    MidRuleAction,
}

pub struct Alternative<'a> {
    pub head: Token<'a>,
    pub body: Vec<Element<'a>>,
    /// What follows `%prec`.
    pub ranked_as: Option<Token<'a>>,
}

#[derive(Default)]
pub struct File<'a> {
    /// Each with its alias, if it has one.
    pub tokens: Vec<(Token<'a>, Option<Token<'a>>)>,
    /// Lowest first.
    pub levels: Vec<(Associativity, Vec<Token<'a>>)>,
    pub start: Option<Token<'a>>,
    /// `%no-default-prec`: only `%prec` gives a production a level.
    pub needs_prec: bool,
    pub alternatives: Vec<Alternative<'a>>,
    pub warnings: Vec<Diagnostic>,
}

pub fn parse<'a>(tokens: &[Token<'a>]) -> Result<File<'a>, Diagnostic> {
    let mut file = File::default();
    let divider = tokens.iter().position(|token| token.kind == Kind::Divider).unwrap_or(tokens.len());
    let mut rest = &tokens[..divider];
    while let Some(first) = rest.first() {
        rest = match first.kind {
            Kind::Directive => file.declaration(rest)?,
            Kind::Semicolon => &rest[1..],
            _ => {
                return Err(misplaced(
                    first,
                    "the declarations come first, then a line `%%`, then the rules",
                ));
            }
        };
    }
    rest = tokens.get(divider + 1..).unwrap_or_default();
    while let Some(first) = rest.first() {
        rest = match (first.kind, file.alternatives.last()) {
            _ if begins_rule(rest) => file.alternative(*first, &rest[2..])?,
            (Kind::Bar, Some(before)) => file.alternative(before.head, &rest[1..])?,
            (Kind::Directive, _) => file.declaration(rest)?,
            (Kind::Semicolon, _) => &rest[1..],
            _ => return Err(misplaced(first, "a rule is written `head : body | body ;`")),
        };
    }
    Ok(file)
}

fn begins_rule(tokens: &[Token<'_>]) -> bool {
    matches!(tokens, [Token { kind: Kind::Name, .. }, Token { kind: Kind::Colon, .. }, ..])
}

fn misplaced(token: &Token<'_>, hint: &str) -> Diagnostic {
    let what = if token.kind == Kind::Action { "an action".to_owned() } else { format!("`{}`", token.text) };
    Diagnostic::error(format!("{what} cannot stand here")).at(token.span()).hint(hint)
}

impl<'a> File<'a> {
    /// Gives what follows it.
    fn declaration<'t>(&mut self, tokens: &'t [Token<'a>]) -> Result<&'t [Token<'a>], Diagnostic> {
        let is_over = |&at: &usize| {
            matches!(tokens[at].kind, Kind::Directive | Kind::Semicolon) || begins_rule(&tokens[at..])
        };
        let end = (1..tokens.len()).find(is_over).unwrap_or(tokens.len());
        let (directive, operands) = (tokens[0], &tokens[1..end]);
        let symbols = || operands.iter().copied().filter(Token::is_symbol);
        let mut add_level = |associativity| self.levels.push((associativity, symbols().collect()));
        match directive.text.replace('_', "-").as_str() {
            "%left" => add_level(Associativity::Left),
            "%right" => add_level(Associativity::Right),
            "%nonassoc" | "%binary" => add_level(Associativity::Neither),
            "%precedence" => add_level(Associativity::Unstated),
            "%token" | "%term" => {
                let first = self.tokens.len();
                for symbol in symbols() {
                    match self.tokens[first..].last_mut() {
                        Some((_, alias @ None)) if symbol.kind == Kind::Alias => *alias = Some(symbol),
                        _ => self.tokens.push((symbol, None)),
                    }
                }
            }
            "%start" => match (operands, self.start) {
                ([start], None) if start.kind == Kind::Name => self.start = Some(*start),
                _ => {
                    let error = Diagnostic::error("a grammar has one start symbol").at(directive.span());
                    return Err(error.hint("name it once, as in `%start program`"));
                }
            },
            "%no-default-prec" => self.needs_prec = true,
            "%default-prec" => self.needs_prec = false,
            "%type" | "%nterm" => {}
            other => {
                if let Some(meant) = suggest::nearest(other, DECLARATIONS) {
                    let warning = Diagnostic::warning(format!("`{other}` is passed over"));
                    self.warnings.push(warning.at(directive.span()).hint(format!("did you mean `{meant}`?")));
                }
            }
        }
        Ok(&tokens[end..])
    }

    /// Gives what follows it.
    fn alternative<'t>(
        &mut self,
        head: Token<'a>,
        mut rest: &'t [Token<'a>],
    ) -> Result<&'t [Token<'a>], Diagnostic> {
        let mut alternative = Alternative { head, body: Vec::new(), ranked_as: None };
        let (mut follows_action, mut empty) = (false, None);
        while let Some((&token, after)) = rest.split_first().filter(|_| !begins_rule(rest)) {
            rest = match (token.kind, token.text, after.first()) {
                (Kind::Bar | Kind::Semicolon, ..) => break,
                (Kind::Name | Kind::Character | Kind::Alias | Kind::Action, ..) => {
                    if std::mem::replace(&mut follows_action, token.kind == Kind::Action) {
                        alternative.body.push(Element::MidRuleAction);
                    }
                    alternative.body.extend(token.is_symbol().then_some(Element::Symbol(token)));
                    after
                }
                (_, "%prec", Some(&name)) if name.is_symbol() && !begins_rule(after) => {
                    alternative.ranked_as = Some(name);
                    &after[1..]
                }
                (_, "%prec", _) => {
                    let error = Diagnostic::error("`%prec` needs a terminal").at(token.span());
                    return Err(error.hint("for example `%prec UMINUS`"));
                }
                (_, "%dprec" | "%expect" | "%expect-rr", Some(Token { kind: Kind::Number, .. })) => {
                    &after[1..]
                }
                (_, "%merge", _) => after,
                (_, "%empty", _) => {
                    empty = Some(token);
                    after
                }
                (Kind::Number, ..) => {
                    return Err(misplaced(&token, "a digit as a terminal goes in quotes: `'0'`"));
                }
                _ => return Err(misplaced(&token, "end the rule before it with `;`")),
            };
        }
        if let Some(empty) = empty.filter(|_| !alternative.body.is_empty()) {
            return Err(misplaced(&empty, "it marks an alternative that has no symbol"));
        }
        self.alternatives.push(alternative);
        Ok(rest)
    }
}
