//! A grammar as lines pass it on.

use std::ops::Deref;
use std::sync::Arc;

use serde::Serialize;
use serde_json::value::{RawValue, to_raw_value};

use super::notation::Notation;
use super::recogniser::Parser;
use crate::options::Options;
use crate::script::{Failure, Kind, Language, OperandType, Recogniser, Value, downcast};
use crate::theory::grammar::Grammar;
use crate::theory::{Alphabet, Budget};

pub const GRAMMAR: Kind = Kind {
    key: "grammar",
    description: "a grammar",
    noun: "grammar",
    how_to_make: "type one first: the header `grammar`, and under it rules such as `S -> aSb | ε`",
};

#[derive(Clone, Debug)]
pub struct Cfg {
    grammar: Grammar,
    /// `end=` on its header, which the grammars made from it keep.
    pub end: Option<String>,
}

impl Cfg {
    pub fn new(grammar: Grammar) -> Self {
        Self { grammar, end: None }
    }

    /// A grammar made from this one.
    pub fn successor(&self, grammar: Grammar) -> Self {
        Self { grammar, end: self.end.clone() }
    }

    /// With its end marker.
    pub fn notation(&self, options: &Options) -> Notation<'_> {
        Notation::new(self, options).with_end(&end_marker(self, options))
    }
}

impl Deref for Cfg {
    type Target = Grammar;

    fn deref(&self) -> &Grammar {
        &self.grammar
    }
}

/// That of `end=`, or else the style's. One that is a symbol of the grammar gives way to another.
pub fn end_marker(grammar: &Cfg, options: &Options) -> String {
    let chosen = options.end.iter().chain(&grammar.end).cloned();
    let mut markers = chosen
        .chain([options.end(), "$", "#", "⊣"].map(str::to_owned))
        .chain((1..).map(|number| format!("${number}")));
    markers.find(|marker| grammar.find(marker).is_none()).unwrap_or_default()
}

impl OperandType for Cfg {
    const KIND: &'static Kind = &GRAMMAR;

    fn cast(value: Arc<dyn Value>) -> Option<Arc<Self>> {
        downcast(value)
    }
}

pub fn raw(json: &impl Serialize) -> Box<RawValue> {
    to_raw_value(json).expect("it has only string keys")
}

#[derive(Serialize)]
struct GrammarJson<'a> {
    start: &'a str,
    nonterminals: &'a [String],
    terminals: &'a [String],
    end: String,
    productions: Vec<(&'a str, Vec<&'a str>)>,
}

impl Value for Cfg {
    fn kind(&self) -> &'static Kind {
        &GRAMMAR
    }

    fn footprint(&self) -> usize {
        self.grammar.footprint()
    }

    fn json(&self, options: &Options) -> Box<RawValue> {
        let productions = self.productions().iter().map(|production| {
            (
                self.nonterminal_name(production.head),
                production.body.iter().map(|&symbol| self.name(symbol)).collect(),
            )
        });
        let json = GrammarJson {
            start: self.nonterminal_name(self.start()),
            nonterminals: self.nonterminal_names(),
            terminals: self.terminals().symbols(),
            end: end_marker(self, options),
            productions: productions.collect(),
        };
        raw(&json)
    }

    fn as_language(self: Arc<Self>) -> Option<Arc<dyn Language>> {
        Some(self)
    }
}

impl Language for Cfg {
    fn alphabet(&self) -> &Alphabet {
        self.terminals()
    }

    fn recogniser(&self, alphabet: &Alphabet, _: &mut Budget) -> Result<Box<dyn Recogniser + '_>, Failure> {
        Ok(Box::new(Parser { grammar: self.over(alphabet), lengths: None }))
    }
}
