//! From a compiled site to bytes, and from bytes to a folder.

pub mod folder;
mod journal;
pub mod render;
