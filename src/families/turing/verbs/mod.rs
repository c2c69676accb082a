//! `run`, and the claims.

pub mod claims;
pub mod run;
