//! The questions that every family with a language answers.
//!
//! Words are spelled over the alphabet that the recogniser was made for, and ordered as that is. A
//! question that cannot be answered, as when a run does not end, is an error and never a "no".

use super::failure::Failure;
use crate::theory::{Alphabet, Budget, SymbolId};

/// How many words a language has, as far as its family can tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Empty,
    /// No word is longer than this. There may be none.
    UpTo(usize),
    Infinite,
    Unknown,
}

/// Which words of a language are wanted: the first `limit` of those with `length` symbols.
#[derive(Clone, Copy)]
pub struct Wanted<'a> {
    pub alphabet: &'a Alphabet,
    pub length: usize,
    pub limit: usize,
}

/// Answers questions about the words of one language.
pub trait Recogniser {
    fn accepts(&mut self, word: &[SymbolId], budget: &mut Budget) -> Result<bool, Failure>;

    /// The evidence for that answer, as a note of a message: a path, say, or where the word gets stuck.
    fn explain(&mut self, word: &[SymbolId], budget: &mut Budget) -> Result<String, Failure>;

    /// The words of one length, distinct and in order. One recogniser is asked for the lengths 0, 1, 2, …
    /// in turn, with one limit, and for none after an error. By default it tries every word that
    /// [`Self::may_lead_on`] allows; a family that can generate its words does that instead.
    fn words(&mut self, wanted: Wanted<'_>, budget: &mut Budget) -> Result<Vec<Vec<SymbolId>>, Failure> {
        try_words(self, wanted, budget)
    }

    /// False only if no word of the language is this prefix and `remaining` symbols more. Prefixes come
    /// depth first from the empty one, each after a yes for the one a symbol shorter, so a stack of
    /// states can be cut to the prefix's length and take one step. `accepts` is asked in between.
    fn may_lead_on(
        &mut self,
        _prefix: &[SymbolId],
        _remaining: usize,
        _budget: &mut Budget,
    ) -> Result<bool, Failure> {
        Ok(true)
    }

    fn extent(&mut self, _budget: &mut Budget) -> Result<Extent, Failure> {
        Ok(Extent::Unknown)
    }
}

/// The default of [`Recogniser::words`].
pub fn try_words<R: Recogniser + ?Sized>(
    recogniser: &mut R,
    Wanted { alphabet, length, limit }: Wanted<'_>,
    budget: &mut Budget,
) -> Result<Vec<Vec<SymbolId>>, Failure> {
    let (mut words, mut prefix) = (Vec::new(), Vec::new());
    while words.len() < limit {
        budget.spend(4)?;
        if recogniser.may_lead_on(&prefix, length - prefix.len(), budget)? {
            if prefix.len() < length && !alphabet.is_empty() {
                prefix.push(SymbolId::new(0));
                continue;
            }
            if prefix.len() == length && recogniser.accepts(&prefix, budget)? {
                budget.spend(24 + length)?;
                words.push(prefix.clone());
            }
        }
        while prefix.pop_if(|last| last.index() + 1 == alphabet.len()).is_some() {}
        let Some(last) = prefix.last_mut() else { break };
        *last = SymbolId::new(last.index() + 1);
    }
    Ok(words)
}
