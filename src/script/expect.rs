//! The shape of an `expect` line: which claim it makes, and of what.

use super::registry::{Registry, names, spelled};
use super::signature::{Signature, nothing_to_name};
use super::syntax::Command;
use super::verb::Claim;
use crate::diagnostic::{Diagnostic, Span};
use crate::suggest;

/// How many claims a hint gives as examples.
const MAX_EXAMPLES: usize = 4;

pub struct Expectation<'a> {
    /// The line without `expect`, so that its verb is the claim.
    pub command: Command<'a>,
    /// The claims of that name.
    pub claims: Vec<&'a Claim>,
}

impl<'a> Expectation<'a> {
    pub fn read(line: &Command<'a>, registry: &'a Registry) -> Result<Self, Diagnostic> {
        if let Some(name) = &line.name {
            return Err(nothing_to_name(name, "expect"));
        }
        let mut keys = line.settings.iter().map(|setting| &setting.key);
        let key =
            keys.find(|key| spelled(&registry.claims, key).iter().any(|claim| is_keyed(&claim.signature)));
        let (word, operands) = match (line.operands.split_first(), key) {
            (Some((word, _)), Some(_)) => return Err(stray(word.span.clone(), registry)),
            (Some(split), None) => split,
            (None, Some(key)) => (key, &[][..]),
            (None, None) => return Err(Diagnostic::error("`expect` needs a claim").hint(forms(registry))),
        };
        let claims = spelled(&registry.claims, word);
        let (message, hint) = match claims.first().map(|claim| &claim.signature) {
            None => (
                format!("`{}` is not a claim", word.text),
                suggest::hint(&word.text, &names(&registry.claims)),
            ),
            Some(claim) if key.is_none() && is_keyed(claim) => {
                (format!("`{}` needs a number", claim.name()), format!("write `expect {}=4`", claim.name()))
            }
            Some(_)
                if operands.is_empty() && line.text.is_none() && claims[0].parameters.max_names() == 2 =>
            {
                let word = &word.text;
                let hint =
                    format!("name it, as in `expect {word} B`, or give an expression: `expect {word}: a*b`");
                return Err(Diagnostic::error("this claim needs something to compare with").hint(hint));
            }
            Some(_) => {
                let command = Command { verb: word.clone(), operands: operands.to_vec(), ..line.clone() };
                return Ok(Self { command, claims });
            }
        };
        Err(Diagnostic::error(message).at(word.span.clone()).hint(hint))
    }

    /// What a refutation points at.
    pub fn place(&self) -> Span {
        let Command { verb, operands, text, .. } = &self.command;
        let words = || verb.span.start..operands.last().unwrap_or(verb).span.end;
        let value = self.command.setting(&verb.text).map(|value| value.span.clone());
        text.map(|text| text.span()).or(value).unwrap_or_else(words)
    }
}

fn is_keyed(claim: &Signature) -> bool {
    claim.has_key(claim.name())
}

pub fn stray(span: Span, registry: &Registry) -> Diagnostic {
    Diagnostic::error("this does not belong to the claim").at(span).hint(forms(registry))
}

fn forms(registry: &Registry) -> String {
    let examples = registry.claims.iter().filter_map(|claim| claim.signature.example).take(MAX_EXAMPLES);
    format!("write one claim on a line, such as `{}`", examples.collect::<Vec<_>>().join("`, `"))
}
