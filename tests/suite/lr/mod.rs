//! Bottom-up parsing, through the binary.
