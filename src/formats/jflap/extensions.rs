//! The attributes that are ours, and that JFLAP ignores.

/// Marks the state that only stands for several start states.
pub const ADDED: &str = "added";

/// Marks a `<read>` that is one symbol, whatever it spells.
pub const WHOLE: &str = "whole";
