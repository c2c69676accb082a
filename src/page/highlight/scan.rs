//! One pass over a listing, which cuts it into *stretches* of one class each.
//!
//! The stretches cover the listing, end between characters, and are never empty. The pass never goes
//! back, but a rule may look far ahead and then not fit. So that work stays linear, it is counted, and
//! what is left when it runs out is plain.

use super::language::{Class, Language};
use super::lexer::{Lexer, ReadyRegion, ReadyRule};
use super::pattern::{Bounds, Matcher, Pattern};

/// Regions inside one another.
const MAX_DEPTH: usize = 32;

pub struct Scan<'a> {
    /// Each with its end.
    pub stretches: Vec<(Class, usize)>,
    pub matcher: Matcher<'a>,
    code: &'a str,
    at: usize,
    /// Whether the last token ends an operand.
    follows_value: bool,
    /// The class of the next token, if it is a word in no list.
    expected: Class,
}

/// The region that the scan is in.
struct Open {
    region: &'static ReadyRegion,
    class: Class,
    tag: Bounds,
    /// How many nested openings are not closed yet.
    nested: usize,
}

pub fn scan<'a>(lexer: &'static Lexer, code: &'a str) -> Scan<'a> {
    let (stretches, matcher) = (Vec::with_capacity(code.len() / 8), Matcher::new(code));
    let mut scan = Scan { stretches, matcher, code, at: 0, follows_value: false, expected: Class::Plain };
    scan.run(lexer, lexer, None, 0);
    scan
}

impl Scan<'_> {
    /// `host` is the nearest language around.
    fn run(&mut self, lexer: &'static Lexer, host: &'static Lexer, mut open: Option<Open>, depth: usize) {
        let (host, ground) = match (lexer.language, &open) {
            (None, Some(open)) => (host, open.class),
            _ => (lexer, Class::Plain),
        };
        if let Some(language) = lexer.language {
            (self.follows_value, self.expected) = (false, language.heads.0);
        }
        while let Some(&byte) = self.matcher.text.get(self.at) {
            if self.matcher.is_spent() {
                return self.take(Class::Plain, self.code.len());
            }
            if let Some(open) = &mut open {
                self.matcher.tag = open.tag;
                if self.take_match(&open.region.close, byte, open.class) {
                    let Some(fewer) = open.nested.checked_sub(1) else { return };
                    open.nested = fewer;
                    continue;
                }
                if open.region.nested.as_ref().is_some_and(|nested| self.take_match(nested, byte, open.class))
                {
                    open.nested += 1;
                    continue;
                }
            }
            let Some(ready) = self.take_rule(lexer, byte, ground) else {
                match lexer.language {
                    Some(language) => self.take_code(lexer, language, byte),
                    None => self.take(ground, self.matcher.after_character(self.at)),
                }
                continue;
            };
            let (class, before) = (ready.rule.class, (self.follows_value, self.expected));
            if depth < MAX_DEPTH
                && let Some(region) = ready.region()
            {
                let open = Open { region, class, tag: self.matcher.tag, nested: 0 };
                self.run(region.lexer(host), host, Some(open), depth + 1);
            }
            (self.follows_value, self.expected) = match class {
                Class::Comment => before,
                _ => (class != Class::Keyword, Class::Plain),
            };
        }
    }

    fn take_match(&mut self, pattern: &Pattern, byte: u8, class: Class) -> bool {
        if pattern.first[usize::from(byte)]
            && let Some(end) = self.matcher.find(pattern, self.at)
        {
            self.take(class, end);
            return true;
        }
        false
    }

    fn take_rule(&mut self, lexer: &'static Lexer, byte: u8, ground: Class) -> Option<&'static ReadyRule> {
        let (at, matcher) = (self.at, &mut self.matcher);
        let ready = lexer.candidates(byte, matcher.is_line_start(at)).find(|ready| {
            !(ready.rule.is_operand && self.follows_value)
                && matcher.find(&ready.pattern, at).is_some_and(|end| end > at)
        })?;
        let classes = ready.rule.classes;
        for (index, group) in self.matcher.groups.into_iter().enumerate() {
            if let Some((start, end)) = group {
                self.take(ground, start);
                self.take(*classes.get(index).or(classes.last()).unwrap_or(&ready.rule.class), end);
            }
        }
        Some(ready)
    }

    /// Takes a word, or else one character.
    fn take_code(&mut self, lexer: &Lexer, language: &Language, byte: u8) {
        let rest = &self.code[self.at..];
        if rest.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            let is_in_word = |c: char| c.is_alphanumeric() || c == '_' || language.word_marks.contains(c);
            let (word, after) = rest.split_at(rest.find(|c| !is_in_word(c)).unwrap_or(rest.len()));
            return self.take_word(lexer, language, word, after);
        }
        if language.heads.1.as_bytes().contains(&byte) {
            (self.follows_value, self.expected) = (false, language.heads.0);
        } else if byte == b'\n' {
            self.expected = Class::Plain;
        } else if !byte.is_ascii_whitespace() {
            (self.follows_value, self.expected) = (b")]}".contains(&byte), Class::Plain);
        }
        self.take(Class::Plain, self.matcher.after_character(self.at));
    }

    fn take_word(&mut self, lexer: &Lexer, language: &Language, word: &str, after: &str) {
        let lowered = language.ignores_case.then(|| word.to_ascii_lowercase());
        let before = &self.code[..self.at];
        // In `words.match(x)`, the name is no keyword.
        let is_member =
            language.has_calls && before.ends_with('.') && !before.ends_with("..") && after.starts_with('(');
        let listed = lexer.words.get(lowered.as_deref().unwrap_or(word).as_bytes()).filter(|_| !is_member);
        let class = match listed {
            Some(listed) => listed.class,
            None if self.expected != Class::Plain => self.expected,
            None if language.has_calls && after.starts_with('(') => Class::Name,
            None if word.starts_with(|c: char| c.is_ascii_uppercase()) => language.capitalised,
            None => Class::Plain,
        };
        self.follows_value = class != Class::Keyword;
        self.expected =
            if listed.is_some_and(|listed| listed.is_definer) { Class::Name } else { Class::Plain };
        self.take(class, self.at + word.len());
    }

    fn take(&mut self, class: Class, end: usize) {
        if end <= self.at {
            return;
        }
        match self.stretches.last_mut() {
            Some(last) if last.0 == class => last.1 = end,
            _ => self.stretches.push((class, end)),
        }
        self.at = end;
    }
}
