//! Bounds on what one construction, and a series of them, may build. They count work, never time,
//! so a refusal is reproducible. Raising the state limit raises the others in proportion.

const MOVES_PER_STATE: usize = 32;
const WORK_PER_STATE: usize = 1_500;
/// A series may take this many times the work of one construction.
const SERIES_FACTOR: usize = 2;
/// A low state limit must not starve a construction that stays within it.
const MIN_SCALE: usize = 200_000;
/// Keeping a word of memory is charged as this much work, so that work bounds memory too.
const WORK_PER_WORD: usize = 12;

/// The limit that a construction ran into, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exceeded {
    States(usize),
    Moves(usize),
    Productions(usize),
    Work(usize),
    SeriesWork(usize),
    ExpressionSize(usize),
    ExpressionDepth(usize),
}

#[derive(Clone, Debug, Default)]
pub struct Budget {
    max_states: usize,
    max_moves: usize,
    max_work: usize,
    work: usize,
    max_series_work: usize,
    earlier_work: usize,
}

impl Budget {
    /// Starts the next construction of the series.
    pub fn begin(&mut self, max_states: usize) {
        let scale = max_states.max(MIN_SCALE);
        self.max_states = max_states;
        self.max_moves = scale.saturating_mul(MOVES_PER_STATE);
        self.max_work = scale.saturating_mul(WORK_PER_STATE);
        self.max_series_work = self.max_series_work.max(self.max_work.saturating_mul(SERIES_FACTOR));
        self.earlier_work =
            self.earlier_work.saturating_add(std::mem::take(&mut self.work).min(self.max_work));
    }

    pub fn is_spent(&self) -> bool {
        self.earlier_work.saturating_add(self.work.min(self.max_work)) > self.max_series_work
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

    /// Charges for elementary steps, each about one visit to a state or a move.
    pub fn spend(&mut self, steps: usize) -> Result<(), Exceeded> {
        self.work = self.work.saturating_add(steps);
        if self.work > self.max_work {
            Err(Exceeded::Work(self.max_work))
        } else if self.is_spent() {
            Err(Exceeded::SeriesWork(self.max_series_work))
        } else {
            Ok(())
        }
    }

    /// The steps that this construction has taken.
    pub fn work(&self) -> usize {
        self.work
    }

    /// Lets a search take at most `allowance` steps more. `None` if it needed more, which leaves the
    /// rest of the budget for other work. The budget's own limits end it in the same way.
    pub fn attempt<T, E>(
        &mut self,
        allowance: usize,
        search: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<Option<T>, E> {
        let own = self.max_work;
        let limit = own.min(self.work.saturating_add(allowance));
        self.max_work = limit;
        let result = search(self);
        let overdrawn = self.work > limit;
        self.max_work = own;
        match result {
            Err(_) if overdrawn => {
                self.work = limit;
                Ok(None)
            }
            result => result.map(Some),
        }
    }

    /// The steps that this construction may still take.
    pub fn left(&self) -> usize {
        let series = self.max_series_work.saturating_sub(self.earlier_work);
        self.max_work.min(series).saturating_sub(self.work)
    }

    /// Charges for eight-byte words that stay in memory.
    pub fn keep(&mut self, words: usize) -> Result<(), Exceeded> {
        self.spend(words.saturating_mul(WORK_PER_WORD))
    }

    /// Charges the series for a result that it keeps, of this many eight-byte words. That covers the
    /// constructions which take only linear time.
    pub fn hold(&mut self, words: usize) -> Result<(), Exceeded> {
        self.earlier_work = self.earlier_work.saturating_add(words.saturating_mul(WORK_PER_WORD));
        self.spend(0)
    }
}
