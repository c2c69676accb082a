//! The state of a search for the values of a set's variables.
//!
//! Each variable has a range: of its value if it is a number, and of its length if it is a word.
//! Whatever narrows one widens it again before it returns, unless the search has stopped.

use std::rc::Rc;

use super::formula::{Condition, Number, Variable, Variables};
use super::interval::Interval;
use crate::theory::{Budget, Exceeded, SymbolId};

/// How deep a search may go. Its frames then fit a thread's stack.
const MAX_DEPTH: usize = 600;

/// What a formula's indices mean, over the alphabet that words are spelled in.
#[derive(Clone, Debug)]
pub struct Setting {
    pub symbols: Vec<SymbolId>,
    /// Σ, in order.
    pub sigma: Vec<SymbolId>,
    /// The symbols 0 and 1.
    pub bits: [Option<SymbolId>; 2],
    /// The variables that are words.
    pub words: Variables,
    pub variable_count: usize,
}

/// Decides the named languages.
pub trait Oracle {
    /// It keeps the cause of a [`Stop::Oracle`] itself.
    fn accepts(&mut self, language: usize, word: &[SymbolId], budget: &mut Budget) -> Result<bool, Stop>;
}

/// Why a question has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Exceeded(Exceeded),
    Oracle,
    Undecided(Doubt),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// This variable has more values than were tried.
    Unbounded(Variable),
    /// A number is too large, or is not whole.
    Inexact,
    NotBinary,
    TooDeep,
}

impl From<Exceeded> for Stop {
    fn from(exceeded: Exceeded) -> Self {
        Self::Exceeded(exceeded)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Slot {
    pub range: Interval,
    pub word: Option<Rc<[SymbolId]>>,
}

impl Slot {
    pub const OPEN: Self = Self { range: Interval::NATURAL, word: None };

    pub fn within(range: Interval) -> Self {
        Self { range, word: None }
    }

    pub fn holding(word: Rc<[SymbolId]>) -> Self {
        Self { range: Interval::exactly(word.len() as i64), word: Some(word) }
    }
}

/// Something that the values must make true.
#[derive(Clone, Copy)]
pub(super) enum Goal<'a> {
    Holds(&'a Condition),
    /// An exponent is the number of repeats that were matched.
    Within(&'a Number, Interval),
}

impl Goal<'_> {
    pub fn variables(self) -> Variables {
        match self {
            Self::Holds(condition) => condition.variables,
            Self::Within(number, _) => number.variables,
        }
    }
}

pub struct Solver<'a> {
    pub(super) setting: &'a Setting,
    pub(super) oracle: &'a mut dyn Oracle,
    pub(super) budget: &'a mut Budget,
    pub(super) slots: Vec<Slot>,
    closed: Variables,
    /// The goals that the matches under way have left for later.
    pub(super) deferred: Vec<Goal<'a>>,
    /// No variable is tried past this.
    pub(super) horizon: i64,
    /// Why the present search may have missed some values.
    pub(super) doubt: Option<Doubt>,
    /// Why the latest closed number was not known exactly.
    pub(super) inexact: Doubt,
    /// How many ranges have been tried for the present word.
    pub(super) trials: usize,
    /// The values at the latest success, if they are wanted.
    pub(super) witness: Option<Vec<Slot>>,
    depth: usize,
}

impl<'a> Solver<'a> {
    pub fn new(setting: &'a Setting, oracle: &'a mut dyn Oracle, budget: &'a mut Budget) -> Self {
        Self {
            setting,
            oracle,
            budget,
            slots: vec![Slot::OPEN; setting.variable_count],
            closed: Variables::default(),
            deferred: Vec::new(),
            horizon: 0,
            doubt: None,
            inexact: Doubt::Inexact,
            trials: 0,
            witness: None,
            depth: 0,
        }
    }

    pub(super) fn open(&self, variables: Variables) -> Variables {
        variables.without(self.closed)
    }

    pub(super) fn is_closed(&self, variables: Variables) -> bool {
        self.open(variables).is_empty()
    }

    /// Gives what the variable had before.
    pub(super) fn set(&mut self, variable: Variable, slot: Slot) -> Slot {
        let is_word = self.setting.words.contains(variable);
        let is_closed = if is_word { slot.word.is_some() } else { slot.range.point().is_some() };
        let own = Variables::of(variable);
        self.closed = if is_closed { self.closed | own } else { self.closed.without(own) };
        std::mem::replace(&mut self.slots[variable.0], slot)
    }

    /// Searches with one variable narrowed.
    pub(super) fn assuming(
        &mut self,
        variable: Variable,
        slot: Slot,
        search: impl FnOnce(&mut Self) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        let before = self.set(variable, slot);
        let found = search(self)?;
        self.set(variable, before);
        Ok(found)
    }

    /// Counts a level of recursion.
    pub(super) fn deeper(
        &mut self,
        search: impl FnOnce(&mut Self) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        self.budget.spend(4)?;
        if self.depth == MAX_DEPTH {
            return Err(Stop::Undecided(Doubt::TooDeep));
        }
        self.depth += 1;
        let found = search(self);
        self.depth -= 1;
        found
    }
}
