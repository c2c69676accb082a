//! The block language, and the interface that a family fills in. It knows no verb.
//!
//! A line is a *command* (a verb, a header, `expect` or `alphabet:`) or belongs to the *body* under a
//! header. A verb takes *values* as its operands and gives an *outcome*, which the page shows as a
//! *step*. A claim gives a *finding*. Each family puts its own in the [`Registry`].

mod block;
mod body;
mod call;
mod cursor;
mod dispatch;
mod expect;
mod failure;
mod grid;
mod input;
mod interpreter;
mod key;
mod lexicon;
mod operand;
mod outcome;
mod recogniser;
mod registry;
mod scanning;
mod scope;
mod signature;
mod step;
mod syntax;
mod transcript;
mod value;
mod verb;

pub mod states;
pub mod symbols;
pub mod word;

pub use block::{Block, Files, LoadedFile, SourceLine};
pub use body::{Body, BodyLine, Header};
pub use call::Call;
pub use cursor::{Atom, Cursor, plain};
pub use failure::{Failure, grouped, refusal};
pub use key::Key;
pub use lexicon::Lexicon;
pub use operand::Current;
pub use outcome::{Finding, Outcome};
pub use recogniser::*;
pub use registry::Registry;
pub use scope::Slot;
pub use signature::needs_text;
pub use step::Step;
pub use syntax::Command;
pub use transcript::Transcript;
pub use value::{Kind, Language, Named, OperandType, Value, downcast};
pub use verb::{Claim, Verb};
