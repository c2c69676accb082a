//! Many pages, and all I/O: discover, navigation, search index, write, serve.
//!
//! A [`scope::Scope`] says which files belong to the site. [`model::Model`] compiles them and
//! plans every output. [`Build`] renders all of that plan; [`Server`] renders what is asked for.

mod compile;
mod config;
mod discover;
mod document;
mod links;
pub mod mdbook;
mod model;
mod nav;
mod output;
mod path;
mod publish;
mod render;
mod report;
mod root;
mod scope;
mod search;
mod serve;
mod sidebar;
mod starter;
mod summary;
mod theme;
mod workers;

pub use document::{Document, Rendered};
pub use publish::{Build, Site};
pub use report::{Error, Message, Report};
pub use serve::Server;
