//! Bounds on what one construction may build. They count work, never time, so a refusal is
//! reproducible. Raising the state limit raises the others in proportion.

use super::MachineBuilder;

const MOVES_PER_STATE: usize = 32;
const WORK_PER_STATE: usize = 1_500;
/// A low state limit must not starve a construction that stays within it.
const SMALLEST_SCALE: usize = 200_000;
/// Keeping a word of memory is charged as this much work, so that work bounds memory too.
const WORK_PER_WORD: usize = 12;

/// The limit that a construction ran into, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exceeded {
    States(usize),
    Moves(usize),
    Work(usize),
    ExpressionSize(usize),
    ExpressionDepth(usize),
}

#[derive(Clone, Debug)]
pub struct Budget {
    max_states: usize,
    max_moves: usize,
    max_work: usize,
    work: usize,
}

impl Budget {
    pub fn new(max_states: usize) -> Self {
        let scale = max_states.max(SMALLEST_SCALE);
        Self {
            max_states,
            max_moves: scale.saturating_mul(MOVES_PER_STATE),
            max_work: scale.saturating_mul(WORK_PER_STATE),
            work: 0,
        }
    }

    /// Whether a machine may have this many states and moves.
    pub fn allow(&self, states: usize, moves: usize) -> Result<(), Exceeded> {
        if states > self.max_states {
            Err(Exceeded::States(self.max_states))
        } else if moves > self.max_moves {
            Err(Exceeded::Moves(self.max_moves))
        } else {
            Ok(())
        }
    }

    pub fn check(&self, builder: &MachineBuilder) -> Result<(), Exceeded> {
        self.allow(builder.state_count(), builder.move_count())
    }

    /// Charges for elementary steps, each about one visit to a state or a move.
    pub fn spend(&mut self, steps: usize) -> Result<(), Exceeded> {
        self.work = self.work.saturating_add(steps);
        if self.work > self.max_work { Err(Exceeded::Work(self.max_work)) } else { Ok(()) }
    }

    /// Charges for eight-byte words that stay in memory.
    pub fn keep(&mut self, words: usize) -> Result<(), Exceeded> {
        self.spend(words.saturating_mul(WORK_PER_WORD))
    }
}
