//! The reasons for which a diagram stays code.

use crate::diagnostic::Diagnostic;
use crate::formats::warnings::cited;

/// Nodes and edges together. Reading stops here, and the layout has a lower limit of its own.
const MAX_PARTS: usize = 3_000;

/// For something that the other tool knows. `what` is its kind, such as "shape".
pub fn not_drawn(what: &str, name: &str, offset: usize) -> Diagnostic {
    Diagnostic::error(format!("statebook does not draw the {what} {}", cited(name))).at(offset..offset)
}

pub fn too_large() -> Diagnostic {
    Diagnostic::error("it is too large to be read as a picture")
}

pub fn check_parts(count: usize) -> Result<(), Diagnostic> {
    if count > MAX_PARTS { Err(too_large()) } else { Ok(()) }
}
