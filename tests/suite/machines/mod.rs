//! Pushdown automata, Turing machines and transducers, through the binary.
