//! What may stand on a line after its first word, and what to say when something else does.

use super::cursor::Atom;
use super::key::AnyKey;
use super::syntax::{Command, Setting};
use crate::diagnostic::{Diagnostic, Span};
use crate::options::{self, Options};
use crate::suggest;

/// Whether a line has a colon and a text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TextUse {
    Never,
    Optional,
    Required,
}

pub struct Signature {
    /// The usual one first.
    pub spellings: &'static [&'static str],
    pub max_operands: usize,
    pub text: TextUse,
    pub keys: Vec<&'static dyn AnyKey>,
    /// A whole line, for hints.
    pub example: Option<&'static str>,
}

impl Signature {
    pub fn new(spellings: &'static [&'static str], max_operands: usize) -> Self {
        Self { spellings, max_operands, text: TextUse::Never, keys: Vec::new(), example: None }
    }

    pub fn name(&self) -> &'static str {
        self.spellings[0]
    }

    pub fn has_key(&self, key: &str) -> bool {
        self.keys.iter().any(|own| own.name() == key)
    }

    /// Whether the line has nothing too many and nothing too few.
    pub fn fits(&self, command: &Command<'_>) -> bool {
        let is_known = |key: &str| self.has_key(key) || options::KEYS.contains(&key);
        self.first_extra(command).is_none()
            && command.settings.iter().all(|setting| is_known(&setting.key.text))
            && self.check_values(command).is_ok()
    }

    /// The place of an operand or a text that has none in the signature.
    pub fn first_extra(&self, command: &Command<'_>) -> Option<Span> {
        let text = command.text.filter(|text| self.text == TextUse::Never && !text.rest().is_empty());
        command
            .operands
            .get(self.max_operands)
            .map(|extra| extra.span.clone())
            .or(text.map(|text| text.span()))
    }

    pub fn refuse_extras(&self, command: &Command<'_>) -> Result<(), Diagnostic> {
        let Some(span) = self.first_extra(command) else { return Ok(()) };
        let verb = self.name();
        let Some(extra) = command.operands.get(self.max_operands) else {
            return Err(Diagnostic::error(format!("`{verb}` takes no text"))
                .at(span)
                .hint("remove the colon; operands and options follow the verb directly"));
        };
        let most = ["no operand", "one operand at most", "two operands at most"][self.max_operands];
        let hint = if self.text != TextUse::Never && command.text.is_none() {
            format!("its text goes after a colon: `{verb}: …`")
        } else if self.max_operands == 0 {
            format!("to name the result, write `{} = {verb}`; an option is written `key=value`", extra.text)
        } else {
            "an option is written `key=value`, in double quotes if the value holds a space".to_owned()
        };
        Err(Diagnostic::error(format!("`{verb}` takes {most}")).at(span).hint(hint))
    }

    /// This comes before the operands, so that a wrong key is reported even when an operand has failed.
    pub fn check_values(&self, command: &Command<'_>) -> Result<(), Diagnostic> {
        for key in &self.keys {
            key.check(command)?;
        }
        match self.example {
            Some(example) if self.text == TextUse::Required && command.text.is_none() => {
                Err(needs_text(&command.verb.text, example))
            }
            _ => Ok(()),
        }
    }
}

/// The outer options under some settings. The keys among `own` are left for the verb.
pub fn apply_settings(
    outer: &Options,
    settings: &[Setting],
    own: &[&dyn AnyKey],
) -> Result<Options, Diagnostic> {
    let own: Vec<&str> = own.iter().map(|key| key.name()).collect();
    let mut options = outer.clone();
    for Setting { key, value } in settings.iter().filter(|setting| !own.contains(&setting.key.text.as_str()))
    {
        if !options::KEYS.contains(&key.text.as_str()) {
            return Err(Diagnostic::error(format!("`{}` is not an option here", key.text))
                .at(key.span.clone())
                .hint(suggest::hint(&key.text, &[&own, options::KEYS].concat())));
        }
        options.set(&key.text, &value.text).map_err(|error| error.at(value.span.clone()))?;
    }
    Ok(options)
}

pub fn needs_text(verb: &str, example: &str) -> Diagnostic {
    Diagnostic::error(format!("`{verb}` needs a colon and a text")).hint(format!("for example `{example}`"))
}

pub fn nothing_to_name(name: &Atom, verb: &str) -> Diagnostic {
    Diagnostic::error(format!("`{verb}` gives no machine to name"))
        .at(name.span.clone())
        .hint(format!("remove `{} =`", name.text))
}
