//! Questions about an automaton's moves.

use super::model::Pda;
use crate::theory::{Budget, Exceeded, SymbolId};

/// The first two moves that one configuration could allow. With none, it is deterministic.
pub fn first_choice(pda: &Pda, budget: &mut Budget) -> Result<Option<(usize, usize)>, Exceeded> {
    let overlap = |one: &[SymbolId], other: &[SymbolId]| one.starts_with(other) || other.starts_with(one);
    for row in pda.rows() {
        for (count, &later) in row.iter().enumerate() {
            budget.spend(count)?;
            let arc = &pda.moves[later];
            let clashes = |&&earlier: &&usize| {
                overlap(&pda.moves[earlier].read, &arc.read) && overlap(&pda.moves[earlier].pop, &arc.pop)
            };
            if let Some(&earlier) = row[..count].iter().find(clashes) {
                return Ok(Some((earlier, later)));
            }
        }
    }
    Ok(None)
}
