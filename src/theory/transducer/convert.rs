//! From Moore to Mealy, and back.

use rustc_hash::FxHashMap;

use super::model::{Form, Move, Transducer};
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

/// Each move writes what its target did. The first output of a Moore machine is lost.
pub fn to_mealy(machine: &Transducer, budget: &mut Budget) -> Result<Transducer, Exceeded> {
    budget.keep(machine.moves.iter().map(|arc| machine.written_by(arc).len()).sum())?;
    let moves =
        machine.moves.iter().map(|arc| Move { write: machine.written_by(arc).to_vec(), ..arc.clone() });
    let state_outputs = vec![Vec::new(); machine.names.len()];
    Ok(Transducer { form: Form::Mealy, state_outputs, moves: moves.collect(), ..machine.clone() })
}

pub struct Split {
    /// Its states have no names yet.
    pub moore: Transducer,
    /// For each of them, the state that it is a copy of. Copies of one state stand together.
    pub originals: Vec<StateId>,
}

/// Each state of a Mealy machine is copied once for each word that a move into it writes. The start
/// has a copy that writes nothing, so the output is the very same.
pub fn to_moore(mealy: &Transducer, budget: &mut Budget) -> Result<Split, Exceeded> {
    let mut entries: Vec<Vec<&[SymbolId]>> = vec![Vec::new(); mealy.names.len()];
    entries[mealy.start.index()].push(&[]);
    for arc in &mealy.moves {
        entries[arc.to.index()].push(&arc.write);
    }
    let mut copies = Vec::new();
    for (state, mut words) in mealy.states().zip(entries) {
        if words.is_empty() {
            words.push(&[]);
        }
        words.sort_unstable();
        words.dedup();
        copies.extend(words.into_iter().map(|word| (state, word)));
    }
    let ids: FxHashMap<_, _> = copies.iter().copied().zip((0..).map(StateId::new)).collect();
    let mut moves = Vec::new();
    for copy in &copies {
        let row = mealy.moves_from(copy.0);
        budget.allow(copies.len(), moves.len() + row.len())?;
        budget.spend(row.iter().map(|arc| 8 + arc.write.len()).sum())?;
        let to = |arc: &Move| ids[&(arc.to, &arc.write[..])];
        moves.extend(row.iter().map(|arc| Move {
            from: ids[copy],
            read: arc.read,
            write: Vec::new(),
            to: to(arc),
        }));
    }
    let moore = Transducer {
        form: Form::Moore,
        input: mealy.input.clone(),
        output: mealy.output.clone(),
        names: vec![String::new(); copies.len()],
        start: ids[&(mealy.start, &[][..])],
        state_outputs: copies.iter().map(|(_, word)| word.to_vec()).collect(),
        moves,
    };
    Ok(Split { moore, originals: copies.iter().map(|&(state, _)| state).collect() })
}
