//! The image of a language under a homomorphism h, and its inverse image.
//!
//! The image spells h(a) on a path of new states, which come last and have no names, in place of each
//! move on a. The inverse image keeps the states, and moves on a wherever h(a) led.

use super::Machine;
use super::sets::{Closer, members};
use crate::theory::{Alphabet, Budget, Exceeded, StateId, SymbolId};

pub struct Homomorphism {
    pub domain: Alphabet,
    pub range: Alphabet,
    /// For each symbol of the domain, a word over the range.
    pub images: Vec<Vec<SymbolId>>,
}

impl Homomorphism {
    /// The machine is over the domain.
    pub fn image(&self, machine: &Machine, budget: &Budget) -> Result<Machine, Exceeded> {
        let mut result = machine.without_tokens().without_moves_over(self.range.clone());
        for arc in machine.moves() {
            result.add_path(arc.from, arc.symbol.map_or(&[], |symbol| &self.images[symbol.index()]), arc.to);
            result.within(budget)?;
        }
        Ok(result.finish())
    }

    /// The machine is over the range. ε-moves stay, so a state need not accept for its closure's sake.
    pub fn inverse_image(&self, machine: &Machine, budget: &mut Budget) -> Result<Machine, Exceeded> {
        let mut result = machine.without_tokens().without_moves_over(self.domain.clone());
        let mut closer = Closer::new(machine);
        for from in machine.states() {
            for to in machine.targets(from, None) {
                result.add_move(from, None, to);
            }
            for (symbol, image) in self.domain.ids().zip(&self.images) {
                let mut reached = vec![from];
                for (position, &next) in image.iter().enumerate() {
                    if position > 0 {
                        let (closure, work) = closer.close(reached);
                        budget.spend(work)?;
                        reached = members(closure).collect();
                    }
                    budget.spend(4 * reached.len() + 4)?;
                    reached = reached
                        .into_iter()
                        .flat_map(|state| machine.targets(state, Some(next)))
                        .collect::<Vec<StateId>>();
                }
                budget.spend(1 + reached.len())?;
                for to in reached {
                    result.add_move(from, Some(symbol), to);
                }
                result.within(budget)?;
            }
        }
        Ok(result.finish())
    }
}
