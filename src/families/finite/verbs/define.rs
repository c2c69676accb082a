//! `define`: a regular definition, for the rest of the page.

use crate::diagnostic::Diagnostic;
use crate::families::finite::expression::{self, Definitions, Printer};
use crate::script::symbols::check_length;
use crate::script::{Call, Failure, Outcome, Verb, needs_text};
use crate::typeset::Text;

const EXAMPLE: &str = "define digit: [0-9]";

pub fn verb() -> Verb {
    // The text is required, but a definition without one must still take its name.
    Verb::aside(&["define"], run).bare_word().optional_text()
}

fn run(call: &mut Call<'_>, (): ()) -> Result<Outcome, Failure> {
    let name = call.command.operands.first().filter(|name| !name.text.is_empty());
    let name = name
        .ok_or_else(|| Diagnostic::error("`define` needs a name").hint(format!("for example `{EXAMPLE}`")))?;
    check_length(name)?;
    let body = match (call.command.text, call.scope.alphabet.get()) {
        (None, _) => Err(needs_text("define", EXAMPLE).into()),
        (Some(text), declared) => declared.and_then(|declared| {
            expression::read(call, text, &declared.unwrap_or_default(), Some(&name.text))
        }),
    };
    let definition = call.scope.memory::<Definitions>().define(name, body, call.diagnostics)?;
    Ok(Outcome::new(move |sheet| {
        let body = Printer::new(sheet.options).written(&definition.body);
        sheet.lines([Text::italic(&definition.name).and(" → ").and(body)])
    }))
}
