//! The languages that a set names: values of the page, and regular definitions.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Span};
use crate::families::finite::automaton::Automaton;
use crate::families::finite::expression::{Definitions, Reading};
use crate::script::{Atom, Call, Failure, Language, Named, OperandType, Value};
use crate::theory::Alphabet;
use crate::theory::regular::regex::thompson::{self, Form};

/// Tells which texts are names, and remembers that.
pub struct Names<'c, 'a> {
    call: &'c mut Call<'a>,
    is_bound: BTreeMap<String, bool>,
}

impl<'c, 'a> Names<'c, 'a> {
    pub fn new(call: &'c mut Call<'a>) -> Self {
        Self { call, is_bound: BTreeMap::new() }
    }

    /// A definition always counts, as in an expression. A value counts only if the text `looks_like_one`:
    /// a page may have a machine named `ab`, which `(ab)^n` does not mean.
    pub fn has(&mut self, name: &str, looks_like_one: bool) -> bool {
        if self.call.scope.memory::<Definitions>().get(name).is_some() {
            return true;
        }
        let is_bound = || !matches!(value(self.call, name, 0..0), Err(Failure::Error(_)));
        looks_like_one && *self.is_bound.entry(name.to_owned()).or_insert_with(is_bound)
    }
}

/// A page may have bound `L1` or `L_1`.
fn value(call: &Call<'_>, name: &str, span: Span) -> Result<Named<dyn Value>, Failure> {
    let named = |text: String| {
        call.scope.named(&Atom { text, quoted: false, span: span.clone() }, <dyn Language>::KIND)
    };
    match named(name.replace('_', "")) {
        Err(Failure::Error(_)) => named(name.to_owned()),
        found => found,
    }
}

pub fn language(
    call: &mut Call<'_>,
    name: &str,
    span: Span,
    declared: Option<&Alphabet>,
) -> Result<Arc<dyn Language>, Failure> {
    if let Some(definition) = call.scope.memory::<Definitions>().get(name).transpose()? {
        let reading = call.rehearse(|call| Reading::settle(call, &[&definition.body], declared.cloned()))?;
        if reading.is_open {
            return Err(Diagnostic::error(format!(
                "`{name}` speaks of any symbol, and there is no alphabet"
            ))
            .at(span)
            .hint("declare every symbol first, as in `alphabet: 0, 1`")
            .into());
        }
        let alphabet = &reading.alphabet;
        let regex = reading.lower(&definition.body, alphabet, call.budget).map_err(|error| error.at(span))?;
        return Ok(Arc::new(Automaton::new(
            thompson::build(&regex, alphabet, Form::Thompson, call.budget)?.nfa,
        )));
    }
    let found = value(call, name, span.clone()).map_err(|failure| match failure {
        Failure::Error(error) => Diagnostic { message: format!("no language is named `{name}`"), ..error }
            .hint(format!("for the symbol, write `\"{name}\"` or list it in `alphabet:`"))
            .into(),
        earlier => earlier,
    })?;
    let error = Diagnostic::error(format!("`{name}` is {}, which has no language", found.kind().description));
    Ok(found
        .value
        .as_language()
        .ok_or_else(|| error.at(span).hint("name a machine that accepts words, a grammar or a set"))?)
}
