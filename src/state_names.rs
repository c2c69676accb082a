//! When two names are one state's, and names for new states.

use rustc_hash::FxHashSet;

use crate::spelling::without_tex;

/// The same for every spelling of one state: `q0`, `q_0`, `$q_{0}$` and `q₀`.
pub fn state_key(name: &str) -> String {
    if !name.contains(|c: char| "_$\\".contains(c) || !c.is_ascii()) {
        return name.to_owned();
    }
    let (mut key, name) = (String::new(), without_tex(name));
    let mut rest = name.as_str();
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        if c == '_' && key.ends_with(char::is_alphabetic) {
            let braced = rest
                .strip_prefix('{')
                .and_then(|inner| Some(&inner[..inner.find(|c: char| !c.is_alphanumeric() && c != '∅')?]));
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

/// Hands out names that no state has yet: the name wanted, with primes if it is taken.
#[derive(Default)]
pub struct FreshNames {
    keys: FxHashSet<String>,
}

impl FreshNames {
    pub fn beside(names: &[String]) -> Self {
        Self { keys: names.iter().map(|name| state_key(name)).collect() }
    }

    pub fn take(&mut self, wanted: &str) -> String {
        let mut candidates = suffixes().map(|suffix| format!("{wanted}{suffix}"));
        candidates.find(|name| self.keys.insert(state_key(name))).unwrap_or_default()
    }

    /// Names for a whole second machine. They all get one suffix, so that the copy reads as one.
    pub fn take_all(&mut self, wanted: &[String]) -> Vec<String> {
        let is_free = |name: &String| !self.keys.contains(&state_key(name));
        let suffixed = |suffix: String| {
            wanted.iter().map(|name| Some(format!("{name}{suffix}")).filter(is_free)).collect()
        };
        let names: Vec<String> = suffixes().find_map(suffixed).unwrap_or_default();
        self.keys.extend(names.iter().map(|name| state_key(name)));
        names
    }
}

/// Endless. Primes alone would double in number each time a machine is joined to itself.
pub fn suffixes() -> impl Iterator<Item = String> {
    (0..).map(|count| if count <= 2 { "'".repeat(count) } else { format!("'{count}") })
}

/// The same names, with a prefix and a number from 1 for each that is empty.
pub fn name_the_unnamed(names: &[String], prefix: &str) -> Vec<String> {
    let (mut fresh, mut count) = (FreshNames::beside(names), 0);
    let mut next = || {
        count += 1;
        fresh.take(&format!("{prefix}{count}"))
    };
    names.iter().map(|name| if name.is_empty() { next() } else { name.clone() }).collect()
}
