//! `expect deterministic`.

use crate::families::machine::verbs::determinism;
use crate::families::pushdown::automaton::Pushdown;
use crate::families::pushdown::notation::equation;
use crate::script::{Call, Claim, Current, Failure, Finding};
use crate::theory::pushdown::inspect::first_choice;

pub fn claim() -> Claim {
    Claim::new(&["deterministic"], check)
}

fn check(call: &mut Call<'_>, Current(pda): Current<Pushdown>) -> Result<Finding, Failure> {
    let choice = first_choice(&pda, call.budget)?;
    let spell = |position: usize| equation(&Default::default(), &pda, &pda.moves[position]).plain();
    Ok(determinism(choice.map(|(one, other)| [spell(one), spell(other)])))
}
