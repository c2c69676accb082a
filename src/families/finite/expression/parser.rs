//! Tokens to an expression, with a warning for each spelling that could be read two ways.

use std::iter::Peekable;
use std::vec::IntoIter;

use super::lexer::{Context, Token, tokens};
use super::tree::{Expr, ExprKind, Repeat};
use crate::diagnostic::{Diagnostic, Span};
use crate::options::Plus;
use crate::script::{Cursor, Failure, refusal};
use crate::theory::Exceeded;
use crate::theory::regular::regex::MAX_DEPTH;

pub fn parse(
    text: Cursor<'_>,
    context: &Context<'_>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Expr, Failure> {
    let tokens = tokens(text, context)?;
    let doubts = doubts(&tokens, context.plus);
    let mut parser = Parser {
        tokens: tokens.into_iter().peekable(),
        plus: context.plus.unwrap_or(Plus::Repeat),
        end: text.span().end,
        open: 0,
    };
    let expr = parser.union()?;
    if let Some((_, span)) = parser.tokens.next() {
        return Err(Diagnostic::error("this `)` closes nothing")
            .at(span)
            .hint("remove it, or write `\\)` for the symbol")
            .into());
    }
    warnings.extend(doubts);
    Ok(expr)
}

fn starts_operand(token: &Token) -> bool {
    matches!(token, Token::Operand(_) | Token::Open | Token::Dot | Token::EscapedStar)
}

/// The first of each kind of ambiguous spelling.
fn doubts(tokens: &[(Token, Span)], plus: Option<Plus>) -> Vec<Diagnostic> {
    let first =
        |test: fn(&Token) -> bool| tokens.iter().find(|(token, _)| test(token)).map(|(_, span)| span.clone());
    let mut doubts = Vec::new();
    if plus.is_none()
        && first(|token| matches!(token, Token::Union)).is_none()
        && let Some(pair) =
            tokens.windows(2).find(|pair| matches!(pair[0].0, Token::Plus) && starts_operand(&pair[1].0))
    {
        doubts.push(
            Diagnostic::warning("`+` is read as \"one or more\", not as union")
                .at(pair[0].1.clone())
                .hint("for one or more, write `^+` or set `plus=repeat`")
                .hint("for union, write `|` or set `plus=union`"),
        );
    }
    if let Some(span) = first(|token| matches!(token, Token::Dot)) {
        doubts.push(
            Diagnostic::warning("`.` is read as any symbol")
                .at(span)
                .hint("for any symbol, write `Σ` or `\\Sigma`")
                .hint("for a literal dot, write `\\.` or `\".\"`"),
        );
    }
    if let Some(span) = first(|token| matches!(token, Token::EscapedStar))
        && first(|token| matches!(token, Token::Repeat(Repeat::Star))).is_none()
    {
        doubts.push(
            Diagnostic::warning("`\\*` is read as a literal asterisk, not as a star")
                .at(span)
                .hint("for the star, write `*`: a block needs no Markdown escapes")
                .hint("for the literal, write `\"*\"`"),
        );
    }
    let letter = |(token, _): &(Token, Span)| match token {
        Token::Operand(ExprKind::Symbol(symbol)) => symbol.chars().next(),
        _ => None,
    };
    let runs = tokens.chunk_by(|a, b| letter(a).is_some() && letter(b).is_some() && a.1.end == b.1.start);
    let spells_epsilon = |run: &&[(Token, Span)]| {
        ["eps", "epsilon"].iter().any(|word| run.iter().map(letter).eq(word.chars().map(Some)))
    };
    if let Some(run) = runs.into_iter().find(spells_epsilon) {
        doubts.push(
            Diagnostic::warning("in an expression this is read as separate letters")
                .at(run[0].1.start..run[run.len() - 1].1.end)
                .hint("for the empty string, write `ε`, `\\epsilon` or `()`")
                .hint("for the letters, put them in double quotes"),
        );
    }
    doubts
}

struct Parser {
    tokens: Peekable<IntoIter<(Token, Span)>>,
    plus: Plus,
    end: usize,
    /// How many brackets are open.
    open: usize,
}

