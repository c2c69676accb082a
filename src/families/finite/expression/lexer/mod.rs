//! The many spellings of an expression, to a few tokens.

mod commands;
mod exponents;

use super::class::read_bracketed;
use super::escape::{SET_BUILDER, ellipsis};
use super::frame::Frame;
use super::token::{Context, Doubts, Placed, Token};
use super::tree::{Expr, ExprKind, Repeat};
use crate::diagnostic::Diagnostic;
use crate::options::Plus;
use crate::script::{Cursor, Failure, Lexicon, plain, refusal};
use crate::spelling::{EMPTY_SET_SPELLINGS, is_plain_range, single};
use crate::theory::Exceeded;
use crate::theory::regular::regex::MAX_SIZE;

/// Characters that are not plainly symbols unless quoted, beside those that [`sign`] knows.
const SPECIAL: &str = " []{}^\\\"$<⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ…⋯`";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The token of a character that is an operator or a constant.
fn sign(c: char) -> Option<Token> {
    Some(match c {
        '(' => Token::Open,
        ')' => Token::Close,
        '|' | '∪' => Token::Union,
        '·' | '∘' | '⋅' => Token::Concat,
        '+' => Token::Plus,
        '.' => Token::Dot,
        '*' => Token::Repeat(Repeat::Star),
        '⁺' => Token::Repeat(Repeat::Plus),
        '?' => Token::Repeat(Repeat::Optional),
        'ε' | 'ϵ' | 'ɛ' | 'λ' => Token::Operand(ExprKind::Epsilon),
        '∅' | 'Ø' => Token::Operand(ExprKind::Empty),
        'Σ' | '∑' => Token::Operand(ExprKind::Any),
        _ => return None,
    })
}

/// The sign that a character is taken for, unless the alphabet lists it.
fn look_alike(c: char) -> Option<char> {
    Some(match c {
        '⋃' | '∨' | '│' | '丨' | '¦' | 'ǀ' | '︱' => '|',
        '•' | '∙' | '◦' | '・' => '·',
        '⋆' | '﹡' | '✱' => '*',
        'є' | 'ԑ' | 'Ԑ' | 'ℇ' | 'Ɛ' => 'ε',
        _ if EMPTY_SET_SPELLINGS.contains(&&*c.encode_utf8(&mut [0; 4])) => '∅',
        _ => return None,
    })
}

/// Whether a symbol must be quoted to read back as itself.
pub fn needs_quotes(symbol: &str) -> bool {
    let is_ordinary =
        |c: char| plain(c) == c && !SPECIAL.contains(c) && sign(c).is_none() && look_alike(c).is_none();
    match single(symbol) {
        Some(c) => !is_ordinary(c) || ",∩¬∖∈∊Λ。".contains(c),
        None => !symbol.chars().all(|c| is_ordinary(c) && (c.is_alphanumeric() || c == '_')),
    }
}

pub fn tokens(text: Cursor<'_>, context: &Context<'_>, doubts: &mut Doubts) -> Result<Vec<Placed>, Failure> {
    let (frame, cursor) = Frame::of(text, context);
    let long_symbols =
        context.alphabet.symbols().iter().map(String::as_str).filter(|symbol| single(symbol).is_none());
    let names = Lexicon::new(context.definitions.names().chain(context.defining).chain(long_symbols));
    let mut lexer = Lexer {
        cursor,
        context,
        names,
        frame,
        doubts,
        tokens: Vec::new(),
        open: Vec::new(),
        anchored: false,
        start: 0,
    };
    while !lexer.cursor.at_end() {
        lexer.start = lexer.cursor.offset();
        let token = lexer.token().map_err(|failure| match failure {
            Failure::Error(error) if error.span.is_none() => {
                error.at(lexer.start..lexer.cursor.offset()).into()
            }
            placed => placed,
        })?;
        lexer.tokens.extend(token.map(|token| (token, lexer.start..lexer.cursor.offset())));
        if lexer.tokens.len() + lexer.open.len() > 4 * MAX_SIZE {
            return Err(refusal(Exceeded::ExpressionSize(MAX_SIZE)).into());
        }
    }
    Ok(lexer.tokens)
}

/// A bracket that is still open.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Bracket {
    Round,
    Set,
    /// A set that TeX's `\{` opened.
    EscapedSet,
    /// The argument of `\mathtt` or its like, which groups nothing.
    Font,
}

