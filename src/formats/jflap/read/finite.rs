//! A finite automaton.

use super::graph::{Graph, Transition};
use super::labels::{self, Spelled};
use super::letters::Letters;
use super::saved::Saved;
use super::xml::{child, field};
use crate::diagnostic::Diagnostic;
use crate::formats::draft::Draft;
use crate::formats::jflap::extensions::{ALPHABET, WHOLE};
use crate::formats::structure::Structure;
use crate::formats::warnings::Warnings;

pub fn read(saved: Saved<'_>, warnings: &mut Warnings) -> Result<Structure, Diagnostic> {
    let Graph { states, transitions, .. } = Graph::read(saved)?;
    // A lone state is how one draws the empty language.
    if !saved.is_exported && !transitions.is_empty() && !states.iter().any(|state| state.accepting) {
        let warning = Diagnostic::warning("no state is final, so no word is accepted");
        warnings.push(warning.hint("in JFLAP, right-click a state and tick Final"));
    }
    let (letters, characters) = (saved.letters(ALPHABET, "input_alph")?, Letters::default());
    let (drawn_states, mut draft, mut spelled) = (states.len(), Draft::new(states), Spelled::default());
    if saved.is_version_8 {
        for symbol in letters.surely_symbols() {
            draft.symbol(symbol)?;
        }
    } else {
        for symbol in &letters.symbols {
            draft.declare(symbol)?;
        }
    }
    for Transition { from, to, element } in transitions {
        let (written, offset) = field(element, if saved.is_version_8 { "input" } else { "read" });
        if !written.is_empty() && child(element, "read").is_some_and(|read| read.has_attribute(WHOLE)) {
            add_path(&mut draft, from, &[letters.symbol(&written).to_owned()], to)?;
        } else if !saved.is_version_8
            && let Some(range) = labels::range(&written, offset, warnings)
        {
            for symbol in range.into_iter().map(String::from) {
                spelled.note(&symbol, offset, 0);
                add_path(&mut draft, from, &[symbol], to)?;
            }
        } else {
            for text in labels::alternatives(&written, offset, warnings) {
                let word = if saved.is_version_8 { &letters } else { &characters }.split(text)?;
                if word.len() == text.chars().count() {
                    spelled.note(text, offset, word.len().saturating_sub(1));
                }
                add_path(&mut draft, from, &word, to)?;
            }
        }
    }
    spelled.warn(drawn_states, warnings);
    Ok(draft.finish())
}

/// Moves that read a word, through new states if it is long.
fn add_path(draft: &mut Draft, from: usize, word: &[String], to: usize) -> Result<(), Diagnostic> {
    let mut state = from;
    for (index, symbol) in word.iter().enumerate() {
        let next = if index + 1 == word.len() { to } else { draft.states.add_between()? };
        let read = draft.symbol(symbol)?;
        draft.add_move(state, read, next)?;
        state = next;
    }
    if word.is_empty() { draft.add_move(from, None, to) } else { Ok(()) }
}
