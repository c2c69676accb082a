//! `load`: a machine, a grammar or an expression from another program's file.

use super::finite;
use crate::diagnostic::Diagnostic;
use crate::families::grammar::{self, Cfg};
use crate::families::machine::placed::Stateful;
use crate::families::machine::result::present;
use crate::families::pushdown::BY;
use crate::families::turing::STEPS;
use crate::formats::{self, Imported, Structure};
use crate::script::symbols::outside_alphabet;
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::typeset::{Text, say};

pub fn verb() -> Verb {
    Verb::making(&["load"], run).key(&BY).key(&STEPS).text("load: machine.jff")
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
    let declared = call.scope.alphabet.get()?;
    let Imported { structure, warnings } =
        formats::import(&path, &file.text, declared.as_ref()).map_err(place)?;
    call.diagnostics.extend(warnings.into_iter().map(place));
    if let Some(declared) = &declared
        && let Some(symbol) =
            structure.alphabet().symbols().iter().find(|symbol| declared.find(symbol).is_none())
    {
        return Err(place(outside_alphabet(symbol, declared)).into());
    }
    check_keys(call, &structure, &path)?;
    match structure {
        Structure::Finite { machine, lines } => finite::automaton(call, machine, lines, path),
        Structure::Expression(regex, alphabet) => finite::expression(call, regex, alphabet, path),
        Structure::Grammar(grammar) => {
            let mut grammar = Cfg::new(match &declared {
                Some(declared) => grammar.over(declared),
                None => grammar,
            });
            grammar.end = call.command.setting("end").and(call.options.end.clone());
            Ok(grammar::Made::presenting(call, Named::unnamed(grammar)))
        }
        Structure::Pushdown(mut pda) => {
            pda.acceptance = call.get(&BY)?.unwrap_or(pda.acceptance);
            machine(call, pda, path)
        }
        Structure::Turing(mut turing) => {
            turing.step_limit = call.get(&STEPS)?.unwrap_or(turing.step_limit);
            machine(call, turing, path)
        }
        Structure::Transducer(transducer) => machine(call, transducer, path),
    }
}

/// Refuses a key that only another kind of machine has a use for.
fn check_keys(call: &Call<'_>, structure: &Structure, path: &str) -> Result<(), Diagnostic> {
    let keys = [
        (BY.name, "pushdown automaton", matches!(structure, Structure::Pushdown(_))),
        (STEPS.name, "Turing machine", matches!(structure, Structure::Turing(_))),
    ];
    for (key, owner, fits) in keys {
        if !fits && call.command.setting(key).is_some() {
            return Err(Diagnostic::error(format!("`{key}` is for a {owner}, and `{path}` holds none"))
                .at(call.place_of(key))
                .hint("remove it, or load another file"));
        }
    }
    Ok(())
}

fn machine<M: Stateful>(call: &mut Call<'_>, machine: M, path: String) -> Result<Outcome, Failure> {
    call.budget.allow(machine.names().len(), machine.ends().len())?;
    present(call, machine, move |sheet, noun| {
        let gap = if noun.plain().starts_with(|c: char| c.is_ascii()) { " " } else { "" };
        say!(sheet, "The {0} in {1}", "{1} 中的{0}", Text::from(sheet.words("", gap)).and(noun), path)
    })
}
