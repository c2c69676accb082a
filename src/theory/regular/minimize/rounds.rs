//! Moore's rounds: after round k, two states share a group if no word of up to k symbols tells
//! them apart. The table of pairs is the same fact, read pair by pair.

use super::partition::{Destinations, Partition, by_acceptance};
use crate::theory::group_by_key;
use crate::theory::regular::Machine;
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

#[derive(Clone, Debug)]
pub struct Round {
    pub partition: Partition,
    /// The groups of the round before that came apart, each with the symbols that did it.
    pub splits: Vec<(Vec<StateId>, Vec<SymbolId>)>,
}

/// Round 0 parts accepting states from the rest; the last round changes nothing.
/// `symbols` has one of each kind that behaves alike.
pub fn rounds(dfa: &Machine, symbols: &[SymbolId], budget: &mut Budget) -> Result<Vec<Round>, Exceeded> {
    let mut rounds = vec![Round { partition: by_acceptance(dfa), splits: Vec::new() }];
    loop {
        budget.spend(dfa.state_count() * (symbols.len() + 1))?;
        let before = &rounds[rounds.len() - 1].partition;
        let destinations = Destinations::new(dfa, before);
        let partition = group_by_key(dfa.states(), |state| {
            let targets: Vec<_> = symbols.iter().map(|&symbol| destinations.of(state, symbol)).collect();
            (destinations.group_of[state.index()], targets)
        });
        let splitters = |group: &[StateId]| {
            symbols.iter().copied().filter(|&symbol| destinations.splits(group, symbol)).collect::<Vec<_>>()
        };
        let splits: Vec<_> = before
            .iter()
            .map(|group| (group.clone(), splitters(group)))
            .filter(|(_, by)| !by.is_empty())
            .collect();
        let settled = splits.is_empty();
        rounds.push(Round { partition, splits });
        if settled {
            return Ok(rounds);
        }
    }
}

/// The round that first tells two states apart.
pub fn parted_in(rounds: &[Round], p: StateId, q: StateId) -> Option<usize> {
    let together = |round: &Round| {
        round.partition.iter().any(|group| group.binary_search(&p).is_ok() && group.binary_search(&q).is_ok())
    };
    Some(rounds.partition_point(together)).filter(|&round| round < rounds.len())
}
