//! Exponents, and the numbers of a condition.

use super::letters::{Role, both_uses, suggests_word};
use super::parser::{Parsed, Parser};
use super::token::{Lexeme, Mark, Token};
use super::vocabulary::COUNTS;
use crate::diagnostic::Diagnostic;
use crate::theory::predicate::{MAX_NUMBER, Number, Operator, Term, Words};

const NUMBERS: &str = "a number is like `2n + 1`, `2^n`, `n mod 3`, `|w|`, `#a(w)` or `value(w)`";

impl Parser<'_> {
    pub fn number(&mut self) -> Parsed<Number> {
        let start = self.at;
        let mut sum = if self.eat("-") {
            Number::from(0).with(Operator::Subtract, self.product()?)
        } else {
            self.product()?
        };
        loop {
            let operator = if self.sees(0, "+") { Operator::Add } else { Operator::Subtract };
            if !self.eat_marked("+-", Mark::Infix) {
                return Ok(sum);
            }
            let term = self.product()?;
            let has_own_modulus = matches!(sum.term, Term::Binary(Operator::Modulo, ..));
            if self.is_bare_modulo(&term) && !has_own_modulus {
                let warning = Diagnostic::warning("`mod` is read as applying to the last term alone")
                    .hint("write `(n + m) mod 2` or `n + (m mod 2)`");
                self.warn(start..self.at, warning);
            }
            sum = sum.with(operator, term);
        }
    }

    /// Whether the number just read is `a mod b` with no brackets round it.
    pub fn is_bare_modulo(&self, number: &Number) -> bool {
        matches!(number.term, Term::Binary(Operator::Modulo, ..))
            && self.lexemes[self.at - 1].token != Token::Sign(')')
    }

    fn product(&mut self) -> Parsed<Number> {
        let mut product = self.factors()?;
        loop {
            let operator = if self.eat_marked("*×·", Mark::Infix) {
                Operator::Multiply
            } else if self.eat_word("mod") || self.eat_marked("%", Mark::Infix) {
                Operator::Modulo
            } else if self.sees(0, "/") {
                return self.stuck(
                    Diagnostic::error("a set has no division")
                        .hint("multiply out: write `2m ≤ n` for `m ≤ n/2`"),
                );
            } else {
                return Ok(product);
            };
            product = product.with(operator, self.factors()?);
        }
    }

    /// A product with no sign, such as `2n` or `3|w|`.
    fn factors(&mut self) -> Parsed<Number> {
        let mut product = self.factor()?;
        loop {
            let factor = match self.token(0) {
                // Only a constant may stand before a bar, which otherwise closes a length.
                Some(Token::Sign('|')) if matches!(product.term, Term::Constant(_)) => {
                    self.undoing(Self::factor).ok()
                }
                Some(Token::Sign('(')) if self.token(1) == Some(&Token::Word("mod".to_owned())) => None,
                Some(Token::Letter(_) | Token::Sign('(' | '#')) => Some(self.factor()?),
                _ if self.says("value|val|gcd|min|max") => Some(self.factor()?),
                _ => None,
            };
            let Some(factor) = factor else { return Ok(product) };
            product = product.with(Operator::Multiply, factor);
        }
    }

    fn factor(&mut self) -> Parsed<Number> {
        let mut base = self.primary()?;
        if self.eat("!") {
            base = Term::Factorial(Box::new(base)).into();
        }
        if !self.sees(0, "^") {
            return Ok(base);
        }
        let read = if self.sees(1, "{") { Self::number } else { Self::factor };
        Ok(base.with(Operator::Power, self.script(read, NUMBERS)?))
    }

    /// From the `^` after some words. With no brackets it takes one digit or letter, as TeX does.
    pub fn exponent(&mut self) -> Parsed<Number> {
        if self.sees(1, "{") {
            return self.script(Self::number, NUMBERS);
        }
        let start = self.at + 1;
        let exponent = self.script(Self::bare_exponent, NUMBERS)?;
        let is_digit =
            |at: usize| matches!(self.lexemes.get(at).map(|lexeme| &lexeme.token), Some(Token::Digit(_)));
        let goes_on = self.sees(0, "+-")
            && self.is_spaced(0) == self.is_spaced(1)
            && (is_digit(self.at + 1) || self.letter(1).is_some_and(|letter| self.is_counter(letter)))
            && !self.sees(2, "^*");
        let has_more_digits =
            is_digit(self.at - 1) && is_digit(self.at) && !self.is_spaced(0) && !self.sees(1, "^*");
        if goes_on || has_more_digits {
            let end = self.at + if goes_on { 2 } else { 1 };
            let whole: String =
                self.lexemes[start..end].iter().map(|lexeme| lexeme.spelling.as_str()).collect();
            let error = Diagnostic::error("it is not clear where this exponent ends").hint(format!(
                "put braces round it, as in `^{{{whole}}}` or `^{{{}}}`",
                self.lexemes[start].spelling
            ));
            return self.stuck_on(start..end, error);
        }
        Ok(exponent)
    }

    fn bare_exponent(&mut self) -> Parsed<Number> {
        let opening = self.at;
        if self.eat_marked("(", Mark::Hidden) {
            let inner = self.number()?;
            self.mark(Mark::Hidden);
            self.close(opening, NUMBERS)?;
            return Ok(inner);
        }
        // Where no symbol is a digit, `a^10` cannot be a¹0.
        let is_digit = |symbol: &str| symbol.starts_with(|c: char| c.is_ascii_digit());
        let has_no_digits = matches!(&self.lexemes[opening - 2].token, Token::Letter(base) if !suggests_word(base))
            && !self.notes.mentions.iter().any(|mention| is_digit(&mention.symbol));
        let length = (0..)
            .take_while(|&ahead| {
                self.lexemes.get(opening + ahead).is_some_and(|own| is_digit(&own.spelling) && !own.spaced)
            })
            .count();
        let mut exponent = match self.token(0) {
            Some(Token::Digit(_)) if has_no_digits && !self.sees(length, "^*") => self.count()?,
            Some(Token::Digit(digit)) => {
                self.at += 1;
                Number::from(i64::from(*digit as u8 - b'0'))
            }
            Some(Token::Letter(_)) => self.number_variable()?,
            Some(Token::Sign('|')) => self.primary()?,
            _ => return self.expected("an exponent", "write `a^n`, `a^{2n+1}`, `a^*`, `a^+` or `w^R`"),
        };
        // The n of `a^2n` is no symbol. Another letter there is none if the line has it as a number.
        let is_factor = |letter: &str| length > 0 && ["m", "n"].contains(&letter);
        while !self.is_spaced(0)
            && self.letter(0).is_some_and(|letter| is_factor(letter) || self.is_counter(letter))
        {
            exponent = exponent.with(Operator::Multiply, self.number_variable()?);
        }
        if self.eat("!") {
            exponent = Term::Factorial(Box::new(exponent)).into();
        }
        let is_count = |ahead| {
            matches!(self.token(ahead), Some(Token::Digit(_)))
                || self.letter(ahead).is_some_and(|letter| !"RT".contains(letter))
        };
        if self.sees(0, "^") && (is_count(1) || (self.sees(1, "{") && is_count(2))) {
            exponent = exponent.with(Operator::Power, self.exponent()?);
        }
        Ok(exponent)
    }

    /// Whether the line has this letter as an exponent or in an inequality, before or after this place.
    fn is_counter(&self, letter: &str) -> bool {
        let is_raised = |pair: &[Lexeme]| {
            pair[0].token == Token::Sign('^') && matches!(&pair[1].token, Token::Letter(own) if own == letter)
        };
        !self.is_in_words(letter)
            && (self.is_number(letter) || self.is_compared(letter) || self.lexemes.windows(2).any(is_raised))
    }

    /// Whether the letter stands beside an inequality, or in a list before one.
    fn is_compared(&self, letter: &str) -> bool {
        let tokens: Vec<&Token> = self.lexemes.iter().map(|lexeme| &lexeme.token).collect();
        let is_order = |token: &Token| matches!(token, Token::Sign('<' | '≤' | '>' | '≥'));
        (1..tokens.len()).filter(|&at| matches!(tokens[at], Token::Letter(own) if own == letter)).any(|at| {
            let mut after = &tokens[at + 1..];
            while let [Token::Sign(','), Token::Letter(_), rest @ ..] = after {
                after = rest;
            }
            let is_exponent = *tokens[at - 1] == Token::Sign('^');
            is_order(tokens[at - 1]) || (!is_exponent && after.first().is_some_and(|token| is_order(token)))
        })
    }

    pub fn number_variable(&mut self) -> Parsed<Number> {
        let Some(letter) = self.letter(0) else { return self.expected("a number", NUMBERS) };
        if self.was_used(letter, |used| matches!(used.role, Role::Word | Role::Reversed))
            || (self.is_in_words(letter) && suggests_word(letter))
        {
            let error = Diagnostic::error(format!("`{letter}` stands for a word, not a number")).hint(
                format!("write `|{letter}|` for its length, or `value({letter})` for its value in binary"),
            );
            return self.stuck(error);
        }
        if self.is_in_words(letter) {
            return self.stuck(
                both_uses(letter, "a number").hint(format!("an exponent needs its `^`, as in `a^{letter}`")),
            );
        }
        self.note_use(self.at, Role::Number);
        self.at += 1;
        Ok(self.variable(letter).map_or(Term::Constant(0), Term::Variable).into())
    }

    /// Digits, a numeral in words, or a variable.
    pub fn count(&mut self) -> Parsed<Number> {
        if let Some(count) = COUNTS.iter().position(|choice| self.eat_word(choice)) {
            return Ok(Number::from(count as i64));
        }
        let (start, mut digits) = (self.at, String::new());
        while let Some(Token::Digit(digit)) =
            self.token(0).filter(|_| digits.is_empty() || !self.is_spaced(0))
        {
            digits.push(*digit);
            self.at += 1;
        }
        match digits.parse::<i64>().ok().filter(|&constant| constant <= MAX_NUMBER) {
            Some(constant) => Ok(constant.into()),
            None if digits.is_empty() => self.number_variable(),
            None => self.stuck_on(
                start..self.at,
                Diagnostic::error("this number passes the limit of 10^18").hint("use a smaller one"),
            ),
        }
    }

    fn primary(&mut self) -> Parsed<Number> {
        let start = self.at;
        let term = if let Some(term) = self.measure_in_words() {
            term
        } else if self.eat("({") {
            let inner = self.nested(Self::number)?;
            self.close(start, NUMBERS)?;
            return Ok(inner);
        } else if self.eat("|") {
            self.mark(Mark::Tight);
            self.nested(|parser| parser.between_bars(start))?
        } else if self.eat("#") {
            self.nested(Self::occurrences)?
        } else if self.letter(0).is_some_and(|letter| letter.eq_ignore_ascii_case("n")) && self.sees(1, "_") {
            self.at += 1;
            self.nested(Self::occurrences)?
        } else if self.eat_word("value|val") {
            Term::Value(self.nested(Self::argument)?)
        } else if let Some(operator) = self.function() {
            self.nested(|parser| parser.arguments(operator))?.term
        } else {
            return self.count();
        };
        let measure = Number::from(term);
        self.notes.measures.push((measure.clone(), start..self.at));
        Ok(measure)
    }

    fn between_bars(&mut self, opening: usize) -> Parsed<Term> {
        let word = self.attempt(|parser| {
            let word = parser.one_word()?;
            parser.close(opening, NUMBERS)?;
            Ok(word)
        });
        match word {
            Some(whole) if self.sees(0, "_") => Ok(Term::Count { part: self.counted_below()?, whole }),
            Some(word) => Ok(Term::Length(word)),
            None => {
                let inner = self.number()?;
                self.close(opening, NUMBERS)?;
                Ok(Term::Absolute(Box::new(inner)))
            }
        }
    }

    fn counted_below(&mut self) -> Parsed<Words> {
        let most = if self.sees(1, "{") { usize::MAX } else { 1 };
        self.script(|parser| parser.counted(most), NUMBERS)
    }

    /// After `#` or `n`: `_a(w)`, `a(w)` or `(a, w)`.
    fn occurrences(&mut self) -> Parsed<Term> {
        let opening = self.at;
        if self.eat("(") {
            let part = self.counted(usize::MAX)?;
            if !self.eat(",") {
                return self.expected("a comma", "write `#a(w)` or `#(a, w)`");
            }
            let whole = self.one_word()?;
            self.close(opening, NUMBERS)?;
            return Ok(Term::Count { part, whole });
        }
        let part = if self.sees(0, "_") { self.counted_below()? } else { self.counted(usize::MAX)? };
        if !self.sees(0, "(")
            && let [whole] = self.topic.words.as_slice()
        {
            return Ok(Term::Count { part, whole: whole.clone() });
        }
        Ok(Term::Count { part, whole: self.argument()? })
    }

    fn argument(&mut self) -> Parsed<Words> {
        let opening = self.at;
        if !self.eat("(") {
            return self.expected("a word in brackets", NUMBERS);
        }
        let word = self.one_word()?;
        self.close(opening, NUMBERS)?;
        Ok(word)
    }

    fn function(&mut self) -> Option<Operator> {
        let functions =
            [("min", Operator::Least), ("max", Operator::Greatest), ("gcd", Operator::CommonDivisor)];
        functions.into_iter().find(|(name, _)| self.eat_word(name)).map(|(_, operator)| operator)
    }

    fn arguments(&mut self, operator: Operator) -> Parsed<Number> {
        let opening = self.at;
        if !self.eat("({") {
            return self.expected("numbers in brackets", "write `max(i, j)`");
        }
        let mut result = self.number()?;
        while self.eat(",") {
            result = result.with(operator, self.number()?);
        }
        self.close(opening, NUMBERS)?;
        Ok(result)
    }
}
