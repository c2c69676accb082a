//! `expect deterministic` and `expect complete`.

use crate::diagnostic::Diagnostic;
use crate::families::transducer::machine::Translator;
use crate::script::{Call, Claim, Current, Failure, Finding};

pub fn claims() -> [Claim; 2] {
    // A machine with a choice was refused when it was typed.
    let deterministic = |_: &mut Call<'_>, _: Current<Translator>| Ok(Finding::Holds(Vec::new()));
    [Claim::new(&["deterministic"], deterministic), Claim::new(&["complete"], check_complete)]
}

fn check_complete(_: &mut Call<'_>, Current(machine): Current<Translator>) -> Result<Finding, Failure> {
    let mut pairs = machine.states().flat_map(|state| machine.input.ids().map(move |symbol| (state, symbol)));
    let Some((state, symbol)) = pairs.find(|&(state, symbol)| machine.next(state, symbol).is_none()) else {
        return Ok(Finding::Holds(Vec::new()));
    };
    let evidence =
        format!("{} has no move on `{}`", machine.names[state.index()], machine.input.name(symbol));
    Ok(Finding::Fails(Diagnostic::error("the machine is not complete").note(evidence).hint("add the move")))
}
