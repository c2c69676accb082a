//! Many pages, and all I/O: discover, navigation, search index, write, serve.
//!
//! The *root* is the folder that pages may read from. The *source tree* is the root as the
//! configuration sees it: which files are pages, and which may be published. The *model* is every
//! page compiled and every *address* of the output planned. [`Build`] renders all of that plan;
//! [`Server`] renders what is asked for. A [`Document`] is one page by itself.

mod document;
pub mod mdbook;
mod model;
mod navigation;
mod output;
mod pages;
mod path;
mod publish;
mod report;
mod serve;
mod sources;
mod starter;
mod theme;
mod workers;

pub use document::{Document, Rendered};
pub use publish::{Build, Site};
pub use report::{Error, Message, Report, Severity};
pub use serve::Server;
