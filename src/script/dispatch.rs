//! Choosing among the definitions of one name, by the kinds of the line's operands.

use std::sync::Arc;

use super::operand::Parameter;
use super::scope::Scope;
use super::syntax::Command;
use super::value::{Named, Value};
use super::verb::{Definition, Verb};
use crate::diagnostic::Diagnostic;

/// An operand of the wrong kind.
struct Mismatch {
    position: usize,
    value: Named<dyn Value>,
    wanted: Parameter,
}

/// The first definition that takes these operands, and fits the rest of the line if any does. Where an
/// operand is missing or has failed, any may be meant; running the chosen one reports that.
pub fn choose<'a, R>(
    definitions: &[&'a Definition<R>],
    command: &Command<'_>,
    scope: &Scope,
    verbs: &[Verb],
) -> Result<&'a Definition<R>, Diagnostic> {
    let (mut candidates, mut mismatches) = (Vec::new(), Vec::new());
    let any_fits = definitions.iter().any(|definition| definition.signature.fits(command));
    for &definition in definitions {
        let fits = definition.signature.fits(command);
        match definition.parameters.look_up(scope, command) {
            Ok(values) => match first_mismatch(definition.parameters.list(), values) {
                Some(mismatch) => mismatches.extend((fits || !any_fits).then_some(mismatch)),
                None => candidates.push(((!fits, false), definition)),
            },
            Err(_) => candidates.extend((fits || !any_fits).then_some(((!fits, true), definition))),
        }
    }
    match candidates.into_iter().min_by_key(|&(flaws, _)| flaws) {
        Some((_, definition)) => Ok(definition),
        None => Err(wrong_kind(command, &mismatches, verbs)),
    }
}

fn first_mismatch(parameters: Vec<Parameter>, values: Vec<Named<dyn Value>>) -> Option<Mismatch> {
    let mut operands = parameters.into_iter().zip(values).enumerate();
    let (position, (wanted, value)) =
        operands.find(|(_, (wanted, value))| !(wanted.admits)(Arc::clone(&value.value)))?;
    Some(Mismatch { position, value, wanted })
}

/// Speaks of the definitions that got furthest. There is at least one.
fn wrong_kind(command: &Command<'_>, mismatches: &[Mismatch], verbs: &[Verb]) -> Diagnostic {
    let furthest = mismatches.iter().map(|mismatch| mismatch.position).max().unwrap_or(0);
    let mismatches: Vec<&Mismatch> =
        mismatches.iter().filter(|mismatch| mismatch.position == furthest).collect();
    let value = &mismatches[0].value;
    let mut wanted: Vec<&str> = Vec::new();
    for description in mismatches.iter().map(|mismatch| mismatch.wanted.kind.description) {
        if !wanted.contains(&description) {
            wanted.push(description);
        }
    }

    let written = command.operands.iter().find(|operand| value.name.as_ref() == Some(&operand.text));
    let subject = written.map_or_else(|| "the current value".to_owned(), |name| format!("`{}`", name.text));
    let (verb, found) = (&command.verb.text, value.kind().description);
    let message = format!("`{verb}` needs {} here, but {subject} is {found}", wanted.join(" or "));

    let converts = |verb: &&Verb| {
        mismatches.iter().any(|mismatch| verb.converts_to == Some(mismatch.wanted.kind))
            && verb
                .parameters
                .list()
                .first()
                .is_some_and(|operand| (operand.admits)(Arc::clone(&value.value)))
    };
    let hint = match (verbs.iter().find(converts).map(|verb| verb.signature.name()), written) {
        (Some(conversion), Some(name)) => format!("convert it first, with `{conversion} {}`", name.text),
        (Some(conversion), None) => format!("convert it first, with `{conversion}`"),
        (None, _) => format!("give it {}: `show Name` makes an earlier one current", wanted[0]),
    };
    Diagnostic::error(message).at(written.unwrap_or(&command.verb).span.clone()).hint(hint)
}
