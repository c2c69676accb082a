//! Proofs that a deterministic run never ends (Lin and Rado, 1965).
//!
//! Take two configurations of a run with the same state. On each tape, look at the cells that the
//! head visited between them and, if it has drifted, at all that lie ahead of it. If the later
//! configuration has the same there, counted from its own head, then it must do the same again, for
//! ever. A head that drifts must not have met the end of a one-way tape, nor be drifting towards it.

use std::ops::Range;

use super::configuration::Tape;
use super::model::{Shift, TapeKind};
use super::sprint::Runner;
use super::verdict::{Recurrence, Refusal};
use crate::theory::Budget;

/// One tape since the earlier configuration.
struct Watched {
    earlier: Tape,
    written: Option<Range<isize>>,
    visited: Range<isize>,
    met_left_end: bool,
}

impl Watched {
    fn new(tape: &Tape) -> Self {
        let visited = tape.head()..tape.head() + 1;
        Self { earlier: tape.clone(), written: tape.written(), visited, met_left_end: false }
    }

    /// The cells that must agree, as the earlier tape numbers them. `None` if no agreement would do.
    fn stretch(&self, drift: isize, kind: TapeKind) -> Option<Range<isize>> {
        let Range { start, end } = self.visited;
        let written = self.written.clone().unwrap_or(start..end);
        match drift {
            0 => Some(start..end),
            // Only a walk into the blanks can recur, so all that is written ahead has been visited.
            1.. => (!self.met_left_end && written.end <= end).then_some(start..end),
            _ => (kind == TapeKind::TwoWay && written.start >= start).then_some(start..end),
        }
    }

    fn recurs_in(&self, now: &Tape, kind: TapeKind, work: &mut usize) -> bool {
        let drift = now.head() - self.earlier.head();
        self.stretch(drift, kind).is_some_and(|mut stretch| {
            stretch.all(|cell| {
                *work += 1;
                self.earlier.get(cell) == now.get(cell + drift)
            })
        })
    }
}

/// Takes steps up to step `until`, and stops at the first configuration from step `earliest` on that
/// is a recurrence of the one it began in.
pub fn watch(
    runner: &mut Runner<'_>,
    (earliest, until): (usize, usize),
    budget: &mut Budget,
) -> Result<Option<Recurrence>, Refusal> {
    budget.spend(16 + runner.now.stored_cells() / 2)?;
    let (since, state, kind) = (runner.steps, runner.now.state, runner.program.machine().tape_kind);
    let mut watched: Vec<Watched> = runner.now.tapes.iter().map(Watched::new).collect();
    while runner.steps < until {
        let Some(position) = runner.program.choices(&runner.now).next() else { break };
        let actions = &runner.program.arc(position).actions;
        for ((watched, tape), action) in watched.iter_mut().zip(&runner.now.tapes).zip(actions) {
            let head = tape.head();
            watched.visited = watched.visited.start.min(head)..watched.visited.end.max(head + 1);
            watched.met_left_end |= kind == TapeKind::OneWay && head == 0 && action.shift == Shift::Left;
        }
        runner.take(position);
        let mut work = runner.program.work_per_step;
        let pairs = || watched.iter().zip(&runner.now.tapes);
        let recurs = runner.steps >= earliest
            && runner.now.state == state
            && pairs().all(|(watched, now)| watched.recurs_in(now, kind, &mut work));
        budget.spend(work)?;
        if recurs {
            let drift = match pairs().map(|(old, now)| now.head() - old.earlier.head()).find(|&by| by != 0) {
                None => Shift::Stay,
                Some(1..) => Shift::Right,
                Some(_) => Shift::Left,
            };
            return Ok(Some(Recurrence { since, drift }));
        }
    }
    Ok(None)
}

/// The run up to the first recurrence with the period of a known one. `start` is at step 0.
///
/// A recurrence that holds from one step holds from every later one, so the first is found by halving.
pub fn earliest<'a>(
    start: Runner<'a>,
    known: (Runner<'a>, Recurrence),
    budget: &mut Budget,
) -> Result<(Runner<'a>, Recurrence), Refusal> {
    let period = known.0.steps - known.1.since;
    let (mut low, mut best) = (start, known);
    while low.steps < best.1.since {
        let mut middle = low.clone();
        middle.go_to(low.steps.midpoint(best.1.since), budget)?;
        let (mut later, end) = (middle.clone(), middle.steps + period);
        match watch(&mut later, (end, end), budget)? {
            Some(recurrence) => best = (later, recurrence),
            None => {
                middle.step();
                low = middle;
            }
        }
    }
    Ok(best)
}
