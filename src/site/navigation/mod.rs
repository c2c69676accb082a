//! The ways from one page to another.

pub mod outline;
pub mod search;
pub mod sidebar;
pub mod summary;
