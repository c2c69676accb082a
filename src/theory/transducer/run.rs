//! What a machine writes on a word.

use super::model::{Move, Transducer};
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

pub struct Run {
    /// One for each symbol, unless the machine gets stuck.
    pub moves: Vec<Move>,
    pub last: StateId,
    pub output: Vec<SymbolId>,
    pub is_stuck: bool,
}

/// The word may have symbols past the machine's own, on which it is stuck.
pub fn run(machine: &Transducer, word: &[SymbolId], budget: &mut Budget) -> Result<Run, Exceeded> {
    let output = machine.state_outputs[machine.start.index()].clone();
    let mut run = Run { moves: Vec::new(), last: machine.start, output, is_stuck: false };
    for &symbol in word {
        let Some(arc) = machine.next(run.last, symbol) else { return Ok(Run { is_stuck: true, ..run }) };
        budget.keep(6 + 8 * machine.written_by(arc).len())?;
        run.output.extend_from_slice(machine.written_by(arc));
        run.moves.push(arc.clone());
        run.last = arc.to;
    }
    Ok(run)
}
