//! What follows a backslash: a command of TeX, or an escape of lex.

use super::{Bracket, Lexer, look_alike, sign, symbol};
use crate::diagnostic::Diagnostic;
use crate::families::finite::expression::escape::{ellipsis, read_escape, unknown_escape};
use crate::families::finite::expression::token::Token;
use crate::families::finite::expression::tree::{ExprKind, Member, Shorthand};
use crate::spelling::{Tex, command_name, tex_command};

impl Lexer<'_> {
    /// After a backslash.
    pub(super) fn escape(&mut self) -> Result<Option<Token>, Diagnostic> {
        let name = command_name(self.cursor.rest());
        let class =
            |negated, member| Some(Token::Operand(ExprKind::Class { negated, members: vec![member] }));
        match read_escape(&mut self.cursor, false) {
            Some(Member::Symbol(name)) => return Ok(Some(symbol(name))),
            Some(member) => return Ok(class(false, member)),
            None if name.is_empty() => {
                return Err(
                    Diagnostic::error("this `\\` escapes nothing").hint("write `\\\\` for a backslash")
                );
            }
            None => {}
        }
        let first = self.cursor.peek().unwrap_or(' ');
        self.cursor.skip(name.chars().count());
        if let Some(shorthand) = Shorthand::of_letter(first.to_ascii_lowercase()).filter(|_| name.len() == 1)
        {
            return Ok(class(true, Member::Shorthand(shorthand)));
        }
        let is_word = name.starts_with(|c: char| c.is_ascii_alphanumeric());
        Ok(match tex_command(name) {
            Some(Tex::Nothing) if !is_word && !self.frame.is_tex && self.context.lists(first) => {
                let hints = ["for the symbol, put it in double quotes", "for TeX's spacing, remove it"];
                self.doubt("this is read as a symbol of the alphabet, not as TeX's spacing", &hints);
                Some(symbol(first))
            }
            Some(Tex::Nothing) => {
                // `\left.` is a bracket that is not drawn.
                if matches!(name, "left" | "right") {
                    self.cursor.eat(".");
                }
                None
            }
            Some(Tex::Font) => self.font(),
            Some(Tex::Character('{')) => Some(self.escaped_brace()),
            Some(Tex::Character('}')) if self.open.pop_if(|last| *last == Bracket::EscapedSet).is_some() => {
                Some(Token::CloseSet)
            }
            Some(Tex::Character('…')) => return Err(ellipsis()),
            Some(Tex::Character('Λ')) if !self.context.lists('Λ') => {
                Some(Token::Operand(ExprKind::Epsilon))
            }
            Some(Tex::Character('ϕ' | 'φ'))
                if let Some(phi) = ['ϕ', 'φ'].into_iter().find(|&phi| self.context.lists(phi)) =>
            {
                Some(symbol(phi))
            }
            Some(Tex::Character(c)) if sign(c).or_else(|| sign(look_alike(c)?)).is_some() => {
                Some(self.character(c)?)
            }
            Some(Tex::Character('␣')) if !self.context.lists('␣') => Some(symbol(" ")),
            Some(Tex::Character(c)) if !is_word || self.context.lists(c) || "#<>[]".contains(c) => {
                Some(symbol(c))
            }
            None if name == "hspace" && self.cursor.braced().is_some() => None,
            None if !is_word => Some(Token::Escaped(first)),
            _ => return Err(unknown_escape(name)),
        })
    }

    fn font(&mut self) -> Option<Token> {
        self.cursor.skip_spaces();
        if self.cursor.eat("{") {
            self.open.push(Bracket::Font);
            if matches!(
                self.cursor.chars().take(2).collect::<Vec<_>>()[..],
                ['*' | '+' | '?' | '|' | '(' | ')' | '.', '}']
            ) {
                let hints = ["for the operator, remove the font", "for the symbol, put it in double quotes"];
                self.doubt("a sign in another font is still read as the operator", &hints);
            }
        }
        None
    }

    /// After `\{`: a set in TeX, but the brace itself in lex.
    fn escaped_brace(&mut self) -> Token {
        const MAX_LOOKAHEAD: usize = 200;
        let ahead: String = self.cursor.chars().take(MAX_LOOKAHEAD).collect();
        let inside = ahead.split("\\}").next().unwrap_or_default().trim();
        let is_unbalanced = inside.starts_with(['|', ')', '*', '+', '?']) || inside.ends_with(['|', '(']);
        if self.frame.last_escaped_brace < self.cursor.offset() || self.context.lists('{') || is_unbalanced {
            return symbol("{");
        }
        if !self.frame.is_tex && !inside.contains(',') && inside.contains(['[', '.', '*', '+', '?', '|', '('])
        {
            let hints =
                ["for the symbols, write `\"{\"` and `\"}\"`", "for a set or a group, write round brackets"];
            self.doubt("these braces are read as symbols, not as a set", &hints);
            return symbol("{");
        }
        self.open.push(Bracket::EscapedSet);
        Token::OpenSet
    }
}
