//! What bounds a set's words: a regular language that includes them, and their length.
//!
//! In the *outline*, a word variable becomes its domain, and an exponent that is not constant a star.

use super::formula::{Form, Number, Operator, Relation, Set, Term, Words};
use super::solver::Setting;
use crate::theory::regular::regex::Regex;

/// A part that would be larger than this becomes Σ*.
const MAX_SIZE: usize = 2_000;

pub fn outline(words: &Words, setting: &Setting) -> Regex {
    around(words, None, false, setting)
}

fn around(words: &Words, set: Option<&Set>, reversed: bool, setting: &Setting) -> Regex {
    let any = || if setting.sigma.is_empty() { Regex::empty() } else { Regex::class(setting.sigma.clone()) };
    let inner = |words: &Words| around(words, set, reversed, setting);
    let regex = match &words.form {
        Form::Symbol(symbol) => Regex::class(vec![setting.symbols[*symbol]]),
        Form::Any => any(),
        Form::Variable { variable, reversed: own } => match set.and_then(|set| set.domain(*variable)) {
            Some(domain) => around(domain, None, reversed != *own, setting),
            None => any().star(),
        },
        Form::Concat(parts) if reversed => Regex::concat(parts.iter().rev().map(inner).collect()),
        Form::Concat(parts) => Regex::concat(parts.iter().map(inner).collect()),
        Form::Union(branches) => Regex::union(branches.iter().map(inner).collect()),
        Form::Intersection(parts) => inner(&parts[0]),
        Form::Repeat(body, count) => {
            let body = inner(body);
            match count.as_ref().map(|count| &count.term) {
                Some(&Term::Constant(times)) if (0..=(MAX_SIZE / body.size()) as i64).contains(&times) => {
                    Regex::concat(vec![body; times as usize])
                }
                _ => body.star(),
            }
        }
        Form::Set(set) => around(&set.pattern, Some(set), reversed, setting),
        Form::Reversed(body) => around(body, set, !reversed, setting),
        Form::Named(_) | Form::Complement(_) => any().star(),
    };
    if regex.size() > MAX_SIZE { any().star() } else { regex }
}

/// Words that include ε if the set has a word of at least this length, and perhaps if it has none.
/// `None` if its pattern has no one length.
pub fn reaching(set: &Set, length: usize) -> Option<Words> {
    let mut clauses = set.clauses.clone();
    clauses.insert(0, length_of(&set.pattern)?.is(Relation::AtLeast, length as i64));
    Some(Form::Set(Box::new(Set { pattern: Words::epsilon(), pattern_place: 0..0, clauses })).into())
}

fn length_of(words: &Words) -> Option<Number> {
    match &words.form {
        Form::Symbol(_) | Form::Any => Some(1.into()),
        Form::Variable { variable, .. } => {
            Some(Term::Length(Form::Variable { variable: *variable, reversed: false }.into()).into())
        }
        Form::Concat(parts) => parts
            .iter()
            .try_fold(Number::from(0), |sum, part| Some(sum.with(Operator::Add, length_of(part)?))),
        Form::Repeat(body, Some(count)) => Some(length_of(body)?.with(Operator::Multiply, (**count).clone())),
        _ => None,
    }
}
