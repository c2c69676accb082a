//! What the author has on disk: the root folder, its configuration, and which of its files count.

pub mod config;
pub mod discover;
mod layout;
mod patterns;
pub mod project;
pub mod root;
pub mod tree;
