//! Joining conditions. From the tightest: `not`, `and`, `or`, `⇒`, and then a comma, `where` or `for`.
//!
//! `for some k` and `for all k` reach every clause between the same brackets that has k in it.

use std::ops::Range;

use super::letters::Role;
use super::parser::{Parsed, Parser};
use super::relations::CONDITIONS;
use super::token::{Mark, RELATIONS, Token};
use super::vocabulary::{
    AND, EXISTS, FOR_ALL, FOR_SOME, IF, IN, NO_SUCH, NOT, NOUNS, OR, STRINGS, THEN, WHERE,
};
use crate::diagnostic::Diagnostic;
use crate::theory::predicate::{Claim, Condition, Form, Number, Property, Relation, Term, Variables, Words};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Quantifier {
    Some,
    All,
    No,
}

struct Binder {
    quantifier: Quantifier,
    bound: Variables,
    /// Such as the `k ≥ 1` of `for some k ≥ 1`.
    restrictions: Vec<Condition>,
    place: Range<usize>,
}

impl Binder {
    fn over(mut self, body: Condition) -> Condition {
        self.restrictions.push(body.negated_if(self.quantifier == Quantifier::All));
        Condition::all(self.restrictions).for_some(self.bound).negated_if(self.quantifier != Quantifier::Some)
    }
}

