//! Arithmetic on ranges of integers.
//!
//! A result holds every value that the operation can have. So a number that is too large to keep is
//! only known less exactly, and never wrongly.

use super::formula::{Operator, Relation};

/// The largest number that is kept exactly.
pub const MAX_NUMBER: i64 = 1_000_000_000_000_000_000;
/// So far past the largest that no sum with a kept number comes back within it.
const ENDLESS: i64 = i64::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub low: i64,
    pub high: i64,
}

impl Interval {
    pub const NATURAL: Self = Self::at_least(0);
    const EVERY: Self = Self { low: -ENDLESS, high: ENDLESS };

    pub const fn at_least(low: i64) -> Self {
        Self { low, high: ENDLESS }
    }

    pub fn exactly(value: i64) -> Self {
        Self::new(value.into(), value.into())
    }

    pub fn new(low: i128, high: i128) -> Self {
        let largest = i128::from(MAX_NUMBER);
        Self {
            low: if low < -largest { -ENDLESS } else { low.min(largest) as i64 },
            high: if high > largest { ENDLESS } else { high.max(-largest) as i64 },
        }
    }

    fn spanning(corners: [i128; 4]) -> Self {
        let [a, b, c, d] = corners;
        Self::new(a.min(b).min(c).min(d), a.max(b).max(c).max(d))
    }

    pub fn point(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low)
    }

    pub fn is_endless(self) -> bool {
        self.high == ENDLESS
    }

    pub fn meets(self, other: Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    pub fn hull(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// A range from 0 up with several values, as its lower and its upper part.
    pub fn halves(self) -> [Self; 2] {
        let middle = if self.is_endless() { (2 * self.low - 1).max(0) } else { self.low.midpoint(self.high) };
        [Self { high: middle, ..self }, Self { low: middle + 1, ..self }]
    }

    pub fn absolute(self) -> Self {
        Self { low: self.low.max(-self.high).max(0), high: self.high.max(-self.low) }
    }

    /// That of a negative number is unknown.
    pub fn factorial(self) -> Self {
        // 21! is past the largest number.
        let of = |n: i64| (1..=i128::from(n.min(21))).product();
        if self.low < 0 { Self::EVERY } else { Self::new(of(self.low), of(self.high)) }
    }

    pub fn apply(self, operator: Operator, other: Self) -> Self {
        let [a, b, c, d] = [self.low, self.high, other.low, other.high].map(i128::from);
        match operator {
            Operator::Add => Self::new(a + c, b + d),
            Operator::Subtract => Self::new(a - d, b - c),
            Operator::Multiply => Self::spanning([a * c, a * d, b * c, b * d]),
            Operator::Least => Self::new(a.min(c), b.min(d)),
            Operator::Greatest => Self::new(a.max(c), b.max(d)),
            Operator::Power => self.power(other),
            Operator::Modulo => self.modulo(other.absolute()),
            Operator::CommonDivisor => match (self.absolute().point(), other.absolute().point()) {
                (Some(a), Some(b)) => Self::exactly(common_divisor(a, b)),
                _ => Self { low: 0, high: self.absolute().high.max(other.absolute().high) },
            },
        }
    }

    fn power(self, exponent: Self) -> Self {
        if self.low < 0 {
            let size = self.absolute().power(exponent);
            let opposite = Self { low: -size.high, high: -size.low };
            return match exponent.point() {
                Some(even) if even % 2 == 0 => size,
                Some(_) if self.high < 0 => opposite,
                _ => size.hull(opposite),
            };
        }
        // Any base from 2 is past the largest number by the power 64.
        let raise = |base: i64, times: i64| i128::from(base).saturating_pow(times.clamp(0, 64) as u32);
        let ([a, b], [c, d]) = ([self.low, self.high], [exponent.low, exponent.high]);
        let whole = Self::spanning([raise(a, c), raise(a, d), raise(b, c), raise(b, d)]);
        // A negative power is a fraction.
        if c < 0 && self.point() != Some(1) { Self { low: 0, ..whole } } else { whole }
    }

    fn modulo(self, modulus: Self) -> Self {
        let is_bounded = self.low > -ENDLESS && !self.is_endless();
        match modulus.point() {
            Some(0) => self,
            Some(m) if is_bounded && self.low.div_euclid(m) == self.high.div_euclid(m) => {
                Self { low: self.low.rem_euclid(m), high: self.high.rem_euclid(m) }
            }
            Some(m) => Self { low: 0, high: m - 1 },
            None if self.low < 0 => Self::EVERY,
            None if self.high < modulus.low => self,
            None => Self { low: 0, ..self },
        }
    }

    /// `None` if that depends on which values the two have.
    pub fn compare(self, relation: Relation, other: Self) -> Option<bool> {
        let known = |always: bool, never: bool| (always || never).then_some(always);
        match relation {
            Relation::Equal => known(self.point().is_some() && self == other, !self.meets(other)),
            Relation::Less => known(self.high < other.low, self.low >= other.high),
            Relation::Greater => other.compare(Relation::Less, self),
            _ => self.compare(relation.opposite(), other).map(|holds| !holds),
        }
    }
}

/// The greatest, which is never negative.
pub fn common_divisor(a: i64, b: i64) -> i64 {
    if b == 0 { a.abs() } else { common_divisor(b, a % b) }
}
