//! The parser's state, and how it tries one reading after another.
//!
//! All that it notes goes into lists, so that a reading that fails is undone by cutting them back.

use std::ops::Range;

use super::letters::{Context, Letters, Meaning, Role, Use};
use super::token::{Lexeme, Mark, Token};
use crate::diagnostic::{Diagnostic, Span};
use crate::options::Plus;
use crate::theory::predicate::{Number, Variable, Variables, Words};

const MAX_NESTING: usize = 30;
/// A bracket may begin several things, so nested ones multiply the readings.
const MAX_BRACKETS_TRIED: usize = 20_000;

/// An error, and the token that the parser had come to.
#[derive(Clone, Debug)]
pub struct Stuck {
    pub at: usize,
    pub error: Box<Diagnostic>,
}

impl Stuck {
    pub fn is_mismatch(&self) -> bool {
        self.error.message.is_empty()
    }
}

pub type Parsed<T> = Result<T, Stuck>;

#[derive(Clone, Debug)]
pub struct Mention {
    pub symbol: String,
    pub context: Context,
    pub at: usize,
}

#[derive(Default)]
pub struct Notes {
    /// Where the set begins, after any name and `=`.
    pub start: usize,
    pub uses: Vec<Use>,
    pub marks: Vec<(usize, Mark)>,
    /// A symbol's index in a formula is that of its mention.
    pub mentions: Vec<Mention>,
    /// Lengths, counts and values, with their tokens.
    pub measures: Vec<(Number, Range<usize>)>,
    /// Where the line speaks of all the symbols that there are.
    pub sigmas: Vec<usize>,
    pub warnings: Vec<Diagnostic>,
}

/// What a condition with no subject speaks of.
#[derive(Clone, Default)]
pub struct Topic {
    pub words: Vec<Words>,
    pub numbers: Vec<Number>,
    /// Whether the latest phrase was `has`, with no `not`.
    pub is_having: bool,
}

pub struct Parser<'a> {
    pub lexemes: &'a [Lexeme],
    pub at: usize,
    /// `None` on the first pass, when every letter passes for a symbol.
    pub letters: Option<&'a Letters>,
    pub plus: Option<Plus>,
    pub notes: Notes,
    pub context: Context,
    pub topic: Topic,
    /// The tokens of the innermost set's pattern, so far as that has been read.
    pub pattern: Option<Range<usize>>,
    /// The variables of the sets that have been read within the present one.
    pub inner_variables: Variables,
    /// Whether a `|` is a union here.
    pub bar_is_union: bool,
    end: usize,
    nesting: usize,
    brackets_tried: usize,
    furthest: Option<Stuck>,
}

impl<'a> Parser<'a> {
    /// `end` is where the line ends in the page.
    pub fn new(lexemes: &'a [Lexeme], end: usize, letters: Option<&'a Letters>, plus: Option<Plus>) -> Self {
        Self {
            lexemes,
            at: 0,
            letters,
            plus,
            notes: Notes::default(),
            context: Context::Pattern,
            topic: Topic::default(),
            pattern: None,
            inner_variables: Variables::default(),
            bar_is_union: false,
            end,
            nesting: 0,
            brackets_tried: 0,
            furthest: None,
        }
    }

