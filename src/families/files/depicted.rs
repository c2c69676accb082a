//! Which formats hold each kind of value.

use crate::diagnostic::Diagnostic;
use crate::diagram::Drawing;
use crate::families::grammar::Cfg;
use crate::formats;
use crate::theory::Alphabet;
use crate::theory::pushdown::Pda;
use crate::theory::regular::Machine;
use crate::theory::regular::regex::Regex;
use crate::theory::transducer::Transducer;
use crate::theory::turing::Turing;
use crate::typeset::Depicted;

impl Depicted for Machine {
    fn to_dot(&self, _: Option<&Drawing>) -> Option<String> {
        Some(formats::finite_to_dot(self, &[]))
    }

    fn to_jflap(&self, drawing: Option<&Drawing>, warnings: &mut Vec<Diagnostic>) -> Option<String> {
        formats::finite_to_jflap(self, drawing.and_then(Drawing::layout), warnings)
    }
}

macro_rules! depicted_by_listing {
    ($($machine:ty),*) => {$(
        impl Depicted for $machine {
            fn to_dot(&self, _: Option<&Drawing>) -> Option<String> {
                Some(formats::listing_to_dot(&self.into()))
            }

            fn to_jflap(&self, drawing: Option<&Drawing>, warnings: &mut Vec<Diagnostic>) -> Option<String> {
                formats::listing_to_jflap(&self.into(), drawing.and_then(Drawing::layout), warnings)
            }
        }
    )*};
}

depicted_by_listing!(Pda, Turing, Transducer);

impl Depicted for Cfg {
    fn is_drawable(&self) -> bool {
        false
    }

    fn to_jflap(&self, _: Option<&Drawing>, warnings: &mut Vec<Diagnostic>) -> Option<String> {
        formats::grammar_to_jflap(self, warnings)
    }
}

impl Depicted for (Regex, Alphabet) {
    fn is_drawable(&self) -> bool {
        false
    }

    fn to_jflap(&self, _: Option<&Drawing>, warnings: &mut Vec<Diagnostic>) -> Option<String> {
        formats::expression_to_jflap(&self.0, &self.1, warnings)
    }
}
