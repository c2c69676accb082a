//! Names of states: making them, and finding the state that a written name means.

use rustc_hash::FxHashMap;

use super::cursor::{Atom, Cursor};
use super::failure::grouped;
use super::symbols::list_briefly;
use crate::diagnostic::Diagnostic;
use crate::options::Names;
use crate::state_names::{FreshNames, state_key};
use crate::suggest;
use crate::theory::StateId;

/// Names made of other names double with each construction, so their total needs a bound.
const MAX_NAME_BYTES: usize = 64_000_000;

/// Names by position. States that stand for no sets are q0, q1, … under `Names::Sets`.
pub fn numbered(count: usize, names: &Names) -> Vec<String> {
    numbering(count, names).collect()
}

pub fn numbering(count: usize, names: &Names) -> impl Iterator<Item = String> {
    let name = move |index: usize| match names {
        Names::Letters => letters(index),
        Names::Prefix(prefix) => format!("{prefix}{index}"),
        Names::From(prefix, first) => format!("{prefix}{}", first + index),
        Names::Sets => format!("q{index}"),
    };
    (0..count).map(name)
}

/// A to Z, then AA.
fn letters(index: usize) -> String {
    let mut name = if index < 26 { String::new() } else { letters(index / 26 - 1) };
    name.push(char::from(b'A' + (index % 26) as u8));
    name
}

/// `{p,q}` for each set of states, and `∅` for the empty one.
pub fn of_sets<S: IntoIterator<Item = StateId>>(
    names: &[String],
    sets: impl Iterator<Item = S>,
) -> Result<Vec<String>, Diagnostic> {
    compound(sets.map(|set| {
        let members: Vec<&str> = set.into_iter().map(|state| names[state.index()].as_str()).collect();
        if members.is_empty() { "∅".to_owned() } else { format!("{{{}}}", members.join(",")) }
    }))
}

pub fn of_pairs(
    first: &[String],
    second: &[String],
    pairs: &[(StateId, StateId)],
) -> Result<Vec<String>, Diagnostic> {
    compound(pairs.iter().map(|&(p, q)| format!("({},{})", first[p.index()], second[q.index()])))
}

/// Members' names may hold commas themselves, so two compounds can clash.
fn compound(names: impl Iterator<Item = String>) -> Result<Vec<String>, Diagnostic> {
    let (mut fresh, mut bytes) = (FreshNames::default(), 0);
    names
        .map(|name| {
            bytes += name.len();
            if bytes > MAX_NAME_BYTES {
                return Err(Diagnostic::error(format!(
                    "the names of these states pass the limit of {} bytes in all",
                    grouped(MAX_NAME_BYTES)
                ))
                .hint("add `names=numbers` to this line"));
            }
            Ok(fresh.take(&name))
        })
        .collect()
}

/// Looks up written names among a machine's.
pub struct StateFinder<'a> {
    names: &'a [String],
    states: FxHashMap<String, StateId>,
}

impl<'a> StateFinder<'a> {
    pub fn new(names: &'a [String]) -> Self {
        let states = names.iter().enumerate().map(|(index, name)| (state_key(name), StateId::new(index)));
        Self { names, states: states.collect() }
    }

    pub fn find(&self, name: &Atom) -> Result<StateId, Diagnostic> {
        self.states.get(&state_key(&name.text)).copied().ok_or_else(|| {
            let names = || self.names.iter().map(String::as_str);
            let hint = match suggest::nearest(&name.text, names()).filter(|_| name.text.chars().count() > 1) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("its states are {}", list_briefly(names(), ", ")),
            };
            Diagnostic::error(format!("the machine has no state `{}`", name.text))
                .at(name.span.clone())
                .hint(hint)
        })
    }

    /// The states of a key's value, such as `2,1`. The caller places an error.
    pub fn read_list(&self, list: &str) -> Result<Vec<StateId>, Diagnostic> {
        let mut cursor = Cursor::detached(list);
        let names = cursor.names("")?;
        cursor.expect_end("list states separated by commas, and quote any that hold punctuation")?;
        if names.is_empty() {
            return Err(Diagnostic::error("expected a state").hint("name one, or leave the key out"));
        }
        self.find_distinct(&names)
    }

    /// The states of a list in which each may stand once.
    pub fn find_distinct<'n>(
        &self,
        names: impl IntoIterator<Item = &'n Atom>,
    ) -> Result<Vec<StateId>, Diagnostic> {
        let mut seen = vec![false; self.names.len()];
        let find = |name: &Atom| {
            let state = self.find(name)?;
            if std::mem::replace(&mut seen[state.index()], true) {
                return Err(Diagnostic::error(format!("`{}` is listed twice", name.text))
                    .at(name.span.clone())
                    .hint("list each state once"));
            }
            Ok(state)
        };
        names.into_iter().map(find).collect()
    }
}

/// A list of old and new names: `A=p, B=q`.
pub fn parse_changes(mut text: Cursor<'_>) -> Result<Vec<(Atom, Atom)>, Diagnostic> {
    let mut changes = Vec::new();
    while !text.at_end() {
        let old = text.name(",=")?;
        text.skip_spaces();
        let new = if text.eat("=") || text.eat_arrow() {
            text.name(",=")?.filter(|new| !new.text.is_empty())
        } else {
            None
        };
        changes.push(
            old.zip(new).ok_or_else(|| {
                text.error_here("expected `old=new`").hint("for example `rename: A=p, B=q`")
            })?,
        );
        text.take_while(|c| c == ' ' || c == ',');
    }
    Ok(changes)
}
