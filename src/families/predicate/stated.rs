//! A stated language as lines pass it on.

use std::any::Any;
use std::sync::Arc;

use serde_json::json;
use serde_json::value::{RawValue, to_raw_value};

use super::read::Reading;
use super::recogniser::Judge;
use crate::diagnostic::Diagnostic;
use crate::options::Options;
use crate::script::{Failure, Kind, Language, OperandType, Recogniser, Value, downcast};
use crate::theory::predicate::Variable;
use crate::theory::{Alphabet, Budget};

/// How long a chain of sets may be, each of which names the one before.
const MAX_CHAIN: usize = 8;

const STATED: Kind = Kind {
    key: "language",
    description: "a set of words",
    noun: "set",
    how_to_make: "state one first, as in `language: { a^n b^n | n ≥ 0 }`",
};

pub struct Stated {
    pub reading: Reading,
    chain: usize,
}

impl Stated {
    pub fn new(reading: Reading) -> Result<Self, Diagnostic> {
        let named =
            reading.languages.iter().filter_map(|named| (&**named as &dyn Any).downcast_ref::<Self>());
        let chain = 1 + named.map(|set| set.chain).max().unwrap_or(0);
        if chain > MAX_CHAIN {
            return Err(Diagnostic::error(format!(
                "this passes the limit of {MAX_CHAIN} sets, each named in the next"
            ))
            .hint("write some of them out"));
        }
        Ok(Self { reading, chain })
    }
}

impl OperandType for Stated {
    const KIND: &'static Kind = &STATED;

    fn cast(value: Arc<dyn Value>) -> Option<Arc<Self>> {
        downcast(value)
    }
}

impl Value for Stated {
    fn kind(&self) -> &'static Kind {
        &STATED
    }

    fn footprint(&self) -> usize {
        32 * self.reading.formula.whole().len()
    }

    fn json(&self, _: &Options) -> Box<RawValue> {
        let Reading { formula, alphabet, variables, word_variables, .. } = &self.reading;
        let named = |are_words: bool| -> Vec<&String> {
            let is_wanted = |index: usize| word_variables.contains(Variable(index)) == are_words;
            variables
                .iter()
                .enumerate()
                .filter(|&(index, _)| is_wanted(index))
                .map(|(_, name)| name)
                .collect()
        };
        let json = json!({
            "text": formula.plain(formula.whole()),
            "alphabet": alphabet.symbols(),
            "numbers": named(false),
            "words": named(true),
        });
        to_raw_value(&json).expect("it has only string keys")
    }

    fn as_language(self: Arc<Self>) -> Option<Arc<dyn Language>> {
        Some(self)
    }
}

impl Language for Stated {
    fn alphabet(&self) -> &Alphabet {
        &self.reading.alphabet
    }

    fn is_open(&self) -> bool {
        let Reading { is_declared, has_sigma, languages, .. } = &self.reading;
        !is_declared && (*has_sigma || languages.iter().any(|language| language.is_open()))
    }

    fn recogniser(
        &self,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Box<dyn Recogniser + '_>, Failure> {
        Ok(Box::new(Judge::new(&self.reading, alphabet, budget)?))
    }
}
