//! Machines whose alphabet may yet grow, because they were written with `Σ` or "any other symbol".
//!
//! Such a machine has a *twin*, whose alphabet has one symbol more. That symbol stands for every symbol
//! that the twin does not name, so the twin gives the machine over any larger alphabet.

use super::Machine;
use crate::theory::{Alphabet, Budget, Exceeded, SymbolId};

/// No author can type it.
const ANY_OTHER: &str = "\0any other";

/// The alphabet of a twin.
pub fn with_other(alphabet: &Alphabet) -> Alphabet {
    Alphabet::ordered(alphabet.symbols().iter().map(String::as_str).chain([ANY_OTHER]))
}

/// The symbol of a twin that stands for this one.
pub fn stand_in(twin: &Machine, symbol: &str) -> Option<SymbolId> {
    twin.alphabet().find(symbol).or_else(|| twin.alphabet().find(ANY_OTHER))
}

/// The machine over an alphabet that includes the twin's named symbols.
pub fn expand(twin: &Machine, alphabet: &Alphabet, budget: &Budget) -> Result<Machine, Exceeded> {
    let mut images = vec![Vec::new(); twin.alphabet().len()];
    for symbol in alphabet.ids() {
        if let Some(own) = stand_in(twin, alphabet.name(symbol)) {
            images[own.index()].push(Some(symbol));
        }
    }
    let mut machine = twin.without_moves_over(alphabet.clone());
    for arc in twin.moves() {
        for &symbol in arc.symbol.map_or(&[None][..], |symbol| &images[symbol.index()]) {
            machine.add_move(arc.from, symbol, arc.to);
        }
        machine.within(budget)?;
    }
    Ok(machine.finish())
}
