//! The shape of an `expect` line: which claim it makes, and of what.

use super::outcome::Finding;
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
    /// Where `not` stands, if it does.
    pub negation: Option<Span>,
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
        let negation =
            line.operands.first().filter(|word| word.is_any(&["not"])).map(|word| word.span.clone());
        let (word, operands) = match (line.operands[usize::from(negation.is_some())..].split_first(), key) {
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
                return Ok(Self { command, negation, claims });
            }
        };
        Err(Diagnostic::error(message).at(word.span.clone()).hint(hint))
    }

    /// What to report, if anything.
    pub fn judge(&self, finding: Finding) -> Option<Diagnostic> {
        let mut problem = match (finding, self.negation.is_some()) {
            (Finding::Holds(_), false) | (Finding::Fails(_), true) => return None,
            (Finding::Fails(problem), false) => problem,
            (Finding::Judged(problem), _) => problem?,
            (Finding::Holds(notes), true) => {
                let message = format!("expected `{}` not to hold, but it does", self.spelling());
                Diagnostic { notes, ..Diagnostic::error(message).hint("correct the answer, or remove `not`") }
            }
        };
        problem.span.get_or_insert_with(|| self.place());
        Some(problem)
    }

    fn spelling(&self) -> String {
        let Command { verb, operands, .. } = &self.command;
        match self.command.setting(&verb.text) {
            Some(value) => format!("{}={}", verb.text, value.text),
            None => [verb]
                .into_iter()
                .chain(operands)
                .map(|word| word.text.as_str())
                .collect::<Vec<_>>()
                .join(" "),
        }
    }

    /// What a refutation points at.
    fn place(&self) -> Span {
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
