//! A file for each verb: its call, its working, its wording and its JSON value.

pub mod closure;
pub mod complement;
pub mod complete;
pub mod define;
pub mod equivalent;
pub mod join;
pub mod keyword;
pub mod minimize;
pub mod product;
pub mod pump;
pub mod regex;
pub mod remove_epsilon;
pub mod rename;
pub mod run;
pub mod search;
pub mod show;
pub mod subset;
pub mod swap;
pub mod to_regex;
pub mod trim;
pub mod words;
