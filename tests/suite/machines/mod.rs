//! Pushdown automata, Turing machines and transducers, through the binary.

mod pushdown;
mod pushdown_properties;
mod reading;
mod samples;
mod transducers;
mod turing;
mod turing_properties;
