//! What lines pass on: machines, grammars and the like.

use std::any::Any;
use std::ops::Deref;
use std::sync::Arc;

use serde_json::value::RawValue;

use super::failure::Failure;
use super::recogniser::Recogniser;
use crate::options::Options;
use crate::theory::{Alphabet, Budget};

/// A kind of value, as messages speak of it.
#[derive(Debug, PartialEq, Eq)]
pub struct Kind {
    /// A step's `kind` in JSON, and the key of its value there.
    pub key: &'static str,
    /// With its article: "a finite automaton".
    pub description: &'static str,
    /// As in "the machine rejects it".
    pub noun: &'static str,
    /// The hint for a page that has none yet.
    pub how_to_make: &'static str,
}

pub trait Value: Any + Send + Sync {
    fn kind(&self) -> &'static Kind;

    /// Its memory in eight-byte words, which the page's budget pays for.
    fn footprint(&self) -> usize;

    /// As `--to json` prints it. A machine may have millions of moves, so this is text, not a tree.
    fn json(&self, options: &Options) -> Box<RawValue>;

    fn as_language(self: Arc<Self>) -> Option<Arc<dyn Language>> {
        None
    }
}

/// A value that stands for a set of words.
pub trait Language: Value {
    fn alphabet(&self) -> &Alphabet;

    /// Whether it was written with "any symbol" and no alphabet, so that it can read symbols beyond its own.
    fn is_open(&self) -> bool {
        false
    }

    /// `alphabet` includes its own, perhaps in another order. Words are spelled over that one.
    fn recogniser(
        &self,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Box<dyn Recogniser + '_>, Failure>;
}

/// A type that a verb may ask its operand to have.
pub trait OperandType: 'static {
    const KIND: &'static Kind;

    fn cast(value: Arc<dyn Value>) -> Option<Arc<Self>>;
}

/// The [`OperandType::cast`] of a family's own type.
pub fn downcast<T: Value>(value: Arc<dyn Value>) -> Option<Arc<T>> {
    (value as Arc<dyn Any + Send + Sync>).downcast().ok()
}

impl OperandType for dyn Language {
    const KIND: &'static Kind = &Kind {
        key: "language",
        description: "something with a language",
        noun: "machine",
        how_to_make: "make one first, from an expression, from a file or by typing it",
    };

    fn cast(value: Arc<dyn Value>) -> Option<Arc<Self>> {
        value.as_language()
    }
}

/// A value under the name that the page last gave it, if any.
pub struct Named<T: ?Sized> {
    pub name: Option<String>,
    pub value: Arc<T>,
}

impl<T> Named<T> {
    pub fn unnamed(value: T) -> Self {
        Self { name: None, value: Arc::new(value) }
    }
}

impl<T: ?Sized> Named<T> {
    /// Another value under the same name.
    pub fn with<U>(&self, value: U) -> Named<U> {
        Named { name: self.name.clone(), value: Arc::new(value) }
    }
}

impl Named<dyn Value> {
    pub fn cast<T: OperandType + ?Sized>(self) -> Option<Named<T>> {
        Some(Named { name: self.name, value: T::cast(self.value)? })
    }
}

impl<T: ?Sized> Clone for Named<T> {
    fn clone(&self) -> Self {
        Self { name: self.name.clone(), value: Arc::clone(&self.value) }
    }
}

impl<T: ?Sized> Deref for Named<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}
