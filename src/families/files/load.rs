//! `load`: a machine, a grammar or an expression from another program's file.

use super::finite;
use crate::diagnostic::Diagnostic;
use crate::families::grammar::{self, Cfg};
use crate::formats::{self, Imported, Structure};
use crate::script::symbols::outside_alphabet;
use crate::script::{Call, Failure, Named, Outcome, Verb};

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
    match structure {
        Structure::Finite { machine, .. } => finite::automaton(call, machine, path),
        Structure::Expression(regex, alphabet) => finite::expression(call, regex, alphabet, path),
        Structure::Grammar(grammar) => {
            let mut grammar = Cfg::new(match &declared {
                Some(declared) => grammar.over(declared),
                None => grammar,
            });
            grammar.end = call.command.setting("end").and(call.options.end.clone());
            Ok(grammar::Made::presenting(call, Named::unnamed(grammar)))
        }
        _ => Err(place(
            Diagnostic::error(format!("`{path}` holds no finite automaton, expression or grammar"))
                .hint("in JFLAP, choose Finite Automaton"),
        )
        .into()),
    }
}
