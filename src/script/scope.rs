//! What the lines of a page have left for later lines.
//!
//! A line that fails leaves a mark in place of its result, so that lines which use it stay quiet.

use std::any::{Any, TypeId};
use std::collections::BTreeMap;

use super::cursor::Atom;
use super::failure::Failure;
use super::symbols::list_briefly;
use super::value::{Kind, Named, Value};
use crate::diagnostic::Diagnostic;
use crate::suggest;
use crate::theory::Alphabet;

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
    pub current: Slot<Named<dyn Value>>,
    /// Of the present block.
    pub alphabet: Slot<Alphabet>,
    /// The latest that an earlier block declared.
    pub latest_alphabet: Option<Alphabet>,
    names: BTreeMap<String, Option<Named<dyn Value>>>,
    memories: BTreeMap<TypeId, Box<dyn Any>>,
}

impl Scope {
    /// What a family keeps for the rest of the page, such as its definitions: one value of each type.
    pub fn memory<T: Any + Default>(&mut self) -> &mut T {
        let memory = self.memories.entry(TypeId::of::<T>()).or_insert_with(|| Box::<T>::default());
        memory.downcast_mut().expect("a memory is kept under its own type")
    }

    /// Makes a value current, under the line's name if it has one.
    pub(super) fn set_result(&mut self, name: Option<&Atom>, mut result: Named<dyn Value>) {
        if let Some(name) = name {
            result.name = Some(name.text.clone());
            self.names.insert(name.text.clone(), Some(result.clone()));
        }
        self.current = Slot::Set(result);
    }

    /// Records that a line which should have made a value did not.
    pub(super) fn break_result(&mut self, name: Option<&Atom>) {
        self.current = Slot::Broken;
        if let Some(name) = name {
            self.names.insert(name.text.clone(), None);
        }
    }

    /// `wanted` only words the error.
    pub fn current(&self, wanted: &Kind) -> Result<Named<dyn Value>, Failure> {
        let missing =
            || Diagnostic::error(format!("there is no {} yet", wanted.noun)).hint(wanted.how_to_make);
        Ok(self.current.get()?.ok_or_else(missing)?)
    }

    pub fn named(&self, name: &Atom, wanted: &Kind) -> Result<Named<dyn Value>, Failure> {
        if let Some(bound) = self.names.get(&name.text) {
            return bound.clone().ok_or(Failure::Earlier);
        }
        let names = || self.names.keys().map(String::as_str);
        let hint = match suggest::nearest(&name.text, names())
            .filter(|meant| meant.len() > 1 || meant.eq_ignore_ascii_case(&name.text))
        {
            Some(meant) => format!("did you mean `{meant}`?"),
            None if self.names.is_empty() => {
                format!(
                    "name a result first, with `{} =` before its line; names do not cross pages",
                    name.text
                )
            }
            None => format!("so far this page has named {}", list_briefly(names(), ", ")),
        };
        let message = format!("no {} is named `{}`", wanted.noun, name.text);
        Err(Diagnostic::error(message).at(name.span.clone()).hint(hint).into())
    }
}
