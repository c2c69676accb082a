//! Runs of tokens that a student may have meant otherwise. A symbol that the alphabet lists is in no doubt.

use super::define::Definitions;
use super::token::{Context, Doubts, Placed, Token};
use super::tree::{Expr, ExprKind, Repeat, used_by};
use crate::diagnostic::{Diagnostic, Span};
use crate::spelling::is_plain_range;

pub const DOT: &str = "`.` is read as any symbol";

/// Characters that are read as symbols, with how to write what else they usually mean.
const SIGNS: &[(&str, &str)] = &[
    ("$", "an anchor is dropped only round the whole expression, as in `^ab$`: remove it"),
    (
        "∩∧∖¬",
        "for the operation, make a machine for each part, and use `intersect`, `difference` or `complement`",
    ),
    ("∈∊Λ", "for the empty string, write `ε`"),
    ("。", "if it ends a sentence, remove it"),
    ("₀₁₂₃₄₅₆₇₈₉", "for a symbol with a subscript, list it under `alphabet:`"),
];

/// Words that are read letter by letter, with how to write what else they usually mean.
const WORDS: &[(&[&str], &str)] = &[
    (
        &["eps", "epsilon", "varepsilon", "lambda", "空", "空串"],
        "for the empty string, write `ε`, `\\epsilon` or `()`",
    ),
    (&["emptyset", "空集"], "for the empty language, write `∅`"),
    (&["Sigma"], "for any symbol, write `Σ` or `\\Sigma`"),
];

/// Names that textbooks use for classes without defining them.
const CLASSES: &[&str] = &["letter", "letters", "digit", "digits", "字母", "数字"];
const DEFINE_FIRST: &str = "for the class, define it first: `define digit: [0-9]`";

pub fn find(tokens: &[Placed], context: &Context<'_>, doubts: &mut Doubts) {
    operators(tokens, context, doubts);
    escapes(tokens, context, doubts);
    for (at, (token, span)) in tokens.iter().enumerate() {
        if let Token::Bare(c) = *token
            && !context.lists(c)
        {
            if let Some((_, hint)) = SIGNS.iter().find(|(signs, _)| signs.contains(c)) {
                doubts.add(
                    span.clone(),
                    &format!("`{c}` is read as a symbol"),
                    &[hint, &format!("for the symbol, write `\"{c}\"`")],
                );
            }
            punctuation(&tokens[..at], c, span, &tokens[at + 1..], doubts);
        }
    }
    words(tokens, context, doubts);
}

fn has(tokens: &[Placed], test: impl Fn(&Token) -> bool) -> Option<Span> {
    tokens.iter().find(|(token, _)| test(token)).map(|(_, span)| span.clone())
}

fn operators(tokens: &[Placed], context: &Context<'_>, doubts: &mut Doubts) {
    let plus_may_be_union =
        context.plus.is_none() && has(tokens, |token| matches!(token, Token::Union)).is_none();
    let has_set = has(tokens, |token| matches!(token, Token::Comma)).is_some();
    for (at, (token, span)) in tokens.iter().enumerate() {
        let (before, after) =
            (at.checked_sub(1).map(|at| &tokens[at].0), tokens.get(at + 1).map(|(token, _)| token));
        let is_lazy = matches!(after, Some(Token::Repeat(Repeat::Optional))) && tokens[at + 1].1.len() == 1;
        match token {
            Token::Plus
                if plus_may_be_union
                    && after
                        .is_some_and(|next| next.starts_operand() && !matches!(next, Token::Bare('$'))) =>
            {
                doubts.add(
                    span.clone(),
                    "`+` is read as \"one or more\", not as union",
                    &[
                        "for one or more, write `^+` or set `plus=repeat`",
                        "for union, write `|` or set `plus=union`",
                    ],
                )
            }
            Token::Plus | Token::Count(Repeat::Counted { least: 1.., .. }) if is_lazy => doubts.add(
                span.start..tokens[at + 1].1.end,
                "this `?` is read as \"optional\", not as a lazy match",
                &[
                    "for optional, add brackets: `(x+)?`",
                    "a lazy match has the same words as `x+`: remove the `?`",
                ],
            ),
            Token::Count(Repeat::Counted { least, most: Some(most) })
                if matches!(
                    after,
                    Some(Token::Repeat(Repeat::Star | Repeat::Plus | Repeat::Counted { .. }) | Token::Plus)
                ) || (least != most
                    && (has_set || matches!(before, Some(Token::Repeat(Repeat::Star))))) =>
            {
                let hints = [
                    "for the set, write `\\{0,1\\}` or `(0|1)`",
                    "for the count, add brackets: `(x{0,1})*`, or write `x^{0,1}`",
                ];
                doubts.add(
                    span.clone(),
                    "these braces are read as a count of what stands before them, not as a set",
                    &hints,
                );
            }
            Token::Dot => doubts.add(
                span.clone(),
                DOT,
                &[
                    "for any symbol, declare `alphabet:` and write `Σ` or `\\Sigma`",
                    "for concatenation, write `·`, or nothing at all",
                    "for a literal dot, write `\\.` or `\".\"`",
                ],
            ),
            _ => {}
        }
    }
}