struct Lexer<'a> {
    cursor: Cursor<'a>,
    context: &'a Context<'a>,
    names: Lexicon<'a>,
    frame: Frame,
    doubts: &'a mut Doubts,
    tokens: Vec<Placed>,
    open: Vec<Bracket>,
    /// Whether a `^` has been dropped as an anchor.
    anchored: bool,
    /// Where the present token begins.
    start: usize,
}

fn symbol(text: impl Into<String>) -> Token {
    Token::Operand(ExprKind::Symbol(text.into()))
}

fn power(times: usize) -> Token {
    Token::Repeat(Repeat::Counted { least: times, most: Some(times) })
}

fn bad_exponent() -> Diagnostic {
    Diagnostic::error("`^` must be followed by `*`, `+` or a number")
        .hint("write `a^3` or `a^{12}`, or `\\^` for the symbol")
        .hint(SET_BUILDER)
        .hint("for a reversal, use the verb `reverse`")
}

impl Lexer<'_> {
    /// `None` for what means nothing, such as TeX's spacing.
    fn token(&mut self) -> Result<Option<Token>, Failure> {
        if let Some(name) =
            self.names.longest(self.cursor.chars()).filter(|name| !name.starts_with(['(', '"', '*', '|']))
        {
            self.cursor.skip(name.chars().count());
            return self.named(name).map(Some);
        }
        if self.cursor.eat("<sup>") {
            return Ok(Some(self.exponent("</sup>")?));
        }
        if self.at_ellipsis() {
            self.cursor.take_while(|c| ".·…⋯".contains(c));
            return Err(ellipsis().into());
        }
        match self.cursor.peek() {
            Some('"') => return Ok(Some(self.quoted()?)),
            Some('[') => {
                return Ok(Some(Token::Operand(read_bracketed(
                    &mut self.cursor,
                    self.context,
                    self.doubts,
                )?)));
            }
            _ => {}
        }
        let Some(c) = self.cursor.bump() else { return Ok(None) };
        Ok(match c {
            '\\' => self.escape()?,
            '^' => self.caret()?,
            '{' => self.brace()?,
            '}' if self.open.pop_if(|last| *last == Bracket::Font).is_some() => None,
            '}' if self.open.pop_if(|last| *last == Bracket::Set).is_some() => Some(Token::CloseSet),
            ']' | '}' => {
                let error = Diagnostic::error(format!("this `{c}` closes nothing"));
                return Err(error.hint(format!("write `\"{c}\"` for the symbol")).into());
            }
            '$' if self.frame.dollars_delimit || self.at_closing_anchor() => None,
            '~' if self.frame.is_math => None,
            ',' if self.is_in_set() => Some(Token::Comma),
            _ => Some(self.character(c)?),
        })
    }

    fn character(&mut self, c: char) -> Result<Token, Diagnostic> {
        if !self.context.lists(c) && self.follows_operand() {
            if let Some(first) = SUPERSCRIPTS.chars().position(|digit| digit == c) {
                let rest = self.cursor.take_while(|c| SUPERSCRIPTS.contains(c));
                let digits = rest.chars().filter_map(|c| SUPERSCRIPTS.chars().position(|digit| digit == c));
                return Ok(power(
                    digits.fold(first, |times, digit| times.saturating_mul(10).saturating_add(digit)),
                ));
            } else if c == 'ⁿ' {
                return Err(bad_exponent());
            }
        }
        let token =
            sign(look_alike(c).filter(|_| !self.context.lists(c)).unwrap_or(c)).unwrap_or(Token::Bare(c));
        match token {
            Token::Open => {
                self.cursor.eat("?:");
                self.open.push(Bracket::Round);
            }
            Token::Close => drop(self.open.pop_if(|last| *last == Bracket::Round)),
            _ => {}
        }
        Ok(token)
    }

    fn follows_operand(&self) -> bool {
        self.tokens.last().is_some_and(|(last, _)| {
            last.ends_operand() || (matches!(last, Token::Plus) && self.context.plus != Some(Plus::Union))
        })
    }

    fn is_in_set(&self) -> bool {
        matches!(
            self.open.iter().rfind(|&&bracket| bracket != Bracket::Font),
            Some(Bracket::Set | Bracket::EscapedSet)
        )
    }

    fn doubt(&mut self, message: &str, hints: &[&str]) {
        self.doubts.add(self.start..self.cursor.offset(), message, hints);
    }

    /// Three full stops are also any three symbols, except where a list or a range goes on.
    fn at_ellipsis(&self) -> bool {
        if self.cursor.peek().is_some_and(|c| "…⋯".contains(c) && !self.context.lists(c))
            || self.cursor.starts_with("···")
        {
            return true;
        }
        let mut after = self.cursor;
        if !after.eat("..") {
            return false;
        }
        let dots = 2 + after.take_while(|c| c == '.').len();
        after.skip_spaces();
        match self.tokens.last() {
            Some((Token::Bare(first), _)) => after.peek().is_some_and(|last| is_plain_range(*first, last)),
            Some((Token::Union | Token::Comma | Token::Plus, _)) => {
                dots > 2 && after.peek().is_some_and(|c| "|∪+,\\".contains(c))
            }
            _ => false,
        }
    }

    fn at_closing_anchor(&self) -> bool {
        let mut after = self.cursor;
        self.anchored && self.open.is_empty() && (after.at_end() || after.starts_with("|"))
    }

    fn named(&self, name: &str) -> Result<Token, Failure> {
        if self.context.defining == Some(name) {
            return Err(Diagnostic::error(format!("`{name}` refers to itself"))
                .hint("a regular definition cannot be recursive: use `*` to repeat, or quotes to mean the symbols")
                .into());
        }
        Ok(match self.context.definitions.get(name) {
            Some(definition) => Token::Operand(ExprKind::Named(definition?)),
            None => symbol(name),
        })
    }

    /// One symbol of the alphabet, or else each character in turn.
    fn quoted(&mut self) -> Result<Token, Diagnostic> {
        let atom = self.cursor.quoted()?;
        if single(&atom.text).is_some() || self.context.alphabet.find(&atom.text).is_some() {
            return Ok(symbol(atom.text));
        }
        let characters: Vec<char> = atom.text.chars().take(MAX_SIZE + 1).collect();
        let is_operator = |three: &[char]| matches!(three, [a, '|', b] | ['[', a, b] if a.is_alphanumeric() && (b.is_alphanumeric() || *b == '-'));
        let is_starred =
            |two: &[char]| matches!(two, [before, '*'] if before.is_alphanumeric() || *before == ')');
        if characters.windows(3).any(is_operator) || characters.windows(2).any(is_starred) {
            let hints = [
                "for the operators, remove the quotes",
                "for the characters, quote each by itself: `\"[\" x`",
            ];
            self.doubt("between quotes every character is read as a symbol, operators too", &hints);
        }
        // In lex, `"\n"` is the line end.
        let (mut parts, mut rest) = (Vec::new(), characters.as_slice());
        while let Some((&first, after)) = rest.split_first() {
            let escaped = after.first().filter(|letter| first == '\\' && "nrt".contains(**letter));
            parts.push(Expr::new(
                ExprKind::Symbol([first].iter().chain(escaped).collect()),
                atom.span.clone(),
            ));
            rest = &after[usize::from(escaped.is_some())..];
        }
        Ok(Token::Operand(match parts.len() {
            0 => ExprKind::Epsilon,
            1 => parts.remove(0).kind,
            _ => ExprKind::Concat(parts),
        }))
    }

    /// After `{`: a name as lex writes it, a count, or a set.
    fn brace(&mut self) -> Result<Option<Token>, Failure> {
        let mut ahead = self.cursor;
        if let Some(name) =
            self.names.longest(ahead.chars()).filter(|name| !name.starts_with(|c: char| c.is_ascii_digit()))
        {
            ahead.skip(name.chars().count());
            if ahead.eat("}") {
                self.cursor = ahead;
                return self.named(name).map(Some);
            }
        }
        // In TeX, `{}` only ends a command or carries a power.
        let is_glued = self
            .tokens
            .last()
            .is_some_and(|(last, span)| span.end == self.start && (span.len() > 3 || last.ends_operand()));
        if is_glued && self.frame.is_tex && self.cursor.eat("}") {
            return Ok(None);
        }
        if self.follows_operand() {
            if let Some(repeat) = self.count("}")? {
                return Ok(Some(Token::Count(repeat)));
            } else if self.cursor.eat("}") {
                return Err(Diagnostic::error("this is not a count")
                    .hint("write `{3}`, `{2,5}` or `{2,}`, or `∅` for the empty set")
                    .into());
            }
        }
        self.open.push(Bracket::Set);
        Ok(Some(Token::OpenSet))
    }
}
