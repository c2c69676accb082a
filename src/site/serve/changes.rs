//! What one save has changed.

use rustc_hash::FxHashSet;

use crate::site::path::SitePath;

/// Paths that were written, made, moved or removed. A folder stands for all that it holds.
#[derive(Default)]
pub struct Changes {
    pub paths: FxHashSet<SitePath>,
    /// Set when it is not known which.
    pub everything: bool,
}

impl Changes {
    pub fn of_everything() -> Self {
        Self { everything: true, ..Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        !self.everything && self.paths.is_empty()
    }

    pub fn include(&self, path: &SitePath) -> bool {
        self.everything || path.ancestors().any(|path| self.paths.contains(&path))
    }
}
