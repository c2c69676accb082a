//! Bottom-up parsing: item sets, the four LR tables, and operator precedence.
//!
//! An *item* is a production with a dot. An item set is its *kernel*, the items whose dots were moved
//! to make it, and then their *closure*. Its *core* is the same without lookaheads. A *collection* is
//! all the sets with their gotos, and each set is a *state* of the parser. A *contest* is a cell of
//! the table that several actions claim; it is a *conflict* unless precedence settles it.

mod approach;
mod augmented;
mod classes;
mod collection;
mod contest;
mod cores;
mod lalr;
mod parser;
mod propagation;
mod table;

pub mod operator;

pub use approach::{Approach, Approaches};
pub use augmented::{Augmented, Goal, Item};
pub use classes::{decide_lr1, is_lr1};
pub use collection::Collection;
pub use contest::{Action, Contest, Reason};
pub use lalr::merged_sets;
pub use parser::{Ending, Step, Trace};
pub use propagation::Propagation;
pub use table::{Method, Table};
