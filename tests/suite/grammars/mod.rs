//! Grammars, through the binary.