impl Parser<'_> {
    pub fn at_clause_end(&self) -> bool {
        let joiners = [AND, OR, WHERE, THEN, FOR_SOME, FOR_ALL, "for|implies|iff"];
        self.token(0).is_none()
            || self.sees(0, ",;:})∧∨⇒⇔")
            || joiners.into_iter().any(|choice| self.says(choice))
    }

    /// Conditions that must all hold, up to a closing bracket.
    pub fn clauses(&mut self) -> Parsed<Vec<Condition>> {
        let start = self.at;
        let (mut alternatives, mut clauses, mut binders) = (Vec::new(), Vec::new(), Vec::<Binder>::new());
        let mut comma = None;
        loop {
            let opening = self.at;
            let after_binder = match self.suffix_quantifier() {
                Some(quantifier) => {
                    let binder = self.binder(quantifier, opening)?;
                    if binders.iter().any(|earlier| earlier.bound.meets(binder.bound)) {
                        let (before, after) = clauses.into_iter().partition(|clause: &Condition| {
                            binders.iter().any(|earlier| clause.place.start < earlier.place.start)
                        });
                        clauses = [self.bind(before, std::mem::take(&mut binders))?, after].concat();
                    }
                    binders.push(binder);
                    true
                }
                None => {
                    self.eat_word("for");
                    let clause = self.implication()?;
                    match clause.claim {
                        Claim::All(parts) if parts.iter().all(|part| !part.place.is_empty()) => {
                            clauses.extend(parts)
                        }
                        _ => clauses.push(clause),
                    }
                    false
                }
            };
            let separator = self.at;
            let has_comma = self.eat(",;") || (after_binder && self.eat(":"));
            if self.eat_or() {
                alternatives.push(Condition::all(
                    self.bind(std::mem::take(&mut clauses), std::mem::take(&mut binders))?,
                ));
            } else if self.token(0).is_none() || self.sees(0, "})") {
                break;
            } else if self.eat_word(WHERE) || self.says("for") || self.says(FOR_SOME) || self.says(FOR_ALL) {
                self.eat(",");
                if !alternatives.is_empty() && !self.says(FOR_SOME) && !self.says(FOR_ALL) {
                    clauses = self.either(
                        std::mem::take(&mut alternatives),
                        clauses,
                        std::mem::take(&mut binders),
                        start..separator,
                        comma,
                    )?;
                }
            } else if self.eat_and() | has_comma {
                comma = comma.or(has_comma.then_some(separator));
            } else if !after_binder {
                break;
            }
        }
        self.either(alternatives, clauses, binders, start..self.at, comma)
    }

    /// The alternatives so far, and a last one.
    fn either(
        &self,
        mut alternatives: Vec<Condition>,
        clauses: Vec<Condition>,
        binders: Vec<Binder>,
        place: Range<usize>,
        comma: Option<usize>,
    ) -> Parsed<Vec<Condition>> {
        let last = self.bind(clauses, binders)?;
        match comma {
            _ if alternatives.is_empty() => Ok(last),
            Some(comma) => self.stuck_on(
                comma..comma + 1,
                Diagnostic::error("it is not clear whether this comma means `and` or `or`")
                    .hint("write the word, and put brackets round the alternatives"),
            ),
            None => {
                alternatives.push(Condition::all(last));
                Ok(vec![Condition::any(alternatives).at(place)])
            }
        }
    }

    fn bind(&self, mut clauses: Vec<Condition>, mut binders: Vec<Binder>) -> Parsed<Vec<Condition>> {
        while let Some(binder) = binders.pop() {
            if binder.bound.is_empty() {
                clauses.extend(
                    binder.restrictions.into_iter().map(|restriction| restriction.at(binder.place.clone())),
                );
                continue;
            }
            let (inside, outside): (Vec<_>, _) =
                clauses.into_iter().partition(|clause| clause.variables.meets(binder.bound));
            let is_tangled = |other: &Binder| {
                other.quantifier != binder.quantifier
                    && inside.iter().any(|clause| clause.variables.meets(other.bound))
            };
            if binders.iter().any(is_tangled) {
                let error = Diagnostic::error("it is not clear which of these quantifiers comes first")
                    .hint("put them in front, as in `∀i ∃j (…)`");
                return self.stuck_on(binder.place, error);
            }
            // Under `for all`, a clause that comes after it narrows it or is what it says: only brackets can tell.
            let is_split = inside.iter().any(|clause| clause.place.start < binder.place.start)
                && inside.iter().any(|clause| clause.place.start > binder.place.start);
            if binder.quantifier == Quantifier::All && is_split {
                let error = Diagnostic::error("it is not clear what this says of each value").hint(
                    "write the range straight after the letter, as in `for all k ≥ 2`, or use `if … then …`",
                );
                return self.stuck_on(binder.place, error);
            }
            let places = inside.iter().map(|clause| &clause.place).chain([&binder.place]);
            let place =
                places.fold(binder.place.clone(), |all, own| all.start.min(own.start)..all.end.max(own.end));
            clauses = outside;
            clauses.push(binder.over(Condition::all(inside)).at(place));
        }
        Ok(clauses)
    }

    fn suffix_quantifier(&mut self) -> Option<Quantifier> {
        self.at += 1;
        let is_any_part = self.says("is_any_prefix|is_any_suffix|is_any_substring");
        self.at -= 1;
        if is_any_part {
            return Some(Quantifier::All);
        }
        let choices = [(FOR_SOME, Quantifier::Some), (FOR_ALL, Quantifier::All), ("for_no", Quantifier::No)];
        choices.into_iter().find(|(choice, _)| self.eat_word(choice)).map(|(_, quantifier)| quantifier)
    }

    /// What follows a quantifier: `k`, `x, y ∈ Σ*`, `positive integer k` or `prefix v of w`.
    fn binder(&mut self, quantifier: Quantifier, start: usize) -> Parsed<Binder> {
        let is_positive = self.eat_word("positive|正");
        let is_prime = self.eat_word("prime|素数|质数");
        let is_number = self.eat_word("nonnegative|非负") | self.eat_word(NOUNS) | is_positive | is_prime;
        let is_nonempty = self.eat_word("nonempty|非空");
        self.eat_word(STRINGS);
        let parts = [("prefix", false, true), ("suffix", true, false), ("substring", true, true)];
        let mut part = parts.into_iter().find(|(choice, ..)| self.eat_word(choice));

        let first = self.at;
        let mut binder =
            Binder { quantifier, bound: Variables::default(), restrictions: Vec::new(), place: start..start };
        let mut words = Vec::new();
        let is_own = self.letter(0).is_some_and(|letter| self.is_in_pattern(letter));
        loop {
            let Some(letter) = self.letter(0) else {
                return self.expected("a variable", "write `for some k ≥ 1` or `for all x ∈ Σ*`");
            };
            self.note_use(self.at, if is_number { Role::Number } else { Role::Quantified });
            self.at += 1;
            if let Some(variable) = self.variable(letter) {
                // `for all n ≥ 0` after a pattern with n only says what n is.
                binder.bound =
                    binder.bound | if is_own { Variables::default() } else { Variables::of(variable) };
                let (number, word) = (
                    Number::from(Term::Variable(variable)),
                    Words::from(Form::Variable { variable, reversed: false }),
                );
                // The range of a word variable is that of its length.
                binder
                    .restrictions
                    .extend((is_positive || is_nonempty).then(|| number.clone().is(Relation::AtLeast, 1)));
                binder.restrictions.extend(is_prime.then(|| Claim::Has(number, Property::Prime).into()));
                words.push(word);
            }
            let goes_on = (self.sees(0, ",") || self.says("and"))
                && self.letter(1).is_some_and(|next| self.is_in_pattern(next) == is_own)
                && (self.token(2).is_none()
                    || self.sees(2, ",:})(∈<≤>≥")
                    || matches!(self.token(2), Some(Token::Word(word)) if ["and", "in", "such", "with", "使"].contains(&word.as_str())));
            if !goes_on {
                break;
            }
            self.at += 1;
        }
        if self.eat_word("is_any") {
            part = parts.into_iter().find(|(choice, ..)| self.eat_word(choice));
        }
        if let Some((_, before, after)) = part {
            if !self.eat_word("of") {
                return self.expected("`of`", "write `for every prefix v of w`");
            }
            let whole = self.one_word()?;
            let within = |word: Words| Claim::Member(whole.clone(), word.among(before, after)).into();
            binder.restrictions.extend(words.into_iter().map(within));
        } else if (self.sees(0, RELATIONS) && !self.at_clause_end()) || self.says(IN) {
            self.at = first;
            binder.restrictions.push(self.relation()?);
        }
        binder.place.end = self.at;
        Ok(binder)
    }

    fn is_in_pattern(&self, letter: &str) -> bool {
        self.was_used(letter, |used| self.pattern.as_ref().is_some_and(|pattern| pattern.contains(&used.at)))
    }

    fn eat_and(&mut self) -> bool {
        self.eat("∧") || self.eat_word(AND)
    }

    fn eat_or(&mut self) -> bool {
        self.eat("∨") || self.eat_word(OR)
    }

    fn implication(&mut self) -> Parsed<Condition> {
        let start = self.at;
        let premise = self.disjunction()?;
        let is_mutual = self.eat("⇔") || self.eat_word("iff");
        if !(is_mutual || self.eat("⇒") || self.eat_word("implies")) {
            return Ok(premise);
        }
        let conclusion = self.disjunction()?;
        let converse = is_mutual.then(|| implies(conclusion.clone(), premise.clone()));
        Ok(Condition::all([implies(premise, conclusion)].into_iter().chain(converse).collect())
            .at(start..self.at))
    }

    fn disjunction(&mut self) -> Parsed<Condition> {
        let start = self.at;
        let mut branches = vec![self.conjunction()?];
        while self.eat_or() {
            branches.push(self.conjunction()?);
        }
        if branches.len() == 1 {
            return Ok(branches.remove(0));
        }
        // Books write `w ∈ Σ* and A or B`, and mean the first for both.
        let first = branches.first().and_then(|branch| conjuncts(branch).first());
        let last = branches.last().and_then(|branch| conjuncts(branch).last());
        if let Some(declaration) = first.into_iter().chain(last).find(|edge| self.is_declaration(edge)) {
            let warning = Diagnostic::warning(
                "this holds for only one side of `or`, since `and` binds tighter",
            )
            .hint("for both sides, write a comma in place of `and`; for one, put brackets round that side");
            self.warn(declaration.place.clone(), warning);
        }
        Ok(Condition::any(branches).at(start..self.at))
    }

    /// Whether it is a domain, or a lower bound from 1 on a list of variables.
    fn is_declaration(&self, condition: &Condition) -> bool {
        let tokens = &self.lexemes[condition.place.clone()];
        let has = |sign: char| tokens.iter().any(|lexeme| lexeme.token == Token::Sign(sign));
        let is_trivial = has('≥') && tokens.last().is_some_and(|last| last.token == Token::Digit('0'));
        let is_bracketed = matches!(self.lexemes[condition.place.start - 1].token, Token::Sign('('))
            || matches!(self.lexemes.get(condition.place.end), Some(next) if next.token == Token::Sign(')'));
        !is_bracketed
            && ((has('∈') && condition.as_domain().is_some())
                || (has(',') && (has('≥') || has('>')) && !is_trivial))
    }

    fn conjunction(&mut self) -> Parsed<Condition> {
        let start = self.at;
        let mut parts = vec![self.simple()?];
        loop {
            let before = self.at;
            if !self.eat_and() || self.says("for") {
                self.at = before;
                return Ok(Condition::all(parts).at(start..self.at));
            }
            parts.push(self.simple()?);
        }
    }

    fn simple(&mut self) -> Parsed<Condition> {
        let start = self.at;
        self.eat_word("either|both");
        let condition = if let Some(quantifier) = self.prefix_quantifier() {
            self.nested(|parser| parser.quantified(quantifier, start))?
        } else if self.eat_word(IF) {
            let premise = self.nested(Self::disjunction)?;
            if !(self.eat(",") | self.eat_word(THEN)) {
                return self.expected("`then`", CONDITIONS);
            }
            implies(premise, self.nested(Self::disjunction)?)
        } else if self.eat("¬!") || (!self.says("非空") && self.eat_word(NOT)) {
            self.nested(Self::simple)?.negated_if(true)
        } else {
            let bracketed = if self.sees(0, "(") { self.attempt(Self::bracketed) } else { None };
            bracketed.map_or_else(|| self.relation(), Ok)?
        };
        Ok(condition.at(start..self.at))
    }

    fn prefix_quantifier(&mut self) -> Option<Quantifier> {
        if self.eat_word(NO_SUCH) {
            Some(Quantifier::No)
        } else if self.eat("∃") || self.eat_word(EXISTS) {
            self.eat_word("an|some|一个");
            if self.letter(0) == Some("a")
                && self.is_spaced(1)
                && !self.sees(1, RELATIONS)
                && !self.says("such")
            {
                self.mark(Mark::Prose);
                self.at += 1;
            }
            Some(Quantifier::Some)
        } else {
            self.eat("∀").then_some(Quantifier::All)
        }
    }

    /// It reaches to the end of the bracket that follows it, or else as far as it can.
    fn quantified(&mut self, quantifier: Quantifier, start: usize) -> Parsed<Condition> {
        let binder = self.binder(quantifier, start)?;
        if binder.bound.is_empty() && self.letters.is_some() {
            let error = Diagnostic::error("this variable is in the pattern, which gives it its value")
                .hint("remove the quantifier, or use another letter");
            return self.stuck_on(binder.place, error);
        }
        self.eat(",:.");
        self.eat_word(WHERE);
        self.mark(Mark::Apart);
        let bracketed = if self.sees(0, "(") { self.attempt(Self::bracketed) } else { None };
        let body = bracketed.map_or_else(|| self.clauses().map(Condition::all), Ok)?;
        Ok(binder.over(body))
    }

    fn bracketed(&mut self) -> Parsed<Condition> {
        let opening = self.at;
        self.at += 1;
        let clauses = self.nested(Self::clauses)?;
        self.close(opening, CONDITIONS)?;
        if self.at_clause_end() {
            Ok(Condition::all(clauses))
        } else {
            self.expected("the end of the condition", CONDITIONS)
        }
    }
}

fn implies(premise: Condition, conclusion: Condition) -> Condition {
    Condition::any(vec![premise.negated_if(true), conclusion])
}

/// What an `and` joins; nothing for another condition.
fn conjuncts(condition: &Condition) -> &[Condition] {
    match &condition.claim {
        Claim::All(parts) if parts.iter().all(|part| !part.place.is_empty()) => parts,
        _ => &[],
    }
}
