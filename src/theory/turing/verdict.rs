//! What comes of a run.

use super::configuration::Configuration;
use super::model::Shift;
use crate::theory::Exceeded;

/// The most cells that the tapes of a run may take up together.
pub const MAX_CELLS: usize = 10_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Accept,
    Reject,
    Loop(Recurrence),
    Undecided,
}

impl Outcome {
    /// `None` if it is undecided.
    pub fn accepted(self) -> Option<bool> {
        (self != Self::Undecided).then_some(self == Self::Accept)
    }
}

/// Why a run never ends: it does for ever what it did from step `since` to its last step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recurrence {
    pub since: usize,
    /// Where a head walks off over the blanks. [`Shift::Stay`] if the configuration itself repeats.
    pub drift: Shift,
}

/// Of a nondeterministic machine, it is one branch: a shortest that accepts, else an endless one,
/// else the last that the search came to.
#[derive(Clone, Debug)]
pub struct Run {
    pub outcome: Outcome,
    pub steps: usize,
    pub last: Configuration,
    /// Whether a head tried to move off the left end of a one-way tape, on any branch.
    pub met_left_end: bool,
    /// The moves of the branch. `None` for a deterministic machine.
    pub choices: Option<Vec<usize>>,
    /// The steps taken on all branches together.
    pub searched: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The tapes pass [`MAX_CELLS`].
    Cells,
    Work(Exceeded),
}

impl From<Exceeded> for Refusal {
    fn from(exceeded: Exceeded) -> Self {
        Self::Work(exceeded)
    }
}
