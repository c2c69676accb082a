//! Conditions in English or Chinese, matched against the phrases of the vocabulary.
//!
//! A phrase counts only if it reaches the end of its condition, so none is read in part.

use super::letters::{Context, Role, suggests_word};
use super::parser::{Parsed, Parser};
use super::token::{Mark, Token};
use super::vocabulary::{
    ARTICLES, BOUNDS, DOES_NOT, HAS, IS, IS_ANY_THAT, IS_NOT, MEASURES, Measure, OF_NUMBERS, OF_WORDS,
    ORDINALS, OfNumber, OfWord,
};
use crate::theory::predicate::{
    Claim, Condition, Form, Number, Operator, Property, Relation, Term, Variable, Variables, Words,
};

/// What stood in the holes of a phrase.
#[derive(Clone, Default)]
struct Filling {
    numbers: Vec<Number>,
    words: Vec<Words>,
    /// From the hole `W`.
    whole: Option<Words>,
    bound: Option<Relation>,
    negated: bool,
    is_having: bool,
}

#[derive(Clone, Copy)]
struct Place {
    /// Whether `has` may go unsaid.
    is_having: bool,
    ends_clause: bool,
}

impl Parser<'_> {
    pub fn number_phrase(&mut self, subjects: &[Number]) -> Option<Condition> {
        subjects.first()?;
        let (meaning, filling) = self.phrase(OF_NUMBERS, Place { is_having: false, ends_clause: true })?;
        let each = subjects
            .iter()
            .map(|subject| Some(of_number(subject.clone(), meaning, &filling)?.negated_if(filling.negated)));
        self.topic.is_having = false;
        each.collect::<Option<_>>().map(Condition::all)
    }

    pub fn word_phrase(&mut self, subjects: &[Words], is_having: bool) -> Option<Condition> {
        subjects.first()?;
        let start = self.at;
        self.eat_word(IS_ANY_THAT);
        let Some((meaning, filling)) = self.phrase(OF_WORDS, Place { is_having, ends_clause: true }) else {
            self.at = start;
            return None;
        };
        self.topic.is_having = filling.is_having && !filling.negated;
        let spare = Variable(self.letters.map_or(0, |letters| letters.variables.len()));
        let each = subjects
            .iter()
            .map(|subject| of_word(subject, meaning, &filling, spare).negated_if(filling.negated));
        Some(Condition::all(each.collect()))
    }

    /// `the length of w`, and the like.
    pub fn measure_in_words(&mut self) -> Option<Term> {
        let is_near = |ahead| matches!(self.token(ahead), Some(Token::Word(word)) if "the its length number 的 中 长 个 数 其 它".split(' ').any(|own| own == word));
        if !(0..2).any(is_near) {
            return None;
        }
        let read = self.undoing(|parser| {
            let found = parser.phrase(MEASURES, Place { is_having: false, ends_clause: false });
            let term = found.and_then(|(measure, mut filling)| {
                let latest = parser.topic.words.first().filter(|_| parser.topic.words.len() == 1);
                let whole = filling.whole.or_else(|| latest.cloned())?;
                parser.topic.words = vec![whole.clone()];
                Some(match measure {
                    Measure::Length => Term::Length(whole),
                    Measure::Count => Term::Count { part: filling.words.pop()?, whole },
                })
            });
            term.map_or_else(|| parser.mismatch(), Ok)
        });
        read.ok()
    }

    fn phrase<T: Copy>(&mut self, table: &[(&str, T)], place: Place) -> Option<(T, Filling)> {
        table.iter().find_map(|&(phrase, meaning)| {
            let elements: Vec<&str> = phrase.split(' ').collect();
            let filling =
                self.undoing(|parser| parser.elements(&elements, Filling::default(), place)).ok()?;
            Some((meaning, filling))
        })
    }

    fn elements(&mut self, elements: &[&str], filling: Filling, place: Place) -> Parsed<Filling> {
        let Some((element, rest)) = elements.split_first() else {
            return if place.ends_clause && !self.at_clause_end() { self.mismatch() } else { Ok(filling) };
        };
        let is_optional = element.ends_with('?') || ["A", "~"].contains(element);
        let with = self.undoing(|parser| {
            let mut filling = filling.clone();
            parser.element(element.trim_end_matches('?'), &mut filling, place)?;
            parser.elements(rest, filling, place)
        });
        if with.is_err() && is_optional { self.elements(rest, filling, place) } else { with }
    }

    fn element(&mut self, element: &str, filling: &mut Filling, place: Place) -> Parsed<()> {
        if ["N", "C", "X", "D", "W", "S"].contains(&element) {
            self.notes.marks.extend(place.ends_clause.then_some((self.at, Mark::Apart)));
        }
        let mut found = true;
        match element {
            "N" => filling.numbers.push(self.nested(Self::number)?),
            "C" => filling.numbers.push(self.count()?),
            "O" => {
                let place = ORDINALS.iter().position(|ordinal| self.eat_word(ordinal));
                filling.numbers.extend(place.map(|place| Number::from(place as i64 + 1)));
                found = place.is_some();
            }
            "X" => filling.words.push(self.sought()?),
            "D" => filling.words.push(self.within(Context::Domain, true, Self::words)?),
            "W" => {
                found = place.ends_clause
                    || self.letter(0).is_some_and(|letter| {
                        !self.was_used(letter, |used| used.role == Role::Symbol)
                            && (suggests_word(letter) || self.is_in_words(letter))
                    });
                filling.whole = Some(self.one_word()?);
            }
            "S" => filling.words.push(self.plural()?),
            "B" => {
                filling.bound =
                    BOUNDS.iter().find(|(choice, _)| self.eat_word(choice)).map(|&(_, bound)| bound);
                found = filling.bound.is_some();
            }
            "A" if self.letter(0) == Some("a") && self.is_spaced(1) => {
                self.mark(Mark::Prose);
                self.at += 1;
            }
            "A" => found = self.eat_word(ARTICLES),
            "~" => {
                found = self.eat_word(DOES_NOT);
                filling.negated ^= true;
            }
            "H" => {
                self.eat_word("中");
                filling.negated = self.eat_word(DOES_NOT);
                filling.is_having = true;
                found = self.eat_word(HAS)
                    || (place.is_having && !filling.negated && matches!(self.token(0), Some(Token::Word(_))));
            }
            "I" => {
                filling.negated = self.eat_word(IS_NOT);
                found = filling.negated || self.eat_word(IS);
                if found && !filling.negated {
                    self.eat_word("both|all");
                }
            }
            choice => found = self.eat_word(choice),
        }
        if found { Ok(()) } else { self.mismatch() }
    }

    /// What a word contains, or starts or ends with. In `contains 0s` the `s` is no symbol.
    fn sought(&mut self) -> Parsed<Words> {
        let start = self.at;
        let words = self.within(Context::Sought, false, |parser| parser.sequence(true))?;
        let is_plural = self.at == start + 2 && self.lexemes[start + 1].spelling == "s";
        if is_plural { self.mismatch() } else { Ok(words) }
    }

    fn plural(&mut self) -> Parsed<Words> {
        self.eat_word(
            "occurrences_of_the_substrings|occurrences_of_the_substring|occurrences_of|occurrence_of",
        );
        for (choice, symbol) in [("zeros|zeroes|zero", "0"), ("ones", "1"), ("as", "a")] {
            if self.says(choice) {
                return self.within(Context::Sought, false, |parser| Ok(parser.symbol(symbol.to_owned())));
            }
        }
        let counted = self.counted(usize::MAX)?;
        let apostrophe = usize::from(self.sees(0, "'"));
        if self.letter(apostrophe) == Some("s") && !self.is_spaced(apostrophe) {
            self.at += apostrophe;
            self.mark(Mark::Ending);
            self.at += 1;
        }
        Ok(counted)
    }
}

