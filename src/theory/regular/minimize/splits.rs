//! Refinement one split at a time, as Cooper and Torczon tabulate it.
//!
//! Each step takes the first group that some symbol splits, and the first such symbol. The group
//! parts by destination, into more than two if it must.

use super::partition::{Destinations, Partition, by_acceptance};
use crate::theory::group_by_key;
use crate::theory::regular::Machine;
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

#[derive(Clone, Debug)]
pub struct Split {
    pub group: Vec<StateId>,
    pub symbol: SymbolId,
    pub parts: Partition,
}

#[derive(Clone, Debug)]
pub struct Splits {
    /// The partition before each split, and then the last.
    pub partitions: Vec<Partition>,
    pub splits: Vec<Split>,
}

/// `symbols` has one of each kind that behaves alike.
pub fn splits(dfa: &Machine, symbols: &[SymbolId], budget: &mut Budget) -> Result<Splits, Exceeded> {
    let mut steps = Splits { partitions: Vec::new(), splits: Vec::new() };
    let mut partition = by_acceptance(dfa);
    loop {
        budget.spend(dfa.state_count() * (symbols.len() + 1))?;
        steps.partitions.push(partition.clone());
        let destinations = Destinations::new(dfa, &partition);
        let found = partition.iter().enumerate().find_map(|(position, group)| {
            symbols
                .iter()
                .find(|&&symbol| destinations.splits(group, symbol))
                .map(|&symbol| (position, symbol))
        });
        let Some((position, symbol)) = found else { return Ok(steps) };
        let group = partition.remove(position);
        let parts = group_by_key(group.iter().copied(), |state| destinations.of(state, symbol));
        partition.extend(parts.iter().cloned());
        partition.sort_unstable();
        steps.splits.push(Split { group, symbol, parts });
    }
}
