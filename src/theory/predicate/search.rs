//! Finding values that make some goals true.
//!
//! A goal is true, false or unknown over the present ranges. An equation or a membership closes what
//! it can. Otherwise a range is halved, and a half that makes a goal false is dropped whole: so `2^n = 6`
//! is refuted for every n. An endless range that cannot be dropped is a doubt, and a search that ends
//! in doubt is undecided, never false.

use super::arithmetic::Solution;
use super::formula::{Claim, Condition, Relation, Set, Variable, Variables, Words};
use super::interval::{Interval, MAX_NUMBER};
use super::solver::{Doubt, Goal, Slot, Solver, Stop};
use crate::theory::SymbolId;

/// The most ranges and words that are tried for the variables, to decide one word.
const MAX_TRIALS: usize = 200_000;
/// Searches go ever further, so that one endless variable does not keep the others from growing.
const HORIZONS: [i64; 4] = [1 << 5, 1 << 11, 1 << 22, MAX_NUMBER / 4];

type Search<'s, 'a> = &'s mut dyn FnMut(&mut Solver<'a>) -> Result<bool, Stop>;

impl<'a> Solver<'a> {
    /// Whether a text is one of some words that have no free variable.
    pub fn accepts(&mut self, words: &'a Words, text: &[SymbolId]) -> Result<bool, Stop> {
        self.budget.spend(16 + text.len() / 2)?;
        self.trials = 0;
        Ok(self.first_foreign(text).is_none() && self.includes(words, text)?)
    }

    pub(super) fn first_foreign(&self, text: &[SymbolId]) -> Option<SymbolId> {
        text.iter().copied().find(|symbol| self.setting.sigma.binary_search(symbol).is_err())
    }

