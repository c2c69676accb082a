//! Languages given as `{ pattern | condition }`.
//!
//! A word is in such a *set* if some values of the variables make the pattern spell it and the
//! condition true. A variable is *closed* once it has one value, and *open* until then.

mod arithmetic;
mod formula;
mod interval;
mod linear;
mod matching;
mod outline;
mod positions;
mod reason;
mod search;
mod solver;
mod walk;

pub use formula::{
    Claim, Condition, Form, MAX_VARIABLES, Number, Operator, Property, Relation, Set, Term, Variable,
    Variables, Words,
};
pub use interval::MAX_NUMBER;
pub use outline::{outline, reaching};
pub use reason::{Assignment, Reason};
pub use solver::{Doubt, Oracle, Setting, Solver, Stop};
pub use walk::Walk;
