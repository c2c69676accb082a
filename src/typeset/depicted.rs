//! What a figure is a figure of.

use crate::diagnostic::Diagnostic;
use crate::diagram::Drawing;

/// Something that other programs' files can hold. Each method gives `None` if its format cannot.
///
/// `drawing` is its figure, if it has one. The nodes of that are its states, in order.
pub trait Depicted: Send + Sync {
    /// Whether it would have a figure, were it small enough.
    fn is_drawable(&self) -> bool {
        true
    }

    fn to_dot(&self, _drawing: Option<&Drawing>) -> Option<String> {
        None
    }

    /// Warns of whatever JFLAP will not do as we do.
    fn to_jflap(&self, _drawing: Option<&Drawing>, _warnings: &mut Vec<Diagnostic>) -> Option<String> {
        None
    }
}
