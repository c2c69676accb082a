//! The ways from one page to another.

mod listed;
pub mod nav;
pub mod outline;
pub mod search;
pub mod sidebar;
pub mod summary;
