//! Matching words that have open variables against a text, by trying each way in turn.
//!
//! A way closes the variables that the text settles, and defers a goal for each exponent that it does
//! not, as in `a^{m+n}`. `then` is called with the place where the way ends, and stops the search by
//! giving true.

use super::arithmetic::Solution;
use super::formula::{Form, Number, Variable, Words};
use super::interval::Interval;
use super::solver::{Goal, Slot, Solver, Stop};
use crate::theory::SymbolId;

type Then<'t, 'a> = &'t mut dyn FnMut(&mut Solver<'a>, usize) -> Result<bool, Stop>;

/// What is being matched.
#[derive(Clone, Copy)]
struct Task<'t, 'a> {
    text: &'t [SymbolId],
    /// A way is dropped as soon as it makes one of these false.
    goals: &'t [Goal<'a>],
    /// Whether the words must reach the end of the text.
    is_last: bool,
}

impl Task<'_, '_> {
    fn allows(self, end: usize) -> bool {
        !self.is_last || end == self.text.len()
    }

    fn midway(self) -> Self {
        Self { is_last: false, ..self }
    }
}

impl<'a> Solver<'a> {
    /// Whether some values make the text one of the words, and the goals true.
    pub(super) fn match_and_solve(
        &mut self,
        words: &'a Words,
        text: &[SymbolId],
        goals: &[Goal<'a>],
    ) -> Result<bool, Stop> {
        let earlier = self.deferred.len();
        self.ways(words, 0, Task { text, goals, is_last: true }, &mut |solver, _| {
            if solver.deferred.len() == earlier {
                return solver.solve(goals);
            }
            solver.solve(&[&solver.deferred[earlier..], goals].concat())
        })
    }

    /// Whether the text can be split among the words in more than one way.
    pub(super) fn splits_twice(&mut self, words: &'a Words, text: &[SymbolId]) -> Result<bool, Stop> {
        let mut found = 0;
        self.ways(words, 0, Task { text, goals: &[], is_last: true }, &mut |solver, _| {
            found += if solver.deferred.is_empty() { 1 } else { 2 };
            Ok(found > 1)
        })
    }

    fn ways(
        &mut self,
        words: &'a Words,
        at: usize,
        task: Task<'_, 'a>,
        then: Then<'_, 'a>,
    ) -> Result<bool, Stop> {
        self.deeper(|solver| match &words.form {
            _ if solver.is_closed(words.variables) => solver.closed_ways(words, at, task, then),
            Form::Variable { variable, reversed } => solver.word_ways(*variable, *reversed, at, task, then),
            Form::Concat(parts) => solver.sequence_ways(parts, at, task, then),
            Form::Repeat(body, count) => solver.repeat_ways(body, count.as_deref(), 0, at, task, then),
            Form::Union(branches) => {
                for branch in branches {
                    if solver.ways(branch, at, task, then)? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            // The text does not settle these variables, so their values are tried.
            _ => solver.each_value(words.variables, &mut |solver| solver.closed_ways(words, at, task, then)),
        })
    }

    fn closed_ways(
        &mut self,
        words: &'a Words,
        at: usize,
        task: Task<'_, 'a>,
        then: Then<'_, 'a>,
    ) -> Result<bool, Stop> {
        if task.is_last {
            return Ok(self.includes(words, &task.text[at..])? && then(self, task.text.len())?);
        }
        for end in self.ends(words, task.text, vec![at])? {
            if then(self, end)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn sequence_ways(
        &mut self,
        mut parts: &'a [Words],
        mut at: usize,
        task: Task<'_, 'a>,
        then: Then<'_, 'a>,
    ) -> Result<bool, Stop> {
        while let [first, rest @ ..] = parts {
            if rest.is_empty() {
                return self.ways(first, at, task, then);
            }
            if !first.is_single || !self.is_closed(first.variables) {
                return self.ways(first, at, task.midway(), &mut |solver, end| {
                    solver.sequence_ways(rest, end, task, then)
                });
            }
            let Some(end) = self.advance(first, task.text, at)? else { return Ok(false) };
            (parts, at) = (rest, end);
        }
        Ok(task.allows(at) && then(self, at)?)
    }

    fn word_ways(
        &mut self,
        variable: Variable,
        reversed: bool,
        at: usize,
        task: Task<'_, 'a>,
        then: Then<'_, 'a>,
    ) -> Result<bool, Stop> {
        let lengths = self.slots[variable.0].range;
        for end in if task.is_last { task.text.len() } else { at }..=task.text.len() {
            let piece = &task.text[at..end];
            self.budget.spend(8 + piece.len() / 8)?;
            let word = if reversed { piece.iter().rev().copied().collect() } else { piece.into() };
            let slot = Slot::holding(word);
            if lengths.meets(slot.range)
                && self.closing(variable, slot, task, &mut |solver| then(solver, end))?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Goes on with a variable closed, unless that makes a goal false.
    fn closing(
        &mut self,
        variable: Variable,
        slot: Slot,
        task: Task<'_, 'a>,
        then: &mut dyn FnMut(&mut Self) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        self.assuming(variable, slot, |solver| {
            solver.budget.spend(2 + task.goals.len() / 2)?;
            for &goal in task.goals.iter().filter(|goal| !task.is_last && goal.variables().contains(variable))
            {
                if solver.is_closed(goal.variables()) && solver.truth(goal)? == Some(false) {
                    return Ok(false);
                }
            }
            then(solver)
        })
    }

    /// The body has been matched `done` times, up to `at`.
    fn repeat_ways(
        &mut self,
        body: &'a Words,
        count: Option<&'a Number>,
        mut done: i64,
        at: usize,
        task: Task<'_, 'a>,
        then: Then<'_, 'a>,
    ) -> Result<bool, Stop> {
        if !self.is_closed(body.variables) {
            return Ok(self.counted(count, Interval::exactly(done), at, task, then)?
                || self.ways(body, at, task.midway(), &mut |solver, end| {
                    // Repeats that match nothing may as well come last, and there may be any number.
                    if end == at {
                        solver.counted(count, Interval::at_least(done + 1), at, task, then)
                    } else {
                        solver.repeat_ways(body, count, done + 1, end, task, then)
                    }
                })?);
        }
        let mut places = vec![at];
        while let Some(&first) = places.first() {
            let next = if body.is_single {
                self.budget.spend(4)?;
                self.advance(body, task.text, first)?.into_iter().collect()
            } else {
                self.ends(body, task.text, places.clone())?
            };
            let is_settled = next == places;
            let times = if is_settled { Interval::at_least(done) } else { Interval::exactly(done) };
            for &end in &places {
                if self.counted(count, times, end, task, then)? {
                    return Ok(true);
                }
            }
            (places, done) = (if is_settled { Vec::new() } else { next }, done + 1);
        }
        Ok(false)
    }

    /// Goes on from `end`, with the exponent among `times`.
    fn counted(
        &mut self,
        count: Option<&'a Number>,
        times: Interval,
        end: usize,
        task: Task<'_, 'a>,
        then: Then<'_, 'a>,
    ) -> Result<bool, Stop> {
        let Some(count) = count.filter(|_| task.allows(end)) else {
            return Ok(task.allows(end) && then(self, end)?);
        };
        match times.point().map_or(Ok(Solution::Unknown), |times| self.invert(count, times))? {
            Solution::None => Ok(false),
            Solution::Only(variable, value) => {
                let slot = Slot::within(Interval::exactly(value));
                self.closing(variable, slot, task, &mut |solver| then(solver, end))
            }
            Solution::Unknown => match self.truth(Goal::Within(count, times))? {
                Some(holds) => Ok(holds && then(self, end)?),
                None => {
                    self.deferred.push(Goal::Within(count, times));
                    let found = then(self, end)?;
                    self.deferred.pop();
                    Ok(found)
                }
            },
        }
    }
}
