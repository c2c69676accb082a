//! Every test of the real binary, in one executable.

mod architecture;
mod blocks;
mod compatibility;
mod grammars;
mod languages;
mod lr;
mod machines;
mod pages;
mod reports;
mod sites;
mod support;
