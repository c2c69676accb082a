//! The questions that every family with a language answers.

use super::failure::Failure;
use crate::theory::{Budget, SymbolId};

/// Answers questions about the words of one language.
pub trait Recogniser {
    fn accepts(&mut self, word: &[SymbolId], budget: &mut Budget) -> Result<bool, Failure>;

    /// The evidence for that answer, as a note of a message: a path, say, or where the word gets stuck.
    fn explain(&mut self, word: &[SymbolId], budget: &mut Budget) -> Result<String, Failure>;
}
