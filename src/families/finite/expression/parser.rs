//! Tokens to an expression.

use std::iter::Peekable;
use std::vec::IntoIter;

use super::doubts;
use super::lexer::tokens;
use super::token::{Context, Doubts, Placed, Token};
use super::tree::{Expr, ExprKind, Parsed, Repeat};
use crate::diagnostic::{Diagnostic, Span};
use crate::options::Plus;
use crate::script::{Cursor, Failure, refusal};
use crate::theory::Exceeded;
use crate::theory::regular::regex::MAX_DEPTH;

pub fn parse(
    text: Cursor<'_>,
    context: &Context<'_>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Parsed, Failure> {
    let mut doubts = Doubts::default();
    let tokens = tokens(text, context, &mut doubts)?;
    doubts::find(&tokens, context, &mut doubts);
    let parse = |tokens: Vec<Placed>| {
        let plus = context.plus.unwrap_or(Plus::Repeat);
        Parser { tokens: tokens.into_iter().peekable(), plus, end: text.span().end, open: 0 }.whole()
    };
    // Either side fails to parse if the slash stands between brackets, or is one choice among others.
    let mut slashes = (0..tokens.len())
        .filter(|&at| context.defining.is_some() && matches!(tokens[at].0, Token::Bare('/')));
    let lookahead = match (slashes.next(), slashes.next()) {
        (Some(at), None) => {
            parse(tokens[..at].to_vec()).ok().zip(parse(tokens[at + 1..].to_vec()).ok()).map(Into::into)
        }
        _ => None,
    };
    let whole = parse(tokens)?;
    warnings.extend(doubts.0);
    Ok(Parsed { whole, lookahead })
}

struct Parser {
    tokens: Peekable<IntoIter<Placed>>,
    plus: Plus,
    end: usize,
    /// How many brackets are open.
    open: usize,
}

impl Parser {
    fn whole(mut self) -> Result<Expr, Diagnostic> {
        let expr = self.union()?;
        self.tokens.next().map_or(Ok(expr), |(_, span)| Err(closes_nothing(span)))
    }

    fn union(&mut self) -> Result<Expr, Diagnostic> {
        let mut branches = vec![self.concat(None)?];
        while let Some(sign) = self.tokens.next_if(|(token, _)| matches!(token, Token::Union | Token::Plus)) {
            branches.push(self.concat(Some(sign))?);
        }
        joined(branches, ExprKind::Union)
    }

    fn concat(&mut self, after: Option<Placed>) -> Result<Expr, Diagnostic> {
        let mut parts = vec![self.repeated(after)?];
        loop {
            let sign = self.tokens.next_if(|(token, _)| matches!(token, Token::Concat));
            if sign.is_none() && !self.tokens.peek().is_some_and(|(token, _)| token.starts_operand()) {
                return joined(parts, ExprKind::Concat);
            }
            parts.push(self.repeated(sign)?);
        }
    }

    fn repeated(&mut self, after: Option<Placed>) -> Result<Expr, Diagnostic> {
        let mut expr = self.operand(after)?;
        loop {
            let (repeat, end) = match self.tokens.peek() {
                Some((Token::Repeat(repeat) | Token::Count(repeat), span)) => (*repeat, span.end),
                Some((Token::Plus, span)) if self.plus == Plus::Repeat => (Repeat::Plus, span.end),
                _ => return Ok(expr),
            };
            self.tokens.next();
            let span = expr.span.start..end;
            expr = shallow(Expr::new(ExprKind::Repeat(Box::new(expr), repeat), span))?;
        }
    }

    /// `after` is the sign that calls for it, if any.
    fn operand(&mut self, after: Option<Placed>) -> Result<Expr, Diagnostic> {
        let (kind, span) = match self.tokens.next() {
            Some((Token::Operand(kind), span)) => (kind, span),
            Some((Token::Dot, span)) => (ExprKind::Any, span),
            Some((Token::Bare(c) | Token::Escaped(c), span)) => (ExprKind::Symbol(c.to_string()), span),
            Some((Token::OpenSet, span)) => return self.set(span),
            Some((Token::Open, span)) => return self.group(span),
            found => return Err(self.missing_operand(found, after)),
        };
        shallow(Expr::new(kind, span))
    }

