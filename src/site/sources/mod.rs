//! What the author has on disk: the root folder, its configuration, and which of its files count.

pub mod config;
pub mod discover;
pub mod root;
pub mod tree;
