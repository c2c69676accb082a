//! Many steps of a deterministic machine, as fast as they can be taken.
//!
//! A sprint notices if it comes back to the configuration that it began in. It keeps a copy of that
//! and a count of the cells that differ from the copy, so the test is exact and costs the same
//! however long the tape is.

use super::configuration::{Configuration, Tape};
use super::model::BLANK;
use super::program::{Entry, Program};
use super::verdict::{MAX_CELLS, Refusal};
use crate::theory::{Budget, StateId, SymbolId};

/// Steps from the table are this much cheaper than the budget's own.
const TABLE_STEPS_PER_WORK: usize = 4;
/// The budget is charged this often.
const STEPS_PER_LEG: usize = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Halted,
    Returned,
    OutOfSteps,
}

#[derive(Clone)]
pub struct Runner<'a> {
    pub program: &'a Program,
    pub now: Configuration,
    pub steps: usize,
    pub met_left_end: bool,
}

impl<'a> Runner<'a> {
    pub fn new(program: &'a Program, word: &[SymbolId]) -> Self {
        Self { program, now: Configuration::first(program.machine(), word), steps: 0, met_left_end: false }
    }

    pub fn has_halted(&self) -> bool {
        self.program.choices(&self.now).next().is_none()
    }

    /// Takes the move at a position.
    pub fn take(&mut self, position: usize) {
        self.met_left_end |= self.now.take(self.program.arc(position), self.program.machine().tape_kind);
        self.steps += 1;
    }

    /// Gives the position of the move taken, if there is one.
    pub fn step(&mut self) -> Option<usize> {
        let position = self.program.choices(&self.now).next()?;
        self.take(position);
        Some(position)
    }

    /// Goes on to step `until`, even round a cycle, unless it halts before.
    pub fn go_to(&mut self, until: usize, budget: &mut Budget) -> Result<(), Refusal> {
        let mut began = self.steps;
        while self.sprint(until, budget)? == Stop::Returned {
            self.steps = until - (until - self.steps) % (self.steps - began);
            began = self.steps;
        }
        Ok(())
    }

    /// Goes on to step `until` at most.
    pub fn sprint(&mut self, until: usize, budget: &mut Budget) -> Result<Stop, Refusal> {
        budget.spend(16 + self.now.stored_cells() / 8)?;
        let mut mark = Mark { copy: self.now.clone(), differing: 0 };
        while self.steps < until {
            let (before, end) = (self.steps, until.min(self.steps + STEPS_PER_LEG));
            let (stop, work) = if self.program.table.is_empty() {
                (self.leg_by_moves(end, &mut mark), (self.steps - before) * self.program.work_per_step)
            } else {
                (self.leg_by_table(end, &mut mark), (self.steps - before) / TABLE_STEPS_PER_WORK)
            };
            budget.spend(work)?;
            // A tape stores up to half as many cells again as have been visited, at each end.
            if self.now.stored_cells() > MAX_CELLS / 4 * 9 {
                return Err(Refusal::Cells);
            }
            if stop != Stop::OutOfSteps {
                return Ok(stop);
            }
        }
        Ok(Stop::OutOfSteps)
    }

    fn leg_by_moves(&mut self, until: usize, mark: &mut Mark) -> Stop {
        while self.steps < until {
            let Some(position) = self.program.choices(&self.now).next() else { return Stop::Halted };
            let tapes = self.now.tapes.iter().zip(&mark.copy.tapes);
            for ((tape, copy), action) in tapes.zip(&self.program.arc(position).actions) {
                let (old, copied) = (tape.scanned(), copy.get(tape.head()));
                mark.differing +=
                    isize::from(action.write.unwrap_or(old) != copied) - isize::from(old != copied);
            }
            self.take(position);
            if mark.is_at(&self.now) {
                return Stop::Returned;
            }
        }
        Stop::OutOfSteps
    }

    fn leg_by_table(&mut self, until: usize, mark: &mut Mark) -> Stop {
        let row_length = self.program.row_length();
        let row_of = |state: StateId| (state.index() * row_length) as u32;
        loop {
            let (tape, copy) = (&mut self.now.tapes[0], &mut mark.copy.tapes[0]);
            let home = Place { row: row_of(mark.copy.state), at: copy.at };
            let mut place = Place { row: row_of(self.now.state), at: tape.at };
            let mut left = until - self.steps;
            let (cells, differing) = (&mut tape.cells[..], &mut mark.differing);
            let stop = race(&self.program.table, cells, &copy.cells, home, &mut place, differing, &mut left);
            (self.now.state, tape.at) = (StateId::new(place.row as usize / row_length), place.at);
            self.steps = until - left;
            if tape.at < tape.cells.len() {
                return stop;
            }
            self.met_left_end |= tape.catch_head(self.program.machine().tape_kind);
            store_alike(copy, tape);
            if mark.is_at(&self.now) {
                return Stop::Returned;
            }
        }
    }
}

/// The configuration in which a sprint began.
struct Mark {
    copy: Configuration,
    differing: isize,
}

impl Mark {
    fn is_at(&self, now: &Configuration) -> bool {
        let mut tapes = now.tapes.iter().zip(&self.copy.tapes);
        self.differing == 0
            && now.state == self.copy.state
            && tapes.all(|(now, copy)| now.head() == copy.head())
    }
}

/// Makes the copy store the same stretch as a tape that has grown.
fn store_alike(copy: &mut Tape, tape: &Tape) {
    let added = tape.origin - copy.origin;
    if added > 0 {
        copy.cells.splice(..0, std::iter::repeat_n(SymbolId::new(BLANK), added));
    }
    copy.cells.resize(tape.cells.len(), SymbolId::new(BLANK));
    (copy.origin, copy.at) = (tape.origin, copy.at + added);
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Place {
    row: u32,
    at: usize,
}

/// The inner loop. It also ends, out of steps or not, when the head leaves the stored cells.
fn race(
    table: &[Entry],
    cells: &mut [SymbolId],
    copy: &[SymbolId],
    home: Place,
    place: &mut Place,
    differing: &mut isize,
    steps_left: &mut usize,
) -> Stop {
    let copy = &copy[..cells.len()];
    let (mut here, mut count, mut left, mut stop) = (*place, *differing, *steps_left, Stop::OutOfSteps);
    while left > 0 && here.at < cells.len() {
        let (old, copied) = (cells[here.at], copy[here.at]);
        let entry = table[here.row as usize + old.index()];
        if entry.row == Entry::HALT {
            stop = Stop::Halted;
            break;
        }
        cells[here.at] = entry.write;
        count += isize::from(entry.write != copied) - isize::from(old != copied);
        here = Place { row: entry.row, at: here.at.wrapping_add_signed(entry.offset) };
        left -= 1;
        if count == 0 && here == home {
            stop = Stop::Returned;
            break;
        }
    }
    (*place, *differing, *steps_left) = (here, count, left);
    stop
}
