//! Text to symbols: a character to a symbol, unless the file lists longer ones or stand-ins.

use std::collections::BTreeSet;

use roxmltree::Node;
use rustc_hash::FxHashMap;

use crate::diagnostic::Diagnostic;
use crate::formats::draft::is_epsilon;
use crate::formats::jflap::extensions::STAND_IN;
use crate::formats::limits::{check_symbol_uses, within};
use crate::formats::listing::Word;
use crate::theory::MAX_SYMBOLS;

/// A longer symbol is found only as a whole label.
const MAX_SOUGHT_BYTES: usize = 400;

#[derive(Default)]
pub struct Letters<'a> {
    pub symbols: Vec<&'a str>,
    by_spelling: FxHashMap<&'a str, &'a str>,
    lengths: BTreeSet<usize>,
}

impl<'a> Letters<'a> {
    pub fn listed_in(list: Option<Node<'a, 'a>>) -> Result<Self, Diagnostic> {
        let mut letters = Self::default();
        for element in list.iter().flat_map(Node::children).filter(Node::is_element) {
            let Some(symbol) = element.text().filter(|text| !text.is_empty()) else { continue };
            let spelling = element.attribute(STAND_IN).filter(|text| !text.is_empty()).unwrap_or(symbol);
            letters.symbols.push(symbol);
            letters.by_spelling.insert(spelling, symbol);
            letters.lengths.extend(Some(spelling.len()).filter(|&length| length <= MAX_SOUGHT_BYTES));
        }
        within(letters.symbols.len(), MAX_SYMBOLS, "symbols").map(|()| letters)
    }

    /// Version 8 lists whatever was typed into a label, so also the commas of a list and a typed λ.
    pub fn surely_symbols(&self) -> impl Iterator<Item = &'a str> {
        self.symbols
            .iter()
            .copied()
            .filter(|&symbol| !is_epsilon(symbol) && ![",", "，", " "].contains(&symbol))
    }

    pub fn symbol<'t>(&'t self, spelling: &'t str) -> &'t str {
        self.by_spelling.get(spelling).unwrap_or(&spelling)
    }

    /// The listed symbol with the longest spelling that `text` begins with, and the length of that.
    pub fn first(&self, text: &str) -> Option<(&'a str, usize)> {
        let at = |&length: &usize| Some((*self.by_spelling.get(text.get(..length)?)?, length));
        self.lengths.range(..=text.len()).rev().find_map(at)
    }

    pub fn split(&self, text: &str) -> Result<Word, Diagnostic> {
        let (mut word, mut rest) = (Word::new(), text);
        while let Some(c) = rest.chars().next() {
            let (symbol, length) = self.first(rest).unwrap_or((&rest[..c.len_utf8()], c.len_utf8()));
            word.push(symbol.to_owned());
            check_symbol_uses(word.len())?;
            rest = &rest[length..];
        }
        Ok(word)
    }
}
