//! What a figure is a figure of.

use crate::diagram::Layout;

/// Something that other programs' files can hold.
pub trait Depicted: Send + Sync {
    fn to_dot(&self) -> String;

    /// The nodes of `layout` are its states, in order.
    fn to_jflap(&self, layout: &Layout) -> String;
}
