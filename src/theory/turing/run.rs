//! Running a machine on a word, which is spelled with its tape symbols.
//!
//! A deterministic run goes in rounds, each as long as all before it (Brent's method). A round opens
//! with a short watch for any recurrence, and sprints through the rest, where only a return to the
//! same configuration is noticed.

use super::branching::search;
use super::configuration::Configuration;
use super::model::Shift;
use super::program::Program;
use super::recurrence::{earliest, watch};
use super::sprint::{Runner, Stop};
use super::verdict::{Outcome, Recurrence, Refusal, Run};
use crate::theory::{Budget, SymbolId};

/// Most runs of an exercise end within the first round, which has no watch.
const FIRST_ROUND: usize = 128;
/// The longest period of a walk over the blanks that is noticed.
const MAX_WATCHED_STEPS: usize = 1_000;
/// The first recurrence of a longer run is not looked for.
const MAX_SHORTENED_STEPS: usize = 1_000_000;
const MAX_PREFIX_STEPS: usize = 10_000;

/// The run, for at most `limit` steps. If it is endless, it stops at the first proof of that.
pub fn run(program: &Program, word: &[SymbolId], limit: usize, budget: &mut Budget) -> Result<Run, Refusal> {
    if program.first_choice().is_some() {
        return search(program, word, limit, budget);
    }
    let (runner, outcome) = follow(program, word, limit, budget)?;
    match outcome {
        Outcome::Loop(known) if runner.steps <= MAX_SHORTENED_STEPS => {
            let (runner, first) = earliest(Runner::new(program, word), (runner, known), budget)?;
            Ok(ended(runner, Outcome::Loop(first)))
        }
        _ => Ok(ended(runner, outcome)),
    }
}

/// The same outcome as [`run`] has, but an endless run may go on past its first proof.
pub fn decide(
    program: &Program,
    word: &[SymbolId],
    limit: usize,
    budget: &mut Budget,
) -> Result<Run, Refusal> {
    if program.first_choice().is_some() {
        return search(program, word, limit, budget);
    }
    follow(program, word, limit, budget).map(|(runner, outcome)| ended(runner, outcome))
}

/// False only if the machine turns down every word that begins so, without looking further.
pub fn may_lead_on(
    program: &Program,
    prefix: &[SymbolId],
    limit: usize,
    budget: &mut Budget,
) -> Result<bool, Refusal> {
    if program.first_choice().is_some() {
        return Ok(true);
    }
    let fenced = [prefix, &[program.fence()]].concat();
    let (Runner { now, .. }, outcome) = follow(program, &fenced, limit.min(MAX_PREFIX_STEPS), budget)?;
    let is_at_fence = now.tapes[0].scanned() == program.fence() && !program.machine().halts_in(now.state);
    Ok(is_at_fence || outcome.accepted() != Some(false))
}

fn ended(Runner { now, steps, met_left_end, .. }: Runner<'_>, outcome: Outcome) -> Run {
    Run { outcome, steps, last: now, met_left_end, choices: None, searched: steps }
}

fn follow<'a>(
    program: &'a Program,
    word: &[SymbolId],
    limit: usize,
    budget: &mut Budget,
) -> Result<(Runner<'a>, Outcome), Refusal> {
    let mut runner = Runner::new(program, word);
    let mut round_end = FIRST_ROUND.min(limit / 2);
    loop {
        let since = runner.steps;
        if runner.sprint(round_end, budget)? == Stop::Returned {
            return Ok((runner, Outcome::Loop(Recurrence { since, drift: Shift::Stay })));
        }
        if runner.has_halted() {
            let accepts = program.machine().accepting[runner.now.state.index()];
            return Ok((runner, if accepts { Outcome::Accept } else { Outcome::Reject }));
        }
        if runner.steps == limit {
            return Ok((runner, Outcome::Undecided));
        }
        round_end = (2 * round_end + 1).min(limit);
        let watch_end = round_end.min(runner.steps + MAX_WATCHED_STEPS);
        if let Some(recurrence) = watch(&mut runner, (0, watch_end), budget)? {
            return Ok((runner, Outcome::Loop(recurrence)));
        }
    }
}

/// A run gone through again, to look at its configurations.
pub struct Replay<'a> {
    runner: Runner<'a>,
    choices: Option<&'a [usize]>,
}

impl<'a> Replay<'a> {
    pub fn new(program: &'a Program, word: &[SymbolId], run: &'a Run) -> Self {
        Self { runner: Runner::new(program, word), choices: run.choices.as_deref() }
    }

    /// The configuration at a step of the run, no earlier than the last that was asked for.
    pub fn at(&mut self, step: usize, budget: &mut Budget) -> Result<&Configuration, Refusal> {
        match self.choices {
            Some(choices) => {
                for &position in &choices[self.runner.steps..step] {
                    self.runner.take(position);
                }
            }
            None if step == self.runner.steps + 1 => drop(self.runner.step()),
            None => self.runner.go_to(step, budget)?,
        }
        Ok(&self.runner.now)
    }
}
