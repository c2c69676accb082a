//! `load`: a machine from another program's file.

use crate::diagnostic::Diagnostic;
use crate::families::finite::automaton::Automaton;
use crate::families::finite::notation::dfa_or_nfa;
use crate::families::finite::result::{Look, Made};
use crate::formats;
use crate::script::symbols::outside_alphabet;
use crate::script::{Call, Failure, Outcome, Verb};
use crate::typeset::say;

pub fn verb() -> Verb {
    Verb::making(&["load"], run).text("load: machine.jff")
}

fn run(call: &mut Call<'_>, (): ()) -> Result<Outcome, Failure> {
    let mut text = call.text();
    let span = text.span();
    let path = if text.starts_with("\"") { text.quoted()?.text } else { text.rest().to_owned() };
    if path.is_empty() {
        return Err(text.error_here("`load` needs a file").hint("for example `load: machine.jff`").into());
    }
    let place = |diagnostic: Diagnostic| diagnostic.at(span.clone());
    let file = call.files.read(&path).map_err(place)?;
    call.diagnostics.extend(file.warnings.into_iter().map(place));
    let formats::Imported { machine, warnings, .. } = formats::import(&path, &file.text).map_err(place)?;
    call.diagnostics.extend(warnings.into_iter().map(place));
    call.budget.allow(machine.state_count(), machine.moves().len())?;
    if let Some(declared) = call.scope.alphabet.get()?
        && let Some(symbol) =
            machine.alphabet().symbols().iter().find(|symbol| declared.find(symbol).is_none())
    {
        return Err(place(outside_alphabet(symbol, &declared)).into());
    }
    let alphabet = call.widened(machine.alphabet())?;
    Ok(Made::inheriting(call, Automaton::new(machine).over(&alphabet))?.outcome(move |sheet, made| {
        let title = say!(sheet, "The {0} in {1}", "{1} 中的 {0}", dfa_or_nfa(made.machine()), path);
        made.show(sheet, Look::titled(title), |_| {})
    }))
}
