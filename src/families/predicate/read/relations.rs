//! A simple condition: a subject, or a list of them, and what is said of each.

use super::letters::{Context, suggests_word};
use super::parser::{Parsed, Parser, Stuck};
use super::token::{Mark, Token};
use super::vocabulary::{AND, BARE_VERBS, IN, NOT_IN};
use crate::diagnostic::Diagnostic;
use crate::theory::predicate::{Claim, Condition, Number, Operator, Relation, Term};

pub const CONDITIONS: &str = "a condition is like `n > m`, `n is even`, `|w| mod 3 = 0`, `#a(w) ≥ 2`, `w ∈ a*b*`, \
    `w = w^R`, `w contains 011` or `w has at least two 0s`; the manual’s page on languages lists them all";
const ORDERS: [(&str, Relation); 6] = [
    ("=", Relation::Equal),
    ("≠", Relation::Unequal),
    ("<", Relation::Less),
    ("≤", Relation::AtMost),
    (">", Relation::Greater),
    ("≥", Relation::AtLeast),
];

impl Parser<'_> {
    pub fn relation(&mut self) -> Parsed<Condition> {
        let is_word = self.letter(0).is_some_and(|letter| !self.is_number(letter) && suggests_word(letter));
        let mut readings: [fn(&mut Self) -> Parsed<Condition>; 2] = [Self::of_numbers, Self::of_words];
        if is_word {
            readings.reverse();
        }
        let mut stuck = None;
        for read in readings {
            match self.undoing(read) {
                Ok(condition) => return Ok(condition),
                Err(error) => {
                    stuck = Some(stuck.filter(|earlier: &Stuck| earlier.at >= error.at).unwrap_or(error))
                }
            }
        }
        if self.says(BARE_VERBS) {
            let error = Diagnostic::error("it is not clear whether a `not` reaches this verb")
                .hint("repeat the subject, as in `w does not start with 0 and w does not end with 1`");
            return self.stuck(error);
        }
        let topic = self.topic.clone();
        let elided =
            self.word_phrase(&topic.words, topic.is_having).or_else(|| self.number_phrase(&topic.numbers));
        match (elided, stuck) {
            (Some(condition), _) => Ok(condition),
            (None, Some(stuck)) if stuck.at > self.at || self.letter(0).is_some() => Err(stuck),
            _ => self.expected("a condition", CONDITIONS),
        }
    }

    fn subjects<T>(&mut self, read: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut subjects = vec![read(self)?];
        while let Ok(subject) = self.undoing(|parser| {
            if parser.eat(",") | parser.eat_word("and|和|与") { read(parser) } else { parser.mismatch() }
        }) {
            subjects.push(subject);
        }
        Ok(subjects)
    }

    fn order(&mut self) -> Option<Relation> {
        ORDERS.into_iter().find(|(sign, _)| self.eat(sign)).map(|(_, relation)| relation)
    }

    /// `Some(true)` for `∉`.
    fn membership_sign(&mut self) -> Option<bool> {
        let negated = self.eat("∉") || self.eat_word(NOT_IN);
        (negated || self.eat("∈") || self.eat_word(IN)).then_some(negated)
    }

    fn not_understood<T>(&self) -> Parsed<T> {
        if self.at_clause_end() && !self.says(AND) {
            return self.expected("a relation, such as `=` or `∈`", CONDITIONS);
        }
        let length =
            (0..).take_while(|&ahead| self.token(ahead).is_some() && !self.sees(ahead, ",}")).count();
        self.stuck_on(
            self.at..self.at + length,
            Diagnostic::error("this condition is not understood").hint(CONDITIONS),
        )
    }

    fn of_numbers(&mut self) -> Parsed<Condition> {
        let is_counter = self
            .letter(0)
            .is_some_and(|letter| self.is_number(letter) || letter.starts_with(|c| ('i'..='q').contains(&c)));
        let subjects = self.subjects(Self::number)?;
        let each =
            |make: &dyn Fn(Number) -> Condition| Condition::all(subjects.iter().cloned().map(make).collect());
        let condition = if self.sees(0, "=≠<≤>≥≡≢") {
            self.comparisons(&subjects)?
        } else if self.sees(0, "|∤") {
            let negated = self.sees(0, "∤");
            self.eat_marked("|∤", Mark::Infix);
            let multiple = self.number()?;
            each(&|divisor| multiple.clone().divisible_by(divisor).negated_if(negated))
        } else if let Some(negated) = self.membership_sign() {
            if !is_counter
                && !self.sees(0, "ℕℤ")
                && subjects
                    .iter()
                    .all(|subject| matches!(subject.term, Term::Variable(_) | Term::Constant(_)))
            {
                self.at -= 1;
                return self.not_understood();
            }
            let ranges = self.number_domain()?;
            each(&|number| in_ranges(&number, &ranges).negated_if(negated))
        } else {
            self.number_phrase(&subjects).map_or_else(|| self.not_understood(), Ok)?
        };
        self.require_clause_end()?;
        self.topic.numbers = subjects;
        Ok(condition)
    }

    fn comparisons(&mut self, subjects: &[Number]) -> Parsed<Condition> {
        let start = self.at;
        match self.sees(0, "=").then(|| self.undoing(Self::counting_up)) {
            Some(Ok(ranges)) => {
                return Ok(Condition::all(
                    subjects.iter().map(|subject| in_ranges(subject, &ranges)).collect(),
                ));
            }
            Some(Err(stuck)) if !stuck.is_mismatch() => return Err(stuck),
            _ => {}
        }
        let (mut lefts, mut parts) = (subjects.to_vec(), Vec::new());
        loop {
            let is_congruence = self.sees(0, "≡≢");
            let congruence = if self.eat("≡") {
                Some(Relation::Equal)
            } else {
                self.eat("≢").then_some(Relation::Unequal)
            };
            let Some(relation) = congruence.or_else(|| self.order()) else { break };
            let mut right = self.number()?;
            let is_equation = matches!(relation, Relation::Equal | Relation::Unequal);
            let modulus =
                if is_equation { self.modulus(&lefts[0], &mut right, is_congruence, start)? } else { None };
            for left in lefts {
                parts.push(match &modulus {
                    Some(modulus) => left
                        .with(Operator::Subtract, right.clone())
                        .with(Operator::Modulo, modulus.clone())
                        .is(relation, 0),
                    None => left.is(relation, right.clone()),
                });
            }
            lefts = vec![right];
        }
        let is_lower_bound = self.at == start + 2 && matches!(self.lexemes[start - 1].token, Token::Digit(_));
        let is_rising =
            |at: usize| matches!(self.lexemes.get(at).map(|next| &next.token), Some(Token::Sign('<' | '≤')));
        if is_lower_bound
            && is_rising(start)
            && self.sees(0, ",")
            && self.letter(1).is_some()
            && is_rising(self.at + 2)
        {
            let warning = Diagnostic::warning("this is read as two conditions, each on one variable")
                .hint("to bound both variables on both sides, write `1 ≤ i ≤ 5, 1 ≤ j ≤ 5`; otherwise write `and` for the comma");
            self.warn(start - 1..self.at + 4, warning);
        }
        Ok(Condition::all(parts))
    }

    /// The modulus of `n ≡ 1 (mod 3)` or `n = 1 mod 3`. In the second it is taken off `right`.
    fn modulus(
        &mut self,
        left: &Number,
        right: &mut Number,
        is_congruence: bool,
        sign: usize,
    ) -> Parsed<Option<Number>> {
        let opening = self.at;
        if self.sees(0, "(") && self.token(1) == Some(&Token::Word("mod".to_owned())) {
            self.mark(Mark::Apart);
            self.at += 2;
            let modulus = self.number()?;
            self.close(opening, CONDITIONS)?;
            return Ok(Some(modulus));
        }
        let is_plain = !matches!(left.term, Term::Binary(Operator::Modulo, ..) | Term::Constant(_));
        if let Term::Binary(Operator::Modulo, residue, modulus) = &right.term
            && self.is_bare_modulo(right)
            && (is_congruence || is_plain)
        {
            if is_congruence || matches!(residue.term, Term::Constant(_)) {
                let modulus = (**modulus).clone();
                *right = (**residue).clone();
                return Ok(Some(modulus));
            }
            let warning =
                Diagnostic::warning("this is read as an equation with a remainder, not as a congruence")
                    .hint("write `n = (m mod 3)` or `n ≡ m (mod 3)`");
            self.warn(sign..self.at, warning);
        }
        if is_congruence { self.expected("a modulus", "write `n ≡ 1 (mod 3)`") } else { Ok(None) }
    }

    /// `= 1, 2, 3, …`
    fn counting_up(&mut self) -> Parsed<Vec<Bounds>> {
        self.at += 1;
        let start = self.at;
        let ranges = self.number_list(Self::digits)?;
        if self.at - start > 2 && self.at_clause_end() && ranges.len() > 1 {
            Ok(ranges)
        } else {
            self.mismatch()
        }
    }

    fn digits(&mut self) -> Parsed<Number> {
        let number = if matches!(self.token(0), Some(Token::Digit(_))) {
            self.count()?
        } else {
            return self.mismatch();
        };
        if self.sees(0, "…") || self.at_clause_end() { Ok(number) } else { self.mismatch() }
    }

    fn number_domain(&mut self) -> Parsed<Vec<Bounds>> {
        const HINT: &str = "a number may be in `ℕ`, `ℕ^+` or a list such as `{1, 2, 3}`";
        let opening = self.at;
        if self.eat("{") {
            let ranges = self.number_list(Self::number)?;
            self.close(opening, HINT)?;
            return Ok(ranges);
        }
        let is_natural = self.sees(0, "ℕ") || matches!(self.letter(0), Some("N" | "N_0"));
        if !is_natural && !self.sees(0, "ℤ") && self.letter(0) != Some("Z") {
            return self.expected("a set of numbers", HINT);
        }
        self.at += 1;
        let below = |parser: &mut Self| match parser.token(0) {
            Some(Token::Digit('0')) => parser.count().map(|_| false),
            _ if parser.eat("+") => Ok(true),
            _ => parser.expected("`0` or `+`", HINT),
        };
        let is_positive = (self.sees(0, "_") && self.script(below, HINT)?)
            || self.eat_marked("+", Mark::Raised)
            || self.eat("*")
            || self.eat_script(|parser| parser.eat("+*"));
        if !is_natural && !is_positive {
            return self
                .stuck_on(opening..self.at, Diagnostic::error("a variable is never negative").hint(HINT));
        }
        Ok(vec![(i64::from(is_positive).into(), None)])
    }

    /// Numbers parted by commas. Dots stand for those that come next, one by one.
    fn number_list(&mut self, read: fn(&mut Self) -> Parsed<Number>) -> Parsed<Vec<Bounds>> {
        let mut ranges: Vec<Bounds> = Vec::new();
        let mut number = read(self)?;
        loop {
            ranges.push((number.clone(), Some(number.clone())));
            let next = |parser: &mut Self| {
                parser.undoing(|parser| if parser.eat(",") { read(parser) } else { parser.mismatch() }).ok()
            };
            if self.sees(0, "…") || (self.sees(0, ",") && self.sees(1, "…")) {
                let steps_by_one = |pair: &[Bounds]| matches!((&pair[0].0.term, &pair[1].0.term), (Term::Constant(a), Term::Constant(b)) if a + 1 == *b);
                if !ranges.windows(2).all(steps_by_one) {
                    return self.stuck(
                        Diagnostic::error("dots may only count up by one")
                            .hint("write `n is even` or `n = 3k + 1`"),
                    );
                }
                self.eat(",");
                self.eat("…");
                let last = next(self).or_else(|| self.undoing(read).ok());
                ranges.push((number, last));
                return Ok(ranges);
            }
            let Some(following) = next(self) else { return Ok(ranges) };
            number = following;
        }
    }

    fn of_words(&mut self) -> Parsed<Condition> {
        let start = self.at;
        let subjects = self.subjects(Self::one_word)?;
        let mut parts = Vec::new();
        if let Some(negated) = self.membership_sign() {
            let domain = self.within(Context::Domain, true, Self::words)?;
            for subject in &subjects {
                parts.push(self.membership(subject.clone(), domain.clone())?.negated_if(negated));
            }
        } else if self.sees(0, "=≠") {
            let mut lefts = subjects.clone();
            while let Some(relation) = self.sees(0, "=≠").then(|| self.order()).flatten() {
                let right = self.within(Context::Subject, false, Self::words)?;
                for left in lefts {
                    let left = self.require_single(start, left)?;
                    parts.push(
                        Condition::from(Claim::Member(left, right.clone()))
                            .negated_if(relation == Relation::Unequal),
                    );
                }
                lefts = vec![right];
            }
        } else if self.sees(0, "<≤>≥") {
            // What the reading as numbers says is the more useful.
            self.at = start;
            return self.of_numbers();
        } else {
            parts.push(self.word_phrase(&subjects, false).map_or_else(|| self.not_understood(), Ok)?);
        }
        self.require_clause_end()?;
        self.topic.words = subjects;
        Ok(Condition::all(parts))
    }

    fn require_clause_end(&self) -> Parsed<()> {
        if self.at_clause_end() {
            return Ok(());
        }
        self.expected(
            "the end of the condition",
            "join conditions with a comma, `and` or `or`; quote a symbol that is punctuation",
        )
    }
}

/// The least number of a range, and the greatest if there is one.
type Bounds = (Number, Option<Number>);

fn in_ranges(number: &Number, ranges: &[Bounds]) -> Condition {
    let within = |(least, greatest): &Bounds| {
        let above = number.clone().is(Relation::AtLeast, least.clone());
        let below = greatest.iter().map(|greatest| number.clone().is(Relation::AtMost, greatest.clone()));
        Condition::all([above].into_iter().chain(below).collect())
    };
    Condition::any(ranges.iter().map(within).collect())
}
