//! The claims that have no verb of their own name.

pub mod derivation;
pub mod sets;
pub mod table;
