//! Whether a machine accepts a word. A word on which it is proved to loop is not in its language.

use super::trial::{evidence, refuse, undecided};
use crate::script::{Failure, Recogniser};
use crate::theory::turing::{self, BLANK, Program, Turing};
use crate::theory::{Alphabet, Budget, SymbolId};

/// What it costs to set a run going.
const WORK_PER_WORD: usize = 30;

pub struct Simulator {
    program: Program,
    /// The tape symbol for each symbol of the words.
    symbols: Vec<SymbolId>,
}

impl Simulator {
    pub fn new(machine: &Turing, alphabet: &Alphabet, budget: &mut Budget) -> Result<Self, Failure> {
        let machine = machine.with_symbols(alphabet.symbols().iter().map(String::as_str));
        let symbols = alphabet.symbols().iter().filter_map(|name| machine.symbols.find(name)).collect();
        Ok(Self { program: Program::new(machine, budget)?, symbols })
    }

    /// `None` if it holds the blank, which is in no input word.
    fn on_tape(&self, word: &[SymbolId]) -> Option<Vec<SymbolId>> {
        word.iter()
            .map(|symbol| Some(self.symbols[symbol.index()]).filter(|id| id.index() != BLANK))
            .collect()
    }
}

impl Recogniser for Simulator {
    fn accepts(&mut self, word: &[SymbolId], budget: &mut Budget) -> Result<bool, Failure> {
        budget.spend(WORK_PER_WORD)?;
        let (Some(word), machine) = (self.on_tape(word), self.program.machine()) else { return Ok(false) };
        let run = turing::decide(&self.program, &word, machine.step_limit, budget).map_err(refuse)?;
        run.outcome.accepted().ok_or_else(|| undecided(machine, &word, &run, "turing").into())
    }

    fn explain(&mut self, word: &[SymbolId], budget: &mut Budget) -> Result<String, Failure> {
        let Some(word) = self.on_tape(word) else { return Ok("the blank is not an input symbol".to_owned()) };
        let run =
            turing::run(&self.program, &word, self.program.machine().step_limit, budget).map_err(refuse)?;
        evidence(&self.program, &word, &run, budget)
    }

    fn may_lead_on(
        &mut self,
        prefix: &[SymbolId],
        remaining: usize,
        budget: &mut Budget,
    ) -> Result<bool, Failure> {
        // Near the end of a word, trying what is left costs less than asking.
        if remaining < 2 {
            return Ok(true);
        }
        budget.spend(WORK_PER_WORD)?;
        let Some(prefix) = self.on_tape(prefix) else { return Ok(false) };
        turing::may_lead_on(&self.program, &prefix, self.program.machine().step_limit, budget).map_err(refuse)
    }
}
