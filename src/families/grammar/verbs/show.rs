//! `show`: makes a grammar current, and shows it.

use crate::families::grammar::result::Made;
use crate::script::Verb;

pub fn verb() -> Verb {
    Verb::making(&["show"], |call, grammar| Ok(Made::presenting(call, grammar)))
}
