//! TeX as a stream of tokens that rewriting can push more onto.

use crate::diagnostic::Diagnostic;

/// The most tokens in one formula, counting those that its macros give.
pub const MAX_TOKENS: usize = 10_000;

/// A token is a command with its backslash, or else one character.
pub fn split(tex: &str) -> impl Iterator<Item = &str> {
    let mut rest = tex;
    std::iter::from_fn(move || {
        let mut characters = rest.chars();
        let length = match (characters.next()?, characters.next()) {
            ('\\', Some(c)) if c.is_ascii_alphabetic() => {
                1 + rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count()
            }
            ('\\', Some(c)) => 1 + c.len_utf8(),
            (c, _) => c.len_utf8(),
        };
        let token;
        (token, rest) = rest.split_at(length);
        Some(token)
    })
}

pub fn is_space(token: &str) -> bool {
    token.chars().all(char::is_whitespace)
}

pub fn is_word_command(token: &str) -> bool {
    token.strip_prefix('\\').is_some_and(|name| name.starts_with(|c: char| c.is_ascii_alphabetic()))
}

#[derive(Default)]
pub struct Tokens<'a> {
    /// The next token is last.
    ahead: Vec<&'a str>,
    pushed: usize,
}

impl<'a> Tokens<'a> {
    /// How many tokens there have been in all.
    pub fn pushed(&self) -> usize {
        self.pushed
    }

    pub fn push(&mut self, tokens: &[&'a str]) -> Result<(), Diagnostic> {
        self.pushed += tokens.len().max(1);
        if self.pushed > MAX_TOKENS {
            return Err(Diagnostic::warning(format!("it is longer than the limit of {MAX_TOKENS} tokens"))
                .hint("split the formula, and check that no macro uses itself"));
        }
        self.ahead.extend(tokens.iter().rev());
        Ok(())
    }

    /// Pushes `template` with `#1` and so on replaced by `arguments`.
    pub fn push_filled(
        &mut self,
        template: &[&'a str],
        arguments: &[Vec<&'a str>],
    ) -> Result<(), Diagnostic> {
        let mut rest = template;
        while let [before @ .., last] = rest {
            let argument =
                last.parse::<usize>().ok().and_then(|number| arguments.get(number.wrapping_sub(1)));
            rest = match (before, argument) {
                ([before @ .., "#"], Some(argument)) => self.push(argument).map(|()| before)?,
                _ => self.push(&[last]).map(|()| before)?,
            };
        }
        Ok(())
    }

    pub fn take(&mut self) -> Option<&'a str> {
        self.ahead.pop()
    }

    pub fn take_if(&mut self, wanted: impl Fn(&str) -> bool) -> Option<&'a str> {
        self.ahead.pop_if(|token| wanted(token))
    }

    pub fn take_while(&mut self, wanted: impl Fn(&str) -> bool) -> String {
        std::iter::from_fn(|| self.take_if(&wanted)).collect()
    }

    /// Takes `{}` if it comes next.
    pub fn eat_empty_group(&mut self) -> bool {
        self.upcoming().take(2).eq(["{", "}"]) && self.eat("{") && self.eat("}")
    }

    /// The tokens to come, without spaces.
    pub fn upcoming(&self) -> impl Iterator<Item = &'a str> {
        self.ahead.iter().rev().copied().filter(|token| !is_space(token))
    }

    pub fn skip_spaces(&mut self) {
        while self.take_if(is_space).is_some() {}
    }

    /// Takes `wanted` if it comes next, spaces aside.
    pub fn eat(&mut self, wanted: &str) -> bool {
        let found = self.upcoming().next() == Some(wanted);
        if found {
            self.skip_spaces();
            self.ahead.pop();
        }
        found
    }

    /// One token, or a group without its braces.
    pub fn argument(&mut self) -> Result<Vec<&'a str>, Diagnostic> {
        if self.eat("{") {
            return self.until("}");
        }
        self.skip_spaces();
        let token = self.take().filter(|&token| token != "}");
        token.map(|token| vec![token]).ok_or_else(|| Diagnostic::warning("a command lacks its argument"))
    }

    /// What stands between square brackets, if they come next.
    pub fn optional(&mut self) -> Result<Option<Vec<&'a str>>, Diagnostic> {
        self.eat("[").then(|| self.until("]")).transpose()
    }

    /// Takes the tokens up to `closer` outside all braces, and that too.
    pub fn until(&mut self, closer: &str) -> Result<Vec<&'a str>, Diagnostic> {
        let (mut taken, mut depth) = (Vec::new(), 0);
        while let Some(token) = self.take() {
            if depth == 0 && token == closer {
                return Ok(taken);
            }
            depth += i32::from(token == "{") - i32::from(token == "}");
            taken.push(token);
        }
        Err(Diagnostic::warning(format!("a `{closer}` is missing")))
    }
}
