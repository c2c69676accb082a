//! The names of a machine's states, in one piece of text.
//!
//! A string for each would be nearly half the memory of a large DFA, whose names are seldom read.

use std::sync::OnceLock;

#[derive(Clone, Debug, Default)]
pub(super) struct NameList {
    text: String,
    ends: Vec<u32>,
    /// Made when it is first asked for.
    strings: OnceLock<Vec<String>>,
}

impl NameList {
    pub fn push(&mut self, name: &str) {
        self.text.push_str(name);
        self.ends.push(self.text.len() as u32);
        self.strings.take();
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.text[start as usize..self.ends[index] as usize]
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|index| self.get(index))
    }

    pub fn strings(&self) -> &[String] {
        self.strings.get_or_init(|| self.iter().map(str::to_owned).collect())
    }
}
