//! Why a word is in a set, or is not.
//!
//! For a word that is not, the clauses are added one at a time, domains first, until no values are
//! left. The values that got furthest are the ones to show.

use super::formula::{Condition, Number, Set, Variable, Variables};
use super::interval::Interval;
use super::solver::{Slot, Solver, Stop};
use crate::theory::SymbolId;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Assignment {
    Number(i64),
    Word(Vec<SymbolId>),
}

#[derive(Clone, Debug)]
pub enum Reason<'a> {
    /// The word has this symbol, which is not in Σ.
    Foreign(SymbolId),
    /// No values make the pattern spell it.
    Shapeless,
    Values {
        values: Vec<(Variable, Assignment)>,
        /// What the numbers asked about come to with those values, where that is known.
        measures: Vec<Option<i64>>,
        /// The clause that they fail. There is none if the word is in the set.
        failed: Option<&'a Condition>,
        /// Whether other values may spell the word too.
        has_rivals: bool,
    },
}

impl<'a> Solver<'a> {
    pub fn reason(
        &mut self,
        set: &'a Set,
        text: &[SymbolId],
        measures: &[&Number],
    ) -> Result<Reason<'a>, Stop> {
        if let Some(symbol) = self.first_foreign(text) {
            return Ok(Reason::Foreign(symbol));
        }
        let mut clauses: Vec<&Condition> = set.clauses.iter().collect();
        let all = clauses.clone();
        clauses.sort_by_key(|clause| clause.as_domain().is_none());
        let mut witness = self.values(set, &all, text)?;
        let mut failed = None;
        for count in (0..clauses.len()).rev() {
            if witness.is_none() {
                (witness, failed) = (self.values(set, &clauses[..count], text)?, Some(clauses[count]));
            }
        }
        let Some(witness) = witness else { return Ok(Reason::Shapeless) };
        let has_rivals = failed.is_some() && self.splits_twice(&set.pattern, text)?;

        let shown: Variables = if failed.is_some() { set.pattern.variables } else { set.variables() };
        let mut values = Vec::new();
        for variable in shown.iter() {
            // A variable that is still open does as well with any value of its range.
            let Slot { range, word } = witness[variable.0].clone();
            let (value, slot) = if self.setting.words.contains(variable) {
                self.budget.keep(range.low as usize)?;
                let first = self.setting.sigma.iter().take(1).cycle();
                let word = word.unwrap_or_else(|| first.take(range.low as usize).copied().collect());
                (Assignment::Word(word.to_vec()), Slot::holding(word))
            } else {
                (Assignment::Number(range.low), Slot::within(Interval::exactly(range.low)))
            };
            self.set(variable, slot);
            values.push((variable, value));
        }
        let mut known = Vec::new();
        for measure in measures {
            known.push(if self.is_closed(measure.variables) { self.range(measure)?.point() } else { None });
        }
        for variable in shown.iter() {
            self.set(variable, Slot::OPEN);
        }
        Ok(Reason::Values { values, measures: known, failed, has_rivals })
    }

    fn values(
        &mut self,
        set: &'a Set,
        clauses: &[&'a Condition],
        text: &[SymbolId],
    ) -> Result<Option<Vec<Slot>>, Stop> {
        (self.trials, self.witness) = (0, Some(Vec::new()));
        let found = self.satisfies(set, clauses, text)?;
        Ok(self.witness.take().filter(|_| found))
    }
}