impl Parser {
    fn union(&mut self) -> Result<Expr, Diagnostic> {
        let mut branches = vec![self.concat(None)?];
        while let Some(sign) = self.tokens.next_if(|(token, _)| matches!(token, Token::Union | Token::Plus)) {
            branches.push(self.concat(Some(sign))?);
        }
        joined(branches, ExprKind::Union)
    }

    fn concat(&mut self, after: Option<(Token, Span)>) -> Result<Expr, Diagnostic> {
        let mut parts = vec![self.repeated(after)?];
        loop {
            let sign = self.tokens.next_if(|(token, _)| matches!(token, Token::Concat));
            if sign.is_none() && !self.tokens.peek().is_some_and(|(token, _)| starts_operand(token)) {
                return joined(parts, ExprKind::Concat);
            }
            parts.push(self.repeated(sign)?);
        }
    }

    fn repeated(&mut self, after: Option<(Token, Span)>) -> Result<Expr, Diagnostic> {
        let mut expr = self.operand(after)?;
        loop {
            let (repeat, end) = match self.tokens.peek() {
                Some((Token::Repeat(repeat), span)) => (*repeat, span.end),
                Some((Token::Plus, span)) if self.plus == Plus::Repeat => (Repeat::Plus, span.end),
                _ => return Ok(expr),
            };
            self.tokens.next();
            let span = expr.span.start..end;
            expr = shallow(Expr::new(ExprKind::Repeat(Box::new(expr), repeat), span))?;
        }
    }

    /// `after` is the sign that calls for it, if any.
    fn operand(&mut self, after: Option<(Token, Span)>) -> Result<Expr, Diagnostic> {
        let (kind, span) = match self.tokens.next() {
            Some((Token::Operand(kind), span)) => (kind, span),
            Some((Token::Dot, span)) => (ExprKind::Any, span),
            Some((Token::EscapedStar, span)) => (ExprKind::Symbol("*".to_owned()), span),
            Some((Token::Open, span)) => return self.group(span),
            found => return Err(self.missing_operand(found, after)),
        };
        shallow(Expr::new(kind, span))
    }

    fn group(&mut self, opening: Span) -> Result<Expr, Diagnostic> {
        if let Some((_, closing)) = self.tokens.next_if(|(token, _)| matches!(token, Token::Close)) {
            return Ok(Expr::new(ExprKind::Epsilon, opening.start..closing.end));
        }
        self.open += 1;
        if self.open > MAX_DEPTH {
            return Err(refusal(Exceeded::ExpressionDepth(MAX_DEPTH)).at(opening));
        }
        let inner = if self.tokens.peek().is_some() { Some(self.union()?) } else { None };
        self.open -= 1;
        match (inner, self.tokens.next()) {
            (Some(inner), Some((_, closing))) => {
                Ok(Expr { bracketed: true, span: opening.start..closing.end, ..inner })
            }
            _ => Err(Diagnostic::error("this `(` is never closed")
                .at(opening)
                .hint("add `)`, or write `\\(` for the symbol")),
        }
    }

    fn missing_operand(&self, found: Option<(Token, Span)>, after: Option<(Token, Span)>) -> Diagnostic {
        const EMPTY_BRANCH: &str = "write `ε` for the empty string, as in `a|ε`, or remove the extra sign";
        let (message, span, hint) = match (found, after) {
            (Some((Token::Repeat(Repeat::Counted { .. }), span)), _) => (
                "this count has nothing to repeat",
                span,
                "put it after a symbol or a bracket; for a choice, write `(0|1)`",
            ),
            (Some((Token::Repeat(_), span)), _) => (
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
            (Some((_, span)), None) => {
                ("this `)` closes nothing", span, "remove it, or write `\\)` for the symbol")
            }
            (None, None) => (
                "expected a regular expression",
                self.end..self.end,
                "write `ε` for the empty string, or `∅` for the empty language",
            ),
        };
        Diagnostic::error(message).at(span).hint(hint)
    }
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
