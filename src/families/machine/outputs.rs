//! The text of `expect output: 011 -> 100, 1 -> 0`.

use crate::diagnostic::Diagnostic;
use crate::script::Cursor;
use crate::script::word::{Word, parse_word};
use crate::theory::Alphabet;

pub const EXAMPLE: &str = "expect output: 011 -> 100, 1 -> 0";
/// More would only repeat the lesson.
pub const MAX_REFUTED_WORDS: usize = 20;

/// Each word, with the output that is claimed for it.
pub fn read_pairs(
    mut text: Cursor<'_>,
    input: &Alphabet,
    output: &Alphabet,
) -> Result<Vec<(Word, Word)>, Diagnostic> {
    let hint = format!("for example `{EXAMPLE}`; write `ε` for the empty word");
    let has_columns =
        [input, output].iter().all(|alphabet| ["(", "[", "{"].iter().all(|b| alphabet.find(b).is_none()));
    let mut pairs = Vec::new();
    while !text.at_end() || pairs.is_empty() {
        let is_comma = |rest: Cursor<'_>| rest.starts_with(",");
        let comma = if has_columns { text.find_outside_brackets(is_comma) } else { text.find(is_comma) };
        let pair = text.until(comma.map_or(text.span().end, |comma| comma.offset())).trimmed();
        let Some(mut right) = pair.find(|rest| rest.at_arrow() || rest.starts_with("↦")) else {
            return Err(Diagnostic::error("expected a word, an arrow and its output")
                .at(pair.span())
                .hint(hint));
        };
        let left = pair.until(right.offset()).trimmed();
        if !right.eat_arrow() {
            right.bump();
        }
        if let Some(side) = [left, right.trimmed()].iter().find(|side| side.rest().is_empty()) {
            return Err(side.error_here("expected a word").hint(hint));
        }
        pairs.push((parse_word(left, input)?, parse_word(right, output)?));
        text = text.from(pair.span().end).trimmed();
        text.eat(",");
    }
    Ok(pairs)
}
