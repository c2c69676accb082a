//! A `key=value` that belongs to one verb, with the type of its value.

use super::syntax::Command;
use crate::diagnostic::Diagnostic;
use crate::options::parse_flag;

pub struct Key<T> {
    pub name: &'static str,
    /// Takes the key's name and the value as written.
    parse: fn(&str, &str) -> Result<T, Diagnostic>,
}

impl<T> Key<T> {
    pub const fn new(name: &'static str, parse: fn(&str, &str) -> Result<T, Diagnostic>) -> Self {
        Self { name, parse }
    }

    /// `None` if the line does not set it.
    pub fn read(&self, command: &Command<'_>) -> Result<Option<T>, Diagnostic> {
        let parse = |value: &super::cursor::Atom| {
            (self.parse)(self.name, &value.text).map_err(|error| error.at(value.span.clone()))
        };
        command.setting(self.name).map(parse).transpose()
    }
}

impl Key<bool> {
    pub const fn flag(name: &'static str) -> Self {
        Self::new(name, parse_flag)
    }
}

impl Key<String> {
    /// For a value that only the verb can judge, such as a list of its operand's states.
    pub const fn text(name: &'static str) -> Self {
        Self::new(name, |_, value| Ok(value.to_owned()))
    }
}

/// A key of any type.
pub trait AnyKey: Sync {
    fn name(&self) -> &'static str;

    fn check(&self, command: &Command<'_>) -> Result<(), Diagnostic>;
}

impl<T> AnyKey for Key<T> {
    fn name(&self) -> &'static str {
        self.name
    }

    fn check(&self, command: &Command<'_>) -> Result<(), Diagnostic> {
        self.read(command).map(drop)
    }
}