    fn group(&mut self, opening: Span) -> Result<Expr, Diagnostic> {
        if let Some((_, closing)) = self.tokens.next_if(|(token, _)| matches!(token, Token::Close)) {
            return Ok(Expr::new(ExprKind::Epsilon, opening.start..closing.end));
        }
        self.descend(&opening)?;
        let inner = if self.tokens.peek().is_some() { Some(self.union()?) } else { None };
        self.open -= 1;
        match (inner, self.tokens.next()) {
            (Some(inner), Some((Token::Close, closing))) => {
                Ok(Expr { bracketed: true, span: opening.start..closing.end, ..inner })
            }
            _ => Err(Diagnostic::error("this `(` is never closed")
                .at(opening)
                .hint("add `)`, or write `\\(` for the symbol")),
        }
    }

    fn set(&mut self, opening: Span) -> Result<Expr, Diagnostic> {
        self.descend(&opening)?;
        let mut members = Vec::new();
        let mut goes_on = self.tokens.peek().is_some_and(|(token, _)| !matches!(token, Token::CloseSet));
        while goes_on {
            members.push(self.union()?);
            goes_on = self.tokens.next_if(|(token, _)| matches!(token, Token::Comma)).is_some();
        }
        self.open -= 1;
        match self.tokens.next() {
            Some((Token::CloseSet, closing)) => {
                shallow(Expr::new(ExprKind::Set(members), opening.start..closing.end))
            }
            _ => Err(Diagnostic::error("this `{` is never closed")
                .at(opening)
                .hint("close it, or write `\"{\"` for the symbol")),
        }
    }

    fn descend(&mut self, opening: &Span) -> Result<(), Diagnostic> {
        self.open += 1;
        if self.open > MAX_DEPTH {
            return Err(refusal(Exceeded::ExpressionDepth(MAX_DEPTH)).at(opening.clone()));
        }
        Ok(())
    }

    fn missing_operand(&self, found: Option<Placed>, after: Option<Placed>) -> Diagnostic {
        const EMPTY_BRANCH: &str = "write `ε` for the empty string, as in `a|ε`, or remove the extra sign";
        let (message, span, hint) = match (found, after) {
            (Some((Token::Repeat(_) | Token::Count(_), span)), _) => (
                "this operator has nothing to repeat",
                span,
                "put it after a symbol or a bracket, as in `a*`, or quote it to mean the symbol",
            ),
            (_, Some((Token::Plus, span))) => (
                "`+` is union here, and has nothing on its right",
                span,
                "for one or more, write `^+` or set `plus=repeat`",
            ),
            (Some((Token::Plus, span)), _) => {
                ("`+` has nothing on its left", span, "write `\"+\"` or `\\+` for the symbol")
            }
            (Some((Token::Union, span)), _) => ("this union has nothing on its left", span, EMPTY_BRANCH),
            (Some((Token::Concat, span)), _) | (_, Some((Token::Concat, span))) => {
                ("this concatenation lacks an operand", span, "remove the sign")
            }
            (_, Some((_, span))) => ("this union has nothing on its right", span, EMPTY_BRANCH),
            (Some((Token::Comma | Token::CloseSet, span)), None) => {
                ("this set lacks a member", span, "write `ε` for the empty string, or remove the extra comma")
            }
            (Some((_, span)), None) => return closes_nothing(span),
            (None, None) => (
                "expected a regular expression",
                self.end..self.end,
                "write `ε` for the empty string, or `∅` for the empty language",
            ),
        };
        Diagnostic::error(message).at(span).hint(hint)
    }
}

fn closes_nothing(span: Span) -> Diagnostic {
    Diagnostic::error("this `)` closes nothing").at(span).hint("remove it, or write `\\)` for the symbol")
}

/// There is at least one operand.
fn joined(mut operands: Vec<Expr>, kind: fn(Vec<Expr>) -> ExprKind) -> Result<Expr, Diagnostic> {
    if operands.len() == 1 {
        return Ok(operands.remove(0));
    }
    let span = operands[0].span.start..operands[operands.len() - 1].span.end;
    shallow(Expr::new(kind(operands), span))
}

fn shallow(expr: Expr) -> Result<Expr, Diagnostic> {
    if expr.depth > MAX_DEPTH {
        return Err(refusal(Exceeded::ExpressionDepth(MAX_DEPTH)).at(expr.span));
    }
    Ok(expr)
}
