//! The states of a file, before their names are distinct.

use std::ops::{Deref, DerefMut};

use rustc_hash::{FxHashMap, FxHashSet};

use super::limits::{check_name_bytes, check_states};
use crate::diagnostic::Diagnostic;
use crate::state_names::{state_key, suffixes};

/// What people write on a start arrow, or on the start state.
pub const START_WORDS: [&str; 11] =
    ["start", "init", "initial", "begin", "开始", "起始", "初始", "初态", "开始状态", "起始状态", "初始状态"];

#[derive(Default)]
pub struct State {
    pub name: String,
    pub start: bool,
    pub accepting: bool,
    /// What a state of a Moore machine writes.
    pub output: Vec<String>,
    /// The text under its name, if the file draws it as a box.
    pub lines: Vec<String>,
}

#[derive(Default)]
pub struct States {
    list: Vec<State>,
    name_bytes: usize,
}

impl States {
    pub fn add(&mut self, state: State) -> Result<usize, Diagnostic> {
        self.name_bytes += state.name.len();
        self.list.push(state);
        check_name_bytes(self.name_bytes)?;
        check_states(self.len()).map(|()| self.len() - 1)
    }

    /// Adds a state that stands between two symbols of one label.
    pub fn add_between(&mut self) -> Result<usize, Diagnostic> {
        self.add(State { name: format!("t{}", self.len()), ..State::default() })
    }

    /// The first state of a name keeps it, and later ones get primes.
    pub fn distinct_names(&self) -> Vec<String> {
        let written: FxHashSet<String> = self.iter().map(|state| state_key(&state.name)).collect();
        let (mut given, mut untried) = (FxHashSet::default(), FxHashMap::default());
        let names = self.iter().filter_map(|State { name, .. }| {
            let unused = untried.entry(state_key(name)).or_insert_with(suffixes);
            unused.map(|suffix| format!("{name}{suffix}")).find(|new| {
                new == name || (!written.contains(&state_key(new)) && given.insert(state_key(new)))
            })
        });
        names.collect()
    }
}

impl FromIterator<State> for States {
    fn from_iter<I: IntoIterator<Item = State>>(states: I) -> Self {
        Self { list: states.into_iter().collect(), name_bytes: 0 }
    }
}

impl Deref for States {
    type Target = [State];

    fn deref(&self) -> &[State] {
        &self.list
    }
}

impl DerefMut for States {
    fn deref_mut(&mut self) -> &mut [State] {
        &mut self.list
    }
}
