//! How a family defines a verb or a claim. Several may share a name, if their operands differ in kind.

use super::call::Call;
use super::failure::Failure;
use super::key::AnyKey;
use super::operand::{Operands, Parameters};
use super::outcome::{Finding, Outcome};
use super::signature::{Signature, TextUse};
use super::value::{Kind, Named, Value};

/// What a line does to the current value, and so what is lost if it fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    Replaces,
    /// Leaves its operand current, unchanged.
    Asks,
    /// Leaves the current value alone.
    Aside,
}

type Function<R> = Box<dyn Fn(&mut Call<'_>, Vec<Named<dyn Value>>) -> Result<R, Failure> + Send + Sync>;

pub struct Definition<R> {
    pub(super) signature: Signature,
    pub(super) parameters: Parameters,
    pub(super) effect: Effect,
    /// The kind of its result, if it is a conversion.
    pub(super) converts_to: Option<&'static Kind>,
    /// Whether `not` may stand before it.
    pub(super) negatable: bool,
    function: Function<R>,
}

pub type Verb = Definition<Outcome>;
pub type Claim = Definition<Finding>;

impl Verb {
    /// A verb that replaces the current value.
    pub fn making<O: Operands>(
        spellings: &'static [&'static str],
        function: impl Fn(&mut Call<'_>, O) -> Result<Outcome, Failure> + Send + Sync + 'static,
    ) -> Self {
        Self::define(spellings, Effect::Replaces, function)
    }

    /// A verb that asks about its operand, and leaves that current.
    pub fn asking<O: Operands>(
        spellings: &'static [&'static str],
        function: impl Fn(&mut Call<'_>, O) -> Result<Outcome, Failure> + Send + Sync + 'static,
    ) -> Self {
        Self::define(spellings, Effect::Asks, function)
    }

    /// A verb that leaves the current value alone.
    pub fn aside<O: Operands>(
        spellings: &'static [&'static str],
        function: impl Fn(&mut Call<'_>, O) -> Result<Outcome, Failure> + Send + Sync + 'static,
    ) -> Self {
        Self::define(spellings, Effect::Aside, function)
    }

    /// Makes it the way out that an error names, when its operand is given where `kind` is wanted.
    pub fn converting_to(self, kind: &'static Kind) -> Self {
        Self { converts_to: Some(kind), ..self }
    }
}

impl Claim {
    /// A claim with a key of its own name is written with that key alone: `expect states=4`.
    pub fn new<O: Operands>(
        spellings: &'static [&'static str],
        function: impl Fn(&mut Call<'_>, O) -> Result<Finding, Failure> + Send + Sync + 'static,
    ) -> Self {
        Self::define(spellings, Effect::Aside, function)
    }

    /// Requires a list as its text. `not` is refused, since it could be meant of each item or of some.
    pub fn list(self, example: &'static str) -> Self {
        Self { negatable: false, ..self.text(example) }
    }
}

impl<R: 'static> Definition<R> {
    fn define<O: Operands>(
        spellings: &'static [&'static str],
        effect: Effect,
        function: impl Fn(&mut Call<'_>, O) -> Result<R, Failure> + Send + Sync + 'static,
    ) -> Self {
        let parameters = O::parameters();
        let function: Function<R> = Box::new(move |call, values| {
            function(call, O::cast(&mut values.into_iter()).expect("it was chosen for these operands"))
        });
        Self {
            signature: Signature::new(spellings, parameters.max_names()),
            parameters,
            effect,
            converts_to: None,
            negatable: true,
            function,
        }
    }

    pub fn key(mut self, key: &'static dyn AnyKey) -> Self {
        self.signature.keys.push(key);
        self
    }

    /// Requires a colon and a text. `example` is a whole line.
    pub fn text(mut self, example: &'static str) -> Self {
        self.signature.text = TextUse::Required;
        self.example(example)
    }

    pub fn optional_text(mut self) -> Self {
        self.signature.text = TextUse::Optional;
        self
    }

    pub fn example(mut self, line: &'static str) -> Self {
        self.signature.example = Some(line);
        self
    }

    /// Lets one word follow the verb that names no value. The function reads it from the command.
    pub fn bare_word(mut self) -> Self {
        self.signature.max_operands += 1;
        self
    }

    pub(super) fn run(&self, call: &mut Call<'_>) -> Result<R, Failure> {
        let values = self.parameters.look_up(call.scope, call.command)?;
        (self.function)(call, values)
    }
}
