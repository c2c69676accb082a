//! How a file spells each symbol of one alphabet: as it is, or by a stand-in of one character.
//!
//! JFLAP compares text, not symbols. No spelling begins another, so it reads words as we do.

use rustc_hash::{FxHashMap, FxHashSet};

use super::xml::element;
use crate::diagnostic::Diagnostic;
use crate::formats::jflap::extensions::STAND_IN;
use crate::formats::warnings::{cited, listed};
use crate::markup::escape_xml;
use crate::spelling::single;

const MAX_SPELLED_BYTES: usize = 400;

pub struct Spelling<'a> {
    symbols: &'a [String],
    stand_ins: FxHashMap<&'a str, String>,
}

/// Whether JFLAP, which counts in UTF-16, takes a text for one symbol.
pub fn is_one_letter(text: &str) -> bool {
    single(text).is_some_and(|c| c.len_utf16() == 1)
}

impl<'a> Spelling<'a> {
    /// `can_hold` says what JFLAP reads as mere text. A symbol that begins with a `reserved` letter gets a stand-in.
    pub fn new(
        symbols: &'a [String],
        can_hold: impl Fn(&str) -> bool,
        reserved: &[char],
        warnings: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let is_legible = |text: &str| {
            text.len() <= MAX_SPELLED_BYTES
                && !text.contains(char::is_control)
                && !text.starts_with(reserved)
                && !["λ", "ε"].contains(&text)
                && can_hold(text)
        };
        let legible: FxHashSet<&str> =
            symbols.iter().map(String::as_str).filter(|text| is_legible(text)).collect();
        let (kept, replaced): (Vec<&str>, Vec<&str>) =
            symbols.iter().map(String::as_str).partition(|symbol| {
                legible.contains(symbol)
                    && symbol.char_indices().all(|(end, _)| !legible.contains(&symbol[..end]))
            });
        let mut taken: FxHashSet<char> = kept.iter().filter_map(|symbol| symbol.chars().next()).collect();
        let mut letters = ('a'..='z').chain('A'..='Z').chain('0'..='9').chain('Γ'..='\u{d7a3}');
        let mut stand_ins = FxHashMap::default();
        for symbol in replaced {
            let mut take = |&c: &char| {
                c.is_alphanumeric() && c.len_utf16() == 1 && is_legible(&c.to_string()) && taken.insert(c)
            };
            let initial = symbol
                .chars()
                .next()
                .into_iter()
                .flat_map(|c| [c, c.to_ascii_uppercase(), c.to_ascii_lowercase()]);
            let Some(letter) = initial.chain(letters.by_ref()).find(|c| take(c)) else {
                warnings.push(
                    Diagnostic::warning("there are more symbols than JFLAP has letters for")
                        .hint("use fewer symbols, or another format"),
                );
                return None;
            };
            stand_ins.insert(symbol, letter.to_string());
        }
        Some(Self { symbols, stand_ins })
    }

    /// Gives a symbol one of the reserved letters.
    pub fn assign(&mut self, symbol: &'a str, letter: char) {
        self.stand_ins.insert(symbol, letter.to_string());
        self.stand_ins.retain(|symbol, stand_in| symbol != stand_in);
    }

    pub fn symbol<'s>(&'s self, symbol: &'s str) -> &'s str {
        self.stand_ins.get(symbol).map_or(symbol, String::as_str)
    }

    pub fn word(&self, word: &[String]) -> String {
        word.iter().map(|symbol| self.symbol(symbol)).collect()
    }

    /// The element that lists all the symbols.
    pub fn list(&self, tag: &str) -> String {
        self.list_of(tag, self.symbols)
    }

    pub fn list_of(&self, tag: &str, symbols: &[String]) -> String {
        let members = symbols.iter().map(|symbol| {
            let stand_in = self
                .stand_ins
                .get(symbol.as_str())
                .map(|text| format!(" {STAND_IN}=\"{}\"", escape_xml(text)));
            element("symbol", &stand_in.unwrap_or_default(), symbol)
        });
        format!("<{tag}>{}</{tag}>", members.collect::<String>())
    }

    /// A line for each stand-in, for a note in the file.
    pub fn legend(&self) -> Vec<String> {
        self.replaced(self.symbols).map(|(symbol, stand_in)| format!("{stand_in} = {symbol}")).collect()
    }

    /// For symbols that someone will type into JFLAP, or read in its results.
    pub fn warn_of(&self, symbols: &[String], warnings: &mut Vec<Diagnostic>) {
        let pairs: Vec<String> = self
            .replaced(symbols)
            .map(|(symbol, stand_in)| format!("`{stand_in}` for {}", cited(symbol)))
            .collect();
        if !pairs.is_empty() {
            warnings.push(
                Diagnostic::warning(format!(
                    "JFLAP would misread some symbols, so it gets {}",
                    listed(pairs.into_iter())
                ))
                .hint("use those letters in JFLAP; `load` gives the symbols back"),
            );
        }
    }

    fn replaced<'s>(&'s self, symbols: &'s [String]) -> impl Iterator<Item = (&'s String, &'s String)> {
        symbols.iter().filter_map(|symbol| Some((symbol, self.stand_ins.get(symbol.as_str())?)))
    }
}
