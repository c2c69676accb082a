//! Carrying "any symbol" through the verbs.
//!
//! With no declared alphabet, `Σ` ranges over all that a machine is later combined with. The twin that says
//! how (see `theory::regular::open`) comes from running the same verb once more, on the operands' twins.

use std::sync::Arc;

use super::automaton::{Automaton, side_by_side};
use crate::script::{Call, Failure, Named, Outcome};
use crate::theory::regular::open::with_other;

type Pair = (Named<Automaton>, Named<Automaton>);

/// A verb of one machine, made to keep its result open.
pub fn unary(
    run: impl Fn(&mut Call<'_>, Named<Automaton>) -> Result<Outcome, Failure>,
) -> impl Fn(&mut Call<'_>, Named<Automaton>) -> Result<Outcome, Failure> {
    move |call, operand| {
        let outcome = run(call, operand.clone())?;
        if operand.twin.is_none() {
            return Ok(outcome);
        }
        with_twin(call, outcome, |call| run(call, twin_of(&operand)))
    }
}

/// A verb of two machines, made to keep its result open.
pub fn binary(
    run: impl Fn(&mut Call<'_>, Pair) -> Result<Outcome, Failure>,
) -> impl Fn(&mut Call<'_>, Pair) -> Result<Outcome, Failure> {
    move |call, operands| {
        let outcome = run(call, operands.clone())?;
        if operands.0.twin.is_none() && operands.1.twin.is_none() {
            return Ok(outcome);
        }
        let [first, second] = side_by_side(call, operands)?;
        with_twin(call, outcome, |call| run(call, (twin_of(&first), twin_of(&second))))
    }
}

/// Gives an outcome's result the twin that `rerun` makes, unless the block's `alphabet:` has closed it.
pub fn with_twin(
    call: &mut Call<'_>,
    outcome: Outcome,
    rerun: impl FnOnce(&mut Call<'_>) -> Result<Outcome, Failure>,
) -> Result<Outcome, Failure> {
    let Some(mut result) = outcome.result::<Automaton>() else { return Ok(outcome) };
    if call.scope.alphabet.get()?.is_some_and(|declared| result.machine.alphabet().includes(&declared)) {
        return Ok(outcome);
    }
    let twin = call.rehearse(rerun)?.result::<Automaton>().map(|twin| Arc::clone(&twin.machine));
    Arc::make_mut(&mut result.value).twin = twin;
    Ok(outcome.leaving(result))
}

/// A machine that is not open has no move on any other symbol.
fn twin_of(operand: &Named<Automaton>) -> Named<Automaton> {
    let closed = || Arc::new(operand.machine.over(&with_other(operand.machine.alphabet())));
    operand.with(Automaton {
        is_nfa: operand.is_nfa,
        ..Automaton::new(operand.twin.clone().unwrap_or_else(closed))
    })
}
