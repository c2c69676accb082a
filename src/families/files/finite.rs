//! A finite automaton in other programs' files.

use crate::diagram::Layout;
use crate::formats;
use crate::theory::regular::Machine;
use crate::typeset::Depicted;

impl Depicted for Machine {
    fn to_dot(&self) -> String {
        formats::to_dot(self)
    }

    fn to_jflap(&self, layout: &Layout) -> String {
        formats::to_jflap(self, layout)
    }
}
