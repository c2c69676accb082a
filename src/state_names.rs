//! Names for new states: the name wanted, with primes if it is taken.

use rustc_hash::FxHashSet;

use crate::theory::regular::Machine;

/// Hands out names that no state has yet.
#[derive(Default)]
pub struct FreshNames(FxHashSet<String>);

impl FreshNames {
    pub fn beside(machine: &Machine) -> Self {
        Self(machine.names().iter().cloned().collect())
    }

    pub fn take(&mut self, wanted: &str) -> String {
        let free = suffixes().map(|suffix| format!("{wanted}{suffix}")).find(|name| !self.0.contains(name));
        let name = free.unwrap_or_default();
        self.0.insert(name.clone());
        name
    }

    /// Names for a whole second machine. They all get one suffix, so that the copy reads as one.
    pub fn for_copy(&self, machine: &Machine) -> Vec<String> {
        let suffixed = |suffix: String| {
            machine
                .names()
                .iter()
                .map(|name| Some(format!("{name}{suffix}")).filter(|name| !self.0.contains(name)))
                .collect()
        };
        suffixes().find_map(suffixed).unwrap_or_default()
    }
}

/// Endless. Primes alone would double in number each time a machine is joined to itself.
pub fn suffixes() -> impl Iterator<Item = String> {
    (0..).map(|count| if count <= 2 { "'".repeat(count) } else { format!("'{count}") })
}
