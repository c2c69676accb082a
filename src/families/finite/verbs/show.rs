//! `show`: makes a machine current, and shows it.

use crate::families::finite::result::Made;
use crate::script::Verb;

pub fn verb() -> Verb {
    Verb::making(&["show"], Made::presenting)
}
