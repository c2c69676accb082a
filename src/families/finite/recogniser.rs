//! Whether a finite automaton accepts a word, and the evidence for a message.

use std::sync::Arc;

use crate::script::symbols::list_briefly;
use crate::script::word::spell;
use crate::script::{Extent, Failure, Recogniser, Wanted, try_words};
use crate::theory::predicate::Walk;
use crate::theory::regular::Machine;
use crate::theory::regular::run::{run, shortest_path};
use crate::theory::{Budget, StateId, SymbolId};

pub struct Simulator {
    machine: Arc<Machine>,
    /// Generates the words, if the machine is small enough to determinise.
    walk: Option<Walk>,
}

impl Simulator {
    pub fn new(machine: Arc<Machine>) -> Self {
        Self { machine, walk: None }
    }
}

impl Recogniser for Simulator {
    fn accepts(&mut self, word: &[SymbolId], budget: &mut Budget) -> Result<bool, Failure> {
        // A run begins by clearing a bit for each state.
        budget.spend(self.machine.state_count() / 32)?;
        Ok(run(&self.machine, word, budget)?.accepted)
    }

    fn words(&mut self, wanted: Wanted<'_>, budget: &mut Budget) -> Result<Vec<Vec<SymbolId>>, Failure> {
        if wanted.length == 0 {
            self.walk = Walk::of(&self.machine, budget);
        }
        match &mut self.walk {
            Some(walk) => walk.words(wanted.length, wanted.limit, budget, |_, _| Ok(true)),
            None => try_words(self, wanted, budget),
        }
    }

    fn extent(&mut self, budget: &mut Budget) -> Result<Extent, Failure> {
        let Some(walk) = Walk::of(&self.machine, budget) else { return Ok(Extent::Unknown) };
        Ok(walk.longest(budget)?.map_or(Extent::Infinite, Extent::UpTo))
    }

    fn explain(&mut self, word: &[SymbolId], budget: &mut Budget) -> Result<String, Failure> {
        describe_run(&self.machine, word, budget)
    }
}

/// Where a word ends up, and how.
pub fn describe_run(machine: &Machine, word: &[SymbolId], budget: &mut Budget) -> Result<String, Failure> {
    let list = |states: &mut dyn Iterator<Item = StateId>, separator| {
        list_briefly(states.map(|state| machine.name(state)), separator)
    };
    let run = run(machine, word, budget)?;
    if run.accepted
        && let Some(path) = shortest_path(machine, word, budget)?
    {
        return Ok(format!("the path {} ends in an accepting state", list(&mut path.states(), " → ")));
    }
    let read = run.stuck_after().unwrap_or(word.len());
    let set = list(&mut run.sets.members(read), ", ");
    let path = || list(&mut run.sequence().into_iter(), " → ");
    let so_far = if read == 0 {
        "at the start".to_owned()
    } else {
        format!("after `{}`", spell(&word[..read], machine.alphabet()))
    };
    Ok(match (word.get(read).map(|&symbol| machine.alphabet().name(symbol)), machine.is_deterministic()) {
        (Some(symbol), true) => format!("{so_far} it is in {set}, which has no move on `{symbol}`"),
        (Some(symbol), false) => {
            format!("{so_far} it is in {{{set}}}, none of which has a move on `{symbol}`")
        }
        (None, true) => format!("the path {} ends in {set}, which does not accept", path()),
        (None, false) => format!("it ends in {{{set}}}, none of which accepts"),
    })
}
