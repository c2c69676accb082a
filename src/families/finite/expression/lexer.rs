//! The many spellings of an expression, to a few tokens.

use super::class::read_bracketed;
use super::define::Definitions;
use super::tree::{Expr, ExprKind, Repeat};
use crate::diagnostic::{Diagnostic, Span};
use crate::options::Plus;
use crate::script::{Cursor, Failure, Lexicon, plain, refusal};
use crate::spelling::single;
use crate::suggest;
use crate::theory::regular::regex::MAX_SIZE;
use crate::theory::{Alphabet, Exceeded};

/// Characters that are not symbols unless quoted.
const SPECIAL: &str = " ()[]{}|*+?.^\\\"$<∪·∘⋅⁺εϵɛλ∅ØΣ∑";

/// Longer spellings come before those that they begin with.
const STARS: &[&str] = &[
    "*",
    "^*",
    "^{*}",
    "^{\\ast}",
    "^\\ast",
    "^{\\*}",
    "^\\*",
    "^{\\star}",
    "^\\star",
    "<sup>*</sup>",
    "<sup>\\*</sup>",
];
const PLUSES: &[&str] = &["^+", "^{+}", "⁺", "<sup>+</sup>"];
const COMMANDS: &[&str] = &[
    "varepsilon",
    "epsilon",
    "lambda",
    "emptyset",
    "varnothing",
    "empty",
    "Sigma",
    "cup",
    "mid",
    "cdot",
    "circ",
    "ast",
    "left",
    "right",
];

/// What decides how an expression is read.
pub struct Context<'a> {
    /// Its long symbols are names.
    pub alphabet: &'a Alphabet,
    pub definitions: &'a Definitions,
    pub plus: Option<Plus>,
    /// The name that this expression defines, which it may not use.
    pub defining: Option<&'a str>,
}

#[derive(Clone, Debug)]
pub enum Token {
    Operand(ExprKind),
    Repeat(Repeat),
    Open,
    Close,
    Union,
    Concat,
    /// Union or repeat: the parser decides.
    Plus,
    /// Any symbol, unless the author meant the symbol.
    Dot,
    /// The symbol, unless the author was escaping Markdown.
    EscapedStar,
}

/// Whether a symbol must be quoted to read back as itself.
pub fn needs_quotes(symbol: &str) -> bool {
    let is_ordinary = |c: char| plain(c) == c && !SPECIAL.contains(c);
    match single(symbol) {
        Some(c) => !is_ordinary(c),
        None => !symbol.chars().all(|c| is_ordinary(c) && (c.is_alphanumeric() || c == '_')),
    }
}

pub fn tokens(mut cursor: Cursor<'_>, context: &Context<'_>) -> Result<Vec<(Token, Span)>, Failure> {
    let in_math = cursor.strip_math();
    let long_symbols =
        context.alphabet.symbols().iter().map(String::as_str).filter(|symbol| single(symbol).is_none());
    let names = Lexicon::new(context.definitions.names().chain(context.defining).chain(long_symbols));
    let mut lexer = Lexer { cursor, context, names, in_math };
    let mut tokens = Vec::new();
    while !lexer.cursor.at_end() {
        let start = lexer.cursor.offset();
        let token = lexer.token().map_err(|failure| match failure {
            Failure::Error(error) if error.span.is_none() => error.at(start..lexer.cursor.offset()).into(),
            placed => placed,
        })?;
        tokens.extend(token.map(|token| (token, start..lexer.cursor.offset())));
        if tokens.len() > 4 * MAX_SIZE {
            return Err(refusal(Exceeded::ExpressionSize(MAX_SIZE)).into());
        }
    }
    Ok(tokens)
}

struct Lexer<'a> {
    cursor: Cursor<'a>,
    context: &'a Context<'a>,
    names: Lexicon<'a>,
    in_math: bool,
}

