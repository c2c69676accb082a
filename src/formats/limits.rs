//! How large a loaded machine may be.

use crate::diagnostic::Diagnostic;

const MAX_STATES: usize = 100_000;
const MAX_MOVES: usize = 1_000_000;
const MAX_NAME_BYTES: usize = 16 << 20;
/// In all the moves of a machine that is not finite, or in all the productions of a grammar.
pub const MAX_SYMBOL_USES: usize = 1_000_000;

pub fn check_moves(count: usize) -> Result<(), Diagnostic> {
    within(count, MAX_MOVES, "moves")
}

pub fn check_states(count: usize) -> Result<(), Diagnostic> {
    within(count, MAX_STATES, "states")
}

pub fn check_name_bytes(count: usize) -> Result<(), Diagnostic> {
    within(count, MAX_NAME_BYTES, "bytes of names")
}

pub fn check_symbol_uses(count: usize) -> Result<(), Diagnostic> {
    within(count, MAX_SYMBOL_USES, "uses of symbols")
}

pub fn within(count: usize, limit: usize, things: &str) -> Result<(), Diagnostic> {
    if count <= limit {
        return Ok(());
    }
    Err(Diagnostic::error(format!("there are more than the limit of {limit} {things}"))
        .hint("load a smaller file"))
}
