//! A verb's operands, as the type of its function declares them.
//!
//! | type | operands |
//! |---|---|
//! | `()` | none |
//! | `Current<T>` | the current value |
//! | `Named<T>` | a name, or else the current value |
//! | `Option<Named<T>>` | a name, or nothing |
//! | `(Named<A>, Named<B>)` | two names, or the current value and a name |

use std::sync::Arc;

use super::failure::Failure;
use super::scope::Scope;
use super::syntax::Command;
use super::value::{Kind, Named, OperandType, Value};
use crate::diagnostic::Diagnostic;

pub struct Current<T: ?Sized>(pub Named<T>);

/// The type that one operand must have.
#[derive(Clone, Copy)]
pub struct Parameter {
    pub kind: &'static Kind,
    pub admits: fn(Arc<dyn Value>) -> bool,
}

impl Parameter {
    fn of<T: OperandType + ?Sized>() -> Self {
        Self { kind: T::KIND, admits: |value| T::cast(value).is_some() }
    }
}

#[derive(Clone, Copy)]
pub enum Parameters {
    None,
    Current(Parameter),
    One(Parameter),
    Optional(Parameter),
    Two(Parameter, Parameter),
}

impl Parameters {
    pub fn max_names(self) -> usize {
        match self {
            Self::None | Self::Current(_) => 0,
            Self::One(_) | Self::Optional(_) => 1,
            Self::Two(..) => 2,
        }
    }

    pub fn list(self) -> Vec<Parameter> {
        match self {
            Self::None => Vec::new(),
            Self::Current(only) | Self::One(only) | Self::Optional(only) => vec![only],
            Self::Two(first, second) => vec![first, second],
        }
    }

    /// The values that a line names or implies, whatever their kinds.
    pub fn look_up(self, scope: &Scope, command: &Command<'_>) -> Result<Vec<Named<dyn Value>>, Failure> {
        let (first, second) = match (self, command.operands.as_slice()) {
            (Self::None, _) | (Self::Optional(_), []) => return Ok(Vec::new()),
            (Self::Current(only), _) | (Self::One(only), []) => return Ok(vec![scope.current(only.kind)?]),
            (Self::One(only) | Self::Optional(only), [name, ..]) => {
                return Ok(vec![scope.named(name, only.kind)?]);
            }
            (Self::Two(first, _), []) => {
                let (verb, noun) = (&command.verb.text, first.kind.noun);
                let hint = format!("name them with `A = …` and `B = …`, then write `{verb} A B`");
                return Err(Diagnostic::error(format!("`{verb}` needs two {noun}s")).hint(hint).into());
            }
            (Self::Two(first, second), [name]) => (scope.current(first.kind), scope.named(name, second.kind)),
            (Self::Two(first, second), [one, other, ..]) => {
                (scope.named(one, first.kind), scope.named(other, second.kind))
            }
        };
        match (first, second) {
            (Ok(first), Ok(second)) => Ok(vec![first, second]),
            (Err(error @ Failure::Error(_)), _) | (_, Err(error)) | (Err(error), _) => Err(error),
        }
    }
}

pub trait Operands: Sized + 'static {
    fn parameters() -> Parameters;

    /// `None` unless the parameters admit the values.
    fn cast(values: &mut dyn Iterator<Item = Named<dyn Value>>) -> Option<Self>;
}

impl Operands for () {
    fn parameters() -> Parameters {
        Parameters::None
    }

    fn cast(_: &mut dyn Iterator<Item = Named<dyn Value>>) -> Option<Self> {
        Some(())
    }
}

impl<T: OperandType + ?Sized> Operands for Current<T> {
    fn parameters() -> Parameters {
        Parameters::Current(Parameter::of::<T>())
    }

    fn cast(values: &mut dyn Iterator<Item = Named<dyn Value>>) -> Option<Self> {
        values.next()?.cast().map(Self)
    }
}

impl<T: OperandType + ?Sized> Operands for Named<T> {
    fn parameters() -> Parameters {
        Parameters::One(Parameter::of::<T>())
    }

    fn cast(values: &mut dyn Iterator<Item = Named<dyn Value>>) -> Option<Self> {
        values.next()?.cast()
    }
}

impl<T: OperandType + ?Sized> Operands for Option<Named<T>> {
    fn parameters() -> Parameters {
        Parameters::Optional(Parameter::of::<T>())
    }

    fn cast(values: &mut dyn Iterator<Item = Named<dyn Value>>) -> Option<Self> {
        values.next().map_or(Some(None), |value| value.cast().map(Some))
    }
}

impl<A: OperandType + ?Sized, B: OperandType + ?Sized> Operands for (Named<A>, Named<B>) {
    fn parameters() -> Parameters {
        Parameters::Two(Parameter::of::<A>(), Parameter::of::<B>())
    }

    fn cast(values: &mut dyn Iterator<Item = Named<dyn Value>>) -> Option<Self> {
        Some((values.next()?.cast()?, values.next()?.cast()?))
    }
}