fn escapes(tokens: &[Placed], context: &Context<'_>, doubts: &mut Doubts) {
    let escaped = |c: char| has(tokens, |token| matches!(token, Token::Escaped(found) if *found == c));
    if let Some(span) =
        escaped('*').filter(|_| has(tokens, |token| matches!(token, Token::Repeat(Repeat::Star))).is_none())
    {
        let hints =
            ["for the star, write `*`: a block needs no Markdown escapes", "for the literal, write `\"*\"`"];
        doubts.add(span, "`\\*` is read as a literal asterisk, not as a star", &hints);
    }
    if let Some(span) = escaped('|')
        .filter(|_| !context.lists('|') && has(tokens, |token| matches!(token, Token::Union)).is_none())
    {
        let hints =
            ["for union, write `|`: a block needs no Markdown escapes", "for the literal, write `\"|\"`"];
        doubts.add(span, "`\\|` is read as a literal bar, not as union", &hints);
    }
    if let [(first, start), _, _, .., (last, _)] = tokens
        && let (Token::Escaped(c @ '('), Token::Escaped(')'))
        | (Token::Escaped(c @ '['), Token::Escaped(']'))
        | (Token::Bare(c @ '/'), Token::Bare('/')) = (first, last)
        && !context.lists(*c)
        && context.defining.is_none()
        && !matches!(
            tokens[1].0,
            Token::Escaped('*') | Token::Operand(ExprKind::Symbol(_)) | Token::Bare('/')
        )
    {
        let hints = [
            "if they only enclose the expression, remove them",
            "for the symbols, put them in double quotes",
        ];
        doubts.add(start.clone(), "this and its partner at the end are read as symbols", &hints);
    }
}

fn bare(placed: Option<&Placed>) -> Option<char> {
    match placed {
        Some((Token::Bare(c), _)) => Some(*c),
        _ => None,
    }
}

