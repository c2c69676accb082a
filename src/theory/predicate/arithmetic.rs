//! The values that a number may have, given the ranges of its variables.

use std::rc::Rc;

use super::formula::{Form, Number, Operator, Property, Term, Variable, Words};
use super::interval::Interval;
use super::solver::{Doubt, Solver, Stop};
use crate::theory::SymbolId;

/// The longest word that a condition may spell out.
const MAX_SPELLED: i64 = 1_000_000;

/// What an equation says of the one open variable in it.
pub(super) enum Solution {
    Only(Variable, i64),
    None,
    Unknown,
}

impl Solver<'_> {
    pub(super) fn range(&mut self, number: &Number) -> Result<Interval, Stop> {
        self.budget.spend(3)?;
        Ok(match &number.term {
            Term::Constant(constant) => Interval::exactly(*constant),
            Term::Variable(variable) => self.slots[variable.0].range,
            Term::Length(word) => self.lengths(word)?,
            Term::Count { part, whole } => match self.spell(whole)? {
                Some(text) if self.is_closed(part.variables) => {
                    let mut count = 0;
                    for at in 0..=text.len() {
                        count += i64::from(self.advance(part, &text, at)?.is_some());
                    }
                    Interval::exactly(count)
                }
                _ => Interval::new(0, i128::from(self.lengths(whole)?.high) + 1),
            },
            Term::Value(word) => match self.bits(word)? {
                Some(bits) => {
                    let value =
                        bits.iter().fold(0i128, |value, &bit| value.saturating_mul(2).saturating_add(bit));
                    Interval::new(value, value)
                }
                None => Interval::NATURAL,
            },
            Term::Absolute(inner) => self.range(inner)?.absolute(),
            Term::Factorial(inner) => self.range(inner)?.factorial(),
            Term::Binary(operator, left, right) => {
                let (first, second) = (self.range(left)?, self.range(right)?);
                if *operator == Operator::Modulo
                    && first.point().is_none()
                    && self.is_closed(left.variables)
                    && let Some(modulus) = second.point().filter(|&modulus| modulus > 0)
                    && let Some(residue) = self.residue(left, modulus.into())?
                {
                    return Ok(Interval::new(residue, residue));
                }
                first.apply(*operator, second)
            }
        })
    }

    /// Of a closed number, which may be too large to keep.
    fn residue(&mut self, number: &Number, modulus: i128) -> Result<Option<i128>, Stop> {
        let residue = match &number.term {
            Term::Value(word) => {
                self.bits(word)?.map(|bits| bits.iter().fold(0, |value, bit| (2 * value + bit) % modulus))
            }
            Term::Binary(Operator::Power, base, exponent) => {
                let exponent = self.range(exponent)?.point().filter(|&exponent| exponent >= 0);
                self.budget.spend(256)?;
                self.residue(base, modulus)?.zip(exponent).map(|(base, exponent)| {
                    let factor = |bit: u32| if exponent >> bit & 1 == 1 { base } else { 1 };
                    (0..63).rev().fold(1, |power, bit| power * power % modulus * factor(bit) % modulus)
                })
            }
            Term::Binary(
                operator @ (Operator::Add | Operator::Subtract | Operator::Multiply),
                left,
                right,
            ) => {
                self.residue(left, modulus)?.zip(self.residue(right, modulus)?).map(|(a, b)| match operator {
                    Operator::Add => a + b,
                    Operator::Subtract => a - b,
                    _ => a * b,
                })
            }
            _ => self.range(number)?.point().map(i128::from),
        };
        Ok(residue.map(|residue| residue.rem_euclid(modulus)))
    }

    fn bits(&mut self, word: &Words) -> Result<Option<Vec<i128>>, Stop> {
        let Some(text) = self.spell(word)? else { return Ok(None) };
        self.budget.spend(8 + 2 * text.len())?;
        let bit = |symbol: &SymbolId| self.setting.bits.iter().position(|&bit| bit == Some(*symbol));
        let bits: Option<Vec<i128>> = text.iter().map(|symbol| Some(bit(symbol)? as i128)).collect();
        if bits.is_none() {
            self.inexact = Doubt::NotBinary;
        }
        Ok(bits)
    }

    /// The lengths that these words may have.
    pub(super) fn lengths(&mut self, words: &Words) -> Result<Interval, Stop> {
        self.budget.spend(2)?;
        Ok(match &words.form {
            Form::Symbol(_) | Form::Any => Interval::exactly(1),
            Form::Variable { variable, .. } => self.slots[variable.0].range,
            Form::Concat(parts) => {
                let mut sum = Interval::exactly(0);
                for part in parts {
                    sum = sum.apply(Operator::Add, self.lengths(part)?);
                }
                sum
            }
            Form::Union(branches) => {
                let mut hull: Option<Interval> = None;
                for branch in branches {
                    let own = self.lengths(branch)?;
                    hull = Some(hull.map_or(own, |hull| hull.hull(own)));
                }
                hull.unwrap_or(Interval::exactly(0))
            }
            Form::Repeat(body, Some(count)) => {
                let count = self.range(count)?.apply(Operator::Greatest, Interval::exactly(0));
                self.lengths(body)?.apply(Operator::Multiply, count)
            }
            _ => Interval::NATURAL,
        })
    }

    /// The word, if these are single and closed and have one.
    pub(super) fn spell(&mut self, word: &Words) -> Result<Option<Rc<[SymbolId]>>, Stop> {
        if let Some(variable) = word.as_variable() {
            return Ok(self.slots[variable.0].word.clone());
        }
        if !word.is_single || !self.is_closed(word.variables) {
            return Ok(None);
        }
        if self.lengths(word)?.high > MAX_SPELLED {
            return Err(Stop::Undecided(Doubt::Inexact));
        }
        let mut text = Vec::new();
        let exists = self.append(word, &mut text)?;
        self.budget.spend(12 + text.len())?;
        Ok(exists.then(|| text.into()))
    }

    fn append(&mut self, word: &Words, text: &mut Vec<SymbolId>) -> Result<bool, Stop> {
        match &word.form {
            Form::Symbol(symbol) => text.push(self.setting.symbols[*symbol]),
            Form::Variable { variable, reversed } => {
                let start = text.len();
                text.extend_from_slice(self.slots[variable.0].word.as_deref().unwrap_or_default());
                if *reversed {
                    text[start..].reverse();
                }
            }
            Form::Concat(parts) => {
                for part in parts {
                    if !self.append(part, text)? {
                        return Ok(false);
                    }
                }
            }
            Form::Repeat(body, Some(count)) => {
                let Some(times) = self.times(count, MAX_SPELLED as usize)? else { return Ok(false) };
                let start = text.len();
                if times > 0 && !self.append(body, text)? {
                    return Ok(false);
                }
                let once = start..text.len();
                while text.len() < start + times * once.len() {
                    text.extend_from_within(once.clone());
                }
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// A closed exponent, or `None` if it is negative. In a text of length `most` all larger ones are alike.
    pub(super) fn times(&mut self, count: &Number, most: usize) -> Result<Option<usize>, Stop> {
        let range = self.range(count)?;
        match range.point() {
            _ if range.high < 0 => Ok(None),
            _ if range.low > most as i64 => Ok(Some(most + 1)),
            Some(times) => Ok(Some(times as usize)),
            None => Err(Stop::Undecided(self.inexact)),
        }
    }

    /// Solves `number = target` where that takes only undoing sums and products.
    pub(super) fn invert(&mut self, number: &Number, target: i64) -> Result<Solution, Stop> {
        let (operator, left, right) = match &number.term {
            Term::Variable(variable) if !self.is_closed(number.variables) => {
                let fits = self.slots[variable.0].range.meets(Interval::exactly(target));
                return Ok(if fits { Solution::Only(*variable, target) } else { Solution::None });
            }
            Term::Binary(operator, left, right) => (*operator, left, right),
            _ => return Ok(Solution::Unknown),
        };
        let is_left_known = self.is_closed(left.variables);
        let (known, open) = if is_left_known { (left, right) } else { (right, left) };
        let Some(known) = self.range(known)?.point() else { return Ok(Solution::Unknown) };
        let target = match operator {
            Operator::Add => target - known,
            Operator::Subtract if is_left_known => known - target,
            Operator::Subtract => target + known,
            Operator::Multiply if known != 0 && target % known == 0 => target / known,
            Operator::Multiply if known != 0 && matches!(open.term, Term::Variable(_)) => {
                return Ok(Solution::None);
            }
            _ => return Ok(Solution::Unknown),
        };
        match Interval::exactly(target).point() {
            Some(target) => self.invert(open, target),
            None => Ok(Solution::Unknown),
        }
    }

    pub(super) fn has(&mut self, number: i64, property: Property) -> Result<bool, Stop> {
        Ok(match property {
            _ if number < 0 => false,
            Property::Prime => {
                for divisor in 2..=number.isqrt() {
                    self.budget.spend(2)?;
                    if number % divisor == 0 {
                        return Ok(false);
                    }
                }
                number >= 2
            }
            Property::Perfect(exponent) => {
                let root = (number as f64).powf(1.0 / f64::from(exponent)).round() as i64;
                (root - 1..=root + 1).any(|root| root.checked_pow(exponent) == Some(number))
            }
            Property::PowerOf(base) => {
                number.checked_ilog(base).is_some_and(|power| base.pow(power) == number)
            }
        })
    }
}
