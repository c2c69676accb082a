//! The same language from moves of a simpler shape.
//!
//! A move is cut into several by new states, which come last and have no names. Such a state is
//! never entered with an empty stack unless the move was, so the caller sees to it that an empty
//! stack alone does not accept there: by a marker at the bottom, or by accepting states.

use super::model::{Move, Pda};
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

/// Whether it has the form from which a grammar of triples is read off.
pub fn pops_one_at_a_time(pda: &Pda) -> bool {
    pda.initial_stack.len() == 1 && pda.moves.iter().all(|arc| arc.pop.len() == 1)
}

/// Each move pops exactly one symbol. The automaton never moves on an empty stack.
pub fn popping_one(pda: &Pda, budget: &mut Budget) -> Result<Pda, Exceeded> {
    let mut result = Pda { moves: Vec::new(), ..pda.clone() };
    for arc in &pda.moves {
        let Some((&last, earlier)) = arc.pop.split_last() else {
            budget.keep(pda.stack.len() * (16 + arc.read.len() + arc.push.len()))?;
            let keeping =
                |top| Move { pop: vec![top], push: [&arc.push[..], &[top]].concat(), ..arc.clone() };
            result.moves.extend(pda.stack.ids().map(keeping));
            continue;
        };
        let mut from = arc.from;
        for &symbol in earlier {
            let to = add_state(&mut result, budget)?;
            result.moves.push(Move { from, read: Vec::new(), pop: vec![symbol], push: Vec::new(), to });
            from = to;
        }
        result.moves.push(Move { from, pop: vec![last], ..arc.clone() });
    }
    let mut seen = rustc_hash::FxHashSet::default();
    result.moves.retain(|arc| seen.insert(arc.clone()));
    Ok(result)
}

/// Each move pushes one symbol at most. With `again`, it pushes two at most and pops one: the later
/// parts of a move pop the top and push it again.
pub fn pushing_little(pda: &Pda, again: bool, budget: &mut Budget) -> Result<Pda, Exceeded> {
    let mut result = Pda { moves: Vec::new(), ..pda.clone() };
    let kept = usize::from(again);
    for arc in &pda.moves {
        let mut part = Move { push: Vec::new(), ..arc.clone() };
        let mut rest: &[SymbolId] = &arc.push;
        while rest.len() > 1 + kept {
            let to = add_state(&mut result, budget)?;
            result.moves.push(Move { push: rest[rest.len() - 1 - kept..].to_vec(), to, ..part });
            rest = &rest[..rest.len() - 1];
            let pop = rest[rest.len() - kept..].to_vec();
            part = Move { from: to, read: Vec::new(), pop, push: Vec::new(), to: arc.to };
        }
        result.moves.push(Move { push: rest.to_vec(), ..part });
    }
    Ok(result)
}

fn add_state(pda: &mut Pda, budget: &mut Budget) -> Result<StateId, Exceeded> {
    pda.names.push(String::new());
    pda.accepting.push(false);
    budget.allow(pda.names.len(), pda.moves.len())?;
    Ok(StateId::new(pda.names.len() - 1))
}
