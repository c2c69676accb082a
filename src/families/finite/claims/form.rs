//! Claims about the form of a machine: deterministic, complete, minimal.

use std::sync::Arc;

use crate::diagnostic::Diagnostic;
use crate::families::finite::automaton::Automaton;
use crate::script::symbols::list_briefly;
use crate::script::{Call, Claim, Current, Failure, Finding};
use crate::theory::regular::Machine;
use crate::theory::regular::inspect::Choice;
use crate::theory::regular::minimize::minimize;

pub fn deterministic() -> Claim {
    Claim::new(&["deterministic"], |call, current| check(call, current, |machine| not_deterministic(machine)))
}

pub fn complete() -> Claim {
    Claim::new(&["complete"], |call, current| check(call, current, |machine| not_complete(machine)))
}

pub fn minimal() -> Claim {
    Claim::new(&["minimal"], |call, current| check(call, current, not_minimal)).example("expect minimal")
}

fn check(
    call: &mut Call<'_>,
    Current(automaton): Current<Automaton>,
    refute: fn(&Arc<Machine>) -> Option<Diagnostic>,
) -> Result<Finding, Failure> {
    call.budget.hold(automaton.machine.footprint())?;
    Ok(refute(&automaton.machine).map_or(Finding::Holds(Vec::new()), Finding::Fails))
}

fn not_deterministic(machine: &Machine) -> Option<Diagnostic> {
    let name = |state| machine.name(state);
    let evidence = match machine.first_choice()? {
        Choice::Starts => format!(
            "it has several start states: {}",
            list_briefly(machine.starts().iter().map(|&state| name(state)), ", ")
        ),
        Choice::Epsilon(arc) => format!("{} has an ε-move to {}", name(arc.from), name(arc.to)),
        Choice::Targets(one, other) => {
            let symbol = one.symbol.map_or("ε", |symbol| machine.alphabet().name(symbol));
            format!(
                "on `{symbol}`, {} goes both to {} and to {}",
                name(one.from),
                name(one.to),
                name(other.to)
            )
        }
    };
    Some(
        Diagnostic::error("the machine is not deterministic")
            .note(evidence)
            .hint("correct its moves, or add `subset` before this line"),
    )
}

fn not_complete(machine: &Machine) -> Option<Diagnostic> {
    let (state, symbol) = machine.first_gap()?;
    let evidence = format!("{} has no move on `{}`", machine.name(state), machine.alphabet().name(symbol));
    Some(
        Diagnostic::error("the machine is not complete")
            .note(evidence)
            .hint("add the move, or add `complete` before this line to send it to a trap"),
    )
}

fn not_minimal(machine: &Arc<Machine>) -> Option<Diagnostic> {
    const HINT: &str = "correct the machine, or add `minimize` before this line";
    if let Some(error) = not_deterministic(machine) {
        return Some(Diagnostic {
            message: "the machine is not a minimal DFA, since it is not deterministic".to_owned(),
            hints: vec![HINT.to_owned()],
            ..error
        });
    }
    let minimized = minimize(machine);
    let evidence = if let Some(&state) = minimized.dropped.unreachable.first() {
        format!("no word reaches {}", machine.name(state))
    } else if let Some(class) = minimized.classes().iter().find(|class| class.len() > 1) {
        let name = |state| minimized.reduced.name(state);
        format!("{} and {} are equivalent: no word tells them apart", name(class[0]), name(class[1]))
    } else {
        format!(
            "{} accepts nothing, and a DFA with missing moves needs no such state",
            machine.name(*minimized.dropped.dead.first()?)
        )
    };
    let message = format!(
        "the machine is not minimal: it has {} states, and needs only {}",
        machine.state_count(),
        minimized.dfa.state_count()
    );
    Some(Diagnostic::error(message).note(evidence).hint(HINT))
}
