//! A value that is typed over several lines: a header, and the body under it.

use super::block::SourceLine;
use super::call::Call;
use super::cursor::Cursor;
use super::failure::Failure;
use super::key::AnyKey;
use super::outcome::Outcome;
use super::signature::{Signature, TextUse};
use super::syntax::Command;
use crate::diagnostic::Diagnostic;
use crate::theory::Alphabet;

/// A word that chooses the parser of the lines under it.
pub struct Header {
    pub(super) signature: Signature,
    pub(super) begin: fn() -> Box<dyn Body>,
    /// The words that open a list in its body, such as `start`.
    pub(super) lists: &'static [&'static str],
    /// How a line of its body is written, for hints.
    pub(super) line_shape: &'static str,
}

impl Header {
    pub fn new<B: Body + Default + 'static>(
        spellings: &'static [&'static str],
        lists: &'static [&'static str],
        line_shape: &'static str,
    ) -> Self {
        Self { signature: Signature::new(spellings, 0), begin: || Box::<B>::default(), lists, line_shape }
    }

    pub fn key(mut self, key: &'static dyn AnyKey) -> Self {
        self.signature.keys.push(key);
        self
    }

    /// Lets the header's line have a colon and a text.
    pub fn optional_text(mut self) -> Self {
        self.signature.text = TextUse::Optional;
        self
    }
}

/// A line that is neither blank nor a comment.
#[derive(Clone, Copy)]
pub struct BodyLine<'a> {
    pub text: Cursor<'a>,
    /// The line as a command, if it has that shape. `start: q0` has.
    pub command: Option<&'a Command<'a>>,
    /// Whether that command's verb is one that the block language knows.
    pub is_verb: bool,
    /// With the spaces and tabs at its ends.
    pub untrimmed: &'a str,
    pub(super) rest_of_block: &'a [SourceLine<'a>],
}

impl<'a> BodyLine<'a> {
    /// The later lines of the block, blanks and comments aside.
    pub fn following(&self) -> impl Iterator<Item = Cursor<'a>> + use<'a> {
        self.rest_of_block.iter().filter_map(|&line| content(line))
    }
}

/// A line, trimmed, unless it is blank or a comment.
pub fn content(line: SourceLine<'_>) -> Option<Cursor<'_>> {
    Some(Cursor::new(line).trimmed())
        .filter(|text| !(text.rest().is_empty() || text.starts_with("#") || text.starts_with("//")))
}

pub trait Body {
    /// Is offered each line first, and says whether it took it. A verb that it leaves ends it.
    fn read(&mut self, line: BodyLine<'_>) -> Result<bool, Diagnostic>;

    /// The call's command is the header; with none, its verb is empty. `alphabet` is the block's.
    fn finish(self: Box<Self>, call: &mut Call<'_>, alphabet: Option<Alphabet>) -> Result<Outcome, Failure>;
}
