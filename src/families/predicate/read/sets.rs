//! What stands between braces: a list of words, or a pattern and its conditions.

use std::ops::Range;

use super::letters::{Context, Role, both_uses};
use super::parser::{Parsed, Parser, Topic};
use super::token::{Mark, RELATIONS, Token};
use super::vocabulary::{IN, WHERE};
use super::words::QUOTE_IT;
use crate::diagnostic::Diagnostic;
use crate::spelling::{is_plain_range, single};
use crate::theory::predicate::{
    Claim, Condition, Form, Number, Operator, Relation, Set, Term, Variables, Words,
};

const SHAPE: &str = "a set is `{ pattern | conditions }`, as in `{ a^n b^m | n > m }`";

impl Parser<'_> {
    /// The whole line, which may begin with a name and `=`.
    pub fn line(&mut self) -> Parsed<Words> {
        let equals =
            [1, 4].into_iter().find(|&ahead| self.sees(ahead, "=") && (ahead == 1 || self.sees(1, "(")));
        if let Some(equals) = equals.filter(|_| self.letter(0).is_some()) {
            self.at = equals + 1;
        }
        let start = self.at;
        self.notes.start = start;
        if self.token(0).is_none() {
            return self.expected("a set", SHAPE);
        }
        let words = self.within(Context::Pattern, !self.has_condition(start), Self::words)?;
        match self.token(0) {
            None if words.variables.meets(self.inner_variables) => self
                .stuck_on(start..self.at, Diagnostic::error("a variable stands outside its set").hint(SHAPE)),
            None => Ok(unconditional(words, start..self.at)),
            Some(_) if (0..4).any(|ahead| self.sees(ahead, "Σ") && self.sees(ahead + 1, "=")) => {
                self.expected("the end of the set", "give Σ on a line before it, as in `alphabet: a, b`")
            }
            Some(_) if self.has_condition(start) => self.expected("the end of the set", SHAPE),
            Some(_) => self.expected("the end of the set", QUOTE_IT),
        }
    }

    /// Whether a relation or a word of prose comes before the present braces close.
    fn has_condition(&self, from: usize) -> bool {
        let mut depth = 0;
        for lexeme in &self.lexemes[from..] {
            match lexeme.token {
                Token::Sign('{') => depth += 1,
                Token::Sign('}') if depth == 0 => break,
                Token::Sign('}') => depth -= 1,
                Token::Sign(sign) if depth == 0 && (RELATIONS.contains(sign) || sign == ':') => return true,
                Token::Word(_) if depth == 0 => return true,
                _ => {}
            }
        }
        false
    }

    pub fn braced(&mut self) -> Parsed<Words> {
        let opening = self.at;
        self.at += 1;
        if self.eat("}") {
            return Ok(Words::union(Vec::new()));
        }
        // `{ a^n | 3 | n }` has no relation.
        if !self.has_condition(self.at)
            && let Some(list) = self.attempt(|parser| parser.list(opening))
        {
            return Ok(list);
        }
        let outer =
            (self.pattern.take(), std::mem::take(&mut self.inner_variables), std::mem::take(&mut self.topic));
        let set = self.within(Context::Pattern, false, |parser| parser.builder(opening));
        let own = set.as_ref().map(Set::variables).unwrap_or_default();
        let inner = self.inner_variables;
        (self.pattern, self.inner_variables, self.topic) = (outer.0, outer.1 | inner | own, outer.2);
        if let Some(shared) = own.iter().find(|&variable| inner.contains(variable)) {
            let letter = self.letters.map_or("", |letters| &letters.variables[shared.0]);
            let error =
                Diagnostic::error(format!("`{letter}` is a variable both of this set and of one within it"))
                    .hint("give each its own letters; to share one, write an equation, as in `w = a^n b^n`");
            return self.stuck_on(opening..self.at, error);
        }
        Ok(Form::Set(Box::new(set?)).into())
    }

    fn list(&mut self, opening: usize) -> Parsed<Words> {
        let is_outermost = self.pattern.is_none();
        self.pattern.get_or_insert(opening..opening);
        let members = self.within(self.context, true, Self::members)?;
        self.close(opening, "part the members with commas, and quote a symbol that is punctuation")?;
        // Even with one member it is a set.
        let list = Words::from(Form::Union(members));
        if !is_outermost {
            return Ok(list);
        }
        self.pattern = None;
        self.inner_variables = self.inner_variables | list.variables;
        Ok(unconditional(list, opening + 1..self.at - 1))
    }

    fn members(&mut self) -> Parsed<Vec<Words>> {
        let mut members = Vec::new();
        loop {
            let start = self.at;
            members.push(self.words()?);
            if self.at == start + 1
                && (members.len() > 1 || self.sees(0, ",…") || self.context == Context::Domain)
            {
                self.note_use(start, Role::Symbol);
            }
            if self.sees(0, "…") || (self.sees(0, ",") && self.sees(1, "…")) {
                self.range(start, &mut members)?;
            }
            if !self.eat(",") {
                return Ok(members);
            }
        }
    }

    /// The rest of `a, …, z` or `0..9`, whose first member began at `start`.
    fn range(&mut self, start: usize, members: &mut Vec<Words>) -> Parsed<()> {
        let character =
            |parser: &Self, at: usize| parser.lexemes.get(at).and_then(|lexeme| single(&lexeme.spelling));
        let first = character(self, start).filter(|_| self.at == start + 1);
        // `0, 2, …, 8` takes larger steps.
        let before = start.checked_sub(2).filter(|_| members.len() > 1).and_then(|at| character(self, at));
        let is_steady = before.zip(first).is_none_or(|(before, first)| {
            before as u32 + 1 == first as u32 || !is_plain_range(before, first)
        });
        self.eat(",");
        self.eat("…");
        self.eat(",");
        match first
            .zip(character(self, self.at))
            .filter(|&(first, last)| is_plain_range(first, last) && is_steady)
        {
            Some((first, last)) => {
                members.extend((first..=last).skip(1).map(|symbol| self.mention(symbol.to_string())));
                self.at += 1;
                Ok(())
            }
            None => {
                let error = Diagnostic::error("the dots must stand between two letters or two digits")
                    .hint("write `{0, …, 9}`, or give the words by a pattern, as in `{ (ab)^n | n ≥ 1 }`");
                self.stuck_on(self.at - 1..self.at, error)
            }
        }
    }

    fn builder(&mut self, opening: usize) -> Parsed<Set> {
        let start = self.at;
        self.pattern = Some(start..start);
        let several = self.undoing(|parser| {
            let members = parser.members()?;
            if members.len() > 1 && parser.sees(0, "|:") {
                Ok(Words::union(members))
            } else {
                parser.mismatch()
            }
        });
        let pattern = several.or_else(|_| self.words())?;
        let pattern_place = start..self.at;
        self.pattern = Some(pattern_place.clone());
        self.topic = Topic {
            words: Vec::from_iter(Some(pattern.clone()).filter(|words| words.is_single)),
            ..Topic::default()
        };

        let mut clauses = Vec::new();
        if self.eat("∈") || self.eat_word(IN) {
            if pattern_place.len() == 1 {
                self.note_use(start, Role::Word);
            }
            let word = self.require_single(start, pattern.clone())?;
            let domain = self.within(Context::Domain, false, Self::words)?;
            clauses.push(self.membership(word, domain)?.at(start..self.at));
        }
        if !self.sees(0, "}") {
            if !(self.eat_marked("|:", Mark::Infix)
                || self.eat(",;")
                || self.eat_word(WHERE)
                || self.says("for"))
            {
                return self.expected("`|` or `:` after the pattern", &format!("{SHAPE}; {QUOTE_IT}"));
            }
            clauses.extend(self.clauses()?);
        }
        self.close(opening, "join conditions with a comma, `and` or `or`")?;
        let set = Set { pattern, pattern_place, clauses };
        self.require_anchors(&set, opening)?;
        Ok(set)
    }

    /// `w ∈ D`, which must not have w in D: that w would be meant as a symbol.
    pub fn membership(&self, word: Words, domain: Words) -> Parsed<Condition> {
        match word
            .as_variable()
            .zip(self.letters)
            .filter(|(variable, _)| domain.variables.contains(*variable))
        {
            Some((variable, letters)) => {
                self.stuck_on(self.at - 1..self.at, both_uses(&letters.variables[variable.0], "a word"))
            }
            None => Ok(Claim::Member(word, domain).into()),
        }
    }

    /// A variable that is not in the pattern is "some" number or word only if an equation ties it down.
    /// Otherwise it may as well be a slip, a parameter, or mean "every".
    fn require_anchors(&self, set: &Set, opening: usize) -> Parsed<()> {
        let anchored: Variables = set.clauses.iter().map(|clause| anchors(clause, true)).collect();
        let loose = set.variables().without(set.pattern.variables | anchored).iter().next();
        let Some((variable, letters)) = loose.zip(self.letters) else { return Ok(()) };
        let letter = &letters.variables[variable.0];
        let at = self
            .notes
            .uses
            .iter()
            .find(|used| used.letter == *letter && used.at > opening)
            .map_or(opening, |used| used.at);
        let error = Diagnostic::error(format!(
            "`{letter}` is not in the pattern, and no equation gives it a value"
        ))
        .hint(format!(
            "correct the letter, put a value in its place, or add `for some {letter}` or `for all {letter}`"
        ));
        self.stuck_on(at..at + 1, error)
    }
}