/// A sign whose neighbours suggest that it is more than a symbol.
fn punctuation(before: &[Placed], c: char, span: &Span, after: &[Placed], doubts: &mut Doubts) {
    let (left, right) = (bare(before.last()), bare(after.first()));
    let is_spaced = before.last().is_some_and(|(token, left)| token.ends_operand() && left.end < span.start)
        && after.first().is_some_and(|(token, right)| token.starts_operand() && span.end < right.start);
    let spelled =
        |count: usize| after.iter().take(count).map_while(|placed| bare(Some(placed))).collect::<String>();
    let meaning = match c {
        ',' | ';'
            if left.is_some_and(char::is_alphanumeric)
                && (right.is_some_and(char::is_alphanumeric)
                    || matches!(after.first(), Some((Token::Operand(ExprKind::Epsilon), _)))) =>
        {
            "for union, write `|`"
        }
        // A lookahead stands outside all brackets.
        '/' if left.zip(right).is_some_and(|(a, b)| a.is_alphanumeric() && b.is_alphanumeric())
            && before.iter().rev().take(3).any(|(token, _)| matches!(token, Token::Open))
            && after.iter().take(3).any(|(token, _)| matches!(token, Token::Close)) =>
        {
            "for union, write `|`"
        }
        '-' | '–' | '~'
            if left.zip(right).is_some_and(|(first, last)| is_plain_range(first, last))
                && after.get(1).is_none_or(|next| bare(Some(next)).is_none()) =>
        {
            "for the range, write a class: `[a-z]`"
        }
        '-' | '−'
            if is_spaced
                && matches!(
                    before.last(),
                    Some((Token::Repeat(Repeat::Star) | Token::Operand(ExprKind::Any), _))
                ) =>
        {
            "for a difference, write a class such as `[^a]`, or use the verb `difference`"
        }
        'U' | '或' if is_spaced || (c == '或' && !before.is_empty() && !after.is_empty()) => {
            "for union, write `|` or `∪`"
        }
        '=' if is_spaced && before.len() == 1 && left.is_some_and(char::is_alphabetic) => {
            "to name the result, write `R = regex: …`"
        }
        '_' if (left.is_some_and(char::is_alphabetic)
            || matches!(before.last(), Some((Token::Operand(ExprKind::Any), _))))
            && (right.is_some_and(|c| c.is_ascii_digit())
                || matches!(
                    after.first(),
                    Some((Token::Count(_) | Token::OpenSet | Token::Operand(ExprKind::Epsilon), _))
                )) =>
        {
            "for a symbol with a subscript, list it under `alphabet:`"
        }
        '\'' if bare(after.get(1)) == Some('\'')
            && matches!(after[0].0, Token::Bare(_) | Token::Plus | Token::Repeat(_))
            && after[0].1.len() == 1 =>
        {
            "to quote a symbol, use double quotes"
        }
        '\'' if right == Some('\'')
            && before.last().is_none_or(|(token, _)| !token.ends_operand())
            && after.get(1).is_none_or(|(token, _)| !token.starts_operand()) =>
        {
            "for the empty string, write `ε`"
        }
        '<' if matches!(after, [(Token::Operand(ExprKind::Named(_)), _), (Token::Bare('>'), _), ..]) => {
            "a definition's name needs no angle brackets"
        }
        '<' if spelled(4) == "sub>" => "for a symbol with a subscript, list it under `alphabet:`",
        '&' if spelled(12).split_once(';').is_some_and(|(name, _)| name.len() > 1) => {
            "for the character, type it: a block needs no HTML escapes"
        }
        _ => return,
    };
    doubts.add(
        span.clone(),
        &format!("`{c}` is read as a symbol"),
        &[meaning, &format!("for the symbol, write `\"{c}\"`")],
    );
}

fn words(tokens: &[Placed], context: &Context<'_>, doubts: &mut Doubts) {
    let letter = |placed: &Placed| bare(Some(placed)).filter(|c| c.is_alphabetic());
    let mut at = 0;
    for letters in tokens.chunk_by(|a, b| letter(a).is_some() && letter(b).is_some() && a.1.end == b.1.start)
    {
        let (before, after) = (tokens[..at].last(), tokens.get(at + letters.len()));
        at += letters.len();
        let word: String = letters.iter().filter_map(letter).collect();
        let is_between = before.is_some_and(|(token, _)| token.ends_operand())
            && after.is_some_and(|(token, _)| token.starts_operand());
        let is_braced = matches!((before, after), (Some((Token::OpenSet, opening)), Some((Token::CloseSet, _))) if opening.len() == 1);
        let meaning = match WORDS.iter().find(|(words, _)| words.contains(&word.as_str())) {
            // Letters that are all declared could spell it, but hardly these words.
            Some((_, hint)) if word.chars().count() > 1 || !word.chars().all(|c| context.lists(c)) => hint,
            // In a definition, a later line may yet say that the name comes too late.
            None if CLASSES.contains(&word.as_str()) && context.defining.is_none() => DEFINE_FIRST,
            None if word.chars().all(|c| context.lists(c)) => continue,
            None if word == "or" && is_between => "for union, write `|`",
            None if is_braced && word.len() > 2 => "for a name in braces, define it first: `define name: …`",
            _ => continue,
        };
        let span = letters[0].1.start..letters[letters.len() - 1].1.end;
        doubts.add(
            span,
            "in an expression this is read as separate letters",
            &[meaning, "for the letters, put them in double quotes"],
        );
    }
}

/// The warning for a definition in use that spells out the name of a class which the page has not defined.
pub fn undefined_class(expression: &Expr, definitions: &Definitions) -> Option<Diagnostic> {
    used_by(expression).into_iter().find_map(|used| {
        let class = CLASSES
            .iter()
            .find(|class| used.spelling.contains(**class) && definitions.get(class).is_none())?;
        let message = format!("`{}` reads `{class}` as separate letters", used.name);
        Some(
            Diagnostic::warning(message)
                .hint(DEFINE_FIRST)
                .hint("for the letters, list them under `alphabet:`"),
        )
    })
}
