//! `expect states=n`.

use crate::diagnostic::Diagnostic;
use crate::families::finite::automaton::Automaton;
use crate::options::parse_number;
use crate::script::symbols::list_briefly;
use crate::script::{Call, Claim, Current, Failure, Finding, Key};
use crate::theory::regular::minimize::minimize;
use crate::theory::regular::trim::Useless;

const STATES: Key<usize> = Key::new("states", |key, count| {
    parse_number(key, count, 0, usize::MAX).map_err(|error| Diagnostic {
        hints: vec!["give a whole number, as in `expect states=4`".to_owned()],
        ..error
    })
});

pub fn claim() -> Claim {
    Claim::new(&["states"], check).key(&STATES).example("expect states=4")
}

fn check(call: &mut Call<'_>, Current(automaton): Current<Automaton>) -> Result<Finding, Failure> {
    let (machine, claimed) = (&automaton.machine, call.get(&STATES)?.unwrap_or_default());
    let count = automaton.drawn_state_count();
    if count == claimed {
        return Ok(Finding::Holds(Vec::new()));
    }
    call.budget.hold(machine.footprint())?;
    let deterministic = machine.is_deterministic();
    let hint = if deterministic && minimize(machine).dfa.state_count() == claimed {
        format!("its minimal DFA has {claimed}: add `minimize` before this line")
    } else if count + 1 == claimed && deterministic && !machine.is_complete() {
        "this DFA has no trap state: to count one, add `complete` before this line".to_owned()
    } else if count.checked_sub(Useless::unreachable_or_dead(machine).dead.len()) == Some(claimed) {
        "dead states count too: to leave them out, add `trim` before this line".to_owned()
    } else {
        format!("correct the machine, or write `expect states={count}`")
    };
    let error = Diagnostic::error(format!("expected {claimed} states, but the machine has {count}"))
        .note(format!(
            "its states are {}",
            list_briefly(automaton.drawn_states().iter().map(String::as_str), ", ")
        ))
        .hint(hint);
    Ok(Finding::Fails(error))
}