    /// Whether a text is in a set, if that had only these clauses.
    pub(super) fn satisfies(
        &mut self,
        set: &'a Set,
        clauses: &[&'a Condition],
        text: &[SymbolId],
    ) -> Result<bool, Stop> {
        let goals: Vec<Goal<'a>> = clauses.iter().map(|clause| Goal::Holds(clause)).collect();
        self.decide(set.variables(), &mut |solver| solver.match_and_solve(&set.pattern, text, &goals))
    }

    /// Runs a search that has some variables for its own.
    pub(super) fn decide(&mut self, own: Variables, search: Search<'_, 'a>) -> Result<bool, Stop> {
        let outer: Vec<Slot> = own.iter().map(|variable| self.set(variable, Slot::OPEN)).collect();
        self.budget.spend(16 + 4 * outer.len())?;
        let (outer_doubt, outer_horizon) = (self.doubt, self.horizon);
        let mut found = false;
        for horizon in HORIZONS {
            (self.doubt, self.horizon) = (None, horizon);
            found = self.deeper(&mut *search)?;
            if found || !matches!(self.doubt, Some(Doubt::Unbounded(_))) {
                break;
            }
        }
        if let Some(doubt) = self.doubt.filter(|_| !found) {
            return Err(Stop::Undecided(doubt));
        }
        (self.doubt, self.horizon) = (outer_doubt, outer_horizon);
        for (variable, slot) in own.iter().zip(outer) {
            self.set(variable, slot);
        }
        Ok(found)
    }

    /// `None` if that depends on the open variables, or cannot be told.
    pub(super) fn truth(&mut self, goal: Goal<'a>) -> Result<Option<bool>, Stop> {
        self.budget.spend(3)?;
        let condition = match goal {
            Goal::Holds(condition) => condition,
            Goal::Within(number, allowed) => {
                let range = self.range(number)?;
                let always = allowed.hull(range) == allowed;
                return Ok((always || !range.meets(allowed)).then_some(always));
            }
        };
        let is_closed = self.is_closed(condition.variables);
        Ok(match &condition.claim {
            Claim::Compare(left, relation, right) => self.range(left)?.compare(*relation, self.range(right)?),
            Claim::Has(number, property) => {
                self.range(number)?.point().map(|number| self.has(number, *property)).transpose()?
            }
            Claim::Member(word, words) if is_closed => match self.spell(word)? {
                Some(text) => Some(self.includes(words, &text)?),
                None => Some(false),
            },
            Claim::Member(word, words) => (!self.lengths(word)?.meets(self.lengths(words)?)).then_some(false),
            Claim::Not(inner) => self.truth(Goal::Holds(inner))?.map(|holds| !holds),
            Claim::All(parts) | Claim::Any(parts) => {
                let deciding = matches!(condition.claim, Claim::Any(_));
                let mut otherwise = Some(!deciding);
                for part in parts {
                    match self.truth(Goal::Holds(part))? {
                        Some(holds) if holds == deciding => return Ok(Some(deciding)),
                        Some(_) => {}
                        None => otherwise = None,
                    }
                }
                otherwise
            }
            Claim::Exists(bound, body) if is_closed => {
                Some(self.decide(*bound, &mut |solver| solver.solve(&[Goal::Holds(body)]))?)
            }
            Claim::Exists(..) => None,
        })
    }

    pub(super) fn solve(&mut self, goals: &[Goal<'a>]) -> Result<bool, Stop> {
        let mut unknown = Vec::new();
        for &goal in goals {
            match self.truth(goal)? {
                Some(true) => {}
                Some(false) => return Ok(false),
                None => unknown.push(goal),
            }
        }
        if unknown.is_empty() {
            if let Some(witness) = &mut self.witness {
                witness.clone_from(&self.slots);
            }
            return Ok(true);
        }
        self.budget.spend(12)?;
        self.deeper(|solver| solver.narrow(&unknown))
    }

    /// Takes one step towards settling goals that are all unknown.
    fn narrow(&mut self, goals: &[Goal<'a>]) -> Result<bool, Stop> {
        let replacing = |index: usize, parts: &'a [Condition]| -> Vec<Goal<'a>> {
            let others = goals[..index].iter().chain(&goals[index + 1..]).copied();
            others.chain(parts.iter().map(Goal::Holds)).collect()
        };
        let mut choice = None;
        for (index, &goal) in goals.iter().enumerate() {
            let condition = match goal {
                Goal::Holds(condition) if !self.is_closed(condition.variables) => condition,
                _ => continue,
            };
            match &condition.claim {
                Claim::All(parts) => return self.solve(&replacing(index, parts)),
                Claim::Any(branches) => choice = choice.or(Some((index, branches))),
                Claim::Member(left, right) => {
                    for (known, open) in [(left, right), (right, left)] {
                        if let Some(text) = self.spell(known)? {
                            return self.match_and_solve(open, &text, &replacing(index, &[]));
                        }
                    }
                }
                Claim::Compare(left, Relation::Equal, right) => {
                    for (known, open) in [(left, right), (right, left)] {
                        let Some(target) = self.range(known)?.point() else { continue };
                        match self.invert(open, target)? {
                            Solution::Only(variable, value) => {
                                let slot = Slot::within(Interval::exactly(value));
                                return self.assuming(variable, slot, |solver| solver.solve(goals));
                            }
                            Solution::None => return Ok(false),
                            Solution::Unknown => {}
                        }
                    }
                }
                _ => {}
            }
        }
        if let Some((index, branches)) = choice {
            for branch in branches.chunks(1) {
                if self.solve(&replacing(index, branch))? {
                    return Ok(true);
                }
            }
            return Ok(false);
        }
        let variables = goals.iter().map(|goal| goal.variables()).collect();
        if self.is_closed(variables) {
            self.doubt.get_or_insert(self.inexact);
            return Ok(false);
        }
        // With several endless variables, each could make up for another for ever.
        let endless =
            self.open(variables).iter().filter(|variable| self.slots[variable.0].range.is_endless());
        if endless.count() > 1 && self.refutes(goals)? {
            return Ok(false);
        }
        self.split(variables, &mut |solver| solver.solve(goals))
    }

    /// Searches with each way to close some variables.
    pub(super) fn each_value(&mut self, variables: Variables, search: Search<'_, 'a>) -> Result<bool, Stop> {
        if self.is_closed(variables) {
            return search(self);
        }
        self.deeper(|solver| solver.split(variables, &mut |solver| solver.each_value(variables, search)))
    }

    /// Searches with each part of the range of one open variable: a bounded one if there is any, and
    /// otherwise the one that has come least far. Words are spelled out last, as they are so many.
    fn split(&mut self, variables: Variables, search: Search<'_, 'a>) -> Result<bool, Stop> {
        let rank = |variable: &Variable| {
            let range = self.slots[variable.0].range;
            (range.point().is_some(), range.is_endless(), range.low)
        };
        let Some(variable) = self.open(variables).iter().min_by_key(rank) else { return search(self) };
        let range = self.slots[variable.0].range;
        if range.is_endless() && range.low > self.horizon {
            self.doubt = Some(Doubt::Unbounded(variable));
            return Ok(false);
        }
        let Some(length) = range.point() else {
            let [lower, upper] = range.halves().map(Slot::within);
            return Ok(self.trial(variable, lower, search)? || self.trial(variable, upper, search)?);
        };
        let sigma = &self.setting.sigma;
        if length > 0 && sigma.is_empty() {
            return Ok(false);
        }
        self.budget.keep(length as usize)?;
        let mut digits = vec![0; length as usize];
        loop {
            self.budget.spend(digits.len())?;
            if self.trial(
                variable,
                Slot::holding(digits.iter().map(|&digit| sigma[digit]).collect()),
                search,
            )? {
                return Ok(true);
            }
            let Some(last) = digits.iter().rposition(|&digit| digit + 1 < sigma.len()) else {
                return Ok(false);
            };
            digits[last] += 1;
            digits[last + 1..].fill(0);
        }
    }

    fn trial(&mut self, variable: Variable, slot: Slot, search: Search<'_, 'a>) -> Result<bool, Stop> {
        self.budget.spend(8)?;
        self.trials += 1;
        if self.trials > MAX_TRIALS {
            return Err(Stop::Undecided(Doubt::Unbounded(variable)));
        }
        self.assuming(variable, slot, search)
    }
}