    pub fn token(&self, ahead: usize) -> Option<&'a Token> {
        self.lexemes.get(self.at + ahead).map(|lexeme| &lexeme.token)
    }

    pub fn is_spaced(&self, ahead: usize) -> bool {
        self.lexemes.get(self.at + ahead).is_none_or(|lexeme| lexeme.spaced)
    }

    pub fn letter(&self, ahead: usize) -> Option<&'a str> {
        match self.token(ahead) {
            Some(Token::Letter(letter)) => Some(letter),
            _ => None,
        }
    }

    /// Whether one of these signs stands so far ahead.
    pub fn sees(&self, ahead: usize, signs: &str) -> bool {
        matches!(self.token(ahead), Some(Token::Sign(sign)) if signs.contains(*sign))
    }

    pub fn eat(&mut self, signs: &str) -> bool {
        let found = self.sees(0, signs);
        self.at += usize::from(found);
        found
    }

    pub fn eat_marked(&mut self, signs: &str, mark: Mark) -> bool {
        if self.sees(0, signs) {
            self.mark(mark);
        }
        self.eat(signs)
    }

    pub fn mark(&mut self, mark: Mark) {
        self.notes.marks.push((self.at, mark));
    }

    /// How many tokens the first of some spellings takes that stands here.
    pub fn spelled(&self, choice: &str) -> Option<usize> {
        choice.split('|').find_map(|spelling| {
            let (mut rest, mut length) = (spelling, 0);
            while !rest.is_empty() {
                let Some(Token::Word(word)) = self.token(length) else { return None };
                rest = rest.strip_prefix(word.as_str())?;
                if word.is_ascii() && !rest.is_empty() {
                    rest = rest.strip_prefix('_')?;
                }
                length += 1;
            }
            Some(length)
        })
    }

    pub fn says(&self, choice: &str) -> bool {
        self.spelled(choice).is_some()
    }

    pub fn eat_word(&mut self, choice: &str) -> bool {
        let length = self.spelled(choice);
        self.at += length.unwrap_or(0);
        length.is_some()
    }

    pub fn span(&self, tokens: Range<usize>) -> Span {
        let last = tokens.end.max(tokens.start + 1).min(self.lexemes.len());
        match self.lexemes.get(tokens.start) {
            Some(first) => first.span.start..self.lexemes[last - 1].span.end,
            None => self.end..self.end,
        }
    }

    pub fn stuck<T>(&self, error: Diagnostic) -> Parsed<T> {
        self.stuck_on(self.at..self.at + 1, error)
    }

    pub fn stuck_on<T>(&self, tokens: Range<usize>, error: Diagnostic) -> Parsed<T> {
        Err(Stuck { at: self.at, error: Box::new(error.at(self.span(tokens))) })
    }

    pub fn expected<T>(&self, what: &str, hint: &str) -> Parsed<T> {
        let message = match self.lexemes.get(self.at) {
            Some(found) => format!("expected {what}, but found `{}`", found.spelling),
            None => format!("expected {what}, but the line ends"),
        };
        self.stuck(Diagnostic::error(message).hint(hint))
    }

    /// Ends a reading that was only tried, and whose error nobody will see.
    pub fn mismatch<T>(&self) -> Parsed<T> {
        self.stuck(Diagnostic::error(String::new()))
    }

    pub fn warn(&mut self, tokens: Range<usize>, warning: Diagnostic) {
        self.notes.warnings.push(warning.at(self.span(tokens)));
    }

    /// Reads the bracket that closes the one at `opening`.
    pub fn close(&mut self, opening: usize, hint: &str) -> Parsed<()> {
        let (open, close) = match self.lexemes[opening].token {
            Token::Sign('{') => ("{", "}"),
            Token::Sign('|') => ("|", "|"),
            _ => ("(", ")"),
        };
        match self.token(0) {
            _ if self.eat_marked(close, Mark::Tight) => Ok(()),
            None => self.stuck_on(
                opening..opening + 1,
                Diagnostic::error(format!("this `{open}` is never closed")).hint(format!("add `{close}`")),
            ),
            Some(_) => self.expected(&format!("`{close}`"), hint),
        }
    }

    /// Tries a reading, and undoes it if it fails.
    pub fn undoing<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let Notes { uses, marks, mentions, measures, sigmas, warnings, .. } = &self.notes;
        let lengths = [uses.len(), marks.len(), mentions.len(), measures.len(), sigmas.len(), warnings.len()];
        let before = (self.at, self.context, self.bar_is_union, self.pattern.clone(), self.inner_variables);
        let result = read(self);
        if result.is_err() {
            let Notes { uses, marks, mentions, measures, sigmas, warnings, .. } = &mut self.notes;
            uses.truncate(lengths[0]);
            marks.truncate(lengths[1]);
            mentions.truncate(lengths[2]);
            measures.truncate(lengths[3]);
            sigmas.truncate(lengths[4]);
            warnings.truncate(lengths[5]);
            (self.at, self.context, self.bar_is_union, self.pattern, self.inner_variables) = before;
        }
        result
    }

    /// The same, but its error is kept in case no reading gets further.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Option<T> {
        let result = self.undoing(read);
        result.map_err(|stuck| self.furthest = Some(self.further(stuck))).ok()
    }

    /// This error, or that of an earlier reading which got as far.
    pub fn further(&self, stuck: Stuck) -> Stuck {
        self.furthest.clone().filter(|earlier| earlier.at > stuck.at).unwrap_or(stuck)
    }

    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.brackets_tried += 1;
        if self.nesting == MAX_NESTING || self.brackets_tried > MAX_BRACKETS_TRIED {
            let error = Diagnostic::error(format!(
                "this set is nested too deeply: the limit is {MAX_NESTING} levels"
            ))
            .at(self.span(self.at..self.at + 1))
            .hint("remove the brackets that it does not need, or name an inner set on a line of its own");
            let stuck = Stuck { at: usize::MAX, error: Box::new(error) };
            self.furthest = Some(stuck.clone());
            return Err(stuck);
        }
        self.nesting += 1;
        let result = read(self);
        self.nesting -= 1;
        result
    }

    /// Reads words that stand in some context, where a bar may or may not be a union.
    pub fn within<T>(
        &mut self,
        context: Context,
        bar_is_union: bool,
        read: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let outer = (self.context, self.bar_is_union);
        (self.context, self.bar_is_union) = (context, bar_is_union);
        let result = read(self);
        (self.context, self.bar_is_union) = outer;
        result
    }

    /// Notes a use of the token at `at`, if that is a letter.
    pub fn note_use(&mut self, at: usize, role: Role) {
        if let Token::Letter(letter) = &self.lexemes[at].token {
            self.notes.uses.push(Use { letter: letter.clone(), role, at });
        }
    }

    pub fn was_used(&self, letter: &str, test: impl Fn(&Use) -> bool) -> bool {
        self.notes.uses.iter().any(|used| used.letter == letter && test(used))
    }

    pub fn is_number(&self, letter: &str) -> bool {
        self.was_used(letter, |used| used.role == Role::Number)
    }

    pub fn is_in_words(&self, letter: &str) -> bool {
        self.was_used(letter, |used| !matches!(used.role, Role::Number | Role::Quantified))
    }

    pub fn meaning(&self, letter: &str) -> Meaning {
        self.letters.and_then(|letters| letters.meanings.get(letter).copied()).unwrap_or(Meaning::Symbol)
    }

    pub fn variable(&self, letter: &str) -> Option<Variable> {
        match self.meaning(letter) {
            Meaning::Variable(variable) => Some(variable),
            _ => None,
        }
    }
}
