//! A file for each verb or claim.

pub mod acceptance;
pub mod deterministic;
pub mod intersect;
pub mod run;
