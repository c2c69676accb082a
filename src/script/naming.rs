//! Names of states: making them, and finding the state that a written name means.

use rustc_hash::FxHashMap;

use super::cursor::Atom;
use super::failure::grouped;
use super::symbols::list_briefly;
use crate::diagnostic::Diagnostic;
use crate::options::Names;
use crate::state_names::FreshNames;
use crate::suggest;
use crate::theory::StateId;
use crate::theory::regular::Machine;

/// Names made of other names double with each construction, so their total needs a bound.
const MAX_NAME_BYTES: usize = 64_000_000;

/// Names by position. States that stand for no sets are q0, q1, … under `Names::Sets`.
pub fn numbered(count: usize, names: &Names) -> Vec<String> {
    let name = |index: usize| match names {
        Names::Letters => letters(index),
        Names::Prefix(prefix) => format!("{prefix}{index}"),
        Names::Sets => format!("q{index}"),
    };
    (0..count).map(name).collect()
}

/// A to Z, then AA.
fn letters(index: usize) -> String {
    let mut name = if index < 26 { String::new() } else { letters(index / 26 - 1) };
    name.push(char::from(b'A' + (index % 26) as u8));
    name
}

pub fn renumbered(machine: Machine, names: &Names) -> Machine {
    let names = numbered(machine.state_count(), names);
    machine.with_names(names)
}

/// `{p,q}` for each set of a machine's states, and `∅` for the empty one.
pub fn of_sets<S: IntoIterator<Item = StateId>>(
    machine: &Machine,
    sets: impl Iterator<Item = S>,
) -> Result<Vec<String>, Diagnostic> {
    compound(sets.map(|set| {
        let members: Vec<&str> = set.into_iter().map(|state| machine.name(state)).collect();
        if members.is_empty() { "∅".to_owned() } else { format!("{{{}}}", members.join(",")) }
    }))
}

pub fn of_pairs(
    first: &Machine,
    second: &Machine,
    pairs: &[(StateId, StateId)],
) -> Result<Vec<String>, Diagnostic> {
    compound(pairs.iter().map(|&(p, q)| format!("({},{})", first.name(p), second.name(q))))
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

/// The same for every spelling of one state: `q0`, `q_0`, `q_{0}` and `q₀`.
pub fn state_key(name: &str) -> String {
    let mut key = String::new();
    let mut rest = name;
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        if c == '_' && key.ends_with(char::is_alphabetic) {
            let braced = rest
                .strip_prefix('{')
                .and_then(|inner| Some(&inner[..inner.find(|c: char| !c.is_alphanumeric())?]));
            let braced = braced.filter(|inner| !inner.is_empty() && rest[inner.len() + 1..].starts_with('}'));
            if !braced.unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit()) {
                key.push('_');
            }
            if let Some(inner) = braced {
                key.push_str(inner);
                rest = &rest[inner.len() + 2..];
            }
        } else if ('₀'..='₉').contains(&c) {
            key.extend(char::from_digit(c as u32 - '₀' as u32, 10));
        } else {
            key.push(c);
        }
    }
    key
}

/// Looks up written names in a machine.
pub struct StateFinder<'a> {
    machine: &'a Machine,
    states: FxHashMap<String, StateId>,
}

impl<'a> StateFinder<'a> {
    pub fn new(machine: &'a Machine) -> Self {
        let keyed = machine.states().map(|state| (state_key(machine.name(state)), state));
        let exact = machine.states().map(|state| (machine.name(state).to_owned(), state));
        Self { machine, states: keyed.chain(exact).collect() }
    }

    pub fn find(&self, name: &Atom) -> Result<StateId, Diagnostic> {
        let found = self.states.get(&name.text).or_else(|| self.states.get(&state_key(&name.text)));
        found.copied().ok_or_else(|| {
            let names = || self.machine.names().iter().map(String::as_str);
            let hint = match suggest::nearest(&name.text, names()).filter(|_| name.text.chars().count() > 1) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("its states are {}", list_briefly(names(), ", ")),
            };
            Diagnostic::error(format!("the machine has no state `{}`", name.text))
                .at(name.span.clone())
                .hint(hint)
        })
    }

    /// The states of a list in which each may stand once.
    pub fn find_distinct<'n>(
        &self,
        names: impl IntoIterator<Item = &'n Atom>,
    ) -> Result<Vec<StateId>, Diagnostic> {
        let mut seen = vec![false; self.machine.state_count()];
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
