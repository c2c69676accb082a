//! Finding the longest of some names at the start of a text.

use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub struct Lexicon<'a> {
    names: FxHashSet<&'a str>,
    /// For each first character, the length in characters of the longest name.
    reach: FxHashMap<char, usize>,
}

impl<'a> Lexicon<'a> {
    pub fn new(names: impl IntoIterator<Item = &'a str>) -> Self {
        let mut lexicon = Self::default();
        for name in names {
            let Some(first) = name.chars().next() else { continue };
            let reach = lexicon.reach.entry(first).or_default();
            *reach = name.chars().count().max(*reach);
            lexicon.names.insert(name);
        }
        lexicon
    }

    pub fn longest(&self, text: impl Iterator<Item = char>) -> Option<&'a str> {
        let mut text = text.peekable();
        let reach = *self.reach.get(text.peek()?)?;
        let mut prefix: String = text.take(reach).collect();
        loop {
            if let Some(name) = self.names.get(prefix.as_str()) {
                return Some(name);
            }
            prefix.pop()?;
        }
    }
}
