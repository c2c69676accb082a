//! What a verb and a claim give back.

use serde_json::value::{RawValue, to_raw_value};

use super::value::{Language, Named, OperandType, Value};
use crate::diagnostic::Diagnostic;
use crate::typeset::Sheet;

/// Writes a step's `value` in JSON. Only `--to json` calls it.
pub type JsonWriter = Box<dyn Fn() -> Box<RawValue> + Send + Sync>;

/// What a verb did.
pub struct Outcome {
    /// The new current value, if there is one.
    pub(super) result: Option<Named<dyn Value>>,
    pub(super) json: JsonWriter,
    pub(super) write: Box<dyn FnOnce(&mut Sheet<'_>)>,
}

impl Outcome {
    /// `write` is called only if the step is shown. It has no budget and cannot fail, so whatever takes
    /// real work is done before.
    pub fn new(write: impl FnOnce(&mut Sheet<'_>) + 'static) -> Self {
        Self { result: None, json: Box::new(|| RawValue::NULL.to_owned()), write: Box::new(write) }
    }

    /// Leaves a value current.
    pub fn leaving<T: Value>(self, Named { name, value }: Named<T>) -> Self {
        Self { result: Some(Named { name, value }), ..self }
    }

    /// The value that it leaves current, if that is of this type.
    pub fn result<T: OperandType>(&self) -> Option<Named<T>> {
        self.result.clone()?.cast()
    }

    /// Leaves current an operand that is known only to have a language.
    pub fn leaving_language(self, Named { name, value }: Named<dyn Language>) -> Self {
        Self { result: Some(Named { name, value }), ..self }
    }

    /// Sets the step's `value` in JSON.
    pub fn with_json(self, json: serde_json::Value) -> Self {
        self.with_lazy_json(move || to_raw_value(&json).expect("a JSON value can be written"))
    }

    /// For a `value` so large that it should be made only if it is asked for.
    pub fn with_lazy_json(self, json: impl Fn() -> Box<RawValue> + Send + Sync + 'static) -> Self {
        Self { json: Box::new(json), ..self }
    }
}

/// Whether a claim is true.
pub enum Finding {
    /// With the evidence, as notes for the error that `expect not` would give.
    Holds(Vec<String>),
    /// With the evidence. An error that has no place gets that of the claim.
    Fails(Diagnostic),
    /// For a claim that has allowed for `not` itself, or that can be neither proved nor refuted: the error
    /// or warning to report, if any.
    Judged(Option<Diagnostic>),
}
