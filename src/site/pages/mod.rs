//! One page among the other files of its site.

pub mod compile;
pub mod links;
mod other_anchors;
mod search;
