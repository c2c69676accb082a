//! From one way of accepting to another (Hopcroft, Motwani and Ullman, Theorems 6.9 and 6.11).
//!
//! A new start state slips a new *marker* under the initial stack, so the old moves can never empty
//! the stack, and the marker is on top just when they would have. The old states and moves keep their
//! order, between the new start and the new last state.

use super::model::{Acceptance, Draft, Move, Pda};
use crate::theory::{Alphabet, Budget, Exceeded, StateId};

/// Names that the automaton does not have.
pub struct Additions {
    pub start: String,
    pub last: String,
    pub marker: String,
}

/// The last state empties the stack.
pub fn to_empty_stack(pda: &Pda, additions: &Additions, budget: &mut Budget) -> Result<Pda, Exceeded> {
    let (mut draft, last) = with_marker(pda, additions, true);
    let drains = matches!(pda.acceptance, Acceptance::FinalState | Acceptance::Either);
    for state in pda.states() {
        let popped = match (pda.accepts_in(state, false), pda.accepts_in(state, true)) {
            (true, _) => draft.stack.symbols(),
            (false, true) => std::slice::from_ref(&additions.marker),
            (false, false) => &[],
        };
        budget.keep(20 * popped.len())?;
        draft.moves.extend(popped.iter().map(|symbol| popping(shifted(state), symbol, last)));
    }
    if drains {
        draft.moves.extend(draft.stack.symbols().iter().map(|symbol| popping(last, symbol, last)));
    }
    Ok(draft.finish(StateId::new(0), Acceptance::EmptyStack))
}

/// The last state accepts. An automaton that starts on an empty stack still does.
pub fn to_final_state(pda: &Pda, additions: &Additions) -> Pda {
    let (mut draft, last) = with_marker(pda, additions, !pda.initial_stack.is_empty());
    draft.accepting.push(last);
    for state in pda.states() {
        if pda.accepts_in(state, false) {
            draft.accepting.push(shifted(state));
        } else if pda.accepts_in(state, true) {
            draft.moves.push(popping(shifted(state), &additions.marker, last));
        }
    }
    draft.finish(StateId::new(0), Acceptance::FinalState)
}

fn shifted(state: StateId) -> StateId {
    StateId::new(state.index() + 1)
}

fn popping(from: StateId, symbol: &str, to: StateId) -> Move<String> {
    Move { from, read: Vec::new(), pop: vec![symbol.to_owned()], push: Vec::new(), to }
}

/// Also gives the last state. No state accepts yet.
fn with_marker(pda: &Pda, additions: &Additions, starts_on_marker: bool) -> (Draft, StateId) {
    let old = pda.to_draft();
    let marker = vec![additions.marker.clone()];
    let mut draft = Draft {
        input: old.input,
        stack: Alphabet::ordered(old.stack.symbols().iter().chain(&marker)),
        initial_stack: if starts_on_marker { marker.clone() } else { Vec::new() },
        ..Draft::default()
    };
    let from = draft.add_state(&additions.start);
    draft.names.extend(old.names);
    let last = draft.add_state(&additions.last);
    let (pop, push) = (draft.initial_stack.clone(), [old.initial_stack, marker].concat());
    draft.moves.push(Move { from, read: Vec::new(), pop, push, to: shifted(pda.start) });
    let moved = |arc: Move<String>| Move { from: shifted(arc.from), to: shifted(arc.to), ..arc };
    draft.moves.extend(old.moves.into_iter().map(moved));
    (draft, last)
}
