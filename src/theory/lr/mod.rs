//! Bottom-up parsing.