/// Makes a set of words that have variables but no condition.
fn unconditional(pattern: Words, pattern_place: Range<usize>) -> Words {
    if pattern.variables.is_empty() {
        return pattern;
    }
    Form::Set(Box::new(Set { pattern, pattern_place, clauses: Vec::new() })).into()
}

fn anchors(condition: &Condition, is_affirmed: bool) -> Variables {
    match &condition.claim {
        Claim::Compare(left, relation @ (Relation::Equal | Relation::Unequal), right)
            if is_affirmed == (*relation == Relation::Equal) =>
        {
            outside_moduli(left) | outside_moduli(right)
        }
        Claim::Member(..) if is_affirmed && condition.as_domain().is_none() => condition.variables,
        Claim::Not(inner) => anchors(inner, !is_affirmed),
        Claim::All(parts) | Claim::Any(parts) => {
            parts.iter().map(|part| anchors(part, is_affirmed)).collect()
        }
        Claim::Exists(bound, body) if is_affirmed => anchors(body, true).without(*bound),
        _ => Variables::default(),
    }
}

fn outside_moduli(number: &Number) -> Variables {
    match &number.term {
        Term::Binary(Operator::Modulo, ..) => Variables::default(),
        Term::Binary(_, left, right) => outside_moduli(left) | outside_moduli(right),
        _ => number.variables,
    }
}
