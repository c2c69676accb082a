//! Patterns and domains: regular expressions with variables, exponents, reversal and sets.

use super::letters::{Context, Meaning, Role, both_uses, suggests_word};
use super::parser::{Mention, Parsed, Parser};
use super::token::{Mark, Token};
use crate::diagnostic::Diagnostic;
use crate::options::Plus;
use crate::theory::predicate::{Form, Words};

/// The most stars, powers and reversals on one operand.
const MAX_SUFFIXES: usize = 4;
pub const QUOTE_IT: &str = "put it in double quotes if it is a symbol";

impl Parser<'_> {
    pub fn words(&mut self) -> Parsed<Words> {
        let mut branches = vec![self.intersection()?];
        loop {
            if self.eat_marked(if self.bar_is_union { "∪+|" } else { "∪+" }, Mark::Infix) {
                branches.push(self.intersection()?);
            } else if self.eat_marked("-∖", Mark::Infix) {
                let (sign, removed) = (self.at - 1, self.intersection()?);
                if self.letters.is_some()
                    && removed.is_single
                    && !matches!(self.lexemes[sign + 1].token, Token::Sign('{'))
                {
                    let error = Diagnostic::error("only a set can be taken away")
                        .hint("write the word in braces, as in `Σ* − {ab}`; write `\"-\"` for the symbol");
                    return self.stuck_on(sign..sign + 1, error);
                }
                branches = vec![Words::union(branches).without(removed)];
            } else {
                return Ok(Words::union(branches));
            }
        }
    }

    fn intersection(&mut self) -> Parsed<Words> {
        let mut parts = vec![self.sequence(false)?];
        while self.eat_marked("∩", Mark::Infix) {
            parts.push(self.sequence(false)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Form::Intersection(parts).into() })
    }

    /// If `tight`, a space ends it, except after an exponent.
    pub fn sequence(&mut self, tight: bool) -> Parsed<Words> {
        let mut parts = Vec::new();
        loop {
            let start = self.at;
            parts.push(self.repeated()?);
            let is_parted = tight && self.is_spaced(0) && self.at == start + 1;
            if !self.eat("·") && (is_parted || !self.starts_words(0)) {
                return Ok(Words::concat(parts));
            }
        }
    }

    pub fn starts_words(&self, ahead: usize) -> bool {
        match self.token(ahead) {
            Some(Token::Sign(sign)) => "({Σε∅#‾".contains(*sign),
            Some(Token::Word(_)) | None => false,
            Some(_) => true,
        }
    }

    /// One word, which a condition speaks of. A letter by itself is then a variable.
    pub fn one_word(&mut self) -> Parsed<Words> {
        let start = self.at;
        let word = self.within(Context::Subject, false, |parser| parser.sequence(false))?;
        if self.at == start + 1 {
            self.note_use(start, Role::Word);
        }
        self.require_single(start, word)
    }

    pub fn require_single(&self, start: usize, word: Words) -> Parsed<Words> {
        if word.is_single {
            return Ok(word);
        }
        let error = Diagnostic::error("this stands for a set of words, where one word is needed")
            .hint("give the word a letter, as in `w ∈ a*b*`, and speak of that");
        self.stuck_on(start..self.at, error)
    }

    fn repeated(&mut self) -> Parsed<Words> {
        let start = self.at;
        let mut words = self.operand()?;
        let is_lone = self.at == start + 1;
        for _ in 0..=MAX_SUFFIXES {
            let mut role = Role::Repeated;
            words = if self.eat("*") || self.eat_script(|parser| parser.eat("*")) {
                words.star()
            } else if self.eat_plus() || self.eat_script(|parser| parser.eat("+")) {
                Words::concat(vec![words.clone(), words.star()])
            } else if self.eat("?") {
                Words::union(vec![words, Words::epsilon()])
            } else if self.eat_script(|parser| parser.eat_reversal(start)) {
                role = Role::Reversed;
                words.reversed()
            } else if self.eat_script(|parser| parser.eat_complement(start)) {
                self.notes.sigmas.push(start);
                self.complement(start, words)?
            } else if self.sees(0, "^") {
                words.power(self.exponent()?)
            } else {
                return self.refuse_lookalikes(words);
            };
            if is_lone {
                self.note_use(start, role);
            }
        }
        self.stuck(Diagnostic::error("too many operators follow one operand").hint("use brackets"))
    }

    /// `wR` and `a{3}` would otherwise pass for concatenations.
    fn refuse_lookalikes(&self, words: Words) -> Parsed<Words> {
        if self.is_spaced(0) || self.lexemes[self.at - 1].token == Token::Sign('}') {
            return Ok(words);
        }
        let is_symbol = |letter| {
            self.meaning(letter) == Meaning::Symbol
                && !self.was_used(letter, |used| used.role == Role::Symbol)
        };
        if words.as_variable().is_some()
            && self.letter(0).is_some_and(|letter| letter == "R" && is_symbol(letter))
        {
            return self.stuck(
                Diagnostic::error("this `R` is not raised")
                    .hint("write `w^R` for a reversal, or `\"R\"` for the symbol"),
            );
        }
        let is_digit = |ahead| matches!(self.token(ahead), Some(Token::Digit(_)));
        let length = (1..).take_while(|&ahead| is_digit(ahead) || self.sees(ahead, ",")).count();
        let is_bits = length == 3
            && self.token(1) == Some(&Token::Digit('0'))
            && self.token(3) == Some(&Token::Digit('1'))
            && (self.context == Context::Pattern
                || self.notes.mentions.iter().any(|mention| "01".contains(&mention.symbol)));
        if self.sees(0, "{")
            && is_digit(1)
            && self.sees(length + 1, "}")
            && !self.sees(length + 2, "^*+")
            && !is_bits
        {
            let error = Diagnostic::error("this could be a count or a set")
                .hint("for a count, write an exponent, as in `a^3`; for a set, put a space before it");
            return self.stuck_on(self.at..self.at + length + 2, error);
        }
        Ok(words)
    }

    /// A `+` that means one or more.
    fn eat_plus(&mut self) -> bool {
        if !self.sees(0, "+") {
            return false;
        }
        if self.starts_words(1) {
            let after_set =
                matches!(self.lexemes[self.at - 1].token, Token::Sign('}' | 'Σ')) && !self.is_spaced(0);
            match self.plus {
                Some(Plus::Repeat) => {}
                _ if after_set && !self.sees(1, "{") => {}
                Some(Plus::Union) => return false,
                None => {
                    let warning = Diagnostic::warning("`+` is read as \"one or more\", not as union")
                        .hint("for one or more, write `^+` or set `plus=repeat`")
                        .hint("for union, write `∪` or set `plus=union`; for the symbol, write `\"+\"`");
                    self.warn(self.at..self.at + 1, warning);
                }
            }
        }
        self.eat_marked("+", Mark::Raised)
    }

    /// A small `r` is a number, unless it is only ever an exponent, and here that of a likely word.
    fn eat_reversal(&mut self, base: usize) -> bool {
        let is_raised = |at: usize| {
            self.lexemes[..at].iter().rev().take(2).any(|before| before.token == Token::Sign('^'))
        };
        let found = match self.letter(0) {
            Some(letter @ ("R" | "T")) => !self.is_number(letter),
            Some("r") => {
                let base = &self.lexemes[base].spelling;
                (suggests_word(base) || base.starts_with(|c: char| c.is_ascii_uppercase()))
                    && self.lexemes.iter().enumerate().all(|(at, own)| own.spelling != "r" || is_raised(at))
            }
            _ => false,
        };
        self.at += usize::from(found);
        found
    }

    /// A `c` over a set or a name, where no pattern could make it a number.
    fn eat_complement(&mut self, base: usize) -> bool {
        let first = self.lexemes[base..].iter().find(|lexeme| lexeme.token != Token::Sign('('));
        let is_set = first.is_some_and(|first| match &first.token {
            Token::Sign('{') => self.pattern.is_none(),
            Token::Letter(name) => {
                name.starts_with(|c: char| c.is_ascii_uppercase())
                    && (self.pattern.is_none() || self.context == Context::Domain)
            }
            _ => false,
        });
        let found = is_set && matches!(self.letter(0), Some("c" | "C"));
        self.at += usize::from(found);
        found
    }

    fn complement(&self, start: usize, inner: Words) -> Parsed<Words> {
        if self.letters.is_some() && inner.is_single {
            let error = Diagnostic::error("only a set has a complement").hint("write `x ≠ w`, or `Σ* − {w}`");
            return self.stuck_on(start..self.at, error);
        }
        Ok(Form::Complement(Box::new(inner)).into())
    }

    /// A `^` and the one token that `eat` takes, perhaps in braces.
    pub fn eat_script(&mut self, eat: impl FnOnce(&mut Self) -> bool) -> bool {
        if !self.sees(0, "^") {
            return false;
        }
        let read = self.undoing(|parser| {
            parser.script(|parser| if eat(parser) { Ok(()) } else { parser.mismatch() }, "")
        });
        read.is_ok()
    }

    /// Reads `^`, `_` or the bar of a complement, and then what it applies to, with any braces round that.
    pub fn script<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>, hint: &str) -> Parsed<T> {
        let sign = self.at;
        self.at += 1;
        let is_braced = self.eat_marked("{", Mark::Hidden);
        let inner = self.nested(read)?;
        if is_braced {
            self.mark(Mark::Hidden);
            self.close(sign + 1, hint)?;
        }
        self.notes.marks.push((sign, Mark::Script(self.at)));
        Ok(inner)
    }

    fn operand(&mut self) -> Parsed<Words> {
        let start = self.at;
        let form = match self.token(0) {
            Some(Token::Letter(letter)) => return self.letter_operand(letter),
            Some(Token::Digit(digit)) => return Ok(self.symbol(digit.to_string())),
            Some(Token::Symbol(symbol)) => return Ok(self.symbol(symbol.clone())),
            Some(Token::Sign('#')) => return Ok(self.symbol("#".to_owned())),
            Some(Token::Class { negated, members }) => {
                let members =
                    Words::union(members.iter().map(|member| self.mention(member.clone())).collect());
                self.notes.sigmas.extend(negated.then_some(start));
                if *negated { Words::from(Form::Any).without(members).form } else { members.form }
            }
            Some(Token::Sign('Σ')) => {
                self.notes.sigmas.push(start);
                Form::Any
            }
            Some(Token::Sign('ε')) => Form::Concat(Vec::new()),
            Some(Token::Sign('∅')) => Form::Union(Vec::new()),
            Some(Token::Sign('{')) => return self.nested(Self::braced),
            Some(Token::Sign('(')) if self.sees(1, ")") => {
                self.at += 1;
                Form::Concat(Vec::new())
            }
            Some(Token::Sign('(')) => {
                self.at += 1;
                let inner = self.nested(|parser| parser.within(parser.context, true, Self::words))?;
                self.close(start, QUOTE_IT)?;
                return Ok(inner);
            }
            Some(Token::Sign('‾')) => {
                self.notes.sigmas.push(start);
                let read = if self.sees(1, "{") { Self::words } else { Self::operand };
                let inner = self.script(read, QUOTE_IT)?;
                return self.complement(start, inner);
            }
            _ => return self.expected("a symbol, a variable or a set", QUOTE_IT),
        };
        self.at += 1;
        Ok(form.into())
    }

    fn letter_operand(&mut self, letter: &str) -> Parsed<Words> {
        if self.is_number(letter) {
            return self.stuck(both_uses(letter, "a number"));
        }
        // L(M) is the language of M.
        let is_name = |name: &str| name.starts_with(|c: char| c.is_ascii_uppercase()) || name.len() > 1;
        if letter == "L"
            && self.sees(1, "(")
            && (self.letter(2).is_some_and(is_name) || self.context == Context::Domain)
        {
            self.at += 1;
            return self.within(Context::Domain, true, Self::operand);
        }
        self.note_use(self.at, Role::Part(self.context));
        let form = match self.meaning(letter) {
            Meaning::Symbol if letter == "U" && self.is_between_sets() => {
                return self.stuck(
                    Diagnostic::error("this is the letter `U`, between two sets")
                        .hint("write `∪` or `\\cup` for their union, or `\"U\"` for the symbol"),
                );
            }
            Meaning::Symbol => return Ok(self.symbol(letter.to_owned())),
            Meaning::Variable(variable) => Form::Variable { variable, reversed: false },
            Meaning::Language(language) => Form::Named(language),
        };
        self.at += 1;
        Ok(form.into())
    }

    /// Whether a set or a language's name is on each side of the present token, once letters are settled.
    fn is_between_sets(&self) -> bool {
        let is_set = |at: usize, signs: &str| match self.lexemes.get(at).map(|lexeme| &lexeme.token) {
            Some(Token::Sign(sign)) => signs.contains(*sign),
            Some(Token::Letter(letter)) => matches!(self.meaning(letter), Meaning::Language(_)),
            _ => false,
        };
        self.letters.is_some() && self.at > 0 && is_set(self.at - 1, "}*") && is_set(self.at + 1, "{")
    }

    /// Takes the present token as this symbol.
    pub fn symbol(&mut self, symbol: String) -> Words {
        let words = self.mention(symbol);
        self.at += 1;
        words
    }

    pub fn mention(&mut self, symbol: String) -> Words {
        self.notes.mentions.push(Mention { symbol, context: self.context, at: self.at });
        Form::Symbol(self.notes.mentions.len() - 1).into()
    }

    /// What is counted: symbols with no space between them, which no variable may be among.
    pub fn counted(&mut self, most: usize) -> Parsed<Words> {
        let mut symbols = Vec::new();
        while symbols.len() < most && (symbols.is_empty() || !self.is_spaced(0)) {
            let symbol = match self.token(0) {
                Some(Token::Letter(s)) if s == "s" && !symbols.is_empty() => break,
                Some(Token::Letter(letter)) if self.is_number(letter) => {
                    return self.stuck(both_uses(letter, "a number"));
                }
                Some(Token::Letter(text) | Token::Symbol(text)) => text.clone(),
                Some(Token::Digit(c) | Token::Sign(c @ '#')) => c.to_string(),
                _ => break,
            };
            self.note_use(self.at, Role::Symbol);
            symbols.push(self.within(Context::Sought, false, |parser| Ok(parser.symbol(symbol)))?);
        }
        if symbols.is_empty() {
            return self.expected("the symbol to count", "write `#a(w)`, `n_a(w)` or `|w|_a`");
        }
        Ok(Words::concat(symbols))
    }
}