fn symbol(text: impl Into<String>) -> Token {
    Token::Operand(ExprKind::Symbol(text.into()))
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
        if self.cursor.eat_any(STARS) {
            return Ok(Some(Token::Repeat(Repeat::Star)));
        }
        if self.cursor.eat_any(PLUSES) {
            return Ok(Some(Token::Repeat(Repeat::Plus)));
        }
        if self.cursor.eat("<sup>") {
            return Ok(Some(self.count("</sup>")?));
        }
        match self.cursor.peek() {
            Some('"') => return Ok(Some(self.quoted()?)),
            Some('[') => {
                return Ok(Some(Token::Operand(read_bracketed(&mut self.cursor, self.context.alphabet)?)));
            }
            _ => {}
        }
        let Some(c) = self.cursor.bump() else { return Ok(None) };
        Ok(Some(match c {
            '(' => Token::Open,
            ')' => Token::Close,
            '|' | '∪' => Token::Union,
            '·' | '∘' | '⋅' => Token::Concat,
            '+' => Token::Plus,
            '.' => Token::Dot,
            '?' => Token::Repeat(Repeat::Optional),
            'ε' | 'ϵ' | 'ɛ' | 'λ' => Token::Operand(ExprKind::Epsilon),
            '∅' | 'Ø' => Token::Operand(ExprKind::Empty),
            'Σ' | '∑' => Token::Operand(ExprKind::Any),
            '\\' => return Ok(self.escape()?),
            '^' => self.exponent()?,
            '{' => self.braced()?,
            ']' | '}' => {
                return Err(Diagnostic::error(format!("this `{c}` closes nothing"))
                    .hint(format!("write `\\{c}` for the symbol"))
                    .into());
            }
            _ => symbol(c),
        }))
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
        let part = |c: char| Expr::new(ExprKind::Symbol(c.to_string()), atom.span.clone());
        let parts: Vec<Expr> = atom.text.chars().take(MAX_SIZE + 1).map(part).collect();
        Ok(Token::Operand(if parts.is_empty() { ExprKind::Epsilon } else { ExprKind::Concat(parts) }))
    }

    fn escape(&mut self) -> Result<Option<Token>, Diagnostic> {
        if let Some(&command) = COMMANDS.iter().find(|command| self.cursor.eat(command)) {
            return Ok(match command {
                "varepsilon" | "epsilon" | "lambda" => Some(Token::Operand(ExprKind::Epsilon)),
                "emptyset" | "varnothing" | "empty" => Some(Token::Operand(ExprKind::Empty)),
                "Sigma" => Some(Token::Operand(ExprKind::Any)),
                "cup" | "mid" => Some(Token::Union),
                "cdot" | "circ" => Some(Token::Concat),
                "ast" => Some(Token::Repeat(Repeat::Star)),
                _ => None,
            });
        }
        let word = self.cursor.take_while(|c| c.is_ascii_alphabetic());
        match word.as_str() {
            "n" | "r" | "t" => Ok(Some(symbol(format!("\\{word}")))),
            "" => match self.cursor.bump() {
                Some('*') => Ok(Some(Token::EscapedStar)),
                Some(',' | ';' | '!' | ' ') if self.in_math => Ok(None),
                Some(c) => Ok(Some(symbol(c))),
                None => {
                    Err(Diagnostic::error("this `\\` escapes nothing").hint("write `\\\\` for a backslash"))
                }
            },
            _ => {
                let hint = match (word.as_str(), suggest::nearest(&word, COMMANDS.iter().copied())) {
                    ("d" | "w" | "s", _) => "write the class out, as in `[0-9]`".to_owned(),
                    (_, Some(meant)) => format!("did you mean `\\{meant}`?"),
                    (_, None) => "a letter needs no backslash".to_owned(),
                };
                Err(Diagnostic::error(format!("`\\{word}` is not part of a regular expression")).hint(hint))
            }
        }
    }

    /// After `^`: one digit, as in TeX, or a count in braces.
    fn exponent(&mut self) -> Result<Token, Diagnostic> {
        if self.cursor.eat("{") {
            return self.count("}");
        }
        let times = self.cursor.bump().and_then(|c| c.to_digit(10)).map(|digit| digit as usize);
        times.map(|least| Token::Repeat(Repeat::Counted { least, most: Some(least) })).ok_or_else(|| {
            Diagnostic::error("`^` must be followed by `*`, `+` or a number")
                .hint("write `a^3` or `a^{12}`, or `\\^` for the symbol")
        })
    }

    /// After `{`: a count, or a name as lex writes it.
    fn braced(&mut self) -> Result<Token, Failure> {
        let mut ahead = self.cursor;
        if let Some(name) =
            self.names.longest(ahead.chars()).filter(|name| !name.starts_with(|c: char| c.is_ascii_digit()))
        {
            ahead.skip(name.chars().count());
            if ahead.eat("}") {
                self.cursor = ahead;
                return self.named(name);
            }
        }
        Ok(self.count("}")?)
    }

    fn count(&mut self, closing: &str) -> Result<Token, Diagnostic> {
        let inside = self.cursor.take_while(|c| c.is_ascii_digit() || c == ',' || c == ' ').replace(' ', "");
        // A number too large to hold is past the size limit anyway.
        let number = |digits: &str| {
            (!digits.is_empty() && !digits.contains(',')).then(|| digits.parse().unwrap_or(usize::MAX))
        };
        let bounds = match inside.split_once(',') {
            None => number(&inside).map(|times| (times, Some(times))),
            Some((least, "")) => number(least).map(|least| (least, None)),
            Some((least, most)) => number(least).zip(number(most).map(Some)),
        };
        match bounds.filter(|_| self.cursor.eat(closing)) {
            Some((least, Some(most))) if least > most => {
                Err(Diagnostic::error("this count runs backwards")
                    .hint(format!("write `{{{most},{least}}}`")))
            }
            Some((least, most)) => Ok(Token::Repeat(Repeat::Counted { least, most })),
            None => Err(Diagnostic::error("this is not a count").hint(
                "a count is `{3}`, `{2,5}` or `{2,}`; write `(a|b)` for a choice, or `\\{` for the symbol",
            )),
        }
    }
}
