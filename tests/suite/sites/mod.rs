//! Whole sites and the command line.
