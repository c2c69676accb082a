//! What a reader has to say about a file that it could read.

use rustc_hash::FxHashSet;

use crate::diagnostic::Diagnostic;

#[derive(Default)]
pub struct Warnings {
    list: Vec<Diagnostic>,
    hints: FxHashSet<&'static str>,
}

impl Warnings {
    /// A habit shows in every transition of a file, so only the first warning with each hint is kept.
    pub fn add(&mut self, offset: usize, hint: &'static str, message: impl FnOnce() -> String) {
        if self.hints.insert(hint) {
            self.push(Diagnostic::warning(message()).at(offset..offset).hint(hint));
        }
    }

    /// For a mistake that is made afresh in each label. The first few that differ are kept.
    pub fn add_each(&mut self, offset: usize, hint: &'static str, message: String) {
        const MAX_WARNINGS: usize = 12;
        if self.list.len() < MAX_WARNINGS && self.list.iter().all(|earlier| earlier.message != message) {
            self.push(Diagnostic::warning(message).at(offset..offset).hint(hint));
        }
    }

    pub fn push(&mut self, warning: Diagnostic) {
        self.list.push(warning);
    }

    pub fn into_list(self) -> Vec<Diagnostic> {
        self.list
    }
}

/// A file's text as a message quotes it.
pub fn cited(text: &str) -> String {
    const MAX_LENGTH: usize = 40;
    match text.char_indices().nth(MAX_LENGTH) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}

/// The first few items, and how many more there are.
pub fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    const MAX_ITEMS: usize = 12;
    let more = items.len().saturating_sub(MAX_ITEMS);
    let shown = items.take(MAX_ITEMS).collect::<Vec<_>>().join(", ");
    if more == 0 { shown } else { format!("{shown} and {more} more") }
}
