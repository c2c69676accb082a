//! What the lines of a page have left for later lines.
//!
//! A line that fails leaves a mark in place of its result, so that lines which use it stay quiet.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::cursor::Atom;
use super::failure::Failure;
use super::regex::Definitions;
use super::step::Subject;
use super::symbols::list_briefly;
use crate::diagnostic::Diagnostic;
use crate::suggest;
use crate::theory::Alphabet;
use crate::theory::regular::keyword::Keywords;

#[derive(Clone, Debug, Default)]
pub enum Slot<T> {
    #[default]
    Unset,
    /// The line that would have set it failed.
    Broken,
    Set(T),
}

impl<T: Clone> Slot<T> {
    pub fn get(&self) -> Result<Option<T>, Failure> {
        match self {
            Self::Unset => Ok(None),
            Self::Broken => Err(Failure::Earlier),
            Self::Set(value) => Ok(Some(value.clone())),
        }
    }
}

#[derive(Default)]
pub struct Scope {
    pub current: Slot<Subject>,
    pub keywords: Slot<Arc<Keywords>>,
    /// Of the present block.
    pub alphabet: Slot<Alphabet>,
    pub definitions: Definitions,
    machines: BTreeMap<String, Option<Subject>>,
}

impl Scope {
    pub fn bind(&mut self, name: &Atom, subject: Option<Subject>) {
        self.machines.insert(name.text.clone(), subject);
    }

    /// Records that a line which should have made a machine did not.
    pub fn break_result(&mut self, name: Option<&Atom>) {
        self.current = Slot::Broken;
        if let Some(name) = name {
            self.bind(name, None);
        }
    }

    pub fn current(&self) -> Result<Subject, Failure> {
        let missing = || {
            Diagnostic::error("there is no machine yet")
                .hint("make one first, with `regex:`, `keyword:`, `load:` or by typing its moves")
        };
        Ok(self.current.get()?.ok_or_else(missing)?)
    }

    pub fn named(&self, name: &Atom) -> Result<Subject, Failure> {
        if let Some(bound) = self.machines.get(&name.text) {
            return bound.clone().ok_or(Failure::Earlier);
        }
        let names = || self.machines.keys().map(String::as_str);
        let hint = match suggest::nearest(&name.text, names())
            .filter(|meant| meant.len() > 1 || meant.eq_ignore_ascii_case(&name.text))
        {
            Some(meant) => format!("did you mean `{meant}`?"),
            None if self.machines.is_empty() => {
                format!("name a result first, as in `{} = minimize`; names do not cross pages", name.text)
            }
            None => format!("so far this page has named {}", list_briefly(names(), ", ")),
        };
        Err(Diagnostic::error(format!("no machine is named `{}`", name.text))
            .at(name.span.clone())
            .hint(hint)
            .into())
    }
}
