//! The words that a line gives to a machine or a grammar.
//!
//! Each comes with an alphabet that has its symbols. Under `alphabet:` a symbol from outside is an
//! error. Without it no word with that symbol is accepted, which is worth a warning.

use super::call::Call;
use super::failure::Failure;
use super::scope::Slot;
use super::symbols::outside_alphabet;
use super::value::Language;
use super::word::{Word, parse_word, parse_words};
use crate::diagnostic::{Diagnostic, Severity};
use crate::theory::{Alphabet, SymbolId};

impl Call<'_> {
    /// The block's `alphabet:` if that includes an operand's own, and otherwise its own.
    pub fn widened(&self, own: &Alphabet) -> Result<Alphabet, Failure> {
        Ok(self
            .scope
            .alphabet
            .get()?
            .filter(|declared| declared.includes(own))
            .unwrap_or_else(|| own.clone()))
    }

    /// The line's text as one word.
    pub fn word(&mut self, own: &Alphabet) -> Result<(Alphabet, Vec<SymbolId>), Failure> {
        let known = self.widened(own)?;
        let word = parse_word(self.text(), &known)?;
        if let Some((_, span)) =
            word.symbols.iter().find(|(symbol, _)| symbol == "," && known.find(",").is_none())
        {
            return Err(Diagnostic::error(format!("`{}` takes one word", self.command.verb.text))
                .at(span.clone())
                .hint("give each word a line of its own; separate symbols with spaces")
                .into());
        }
        let alphabet = self.admit(known, std::slice::from_ref(&word))?;
        let ids = word.ids(&alphabet);
        Ok((alphabet, ids))
    }

    /// The line's text as words separated by commas.
    pub fn words(&mut self, own: &Alphabet) -> Result<(Alphabet, Vec<Word>), Failure> {
        let known = self.widened(own)?;
        let words = parse_words(self.text(), &known)?;
        // A comma that parts words has a space after it, and none before.
        let is_evenly_spaced = |pair: &&[Word]| {
            let gap = self.text().from(pair[0].span.end).until(pair[1].span.start).rest();
            gap.starts_with(' ') || gap == ","
        };
        let doubtful = words.windows(2).find(is_evenly_spaced);
        if let Some([before, after]) = doubtful.filter(|_| known.find(",").is_some()) {
            self.diagnostics.push(
                Diagnostic::warning("this comma is read as the end of a word, not as the symbol")
                    .at(before.span.end..after.span.start)
                    .hint("to part two words, put a space after it and none before")
                    .hint("for the symbol, put the word in double quotes"),
            );
        }
        Ok((self.admit(known, &words)?, words))
    }

    /// [`Self::word`] for a language, which may be open to further symbols.
    pub fn word_for(&mut self, language: &dyn Language) -> Result<(Alphabet, Vec<SymbolId>), Failure> {
        self.word(&self.grown(language))
    }

    pub fn words_for(&mut self, language: &dyn Language) -> Result<(Alphabet, Vec<Word>), Failure> {
        self.words(&self.grown(language))
    }

    /// An open language takes in the letters and digits of the line's words. A sign is likelier a mistake.
    fn grown(&self, language: &dyn Language) -> Alphabet {
        let own = language.alphabet();
        let words = (language.is_open() && matches!(self.scope.alphabet, Slot::Unset))
            .then(|| parse_words(self.text(), own).ok());
        let Some(words) = words.flatten() else { return own.clone() };
        let letters =
            words.iter().flat_map(Word::names).filter(|symbol| symbol.chars().all(char::is_alphanumeric));
        Alphabet::ordered(own.symbols().iter().map(String::as_str).chain(letters))
    }

    /// An alphabet with the symbols of these words after those known.
    pub fn admit(&mut self, known: Alphabet, words: &[Word]) -> Result<Alphabet, Failure> {
        let symbols = words.iter().flat_map(|word| &word.symbols);
        let mut unknown = symbols.filter(|(symbol, _)| known.find(symbol).is_none()).peekable();
        let Some((symbol, span)) = unknown.peek() else { return Ok(known) };
        let error = outside_alphabet(symbol, &known).at(span.clone());
        if self.scope.alphabet.get()?.is_some_and(|declared| declared.find(symbol).is_none()) {
            return Err(error.into());
        }
        self.diagnostics
            .push(Diagnostic { severity: Severity::Warning, ..error }.note("no word with it is accepted"));
        Ok(Alphabet::ordered(known.symbols().iter().chain(unknown.map(|(symbol, _)| symbol))))
    }
}