/// `None` for a power of something other than a constant from 2.
fn of_number(number: Number, meaning: OfNumber, filling: &Filling) -> Option<Condition> {
    let other = |index: usize| filling.numbers[index].clone();
    let has = |property| Condition::from(Claim::Has(number.clone(), property));
    Some(match meaning {
        OfNumber::Residue(residue) => with_parity(number, residue),
        OfNumber::Prime => has(Property::Prime),
        OfNumber::Composite => {
            Condition::all(vec![has(Property::Prime).negated_if(true), number.is(Relation::Greater, 1)])
        }
        OfNumber::Perfect(exponent) => has(Property::Perfect(exponent)),
        OfNumber::PowerOf => match other(0).term {
            Term::Constant(base) if base >= 2 => has(Property::PowerOf(base)),
            _ => return None,
        },
        OfNumber::Multiple => number.divisible_by(other(0)),
        OfNumber::Divides => other(0).divisible_by(number),
        OfNumber::AtLeast(least) => number.is(Relation::AtLeast, least),
        OfNumber::Bounded => number.is(filling.bound.unwrap_or(Relation::Equal), other(0)),
        OfNumber::Times => number.is(Relation::Equal, other(0).with(Operator::Multiply, other(1))),
    })
}

fn with_parity(number: Number, residue: i64) -> Condition {
    number.with(Operator::Modulo, 2).is(Relation::Equal, residue)
}

