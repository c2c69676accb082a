//! A file for each verb, with its working, its wording and its JSON.

pub mod ambiguity;
pub mod closure;
pub mod cyk;
pub mod derive;
pub mod first_follow;
pub mod left_factor;
pub mod left_recursion;
pub mod ll1;
pub mod normal_form;
pub mod parse;
pub mod phrases;
pub mod predictive;
pub mod rename;
pub mod show;
pub mod simplify;
pub mod tree;
