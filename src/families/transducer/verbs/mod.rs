//! A file for each verb, with its claim.

pub mod convert;
pub mod equivalent;
pub mod form;
pub mod minimize;
pub mod run;