/// `spare` is a word variable that the line does not use.
fn of_word(word: &Words, meaning: OfWord, filling: &Filling, spare: Variable) -> Condition {
    let operand = |index: usize| filling.words[index.min(filling.words.len() - 1)].clone();
    let is_in = |words: Words| Condition::from(Claim::Member(word.clone(), words));
    let count = |index: usize| Number::from(Term::Count { part: operand(index), whole: word.clone() });
    let length = |word: &Words| Number::from(Term::Length(word.clone()));
    let bounded = |number: Number, index: usize| {
        number.is(filling.bound.unwrap_or(Relation::Equal), filling.numbers[index].clone())
    };
    let ends =
        |first: Words, last: Words| vec![is_in(first.among(false, true)), is_in(last.among(true, false))];
    match meaning {
        OfWord::Starts => is_in(operand(0).among(false, true)),
        OfWord::Ends => is_in(operand(0).among(true, false)),
        OfWord::StartsAndEnds => Condition::all(ends(operand(0), operand(1))),
        OfWord::SameEnds(are_same) => {
            let symbol = Words::from(Form::Variable { variable: spare, reversed: false });
            let mut parts = ends(symbol.clone(), symbol.clone());
            let last = parts.remove(1).negated_if(!are_same);
            parts.extend([length(&symbol).is(Relation::Equal, 1), last]);
            Condition::all(parts).for_some(Variables::of(spare))
        }
        OfWord::Contains => is_in(operand(0).among(true, true)),
        OfWord::ContainsRun => is_in(operand(0).power(filling.numbers[0].clone()).among(true, true)),
        OfWord::IsNone => is_in(Words::union(filling.words.clone())).negated_if(true),
        OfWord::At(from_end) => {
            let passed = Words::from(Form::Any).power(filling.numbers[0].clone().with(Operator::Subtract, 1));
            let parts = if from_end { vec![operand(0), passed] } else { vec![passed, operand(0)] };
            let word = filling.whole.as_ref().unwrap_or(word).clone();
            Claim::Member(word, Words::concat(parts).among(from_end, !from_end)).into()
        }
        OfWord::Middle => {
            let before = Words::from(Form::Variable { variable: spare, reversed: false });
            let after = Words::from(Form::Any).power(length(&before));
            is_in(Words::concat(vec![before, operand(0), after])).for_some(Variables::of(spare))
        }
        OfWord::ContainsNone => is_in(Words::union(filling.words.clone()).among(true, true)).negated_if(true),
        OfWord::CountBounded => bounded(count(0), 0),
        OfWord::CountEither => Condition::any(vec![bounded(count(0), 0), bounded(count(0), 1)]),
        OfWord::CountResidue(residue) => with_parity(count(0), residue),
        OfWord::Counts(relation, times) => count(0).is(relation, count(1).with(Operator::Multiply, times)),
        OfWord::LengthBounded => bounded(length(word), 0),
        OfWord::LengthResidue(residue) => with_parity(length(word), residue),
        OfWord::Empty(is_empty) => length(word).is(Relation::Equal, 0).negated_if(!is_empty),
        OfWord::Palindrome => is_in(word.clone().reversed()),
        OfWord::PartOf(before, after) => {
            let whole = filling.whole.clone().unwrap_or_else(Words::epsilon);
            Claim::Member(whole, word.clone().among(before, after)).into()
        }
        OfWord::Member => is_in(operand(0)),
    }
}
