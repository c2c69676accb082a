//! Exponents and counts: `^*`, `^3`, `{2,5}`.

use super::{Lexer, bad_exponent, power};
use crate::diagnostic::Diagnostic;
use crate::families::finite::expression::token::Token;
use crate::families::finite::expression::tree::Repeat;

impl Lexer<'_> {
    /// After `^`: an anchor, or one digit, as in TeX, or a count in braces.
    pub(super) fn caret(&mut self) -> Result<Option<Token>, Diagnostic> {
        if !self.follows_operand() && !self.cursor.peek().is_some_and(|c| "*+{".contains(c)) {
            self.anchored =
                self.open.is_empty() && matches!(self.tokens.last(), None | Some((Token::Union, _)));
            return if self.anchored {
                Ok(None)
            } else {
                Err(Diagnostic::error("an anchor may only begin the whole expression").hint(
                    "remove it; for all symbols but some write `[^ab]`, and for the symbol write `\\^`",
                ))
            };
        }
        self.cursor.skip_spaces();
        if self.cursor.eat("{") {
            return self.exponent("}").map(Some);
        }
        let digit = self.cursor.peek().and_then(|c| c.to_digit(10));
        let token = digit.map(|digit| power(digit as usize)).inspect(|_| self.cursor.skip(1));
        token.or_else(|| self.raised_sign()).map(Some).ok_or_else(bad_exponent)
    }

    fn raised_sign(&mut self) -> Option<Token> {
        let stars = ["*", "⋆", "\\*", "\\ast", "\\star"];
        let signs = [(&stars[..], Repeat::Star), (&["+", "\\+"], Repeat::Plus), (&["?"], Repeat::Optional)];
        signs
            .into_iter()
            .find(|(spellings, _)| self.cursor.eat_any(spellings))
            .map(|(_, repeat)| Token::Repeat(repeat))
    }

    pub(super) fn exponent(&mut self, closing: &str) -> Result<Token, Diagnostic> {
        self.cursor.skip_spaces();
        if let Some(token) = self.raised_sign() {
            self.cursor.skip_spaces();
            return if self.cursor.eat(closing) { Ok(token) } else { Err(bad_exponent()) };
        }
        self.count(closing)?.map(Token::Repeat).ok_or_else(bad_exponent)
    }

    /// Reads nothing unless a count and its closing follow. A number with a zero before it is a word.
    pub(super) fn count(&mut self, closing: &str) -> Result<Option<Repeat>, Diagnostic> {
        let mut ahead = self.cursor;
        let inside = ahead.take_while(|c| c.is_ascii_digit() || c == ',' || c == ' ').replace(' ', "");
        // A number too large to hold is past the size limit anyway.
        let number = |digits: &str| {
            let is_number =
                !digits.is_empty() && !digits.contains(',') && (digits == "0" || !digits.starts_with('0'));
            is_number.then(|| digits.parse().unwrap_or(usize::MAX))
        };
        let bounds = match inside.split_once(',') {
            None => number(&inside).map(|times| (times, Some(times))),
            Some((least, "")) => number(least).map(|least| (least, None)),
            Some(("", most)) => number(most).map(|most| (0, Some(most))),
            Some((least, most)) => number(least).zip(number(most).map(Some)),
        };
        let Some((least, most)) = bounds.filter(|_| ahead.eat(closing)) else { return Ok(None) };
        self.cursor = ahead;
        match most.filter(|&most| least > most) {
            Some(most) => Err(Diagnostic::error("this count runs backwards")
                .hint(format!("write `{{{most},{least}}}`, or `({least}|{most})` for a choice"))),
            None => Ok(Some(Repeat::Counted { least, most })),
        }
    }
}
