//! What another tool's configuration says about the site: its *project*.
//!
//! These files were not written for statebook, so a fault in one is a warning, never an error.

mod book_toml;
mod description;
mod mkdocs;
mod vuepress;
mod yaml;

pub use self::description::{Nav, NavItem, Project, find_folder};
use super::root::Root;
use crate::site::report::Report;

/// The first tool whose configuration is at the top. With none, a project that says nothing.
pub fn read(root: &Root, report: &mut Report) -> Project {
    let readers = [mkdocs::read, book_toml::read, vuepress::read];
    readers.iter().find_map(|read| read(root, report)).unwrap_or_default()
}
