//! Every test of the real binary, in one executable.

mod architecture;
mod blocks;
mod compatibility;
mod pages;
mod sites;
mod support;
