//! Refuting goals by their linear part, where ranges alone cannot: `n − m = 0` with `n > m`.
//!
//! Equations are substituted away, and then the unknowns are eliminated as by Fourier and Motzkin, with
//! each bound rounded to a whole number. A term that is not linear becomes an unknown of its own. So a
//! refutation is a proof, and the lack of one says nothing.

use super::formula::{Claim, Number, Operator, Relation, Term};
use super::interval::{Interval, MAX_NUMBER, common_divisor};
use super::solver::{Goal, Solver, Stop};
use crate::theory::{Budget, Exceeded};

/// Each elimination may square the rows. Leaving some out only weakens the refutation.
const MAX_ROWS: usize = 200;

/// A constant, then a coefficient for each unknown. Those past its end are 0.
#[derive(Clone)]
struct Row(Vec<i64>);

impl Row {
    fn unknown(index: usize) -> Self {
        Self((0..=index + 1).map(|column| i64::from(column == index + 1)).collect())
    }

    fn get(&self, column: usize) -> i64 {
        self.0.get(column).copied().unwrap_or(0)
    }

    /// `own` times this row and `times` the other. `None` if a number grows too large.
    fn sum(&self, own: i64, other: &Self, times: i64) -> Option<Self> {
        let entry = |column| {
            let sum =
                self.get(column).checked_mul(own)?.checked_add(other.get(column).checked_mul(times)?)?;
            (sum.unsigned_abs() <= MAX_NUMBER.unsigned_abs()).then_some(sum)
        };
        (0..self.0.len().max(other.0.len())).map(entry).collect::<Option<_>>().map(Self)
    }

    /// Of the coefficients; 0 if it is only a constant.
    fn divisor(&self) -> i64 {
        self.0[1..].iter().fold(0, |divisor, &entry| common_divisor(divisor, entry))
    }

    fn divided(&self, divisor: i64) -> Self {
        Self(self.0.iter().map(|entry| entry.div_euclid(divisor)).collect())
    }
}

#[derive(Default)]
struct System {
    zero: Vec<Row>,
    nonzero: Vec<Row>,
    nonnegative: Vec<Row>,
    unknowns: usize,
}

impl System {
    fn fresh(&mut self) -> Row {
        self.unknowns += 1;
        Row::unknown(self.unknowns - 1)
    }

    fn bound(&mut self, row: &Row, range: Interval) {
        let one = Row(vec![1]);
        match range.point() {
            Some(value) => self.zero.extend(row.sum(1, &one, -value)),
            None => {
                self.nonnegative.extend(row.sum(1, &one, -range.low).filter(|_| range.low >= -MAX_NUMBER));
                self.nonnegative.extend(row.sum(-1, &one, range.high).filter(|_| !range.is_endless()));
            }
        }
    }

    fn contradicts_itself(mut self, budget: &mut Budget) -> Result<bool, Exceeded> {
        let row_cost = 12 + 2 * self.unknowns;
        while let Some(equation) = self.zero.pop() {
            let divisor = equation.divisor();
            if equation.get(0).checked_rem(divisor).unwrap_or(equation.get(0)) != 0 {
                return Ok(true);
            }
            let equation = equation.divided(divisor.max(1));
            let Some(pivot) = (1..equation.0.len()).find(|&column| equation.get(column).abs() == 1) else {
                self.nonnegative.extend(equation.sum(-1, &equation, 0).into_iter().chain([equation]));
                continue;
            };
            for rows in [&mut self.zero, &mut self.nonzero, &mut self.nonnegative] {
                budget.spend(rows.len() * row_cost)?;
                *rows = rows
                    .iter()
                    .filter_map(|row| row.sum(1, &equation, -row.get(pivot) * equation.get(pivot)))
                    .collect();
            }
        }
        if self.nonzero.iter().any(|row| row.divisor() == 0 && row.get(0) == 0) {
            return Ok(true);
        }
        let mut rows = self.nonnegative;
        for column in 1..=self.unknowns + 1 {
            budget.spend(rows.len() * row_cost)?;
            if rows.iter().any(|row| row.divisor() == 0 && row.get(0) < 0) {
                return Ok(true);
            }
            let rounded: Vec<Row> = rows.iter().map(|row| row.divided(row.divisor().max(1))).collect();
            let with = |sign: i64| rounded.iter().filter(move |row| row.get(column).signum() == sign);
            let pairs = with(1).flat_map(|above| with(-1).map(move |below| (above, below))).take(MAX_ROWS);
            let sums =
                pairs.filter_map(|(above, below)| above.sum(-below.get(column), below, above.get(column)));
            rows = with(0).cloned().chain(sums).take(MAX_ROWS).collect();
        }
        Ok(false)
    }
}

impl Solver<'_> {
    pub(super) fn refutes(&mut self, goals: &[Goal<'_>]) -> Result<bool, Stop> {
        let mut system = System::default();
        for slot in &self.slots {
            let unknown = system.fresh();
            system.bound(&unknown, slot.range);
        }
        for &goal in goals {
            let (left, relation, right) = match goal {
                Goal::Within(number, range) => {
                    let row = self.row(number, &mut system)?;
                    system.bound(&row, range);
                    continue;
                }
                Goal::Holds(condition) => match &condition.claim {
                    Claim::Compare(left, relation, right) => (left, *relation, right),
                    Claim::Not(inner) if let Claim::Compare(left, relation, right) = &inner.claim => {
                        (left, relation.opposite(), right)
                    }
                    _ => continue,
                },
            };
            let (left, right) = (self.row(left, &mut system)?, self.row(right, &mut system)?);
            let (larger, smaller) = if matches!(relation, Relation::Less | Relation::AtMost) {
                (right, left)
            } else {
                (left, right)
            };
            let Some(difference) = larger.sum(1, &smaller, -1) else { continue };
            match relation {
                Relation::Equal => system.zero.push(difference),
                Relation::Unequal => system.nonzero.push(difference),
                Relation::Less | Relation::Greater => system.bound(&difference, Interval::at_least(1)),
                Relation::AtMost | Relation::AtLeast => system.nonnegative.push(difference),
            }
        }
        Ok(system.contradicts_itself(self.budget)?)
    }

    fn row(&mut self, number: &Number, system: &mut System) -> Result<Row, Stop> {
        self.budget.spend(12 + 2 * system.unknowns)?;
        let range = self.range(number)?;
        let row = match &number.term {
            _ if range.point().is_some() => Some(Row(vec![range.low])),
            Term::Variable(variable) => Some(Row::unknown(variable.0)),
            Term::Length(word) => word.as_variable().map(|variable| Row::unknown(variable.0)),
            Term::Binary(operator, left, right) => {
                let (first, second) = (self.row(left, system)?, self.row(right, system)?);
                let constant = |row: &Row| (row.divisor() == 0).then(|| row.get(0));
                match (operator, constant(&first), constant(&second)) {
                    (Operator::Add, ..) => first.sum(1, &second, 1),
                    (Operator::Subtract, ..) => first.sum(1, &second, -1),
                    (Operator::Multiply, Some(factor), _) => second.sum(factor, &first, 0),
                    (Operator::Multiply, _, Some(factor)) => first.sum(factor, &second, 0),
                    (Operator::Modulo, _, Some(modulus)) if modulus > 0 => first
                        .sum(1, &system.fresh(), -modulus)
                        .inspect(|remainder| system.bound(remainder, range)),
                    _ => None,
                }
            }
            _ => None,
        };
        Ok(row.unwrap_or_else(|| {
            let unknown = system.fresh();
            system.bound(&unknown, range);
            unknown
        }))
    }
}
