//! The search for a plan: a forest orders the boxes, edges are threaded between them, and the result
//! gets a rough cost.

pub mod cost;
mod forest;
pub mod search;
mod thread;
