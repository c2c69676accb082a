//! What every reader returns.

use crate::diagnostic::Diagnostic;
use crate::theory::regular::Machine;

/// A machine read from a file, with warnings that have no place in the page yet.
#[derive(Debug)]
pub struct Imported {
    pub machine: Machine,
    pub warnings: Vec<Diagnostic>,
}
