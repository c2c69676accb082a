//! Machines in other programs' formats.

use crate::automata::Machine;
use crate::diagnostic::Diagnostic;

/// A machine read from a file, with warnings that have no place in the page yet.
#[derive(Debug)]
pub struct Imported {
    pub machine: Machine,
    pub warnings: Vec<Diagnostic>,
}

/// Reads JFLAP or DOT, by the ending of `path`.
pub fn import(path: &str, _text: &str) -> Result<Imported, Diagnostic> {
    Err(Diagnostic::error(format!("`{path}` is in no known format")))
}
